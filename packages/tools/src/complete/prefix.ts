// The offers for one prefix. A word may start after it, or an entry or a pattern of several words may have begun within it.
import type { WordFinder } from "@patr/chart";
import type { Grammar, Token } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { attachAffixes } from "@patr/words";
import { within } from "../deadline.ts";
import type { Automaton } from "./automaton.ts";
import { bestFirst, hasWordsIn, type Offer, offersOf, type Range } from "./offers.ts";
import { type Doubts, provenEnding } from "./proofs.ts";
import type { Column } from "./search/columns.ts";
import { textsOf } from "./search/endings.ts";
import { wholeWords } from "./whole-words.ts";
import type { Word } from "./words/word-list.ts";

/** A pattern is taken to span so many words at most. */
const MAX_PATTERN_WORDS = 64;
/** In the count of what is kept, so many offers weigh as much as one other object. */
const OFFERS_PER_OBJECT = 8;

export interface Prefix {
  /** Its finished words, as they were typed. */
  readonly words: readonly string[];
  /** Its last word if no space follows that, and else nothing. */
  readonly unfinished: string;
  /** Whether it parses as it stands. */
  readonly isSentence: boolean;
  /** The tokens of its first `count` words. */
  tokensOf(count: number): readonly Token[];
  /** What was typed from the start of one word up to the start of another. */
  textBetween(from: number, to: number): string;
  /** Whether its first `count` words parse with these after them. */
  parsesWith(count: number, more: readonly string[]): boolean;
}

export interface Request {
  readonly max: number;
  readonly examples: boolean;
  readonly timeout: number;
}

export interface ProvenOffer {
  readonly text: string;
  readonly categories: readonly string[];
  readonly isPlaceholder: boolean;
  /** False if the search neither proved nor refuted it. */
  readonly isSure: boolean;
  /** If an example is wanted and one was found: its words, from the word `from` of the prefix on. */
  readonly example?: { readonly from: number; readonly words: readonly string[] };
}

/** An offer, with the column at which its word or its pattern starts, which is so many words back. */
interface PlacedOffer extends Offer {
  readonly start?: { readonly column: Column; readonly back: number };
}

interface Parts {
  readonly automaton: Automaton;
  readonly finder: WordFinder;
  readonly doubts: Doubts;
  readonly listings: Listings;
  readonly keyOf: (word: string) => string;
}

export interface Listing {
  readonly offers: readonly ProvenOffer[];
  /** Whether there are more than these. */
  readonly isCut: boolean;
}

/** The last listing at each column, with the most offers that it was to have. */
export type Listings = WeakMap<Column, Listing & { readonly max: number }>;

export class PrefixOffers {
  readonly #parts: Parts;
  readonly #prefix: Prefix;
  readonly #request: Request;
  readonly #grammar: Grammar;
  readonly #doubts: Doubts;
  readonly #columns: Column[] = [];
  /** Whether the parser was asked about an offer, so that a listing may hold for these very words alone. */
  #hasParsed = false;

  constructor(parts: Parts, prefix: Prefix, request: Request) {
    this.#parts = parts;
    this.#prefix = prefix;
    this.#request = request;
    this.#grammar = parts.automaton.phrases.compiled.grammar;
    this.#doubts = parts.doubts;
  }

