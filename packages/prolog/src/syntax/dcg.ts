// The translation of grammar rules into clauses.
import { type Cell, LIST, smallInteger, tagOf } from "@patr/cells";
import { conjuncts } from "../compiler/control.ts";
import { typeError } from "../heap/errors.ts";
import { codesOfString } from "../heap/hairy.ts";
import { firstArgument, type Heap, isVariable } from "../heap/heap.ts";
import {
  CALL,
  COLON,
  COMMA,
  CURLY,
  CUT,
  EQUALS,
  IF,
  known,
  NECK,
  NIL,
  NOT,
  OR,
  SOFT_IF,
  TRUE,
} from "../heap/symbols.ts";
import { qualified, qualifierOf, unqualified } from "../modules/qualified.ts";
import { callableArgument, listArgument } from "../terms/arguments.ts";
import { cycleCheck } from "../terms/walk.ts";

export const RULE = known("-->", 2);
export const BAR = known("|", 2);
const PHRASE = known("phrase", 3);
const REACHED = known("$reached", 1);
const EMPTY_BRACES = known("{}");

/** The words of a terminal: a list, or a string, which stands for its codes. */
export function terminalsOf(heap: Heap, body: Cell): Cell[] | undefined {
  if (body === NIL || tagOf(body) === LIST) return listArgument(heap, body);
  const codes = codesOfString(heap, body);
  return codes && Array.from(codes, smallInteger);
}

export const consumesNothing = (heap: Heap, body: Cell): boolean =>
  body === CUT || body === EMPTY_BRACES || heap.functorOf(body) === CURLY;

function extend(heap: Heap, nonterminal: Cell, from: Cell, to: Cell): Cell {
  const goal = callableArgument(heap, unqualified(heap, nonterminal));
  const extended = heap.compound(heap.symbols.atomOf(heap.functorOf(goal)), [...heap.args(goal), from, to]);
  return qualified(heap, qualifierOf(heap, nonterminal), extended);
}

/**
 * The goal for a body that spans the words between two lists. With `isTraced`, it reports its progress: a word counts
 * as accepted once the tests in braces that follow it have passed. `hasAccepted` says that one comes just before.
 */
export function translateBody(
  heap: Heap,
  body: Cell,
  start: Cell,
  end: Cell,
  isTraced = false,
  hasAccepted = false,
): Cell {
  const step = cycleCheck(heap, body);
  const root = firstArgument(heap.struct(CALL, [TRUE]));
  /** Parts still to translate, each with the address that its goal goes to. */
  const pending = [{ body, from: start, to: end, slot: root, hasAccepted }];

  function later(functor: Cell, ...parts: [body: Cell, from: Cell, to: Cell][]): Cell {
    const goal = heap.struct(functor, Array(parts.length).fill(TRUE));
    for (const [i, [body, from, to]] of parts.entries()) {
      pending.push({ body, from, to, slot: firstArgument(goal) + i, hasAccepted: false });
    }
    return goal;
  }

  function goalsFor(item: Cell, from: Cell, to: Cell): Cell[] {
    const functor = heap.functorOf(item);
    const [a, b] = heap.args(item);
    const words = terminalsOf(heap, item);
    if (words) return [heap.struct(EQUALS, [from, heap.list(words, to)])];
    if (isVariable(item)) return [heap.struct(PHRASE, [item, from, to])];
    if (functor === COLON) {
      const goal = qualified(heap, a, TRUE);
      pending.push({ body: b, from, to, slot: firstArgument(goal) + 1, hasAccepted: false });
      return [goal];
    }
    if (functor === OR || functor === BAR) return [later(OR, [a, from, to], [b, from, to])];
    if (functor === IF || functor === SOFT_IF) {
      const middle = heap.variable();
      return [later(functor, [a, from, middle], [b, middle, to])];
    }
    if (functor !== NOT && !consumesNothing(heap, item)) return [extend(heap, item, from, to)];
    const test = functor === NOT ? later(NOT, [a, from, heap.variable()]) : item === CUT ? CUT : (a ?? TRUE);
    return [test, heap.struct(EQUALS, [from, to])];
  }

  for (let part = pending.pop(); part; part = pending.pop()) {
    const items = conjuncts(heap, part.body, step);
    const goals: Cell[] = [];
    let { from, hasAccepted } = part;
    for (const [i, item] of items.entries()) {
      const to = i === items.length - 1 ? part.to : heap.variable();
      if (!consumesNothing(heap, item)) {
        if (isTraced && hasAccepted) goals.push(heap.struct(REACHED, [from]));
        hasAccepted = terminalsOf(heap, item) !== undefined;
      }
      goals.push(...goalsFor(item, from, to));
      from = to;
    }
    if (isTraced && hasAccepted) goals.push(heap.struct(REACHED, [from]));
    heap.cells[part.slot] = goals.reduceRight((rest, goal) => heap.struct(COMMA, [goal, rest]));
  }
  return heap.cells[root];
}

/** The words that a rule starts with go into the head of its clause, where the index sees them. */
export function translateRule(heap: Heap, rule: Cell, isTraced = false): Cell {
  const [left, right] = heap.args(rule);
  const hasPushback = heap.functorOf(left) === COMMA;
  const [first, ...others] = conjuncts(heap, right, cycleCheck(heap, right));
  const words = terminalsOf(heap, first);
  const [start, end] = [heap.variable(), heap.variable()];
  const pushback = hasPushback ? heap.arg(left, 1) : NIL;
  if (!isVariable(pushback) && !terminalsOf(heap, pushback)) throw typeError("list", pushback);
  const isLexical = words && others.length === 0 && !hasPushback && !isTraced;
  const head = extend(
    heap,
    hasPushback ? heap.arg(left, 0) : left,
    heap.list(words ?? [], start),
    isLexical ? start : end,
  );
  if (isLexical) return head;
  const rest = !words
    ? right
    : others.length === 0
      ? NIL
      : others.reduceRight((r, item) => heap.struct(COMMA, [item, r]));
  const middle = hasPushback ? heap.variable() : end;
  const body = translateBody(heap, rest, start, middle, isTraced, words !== undefined);
  if (!hasPushback) return heap.struct(NECK, [head, body]);
  return heap.struct(NECK, [head, heap.struct(COMMA, [body, translateBody(heap, pushback, end, middle)])]);
}
