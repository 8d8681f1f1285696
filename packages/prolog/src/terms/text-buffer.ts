import { resourceError } from "./errors.ts";

const MAX_LENGTH = 2 ** 27;
const PARTS_PER_CHUNK = 4096;

/** Text that is built from many small parts. Joining them in chunks keeps its memory in proportion to its length. */
export class TextBuffer {
  readonly #chunks: string[] = [];
  #parts: string[] = [];
  #length = 0;

  add(text: string): void {
    this.#length += text.length;
    if (this.#length > MAX_LENGTH) throw resourceError("memory");
    if (this.#parts.push(text) < PARTS_PER_CHUNK) return;
    this.#chunks.push(this.#parts.join(""));
    this.#parts = [];
  }

  toString(): string {
    return this.#chunks.join("") + this.#parts.join("");
  }
}
