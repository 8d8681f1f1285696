import { isAscii } from "node:buffer";
import { closeSync, existsSync, openSync, readSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { MemoryGuard, PatrError } from "@patr/text";

/** The bytes of a file that is to be decoded whole. Throws a `LimitError` if the heap has no room for its text. */
export function readText(path: string): Uint8Array {
  const bytes = readBytes(path);
  if (bytes.length < MB) return bytes;
  // A string takes a byte for each character if all are ASCII, and otherwise two. Other line ends than LF make a copy.
  const size = (isAscii(bytes) ? 1 : 2) * bytes.length;
  MemoryGuard.forFile(path).require(bytes.includes(CR) ? 2 * size : size);
  return bytes;
}

/** What a Prolog program may read. */
export const READABLE_FILES = {
  read: (path: string) => (existsSync(path) ? readBytes(path) : undefined),
  resolve: (path: string) => (existsSync(path) ? realpathSync.native(path) : resolve(path)),
};

const MB = 2 ** 20;
const MAX_FILE_BYTES = 128 * MB;
const BLOCK = 2 ** 16;
const CR = 0x0d;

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

/** A file that is to be written need not exist, so what is missing is its folder. */
export function writingError(path: string, error: unknown): PatrError {
  const { code } = error as NodeJS.ErrnoException;
  if (code !== "ENOENT" && code !== "ENOTDIR") return fileError(path, error);
  return new PatrError(`${path}: there is no such folder to write it in`, { cause: error });
}

/** An error of the file system, in words for a user. */
export function fileError(path: string, error: unknown): PatrError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new PatrError(`${path}: ${CAUSES[code] ?? message}`, { cause: error });
}
