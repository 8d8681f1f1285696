// The calls in a grammar's rules that have no definition.
import { nearest } from "@patr/text";
import type { Predicate } from "../../database/predicate.ts";
import type { Engine } from "../../engine.ts";
import { isAutoloaded } from "../../library/index.ts";
import { spellAtom } from "../../syntax/spelling.ts";
import type { Goal } from "./branches.ts";

/** The library's predicates that make sense as nonterminals. */
const FOR_GRAMMARS = /^(call|phrase|call_dcg|C|append|select|syntax_error|=|>>)$/;
/** Each suggestion looks at every predicate. */
const MAX_SUGGESTIONS = 100;

export class UndefinedCalls {
  readonly #engine: Engine;
  readonly #nonterminals: ReadonlySet<Predicate>;
  #suggestions = 0;

  /** `nonterminals` are those that rules call as such, before they are linked to their definitions. */
  constructor(engine: Engine, nonterminals: ReadonlySet<Predicate>) {
    this.#engine = engine;
    this.#nonterminals = nonterminals;
  }

  /** What is wrong with a goal of a rule, if it has no definition. */
  messageFor({ term, module }: Goal): string | undefined {
    const { database, symbols } = this.#engine;
    const functor = this.#engine.functorOf(term);
    if (!functor) return undefined;
    const [name, arity] = [symbols.text(functor), symbols.arityOf(functor)];
    const definition = database.definitionOf(functor, module);
    const isNonterminal = this.#nonterminals.has(module.predicates.get(functor) ?? (definition as Predicate));
    const isMistaken =
      isNonterminal && definition?.isLibrary && isAutoloaded(definition.library) && !FOR_GRAMMARS.test(name);
    if (definition && !isMistaken) return undefined;
    const what = isNonterminal
      ? `the nonterminal ${spellAtom(name)}//${arity - 2}`
      : `the predicate ${spellAtom(name)}/${arity}`;
    if (isMistaken) return `${what} is not defined, so this calls the built-in ${name}/${arity}`;
    if (database.modules.definitions(functor).length > 1)
      return `${what} is defined in several modules, but not imported`;
    const library = database.system(functor)?.library;
    return `${what} is not defined${library ? `: did you mean to import library(${library})?` : this.#hint(name, isNonterminal)}`;
  }

  #hint(name: string, isNonterminal: boolean): string {
    if (++this.#suggestions > MAX_SUGGESTIONS) return "";
    const { database, symbols } = this.#engine;
    const defined = database.modules.definitions().filter(({ arity }) => !isNonterminal || arity >= 2);
    const names = new Set(defined.map(({ functor }) => symbols.text(functor)));
    const [close] = names.has(name) ? [name] : nearest(name, names);
    const meant = defined
      .filter(({ functor }) => symbols.text(functor) === close)
      .map(({ arity }) => (isNonterminal ? `${spellAtom(close)}//${arity - 2}` : `${spellAtom(close)}/${arity}`));
    return meant.length > 0 ? `: did you mean ${[...new Set(meant)].join(" or ")}?` : "";
  }
}
