// Grows the forest of all phrases of a given length, top-down and depth first. It is Earley deduction with lengths in
// place of positions: each goal is worked on once, and its answers go to all that wait for it, so recursion ends.
import type { Skeleton } from "@patr/dag";
import { FIRST_DOT } from "@patr/grammar";
import type { Stage } from "../combining/stages.ts";
import type { Random } from "../random.ts";
import { has } from "./lengths.ts";
import type { Stock, WordClass } from "./stock.ts";

/** The phrases of one structure, or the daughters so far of one stage. Its first way lies on no cycle. */
export interface Growth {
  readonly ways: (WordClass | readonly Growth[])[];
}

/** The phrases of one category and length that meet a goal. */
export interface Table {
  readonly goal: Skeleton;
  readonly answers: Map<Skeleton, Growth>;
  readonly waiters: Waiter[];
  /** The rules in progress, by their stage and the words still to come. */
  readonly states: Map<Stage, Growth[]>;
  /** Whether it is known that it will get no more answers. */
  isComplete: boolean;
}

interface State {
  readonly table: Table;
  readonly stage: Stage;
  readonly left: number;
  readonly growth: Growth;
}

interface Waiter {
  readonly state: State;
  readonly daughter: number;
  readonly length: number;
}

/** It yields after each step, which may have put other tasks on top of it. */
type Task = Iterator<void>;

export class Grower {
  readonly #stock: Stock;
  readonly #random: Random | undefined;
  readonly #tables = new Map<string, Table>();
  readonly #tasks: Task[] = [];
  /** How often a table was asked for that may still get answers, from tasks lower on the stack. */
  #loans = 0;

  /** With `random`, alternatives are tried in a random order, and else in the grammar's. */
  constructor(stock: Stock, random?: Random) {
    this.#stock = stock;
    this.#random = random;
  }

  /** Whether every table that was asked for is complete. */
  get isDone(): boolean {
    return this.#tasks.length === 0;
  }

  table(category: number, goal: Skeleton, length: number): Table {
    const key = `${category} ${goal} ${length}`;
    let table = this.#tables.get(key);
    if (!table) {
      table = { goal, answers: new Map(), waiters: [], states: new Map(), isComplete: this.#stock.hopeless.has(key) };
      this.#tables.set(key, table);
      if (!table.isComplete) this.#tasks.push(this.#expand(table, category, length, key));
    } else if (!table.isComplete) this.#loans++;
    return table;
  }

  step(): void {
    const tasks = this.#tasks;
    const top = tasks.length - 1;
    if (tasks[top].next().done) tasks.splice(top, 1);
    this.#stock.stages.deadline.tick();
  }

  *#expand(table: Table, category: number, length: number, key: string): Task {
    const stock = this.#stock;
    const loans = this.#loans;
    const sources = stock
      .sourcesOf(category)
      .filter((source) =>
        "words" in source ? source.length === length : has(stock.lengths.rest(source, FIRST_DOT), length),
      );
    const weightOf = (source: (typeof sources)[number]) =>
      "words" in source ? source.words.reduce((sum, { weight }) => sum + weight, 0) : (source.rule.weight ?? 1);
    for (const source of this.#random?.shuffled(sources, weightOf) ?? sources) {
      if ("words" in source) this.#answer(table, source.skeleton, source);
      else {
        const stage = stock.stages.opening(stock.compiled.rule(source));
        if (stage) this.#reach(table, stage, length, []);
      }
      yield;
    }
    table.isComplete = this.#loans === loans;
    if (table.isComplete && table.answers.size === 0) stock.hopeless.add(key);
  }

  #reach(table: Table, stage: Stage, left: number, way: readonly Growth[]): void {
    const growths = table.states.get(stage) ?? [];
    this.#stock.stages.deadline.keep();
    if (growths[left]?.ways.push(way)) return;
    growths[left] = { ways: [way] };
    table.states.set(stage, growths);
    this.#tasks.push(this.#goOn({ table, stage, left, growth: growths[left] }));
  }

  *#goOn(state: State): Task {
    const stock = this.#stock;
    const { table, stage, left, growth } = state;
    const { rule, place } = stage;
    if (left === 0 && rule.automaton.final[place]) {
      for (const { skeleton, clashes } of stock.stages.finish(stage, 0)) {
        if (clashes === 0) this.#answer(table, stock.restricted(skeleton), [growth]);
        yield;
      }
    }
    const waiters = rule.automaton.next[place].flatMap((daughter) =>
      Array.from({ length: left + 1 }, (_, length) => ({ state, daughter, length })).filter(
        ({ length }) =>
          has(stock.lengths.of(rule.categories[daughter]), length) &&
          has(stock.lengths.rest(rule, daughter), left - length),
      ),
    );
    for (const waiter of this.#random?.shuffled(waiters) ?? waiters) {
      const goal = stock.goalFor(stage, waiter.daughter, table.goal);
      if (goal === undefined) continue;
      const below = this.table(rule.categories[waiter.daughter], goal, waiter.length);
      below.waiters.push(waiter);
      if (below.answers.size > 0) this.#tasks.push(this.#feed([waiter], [...below.answers]));
      yield;
    }
  }

  #answer(table: Table, skeleton: Skeleton, way: Growth["ways"][number]): void {
    if (table.answers.get(skeleton)?.ways.push(way) || !this.#stock.meets(skeleton, table.goal)) return;
    const growth = { ways: [way] };
    table.answers.set(skeleton, growth);
    this.#tasks.push(this.#feed([...table.waiters], [[skeleton, growth]]));
  }

  *#feed(waiters: readonly Waiter[], answers: readonly (readonly [Skeleton, Growth])[]): Task {
    for (const { state, daughter, length } of waiters) {
      for (const [skeleton, growth] of answers) {
        for (const { stage } of this.#stock.stages.advance(state.stage, daughter, skeleton, 0))
          this.#reach(state.table, stage, state.left - length, [state.growth, growth]);
        yield;
      }
    }
  }
}
