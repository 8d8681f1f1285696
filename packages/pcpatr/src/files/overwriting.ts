// PC-PATR writes over any file that a command names, so one slip can destroy a grammar. These checks refuse such slips.
import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { PatrError } from "@patr/text";

const MAX_KEPT_BYTES = 2 ** 26;

/** What users keep in the files that PC-PATR reads, by extension. */
const KINDS: Record<string, string | undefined> = {
  ".grm": "a grammar",
  ".patr": "a grammar",
  ".lex": "a lexicon",
  ".sen": "a file of sentences",
  ".ana": "an ANA file",
  ".tak": "a take file",
};

/** A file that a session depends on. `role` completes "this is ...". */
export interface FileInUse {
  readonly path: string;
  readonly role: string;
}

export function refusalToOverwrite(path: string, cause: string): PatrError {
  return new PatrError(`${path}: ${cause}, so it is not overwritten: name another file`);
}

/**
 * Throws if the file at `path` is in use under any name, or if its extension says that it is one that users write.
 * `ownExtension` is that of the kind of file which the command is meant to write.
 */
export function requireReplaceable(path: string, inUse: readonly FileInUse[], ownExtension?: string): void {
  const used = inUse.find((file) => isSameFile(file.path, path));
  if (used) throw refusalToOverwrite(path, `this is ${used.role}`);
  const extension = extname(path).toLowerCase();
  const kind = extension === ownExtension ? undefined : KINDS[extension];
  if (!kind || !hasContent(path)) return;
  // Some users keep parses in files with this extension, and write them anew on each run. Parses have no field markers.
  if (extension === ".ana" && smallContent(path)?.includes("\\") === false) return;
  throw refusalToOverwrite(path, `by its name this is ${kind}`);
}

/** The bytes of a regular file, if it has some, can be read, and is not too large to keep in memory. */
export function smallContent(path: string): Buffer | undefined {
  const size = regularFile(path)?.size;
  try {
    return size && size <= MAX_KEPT_BYTES ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

export const hasContent = (path: string): boolean => Boolean(regularFile(path)?.size);

export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [regularFile(one), regularFile(other)];
  if (!first || !second) return false;
  // Some network drives give every file the number 0.
  return first.ino === 0n ? one === other : first.ino === second.ino && first.dev === second.dev;
}

/** The first word of the text `old` that `text` lacks, or has less often. */
export function lostWord(old: string, text: string): string | undefined {
  const counts = new Map<string, number>();
  for (const word of text.match(/\S+/g) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  for (const word of old.match(/\S+/g) ?? []) {
    const count = counts.get(word);
    if (!count) return word;
    counts.set(word, count - 1);
  }
  return undefined;
}

/** Writing to a device or a pipe destroys nothing. A path that cannot be examined is left for the writer to report. */
function regularFile(path: string) {
  try {
    const status = statSync(path, { bigint: true });
    return status.isFile() ? status : undefined;
  } catch {
    return undefined;
  }
}
