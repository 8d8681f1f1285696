// Runs cold and dynamic predicates, and all of them where code cannot be generated.
import {
  addressOf,
  type Cell,
  integerOf,
  isSmallInteger,
  LIST,
  MAX_SMALL_INTEGER,
  MIN_SMALL_INTEGER,
  pointer,
  REF,
  SIMPLE,
  STRUCT,
  smallInteger,
  tagOf,
} from "@patr/cells";
import { VOID } from "@patr/jump";
import type { Deterministic } from "../builtins/builtin.ts";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { hasWoken, interrupt, isInterrupted } from "../machine/interrupt.ts";
import {
  ALTERNATIVE,
  type Code,
  FRAME_CODE,
  FRAME_PARENT,
  FRAME_VALUES,
  PREVIOUS,
  SAVED_CONT,
  SAVED_H,
  SAVED_TR,
  UNTRIED,
} from "../machine/machine.ts";
import { NEVER } from "../settings.ts";
import type { Evaluable } from "../terms/arithmetic.ts";
import { isHairyWith } from "../terms/hairy.ts";
import { dereference, firstArgument, isVariable } from "../terms/heap.ts";
import { instantiate, type TermRecord } from "../terms/record.ts";
import { ALERT, ARGS, B, BARRIER, CHOICE, CONT, GUARDED, H, LIMIT, RUNNING, TR } from "../terms/registers.ts";
import { DOT } from "../terms/symbols.ts";
import { unify } from "../terms/unify.ts";
import { generateResumption } from "./generate.ts";
import type { Program } from "./instructions.ts";
import * as op from "./instructions.ts";
import { MAX_DEPTH, type Plan } from "./plan.ts";
import { calculate, EQUAL, GREATER, isRead, isWrite, LESS, type Operand, outcome, registerOf } from "./steps.ts";

/** Calls, returns and retries before the trampoline gets a turn, so that a query can be paused. */
const FUEL = 256;
const NO_OBJECTS: readonly unknown[] = [undefined];

/** Where a frame goes on: the offsets in its program of the instruction that saved it, and of the next to run. */
export interface Resumption {
  readonly program: Program;
  readonly saved: number;
  readonly pc: number;
  heat: number;
}

export interface Interpreter {
  /** Runs one clause, for which any choice point has been made. */
  runProgram(program: Program): Code | null;
  call(plan: Plan): Code | null;
  /** Gives the id for a frame. */
  registerResumption(resumption: Resumption): number;
  registerPlan(plan: Plan | undefined): Plan | undefined;
}

const load = (registers: Int32Array, operand: Operand): Cell =>
  isRead(operand) ? registers[registerOf(operand)] : operand;

/** As a result, it leaves the operation to the general case. */
const TOO_LARGE = MAX_SMALL_INTEGER + 1;

function onSmallIntegers(operation: number, x: number, y: number): number {
  if (operation === op.ADD) return x + y;
  if (operation === op.SUBTRACT) return x - y;
  if (operation === op.MULTIPLY) return Math.abs(x * y) < TOO_LARGE ? Math.imul(x, y) : TOO_LARGE;
  if (x < 0 || y <= 0) return TOO_LARGE;
  return operation === op.DIVIDE ? (x / y) | 0 : operation === op.MODULO ? x % y : TOO_LARGE;
}

