// Goals in braces that only look things up. Such a goal has the same solutions whenever it is run, so they can all be
// found beforehand, provided that there are only so many.
import type { Cell } from "@patr/cells";
import type { Clause, Predicate } from "../../database/predicate.ts";
import type { Engine } from "../../engine.ts";
import { Fault } from "../../heap/errors.ts";
import { H, TR } from "../../heap/registers.ts";
import { COMMA, NIL, OR, TRUE } from "../../heap/symbols.ts";
import { Ball } from "../../machine/exceptions.ts";
import { withQuery } from "../../machine/query.ts";
import { qualified } from "../../modules/qualified.ts";
import { integerArgument } from "../../terms/arguments.ts";
import { bytesOfCells, instantiate, record, type TermRecord } from "../../terms/record.ts";
import { unify } from "../../terms/unify.ts";
import { variablesOf } from "../../terms/walk.ts";
import type { Goal } from "./branches.ts";

/** The library's predicates that give every solution, or else an error, however few of their arguments are bound. */
const RELATIONS = new Set(
  "=/2 true/0 fail/0 false/0 $reached/1 C/3 member/2 append/3 select/3 nextto/3 last/2 between/3".split(" "),
);
/** A search is taken to be endless after so many pauses, or once its solutions take so many cells. */
const MAX_PAUSES = 200;
const MAX_CELLS = 1 << 22;
/** Clauses with bodies may have solutions without end, so few of those are waited for. */
const MAX_DERIVED_CELLS = 1 << 18;

/** The values that a solution gives to the variables of some goals, and the first fact that it used, if that is known. */
interface Solution {
  readonly values: TermRecord;
  readonly fact: Clause | undefined;
}

export class LookUps {
  readonly #engine: Engine;
  readonly #isPure = new Map<Predicate, boolean>();
  readonly #isFacts = new Map<Predicate, boolean>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  definitionOf({ term, module }: Pick<Goal, "term" | "module">): Predicate | undefined {
    const functor = this.#engine.functorOf(term);
    return functor ? this.#engine.database.definitionOf(functor, module) : undefined;
  }

  /** Whether all that the goal can reach is facts, conjunctions, disjunctions and the library's relations. */
  isPure(goal: Goal): boolean {
    const predicate = this.definitionOf(goal);
    if (!predicate) return false;
    if (!this.#isPure.has(predicate)) this.#isPure.set(predicate, this.#reachesOnlyPure(predicate));
    return this.#isPure.get(predicate) === true;
  }

  /** Calls `take` with the bindings of each solution of the goals in place. If they seem endless, it gives false instead. */
  forEach(goals: readonly Goal[], take: (fact: Clause | undefined) => void): boolean {
    const engine = this.#engine;
    const { registers } = engine;
    const variables = engine.list(variablesOf(engine, engine.list(goals.map(({ term }) => term))));
    const solutions =
      goals.length > 0 ? this.#solve(goals, variables) : [{ values: record(engine, NIL), fact: undefined }];
    const [top, mark] = [registers[H], registers[TR]];
    for (const { values, fact } of solutions ?? []) {
      if (unify(engine, variables, instantiate(engine, values))) take(fact);
      engine.undo(mark);
      registers[H] = top;
    }
    return solutions !== undefined;
  }

  #solve(goals: readonly Goal[], variables: Cell): Solution[] | undefined {
    const engine = this.#engine;
    const reference = engine.variable();
    const first = goals.find((goal) => this.#hasOnlyFacts(goal));
    const calls = goals.map((goal) => {
      const term = qualified(engine, goal.module.name, goal.term);
      const owner = goal === first ? this.definitionOf(goal) : undefined;
      const fact = owner && engine.compound(engine.symbols.atomOf(owner.functor), engine.args(goal.term));
      return fact ? engine.build(["clause", [":", owner.module.name, fact], TRUE, reference]) : term;
    });
    const conjunction = calls.reduceRight((rest, call) => engine.struct(COMMA, [call, rest]));
    const problem = record(engine, engine.list([conjunction, variables, reference]));
    let cellsLeft = goals.every((goal) => this.#hasOnlyFacts(goal)) ? MAX_CELLS : MAX_DERIVED_CELLS;
    try {
      return withQuery(engine, (query) => {
        const [goal, template] = engine.args(instantiate(engine, problem));
        const solutions: Solution[] = [];
        query.pose(goal, template);
        for (let pauses = 0; pauses < MAX_PAUSES && cellsLeft > 0; ) {
          const outcome = query.advance();
          if (outcome === "exhausted") return solutions;
          if (outcome === "paused") pauses++;
          else
            cellsLeft -=
              solutions[solutions.push(this.#solutionIn(query.answer as Cell, first !== undefined)) - 1].values.length;
        }
        return undefined;
      });
    } catch (thrown) {
      if (thrown instanceof Ball || thrown instanceof Fault) return undefined;
      throw thrown;
    }
  }

  /** The answer is `[Variables, Reference]`. */
  #solutionIn(answer: Cell, hasFact: boolean): Solution {
    const engine = this.#engine;
    const [variables, rest] = engine.args(engine.deref(answer));
    const values = record(engine, variables);
    engine.memory.use(bytesOfCells(values.length));
    const born = hasFact ? integerArgument(engine, engine.arg(engine.arg(rest, 0), 0)) : 0;
    return { values, fact: engine.database.referenced.get(born) };
  }

  #hasOnlyFacts(goal: Goal): boolean {
    const predicate = this.definitionOf(goal);
    if (!predicate || predicate.isLibrary || predicate.isTabled) return false;
    if (!this.#isFacts.has(predicate))
      this.#isFacts.set(
        predicate,
        predicate.clauses.every(({ isFact }) => isFact),
      );
    return this.#isFacts.get(predicate) === true;
  }

  #reachesOnlyPure(start: Predicate): boolean {
    const engine = this.#engine;
    const reached = new Set([start]);
    for (const { functor, arity, isLibrary, kind, clauses, module } of reached) {
      if (isLibrary && RELATIONS.has(`${engine.symbols.text(functor)}/${arity}`)) continue;
      if (isLibrary || kind === "builtin") return false;
      const bodies = clauses.flatMap(({ isFact, record }) =>
        isFact ? [] : engine.arg(instantiate(engine, record), 1),
      );
      for (let body = bodies.pop(); body !== undefined; body = bodies.pop()) {
        if (engine.functorOf(body) === COMMA || engine.functorOf(body) === OR) {
          bodies.push(...engine.args(body));
          continue;
        }
        const [inner, term] = engine.database.modules.strip(body, module);
        const callee = this.definitionOf({ term, module: inner });
        if (!callee) return false;
        reached.add(callee);
      }
    }
    return true;
  }
}
