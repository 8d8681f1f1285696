// Running out of memory ends the process with no word of the cause, so work that may fill it looks ahead.
import { readFileSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import { resourceLimits } from "node:worker_threads";
import { LimitError } from "@patr/text";

const MB = 2 ** 20;
/** The share of the memory that reading may fill. The rest is for compiling, for parsing and for the collector. */
const SHARE = 0.6;
/** Measuring takes some microseconds, so it is done once in this many calls. */
const STRIDE = 256;

/**
 * A function for a reader to call at each statement of the file `name`. It throws a `LimitError` once the heap is
 * nearly full, or the process is near a cap that `ulimit -d` has set.
 */
export function memoryGuard(name: string): () => void {
  let calls = 0;
  return () => {
    if (++calls % STRIDE === 0) requireMemory(name);
  };
}

/** Throws a `LimitError` about the file `name` unless there is room for so many more bytes. */
export function requireMemory(name: string, bytes = 0): void {
  limits ??= { heap: heapLimit(), data: dataLimit() };
  const { heap, data } = limits;
  const used = getHeapStatistics().used_heap_size + bytes;
  const tooLarge = (cause: string) => new LimitError("memory", `${name}: this is too large for ${cause}`);
  if (used > SHARE * heap) {
    const megabytes = Math.round(heap / MB);
    throw tooLarge(`Node's heap of ${megabytes} MB (NODE_OPTIONS=--max-old-space-size=${4 * megabytes} raises it)`);
  }
  if (used > SHARE * SHARE * data) throw tooLarge(`the ${Math.round(data / MB)} MB of memory that ulimit -d allows`);
}

/** In bytes. Neither changes while the process runs. */
let limits: { readonly heap: number; readonly data: number } | undefined;

/** V8 reports one limit for the old and the young generation together, but only the old one holds what is kept. */
function heapLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const megabytes = Number(given ?? resourceLimits.maxOldGenerationSizeMb ?? 0);
  return Math.min(megabytes * MB || Number.POSITIVE_INFINITY, getHeapStatistics().heap_size_limit);
}

/** Only Linux enforces this cap, and says what it is. */
function dataLimit(): number {
  try {
    return Number(/^Max data size\s+(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? "Infinity");
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}
