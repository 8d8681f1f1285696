// Parsing a workload with one set of options, in a process of its own that takes turns with its rivals.
import { modelOf } from "@patr/api";
import { loadGrammar } from "@patr/api/node";
import { type ChartOptions, ChartParser, type Statistics } from "@patr/chart";
import { SharingUnifier } from "@patr/dag";
import type { Grammar, Token } from "@patr/grammar";
import { PatrError } from "@patr/text";
import type { Lab } from "./lab.ts";
import { MEMORIES } from "./memories.ts";
import { cpuMilliseconds } from "./process.ts";
import type { Row } from "./report.ts";
import { mean, type Spread, spreadOf, sum } from "./statistics.ts";
import { tokensOf, type Workload } from "./workloads.ts";

export interface Trial {
  readonly workload: Workload;
  readonly options: ChartOptions;
  /** One of `MEMORIES`, for the sharing unifier to use. */
  readonly memory?: string;
  /** Whether to build each sentence's first tree, with its root's features. */
  readonly firstTree?: boolean;
  /** Whether the structures of the words are built before the clock starts. */
  readonly wordsApart?: boolean;
  /** The CPU milliseconds for which the code is warmed, the cold pass and the compiler's threads included. */
  readonly warmFor?: number;
}

interface Readings {
  readonly counts: readonly string[];
  readonly statistics: Statistics;
  /** Milliseconds for all the sentences in the first pass. */
  readonly cold: number;
  /** Warm milliseconds for each sentence. */
  readonly each: readonly number[];
  /** Warm CPU milliseconds for all of them, on all threads. A busy machine disturbs this less than the wall clock. */
  readonly cpu: number;
  /** The megabytes that the parser and its last result hold on to, room not yet used included. */
  readonly held: number;
}

export interface Result extends Omit<Readings, "cold" | "cpu"> {
  readonly cold: Spread;
  readonly warm: Spread;
  readonly cpu: Spread;
  /** The peak of the whole process. */
  readonly megabytes: number | undefined;
}

/** A limit would cut the work of one contender short, so they are set where none should reach them. */
const ROOMY: ChartOptions = { timeout: 600, maxEdges: 20_000_000 };
/** On a large grammar, the time of a pass stops falling after about this many CPU milliseconds. */
const WARM_FOR = 2500;
/** The turns of a process last for this share of its warming, and for at least one pass. */
const TIMED_SHARE = 0.4;
/** A turn ends with the first sentence that passes this many milliseconds. */
const TURN = 20;

/** Parses the sentences over and over. Each pass has a new parser, so that no cache lasts from one to the next. */
class Passes {
  /** The index of the next sentence. */
  next = 0;
  parser: ChartParser | undefined;
  /** The latest result and its tree, which are kept so that the memory they take is counted. */
  latest: unknown;
  readonly sentences: readonly Token[][];
  readonly #grammar: Grammar;
  readonly #trial: Trial;
  readonly #options: ChartOptions;
  readonly #wordsApart: readonly string[];

  constructor(grammar: Grammar, trial: Trial) {
    const { workload, options, memory, wordsApart } = trial;
    const arrays = memory === undefined ? undefined : MEMORIES.get(memory);
    const unifier: ChartOptions["unifier"] = arrays
      ? (store, numbering) => new SharingUnifier(store, numbering, arrays)
      : options.unifier;
    this.sentences = tokensOf(workload, grammar);
    this.#grammar = grammar;
    this.#trial = trial;
    this.#options = { ...ROOMY, ...options, unifier };
    this.#wordsApart = wordsApart ? [...new Set(this.sentences.flat().map(({ text }) => text))] : [];
  }

