// Steps, laid out for the interpreter.
import type { Clause } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { ARGS, REGISTER_COUNT } from "../terms/registers.ts";
import { known } from "../terms/symbols.ts";
import { compileClause } from "./clause.ts";
import { resumption } from "./interpreter.ts";
import { isRead, type Operand, read, registerOf, type Step } from "./steps.ts";

// Each instruction with what follows it. An `object` is an index into the program's objects.
/** source, functor, count, operand... */
export const GET = 0;
/** target, functor, count, operand... */
export const PUT = 1;
/** target */
export const FRESH = 2;
/** target, object */
export const LITERAL = 3;
/** operand, operand */
export const UNIFY = 4;
/** target, operation, object, operand, operand */
export const EVALUATE = 5;
/** functor, relation, operand, operand */
export const COMPARE = 6;
/** functor, object, count, operand... */
export const BUILTIN = 7;
/** operand */
export const CUT = 8;
/** The operands of SAVE, which it does only if goals have been woken. */
export const WAKE = 9;
/** Makes a frame: id of its code, its functor, count, register... */
export const SAVE = 10;
/** object, count, then that many pairs of a register and the operand to move to it */
export const EXECUTE = 11;
export const PROCEED = 12;
export const FAIL = 13;

/** The operations that the interpreter does on small integers without a call. */
export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const MODULO = 4;
const OPERATIONS = ["+", "-", "*", "//", "mod"].map((name) => known(name, 2));

export interface Program {
  readonly steps: readonly Step[];
  code: Int32Array;
  readonly objects: unknown[];
  /** The ids that it has registered for its frames. */
  readonly ids: number[];
}

export function programOf(engine: Engine, clause: Clause): Program {
  if (!clause.program) {
    clause.program = assemble(engine, compileClause(engine, clause));
    if (clause.removed) engine.retired.add(clause);
  }
  return clause.program;
}

function assemble(engine: Engine, steps: Step[]): Program {
  const program: Program = { steps, code: new Int32Array(0), objects: [], ids: [] };
  const code: number[] = [];
  const object = (value: unknown): number => program.objects.push(value) - 1;
  const emit = (fields: number[], list?: readonly number[]): void => {
    code.push(...fields);
    if (list) code.push(list.length);
    for (const item of list ?? []) code.push(item);
  };
  for (const step of steps) {
    const start = code.length;
    if ("live" in step) emit([step.op === "wake" ? WAKE : SAVE, 0, engine.frameFunctor(step.live.length)], step.live);
    switch (step.op) {
      case "get":
        emit([GET, registerOf(step.source), step.functor], step.args);
        break;
      case "put":
        emit([PUT, step.target, step.functor], step.args);
        break;
      case "fresh":
        emit([FRESH, step.target]);
        break;
      case "literal":
        emit([LITERAL, step.target, object(step.record)]);
        break;
      case "unify":
        emit([UNIFY, ...step.args]);
        break;
      case "evaluate":
        emit([EVALUATE, step.target, OPERATIONS.indexOf(step.functor), object(step.evaluable), ...step.args]);
        break;
      case "compare":
        emit([COMPARE, step.functor, step.relation, ...step.args]);
        break;
      case "builtin":
        emit([BUILTIN, step.functor, object(step.run)], step.args);
        break;
      case "cut":
        emit([CUT, ...step.args]);
        break;
      case "call":
      case "execute": {
        const moves = argumentMoves(step.args);
        emit([EXECUTE, object(step.predicate), moves.length, ...moves.flat()]);
        break;
      }
      case "proceed":
      case "fail":
        emit([step.op === "fail" ? FAIL : PROCEED]);
    }
    if ("live" in step) {
      step.resume = code[start + 1] = engine.register(resumption(program, step.live, code.length));
      program.ids.push(step.resume);
    }
  }
  program.code = Int32Array.from(code);
  return program;
}

/** Moves that set the arguments of a call. One that would be overwritten before it is read is first moved aside. */
function argumentMoves(args: readonly Operand[]): [register: number, value: Operand][] {
  const isInPlace = (index: number): boolean => args[index] === read(ARGS + index);
  const aside: [number, Operand][] = [];
  const moves = args.flatMap((operand, i): [number, Operand][] => {
    if (isInPlace(i)) return [];
    const from = registerOf(operand) - ARGS;
    if (!isRead(operand) || from < 0 || from > i || isInPlace(from)) return [[ARGS + i, operand]];
    aside.push([REGISTER_COUNT - 1 - i, operand]);
    return [[ARGS + i, read(REGISTER_COUNT - 1 - i)]];
  });
  return [...aside, ...moves];
}
