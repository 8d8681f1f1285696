// Clauses, atoms, tables and the results of findall/3 lie on JavaScript's heap, and filling that ends the process.
// The engine therefore estimates what it takes, and now and then measures what is left. Unlike a `MemoryGuard`, which
// watches one piece of work, it lasts as long as the engine, counts what is freed, and raises an error that Prolog can catch.
import { capText, dataSegment, generations, heapText, LimitError, MB } from "@patr/text";
import { resourceError } from "../heap/errors.ts";

/** The argument of the `resource_error/1` that says that the process, and not the engine, is out of memory. */
export const HOST_MEMORY = "host_memory";

/** A cell in a plain array, such as a record. */
export const BYTES_PER_ELEMENT = 8;
/** An entry in a `Map` or a `Set`, or a small object. */
export const BYTES_PER_ENTRY = 50;
/** A loop that builds a long array looks ahead once in this many turns. */
export const STRIDE = 1 << 14;

/** The calls of `growing` between two that count. It is prime, so that loops which take turns all get counted. */
const TURNS = 8191;
const MAX_STRING = 2 ** 29;

/** The bytes that may be taken between two measurements: this many, or this share of what is free if that is more. */
const STEP = MB / 2;
const STEP_SHARE = 1 / 256;
/**
 * The share of the heap that an engine which keeps much may fill, and the share that any may. V8 gives up somewhat before
 * the heap is full. It also lets garbage fill half of what is free, so the first figure alone would refuse too much.
 */
const HEAP_SHARE = 0.7;
const MAX_HEAP_SHARE = 0.85;
/** What must stay free under `ulimit -d`, at the least, for the young generation and V8's compiler. */
export const DATA_MARGIN = 32 * MB;
/** After an error, a little may still be taken, a few times over, so that the error can be built and handled. */
const GRACE = STEP / 16;
const MAX_GRACES = 32;

export class MemoryWatch {
  /** What was found too small when there was last no room, in words for a user. */
  shortage: string | undefined;
  /** An estimate of the bytes that the engine keeps. */
  #held = 0;
  /** The bytes that were free at the last measurement. */
  #free = 0;
  #untilMeasured = STEP;
  #graces = MAX_GRACES;
  #turns = 0;

  /** For bytes that are about to be taken and kept until `release`. If it throws, they are not counted. */
  hold(bytes: number): void {
    this.use(bytes);
    this.#held += bytes;
  }

  /** The same for bytes that cannot be refused. */
  note(bytes: number): void {
    this.#held += bytes;
  }

  release(bytes: number): void {
    this.#held -= bytes;
  }

  /** For bytes that are about to be taken for a while. Throws a resource error if there is no room for them. */
  use(bytes: number): void {
    this.#untilMeasured -= bytes;
    if (this.#untilMeasured < 0) this.#require(bytes);
  }

  /** For each turn of a loop whose arrays or maps have grown to `bytes`. They are copied as they grow, which takes more. */
  growing(bytes: number): void {
    if (bytes < GRACE || ++this.#turns < TURNS) return;
    this.#turns = 0;
    this.use(2 * bytes);
  }

  /** For a string that is about to be built and then copied. JavaScript itself refuses one that is too long. */
  useText(length: number, bytesPerCharacter = 4): void {
    if (length < MAX_STRING) this.use(bytesPerCharacter * length);
  }

  hasRoomFor(bytes: number): boolean {
    const shortage = bytes < STEP ? undefined : this.#shortageOf(bytes);
    this.shortage = shortage ?? this.shortage;
    return shortage === undefined;
  }

  /** The error for a file that there has just been found to be no room for. */
  tooLarge(name: string): LimitError {
    return new LimitError("memory", `${name}: this is too large for ${this.shortage}`);
  }

  #require(bytes: number): void {
    const shortage = this.#shortageOf(bytes + STEP);
    if (shortage === undefined) {
      this.#untilMeasured = Math.max(STEP, Math.floor(STEP_SHARE * (this.#free - bytes)));
      this.#graces = MAX_GRACES;
      return;
    }
    this.#untilMeasured = this.#graces-- > 0 ? GRACE : 0;
    this.shortage = shortage;
    throw resourceError(HOST_MEMORY);
  }

  /** An engine that takes little beside what is free is never refused: the memory is its host's, or is garbage. */
  #shortageOf(bytes: number): string | undefined {
    const heap = generations();
    if (!heap) return undefined;
    const held = Math.min(this.#held, heap.old + heap.young);
    const own = held + bytes;
    // Of the young generation, only what the engine keeps will last.
    const used = heap.old + Math.min(heap.young, held);
    const share = own > (HEAP_SHARE * heap.limit) / 2 ? HEAP_SHARE : MAX_HEAP_SHARE;
    if (used + bytes > share * heap.limit && own > (heap.limit - used) / 4) return heapText(heap.limit);
    const data = dataSegment();
    this.#free = Math.min(heap.limit - used, data ? data.cap - data.used : heap.limit);
    if (!data) return undefined;
    // An array or a map that grows is copied, and garbage counts until it is collected.
    const isShort = data.cap - data.used < Math.min(DATA_MARGIN, 16 * own) + held / 2 + 2 * bytes;
    return isShort ? capText(data.cap) : undefined;
  }
}
