// Asks the parser about a candidate: to settle a doubt (see doubts.ts), or to make sure of an example.
import { LimitError } from "@patr/text";
import { attachAffixes } from "@patr/words";
import { within } from "../deadline.ts";
import type { Automaton } from "./automaton.ts";
import type { Candidate, Candidates } from "./candidates.ts";
import type { Doubts } from "./doubts.ts";
import { offersOf } from "./offers.ts";
import type { Prefix } from "./prefix.ts";
import type { Column } from "./search/columns.ts";
import { textsOf } from "./search/endings.ts";

/** The most sequences of words that are tried after an offer, and the most words of one group at each place. */
const MAX_TRIED = 400;
const WORDS_PER_GROUP = 2;

/** The words of a sentence, from the word `from` of the prefix on. */
interface Example {
  readonly from: number;
  readonly words: readonly string[];
}

export interface ProvenOffer {
  readonly text: string;
  readonly categories: readonly string[];
  readonly isPlaceholder: boolean;
  /** False if the search neither proved nor refuted it. */
  readonly isSure: boolean;
  /** Present if an example is wanted and one was found. */
  readonly example?: Example;
}

/** The offer of a candidate, as far as the automaton knows. */
export function unparsed({ text, categories, word, ending }: Candidate): ProvenOffer {
  return { text, categories, isPlaceholder: word.open !== undefined, isSure: ending !== undefined };
}

export class Prover {
  /** How many offers it may have asked the parser about. */
  parsedOffers = 0;
  readonly #automaton: Automaton;
  readonly #doubts: Doubts;
  readonly #prefix: Prefix;
  readonly #candidates: Candidates;

  constructor(automaton: Automaton, doubts: Doubts, prefix: Prefix, candidates: Candidates) {
    this.#automaton = automaton;
    this.#doubts = doubts;
    this.#prefix = prefix;
    this.#candidates = candidates;
  }

  /** The offer of a candidate after `count` words, of which the last has the key `before`. Undefined if the parser refutes it. */
  prove(offer: Candidate, count: number, before: string | undefined, wantsExample: boolean): ProvenOffer | undefined {
    const plain = unparsed(offer);
    const mustParse = plain.isSure && this.#doubts.apply(offer, before);
    if (!plain.isSure || !(mustParse || wantsExample)) return plain;
    this.parsedOffers++;
    const found = within(() => this.#exampleOf(offer, count, mustParse));
    if (found === "refuted" && mustParse && !plain.isPlaceholder) return undefined;
    if (typeof found === "string" || found instanceof LimitError) return { ...plain, isSure: !mustParse };
    return wantsExample ? { ...plain, example: found } : plain;
  }

  #exampleOf(offer: Candidate, count: number, mustParse: boolean): Example | "refuted" | "unsettled" {
    const automaton = this.#automaton;
    const prefix = this.#prefix;
    const { word, group, back = 0 } = offer;
    const { splitsMorphs } = automaton.phrases.compiled.grammar;
    const ending = textsOf(offer.ending ?? null);
    const from = word.open ? count - back : count;
    // What has been typed of a pattern is kept if it is a match already. Otherwise the pattern's example takes its place.
    const typed =
      word.open && count === prefix.words.length && (prefix.textBetween(from, count) ?? "") + prefix.unfinished;
    if (typed && !/\s$/.test(typed) && prefix.parsesWith(from, [typed, ...ending]))
      return { from, words: [typed, ...ending] };
    const withOffer = (later: readonly string[]): string[] => {
      const words = [word.open?.example ?? offer.text, ...later];
      return splitsMorphs ? attachAffixes(words.join(" ")).split(" ") : words;
    };
    const accepts = (later: readonly string[]) => prefix.parsesWith(from, withOffer(later));
    const isCertain = !mustParse && !splitsMorphs && automaton.list.placeholders.length === 0;
    const isAccepted = isCertain || accepts(ending);
    if (isAccepted) return { from, words: withOffer(ending) };
    if (splitsMorphs || isAccepted === undefined) return "unsettled";
    const column = automaton.columnWith(this.#candidates.columnAfter(count - back), group, word);
    const other = provenEnding(automaton, column, accepts, this.#doubts.hasJoins);
    return typeof other === "string" ? other : { from, words: withOffer(other) };
  }
}

/**
 * Looks for an ending that the parser `accepts`, the shortest first. It gives `refuted` only if it has tried them all. One
 * word stands for its whole group unless `spellingMatters`.
 */
function provenEnding(
  automaton: Automaton,
  first: Column,
  accepts: (ending: readonly string[]) => boolean | undefined,
  spellingMatters: boolean,
): readonly string[] | "refuted" | "unsettled" {
  const most = spellingMatters ? WORDS_PER_GROUP : 1;
  const waiting = [{ column: first, texts: [] as string[] }];
  let isExhaustive = true;
  for (const { column, texts } of waiting) {
    automaton.deadline.tick(WORDS_PER_GROUP);
    const isAccepted = column.isFinal && accepts(texts);
    if (isAccepted !== false) return isAccepted ? texts : "unsettled";
    for (const { group, word } of offersOf(automaton.verdictsAt(column), [0, Infinity], most)) {
      if (word.open || (spellingMatters && group.words.length > most) || waiting.length === MAX_TRIED)
        isExhaustive = false;
      if (waiting.length < MAX_TRIED)
        waiting.push({
          column: automaton.columnWith(column, group, word),
          texts: [...texts, word.open?.example ?? word.text],
        });
    }
  }
  return isExhaustive ? "refuted" : "unsettled";
}
