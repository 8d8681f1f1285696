// From terms on the heap to the phrases of a pure grammar, each under a category that no other has.
import { type Cell, integerOf, isAtom, isSmallInteger } from "@patr/cells";
import type { Span } from "@patr/text";
import type { Predicate } from "../../database/predicate.ts";
import type { Engine } from "../../engine.ts";
import { isCode, isNumber } from "../../heap/boxes.ts";
import { isStructure, isVariable } from "../../heap/heap.ts";
import { spellAtom } from "../../syntax/spelling.ts";
import { writeTerm } from "../../syntax/writer.ts";
import type { PureCompound, PureTerm } from "./pure.ts";

/** The grammar model allows 200 levels. A cyclic term passes this limit too. */
const MAX_DEPTH = 150;
const MAX_PARTS = 20_000;
/** What a part of a term takes, here and in the model. */
const PART_BYTES = 300;

/** Thrown for a term that is too large for a rule of the chart. */
export class TooLarge {}

export class PhraseWriter {
  /** The constants that have been met, as words. */
  readonly vocabulary = new Set<string>();
  readonly #engine: Engine;
  readonly #readsCharacters: boolean;
  readonly #categories = new Map<Predicate | string, string>();
  readonly #taken = new Set<string>();
  readonly #functors = new Map<Cell, Omit<PureCompound, "args">>();
  #parts = 0;

  constructor(engine: Engine, readsCharacters: boolean) {
    this.#engine = engine;
    this.#readsCharacters = readsCharacters;
  }

  /** The category for a key: the first of its `names` that no other has, or else the last with a number. */
  category(key: Predicate | string, names: readonly string[]): string {
    let category = this.#categories.get(key) ?? names.find((name) => !this.#taken.has(name));
    for (let n = 2; category === undefined; n++)
      if (!this.#taken.has(`${names.at(-1)}_${n}`)) category = `${names.at(-1)}_${n}`;
    this.#categories.set(key, category);
    this.#taken.add(category);
    return category;
  }

  nonterminal(predicate: Predicate): string {
    const { symbols } = this.#engine;
    const [name, indicator] = [symbols.text(predicate.functor), this.indicator(predicate)];
    return this.category(predicate, [name || "''", indicator, `${symbols.text(predicate.module.name)}:${indicator}`]);
  }

  /** Such as `np//2`. */
  indicator({ functor, arity }: Predicate): string {
    return `${spellAtom(this.#engine.symbols.text(functor))}//${arity - 2}`;
  }

  /** The text that matches a terminal. Nothing if no text does. */
  word(terminal: Cell): string | undefined {
    const engine = this.#engine;
    if (isAtom(terminal)) return engine.symbols.text(terminal);
    if (!this.#readsCharacters) return isNumber(terminal) ? writeTerm(engine, engine, terminal) : undefined;
    return isSmallInteger(terminal) && isCode(integerOf(terminal))
      ? String.fromCodePoint(integerOf(terminal))
      : undefined;
  }

  /** Arguments with their places. Those without one of their own get `span`. */
  args(terms: readonly Cell[], places: readonly (Span | undefined)[], span: Span): { term: PureTerm; span: Span }[] {
    this.#parts = 0;
    return terms.map((term, i) => ({ term: this.#term(this.#engine.deref(term), 0), span: places[i] ?? span }));
  }

  #term(term: Cell, depth: number): PureTerm {
    const engine = this.#engine;
    if (depth > MAX_DEPTH || ++this.#parts > MAX_PARTS) throw new TooLarge();
    engine.memory.use(PART_BYTES);
    if (isVariable(term)) return { variable: term };
    if (isStructure(term)) {
      const args = engine.args(term).map((arg) => this.#term(arg, depth + 1));
      return { ...this.#functorOf(term), args };
    }
    const word = this.word(term);
    if (word) this.vocabulary.add(word);
    return writeTerm(engine, engine, term, { quoted: true });
  }

  #functorOf(term: Cell): Omit<PureCompound, "args"> {
    const engine = this.#engine;
    const functor = engine.functorOf(term);
    let described = this.#functors.get(functor);
    if (!described) {
      const holes = engine.args(term).map(() => engine.variable());
      const names = new Map(holes.map((hole) => [hole, "_"]));
      described = {
        indicator: `${spellAtom(engine.symbols.text(functor))}/${holes.length}`,
        general: writeTerm(engine, engine, engine.struct(functor, holes), { quoted: true, names }),
      };
      this.#functors.set(functor, described);
    }
    return described;
  }
}
