// The entry to `generate`, which lists the sentences of a grammar, the shortest first or at random. The search leaves
// some features out, so each sentence is parsed before it is given to the caller.
import { ChartParser } from "@patr/chart";
import { ANY, type Grammar, wordKey } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { attachAffixes } from "@patr/words";
import { Deadline } from "../deadline.ts";
import { Random } from "../random.ts";
import { has } from "./lengths.ts";
import { type GoalTable, TabledGenerator } from "./tabled-generator.ts";
import { GenerationTables, requireListedWords } from "./tables.ts";
import { sample, stringsOf } from "./unpacking.ts";

/** Which sentences to generate, and in what order. */
export interface GenerateOptions {
  /** With a seed the sentences come at random, and without one the shortest come first. */
  readonly seed?: number;
  /** The fewest words that a sentence may have: 1 unless given. */
  readonly minWords?: number;
  /** The most: unless given, 100 for the shortest first, and at random 9 more than the fewest that a tree can have. */
  readonly maxWords?: number;
  /** The seconds that the search for one sentence may take: 10 unless given. */
  readonly timeout?: number;
}

export const GENERATE_TIMEOUT = 10;
export const MAX_GENERATED_WORDS = 200;
const USUAL_MAX_WORDS = 100;
const RANDOM_SPREAD = 9;

/** The steps that a search gets at first. Shortest first, they are then doubled; at random, the search starts anew. */
const STEPS = 128;
/** How many strings are unpacked from a forest at first. The number is doubled whenever it is reached. */
const FIRST_BATCH = 32;
/** After so many random sentences in a row that are not new, the rest are listed, the shortest first. */
const MAX_REPEATS = 500;
/** Between sentences, all that has been compiled is dropped if it takes more than this many cells. */
const MAX_CACHE = 1 << 24;

/** No sentence comes twice. Throws a `LimitError` if the next is not found in time. */
export function generate(grammar: Grammar, options: GenerateOptions = {}, keyOf = wordKey): Generator<string> {
  requireListedWords(grammar, "generated");
  const generation = new Generation(grammar, options, keyOf);
  return options.seed === undefined ? generation.shortestFirst() : generation.atRandom(new Random(options.seed));
}

class Generation {
  readonly #grammar: Grammar;
  readonly #parser: ChartParser;
  readonly #keyOf: (word: string) => string;
  readonly #timeout: number;
  readonly #start: number;
  readonly #longest: number;
  /** The lengths that a sentence may yet have. */
  #lengths: number[];
  #tables: GenerationTables;
  readonly #seen = new Set<string>();

  constructor(grammar: Grammar, options: GenerateOptions, keyOf: (word: string) => string) {
    const { seed, minWords = 1, maxWords, timeout = GENERATE_TIMEOUT } = options;
    const { category } = grammar.start;
    this.#grammar = grammar;
    this.#parser = new ChartParser(grammar, { timeout });
    this.#keyOf = keyOf;
    this.#timeout = timeout;
    this.#longest = maxWords ?? Math.max(USUAL_MAX_WORDS, minWords + RANDOM_SPREAD);
    this.#tables = new GenerationTables(grammar, this.#longest, timeout);
    this.#start = category === undefined ? ANY : this.#tables.compiled.tables.backbone.categoryOf(category);
    const possible = this.#tables.lengths.of(this.#start);
    const lengths = [...Array(this.#longest + 1).keys()].filter(
      (length) => length >= minWords && has(possible, length),
    );
    this.#lengths =
      seed === undefined || maxWords !== undefined
        ? lengths
        : lengths.filter((length) => length <= lengths[0] + RANDOM_SPREAD);
  }

  *shortestFirst(): Generator<string> {
    const generator = new TabledGenerator(this.#tables);
    this.#restartClock();
    for (const length of this.#lengths) {
      const roots = this.#roots(generator, length);
      let most = FIRST_BATCH;
      for (let steps = STEPS, isOver = false; !isOver; steps *= 2) {
        for (let step = 0; step < steps && !generator.isDone; step++) generator.step();
        for (let isCut = true; isCut; ) {
          const derivations = roots.flatMap(({ answers }) => [...answers.values()].map((node) => [node]));
          const strings = stringsOf({ derivations }, most, this.#tables.rules.deadline);
          for (const sentence of strings) yield* this.#offer(sentence);
          isCut = strings.size === most;
          if (isCut) most *= 2;
        }
        isOver = generator.isDone;
      }
    }
  }

  *atRandom(random: Random): Generator<string> {
    this.#restartClock();
    for (let repeats = 0, failures = 0; repeats < MAX_REPEATS && this.#lengths.length > 0; ) {
      const length = random.pick(this.#lengths) as number;
      const generator = new TabledGenerator(this.#tables, random);
      const roots = this.#roots(generator, length);
      const found = () => roots.find(({ answers }) => answers.size > 0);
      // Every other try gets the same few steps, every fourth twice as many, and so on.
      const steps = STEPS * (++failures & -failures) * Math.ceil(length / RANDOM_SPREAD);
      for (let step = 0; step < steps && !generator.isDone && !found(); step++) generator.step();
      const [node] = found()?.answers.values() ?? [];
      if (!node) {
        if (generator.isDone) this.#lengths = this.#lengths.filter((other) => other !== length);
        continue;
      }
      repeats++;
      failures = 0;
      for (const sentence of this.#offer(sample(node, random))) {
        yield sentence;
        repeats = 0;
        if (this.#tables.compiled.store.size > MAX_CACHE)
          this.#tables = new GenerationTables(this.#grammar, this.#longest, this.#timeout);
        this.#restartClock();
      }
    }
    yield* this.shortestFirst();
  }

  #roots(generator: TabledGenerator, length: number): GoalTable[] {
    return this.#tables.goals.ofStart().map((goal) => generator.table(this.#start, goal, length));
  }

  /** The sentence, if it is new and parses. */
  *#offer(tokenised: string): Generator<string> {
    const sentence = this.#grammar.splitsMorphs ? attachAffixes(tokenised) : tokenised;
    if (this.#seen.has(sentence)) return;
    this.#seen.add(sentence);
    const tokens = (sentence.match(/\S+/g) ?? []).map((text) => ({ text, key: this.#keyOf(text) }));
    const { count, limit } = this.#parser.parse(tokens);
    if (limit) throw new LimitError(limit.name, `with "${sentence}", ${limit.message}`);
    if (count === 0n) return;
    yield sentence;
    this.#restartClock();
  }

  #restartClock(): void {
    const { rules, compiled } = this.#tables;
    rules.deadline = new Deadline(this.#timeout, compiled.store);
  }
}
