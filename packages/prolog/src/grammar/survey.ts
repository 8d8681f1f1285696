// What can be told of a DCG from its rules: which nonterminals call which, and what its terminals are.
import { type Cell, isAtom, isSmallInteger } from "@patr/cells";
import type { Span } from "@patr/text";
import type { Predicate } from "../database/predicate.ts";
import { MAX_PROCEDURE_ARITY } from "../heap/registers.ts";
import { CALL, COMMA, CUT, IF, NOT, OR, SOFT_IF } from "../heap/symbols.ts";
import type { Caller } from "../machine/call.ts";
import type { Module } from "../modules/module.ts";
import { BAR, consumesNothing, terminalsOf } from "../syntax/dcg.ts";

/** A step through a rule's body that takes no word of its own. It may call a nonterminal. */
interface Arc {
  readonly to: number;
  readonly calls?: Predicate;
}

/** A rule's body as a graph from state 0 to state 1, without the steps that take a word. */
type Body = Arc[][];

/** What a step of a body takes in that graph. */
const STEP_BYTES = 150;

export class Survey {
  /** By their predicate, in the order of the file. A rule that calls nothing and takes a word is left out. */
  readonly rules = new Map<Predicate, Body[]>();
  /** Whether any terminal is an atom of several letters, and whether any could be a character. */
  hasWords = false;
  hasCharacters = false;
  /** Whether any rule has a cut, a condition or a negation, which may end a recursion that would otherwise go on. */
  prunes = false;
  /** The place of each nonterminal's first rule. */
  readonly places = new Map<Predicate, Span>();
  /** What the rules call as nonterminals, whether or not it is defined. */
  readonly called = new Set<Predicate>();
  readonly #engine: Caller;
  /** For each nonterminal, those with rules that it calls. */
  readonly #callees = new Map<Predicate, Set<Predicate>>();

  constructor(engine: Caller) {
    this.#engine = engine;
  }

  add(rule: Cell, head: Predicate, context: Module, span: Span): void {
    const isQuoted = /["`]/.test(span.source.text.slice(span.start, span.end));
    const heap = this.#engine;
    const body: Body = [[], []];
    const pending: [Cell, Module, number, number][] = [[heap.arg(rule, 1), context, 0, 1]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [written, outer, from, to] = next;
      const [module, item] = heap.database.modules.strip(written, outer);
      heap.memory.hold(STEP_BYTES);
      const functor = heap.functorOf(item);
      const [a, b] = heap.args(item);
      const words = terminalsOf(heap, item);
      this.prunes ||= functor === CUT || functor === IF || functor === NOT;
      if (words?.length) {
        this.hasWords ||= words.some((word) => isAtom(word) && [...heap.symbols.text(word)].length > 1);
        this.hasCharacters ||= isQuoted && words.every((word) => isSmallInteger(word) || isAtom(word));
      } else if (functor === OR || functor === BAR) pending.push([a, module, from, to], [b, module, from, to]);
      else if (functor === COMMA || functor === IF || functor === SOFT_IF) {
        const middle = body.push([]) - 1;
        pending.push([a, module, from, middle], [b, module, middle, to]);
      } else if (words || !functor || functor === NOT || consumesNothing(heap, item)) {
        body[from].push({ to });
        if (functor === NOT) pending.push([a, module, from, body.push([]) - 1]);
      } else body[from].push({ to, calls: this.#predicateOf(item, module) });
    }
    if (!this.rules.has(head)) {
      this.rules.set(head, []);
      this.places.set(head, span);
    }
    if (body.some((arcs) => arcs.length > 0)) this.rules.get(head)?.push(body);
  }

  /** Once the program is loaded, has each call lead to its definition, which may be in another module. */
  link(): void {
    const { database } = this.#engine;
    for (const arcs of [...this.rules.values()].flat(2)) {
      for (const [i, { to, calls }] of arcs.entries()) {
        const definition = calls?.kind === "undefined" && database.definitionOf(calls.functor, calls.module);
        if (!definition) continue;
        arcs[i] = { to, calls: definition };
        this.hasCharacters ||= definition.library === "dcg/basics";
      }
    }
    for (const [head, bodies] of this.rules)
      this.#callees.set(
        head,
        new Set(bodies.flat(2).flatMap(({ calls }) => (calls && this.rules.has(calls) ? [calls] : []))),
      );
  }

  /** The nonterminals with rules that one calls, directly or not, and itself. */
  reachableFrom(start: Predicate): Set<Predicate> {
    const reached = new Set([start]);
    for (const head of reached) for (const callee of this.#callees.get(head) ?? []) reached.add(callee);
    return reached;
  }

  /** Those that can call themselves before a word is taken, and not by way of a table. One that has no rules might take none. */
  leftRecursive(): Predicate[] {
    const nullable = new Set<Predicate>();
    const corners = new Map<Predicate, Set<Predicate>>();
    for (let known = -1; known < nullable.size; ) {
      known = nullable.size;
      for (const [head, bodies] of [...this.rules].reverse()) {
        const called = new Set<Predicate>();
        for (const body of bodies) {
          const reached = new Set([0]);
          for (const state of reached) {
            for (const { to, calls } of body[state]) {
              if (calls && !calls.isTabled) called.add(calls);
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

  #predicateOf(nonterminal: Cell, context: Module): Predicate | undefined {
    const heap = this.#engine;
    const { symbols, database } = heap;
    let [module, term, extra] = [context, nonterminal, 2];
    if (heap.arityOf(term) > 0 && symbols.atomOf(heap.functorOf(term)) === symbols.atomOf(CALL)) {
      const [inner, closure] = database.modules.strip(heap.arg(term, 0), context);
      if (heap.functorOf(closure)) [module, term, extra] = [inner, closure, heap.arityOf(term) + 1];
    }
    const arity = heap.arityOf(term) + extra;
    if (arity > MAX_PROCEDURE_ARITY) return undefined;
    const predicate = database.resolve(symbols.functor(symbols.atomOf(heap.functorOf(term)), arity), module);
    this.called.add(predicate);
    return predicate;
  }
}
