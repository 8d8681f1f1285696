import type { Value } from "@patr/grammar";
import { END, type Scanner } from "./scanner.ts";

const TUPLE = { close: ")", plain: "tuple", joined: "concatenation" } as const;
const SET = { close: "}", plain: "set", joined: "union" } as const;

/** A tuple or a set; or, if any of its separators is `+`, a concatenation or a union. */
export function readCollection(scanner: Scanner, readItem: () => Value): Value {
  const open = scanner.at++;
  const { close, plain, joined } = scanner.text[open] === "(" ? TUPLE : SET;
  if (scanner.accept("/") && scanner.peek() !== close) scanner.expected(`"${close}"`);
  const items: Value[] = [];
  let joins = false;
  while (!scanner.accept(close)) {
    if (scanner.peek() === END) scanner.fail(`this "${scanner.text[open]}" is never closed`, open, open + 1);
    scanner.memory.tick();
    items.push(readItem());
    if (scanner.accept("+")) joins = true;
    else if (!scanner.accept(",") && scanner.peek() !== close) scanner.expected(`",", "+" or "${close}"`);
  }
  if (!joins) return { kind: plain, items };
  // What waits for no variable is worked out at once, so that a daughter can match it.
  const operands = spliced(items, joined);
  if (!operands.some((operand) => kindOf(operand) === "variable"))
    return { kind: plain, items: spliced(operands, plain) };
  return operands.length === 1 ? operands[0] : { kind: joined, items: operands };
}

export function kindOf(value: Value): string {
  return typeof value === "object" && value !== null ? value.kind : "atom";
}

/** The values directly inside a value. */
export function partsOf(value: Value): readonly Value[] {
  if (typeof value !== "object" || value === null) return [];
  if (value.kind === "structure") return value.features.map((feature) => feature.value);
  return "items" in value ? value.items : [];
}

function spliced(items: readonly Value[], kind: string): Value[] {
  return items.flatMap((item) => (kindOf(item) === kind ? partsOf(item) : [item]));
}
