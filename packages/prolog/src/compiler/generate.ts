// JavaScript for hot predicates. One that has a plan becomes one function, which follows that plan. Others are still
// selected by their trie, and each of their hot clauses becomes a function.
import { LIST, STRUCT } from "@patr/cells";
import { VOID } from "@patr/jump";
import type { Clause, Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { ARGS, B, BARRIER, CHOICE, CONT, H, REGISTER_COUNT, TR } from "../heap/registers.ts";
import { DOT } from "../heap/symbols.ts";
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
import { NEVER } from "../settings.ts";
import { programOf } from "./assemble.ts";
import { isBranches } from "./control.ts";
import {
  address,
  BACKTRACK,
  type Exits,
  fullDeref,
  IS_INTERRUPTED,
  isVariableTest,
  LOAD_HB,
  tag,
  tagged,
  Unit,
  value,
} from "./emit.ts";
import type { Program } from "./instructions.ts";
import type { Plan, Test } from "./plan.ts";
import type { Step } from "./steps.ts";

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
    engine.settings.heat = NEVER;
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
    loadAll([BARRIER, ...argumentsOf(clause.owner)]) +
      LOAD_HB +
      unit.steps(steps, { fail: BACKTRACK, callsDirectly: () => false }),
  );
  ids.push(...unit.ids);
  return link(engine, unit);
}

/** For a clause that is seldom called but often returned to, as in a loop that is driven by failure. */
export function generateResumption(engine: Engine, { steps, ids }: Program, id: number): Code | undefined {
  const index = steps.findIndex((step) => "resume" in step && step.resume === id);
  const rest = steps.slice(index + 1);
  if (sizeOf(rest) > MAX_SIZE) return undefined;
  const unit = new Unit(engine);
  unit.defineResumption("run", (steps[index] as Step & { op: "call" }).live, rest);
  ids.push(...unit.ids);
  return link(engine, unit);
}

/** The tests from `first` up to `end`. `parent` holds the structure that they look into. */
function selection(engine: Engine, unit: Unit, first: Test | undefined, end?: Test, parent = ""): string {
  const { keys: numbering } = engine.database;
  let text = "";
  for (let test = first; test && test !== end; test = test.next) {
    const { depth, index, keys, sets, inner, others, next } = test;
    const term = `r${depth === 0 ? ARGS + index : REGISTER_COUNT + depth}`;
    // V8 makes a jump table of a switch on dense numbers.
    const isNumbered = test.table !== VOID;
    const cases = keys.map((key, i) => {
      const below = selection(engine, unit, inner[i], next, `${address(term)}+${key === DOT ? 0 : 1}`);
      return `case ${isNumbered ? numbering.numberOf(key) : key}:untried&=${sets[i]};${below}break;`;
    });
    const key = `${tag(term)}===${LIST}?${DOT}:${tag(term)}===${STRUCT}?C[${address(term)}]:${term}`;
    text += `if((untried&untried-1)===0)break select;${fullDeref(term, depth === 0 ? term : `C[${parent}+${index}]`)}
if(!${isVariableTest(term)})switch(${isNumbered ? `${unit.constant(numbering)}.numberOfKey(${key})` : key}){
${cases.join("\n")}default:untried&=${others};}\n`;
  }
  return text;
}

export function generatePredicate(engine: Engine, plan: Plan): Code | undefined {
  const { predicate } = plan;
  const { arity } = predicate;
  const programs = plan.programs.map(({ steps }) => steps);
  if (sizeOf(programs.flat()) > MAX_SIZE) return undefined;
  const unit = new Unit(engine);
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

  const guard: Exits = {
    fail: "break;",
    callsDirectly: () => false,
    beforeWaking: `if(untried!==0)push(b,h0,tr0,untried${names});`,
  };
  const body: Exits = {
    fail: BACKTRACK,
    callsDirectly: (callee) => isBranches(engine, callee) && !isBranches(engine, predicate),
    loop(step) {
      if (step.predicate !== predicate || predicate.isTabled || predicate.metaArguments) return undefined;
      const evaluate = step.args.map((arg, i) => `const a${i}=${value(arg)};`).join("");
      const assign = args.map((register, i) => `r${register}=a${i};`).join("");
      return `{${evaluate}${assign}}untried=kept=0;if(--fuel>0)continue;${store}return run;`;
    },
  };
  // A choice point that was taken off for a retry is `kept`: all of it is still there.
  const pushOrKeep = `if(kept===0)push(b,h0,tr0,untried${names});else{p=R[${B}]=b+${CHOICE_SIZE + arity};S[p+${UNTRIED}]=untried;}`;
  const cases = programs.map((steps, i) => {
    const neck = steps.findIndex(({ op }) => op === "neck");
    const { commits } = steps[neck] as Step & { op: "neck" };
    const push = plan.rivals[i] ? `if((untried&=${plan.rivals[i]})!==0)${pushOrKeep}` : "";
    // Once no other clause is left to try, only the bindings of older variables need to be trailed.
    const alone = `hb=S[b+${SAVED_H}];`;
    if (!commits && !plan.rivals[i] && steps[0].op === "compare")
      return `case ${1 << i}:${unit.steps(steps.slice(0, 1), guard)}${alone}${unit.steps(steps.slice(1), body)}`;
    const rest = unit.steps(steps.slice(commits ? neck + 2 : neck), body);
    return `case ${1 << i}:${unit.steps(steps.slice(0, neck), guard)}${commits ? alone : push}\n${rest}`;
  });
  unit.define(
    "run",
    "_,untried",
    `untried|=0;let kept=untried,fuel=${FUEL};${loadAll(args)}
for(;;){
if(untried===0){
if(${IS_INTERRUPTED}){${store}return ${unit.constant(interrupt)}(m,${arity},run);}
untried=${plan.all};select:{${selection(engine, unit, plan.first)}}}
const rest=untried&untried-1,clause=untried^rest,b=R[${B}];let h0=0,tr0=0;untried=rest;
r${BARRIER}=${tagged(CHOICE, "b")};if(untried===0)hb=S[b+${SAVED_H}];else{hb=h0=R[${H}];tr0=R[${TR}];}
switch(clause){${cases.join("\n")}}
if(untried===0)${BACKTRACK}
${undo("h0", "tr0")}}`,
  );
  return link(engine, unit);
}

const undo = (heap: string, trail: string): string => `R[${H}]=${heap};if(R[${TR}]!==${trail})m.undo(${trail});`;
