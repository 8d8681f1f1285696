// How large an engine is. Its arrays never grow, so it reserves all of them at the start.
import { MAX_SYMBOLS } from "@patr/cells";
import { dataSegment, MB, PatrError } from "@patr/text";
import { REGISTER_COUNT } from "../heap/registers.ts";
import { DATA_MARGIN } from "./watch.ts";

const BYTES_PER_CELL = 4;
const MIN_MEMORY = MB;
/** A pointer has room for the addresses of this much, and of the spare cells beyond it. */
const MAX_MEMORY = 1000 * MB;
export const DEFAULT_MEMORY = 256 * MB;
/** The share of a cap on memory that an engine of the default size may reserve. */
export const SHARE_OF_CAP = 1 / 2;
/** The most that it takes of what a cap leaves free, unless the user asks for more. */
const SHARE_OF_FREE = 0.6;
const SPARE = 256 * MB;

/** The process may not reserve all that an engine of this size needs. */
export class NoRoomError extends PatrError {
  constructor(capacity: number, options?: ErrorOptions) {
    const megabytes = Math.round((capacity * BYTES_PER_CELL) / MB);
    super(`there is no room for a Prolog engine of ${megabytes} MB`, options);
  }
}

/** The code space, the heap and the trail take `memory` each, and the choice points and assignments a quarter each. */
const reservationFor = (memory: number): number => 3.5 * memory + BYTES_PER_CELL * (5 * REGISTER_COUNT + MAX_SYMBOLS);

/** The number of cells for a memory limit. Throws a `NoRoomError` if they would leave JavaScript next to nothing. */
export function capacityFor(memory: number): number {
  const bytes = Math.min(Math.max(memory, MIN_MEMORY), MAX_MEMORY);
  const capacity = Math.floor(bytes / BYTES_PER_CELL);
  const data = dataSegment();
  if (data && data.used + reservationFor(bytes) + DATA_MARGIN > data.cap) throw new NoRoomError(capacity);
  return capacity;
}

/**
 * Makes an engine whose size the user has not chosen. The `usual` size is halved until it reserves no more than `share`
 * of a cap that `ulimit -d` has set and leaves enough of it free, and again for as long as reserving it fails.
 */
export function withFittingMemory<T>(usual: number, share: number, make: (memory: number) => T): T {
  const data = dataSegment();
  const room = data ? Math.min(share * data.cap, SHARE_OF_FREE * (data.cap - data.used)) : Number.POSITIVE_INFINITY;
  // An engine that is to have the process to itself keeps its usual size if that leaves JavaScript enough.
  const fits = data && share >= SHARE_OF_CAP && reservationFor(usual) + SPARE <= data.cap - data.used;
  let memory = usual;
  while (!fits && memory > MIN_MEMORY && reservationFor(memory) > room) memory /= 2;
  for (; ; memory /= 2) {
    try {
      return make(memory);
    } catch (error) {
      if (!(error instanceof NoRoomError) || memory <= MIN_MEMORY) throw error;
    }
  }
}