/** It is a closure so that V8 takes the engine's arrays for constants, which doubles its speed. */
export function createInterpreter(engine: Engine): Interpreter {
  const { cells: CELLS, registers: REGISTERS, stack: STACK, trail: TRAIL } = engine;
  const CODE = engine.codeSpace.code;
  const [proceeds, fails] = [op.PROCEED, op.FAIL].map((instruction) => engine.codeSpace.add([instruction]));
  const resume: Code = () => (isInterrupted(engine) ? interrupt(engine) : run(proceeds, NO_OBJECTS, undefined, 0));
  const retry: Code = () => run(fails, NO_OBJECTS, undefined, 0);
  /** Where the arguments start of the structure that a plan has found at each depth. */
  const found = new Int32Array(new ArrayBuffer(4 * (MAX_DEPTH + 2)));

  function candidates(plan: Plan): number {
    const cells = CELLS;
    const registers = REGISTERS;
    let set = plan.all;
    for (let test = plan.first; test !== undefined && (set & (set - 1)) !== 0; ) {
      const { depth, index, keys } = test;
      const term = dereference(cells, depth === 0 ? registers[ARGS + index] : cells[found[depth] + index]);
      if (isVariable(term)) {
        test = test.next;
        continue;
      }
      const key = tagOf(term) === LIST ? DOT : tagOf(term) === STRUCT ? cells[addressOf(term)] : term;
      let place = keys.length - 1;
      if (test.table === VOID) while (place >= 0 && keys[place] !== key) place--;
      else place = engine.database.jumpTables.get(test.table, engine.database.keys.numberOfKey(key));
      set &= place < 0 ? test.others : test.sets[place];
      test = place < 0 ? test.next : test.inner[place];
      if (test !== undefined && test.depth > depth) found[depth + 1] = firstArgument(term);
    }
    return set;
  }

  function unifyQuickly(a: Cell, b: Cell): boolean {
    const term = dereference(CELLS, a);
    if (term === b) return true;
    if (tagOf(term) !== REF || isVariable(b))
      return (tagOf(term) !== SIMPLE || tagOf(b) !== SIMPLE) && unify(engine, term, b);
    CELLS[addressOf(term)] = b;
    TRAIL[REGISTERS[TR]++] = term;
    return true;
  }

  /** Makes the choice point that a clause has put off, for the state before its guard. */
  function pushLate(plan: Plan, untried: number, heapTop: number, trailTop: number): void {
    const choice = engine.pushChoice(plan.retry, plan.predicate.arity);
    STACK[choice + SAVED_H] = heapTop;
    STACK[choice + SAVED_TR] = trailTop;
    STACK[choice + UNTRIED] = untried;
  }

  function promote(id: number, { program }: Resumption): Code {
    const generated = generateResumption(engine, program, id);
    if (generated) [engine.codes[id], engine.resumptions[id]] = [generated, undefined];
    return engine.codes[id];
  }

  function callBuiltin(builtin: Deterministic, at: number): boolean {
    const count = CODE[at];
    if (count <= 1) return builtin(engine, count === 0 ? 0 : argument(at + 1), 0, 0, 0);
    if (count === 2) return builtin(engine, argument(at + 1), argument(at + 2), 0, 0);
    return builtin(engine, argument(at + 1), argument(at + 2), argument(at + 3), count === 3 ? 0 : argument(at + 4));
  }

  const argument = (at: number): Cell => dereference(CELLS, load(REGISTERS, CODE[at]));

  /** While the guard of a clause runs, `untried` are the clauses of `plan` to go on to if it fails. */
  function run(start: number, objects: readonly unknown[], plan: Plan | undefined, alternatives: number): Code | null {
    // Inside a loop, V8 finds out too late that the arrays are constants, unless they are read before it.
    const code = CODE;
    const cells = CELLS;
    const registers = REGISTERS;
    const stack = STACK;
    const trail = TRAIL;
    const { heat } = engine.settings;
    let pc = start | 0;
    let untried = alternatives | 0;
    let heapTop = registers[H];
    let trailTop = registers[TR];
    let rivals = 0;
    let fuel = FUEL;
    for (;;) {
      clause: for (;;) {
        if (code[pc] === op.WAKE && registers[LIMIT] !== ALERT) pc += 4 + code[pc + 3];
        const instruction = code[pc];
        switch (instruction) {
          case op.GET:
          case op.PUT: {
            const functor = code[pc + 2];
            const register = code[pc + 1];
            const end = pc + 4 + code[pc + 3];
            const term = instruction === op.GET ? dereference(cells, registers[register]) : 0;
            let address = addressOf(term);
            if (
              tagOf(term) === LIST ? functor === op.LIST_CELL : tagOf(term) === STRUCT && cells[address++] === functor
            ) {
              for (pc += 4; pc < end; pc++, address++) {
                const operand = code[pc];
                if (isWrite(operand)) registers[registerOf(operand)] = cells[address];
                else if (!unifyQuickly(cells[address], load(registers, operand))) break clause;
              }
              break;
            }
            if (!isVariable(term) && (tagOf(term) >= STRUCT || !isHairyWith(engine, term, functor))) break clause;
            address = registers[H];
            const built = pointer(functor === op.LIST_CELL ? LIST : STRUCT, address);
            if (functor !== op.LIST_CELL) cells[address++] = functor;
            for (pc += 4; pc < end; pc++, address++) {
              const operand = code[pc];
              if (isWrite(operand)) cells[address] = registers[registerOf(operand)] = pointer(REF, address);
              else cells[address] = load(registers, operand);
            }
            registers[H] = address;
            if (instruction === op.PUT) registers[register] = built;
            else if (tagOf(term) === REF) {
              cells[addressOf(term)] = built;
              if (untried !== 0 || addressOf(term) < stack[registers[B] + SAVED_H]) trail[registers[TR]++] = term;
            } else if (!unify(engine, term, built)) break clause;
            break;
          }
          case op.FRESH: {
            const address = registers[H]++;
            registers[code[pc + 1]] = cells[address] = pointer(REF, address);
            pc += 2;
            break;
          }
          case op.LITERAL:
            registers[code[pc + 1]] = instantiate(engine, objects[code[pc + 2]] as TermRecord);
            pc += 3;
            break;
          case op.UNIFY:
            if (!unifyQuickly(load(registers, code[pc + 1]), load(registers, code[pc + 2]))) break clause;
            pc += 3;
            break;
          case op.EVALUATE:
          case op.COMPARE: {
            const a = dereference(cells, load(registers, code[pc + 3]));
            const b = dereference(cells, load(registers, code[pc + 4]));
            const areSmall = isSmallInteger(a) && isSmallInteger(b);
            if (instruction === op.COMPARE) {
              const order = !areSmall ? outcome(engine, code[pc + 1], a, b) : a < b ? LESS : a > b ? GREATER : EQUAL;
              if ((order & code[pc + 2]) === 0) break clause;
              pc += 5;
              break;
            }
            const result = areSmall ? onSmallIntegers(code[pc + 2], integerOf(a), integerOf(b)) : TOO_LARGE;
            registers[code[pc + 1]] =
              result >= MIN_SMALL_INTEGER && result <= MAX_SMALL_INTEGER
                ? smallInteger(result)
                : calculate(engine, objects[code[pc + 5]] as Evaluable, a, b);
            pc += 6;
            break;
          }
          case op.BUILTIN:
            registers[RUNNING] = code[pc + 1];
            if (!callBuiltin(objects[code[pc + 2]] as Deterministic, pc + 3)) break clause;
            pc += 4 + code[pc + 3];
            break;
          case op.NECK:
            if ((untried & rivals) !== 0) pushLate(plan as Plan, untried & rivals, heapTop, trailTop);
            untried = 0;
            pc++;
            break;
          case op.CUT: {
            const choice = addressOf(registers[registerOf(code[pc + 1])]);
            registers[B] = choice;
            if (choice < registers[GUARDED]) engine.cut(choice);
            untried = 0;
            pc += 2;
            break;
          }
          case op.WAKE:
          case op.SAVE: {
            const count = code[pc + 3];
            if (instruction === op.SAVE || (registers[LIMIT] === ALERT && hasWoken(engine))) {
              if (instruction === op.SAVE) untried &= rivals;
              if (untried !== 0) pushLate(plan as Plan, untried, heapTop, trailTop);
              untried = 0;
              const frame = registers[H];
              cells[frame] = code[pc + 2];
              cells[frame + FRAME_CODE] = smallInteger(code[pc + 1]);
              cells[frame + FRAME_PARENT] = registers[CONT];
              for (let i = 0; i < count; i++) cells[frame + FRAME_VALUES + i] = registers[code[pc + 4 + i]];
              registers[H] = frame + FRAME_VALUES + count;
              registers[CONT] = pointer(STRUCT, frame);
              if (instruction === op.WAKE) return resume;
            }
            pc += 4 + count;
            break;
          }
          case op.EXECUTE: {
            if ((untried & rivals) !== 0) pushLate(plan as Plan, untried & rivals, heapTop, trailTop);
            for (let at = pc + 3, end = at + 2 * code[pc + 2]; at < end; at += 2) {
              registers[code[at]] = load(registers, code[at + 1]);
            }
            const predicate = objects[code[pc + 1]] as Predicate;
            plan = predicate.plan;
            heapTop = registers[H];
            trailTop = registers[TR];
            const isRoutine = plan !== undefined && !predicate.isTabled && predicate.heat + 1 !== heat;
            if (!isRoutine || heapTop > registers[LIMIT] || --fuel < 0) return predicate.entry;
            if (heat !== NEVER) predicate.heat++;
            untried = candidates(plan as Plan);
            break clause;
          }
          case op.PROCEED: {
            if ((untried & rivals) !== 0) pushLate(plan as Plan, untried & rivals, heapTop, trailTop);
            untried = 0;
            const frame = addressOf(registers[CONT]);
            const id = integerOf(cells[frame + FRAME_CODE]);
            const resumption = engine.resumptions[id];
            if (resumption === undefined || registers[H] > registers[LIMIT] || --fuel < 0) return engine.codes[id];
            if (heat !== NEVER && ++resumption.heat === heat) return promote(id, resumption);
            objects = resumption.program.objects;
            pc = resumption.program.start + resumption.saved;
            const count = code[pc + 3];
            for (let i = 0; i < count; i++) registers[code[pc + 4 + i]] = cells[frame + FRAME_VALUES + i];
            registers[CONT] = cells[frame + FRAME_PARENT];
            pc = resumption.program.start + resumption.pc;
            break;
          }
          default:
            break clause;
        }
      }
      if (untried === 0) {
        const choice = registers[B];
        plan = engine.plans[stack[choice + ALTERNATIVE]];
        if (plan === undefined || --fuel < 0) return engine.backtrack();
        const { arity } = plan.predicate;
        for (let i = 0; i < arity; i++) registers[ARGS + i] = stack[choice - arity + i];
        registers[CONT] = stack[choice + SAVED_CONT];
        registers[B] = stack[choice + PREVIOUS];
        untried = stack[choice + UNTRIED];
        heapTop = stack[choice + SAVED_H];
        trailTop = stack[choice + SAVED_TR];
      }
      registers[H] = heapTop;
      if (registers[TR] !== trailTop) engine.undo(trailTop);
      const index = 31 - Math.clz32(untried & -untried);
      untried &= untried - 1;
      rivals = untried === 0 ? 0 : (plan as Plan).rivals[index];
      ({ start: pc, objects } = (plan as Plan).programs[index]);
      registers[BARRIER] = pointer(CHOICE, registers[B]);
    }
  }

  return {
    runProgram: ({ start, objects }) => run(start, objects, undefined, 0),
    call: (plan) => run(fails, NO_OBJECTS, plan, candidates(plan)),
    registerResumption(resumption) {
      const id = engine.register(resume);
      engine.resumptions[id] = resumption;
      return id;
    },
    registerPlan(plan) {
      if (plan) {
        plan.retry = engine.register(retry);
        engine.plans[plan.retry] = plan;
      }
      return plan;
    },
  };
}
