// The predicates that are written in Prolog. A clause starts at the margin with its name, and its other lines are
// indented, so the clauses of one name can be found, and read when first called, without reading the rest.
import type { Cell } from "@patr/cells";
import { defaultFlags } from "../flags.ts";
import type { Heap } from "../heap/heap.ts";
import { Operators } from "../syntax/operators.ts";
import { Reader } from "../syntax/reader.ts";
import { CONTROL } from "./control.ts";
import { COROUTINES } from "./coroutines.ts";
import { LISTS } from "./lists.ts";
import { SYSTEM } from "./system.ts";

const CLAUSE = /^(?:'([^']+)'|([a-z]\w*|\\\+)).*(?:\n .*)*/gm;

let textByName: Map<string, string> | undefined;

export function libraryText(): ReadonlyMap<string, string> {
  if (!textByName) {
    textByName = new Map();
    for (const [clause, quoted, bare] of [CONTROL, COROUTINES, LISTS, SYSTEM].join("").matchAll(CLAUSE)) {
      textByName.set(quoted ?? bare, `${textByName.get(quoted ?? bare) ?? ""}${clause}\n`);
    }
  }
  return textByName;
}

export function* libraryClauses(heap: Heap, name: string): Generator<Cell> {
  const text = libraryText().get(name);
  if (text === undefined) return;
  const reader = new Reader(heap, { operators: new Operators(), flags: defaultFlags() }, text);
  for (let clause = reader.read(); clause !== undefined; clause = reader.read()) yield clause;
}
