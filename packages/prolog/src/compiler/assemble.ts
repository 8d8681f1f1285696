// Steps, laid out for the interpreter.
import type { Cell } from "@patr/cells";
import type { Clause } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { DOT, NIL } from "../heap/symbols.ts";
import { compileClause } from "./clause.ts";
import type { Program } from "./instructions.ts";
import * as op from "./instructions.ts";
import { argumentMoves, isCall, type Places, placesAtEntry, placesAtLanding } from "./placement.ts";
import { isRead, isWrite, type Operand, read, registerOf, type Step } from "./steps.ts";
import { TYPE_TESTS } from "./types.ts";

export function programOf(engine: Engine, clause: Clause): Program {
  if (!clause.program) {
    clause.program = assemble(engine, clause, clause.owner.kind === "static");
    if (clause.removed) engine.retired.add(clause);
  }
  return clause.program;
}

/** With `keepsArguments`, another clause can be tried if the guard fails, though no choice point has saved them. */
export function assemble(engine: Engine, clause: Clause, keepsArguments: boolean): Program {
  const steps = compileClause(engine, clause);
  const neck = steps.findIndex(({ op }) => op === "neck");
  return new Assembler(engine, steps, placesAtEntry(steps, keepsArguments ? neck : 0)).assemble();
}

class Assembler {
  readonly #engine: Engine;
  readonly #program: Program;
  readonly #code: number[] = [];
  /** The offsets of the operands that are to point at each constant. */
  readonly #constants = new Map<Cell, number[]>();
  readonly #landings: [id: number, offset: number][] = [];
  #places: Places;

  constructor(engine: Engine, steps: Step[], places: Places) {
    this.#engine = engine;
    this.#program = { steps, start: 0, size: 0, objects: [], ids: [] };
    this.#places = places;
  }

  assemble(): Program {
    const { codeSpace, landings } = this.#engine;
    const program = this.#program;
    const code = this.#code;
    for (const [i, step] of program.steps.entries()) this.#step(step, i);
    program.size = code.length + this.#constants.size;
    program.start = codeSpace.allocate(program.size);
    for (const [constant, uses] of this.#constants) {
      for (const offset of uses) code[offset] = program.start + code.length;
      code.push(constant);
    }
    for (const [id, offset] of this.#landings) landings[id] = program.start + offset;
    codeSpace.code.set(code, program.start);
    return program;
  }

  #step(step: Step, index: number): void {
    const code = this.#code;
    const { steps } = this.#program;
    const target = "target" in step ? this.#place(step.target) : 0;
    switch (step.op) {
      case "get": {
        const source = this.#place(registerOf(step.source));
        if (step.functor === DOT) this.#emit([op.GET_LIST, source], step.args);
        else this.#emit([op.GET, source, step.functor, step.args.length], step.args);
        break;
      }
      case "put":
        if (step.functor === DOT) this.#emit([op.PUT_LIST, target], step.args);
        else this.#emit([op.PUT, target, step.functor, step.args.length], step.args);
        break;
      case "fresh":
        code.push(op.FRESH, target);
        break;
      case "literal":
        code.push(op.LITERAL, target, this.#object(step.record));
        break;
      case "unify":
        this.#emit([op.UNIFY], step.args);
        break;
      case "evaluate":
        this.#emit([op.EVALUATE, target], step.args, step.functor);
        break;
      case "compare":
        this.#emit([op.COMPARE, step.relation], step.args, step.functor);
        break;
      case "part":
        this.#emit([op.PART, target], step.args, step.functor, this.#object(step.run));
        break;
      case "builtin": {
        const [sure, unsure] = TYPE_TESTS.get(step.functor) ?? [0, 0];
        if (sure !== 0) this.#emit([op.TYPE], step.args, sure | unsure, sure);
        this.#emit([op.BUILTIN, step.functor, this.#object(step.run)], [...step.args, NIL, NIL, NIL, NIL].slice(0, 4));
        break;
      }
      case "neck":
        if (!step.commits && ["builtin", "cut"].includes(steps[index + 1].op)) code.push(op.NECK);
        break;
      case "cut":
        this.#emit([op.CUT], step.args);
        break;
      case "wake": {
        const start = code.push(op.WAKE, 0) - 2;
        this.#save(step);
        code.push(op.PROCEED);
        this.#land(step);
        code[start + 1] = code.length - start;
        break;
      }
      case "call": {
        this.#save(step);
        this.#execute(step);
        let next = index + 1;
        while (next < steps.length && !isCall(steps[next])) next++;
        this.#places = placesAtLanding(step.live, steps[next]);
        this.#land(step);
        break;
      }
      case "execute":
        this.#execute(step);
        break;
      case "proceed":
      case "fail":
        code.push(step.op === "fail" ? op.FAIL : op.PROCEED);
    }
  }

  #place(register: number): number {
    return this.#places.get(register) ?? register;
  }

  #object(object: unknown): number {
    const index = this.#engine.codeSpace.hold(object);
    this.#program.objects.push(index);
    return index;
  }

  #emit(before: readonly number[], operands: readonly Operand[], ...after: number[]): void {
    const code = this.#code;
    code.push(...before);
    for (const operand of operands) {
      if (isRead(operand)) code.push(this.#place(registerOf(operand)));
      else if (isWrite(operand)) code.push(~this.#place(registerOf(operand)));
      else this.#constant(operand);
    }
    code.push(...after);
  }

  #constant(constant: Cell): void {
    const offset = this.#code.push(0) - 1;
    if (!this.#constants.get(constant)?.push(offset)) this.#constants.set(constant, [offset]);
  }

  #execute({ predicate, args }: Step & { op: "call" | "execute" }): void {
    const moves = argumentMoves(args.map((arg) => (isRead(arg) ? read(this.#place(registerOf(arg))) : arg)));
    this.#code.push(op.EXECUTE, this.#object(predicate), moves.length);
    for (const [register, value] of moves) {
      this.#code.push(register);
      if (isRead(value)) this.#code.push(registerOf(value));
      else this.#constant(value);
    }
  }

  #save(step: Step & { op: "call" | "wake" }): void {
    const engine = this.#engine;
    step.resume = engine.interpreter.registerResumption(this.#program);
    this.#program.ids.push(step.resume);
    this.#emit([op.SAVE, step.resume, engine.frameFunctor(step.live.length), step.live.length], step.live.map(read));
  }

  #land({ resume, live }: Step & { op: "call" | "wake" }): void {
    this.#landings.push([resume, this.#code.length]);
    this.#emit([0, live.length], live.map(read));
  }
}
