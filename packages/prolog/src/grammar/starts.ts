// The nonterminal to parse as: the one that a user names, and those to suggest when the first rule's is the wrong one.
import { type Cell, integerOf, isAtom } from "@patr/cells";
import { composed, nearest, PatrError } from "@patr/text";
import type { Predicate } from "../database/predicate.ts";
import { readGoal } from "../embed/goals.ts";
import type { Engine } from "../engine.ts";
import { NONTERMINAL, SLASH } from "../heap/symbols.ts";
import { withQuery } from "../machine/query.ts";
import { qualified } from "../modules/qualified.ts";
import { spellAtom } from "../syntax/spelling.ts";
import { record, type TermRecord } from "../terms/record.ts";
import type { Survey } from "./survey.ts";

/** A nonterminal with its arguments, as `Module:Term`. */
export interface DcgStart {
  readonly predicate: Predicate;
  readonly term: TermRecord;
}

/** How many other nonterminals are tried on a sentence that fails. */
const MAX_RIVALS = 12;
/** A first rule with one of these names is taken at its word, although the phrases in a sentence may contain sentences. */
const SENTENCE = /^(s|sent|sentence|start|top|root|text|program|utterance)$/;

export class Starts {
  readonly #engine: Engine;
  readonly #survey: Survey;
  #rivals: Predicate[] | undefined;

  constructor(engine: Engine, survey: Survey) {
    this.#engine = engine;
    this.#survey = survey;
  }

  /** The nonterminal of the first rule. */
  get implied(): Predicate {
    const [first] = this.#survey.rules.keys();
    return first;
  }

  /** The nonterminals that may be meant instead of the implied one. Those that reach the most others come first. */
  get rivals(): readonly Predicate[] {
    if (this.#rivals) return this.#rivals;
    const { implied } = this;
    const survey = this.#survey;
    const below = survey.reachableFrom(implied);
    const isTrusted = SENTENCE.test(this.#engine.symbols.text(implied.functor));
    const ranked = [...survey.rules.keys()].flatMap((predicate) => {
      if (predicate === implied || predicate.module.kind === "hidden" || (isTrusted && below.has(predicate))) return [];
      const reached = survey.reachableFrom(predicate);
      return !below.has(predicate) || reached.has(implied) ? [{ predicate, size: reached.size }] : [];
    });
    this.#rivals = ranked
      .sort((a, b) => b.size - a.size)
      .slice(0, MAX_RIVALS)
      .map(({ predicate }) => predicate);
    return this.#rivals;
  }

  /** The rival that the grammar seems to be built up to: it uses the implied start, which does not use it. */
  get top(): Predicate | undefined {
    const below = this.#survey.reachableFrom(this.implied);
    return this.rivals.find((rival) => !below.has(rival) && this.#survey.reachableFrom(rival).has(this.implied));
  }

  /** A nonterminal with a new variable for each argument. */
  of(predicate: Predicate): DcgStart {
    const engine = this.#engine;
    return withQuery(engine, () => {
      const args = Array.from({ length: predicate.arity - 2 }, () => engine.variable());
      return this.#startOf(predicate, engine.compound(engine.symbols.atomOf(predicate.functor), args));
    });
  }

  /** The shortest text that `read` takes for this nonterminal. */
  nameOf(predicate: Predicate): string {
    const { symbols } = this.#engine;
    const name = symbols.text(predicate.functor);
    const namesakes = this.#candidates().filter(({ functor }) => symbols.text(functor) === name);
    if (namesakes[0] === predicate) return name;
    const indicator = `${spellAtom(name)}//${predicate.arity - 2}`;
    const isFirst = namesakes.find(({ arity }) => arity === predicate.arity) === predicate;
    return isFirst ? indicator : `${spellAtom(symbols.text(predicate.module.name))}:${indicator}`;
  }

  /** Reads `np`, `np//2`, or a nonterminal with arguments such as `np(plural, _)`. Any of them may name its module. */
  read(text: string): DcgStart {
    const engine = this.#engine;
    const { symbols, database } = engine;
    const candidates = this.#candidates();
    return withQuery(engine, () => {
      const isName = candidates.some(({ functor }) => symbols.text(functor) === text);
      const given = isName ? engine.atom(text) : readGoal(engine, composed(text), "start").goal;
      const [module, term] = database.modules.strip(given);
      const isIndicator = engine.functorOf(term) === NONTERMINAL || engine.functorOf(term) === SLASH;
      const name = engine.functorOf(isIndicator ? engine.arg(term, 0) : term);
      const arity = isIndicator ? integerOf(engine.arg(term, 1)) : engine.arityOf(term) || undefined;
      const fitting = candidates.filter(
        (each) =>
          symbols.atomOf(each.functor) === symbols.atomOf(name) && (arity === undefined || each.arity === arity + 2),
      );
      const found = fitting.find((each) => term === given || each === database.definitionOf(each.functor, module));
      if (found) return isIndicator || isAtom(term) ? this.of(found) : this.#startOf(found, term);
      const names = new Map(candidates.toReversed().map(({ functor, arity }) => [symbols.text(functor), arity - 2]));
      const [close] = name && names.has(symbols.text(name)) ? [symbols.text(name)] : nearest(text, names.keys());
      throw new PatrError(
        `the grammar has no nonterminal ${text} to start from${close ? `: did you mean ${close}//${names.get(close)}?` : ""}`,
      );
    });
  }

  /** Where several have one name, what `user` would call comes first, and then the order of the rules decides. */
  #candidates(): Predicate[] {
    const { database } = this.#engine;
    const all = new Set([
      ...this.#survey.rules.keys(),
      ...database.modules.definitions().filter(({ arity }) => arity >= 2),
    ]);
    const isVisible = (each: Predicate) => each === database.definitionOf(each.functor, database.modules.user);
    return [...all].sort((a, b) => +isVisible(b) - +isVisible(a));
  }

  #startOf(predicate: Predicate, term: Cell): DcgStart {
    return { predicate, term: record(this.#engine, qualified(this.#engine, predicate.module.name, term)) };
  }
}
