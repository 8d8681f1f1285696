// The translation of SWI-Prolog's single-sided unification rules, `Head, Guard => Body`, into clauses.
import type { Cell } from "@patr/cells";
import { type Heap, isStructure, isVariable } from "../heap/heap.ts";
import { COMMA, CUT, EQUALS, known, NECK } from "../heap/symbols.ts";
import { qualified, qualifierOf, unqualified } from "../modules/qualified.ts";
import { callableArgument } from "../terms/arguments.ts";
import { cycleCheck } from "../terms/walk.ts";

export const MATCHING_RULE = known("=>", 2);
const IDENTICAL = known("==", 2);
const NONVAR = known("nonvar", 1);

/** A rule applies only if its head subsumes the call, so the head becomes tests that bind no variable of the call. */
export function translateMatchingRule(heap: Heap, rule: Cell): Cell {
  const [left, body] = heap.args(rule);
  const [written, ...guard] = heap.functorOf(left) === COMMA ? heap.args(left) : [left];
  const step = cycleCheck(heap, written);
  const seen = new Set<Cell>();
  /** Variables of the clause, each with the part of the head that its value must match. */
  const pending: [variable: Cell, pattern: Cell][] = [];

  function generalised(term: Cell): Cell {
    const args = heap.args(term).map((pattern) => {
      step();
      if (isVariable(pattern) && !seen.has(pattern)) {
        seen.add(pattern);
        return pattern;
      }
      const variable = heap.variable();
      pending.push([variable, pattern]);
      return variable;
    });
    return heap.struct(heap.functorOf(term), args);
  }

  const head = generalised(callableArgument(heap, unqualified(heap, written)));
  const tests: Cell[] = [];
  for (const [variable, pattern] of pending) {
    if (!isStructure(pattern)) tests.push(heap.struct(IDENTICAL, [variable, pattern]));
    else tests.push(heap.struct(NONVAR, [variable]), heap.struct(EQUALS, [variable, generalised(pattern)]));
  }
  const goals = [...tests, ...guard, CUT].reduceRight((rest, goal) => heap.struct(COMMA, [goal, rest]), body);
  return heap.struct(NECK, [qualified(heap, qualifierOf(heap, written), head), goals]);
}

/** The head and body of the clause that follows such rules, for a call that none of them matches. */
export function unmatchedClause(heap: Heap, functor: Cell): [head: Cell, body: Cell] {
  const args = Array.from({ length: heap.symbols.arityOf(functor) }, () => heap.variable());
  const head = heap.struct(functor, args);
  return [head, heap.build(["throw", ["error", ["existence_error", "matching_rule", head], null]])];
}
