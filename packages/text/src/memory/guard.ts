// Running out of memory ends the process with no word of the cause, so work that may fill it looks ahead.
import { LimitError } from "../errors.ts";
import { dataSegment, generations, MB } from "./process.ts";

/** The share of the heap that may be filled. V8 gives up somewhat before it is full, and some steps are not guarded. */
const HEAP_SHARE = 0.8;
/** The same for a cap on the whole process, which must also hold V8's own reserves and the arrays that double. */
const CAP_SHARE = 0.75;
/** Measuring takes some microseconds, so it is done once in this many steps. */
const STRIDE = 1024;

/** Watches one piece of work, such as reading a file. Where nothing is known of the memory, it allows everything. */
export class MemoryGuard {
  readonly #subject: string;
  #countdown = STRIDE;
  /** The least that has been in use, of the heap and of the process's memory, since the work began. */
  #leastHeap = Number.POSITIVE_INFINITY;
  #leastData = Number.POSITIVE_INFINITY;

  /** `subject` starts the message, and "is too large for" follows it. */
  constructor(subject: string) {
    this.#subject = subject;
  }

  static forFile(name: string): MemoryGuard {
    return new MemoryGuard(`${name}: this`);
  }

  /** Counts some steps that may each keep a few objects. Throws a `LimitError` if memory is running out. */
  tick(steps = 1): void {
    this.#countdown -= steps;
    if (this.#countdown <= 0) this.require(0);
  }

  /** Throws a `LimitError` unless there is room for so many more bytes. */
  require(bytes: number): void {
    this.#countdown = STRIDE;
    const heap = generations();
    if (!heap) return;
    this.#leastHeap = Math.min(this.#leastHeap, heap.old);
    if (isShort(heap.old + heap.young / 2 + bytes, this.#leastHeap + heap.young / 2, heap.limit, HEAP_SHARE))
      throw this.#tooLarge(heapText(heap.limit));
    const data = dataSegment();
    if (!data) return;
    this.#leastData = Math.min(this.#leastData, data.used);
    if (isShort(data.used + bytes, this.#leastData, data.cap, CAP_SHARE)) throw this.#tooLarge(capText(data.cap));
  }

  #tooLarge(shortage: string): LimitError {
    return new LimitError("memory", `${this.#subject} is too large for ${shortage}`);
  }
}

/** Work that has taken little beside what is free is never refused: the memory in use is then the host program's. */
function isShort(used: number, before: number, limit: number, share: number): boolean {
  return used > share * limit && used - before > (limit - used) / 4;
}

/** The names of the two limits in a message. */
export function heapText(limit: number): string {
  const megabytes = Math.round(limit / MB);
  return `Node's heap of ${megabytes} MB (NODE_OPTIONS=--max-old-space-size=${4 * megabytes} raises it)`;
}

export const capText = (cap: number): string => `the ${Math.round(cap / MB)} MB of memory that ulimit -d allows`;
