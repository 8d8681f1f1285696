// Quoted feature values, which are Python's string literals. Terminals are not: they have no escapes.
import { normalise } from "@patr/text";
import type { Scanner } from "./scanner.ts";

const OPENING = /[uU]?[rR]?(?:'''|"""|'|")/y;
const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/gs;
const LAST_CODE_POINT = 0x10ffff;
const SHORT_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\\": "\\", "'": "'", '"': '"' }),
);

export function readString(scanner: Scanner): string | undefined {
  const { text, at: start } = scanner;
  const opening = scanner.take(OPENING);
  if (!opening) return undefined;
  const quote = opening.replace(/^\w+/, "");
  const from = scanner.at;
  let to = from;
  for (; !text.startsWith(quote, to); to++) {
    if (to >= text.length || text[to] === "\n") scanner.fail(`this string has no closing ${quote}`, start, to);
    if (text[to] === "\\") to++;
  }
  scanner.at = to + quote.length;
  const body = scanner.quoted(from, to);
  if (/r/i.test(opening)) return normalise(body);
  return normalise(
    body.replace(ESCAPE, (written) => meaningOf(written) ?? scanner.fail(complaintAbout(written), start)),
  );
}

function meaningOf(written: string): string | undefined {
  const letter = written[1];
  if (letter >= "0" && letter <= "7") return String.fromCodePoint(Number.parseInt(written.slice(1), 8));
  if (!"xuUN".includes(letter)) return SHORT_ESCAPES.get(letter) ?? written;
  const code = Number.parseInt(written.slice(2), 16);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined;
}

function complaintAbout(written: string): string {
  return written === "\\N"
    ? "characters cannot be given by name: write the character itself, or \\u and its code"
    : `${written} is not the code of a character: for a backslash, write \\\\`;
}
