// Parsing a workload with one set of options, in a fresh process.
import { modelOf } from "@patr/api";
import { loadGrammar } from "@patr/api/node";
import { type ChartOptions, ChartParser, type Statistics } from "@patr/chart";
import { SharingUnifier } from "@patr/dag";
import type { Lab } from "./lab.ts";
import { MEMORIES } from "./memories.ts";
import { type Figure, type Spread, spreadOf } from "./report.ts";
import { type Workload, wordsOf } from "./workloads.ts";

export interface Trial {
  readonly workload: Workload;
  readonly options: ChartOptions;
  /** One of `MEMORIES`, for the sharing unifier to use. */
  readonly memory?: string;
  /** Whether to build each sentence's first tree, with its root's features. */
  readonly firstTree?: boolean;
  /** Whether the structures of the words are built before the clock starts. */
  readonly wordsApart?: boolean;
  /** Warm passes go on for this many milliseconds, and the first half of them only warm the code. */
  readonly warmFor?: number;
}

interface Readings {
  readonly counts: readonly string[];
  readonly statistics: Statistics;
  /** Milliseconds for all the sentences: in the first pass, and in a later one. */
  readonly cold: number;
  readonly warm: number;
  /** Warm milliseconds for each sentence. */
  readonly each: readonly number[];
  /** The megabytes that the parser and its last result hold on to, room not yet used included. */
  readonly held: number;
}

export interface Result extends Omit<Readings, "cold" | "warm"> {
  readonly cold: Spread;
  readonly warm: Spread;
  /** The peak of the whole process. */
  readonly megabytes: number | undefined;
}

/** A limit would cut the work of one contender short, so they are set where none should reach them. */
const ROOMY: ChartOptions = { timeout: 600, maxEdges: 20_000_000 };
/** The optimising compiler takes about a second to get through the parser. */
const WARM_FOR = 2000;
/** So many passes are enough, however short each is. */
const MAX_PASSES = 1000;

export async function probe(trial: Trial): Promise<Readings> {
  const { workload, options, memory, firstTree, wordsApart, warmFor = WARM_FOR } = trial;
  const grammar = modelOf(await loadGrammar(workload.grammar, { lexicon: workload.lexicons }), "this benchmark");
  const sentences = workload.sentences.map((sentence) => wordsOf(sentence).map((text) => ({ text })));
  const arrays = memory === undefined ? undefined : MEMORIES.get(memory);
  const unifier: ChartOptions["unifier"] = arrays
    ? (store, numbering) => new SharingUnifier(store, numbering, arrays)
    : options.unifier;

  /** Each pass has a new parser, so that no cache lasts from one to the next. */
  const pass = () => {
    const parser = new ChartParser(grammar, { ...ROOMY, ...options, unifier });
    if (wordsApart) for (const text of new Set(workload.sentences.flatMap(wordsOf))) parser.parse([{ text }]);
    const times: number[] = [];
    let last: unknown;
    const counts = sentences.map((tokens) => {
      const start = performance.now();
      const result = parser.parse(tokens);
      last = [result, firstTree && result.count > 0n && result.tree(0n).built];
      times.push(performance.now() - start);
      return result.limit?.message ?? `${result.count}`;
    });
    return { parser, last, counts, times, total: times.reduce((sum, time) => sum + time) };
  };

  const before = memoryInUse();
  const first = [pass()];
  const held = memoryInUse() - before;
  const {
    counts,
    total: cold,
    parser: { statistics },
  } = first.pop() as ReturnType<typeof pass>;
  const passes: { times: number[]; total: number }[] = [];
  for (
    const end = performance.now() + warmFor;
    passes.length === 0 || (performance.now() < end && passes.length < MAX_PASSES);
  ) {
    const { times, total } = pass();
    passes.push({ times, total });
  }
  const warm = passes.slice(passes.length >> 1);
  // Means, since the median of short passes would leave out the few that collect the garbage of all.
  const each = sentences.map((_, i) => warm.reduce((sum, { times }) => sum + times[i], 0) / warm.length);
  return { counts, statistics, cold, warm: each.reduce((sum, time) => sum + time), each, held };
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
    ...lab.probe(`${trial.workload.name} ${trial.memory ?? JSON.stringify(trial.options)}`, "unifiers", trial),
    question: trial.workload,
    answers: (output: string) => JSON.parse(output).counts,
  }));
  return (await lab.race(contenders)).map(({ outputs, megabytes }) => {
    const runs: Readings[] = outputs.map((output) => JSON.parse(output));
    const across = (read: (run: Readings) => number) => spreadOf(runs.map(read));
    return {
      ...runs[0],
      cold: across(({ cold }) => cold),
      warm: across(({ warm }) => warm),
      each: runs[0].each.map((_, i) => across(({ each }) => each[i]).median),
      held: across(({ held }) => held).median,
      megabytes,
    };
  });
}

export function timesOf({ cold, warm }: Result): Record<string, Figure> {
  return { "cold ms": cold, "warm ms": warm };
}

export function countersOf({ statistics, megabytes }: Result): Record<string, Figure> {
  const { unifications, filtered, failures, cellsCopied, updateRecords, edges } = statistics;
  return {
    tried: unifications,
    filtered,
    failed: failures,
    "cells copied": cellsCopied,
    records: updateRecords,
    edges,
    "peak MB": megabytes,
  };
}