  /** What can follow the first `count` words, and starts with `unfinished`. */
  after(count: number, unfinished: string, request = this.#request): Listing {
    const { automaton, keyOf, doubts, listings } = this.#parts;
    const before = count > 0 ? keyOf(this.#prefix.words[count - 1]) : undefined;
    // The long lists are those after a space. Unless something may go on across that, they depend only on the column.
    const isOfColumn =
      unfinished === "" &&
      !request.examples &&
      !doubts.applyAfter(before) &&
      this.#beginnings(count, "").length === 1 &&
      this.#begunPatterns(count, "").every(({ back }) => back === 0);
    if (!isOfColumn) return this.#listed(count, unfinished, before, request);
    const column = this.#columnAfter(count);
    const known = listings.get(column);
    if (known?.max === request.max) return known;
    this.#hasParsed = false;
    const listing = this.#listed(count, "", before, request);
    if (this.#hasParsed || !automaton.isSettled(column) || listing.offers.some(({ isSure }) => !isSure)) return listing;
    listings.set(column, { ...listing, max: request.max });
    automaton.phrases.size += (listing.offers.length - (known?.offers.length ?? 0)) / OFFERS_PER_OBJECT;
    return listing;
  }

  #listed(count: number, unfinished: string, before: string | undefined, { max, examples }: Request): Listing {
    // One more than is wanted shows whether there are more. Those that the parser refutes must be made up for.
    for (let wanted = max + 1; ; wanted *= 2) {
      const { offers, isCut } = this.#found(count, unfinished, wanted);
      const proven = new Map<string, ProvenOffer>();
      for (const offer of offers.slice(0, wanted)) {
        const other = proven.get(offer.text);
        const each = this.#proven(offer, count, before, examples && (other !== undefined || proven.size < max));
        if (each && !other && proven.size === max) return { offers: [...proven.values()], isCut: true };
        if (each) proven.set(each.text, other ? merged(other, each) : each);
      }
      if (offers.length < wanted) return { offers: [...proven.values()], isCut };
    }
  }

  /** Whether some sentence starts with the first `count` words, as far as is known. */
  isViable(count: number): boolean {
    return (
      this.after(count, "", { ...this.#request, max: 0, examples: false }).isCut || this.#prefix.parsesWith(count, [])
    );
  }

  /** For when a limit was passed before anything was known: every word that fits what has been typed of it. */
  unsettled(): Listing {
    const { classes, list } = this.#parts.automaton;
    const { words, unfinished } = this.#prefix;
    const { max } = this.#request;
    const everyGroup = list.groups.map((group) => ({
      group,
      categories: classes.namesOf(classes.of(group)),
      ending: undefined,
      weights: undefined,
    }));
    const listed = this.#beginnings(words.length, unfinished).flatMap(({ back, range }) =>
      offersOf(everyGroup, range, max + 1).map((offer) => restOf(offer, back)),
    );
    const all = new Map<string, ProvenOffer>();
    for (const { text, categories, word } of [
      ...listed,
      ...offersOf(everyGroup, [list.words.length, Infinity], 1),
    ].sort(bestFirst)) {
      const offer = { text, categories, isPlaceholder: word.open !== undefined, isSure: false };
      all.set(text, merged(all.get(text) ?? offer, offer));
    }
    return { offers: [...all.values()].slice(0, max), isCut: all.size > max || Boolean(this.#grammar.splitsMorphs) };
  }

  #columnAfter(count: number): Column {
    const { automaton, finder } = this.#parts;
    this.#columns[count] ??= automaton.columnAfter(finder.latticeOf(this.#prefix.tokensOf(count)), finder);
    return this.#columns[count];
  }

  /** The words of the lexicon that start with what was typed last, from each number of words back. */
  #beginnings(count: number, unfinished: string): { back: number; key: string; range: Range }[] {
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

  /** In order, and the first `max` at least. */
  #found(count: number, unfinished: string, max: number): { offers: PlacedOffer[]; isCut: boolean } {
    const { automaton } = this.#parts;
    const lists: PlacedOffer[][] = [];
    let isCut = false;
    for (const { back, key, range } of this.#beginnings(count, unfinished)) {
      const column = this.#columnAfter(count - back);
      if (back === 0 && this.#grammar.splitsMorphs) {
        const whole = wholeWords(automaton, column, key);
        lists.push(whole.offers);
        isCut = whole.isCut;
        continue;
      }
      const verdicts = automaton.verdictsAt(column, key === "" ? undefined : (group) => hasWordsIn(group, range));
      const offers = offersOf(verdicts, range, max);
      lists.push(back === 0 ? offers : offers.map((offer) => ({ ...restOf(offer, back), start: { column, back } })));
    }
    lists.push(this.#placeholders(count, unfinished));
    const offers = lists[0].concat(...lists.slice(1));
    return { offers: offers.sort(this.#grammar.splitsMorphs ? byWeightAndText : bestFirst), isCut };
  }

  /** The placeholders whose words may start with what was typed last, from each number of words back. */
  #begunPatterns(count: number, unfinished: string): { back: number; begun: readonly Word[] }[] {
    const { placeholders } = this.#parts.automaton.list;
    const found: { back: number; begun: readonly Word[] }[] = [];
    for (let back = 0; placeholders.length > 0 && back <= Math.min(count, MAX_PATTERN_WORDS); back++) {
      const typed = this.#prefix.textBetween(count - back, count) + unfinished;
      const begun = placeholders.filter(({ open }) => typed === "" || open?.mayStart(typed));
      if (begun.length > 0) found.push({ back, begun });
    }
    return found;
  }

  #placeholders(count: number, unfinished: string): PlacedOffer[] {
    const { automaton } = this.#parts;
    return this.#begunPatterns(count, unfinished).flatMap(({ back, begun }) => {
      const column = this.#columnAfter(count - back);
      const verdicts = automaton.verdictsAt(column, (group) => begun.includes(group.words[0]));
      return offersOf(verdicts, [automaton.list.words.length, Infinity], 1).map((offer) => ({
        ...offer,
        start: { column, back },
      }));
    });
  }

  /** Undefined if the parser refutes it. */
  #proven(
    offer: PlacedOffer,
    count: number,
    before: string | undefined,
    wantsExample: boolean,
  ): ProvenOffer | undefined {
    const { text, categories, word, ending } = offer;
    const plain = { text, categories, isPlaceholder: word.open !== undefined, isSure: ending !== undefined };
    const mustParse = ending !== undefined && this.#doubts.apply(offer, before);
    if (ending === undefined || !(mustParse || wantsExample)) return plain;
    this.#hasParsed = true;
    const found = within(() => this.#parsedEnding(offer, count, mustParse));
    if (found === "refuted" && mustParse && !word.open) return undefined;
    if (typeof found === "string" || found instanceof LimitError) return { ...plain, isSure: !mustParse };
    return wantsExample ? { ...plain, example: found } : plain;
  }

  #parsedEnding(
    offer: PlacedOffer,
    count: number,
    mustParse: boolean,
  ): NonNullable<ProvenOffer["example"]> | "refuted" | "unsettled" {
    const { automaton } = this.#parts;
    const { word, group, start } = offer;
    const { splitsMorphs } = this.#grammar;
    // A pattern's example takes the place of what has been typed of it.
    const from = word.open ? count - (start?.back ?? 0) : count;
    const withOffer = (ending: readonly string[]): string[] => {
      const words = [word.open?.example ?? offer.text, ...ending];
      return splitsMorphs ? attachAffixes(words.join(" ")).split(" ") : words;
    };
    const accepts = (ending: readonly string[]) => this.#prefix.parsesWith(from, withOffer(ending));
    const first = textsOf(offer.ending ?? null);
    const isCertain = !mustParse && !splitsMorphs && automaton.list.placeholders.length === 0;
    if (isCertain || accepts(first)) return { from, words: withOffer(first) };
    if (splitsMorphs) return "unsettled";
    const column = automaton.columnWith(start?.column ?? this.#columnAfter(count), group, word);
    const other = provenEnding(automaton, column, accepts, this.#doubts.hasJoins);
    return typeof other === "string" ? other : { from, words: withOffer(other) };
  }
}

/** The offer of an entry of several words, without those that have been typed. */
function restOf(offer: Offer, typed: number): Offer {
  return typed === 0 ? offer : { ...offer, text: offer.text.split(" ").slice(typed).join(" ") };
}

const byWeightAndText = (a: Offer, b: Offer): number => b.weight - a.weight || (a.text < b.text ? -1 : 1);

/** Two ways of reading one text are one offer. */
function merged(one: ProvenOffer, other: ProvenOffer): ProvenOffer {
  return { ...(one.isSure ? one : other), categories: [...new Set([...one.categories, ...other.categories])].sort() };
}
