// What Node says of the memory that is left. This code runs in browsers too, so it imports no module of Node's, and
// asks for them only where `process.getBuiltinModule` exists. Elsewhere nothing is known, and all memory seems free.

export const MB = 2 ** 20;
/** The share of a cap on memory that each worker thread may take for its chart or its Prolog engine. */
export const WORKER_SHARE = 1 / 16;

const node = globalThis.process?.getBuiltinModule === undefined ? undefined : globalThis.process;

export const isMainThread = (): boolean => node?.getBuiltinModule("node:worker_threads").isMainThread ?? true;

function readNumber(path: string, pattern: RegExp): number | undefined {
  try {
    const digits = pattern.exec(node?.getBuiltinModule("node:fs").readFileSync(path, "utf8") ?? "")?.[1];
    return digits === undefined ? undefined : Number(digits);
  } catch {
    return undefined;
  }
}

/** In bytes, and for all threads together. Memory that is reserved counts as used, even if it is never touched. */
export interface DataSegment {
  readonly cap: number;
  readonly used: number;
}

let cap: number | undefined;

/** Nothing unless `ulimit -d` has set a cap, which only Linux enforces. */
export function dataSegment(): DataSegment | undefined {
  cap ??= readNumber("/proc/self/limits", /^Max data size\s+(\d+)/m) ?? Number.POSITIVE_INFINITY;
  const kilobytes = Number.isFinite(cap) ? readNumber("/proc/self/status", /^VmData:\s+(\d+)/m) : undefined;
  return kilobytes === undefined ? undefined : { cap, used: 1024 * kilobytes };
}

/** This thread's JavaScript heap, in bytes. The limit is on the old generation, to which all that lasts must move. */
export interface Generations {
  readonly limit: number;
  readonly old: number;
  readonly young: number;
}

let limit: number | undefined;

export function generations(): Generations | undefined {
  const v8 = node?.getBuiltinModule("node:v8");
  if (!node || !v8) return undefined;
  try {
    limit ??= Math.min(givenLimit(node), v8.getHeapStatistics().heap_size_limit);
    const sizes = { limit, old: 0, young: 0 };
    for (const { space_name, space_used_size } of v8.getHeapSpaceStatistics()) {
      sizes[space_name.startsWith("new_") ? "young" : "old"] += space_used_size;
    }
    return sizes;
  } catch {
    // Other runtimes offer Node's modules without all of their functions.
    return undefined;
  }
}

/** V8 reports only one limit, for both generations together. */
function givenLimit({ env, execArgv, getBuiltinModule }: NodeJS.Process): number {
  const flags = [...[env.NODE_OPTIONS, ...execArgv].join(" ").matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)];
  const megabytes = flags.at(-1)?.[1] ?? getBuiltinModule("node:worker_threads").resourceLimits.maxOldGenerationSizeMb;
  return Number(megabytes) * MB || Number.POSITIVE_INFINITY;
}
