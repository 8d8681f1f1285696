// Steps, laid out for the interpreter.
import type { Cell } from "@patr/cells";
import type { Clause } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { ARGS, REGISTER_COUNT } from "../terms/registers.ts";
import { DOT } from "../terms/symbols.ts";
import { compileClause } from "./clause.ts";
import * as op from "./instructions.ts";
import { OPERATIONS, type Program } from "./instructions.ts";
import { isRead, type Operand, read, registerOf, type Step } from "./steps.ts";

export function programOf(engine: Engine, clause: Clause): Program {
  if (!clause.program) {
    clause.program = assemble(engine, compileClause(engine, clause));
    if (clause.removed) engine.retired.add(clause);
  }
  return clause.program;
}

const coded = (functor: Cell): Cell => (functor === DOT ? op.LIST_CELL : functor);

function assemble(engine: Engine, steps: Step[]): Program {
  const program: Program = { steps, start: 0, size: 0, objects: [], ids: [] };
  const code: number[] = [];
  const object = (value: unknown): number => program.objects.push(value) - 1;
  const emit = (fields: number[], list?: readonly number[]): void => {
    code.push(...fields);
    if (list) code.push(list.length);
    for (const item of list ?? []) code.push(item);
  };
  for (const [i, step] of steps.entries()) {
    const start = code.length;
    if ("live" in step)
      emit([step.op === "wake" ? op.WAKE : op.SAVE, 0, engine.frameFunctor(step.live.length)], step.live);
    switch (step.op) {
      case "get":
        emit([op.GET, registerOf(step.source), coded(step.functor)], step.args);
        break;
      case "put":
        emit([op.PUT, step.target, coded(step.functor)], step.args);
        break;
      case "fresh":
        emit([op.FRESH, step.target]);
        break;
      case "literal":
        emit([op.LITERAL, step.target, object(step.record)]);
        break;
      case "unify":
        emit([op.UNIFY, ...step.args]);
        break;
      case "evaluate":
        emit([op.EVALUATE, step.target, OPERATIONS.indexOf(step.functor), ...step.args, object(step.evaluable)]);
        break;
      case "compare":
        emit([op.COMPARE, step.functor, step.relation, ...step.args]);
        break;
      case "builtin":
        emit([op.BUILTIN, step.functor, object(step.run)], step.args);
        break;
      case "neck":
        if (!step.commits && ["builtin", "cut"].includes(steps[i + 1].op)) emit([op.NECK]);
        break;
      case "cut":
        emit([op.CUT, ...step.args]);
        break;
      case "call":
      case "execute": {
        const moves = argumentMoves(step.args);
        emit([op.EXECUTE, object(step.predicate), moves.length, ...moves.flat()]);
        break;
      }
      case "proceed":
      case "fail":
        emit([step.op === "fail" ? op.FAIL : op.PROCEED]);
    }
    if ("live" in step) {
      step.resume = code[start + 1] = engine.interpreter.registerResumption({
        program,
        saved: start,
        pc: code.length,
        heat: 0,
      });
      program.ids.push(step.resume);
    }
  }
  program.start = engine.codeSpace.add(code);
  program.size = code.length;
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
