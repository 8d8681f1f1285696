// What can be told of a DCG from its rules: which nonterminals are left-recursive, and what its terminals are.
import { type Cell, isAtom, isSmallInteger } from "@patr/cells";
import type { Heap } from "../heap/heap.ts";
import { CALL, COMMA, IF, NOT, OR, SOFT_IF } from "../heap/symbols.ts";
import { unqualified } from "../machine/call.ts";
import { BAR, consumesNothing, terminalsOf } from "../syntax/dcg.ts";

/** A step through a rule's body that takes no word of its own. It may call a nonterminal. */
interface Arc {
  readonly to: number;
  readonly calls?: Cell;
}

/** A rule's body as a graph from state 0 to state 1, without the steps that take a word. */
type Body = Arc[][];

/** What a step of a body takes in that graph. */
const STEP_BYTES = 150;

export class Survey {
  /** By the functor of the predicate, in the order of the file. */
  readonly rules = new Map<Cell, Body[]>();
  /** Whether any terminal is an atom of several letters, and whether any could be a character. */
  hasWords = false;
  hasCharacters = false;
  readonly #heap: Heap;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** `isQuoted` says that the rule's text has double quotes. */
  add(rule: Cell, isQuoted: boolean): void {
    const heap = this.#heap;
    const [left, right] = heap.args(rule);
    const body: Body = [[], []];
    const pending: [Cell, number, number][] = [[right, 0, 1]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [item, from, to] = next;
      heap.memory.hold(STEP_BYTES);
      const functor = heap.functorOf(item);
      const [a, b] = heap.args(item);
      const words = terminalsOf(heap, item);
      if (words?.length) {
        this.hasWords ||= words.some((word) => isAtom(word) && [...heap.symbols.text(word)].length > 1);
        this.hasCharacters ||= isQuoted && words.every((word) => isSmallInteger(word) || isAtom(word));
      } else if (functor === OR || functor === BAR) pending.push([a, from, to], [b, from, to]);
      else if (functor === COMMA || functor === IF || functor === SOFT_IF) {
        const middle = body.push([]) - 1;
        pending.push([a, from, middle], [b, middle, to]);
      } else if (words || !functor || functor === NOT || consumesNothing(heap, item)) {
        body[from].push({ to });
        if (functor === NOT) pending.push([a, from, body.push([]) - 1]);
      } else body[from].push({ to, calls: this.#predicateOf(item) });
    }
    const head = this.#predicateOf(heap.functorOf(left) === COMMA ? heap.arg(left, 0) : left);
    if (!this.rules.has(head)) this.rules.set(head, []);
    if (body[0].length > 0) this.rules.get(head)?.push(body);
  }

  /** Those that can call themselves before a word is taken. One that has no rules might take none. */
  leftRecursive(): Cell[] {
    const nullable = new Set<Cell>();
    const corners = new Map<Cell, Set<Cell>>();
    for (let known = -1; known < nullable.size; ) {
      known = nullable.size;
      for (const [head, bodies] of [...this.rules].reverse()) {
        const called = new Set<Cell>();
        for (const body of bodies) {
          const reached = new Set([0]);
          for (const state of reached) {
            for (const { to, calls } of body[state]) {
              if (calls) called.add(calls);
              if (!calls || nullable.has(calls) || !this.rules.has(calls)) reached.add(to);
            }
          }
          if (reached.has(1)) nullable.add(head);
        }
        corners.set(head, called);
      }
    }
    return [...this.rules.keys()].filter((head) => {
      const reached = new Set(corners.get(head));
      for (const corner of reached) for (const next of corners.get(corner) ?? []) reached.add(next);
      return reached.has(head);
    });
  }

  #predicateOf(nonterminal: Cell): Cell {
    const heap = this.#heap;
    const { symbols } = heap;
    let term = unqualified(heap, nonterminal);
    let extra = 2;
    const isCall = heap.arityOf(term) > 0 && symbols.atomOf(heap.functorOf(term)) === symbols.atomOf(CALL);
    if (isCall && heap.functorOf(heap.arg(term, 0))) [term, extra] = [heap.arg(term, 0), heap.arityOf(term) + 1];
    return symbols.functor(symbols.atomOf(heap.functorOf(term)), heap.arityOf(term) + extra);
  }
}
