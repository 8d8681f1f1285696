// The sentences of a grammar. Each is parsed before it is given out, since the generator leaves some features aside.
import { ChartParser } from "@patr/chart";
import { ANY, type Grammar, wordKey } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { Deadline } from "../deadline.ts";
import { Random } from "../random.ts";
import { Grower, type Table } from "./grower.ts";
import { sample, stringsOf } from "./harvest.ts";
import { has } from "./lengths.ts";
import { Stock } from "./stock.ts";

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
const FIRST_HARVEST = 32;
/** After so many known sentences in a row, those that are left are listed. */
const MAX_REPEATS = 500;
/** Between sentences, all that has been compiled is dropped if it takes more than this many cells. */
const MAX_CACHE = 1 << 24;

/** No sentence comes twice. Throws a `LimitError` if the next is not found in time. */
export function generate(grammar: Grammar, options: GenerateOptions = {}, keyOf = wordKey): Generator<string> {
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
  #stock: Stock;
  readonly #seen = new Set<string>();

  constructor(grammar: Grammar, options: GenerateOptions, keyOf: (word: string) => string) {
    const { seed, minWords = 1, maxWords, timeout = GENERATE_TIMEOUT } = options;
    const { category } = grammar.start;
    this.#grammar = grammar;
    this.#parser = new ChartParser(grammar, { timeout });
    this.#keyOf = keyOf;
    this.#timeout = timeout;
    this.#longest = maxWords ?? Math.max(USUAL_MAX_WORDS, minWords + RANDOM_SPREAD);
    this.#stock = new Stock(grammar, this.#longest, timeout);
    this.#start = category === undefined ? ANY : this.#stock.compiled.tables.backbone.categoryOf(category);
    const possible = this.#stock.lengths.of(this.#start);
    const lengths = [...Array(this.#longest + 1).keys()].filter(
      (length) => length >= minWords && has(possible, length),
    );
    this.#lengths =
      seed === undefined || maxWords !== undefined
        ? lengths
        : lengths.filter((length) => length <= lengths[0] + RANDOM_SPREAD);
  }

  *shortestFirst(): Generator<string> {
    const grower = new Grower(this.#stock);
    this.#restartClock();
    for (const length of this.#lengths) {
      const roots = this.#roots(grower, length);
      let most = FIRST_HARVEST;
      for (let steps = STEPS, isOver = false; !isOver; steps *= 2) {
        for (let step = 0; step < steps && !grower.isDone; step++) grower.step();
        for (let isCut = true; isCut; ) {
          const ways = roots.flatMap(({ answers }) => [...answers.values()].map((growth) => [growth]));
          const strings = stringsOf({ ways }, most, this.#stock.stages.deadline);
          for (const sentence of strings) yield* this.#offer(sentence);
          isCut = strings.size === most;
          if (isCut) most *= 2;
        }
        isOver = grower.isDone;
      }
    }
  }

  *atRandom(random: Random): Generator<string> {
    this.#restartClock();
    for (let repeats = 0, failures = 0; repeats < MAX_REPEATS && this.#lengths.length > 0; ) {
      const length = random.pick(this.#lengths) as number;
      const grower = new Grower(this.#stock, random);
      const roots = this.#roots(grower, length);
      const found = () => roots.find(({ answers }) => answers.size > 0);
      // Every other try gets the same few steps, every fourth twice as many, and so on.
      const steps = STEPS * (++failures & -failures) * Math.ceil(length / RANDOM_SPREAD);
      for (let step = 0; step < steps && !grower.isDone && !found(); step++) grower.step();
      const [growth] = found()?.answers.values() ?? [];
      if (!growth) {
        if (grower.isDone) this.#lengths = this.#lengths.filter((other) => other !== length);
        continue;
      }
      repeats++;
      failures = 0;
      for (const sentence of this.#offer(sample(growth, random))) {
        yield sentence;
        repeats = 0;
        if (this.#stock.compiled.store.size > MAX_CACHE)
          this.#stock = new Stock(this.#grammar, this.#longest, this.#timeout);
        this.#restartClock();
      }
    }
    yield* this.shortestFirst();
  }

  #roots(grower: Grower, length: number): Table[] {
    return this.#stock.startGoals().map((goal) => grower.table(this.#start, goal, length));
  }

  /** The sentence, if it is new and parses. */
  *#offer(sentence: string): Generator<string> {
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
    const { stages, compiled } = this.#stock;
    stages.deadline = new Deadline(this.#timeout, compiled.store);
  }
}
