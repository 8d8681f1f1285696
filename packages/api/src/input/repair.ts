// Repair of a sentence that fails. All the edits that might help are parsed at once, as one lattice. Those that some parse
// uses are then combined, the cheapest first, and each sentence that results is parsed to make sure of it.
import { type ChartOptions, type ParseResult, tokensUsed } from "@patr/chart";
import { entriesFor, type Grammar as Model, type Token as ModelToken, wordsOf } from "@patr/grammar";
import { LimitError, PatrError } from "@patr/text";
import {
  COSTS,
  type Edit,
  editSets,
  isRecord,
  latticeWithEdits,
  MAX_LETTERS,
  NearMisses,
  offsetsInSource,
  PatternError,
  plainWord,
  type Sentence,
  spacedWords,
} from "@patr/words";
import { type Grammar, insideOf } from "../grammar.ts";
import type { ParsingEngine } from "../language.ts";
import { type Tokeniser, textOfSentence } from "./tokeniser.ts";

/** How to repair a sentence that fails. */
export interface RepairOptions {
  /** Words and phrases that may be left out, such as `please` and `could you`. */
  readonly fillers?: readonly string[];
  /** If false, a word that the grammar knows is never respelt, but for its accents. Otherwise one such word may be. */
  readonly knownWords?: boolean;
  /** The most repairs to give: 3 unless given. */
  readonly max?: number;
  /** The seconds that the search may take for one sentence: 2 unless given. What it has found by then is kept. */
  readonly timeout?: number;
}

/** A sentence that parses, and how it differs from the one that was typed. */
export interface Repair {
  /** The sentence with the changes made. */
  readonly sentence: string;
  /** The sum of the costs of its changes. */
  readonly cost: number;
  /** From left to right. */
  readonly changes: readonly RepairChange[];
}

/** One change to a sentence. */
export interface RepairChange {
  /** The position of its first word as typed, from 0. */
  readonly start: number;
  /** The position after its last word. */
  readonly end: number;
  /** Where those words lie in `Forest.sentence`, as arguments for `slice`. */
  readonly offsets: { readonly start: number; readonly end: number };
  /** What was typed there. */
  readonly text: string;
  /** What stands there in the repair. It is empty if a filler was left out. */
  readonly replacement: string;
}

/** A repair, with its sentence in the form in which the parser takes it. */
export interface FoundRepair {
  readonly repair: Repair;
  readonly input: Sentence;
  /** What decides between repairs of the same cost: the probability of the best parse, and then that of the new words. */
  readonly likelihoods: readonly [number, number];
}

