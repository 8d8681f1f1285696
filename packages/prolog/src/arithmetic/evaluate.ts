import { type Cell, indexOf, LIST, tagOf } from "@patr/cells";
import { isNumber, makeNumber, type Numeric, numberOf } from "../heap/boxes.ts";
import { typeError } from "../heap/errors.ts";
import { principalFunctor } from "../heap/hairy.ts";
import type { Heap } from "../heap/heap.ts";
import { known, NIL } from "../heap/symbols.ts";
import { BYTES_PER_ENTRY, STRIDE } from "../memory/watch.ts";
import { wrongType } from "../terms/arguments.ts";
import { cycleCheck } from "../terms/walk.ts";
import { EVALUABLES, type Evaluable, Mismatch } from "./evaluables.ts";

const byFunctor: (Evaluable | undefined)[] = [];
for (const [indicator, evaluable] of Object.entries(EVALUABLES)) {
  byFunctor[indexOf(known(indicator.slice(0, -2), Number(indicator.at(-1))))] = evaluable;
}

export const evaluableOf = (functor: Cell): Evaluable | undefined =>
  functor ? byFunctor[indexOf(functor)] : undefined;

export function apply(heap: Heap, evaluable: Evaluable, x: Numeric, y: Numeric): Numeric {
  try {
    return evaluable(x, y);
  } catch (error) {
    throw error instanceof Mismatch ? typeError(error.type, makeNumber(heap, error.culprit)) : error;
  }
}

export function evaluate(heap: Heap, expression: Cell): Numeric {
  const term = heap.deref(expression);
  return isNumber(term) ? numberOf(heap, term) : evaluateCompound(heap, term);
}

function evaluateCompound(heap: Heap, expression: Cell): Numeric {
  const step = cycleCheck(heap, expression);
  /** Terms to evaluate, and operations that wait for their operands. */
  const pending: (Cell | { evaluable: Evaluable; arity: number })[] = [expression];
  const values: Numeric[] = [];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next !== "number") {
      const y = next.arity > 1 ? (values.pop() as Numeric) : 0;
      const x = next.arity > 0 ? (values.pop() as Numeric) : 0;
      values.push(apply(heap, next.evaluable, x, y));
      continue;
    }
    step();
    if (isNumber(next)) values.push(numberOf(heap, next));
    else if (tagOf(next) === LIST && heap.arg(next, 1) === NIL) pending.push(heap.arg(next, 0));
    else {
      const functor = principalFunctor(heap, next);
      const evaluable = evaluableOf(functor);
      if (!evaluable) throw functor ? typeError("evaluable", heap.indicator(functor)) : wrongType("evaluable", next);
      const arity = heap.arityOf(next);
      if (pending.push({ evaluable, arity }) > STRIDE) heap.memory.growing(BYTES_PER_ENTRY * pending.length);
      for (let i = arity - 1; i >= 0; i--) pending.push(heap.arg(next, i));
    }
  }
  return values[0];
}
