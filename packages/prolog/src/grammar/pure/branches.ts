// A clause as the branches of its disjunctions, and a branch as words and nonterminals. This undoes the translation of
// a grammar rule, and so also reads clauses whose difference lists were written by hand or made by an expansion.
import { type Cell, LIST, tagOf } from "@patr/cells";
import type { Span } from "@patr/text";
import type { Engine } from "../../engine.ts";
import { isVariable } from "../../heap/heap.ts";
import { CALL, COMMA, EQUALS, IF, NIL, NOT, OR, SOFT_IF } from "../../heap/symbols.ts";
import type { Module } from "../../modules/module.ts";
import { unify } from "../../terms/unify.ts";
import { unlist } from "../../terms/walk.ts";
import { type Place, Places } from "./places.ts";

export interface Goal {
  readonly term: Cell;
  readonly module: Module;
  readonly place: Place;
  /** Such as `is/2`. */
  readonly indicator: string;
}

/** A goal, or all or any one of some parts. */
type Part = Goal | { readonly kind: "all" | "any"; readonly parts: Part[] };

/** A list that shares its tail with others. */
type Chain<T> = { readonly item: T; readonly rest: Chain<T> } | undefined;

export class ClauseBody {
  readonly headPlace: Place;
  /** Every goal, also those under a negation, in the order in which they are written. */
  readonly goals: Goal[] = [];
  readonly #root: Part = { kind: "all", parts: [] };

  /** A condition counts as the goal `->/2` and then its parts, and a negation as the goal `\+/1` alone. */
  constructor(engine: Engine, head: Cell, body: Cell, module: Module, span: Span) {
    const places = new Places(span);
    const goalOf = (term: Cell, module: Module): Goal => {
      const name = engine.symbols.text(engine.functorOf(term) || CALL);
      const called = withClosure(engine, term, module);
      const indicator = `${engine.symbols.text(engine.functorOf(called.term) || CALL)}/${engine.arityOf(called.term)}`;
      return {
        ...called,
        indicator,
        place: called.term === term ? places.next(name) : { ...places.next(name), args: [] },
      };
    };
    this.headPlace = goalOf(head, module).place;
    const pending: [Cell, Module, Part[]][] = [[body, module, (this.#root as { parts: Part[] }).parts]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [inner, term] = engine.database.modules.strip(next[0], next[1]);
      const [functor, into] = [engine.functorOf(term), next[2]];
      const [a, b] = engine.args(term);
      if (functor === OR) {
        const [left, right]: Part[][] = [[], []];
        into.push({ kind: "any", parts: [left, right].map((parts) => ({ kind: "all", parts })) });
        pending.push([b, inner, right], [a, inner, left]);
        continue;
      }
      if (functor !== COMMA) this.goals.push(into[into.push(goalOf(term, inner)) - 1] as Goal);
      if (functor === COMMA || functor === IF || functor === SOFT_IF) pending.push([b, inner, into], [a, inner, into]);
      else if (functor === NOT) pending.push([a, inner, []]);
    }
  }

  /** The goals of each way through the disjunctions, in Prolog's order. */
  *branches(): Generator<Goal[]> {
    const pending: [todo: Chain<Part>, done: Chain<Goal>][] = [[{ item: this.#root, rest: undefined }, undefined]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [todo, done] = next;
      if (!todo) {
        const goals: Goal[] = [];
        for (let link = done; link; link = link.rest) goals.push(link.item);
        yield goals.reverse();
      } else if ("term" in todo.item) pending.push([todo.rest, { item: todo.item, rest: done }]);
      else if (todo.item.kind === "any")
        for (const item of todo.item.parts.toReversed()) pending.push([{ item, rest: todo.rest }, done]);
      else pending.push([todo.item.parts.reduceRight<Chain<Part>>((rest, item) => ({ item, rest }), todo.rest), done]);
    }
  }
}

/** `call(np, X, S0, S)` is `np(X, S0, S)`. */
function withClosure(engine: Engine, term: Cell, context: Module): { term: Cell; module: Module } {
  const { symbols, database } = engine;
  if (engine.arityOf(term) < 2 || symbols.atomOf(engine.functorOf(term)) !== symbols.atomOf(CALL))
    return { term, module: context };
  const [first, ...extra] = engine.args(term);
  const [module, closure] = database.modules.strip(first, context);
  if (!engine.functorOf(closure)) return { term, module: context };
  return {
    term: engine.compound(symbols.atomOf(engine.functorOf(closure)), [...engine.args(closure), ...extra]),
    module,
  };
}

/** Makes the unifications of a branch, and gives its other goals. Nothing if the branch cannot succeed. */
export function withoutUnifications(engine: Engine, goals: readonly Goal[]): Goal[] | undefined {
  const others: Goal[] = [];
  for (const goal of goals) {
    const [a, b, c] = engine.args(goal.term);
    if (engine.functorOf(goal.term) === EQUALS) {
      if (!unify(engine, a, b)) return undefined;
    } else if (goal.indicator === "C/3") {
      if (!unify(engine, a, engine.cons(b, c))) return undefined;
    } else if (goal.indicator === "phrase/3" && unlist(engine, a).tail === NIL) {
      if (!unify(engine, b, engine.list(unlist(engine, a).items, c))) return undefined;
    } else if (goal.indicator === "fail/0" || goal.indicator === "false/0") return undefined;
    else if (goal.indicator !== "true/0" && goal.indicator !== "$reached/1") others.push(goal);
  }
  return others;
}

/** The words and nonterminals of a branch, in order, and the goals that do not touch the list of words. */
export interface Threaded {
  readonly items: readonly (Cell | Goal)[];
  readonly tests: readonly Goal[];
}

/** Follows the list of words from the head's input to its output. Nothing if it does not lead there, as with pushback. */
export function thread(engine: Engine, head: Cell, goals: readonly Goal[]): Threaded | undefined {
  const ends = (term: Cell): Cell[] => engine.args(term).slice(-2);
  const [input, output] = ends(head);
  const byInput = new Map(
    goals.filter(({ term }) => engine.arityOf(term) >= 2).map((goal) => [ends(goal.term)[0], goal]),
  );
  const items: (Cell | Goal)[] = [];
  const passed = new Set<Cell>();
  for (let rest = input; rest !== output; ) {
    const goal = isVariable(rest) ? byInput.get(rest) : undefined;
    if (passed.has(rest) || (!goal && tagOf(rest) !== LIST)) return undefined;
    passed.add(rest);
    items.push(goal ?? engine.arg(rest, 0));
    rest = goal ? ends(goal.term)[1] : engine.arg(rest, 1);
  }
  const used = new Set(items);
  return isVariable(output) ? { items, tests: goals.filter((goal) => !used.has(goal)) } : undefined;
}
