import { getHeapStatistics } from "node:v8";
import { PatrError } from "@patr/text";

const MB = 2 ** 20;
/** Lexicons of 500,000 entries took between 14 and 20 bytes of heap for each byte of file. */
const HEAP_PER_BYTE = 20;

/** Running out of heap ends the process with no word of the cause, so it is better foreseen. */
export function requireHeap(path: string, bytes: number): void {
  const { heap_size_limit: limit } = getHeapStatistics();
  if (bytes * HEAP_PER_BYTE <= limit) return;
  const [size, need, heap] = [bytes, bytes * HEAP_PER_BYTE, limit].map((count) => Math.ceil(count / MB));
  throw new PatrError(
    `${path}: ${size} MB of grammar and lexicon need about ${need} MB of heap, and Node has ${heap} MB ` +
      `(NODE_OPTIONS=--max-old-space-size=${need} raises it)`,
  );
}
