// The entry to completion: which words can follow the beginning of a sentence, and still lead to a whole one.
import { type ChartOptions, WordFinder } from "@patr/chart";
import { RestrictedValueNeeded } from "@patr/dag";
import { CompiledGrammar, type Grammar } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { within } from "../deadline.ts";
import { requireListedWords } from "../generate/tables.ts";
import { Automaton, type Tuning } from "./automaton.ts";
import { Candidates } from "./candidates.ts";
import { Doubts } from "./doubts.ts";
import { Lister, type Listing, type Listings, type Request } from "./listing.ts";
import type { Prefix } from "./prefix.ts";
import { Relevance } from "./words/relevance.ts";
import { type OpenWords, WordList } from "./words/word-list.ts";

/** The seconds that completing one prefix may take, unless the options give a timeout. */
export const COMPLETE_TIMEOUT = 2;

/** Between prefixes, all is dropped if more than so many objects are kept, or so many cells besides those of the words. */
const MAX_KEPT_OBJECTS = 2_000_000;
const MAX_KEPT_CELLS = 1 << 24;

export interface CompleterOptions extends Pick<ChartOptions, "fallback"> {
  /** The form in which the grammar lists a word. */
  readonly keyOf: (word: string) => string;
  readonly open: readonly OpenWords[];
  readonly tuning?: Tuning;
}

export interface Completion extends Listing {
  /** If no sentence starts so: the index of the first word that none has there, and what could have stood in its place. */
  readonly stop?: { readonly index: number } & Listing;
}

/** What lasts when more features turn out to be needed. */
interface Compilation {
  readonly compiled: CompiledGrammar;
  readonly finder: WordFinder;
  readonly relevance: Relevance;
  list: WordList | undefined;
}

export class Completer {
  readonly #grammar: Grammar;
  readonly #options: CompleterOptions;
  readonly #doubts: Doubts;
  readonly #listings: Listings = new WeakMap();
  #compilation: Compilation | undefined;
  #automaton: Automaton | undefined;

  /** Throws a `PatrError` if the grammar's words cannot be listed. */
  constructor(grammar: Grammar, options: CompleterOptions) {
    requireListedWords(grammar, "completed");
    this.#grammar = grammar;
    this.#options = options;
    this.#doubts = new Doubts(grammar, options.keyOf);
  }

  /** Sorting the words into classes is done once, and is no part of the `timeout`. */
  complete(prefix: Prefix, request: Request): Completion {
    this.#trim();
    this.#compilation ??= this.#compile();
    const compilation = this.#compilation;
    const { compiled, finder, relevance } = compilation;
    const { keyOf, open, tuning } = this.#options;
    for (let seconds = request.timeout; ; ) {
      try {
        if (compilation.list?.version !== relevance.version)
          compilation.list = new WordList(compiled, relevance, keyOf, open);
        this.#automaton ??= new Automaton(compiled, relevance, compilation.list, tuning);
        const automaton = this.#automaton;
        automaton.startClock(seconds, request.timeout);
        const lister = new Lister(
          { automaton, finder, keyOf, doubts: this.#doubts, listings: this.#listings },
          prefix,
          request,
        );
        const found = within(() => compiled.builder.within(automaton.deadline, () => completionOf(lister, prefix)));
        if (!(found instanceof LimitError)) return found;
        automaton.isFull ||= found.limit !== "timeout";
        return lister.unsettled();
      } catch (error) {
        if (!(error instanceof RestrictedValueNeeded)) throw error;
        // The loop ends, since each turn puts something back.
        relevance.lift(error.label);
        seconds = this.#automaton?.deadline.secondsLeft ?? seconds;
        this.#automaton = undefined;
      }
    }
  }

  /** A quick test, for after `complete`: whether a prefix ends in the beginning of some entry of the lexicon. */
  endsInEntry(prefix: Prefix): boolean {
    const [automaton, finder] = [this.#automaton, this.#compilation?.finder];
    if (!automaton || !finder) return true;
    return new Candidates({ automaton, finder, keyOf: this.#options.keyOf }, prefix).endsInEntry();
  }

  #trim(): void {
    this.#automaton?.trim();
    if ((this.#compilation?.compiled.size ?? 0) > MAX_KEPT_CELLS + (this.#compilation?.list?.cells ?? 0))
      this.#compilation = undefined;
    if (!this.#compilation || this.#automaton?.isFull || (this.#automaton?.phrases.size ?? 0) > MAX_KEPT_OBJECTS)
      this.#automaton = undefined;
  }

  #compile(): Compilation {
    const compiled = new CompiledGrammar(this.#grammar);
    return {
      compiled,
      finder: new WordFinder(compiled, this.#options.fallback),
      relevance: new Relevance(compiled),
      list: undefined,
    };
  }
}

function completionOf(lister: Lister, { words, unfinished, isSentence }: Prefix): Completion {
  const completion = lister.after(words.length, unfinished);
  if (completion.offers.length > 0 || completion.isCut || isSentence !== false) return completion;
  // Whatever starts a sentence has only beginnings that do too, so the last of them is found by halving.
  let [viable, hopeless] = [0, words.length + (unfinished === "" ? 0 : 1)];
  while (hopeless - viable > 1) {
    const middle = (viable + hopeless) >> 1;
    if (lister.isViable(middle)) viable = middle;
    else hopeless = middle;
  }
  return { ...completion, stop: { index: viable, ...lister.after(viable, "") } };
}
