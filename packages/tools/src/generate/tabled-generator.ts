// Builds the packed forest of all phrases of a given length, top-down and depth first. It is Earley deduction with
// lengths in place of positions. Each goal has a table: the goal is worked on once, and its answers go to all the rules
// that wait for it, so that recursion ends. The work is done in small steps, and the caller decides how many to take.
import type { Skeleton } from "@patr/dag";
import { FIRST_DOT } from "@patr/grammar";
import type { Random } from "../random.ts";
import type { RuleState } from "../rule-states.ts";
import { has } from "./lengths.ts";
import type { GenerationTables, WordClass } from "./tables.ts";

/** A node of the forest: the phrases of one structure, or the daughters that a rule has found so far. */
export interface ForestNode {
  /** Each is a class of words, or at most two nodes in a row. The first lies on no cycle. */
  readonly derivations: (WordClass | readonly ForestNode[])[];
}

/** The phrases of one category and length that meet a goal. */
export interface GoalTable {
  readonly goal: Skeleton;
  readonly answers: Map<Skeleton, ForestNode>;
  readonly consumers: Consumer[];
  /** The nodes of the rules in progress, by their state and then by the number of words still to come. */
  readonly inProgress: Map<RuleState, ForestNode[]>;
  /** Whether it is known that it will get no more answers. */
  isComplete: boolean;
}

/** A rule in progress towards the goal of a table. */
interface Item {
  readonly table: GoalTable;
  readonly state: RuleState;
  readonly wordsLeft: number;
  readonly node: ForestNode;
}

/** An item that waits for a daughter of a certain length. */
interface Consumer {
  readonly item: Item;
  readonly daughter: number;
  readonly length: number;
}

/** It yields after each step, which may have put other tasks on top of it. */
type Task = Iterator<void>;

export class TabledGenerator {
  readonly #tables: GenerationTables;
  readonly #random: Random | undefined;
  readonly #goals = new Map<string, GoalTable>();
  readonly #tasks: Task[] = [];
  /** How often a table was looked up that might still get answers. A goal that depends on one is not complete either. */
  #incompleteLookups = 0;

  /** With `random`, alternatives are tried in a random order, and else in the grammar's. */
  constructor(tables: GenerationTables, random?: Random) {
    this.#tables = tables;
    this.#random = random;
  }

  /** Whether every table that was asked for is complete. */
  get isDone(): boolean {
    return this.#tasks.length === 0;
  }

  /** The table of a goal. A new one is filled by the steps that follow. */
  table(category: number, goal: Skeleton, length: number): GoalTable {
    const key = `${category} ${goal} ${length}`;
    let table = this.#goals.get(key);
    if (!table) {
      const isComplete = this.#tables.failedGoals.has(key);
      table = { goal, answers: new Map(), consumers: [], inProgress: new Map(), isComplete };
      this.#goals.set(key, table);
      if (!isComplete) this.#tasks.push(this.#expand(table, category, length, key));
    } else if (!table.isComplete) this.#incompleteLookups++;
    return table;
  }

  step(): void {
    const tasks = this.#tasks;
    const top = tasks.length - 1;
    if (tasks[top].next().done) tasks.splice(top, 1);
    this.#tables.rules.deadline.tick();
  }

  /** Tries each class of words and each rule that could give a phrase of the category and the length. */
  *#expand(table: GoalTable, category: number, length: number, key: string): Task {
    const tables = this.#tables;
    const lookupsBefore = this.#incompleteLookups;
    const sources = tables
      .sourcesOf(category)
      .filter((source) =>
        "words" in source ? source.length === length : has(tables.lengths.rest(source, FIRST_DOT), length),
      );
    const weightOf = (source: (typeof sources)[number]) =>
      "words" in source ? source.words.reduce((sum, { weight }) => sum + weight, 0) : (source.rule.weight ?? 1);
    for (const source of this.#random?.shuffled(sources, weightOf) ?? sources) {
      if ("words" in source) this.#addAnswer(table, source.skeleton, source);
      else {
        const state = tables.rules.start(tables.compiled.rule(source));
        if (state) this.#addItem(table, state, length, []);
      }
      yield;
    }
    table.isComplete = this.#incompleteLookups === lookupsBefore;
    if (table.isComplete && table.answers.size === 0) tables.failedGoals.add(key);
  }

  #addItem(table: GoalTable, state: RuleState, wordsLeft: number, derivation: readonly ForestNode[]): void {
    const nodes = table.inProgress.get(state) ?? [];
    this.#tables.rules.deadline.keep();
    if (nodes[wordsLeft]?.derivations.push(derivation)) return;
    nodes[wordsLeft] = { derivations: [derivation] };
    table.inProgress.set(state, nodes);
    this.#tasks.push(this.#process({ table, state, wordsLeft, node: nodes[wordsLeft] }));
  }

  /** Ends an item's rule if it has all its words, and asks for each daughter that can come next, at each length. */
  *#process(item: Item): Task {
    const tables = this.#tables;
    const { table, state, wordsLeft, node } = item;
    const { rule, dot } = state;
    if (wordsLeft === 0 && rule.automaton.final[dot]) {
      for (const { skeleton } of tables.rules.complete(state, 0)) {
        this.#addAnswer(table, tables.restricted(skeleton), [node]);
        yield;
      }
    }
    const consumers = rule.automaton.next[dot].flatMap((daughter) =>
      Array.from({ length: wordsLeft + 1 }, (_, length) => ({ item, daughter, length })).filter(
        ({ length }) =>
          has(tables.lengths.of(rule.categories[daughter]), length) &&
          has(tables.lengths.rest(rule, daughter), wordsLeft - length),
      ),
    );
    for (const consumer of this.#random?.shuffled(consumers) ?? consumers) {
      const goal = tables.goalFor(state, consumer.daughter, table.goal);
      if (goal === undefined) continue;
      const below = this.table(rule.categories[consumer.daughter], goal, consumer.length);
      below.consumers.push(consumer);
      if (below.answers.size > 0) this.#tasks.push(this.#deliver([consumer], [...below.answers]));
      yield;
    }
  }

  #addAnswer(table: GoalTable, skeleton: Skeleton, derivation: ForestNode["derivations"][number]): void {
    if (table.answers.get(skeleton)?.derivations.push(derivation) || !this.#tables.goals.meets(skeleton, table.goal))
      return;
    const node = { derivations: [derivation] };
    table.answers.set(skeleton, node);
    this.#tasks.push(this.#deliver([...table.consumers], [[skeleton, node]]));
  }

  /** Gives each answer to each consumer. */
  *#deliver(consumers: readonly Consumer[], answers: readonly (readonly [Skeleton, ForestNode])[]): Task {
    for (const { item, daughter, length } of consumers) {
      for (const [skeleton, node] of answers) {
        for (const { state } of this.#tables.rules.advance(item.state, daughter, skeleton, 0))
          this.#addItem(item.table, state, item.wordsLeft - length, [item.node, node]);
        yield;
      }
    }
  }
}
