// The words that the automaton allows after a prefix. A word may start there, or an entry or a pattern of several words may
// have begun within the prefix. The parser has not yet been asked about any of them.
import type { WordFinder } from "@patr/chart";
import type { Grammar } from "@patr/grammar";
import { morphOf } from "@patr/words";
import type { Automaton } from "./automaton.ts";
import { bestFirst, hasWordsIn, type Offer, offersOf, type Range } from "./offers.ts";
import type { Prefix } from "./prefix.ts";
import type { Column } from "./search/columns.ts";
import { wholeWords } from "./whole-words.ts";
import type { Word } from "./words/word-list.ts";

export interface Candidate extends Offer {
  /** How many finished words of the prefix belong to its entry or its pattern. None, unless it is given. */
  readonly back?: number;
}

export interface CandidateParts {
  readonly automaton: Automaton;
  readonly finder: WordFinder;
  readonly keyOf: (word: string) => string;
}

/** In every method, `count` is a number of the prefix's words, and `unfinished` is what has been typed after those. */
export class Candidates {
  readonly #parts: CandidateParts;
  readonly #prefix: Prefix;
  readonly #grammar: Grammar;
  readonly #columns: Column[] = [];

  constructor(parts: CandidateParts, prefix: Prefix) {
    this.#parts = parts;
    this.#prefix = prefix;
    this.#grammar = parts.automaton.phrases.compiled.grammar;
  }

  columnAfter(count: number): Column {
    const { automaton, finder } = this.#parts;
    if (!this.#columns[count]) {
      automaton.deadline.tick(count);
      this.#columns[count] = automaton.columnAfter(finder.latticeOf(this.#prefix.tokensOf(count)), finder);
    }
    return this.#columns[count];
  }

  /** Whether an entry or a pattern may have begun in the first `count` words, and go on after them. */
  mayGoOnAfter(count: number): boolean {
    return this.#begunEntries(count, "").length > 1 || this.#begunPatterns(count, "").some(({ back }) => back > 0);
  }

  /** Whether the prefix ends in the beginning of some entry, whether or not the grammar allows that there. */
  endsInEntry(): boolean {
    const { words, unfinished } = this.#prefix;
    return this.#begunEntries(words.length, unfinished).some(({ range: [from, to] }) => from < to);
  }

  /** The candidates in order: the first `max` at least. `isCut` says that some could not be listed. */
  after(count: number, unfinished: string, max: number): { offers: Candidate[]; isCut: boolean } {
    const { automaton } = this.#parts;
    const { splitsMorphs } = this.#grammar;
    const lists: Candidate[][] = [];
    let isCut = false;
    for (const { back, key, range } of this.#begunEntries(count, unfinished)) {
      const column = this.columnAfter(count - back);
      if (back === 0 && splitsMorphs) {
        const whole = wholeWords(automaton, column, key);
        lists.push(whole.offers);
        isCut = whole.isCut;
        continue;
      }
      const verdicts = automaton.verdictsAt(column, key === "" ? undefined : (group) => hasWordsIn(group, range));
      lists.push(restsOf(offersOf(verdicts, range, max), back));
    }
    for (const { back, begun } of this.#begunPatterns(count, unfinished)) {
      const verdicts = automaton.verdictsAt(this.columnAfter(count - back), (group) => begun.includes(group.words[0]));
      lists.push(offersOf(verdicts, this.#placeholderRange, 1).map((offer) => ({ ...offer, back })));
    }
    const offers = lists[0].concat(...lists.slice(1));
    return { offers: offers.sort(splitsMorphs ? byWeightAndText : bestFirst), isCut };
  }

  /**
   * For when a limit was passed before anything was known: every word that fits what has been typed of it, or the first
   * `max` at least. Where words are cut into morphs, those are only the stems.
   */
  unsettled(max: number): { offers: Candidate[]; isCut: boolean } {
    const { classes, list } = this.#parts.automaton;
    const { words, unfinished } = this.#prefix;
    const isCut = Boolean(this.#grammar.splitsMorphs);
    const everyGroup = list.groups.map((group) => ({
      group,
      categories: classes.namesOf(classes.of(group)),
      ending: undefined,
      weights: undefined,
    }));
    const offers = this.#begunEntries(words.length, unfinished)
      .flatMap(({ back, range }) => restsOf(offersOf(everyGroup, range, max), back))
      .filter(({ word }) => !isCut || morphOf(word.key).kind === undefined)
      .concat(offersOf(everyGroup, this.#placeholderRange, 1));
    return { offers: offers.sort(bestFirst), isCut };
  }

  get #placeholderRange(): Range {
    return [this.#parts.automaton.list.words.length, Infinity];
  }

  /** The entries that start with what was typed last, from each number of words back. The first item is for none back. */
  #begunEntries(count: number, unfinished: string): { back: number; key: string; range: Range }[] {
    const { automaton, keyOf } = this.#parts;
    const found: { back: number; key: string; range: Range }[] = [];
    let key = keyOf(unfinished);
    for (let back = 0; back <= Math.min(count, this.#grammar.lexicon.longest - 1); back++) {
      if (back > 0) key = `${keyOf(this.#prefix.words[count - back])} ${key}`;
      const range = automaton.list.rangeOf(key);
      if (back === 0 || range[0] < range[1]) found.push({ back, key, range });
    }
    return found;
  }

  /** The placeholders whose words may start with what was typed last, from each number of words back. */
  #begunPatterns(count: number, unfinished: string): { back: number; begun: readonly Word[] }[] {
    const { list, deadline } = this.#parts.automaton;
    const found: { back: number; begun: readonly Word[] }[] = [];
    for (let back = 0; list.placeholders.length > 0 && back <= count; back++) {
      const finished = back === 0 ? "" : this.#prefix.textBetween(count - back, count);
      if (finished === undefined) break;
      deadline.tick();
      const typed = finished + unfinished;
      const begun = list.placeholders.filter(({ open }) => typed === "" || open?.mayStart(typed));
      if (begun.length > 0) found.push({ back, begun });
    }
    return found;
  }
}

/** The offers of entries of several words, without the `back` words that have been typed. */
function restsOf(offers: Offer[], back: number): Candidate[] {
  if (back === 0) return offers;
  return offers.map((offer) => ({ ...offer, text: offer.text.split(" ").slice(back).join(" "), back }));
}

const byWeightAndText = (a: Offer, b: Offer): number => b.weight - a.weight || (a.text < b.text ? -1 : 1);
