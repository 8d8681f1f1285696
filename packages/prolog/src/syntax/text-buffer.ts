import { resourceError } from "../heap/errors.ts";
import { type MemoryWatch, STRIDE } from "../memory/watch.ts";

const MAX_LENGTH = 2 ** 27;
const PARTS_PER_CHUNK = 4096;

/** Text that is built from many small parts. Joining them in chunks keeps its memory in proportion to its length. */
export class TextBuffer {
  readonly #chunks: string[] = [];
  #parts: string[] = [];
  #length = 0;
  readonly #memory: MemoryWatch;

  constructor(memory: MemoryWatch) {
    this.#memory = memory;
  }

  add(text: string): void {
    this.#length += text.length;
    if (this.#length > MAX_LENGTH) throw resourceError("memory");
    if (text.length > STRIDE) this.#memory.useText(this.#length);
    if (this.#parts.push(text) < PARTS_PER_CHUNK) return;
    this.#memory.useText(this.#length);
    this.#chunks.push(this.#parts.join(""));
    this.#parts = [];
  }

  toString(): string {
    return this.#chunks.join("") + this.#parts.join("");
  }
}
