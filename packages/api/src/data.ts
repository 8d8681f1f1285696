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
  if (own instanceof Set || (ArrayBuffer.isView(own) && Symbol.iterator in own)) return [...(own as Set<unknown>)];
  if (own instanceof Map) {
    if ([...own.keys()].every((key) => Object(key) !== key)) return Object.fromEntries(own);
    throw new PatrError("a Map whose keys are objects cannot be used as data");
  }
  if (typeof own === "object" && (Object.keys(own).length > 0 || !hidesContents(own))) return own;
  const kind = own instanceof Date ? "an invalid Date" : `a value of the type ${Object(own).constructor?.name}`;
  throw new PatrError(`${kind} cannot be used as data`);
}

/** Whether an object without properties may hold something all the same: it is built in, or its class has getters. */
function hidesContents(value: object): boolean {
  if (Object.prototype.toString.call(value) !== "[object Object]") return true;
  const properties = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(value) ?? {});
  return Object.entries(properties).some(([name, { get }]) => get && name !== "__proto__");
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | undefined)?.toJSON === "function";
}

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
