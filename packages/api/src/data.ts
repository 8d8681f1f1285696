// A program's values as plain data and as JSON, with nothing rounded or emptied on the way.
import { PatrError } from "@patr/text";

/**
 * A value as a string, a number, a truth value, null, an array or a plain object. Its parts are left as they are.
 * Throws a `PatrError` if it has no such form, as a function has none.
 */
export function plainOf(value: unknown): unknown {
  const own = hasToJson(value) && !(value instanceof Date && Number.isNaN(value.getTime())) ? value.toJSON() : value;
  if (typeof own === "number" && !Number.isFinite(own)) return `${own}`;
  if (own === null || Array.isArray(own) || !["object", "function", "symbol"].includes(typeof own)) return own;
  if (own instanceof Map) return Object.fromEntries(own);
  if (own instanceof Set) return [...own];
  const kind = Object.prototype.toString.call(own).slice("[object ".length, -1);
  if (kind === "Object") return own;
  throw new PatrError(`${kind === "Date" ? "an invalid Date" : `a value of the type ${kind}`} cannot be used as data`);
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | undefined)?.toJSON === "function";
}

/** A large integer passes through `JSON` as a string that starts with this noncharacter, which no text should hold. */
const INTEGER_MARK = "\uFDD0";
const MARKED_INTEGER = new RegExp(String.raw`"${INTEGER_MARK}(-?\d+)"`, "g");
export const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/.source;
const STRING_OR_NUMBER = new RegExp(String.raw`${JSON_STRING}|-?\d[\d.eE+-]*`, "g");

/** Like `JSON.stringify`, but for large integers, maps and sets. All that is under `features` is as `plainOf` has it. */
export function writeJson(value: unknown): string {
  const inFeatures = new Set<unknown>();
  const text = JSON.stringify(value, function (this: Record<string, unknown>, key, part) {
    if (typeof part === "bigint") return INTEGER_MARK + part;
    if (key !== "features" && !inFeatures.has(this))
      return part instanceof Map || part instanceof Set ? plainOf(part) : part;
    const plain = plainOf(this[key] instanceof Date ? this[key] : part);
    inFeatures.add(plain);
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
