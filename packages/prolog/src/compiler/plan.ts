// How a small static predicate is run, by the interpreter and by generated code alike. The clauses still to try are a
// set of bits. Each position that the trie would inspect narrows that set, until one clause is left, and no choice point
// is made until a clause has passed its guard. Working on the set keeps a plan linear in the size of the heads.
import { addressOf, type Cell, isAtom, isSmallInteger, LIST, STRUCT, tagOf } from "@patr/cells";
import { VOID } from "@patr/jump";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { follow, isReserved } from "../heap/hairy.ts";
import { firstArgument, isStructure, isVariable } from "../heap/heap.ts";
import { DOT } from "../heap/symbols.ts";
import type { TermRecord } from "../terms/record.ts";
import { assemble, programOf } from "./assemble.ts";
import type { Program } from "./instructions.ts";
import * as op from "./instructions.ts";
import type { Step } from "./steps.ts";

/** The bits of a small integer in every JavaScript engine. */
const MAX_CLAUSES = 30;
const MAX_CLAUSE_CELLS = 1024;
/** Fewer symbols than this are compared in turn. */
const MIN_JUMP_TABLE = 6;
export const MAX_DEPTH = 12;

/** A look at one argument: of the call at depth 0, and otherwise of the structure that was found one level up. */
export interface Test {
  readonly depth: number;
  readonly index: number;
  /** The constants and functors that heads have here, with the clauses that may match each, and the test to go on with. */
  readonly keys: readonly Cell[];
  readonly sets: readonly number[];
  readonly inner: readonly (Test | undefined)[];
  /** From the number of a symbol to its place among the keys, or `VOID`. */
  readonly table: number;
  /** The clauses that may match any other key. */
  readonly others: number;
  readonly next: Test | undefined;
}

export interface Plan {
  readonly predicate: Predicate;
  readonly programs: readonly Program[];
  /** For each clause, the later ones that may still succeed once its guard has. */
  readonly rivals: readonly number[];
  readonly all: number;
  readonly first: Test | undefined;
  /** Where it is in the code space. */
  readonly start: number;
}

/** What one clause has at a position. */
interface Part {
  readonly bit: number;
  readonly record: TermRecord;
  readonly term: Cell;
}

const setOf = (parts: readonly Part[]): number => parts.reduce((set, { bit }) => set | bit, 0);

const keyOf = (cells: ArrayLike<Cell>, term: Cell): Cell =>
  tagOf(term) === LIST ? DOT : tagOf(term) === STRUCT ? cells[addressOf(term)] : term;

/** Nothing if the predicate is large, or if its heads hold boxed or hairy terms that only the trie can tell apart. */
export function planFor(engine: Engine, predicate: Predicate): Plan | undefined {
  if (predicate.kind !== "static" || predicate.count === 0 || predicate.count > MAX_CLAUSES) return undefined;
  const { clauses } = predicate;
  const { keys: numbering, jumpTables } = engine.database;
  let needsTrie = clauses.some(({ record }) => record.length > MAX_CLAUSE_CELLS);

  /** The tests for the arguments of structures that have one functor. */
  function testsBelow(parents: readonly Part[], depth: number, next: Test | undefined): Test | undefined {
    const [{ record, term }] = parents;
    if (needsTrie || !isStructure(term) || depth > MAX_DEPTH) return next;
    for (let index = engine.symbols.arityOf(keyOf(record, term)) - 1; index >= 0; index--) {
      const bound = parents
        .map((part) => ({ ...part, term: follow(part.record, part.record[firstArgument(part.term) + index]) }))
        .filter((part) => !isVariable(part.term));
      // If the first clause does not match, its own head will find that out as quickly.
      if (setOf(bound) > 1) next = testOf(bound, depth, index, next);
    }
    return next;
  }

  function testOf(bound: readonly Part[], depth: number, index: number, next: Test | undefined): Test {
    const groups = new Map<Cell, Part[]>();
    for (const part of bound) {
      const key = keyOf(part.record, part.term);
      needsTrie ||= isStructure(part.term) ? isReserved(engine, key) : !isAtom(key) && !isSmallInteger(key);
      groups.set(key, [...(groups.get(key) ?? []), part]);
    }
    const keys = [...groups.keys()];
    const others = ~setOf(bound);
    const isNumbered = !needsTrie && keys.length >= MIN_JUMP_TABLE && !keys.some(isSmallInteger);
    const table = isNumbered ? jumpTables.add(keys.map((key) => numbering.numberOf(key))) : VOID;
    const sets = Array.from(groups.values(), (group) => others | setOf(group));
    const inner = Array.from(groups.values(), (group) => testsBelow(group, depth + 1, next));
    return { depth, index, keys, sets, inner, table, others, next };
  }

  const heads = clauses.map(({ record, head }, i) => ({ bit: 1 << i, record, term: head }));
  const first = testsBelow(heads, 0, undefined);
  if (needsTrie) return undefined;
  const programs = clauses.map((clause, i) =>
    i < clauses.length - 1 ? programOf(engine, clause) : assemble(engine, clause, false),
  );
  const rivals = programs.map(({ steps }, i) =>
    programs.reduce((set, other, j) => (j > i && !excludes(steps, other.steps) ? set | (1 << j) : set), 0),
  );
  const plan = { predicate, programs, rivals, all: (1 << clauses.length) - 1, first };
  return { ...plan, start: layOut(engine, plan) };
}

/** Puts a plan where the interpreter can run it, and gives its address. */
function layOut(engine: Engine, { predicate, programs, rivals, all, first }: Omit<Plan, "start">): number {
  const { codeSpace } = engine;
  const tests = new Set(first && [first]);
  for (const { inner, next } of tests) for (const test of [...inner, next]) if (test) tests.add(test);
  const sizeOf = ({ keys }: Test): number => op.TEST_CASES + op.CASE_SIZE * (keys.length + 1);
  const addresses = new Map(Array.from(tests, (test) => [test, codeSpace.allocate(sizeOf(test))]));
  const startOf = (test: Test | undefined): number => (test && addresses.get(test)) ?? 0;
  for (const [test, start] of addresses) {
    const cases = test.keys.flatMap((key, i) => [key, test.sets[i], startOf(test.inner[i])]);
    const others = start + op.TEST_CASES + cases.length;
    codeSpace.code.set(
      [test.depth, test.index, test.table, others, ...cases, 0, test.others, startOf(test.next)],
      start,
    );
  }
  const retry = engine.interpreter.registerRetry();
  const clauses = programs.flatMap(({ start }, i) => [start, rivals[i]]);
  engine.landings[retry] = codeSpace.add([op.SELECT, retry, predicate.arity, all, startOf(first), ...clauses]);
  return engine.landings[retry];
}

/** Whether two clauses start with comparisons of the same arguments that cannot both hold. */
function excludes([a]: readonly Step[], [b]: readonly Step[]): boolean {
  if (a.op !== "compare" || b.op !== "compare") return false;
  return a.args[0] === b.args[0] && a.args[1] === b.args[1] && (a.relation & b.relation) === 0;
}
