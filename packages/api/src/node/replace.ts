import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { decode, PatrError } from "@patr/text";
import { fileError, readBytes } from "./files.ts";

/**
 * Gives a file a new text in one step, so that it is at all times either the old or the new. It keeps its permissions,
 * its line ends, its byte order mark and, if that is UTF-16, its encoding. `old` is what it must still hold.
 */
export function replaceText(path: string, old: Uint8Array, text: string): void {
  if (Buffer.compare(readBytes(path), old) !== 0)
    throw new PatrError(`${path}: it changed meanwhile, and is left as it is`);
  let draft: string | undefined;
  try {
    const target = realpathSync(path);
    accessSync(target, constants.W_OK);
    const name = join(dirname(target), `.${basename(target)}.${process.pid}.new`);
    const file = openSync(name, "wx");
    draft = name;
    try {
      fchmodSync(file, statSync(target).mode);
      writeFileSync(file, savedLike(old, text));
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, target);
  } catch (error) {
    if (draft !== undefined) rmSync(draft, { force: true });
    throw fileError(path, error);
  }
}

function savedLike(old: Uint8Array, text: string): Buffer {
  const lines = text.replaceAll("\n", /\r\n?|\n/.exec(decode(old))?.[0] ?? "\n");
  const mark = Buffer.from(old.subarray(0, 3)).toString("hex");
  if (mark.startsWith("fffe")) return Buffer.from(`\uFEFF${lines}`, "utf16le");
  if (mark.startsWith("feff")) return Buffer.from(`\uFEFF${lines}`, "utf16le").swap16();
  return Buffer.from(mark === "efbbbf" ? `\uFEFF${lines}` : lines);
}
