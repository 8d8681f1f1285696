// JSON in which large integers are not rounded, and maps and sets are not emptied.
import { plainOf } from "@patr/words";

/** A large integer passes through `JSON` as a string that starts with this noncharacter, which no text should hold. */
const INTEGER_MARK = "\uFDD0";
const MARKED_INTEGER = new RegExp(String.raw`"${INTEGER_MARK}(-?\d+)"`, "g");
export const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/.source;
const STRING_OR_NUMBER = new RegExp(String.raw`${JSON_STRING}|-?\d[\d.eE+-]*`, "g");

/** What a value is in a record of JSON Lines. Only in a token's features must every value be data. */
type Role = "record" | "tokens" | "token" | "features";

function roleOf(part: unknown, key: string, holder: Role | undefined): Role | undefined {
  if (holder === "features" || (holder === "token" && key === "features")) return "features";
  if (holder === "tokens") return "token";
  const isList = key === (holder === "record" ? "tokens" : "readings");
  return holder && isList && Array.isArray(part) ? "tokens" : undefined;
}

/** A record, or an array of tokens, in JSON. Large integers, maps and sets are kept, and features are as `plainOf` has them. */
export function writeJson(value: unknown): string {
  const roles = new Map<unknown, Role | undefined>([[value, Array.isArray(value) ? "tokens" : "record"]]);
  const text = JSON.stringify(value, function (this: Record<string, unknown>, key, part) {
    if (typeof part === "bigint") return INTEGER_MARK + part;
    const role = roleOf(part, key, roles.get(this));
    let plain = part instanceof Set ? [...part] : part instanceof Map ? Object.fromEntries(part) : part;
    if (role === "features") plain = plainOf(this[key] instanceof Date ? this[key] : part);
    if (role) roles.set(plain, role);
    return plain;
  });
  return text.replace(MARKED_INTEGER, "$1");
}

/** Like `JSON.parse`, but an integer that a number cannot hold becomes a `bigint`. */
export function readJson(text: string): unknown {
  const value = JSON.parse(text);
  if (!/\d{16}/.test(text)) return value;
  const isLarge = (found: string): boolean => /^-?\d+$/.test(found) && !Number.isSafeInteger(Number(found));
  const marked = text.replace(STRING_OR_NUMBER, (found) => (isLarge(found) ? `"${INTEGER_MARK}${found}"` : found));
  const isMarked = (part: unknown): part is string =>
    typeof part === "string" && part.startsWith(INTEGER_MARK) && isLarge(part.slice(1));
  return JSON.parse(marked, (_, part) => (isMarked(part) ? BigInt(part.slice(1)) : part));
}
