// Indexing in generated code. Each position that the trie would inspect narrows the set `untried`, until one clause is
// left. Working on the set keeps the code linear in the size of the heads, where the trie itself would be exponential.
import { addressOf, type Cell, isAtom, isSmallInteger, LIST, STRUCT, tagOf } from "@patr/cells";
import type { Clause } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { follow, isReserved } from "../terms/hairy.ts";
import { firstArgument, isStructure, isVariable } from "../terms/heap.ts";
import type { TermRecord } from "../terms/record.ts";
import { ARGS, REGISTER_COUNT } from "../terms/registers.ts";
import { DOT } from "../terms/symbols.ts";
import { address, fullDeref, isVariableTest, tag, type Unit } from "./emit.ts";

/** From this many symbols on, a switch is on their numbers, which V8 makes a jump table if they are dense. */
const MIN_JUMP_TABLE = 6;
const MAX_DEPTH = 12;

/** What one clause has at a position. */
interface Part {
  readonly bit: number;
  readonly record: TermRecord;
  readonly term: Cell;
}

const setOf = (parts: readonly Part[]): number => parts.reduce((set, { bit }) => set | bit, 0);

const keyOf = ({ record, term }: Part): Cell =>
  tagOf(term) === LIST ? DOT : tagOf(term) === STRUCT ? record[addressOf(term)] : term;

const below = (parts: readonly Part[], index: number): Part[] =>
  parts.map((part) => ({ ...part, term: follow(part.record, part.record[firstArgument(part.term) + index]) }));

/** Nothing if the heads hold boxed or hairy terms that only the trie can tell apart. */
export function selection(engine: Engine, unit: Unit, clauses: readonly Clause[]): string | undefined {
  const { keys } = engine.database;
  let needsTrie = false;

  function inspect(parts: readonly Part[], cell: string, variable: string, depth: number): string {
    // If the first clause does not match, its own head will find that out as quickly.
    const bound = parts.filter(({ term }) => !isVariable(term));
    if (setOf(bound) <= 1 || depth > MAX_DEPTH) return "";
    const groups = new Map<Cell, Part[]>();
    for (const part of bound) {
      const { term } = part;
      needsTrie ||= isStructure(term) ? isReserved(engine, keyOf(part)) : !isAtom(term) && !isSmallInteger(term);
      groups.set(keyOf(part), [...(groups.get(keyOf(part)) ?? []), part]);
    }
    const others = ~setOf(bound);
    const isNumbered = groups.size >= MIN_JUMP_TABLE && !bound.some(({ term }) => isSmallInteger(term));
    const cases = [...groups].map(([key, group]) => {
      const first = key === DOT ? 0 : 1;
      const arity = isStructure(group[0].term) ? engine.symbols.arityOf(key) : 0;
      const inner = Array.from({ length: arity }, (_, i) =>
        inspect(below(group, i), `C[${address(variable)}+${first + i}]`, `r${REGISTER_COUNT + depth}`, depth + 1),
      );
      return `case ${isNumbered ? keys.numberOf(key) : key}:untried&=${others | setOf(group)};${inner.join("")}break;`;
    });
    const key = `${tag(variable)}===${LIST}?${DOT}:${tag(variable)}===${STRUCT}?C[${address(variable)}]:${variable}`;
    const number = `${unit.constant(keys)}.numberOfKey(t)`;
    return `if((untried&untried-1)===0)break select;${fullDeref(variable, cell)}
if(!${isVariableTest(variable)}){t=${key};switch(${isNumbered ? number : "t"}){${cases.join("\n")}default:untried&=${others};}}\n`;
  }

  const heads = clauses.map(({ record, head }, i) => ({ bit: 1 << i, record, term: head }));
  const text = Array.from({ length: clauses[0].owner.arity }, (_, i) =>
    inspect(below(heads, i), `r${ARGS + i}`, `r${ARGS + i}`, 0),
  );
  return needsTrie ? undefined : `select:{${text.join("")}}`;
}
