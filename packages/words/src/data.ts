// A program's values as plain data, with nothing rounded or emptied on the way.
import type { Atom } from "@patr/grammar";
import { normalise, PatrError } from "@patr/text";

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

/**
 * What a result of `plainOf` is as the value of a feature: an atom, a leaf, the items of a list, or the features of a
 * structure. Its parts are left as they are. In PATR-II, which `format` may name, every atom is text.
 */
export function datumOf(plain: unknown, format: string): Atom | { kind: "leaf" } | unknown[] | Map<string, unknown> {
  if (plain === null || plain === undefined) return { kind: "leaf" };
  if (typeof plain === "boolean" && format === "patr") return plain ? "+" : "-";
  if (typeof plain === "boolean") return plain;
  if ((typeof plain === "bigint" || typeof plain === "number") && format !== "patr")
    return Number.isInteger(plain) ? BigInt(plain) : plain;
  if (typeof plain !== "object") return normalise(`${plain}`);
  if (Array.isArray(plain)) return plain;
  const given = Object.entries(plain).filter(([, value]) => value !== undefined);
  return new Map(given.map(([label, value]) => [normalise(label), value]));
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
