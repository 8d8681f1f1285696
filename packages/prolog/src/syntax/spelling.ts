// How constants are written.

import { findInvisible, replaceInvisible } from "@patr/text";
import { Float, type Numeric } from "../heap/boxes.ts";
import { ESCAPES, startsVariable } from "./tokens.ts";

const LETTERS = new Map([...ESCAPES].filter(([letter]) => "abfnrtv".includes(letter)).map(([a, b]) => [b, a]));

export function spellNumber(number: Numeric): string {
  if (!(number instanceof Float)) return `${number}`;
  const { value } = number;
  if (!Number.isFinite(value)) return value > 0 ? "1.0Inf" : "-1.0Inf";
  const size = Math.abs(value);
  const text =
    size >= 1e15 || (size < 1e-4 && size > 0) ? value.toExponential() : Object.is(value, -0) ? "-0" : `${value}`;
  return text.includes(".") ? text : text.replace(/(?=e|$)/, ".0");
}

const numericEscape = (char: string): string => `\\x${char.codePointAt(0)?.toString(16)}\\`;

export function quote(text: string, mark: string, isBinary = false): string {
  const escaped = text.replace(/[^ !#-&(-[\]-~]/g, (char) => {
    const code = char.charCodeAt(0);
    if (char === mark || char === "\\") return `\\${char}`;
    if (LETTERS.has(char)) return `\\${LETTERS.get(char)}`;
    return code < 0x20 || (code >= 0x7f && (isBinary || code < 0xa0)) ? numericEscape(char) : char;
  });
  return mark + replaceInvisible(escaped, numericEscape) + mark;
}

const BARE = /^(?:[a-z]\w*|(?!\/\*|\.$)[-+*/\\^<>=~:.?@#&$]+|\[\]|\{\}|!|;)$/;

/** An atom as it reads back. */
export function spellAtom(name: string): string {
  const isBare =
    BARE.test(name) || (/[^ -~]/.test(name) && /^\p{L}[\p{L}\p{M}\p{N}_]*$/u.test(name) && !startsVariable(name));
  return isBare && findInvisible(name) < 0 ? name : quote(name, "'");
}

/** `A` to `Z`, and then `A1` and so on. */
export const spellVariable = (index: number): string =>
  String.fromCharCode(65 + (index % 26)) + (index >= 26 ? Math.floor(index / 26) : "");