  parseNext(): { count: string; milliseconds: number; cpu: number } {
    this.latest = undefined;
    if (!this.parser || this.next === 0) {
      this.parser = new ChartParser(this.#grammar, this.#options);
      for (const text of this.#wordsApart) this.parser.parse([{ text }]);
    }
    const [cpuBefore, start] = [cpuMilliseconds(), performance.now()];
    const result = this.parser.parse(this.sentences[this.next]);
    if (result.limit)
      throw new PatrError(`a sentence reached a limit, so its time means nothing: ${result.limit.message}`);
    this.latest = [result, this.#trial.firstTree && result.count > 0n && result.tree(0n).built];
    const milliseconds = performance.now() - start;
    this.next = (this.next + 1) % this.sentences.length;
    return { count: `${result.count}`, milliseconds, cpu: cpuMilliseconds() - cpuBefore };
  }
}

/** The first turn loads the grammar, makes the cold pass and warms the code. The others are timed. */
export async function* turns(trial: Trial): AsyncGenerator<void, Readings> {
  const { workload, warmFor = WARM_FOR } = trial;
  const loaded = await loadGrammar(workload.grammar, { lexicon: workload.lexicons, rootGloss: workload.rootGloss });
  const passes = new Passes(modelOf(loaded, "this benchmark"), trial);

  const before = memoryInUse();
  const warmAt = cpuMilliseconds() + warmFor;
  const first = passes.sentences.map(() => passes.parseNext());
  const held = memoryInUse() - before;
  const { statistics } = passes.parser as ChartParser;
  const cold = sum(first.map(({ milliseconds }) => milliseconds));
  while (cpuMilliseconds() < warmAt) passes.parseNext();

  const times = passes.sentences.map((): number[] => []);
  const cpuTimes = passes.sentences.map((): number[] => []);
  for (let spent = 0; spent < TIMED_SHARE * warmFor || times[passes.next].length === 0; ) {
    yield;
    const start = performance.now();
    do {
      const sentence = passes.next;
      const { milliseconds, cpu } = passes.parseNext();
      times[sentence].push(milliseconds);
      cpuTimes[sentence].push(cpu);
    } while (performance.now() < start + TURN);
    spent += performance.now() - start;
  }
  // Means, since the median of short times would leave out the few that collect the garbage of all.
  const [each, cpu] = [times.map(mean), sum(cpuTimes.map(mean))];
  return { counts: first.map(({ count }) => count), statistics, cold, each, cpu, held };
}

function memoryInUse(): number {
  // Array buffers are freed only after the collection that finds them dead, so it takes a second to see them gone.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** Times the trials side by side. Those of one workload must all count the same parses. */
export async function compare(lab: Lab, trials: readonly Trial[]): Promise<Result[]> {
  const contenders = trials.map((trial) => ({
    ...lab.probe(`${trial.workload.name} ${trial.memory ?? JSON.stringify(trial.options)}`, "unifiers", trial, "turns"),
    question: trial.workload,
    answers: (output: string) => JSON.parse(output).counts,
  }));
  return (await lab.raceInTurns(contenders)).map(({ outputs, megabytes }) => {
    const runs: Readings[] = outputs.map((output) => JSON.parse(output));
    const across = (read: (run: Readings) => number) => spreadOf(runs.map(read));
    return {
      ...runs[0],
      cold: across(({ cold }) => cold),
      warm: across(({ each }) => sum(each)),
      cpu: across(({ cpu }) => cpu),
      each: runs[0].each.map((_, i) => across(({ each }) => each[i]).median),
      held: across(({ held }) => held).median,
      megabytes,
    };
  });
}

export function timesOf({ cold, warm }: Result): Row {
  return { "cold ms": cold, "warm ms": warm };
}

export function countersOf({ statistics }: Result): Row {
  const { unifications, filtered, failures, cellsCopied, updateRecords, edges } = statistics;
  return {
    tried: unifications,
    filtered,
    failed: failures,
    "cells copied": cellsCopied,
    records: updateRecords,
    edges,
  };
}

/** How much of Pereira's method a parse used. Only the sharing unifier has environments. */
export function environmentsOf({ statistics }: Result): Row {
  const { environmentMerges, updateLookups, updatesRestored } = statistics;
  return { merges: environmentMerges, lookups: updateLookups, restored: updatesRestored };
}
