// JavaScript for hot predicates. A small static predicate becomes one function, which keeps the clauses still to try
// as a set of bits: indexing narrows the set, and no choice point is made until a clause has passed its guard. Other
// predicates are still selected by their trie, and each of their hot clauses becomes a function.
import type { Link } from "@patr/jump";
import type { Clause, Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { interrupt } from "../machine/interrupt.ts";
import {
  ALTERNATIVE,
  CHOICE_SIZE,
  type Code,
  PREVIOUS,
  SAVED_CONT,
  SAVED_H,
  SAVED_TR,
  UNTRIED,
} from "../machine/machine.ts";
import { ARGS, B, BARRIER, CHOICE, CONT, H, TR } from "../terms/registers.ts";
import { programOf } from "./assemble.ts";
import { BACKTRACK, type Exits, IS_INTERRUPTED, LOAD_HB, tagged, Unit, value } from "./emit.ts";
import { tryClauses } from "./interpreter.ts";
import { selection } from "./selection.ts";
import { read, type Step } from "./steps.ts";

/** The bits of a small integer in every JavaScript engine. */
const MAX_CLAUSES = 30;
/** In operands. V8 is slow to optimise a larger function, or will not. */
const MAX_SIZE = 600;
/** Turns of a loop before the trampoline gets one, so that a query can be paused. */
const FUEL = 1024;

const sizeOf = (steps: readonly Step[]): number =>
  steps.reduce((size, step) => size + 1 + ("args" in step ? step.args.length : 0), 0);

function link(engine: Engine, unit: Unit): Code | undefined {
  try {
    return unit.link();
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    // The page forbids it.
    engine.settings.heat = Number.POSITIVE_INFINITY;
    return undefined;
  }
}

const argumentsOf = ({ arity }: Predicate): number[] => Array.from({ length: arity }, (_, i) => ARGS + i);
const loadAll = (registers: number[]): string => registers.map((r) => `r${r}=R[${r}];`).join("");

export function generateClause(engine: Engine, clause: Clause): Code | undefined {
  const { steps, ids } = programOf(engine, clause);
  if (sizeOf(steps) > MAX_SIZE) return undefined;
  const unit = new Unit(engine);
  unit.define(
    "run",
    "",
    loadAll([BARRIER, ...argumentsOf(clause.owner)]) + LOAD_HB + unit.steps(steps, { fail: BACKTRACK }),
  );
  ids.push(...unit.ids);
  return link(engine, unit);
}

export function generatePredicate(engine: Engine, predicate: Predicate): Code | undefined {
  if (predicate.count === 0 || predicate.count > MAX_CLAUSES) return undefined;
  const { clauses, arity } = predicate;
  if (clauses.some(({ record }) => record.length > 4 * MAX_SIZE)) return undefined;
  const programs = clauses.map((clause) => programOf(engine, clause).steps);
  if (sizeOf(programs.flat()) > MAX_SIZE) return undefined;
  const unit = new Unit(engine);
  const select = selection(engine, unit, clauses);
  if (select === undefined) return undefined;

  predicate.wasGenerated = true;
  const args = argumentsOf(predicate);
  const names = args.map((register) => `,r${register}`).join("");
  const store = args.map((register) => `R[${register}]=r${register};`).join("");
  const saved = (i: number): string => `S[p-${arity - i}]`;
  unit.define(
    "push",
    `b,h0,tr0,untried${args.map((_, i) => `,a${i}`).join("")}`,
    `p=b+${CHOICE_SIZE + arity};if(p>${engine.stack.length - CHOICE_SIZE})m.overflow();
${args.map((_, i) => `${saved(i)}=a${i};`).join("")}S[p+${ALTERNATIVE}]=${unit.idOf("retry")};S[p+${PREVIOUS}]=b;
S[p+${SAVED_CONT}]=R[${CONT}];S[p+${SAVED_H}]=h0;S[p+${SAVED_TR}]=tr0;S[p+${UNTRIED}]=untried;R[${B}]=p;`,
  );
  unit.define(
    "retry",
    "",
    `p=R[${B}];${undo(`S[p+${SAVED_H}]`, `S[p+${SAVED_TR}]`)}R[${CONT}]=S[p+${SAVED_CONT}];R[${B}]=S[p+${PREVIOUS}];
${args.map((register, i) => `R[${register}]=${saved(i)};`).join("")}return run(m,S[p+${UNTRIED}]);`,
  );

  const interpret = unit.constant((untried: number) => tryClauses(engine, linked(clauses, untried), arity));
  const guard: Exits = { fail: "break;", wake: `{${undo("h0", "tr0")}${store}return ${interpret}(untried|clause);}` };
  const body: Exits = {
    fail: BACKTRACK,
    loop(step) {
      if (step.predicate !== predicate || predicate.isTabled) return undefined;
      const evaluate = step.args.map((arg, i) => `const a${i}=${value(arg)};`).join("");
      const assign = args.map((register, i) => `r${register}=a${i};`).join("");
      return `{${evaluate}${assign}}untried=0;if(--fuel>0)continue;${store}return run;`;
    },
  };
  const cases = programs.map((steps, i) => {
    const neck = steps.findIndex((step) => !isGuard(step));
    const [first] = steps.slice(neck);
    const commits = first.op === "cut" && first.args[0] === read(BARRIER);
    const rivals = programs.reduce((set, other, j) => (j > i && !excludes(steps, other) ? set | (1 << j) : set), 0);
    const choose = commits
      ? `hb=S[b+${SAVED_H}];`
      : rivals && first.op !== "fail"
        ? `if((untried&=${rivals})!==0)push(b,h0,tr0,untried${names});`
        : "";
    const rest = first.op === "fail" ? guard.fail : unit.steps(steps.slice(commits ? neck + 1 : neck), body);
    return `case ${1 << i}:${unit.steps(steps.slice(0, neck), guard)}${choose}\n${rest}`;
  });
  unit.define(
    "run",
    "_,untried",
    `let fuel=${FUEL};${loadAll(args)}
for(;;){
if(untried===0){
if(${IS_INTERRUPTED}){${store}return ${unit.constant(interrupt)}(m,${arity},run);}
untried=${2 ** clauses.length - 1};${select}}
const clause=untried&-untried,b=R[${B}],h0=R[${H}],tr0=R[${TR}];untried^=clause;
r${BARRIER}=${tagged(CHOICE, "b")};hb=untried===0?S[b+${SAVED_H}]:h0;
switch(clause){${cases.join("\n")}}
if(untried===0)${BACKTRACK}
${undo("h0", "tr0")}}`,
  );
  return link(engine, unit);
}

const undo = (heap: string, trail: string): string => `R[${H}]=${heap};if(R[${TR}]!==${trail})m.undo(${trail});`;

/** Whether a step can be run, and undone, before it is known if the clause needs a choice point. */
const isGuard = (step: Step): boolean =>
  step.op === "builtin" ? step.isPure : !["cut", "call", "execute", "proceed", "fail"].includes(step.op);

/** Whether two clauses start with comparisons of the same arguments that cannot both hold. */
function excludes([a]: readonly Step[], [b]: readonly Step[]): boolean {
  if (a.op !== "compare" || b.op !== "compare") return false;
  return a.args[0] === b.args[0] && a.args[1] === b.args[1] && (a.relation & b.relation) === 0;
}

const linked = (clauses: readonly Clause[], set: number): Link<Clause> | undefined =>
  clauses.reduceRight<Link<Clause> | undefined>(
    (next, entry, i) => (set & (1 << i) ? { entry, next } : next),
    undefined,
  );