const MAX_REPAIRED_WORDS = 200;
const DEFAULT_MAX = 3;
const DEFAULT_TIMEOUT = 2;
/** A number or an id is never taken for another that looks like it, nor is a symbol. */
const isSpelt = (word: string): boolean => !/\d/.test(word) && !/^[!-@[-`{-~]*$/.test(word);
/** A token that brings its own readings is left alone. */
const editableText = (token: ModelToken | undefined): string => (token && !token.entries ? token.text : "");

export class Repairer {
  readonly #grammar: Grammar;
  readonly #tokeniser: Tokeniser;
  readonly #chartOptions: ChartOptions;
  readonly #fillers: readonly string[][];
  readonly #knownWords: boolean;
  readonly #max: number;
  readonly #timeout: number;
  // These are made when the first sentence fails.
  #engine: ParsingEngine | undefined;
  #nearMisses: NearMisses | undefined;
  #categorySizes: Map<string | undefined, number> | undefined;

  /** Throws a `PatrError` if an option has a value that it cannot have. */
  constructor(grammar: Grammar, tokeniser: Tokeniser, chartOptions: ChartOptions, given: true | RepairOptions) {
    if (given !== true && !isRecord(given))
      throw new PatrError(`repair must be true, false or an object, not ${given}`);
    const {
      fillers = [],
      knownWords = true,
      max = DEFAULT_MAX,
      timeout = DEFAULT_TIMEOUT,
    } = given === true ? {} : given;
    if (!Array.isArray(fillers) || !fillers.every((each) => typeof each === "string" && each.trim() !== ""))
      throw new PatrError("the fillers of repair must be an array of words");
    for (const [name, limit] of Object.entries({ max, timeout }))
      if (!(limit > 0)) throw new PatrError(`the ${name} of repair must be a number above 0, not ${limit}`);
    this.#grammar = grammar;
    this.#tokeniser = tokeniser;
    this.#timeout = Math.min(timeout, chartOptions.timeout ?? Infinity);
    this.#chartOptions = { ...chartOptions, timeout: this.#timeout, requiresCount: false };
    this.#fillers = fillers.map((filler) => spacedWords(filler).map((word) => this.#plain(word)));
    this.#knownWords = knownWords;
    this.#max = Math.ceil(max);
  }

  /** The repairs of a sentence that has failed, the cheapest first. A lattice has none, and nor has a very long sentence. */
  repairsOf(sentence: Sentence, { tokens, unknown }: ParseResult): FoundRepair[] {
    if (tokens.length > MAX_REPAIRED_WORDS || tokens.some(({ from }) => from !== undefined)) return [];
    const deadline = performance.now() + 1000 * this.#timeout;
    const unknowns = new Set(unknown);
    const { knows } = insideOf(this.#grammar);
    // A word of a name is unknown by itself, but may stay if the rest of the name is repaired.
    const mayStay = tokens.map(({ text }) => !unknowns.has(text) || knows(text));
    // The same word may be unknown in one place, and part of a match in another.
    for (const [start, { matches = [] }] of tokens.entries())
      for (const { length } of matches) mayStay.fill(true, start, start + length);
    const edits: Edit[] = [];
    for (let start = 0; start < tokens.length; start++) {
      if (performance.now() > deadline) return [];
      for (const edit of this.#editsAt(tokens, start, unknowns)) edits.push(edit);
    }
    const cautious = edits.filter(({ isBold }) => !isBold);
    const found = this.#search(sentence, tokens, mayStay, cautious, deadline);
    const goesOn = found.length === 0 && this.#knownWords && cautious.length < edits.length;
    return goesOn ? this.#search(sentence, tokens, mayStay, edits, deadline) : found;
  }

  /**
   * A text with spaces in place of the fillers that the grammar does not know, so that its offsets stay the same. It is
   * undefined if there are none.
   */
  withoutFillers(text: string, { tokens, unknown }: ParseResult): string | undefined {
    if (tokens.length > MAX_REPAIRED_WORDS) return undefined;
    const offsets = offsetsInSource(text, tokens);
    let rest = text;
    for (const start of tokens.keys())
      for (const { end } of this.#fillersAt(tokens, start)) {
        if (!tokens.slice(start, end).some((token) => unknown.includes(token.text))) continue;
        const [from, to] = [offsets[start].start, offsets[end - 1].end];
        rest = rest.slice(0, from).padEnd(to) + rest.slice(to);
      }
    return rest === text ? undefined : rest;
  }

  #search(
    sentence: Sentence,
    tokens: readonly ModelToken[],
    mayStay: readonly boolean[],
    edits: readonly Edit[],
    deadline: number,
  ): FoundRepair[] {
    if (performance.now() > deadline || editSets(mayStay, edits).next().done) return [];
    const found = new Map<string, FoundRepair>();
    const sufficient: (readonly Edit[])[] = [];
    let lastCost = 0;
    for (const { edits: chosen, cost } of editSets(mayStay, this.#useful(tokens, edits))) {
      // All of one cost are tried, since the likeliest of them must come first.
      if ((found.size >= this.#max && cost > lastCost) || performance.now() > deadline) break;
      // A repair makes no change that it can do without.
      if (sufficient.some((fewer) => fewer.every((edit) => chosen.includes(edit)))) continue;
      const { input, changes } = edited(sentence, tokens, chosen);
      const text = textOfSentence(input);
      const best = found.has(text) ? undefined : this.#bestParse(input);
      if (!best) continue;
      sufficient.push(chosen);
      const ofWords = chosen
        .flatMap(({ words }) => words)
        .reduce((product, word) => product * this.#likelihoodOf(word), 1);
      found.set(text, {
        repair: { sentence: text, cost, changes },
        input,
        likelihoods: [best.probability ?? 1, ofWords],
      });
      lastCost = cost;
    }
    const byCost = (a: FoundRepair, b: FoundRepair): number =>
      a.repair.cost - b.repair.cost ||
      b.likelihoods[0] - a.likelihoods[0] ||
      b.likelihoods[1] - a.likelihoods[1] ||
      (a.repair.sentence < b.repair.sentence ? -1 : 1);
    return [...found.values()].sort(byCost).slice(0, this.#max);
  }

  #parse(tokens: readonly ModelToken[]): ParseResult {
    this.#engine ??= insideOf(this.#grammar).language.engine(this.#chartOptions);
    return this.#engine.parse(tokens);
  }

  #bestParse(sentence: Sentence): { probability: number | undefined } | undefined {
    try {
      const tokens = this.#tokeniser.tokensOf(sentence);
      const result = tokens.length > 0 ? this.#parse(tokens) : undefined;
      return result?.status === "ok" ? result.tree(0n) : undefined;
    } catch (error) {
      if (error instanceof LimitError || error instanceof PatternError) return undefined;
      throw error;
    }
  }

  /** The edits that some parse of their lattice uses. A DCG would parse that path by path, so it keeps them all. */
  #useful(tokens: readonly ModelToken[], edits: readonly Edit[]): readonly Edit[] {
    const { language, sources, keyOf } = insideOf(this.#grammar);
    if (!language.model || edits.length === 1) return edits;
    const lattice = latticeWithEdits(tokens, edits, (text) => ({
      text,
      key: sources.ignoreCase ? keyOf(text) : undefined,
    }));
    const result = this.#parse(lattice.tokens);
    if (result.status === "no-parse" || result.status === "unknown-word") return [];
    const used = tokensUsed(result);
    if (!used) return edits;
    const useful = new Set([...used].map((index) => lattice.edits[index]));
    return edits.filter((edit) => edit.words.length === 0 || useful.has(edit));
  }

  #fillersAt(tokens: readonly ModelToken[], start: number): Edit[] {
    return this.#fillers
      .filter((filler) => filler.every((word, i) => word === this.#plain(editableText(tokens[start + i]))))
      .map(({ length }) => ({ start, end: start + length, words: [], cost: COSTS.filler }));
  }

  *#editsAt(tokens: readonly ModelToken[], start: number, unknowns: ReadonlySet<string>): Iterable<Edit> {
    const { language, knows, keyOf, spellingOf } = insideOf(this.#grammar);
    const wordAt = (index: number) => editableText(tokens[index]);
    yield* this.#fillersAt(tokens, start);
    const [typed, next] = [wordAt(start), wordAt(start + 1)];
    if (!isSpelt(typed) || typed.length > MAX_LETTERS) return;
    const isKnown = (index: number) => !unknowns.has(wordAt(index)) && knows(wordAt(index));
    const hasUnlisted = Boolean(language.model?.splitsMorphs || language.model?.analysers?.length);
    this.#nearMisses ??= new NearMisses(language.words(), hasUnlisted ? knows : undefined);
    const end = start + 1;
    for (const { word, cost } of this.#nearMisses.of(keyOf(typed), isKnown(start)))
      if (isSpelt(word) && keyOf(word) !== keyOf(typed))
        yield { start, end, words: [spellingOf(word)], cost, isBold: isKnown(start) && cost > COSTS.accents };
    if (isSpelt(next) && knows(typed + next)) {
      const isBold = isKnown(start) && isKnown(end);
      yield {
        start,
        end: end + 1,
        words: [typed + next],
        cost: COSTS.straySpace + (isBold ? COSTS.knownWord : 0),
        isBold,
      };
    }
    for (let cut = 1; cut < typed.length && !isKnown(start); cut++) {
      const words = [typed.slice(0, cut), typed.slice(cut)];
      if (words.every(knows)) yield { start, end, words, cost: COSTS.omittedSpace };
    }
  }

  #plain(word: string): string {
    return plainWord(insideOf(this.#grammar).keyOf(word));
  }

  /** If all categories are equally likely, a word is the likelier the fewer others share its category. */
  #likelihoodOf(word: string): number {
    const { language, keyOf } = insideOf(this.#grammar);
    const entries = language.model && entriesFor(language.model.lexicon, keyOf(word));
    if (!entries) return 1;
    this.#categorySizes ??= categorySizes(language.model as Model);
    const sizes = this.#categorySizes;
    return entries.reduce((sum, { category }) => sum + 1 / (sizes.get(category) as number), 0);
  }
}

function categorySizes({ lexicon }: Model): Map<string | undefined, number> {
  const sizes = new Map<string | undefined, number>();
  for (const key of wordsOf(lexicon))
    for (const { category } of entriesFor(lexicon, key) ?? []) sizes.set(category, (sizes.get(category) ?? 0) + 1);
  return sizes;
}

/** The sentence with the edits made. A text keeps its punctuation and its spaces, but for those that set off a filler. */
function edited(
  sentence: Sentence,
  tokens: readonly ModelToken[],
  edits: readonly Edit[],
): { input: Sentence; changes: RepairChange[] } {
  const text = textOfSentence(sentence);
  const ofWords = offsetsInSource(text, tokens);
  const changes = edits.map(({ start, end, words }) => {
    const offsets = { start: ofWords[start].start, end: ofWords[end - 1].end };
    return { start, end, offsets, text: text.slice(offsets.start, offsets.end), replacement: words.join(" ") };
  });
  if (typeof sentence !== "string")
    return {
      input: edits.reduceRight(
        (words, { start, end, words: others }) => words.toSpliced(start, end - start, ...others),
        sentence,
      ),
      changes,
    };
  const hasComma = tokens.some((token) => token.text.includes(","));
  const input = changes.reduceRight((whole, { offsets, replacement }) => {
    const [before, after] = [whole.slice(0, offsets.start), whole.slice(offsets.end)];
    if (replacement !== "") return before + replacement + after;
    const rest = after.replace(/^,?\s*/, "");
    // A comma that is a token of its own stays, since it is part of the sentence.
    if (hasComma) return /\S/.test(after) ? before + after.trimStart() : before.trimEnd();
    return /^[.!?]*$/.test(rest) ? before.trimEnd().replace(/,$/, "") + rest : before + rest;
  }, text);
  return { input, changes };
}
