// Changing some stretches of a file, and keeping every other byte of it.
import { PatrError } from "../errors.ts";
import { decodeFile } from "./decode.ts";
import { Encoder } from "./encode.ts";
import type { TextFile } from "./file.ts";

const QUESTION_MARK = 0x3f;
/** The new text is joined this many pieces at a time, since each piece takes more memory than its characters. */
const BATCH = 4096;

/** A file with some replacements, which are made in the order of the text. */
export class Revision {
  readonly #file: TextFile;
  readonly #encoder: Encoder;
  readonly #substitute: (character: string) => string;
  readonly #bytes: ByteRevision | undefined;
  #text = "";
  #pieces: string[] = [];
  /** How far the file has been gone through: in its source, and in its text as it was saved, with its own line ends. */
  #inSource = 0;
  #inSaved: number;
  #copied = 0;

  /** `substitute` gives ASCII text for a character that the file's encoding lacks. */
  constructor(file: TextFile, substitute: (character: string) => string) {
    this.#file = file;
    this.#encoder = new Encoder(file.encoding);
    this.#substitute = substitute;
    this.#bytes = file.bytes && new ByteRevision(file.bytes, file);
    this.#inSaved = file.text.startsWith("\uFEFF") ? 1 : 0;
  }

  get isChanged(): boolean {
    return this.#text !== "" || this.#pieces.length > 0;
  }

  /** The offsets are those of the file's source. Any line end in the replacement is written as it stands. */
  replace(start: number, end: number, replacement: string): void {
    const [from, to] = [this.#savedOffset(start), this.#savedOffset(end)];
    const writable = this.#encoder.writable(replacement, this.#substitute);
    this.#bytes?.replace(from, to, this.#encoder.encode(writable, this.#substitute));
    if (this.#pieces.push(this.#file.text.slice(this.#copied, from), writable) >= BATCH)
      this.#text += this.#pieces.splice(0).join("");
    this.#copied = to;
  }

  /** The new text, with the file's byte order mark and line ends. */
  text(): string {
    return this.#text + this.#pieces.join("") + this.#file.text.slice(this.#copied);
  }

  /** The new bytes, which are UTF-8 if the file was given as text. Throws a `PatrError` if they would be misread. */
  bytes(): Uint8Array {
    if (!this.#bytes) return this.#encoder.encode(this.text(), this.#substitute);
    const { encoding, named, strays, source } = this.#file;
    const bytes = this.#bytes.finish();
    if (decodeFile(bytes, { encoding: strays.length > 0 ? named : encoding }).text === this.text()) return bytes;
    throw new PatrError(`${source.name}: the new text cannot be written in ${encoding}: save the file as UTF-8 first`);
  }

  #savedOffset(offset: number): number {
    const { text } = this.#file;
    for (; this.#inSource < offset; this.#inSource++) this.#inSaved += text.startsWith("\r\n", this.#inSaved) ? 2 : 1;
    return this.#inSaved;
  }
}

/** The same replacements in the bytes. It finds the byte at which a character starts by decoding up to it. */
class ByteRevision {
  readonly #old: Uint8Array;
  /** The old bytes, with a plain character for each stray one. */
  readonly #decodable: Uint8Array;
  readonly #decoder: TextDecoder;
  #decodedBytes = 0;
  #decodedUnits = 0;
  #copied = 0;
  #output = new Uint8Array();
  #length = 0;

  constructor(old: Uint8Array, { encoding, strays }: TextFile) {
    this.#old = old;
    this.#decodable = strays.length > 0 ? new Uint8Array(old) : old;
    for (const at of strays) this.#decodable[at] = QUESTION_MARK;
    this.#decoder = new TextDecoder(encoding, { ignoreBOM: true });
  }

  replace(from: number, to: number, bytes: Uint8Array): void {
    this.#append(this.#old.subarray(this.#copied, this.#byteOffset(from)));
    this.#append(bytes);
    this.#copied = this.#byteOffset(to);
  }

  finish(): Uint8Array {
    this.#append(this.#old.subarray(this.#copied));
    this.#copied = this.#old.length;
    return this.#output.subarray(0, this.#length);
  }

  /** A byte completes at most two UTF-16 units, so half as many bytes as there are units to go never pass the offset. */
  #byteOffset(offset: number): number {
    while (this.#decodedUnits < offset && this.#decodedBytes < this.#old.length) {
      const end = this.#decodedBytes + Math.max(1, (offset - this.#decodedUnits) >> 1);
      const bytes = this.#decodable.subarray(this.#decodedBytes, end);
      this.#decodedUnits += this.#decoder.decode(bytes, { stream: true }).length;
      this.#decodedBytes += bytes.length;
    }
    return this.#decodedBytes;
  }

  #append(bytes: Uint8Array): void {
    const length = this.#length + bytes.length;
    if (length > this.#output.length) {
      const larger = new Uint8Array(Math.ceil(1.25 * Math.max(length, this.#old.length)));
      larger.set(this.#output);
      this.#output = larger;
    }
    this.#output.set(bytes, this.#length);
    this.#length = length;
  }
}
