import { decode, PatrError } from "@patr/text";
import { readBytes } from "./files.ts";
import { writeWhole } from "./output.ts";

/**
 * Gives a file a new text in one step, so that it is at all times either the old or the new. It keeps its permissions,
 * its line ends, its byte order mark and, if that is UTF-16, its encoding. `old` is what it must still hold.
 */
export function replaceText(path: string, old: Uint8Array, text: string): void {
  if (Buffer.compare(readBytes(path), old) !== 0)
    throw new PatrError(`${path}: it changed meanwhile, and is left as it is`);
  writeWhole(path, (write) => write(savedLike(old, text)));
}

function savedLike(old: Uint8Array, text: string): Buffer {
  const lines = text.replaceAll("\n", /\r\n?|\n/.exec(decode(old))?.[0] ?? "\n");
  const mark = Buffer.from(old.subarray(0, 3)).toString("hex");
  if (mark.startsWith("fffe")) return Buffer.from(`\uFEFF${lines}`, "utf16le");
  if (mark.startsWith("feff")) return Buffer.from(`\uFEFF${lines}`, "utf16le").swap16();
  return Buffer.from(mark === "efbbbf" ? `\uFEFF${lines}` : lines);
}
