import { closeSync, openSync, readSync } from "node:fs";
import { PatrError } from "@patr/text";
import type { Grammar } from "../grammar.ts";
import { readGrammarLazily } from "../notations/lazy.ts";
import type { GrammarOptions } from "../notations/notation.ts";

/** How to load a grammar. */
export interface LoadOptions extends Omit<GrammarOptions, "name" | "lexicon"> {
  /** The paths of one or more PC-PATR lexicons. */
  readonly lexicon?: string | readonly string[];
}

/** Reads a grammar from its files. Rejects with a `PatrError` if one cannot be read, or has errors. */
export async function loadGrammar(path: string, options: LoadOptions = {}): Promise<Grammar> {
  const text = readBytes(path);
  const lexicon = [options.lexicon ?? []].flat().map((name) => ({ name, text: readBytes(name) }));
  await requireHeap(
    path,
    lexicon.reduce((sum, file) => sum + file.text.length, text.length),
  );
  return readGrammarLazily(text, { ...options, name: path, lexicon });
}

const MB = 2 ** 20;
/** Lexicons of 500,000 entries took between 14 and 20 bytes of heap for each byte of file. */
const HEAP_PER_BYTE = 20;

/** Running out of heap ends the process with no word of the cause, so it is better foreseen. */
async function requireHeap(path: string, bytes: number): Promise<void> {
  if (bytes < 2 * MB) return;
  const { heap_size_limit: limit } = (await import("node:v8")).getHeapStatistics();
  if (bytes * HEAP_PER_BYTE <= limit) return;
  const [size, need, heap] = [bytes, bytes * HEAP_PER_BYTE, limit].map((count) => Math.ceil(count / MB));
  throw new PatrError(
    `${path}: ${size} MB of grammar and lexicon need about ${need} MB of heap, and Node has ${heap} MB ` +
      `(NODE_OPTIONS=--max-old-space-size=${need} raises it)`,
  );
}

const MAX_FILE_BYTES = 128 * MB;
const BLOCK = 2 ** 16;

/** It reads in blocks and counts them, since the size of a pipe cannot be asked for. */
export function readBytes(path: string): Uint8Array {
  const blocks: Uint8Array[] = [];
  let [file, size] = [-1, 0];
  try {
    file = openSync(path, "r");
    for (let count = 1; count > 0 && size <= MAX_FILE_BYTES; size += count) {
      const block = Buffer.allocUnsafe(BLOCK);
      count = readSync(file, block);
      blocks.push(block.subarray(0, count));
    }
  } catch (error) {
    throw fileError(path, error);
  } finally {
    if (file >= 0) closeSync(file);
  }
  if (size > MAX_FILE_BYTES) throw new PatrError(`${path}: this file is over the limit of ${MAX_FILE_BYTES / MB} MB`);
  return Buffer.concat(blocks);
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "there is no permission to use this file",
};

/** An error of the file system, in words for a user. */
export function fileError(path: string, error: unknown): PatrError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new PatrError(`${path}: ${CAUSES[code] ?? message}`, { cause: error });
}
