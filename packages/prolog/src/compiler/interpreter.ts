// Runs cold and dynamic predicates, and all of them where code cannot be generated.
import {
  addressOf,
  type Cell,
  integerOf,
  isSmallInteger,
  LIST,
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
import { isHairyWith } from "../heap/hairy.ts";
import { dereference, firstArgument, isVariable } from "../heap/heap.ts";
import { ALERT, ARGS, B, BARRIER, CHOICE, CONT, GUARDED, H, LIMIT, RUNNING, TR } from "../heap/registers.ts";
import { DOT } from "../heap/symbols.ts";
import { hasWoken, interrupt, isInterrupted } from "../machine/interrupt.ts";
import {
  ALTERNATIVE,
  CHOICE_SIZE,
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
import { NO_PART, type Part } from "../terms/parts.ts";
import { instantiate, type TermRecord } from "../terms/record.ts";
import { unify } from "../terms/unify.ts";
import { generateResumption } from "./generate.ts";
import type { Program } from "./instructions.ts";
import * as op from "./instructions.ts";
import { MAX_DEPTH } from "./plan.ts";
import { calculate, calculateSmall, EQUAL, GREATER, LESS, NOT_SMALL, outcome } from "./steps.ts";
import { typeOf } from "./types.ts";

/** Calls, returns and retries before the trampoline gets a turn, so that a query can be paused. */
const FUEL = 256;

export interface Interpreter {
  /** Runs a plan, or one clause for which any choice point has been made. */
  run(start: number): Code | null;
  /** Gives the id for a frame of the program. */
  registerResumption(program: Program): number;
  /** Gives the id for a plan's choice points. */
  registerRetry(): number;
}

/** It is a closure so that V8 takes the engine's arrays for constants, which doubles its speed. */
export function createInterpreter(engine: Engine): Interpreter {
  const { cells: CELLS, registers: REGISTERS, stack: STACK, trail: TRAIL, landings } = engine;
  const { code: CODE, objects } = engine.codeSpace;
  const [proceeds, fails, idles] = [op.PROCEED, op.FAIL, op.IDLE].map((instruction) =>
    engine.codeSpace.add([instruction]),
  );
  const resume: Code = () => (isInterrupted(engine) ? interrupt(engine) : run(proceeds));
  const retry: Code = () => run(fails);
  const programs: Program[] = [];
  /** Where the arguments start of the structure that a plan has found at each depth. */
  const FOUND = new Int32Array(new ArrayBuffer(4 * (MAX_DEPTH + 2)));

  const follow = (cell: Cell): Cell => dereference(CELLS, cell);
  const load = (at: number): Cell => dereference(CELLS, REGISTERS[CODE[at]]);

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
  function pushLate(plan: number, untried: number, heapTop: number, trailTop: number): void {
    const registers = REGISTERS;
    const stack = STACK;
    const arity = CODE[plan + op.PLAN_ARITY];
    const choice = registers[B] + CHOICE_SIZE + arity;
    if (choice + CHOICE_SIZE > stack.length) engine.overflow();
    for (let i = 0; i < arity; i++) stack[choice - arity + i] = registers[ARGS + i];
    stack[choice + ALTERNATIVE] = CODE[plan + op.PLAN_RETRY];
    stack[choice + PREVIOUS] = registers[B];
    stack[choice + SAVED_CONT] = registers[CONT];
    stack[choice + SAVED_H] = heapTop;
    stack[choice + SAVED_TR] = trailTop;
    stack[choice + UNTRIED] = untried;
    registers[B] = choice;
  }

  function jump(test: number, key: Cell): number {
    const { jumpTables, keys } = engine.database;
    const place = jumpTables.get(CODE[test + op.TEST_TABLE], keys.numberOfKey(key));
    return place === VOID ? CODE[test + op.TEST_OTHERS] : test + op.TEST_CASES + place * op.CASE_SIZE;
  }

  function callBuiltin(pc: number): boolean {
    REGISTERS[RUNNING] = CODE[pc + 1] as Cell;
    return (objects[CODE[pc + 2]] as Deterministic<Engine>)(
      engine,
      load(pc + 3),
      load(pc + 4),
      load(pc + 5),
      load(pc + 6),
    );
  }

  function promote(id: number): Code {
    const generated = generateResumption(engine, programs[id], id);
    if (generated) [engine.codes[id], landings[id]] = [generated, 0];
    return engine.codes[id];
  }

  /**
   * V8 may be left with only the code that it made to enter `run` in mid-loop, where the arrays are not constants and
   * which takes 1.7 times as long. Only calls that never loop then count towards optimising the function again.
   */
  function afterIdling(next: Code): Code {
    run(idles);
    return next;
  }

  function run(start: number): Code | null {
    // Inside a loop, V8 finds out too late that the arrays are constants, unless they are read before it.
    const cells = CELLS;
    const registers = REGISTERS;
    const code: Int32Array = registers;
    const stack = STACK;
    const trail = TRAIL;
    const found = FOUND;
    const { heat } = engine.settings;
    let pc = start | 0;
    let fuel = FUEL;
    // While a guard runs: the clauses of `plan` to try if it fails, those to try if it succeeds, and the state before it.
    let plan = 0;
    let untried = 0;
    let rivals = 0;
    let heapTop = 0;
    let trailTop = 0;
    for (;;) {
      clause: for (;;) {
        let instruction = code[pc];
        if (instruction === op.WAKE && registers[LIMIT] !== ALERT) {
          pc += code[pc + 1];
          instruction = code[pc];
        }
        switch (instruction) {
          case op.GET_LIST: {
            let term = registers[code[pc + 1]];
            const head = code[pc + 2];
            const tail = code[pc + 3];
            pc += 4;
            if (tagOf(term) !== LIST) term = follow(term);
            const address = addressOf(term);
            if (tagOf(term) === LIST) {
              if (head < 0) registers[~head] = cells[address];
              else if (!unifyQuickly(cells[address], registers[head])) break clause;
              if (tail < 0) registers[~tail] = cells[address + 1];
              else if (!unifyQuickly(cells[address + 1], registers[tail])) break clause;
              break;
            }
            if (!isVariable(term)) break clause;
            const top = registers[H];
            registers[H] = top + 2;
            if (head < 0) cells[top] = registers[~head] = pointer(REF, top);
            else cells[top] = registers[head];
            if (tail < 0) cells[top + 1] = registers[~tail] = pointer(REF, top + 1);
            else cells[top + 1] = registers[tail];
            if (tagOf(term) !== REF) engine.bind(term, pointer(LIST, top));
            else {
              cells[address] = pointer(LIST, top);
              if (untried !== 0 || address < stack[registers[B] + SAVED_H]) trail[registers[TR]++] = term;
            }
            break;
          }
          // Sharing these lines with GET_LIST makes list processing a tenth slower.
          case op.PUT_LIST: {
            const head = code[pc + 2];
            const tail = code[pc + 3];
            const top = registers[H];
            registers[H] = top + 2;
            if (head < 0) cells[top] = registers[~head] = pointer(REF, top);
            else cells[top] = registers[head];
            if (tail < 0) cells[top + 1] = registers[~tail] = pointer(REF, top + 1);
            else cells[top + 1] = registers[tail];
            registers[code[pc + 1]] = pointer(LIST, top);
            pc += 4;
            break;
          }
          case op.GET:
          case op.PUT: {
            const register = code[pc + 1];
            const functor = code[pc + 2] as Cell;
            const end = pc + 4 + code[pc + 3];
            let term = instruction === op.GET ? registers[register] : (0 as Cell);
            if (instruction === op.GET && tagOf(term) !== STRUCT) term = follow(term);
            let address = addressOf(term);
            if (tagOf(term) === STRUCT) {
              if (cells[address++] !== functor) break clause;
              for (pc += 4; pc < end; pc++, address++) {
                const operand = code[pc];
                const cell = cells[address];
                if (operand < 0) registers[~operand] = cell;
                else if (cell !== registers[operand] && !unifyQuickly(cell, registers[operand])) break clause;
              }
              break;
            }
            if (!isVariable(term) && !isHairyWith(engine, term, functor)) break clause;
            address = registers[H];
            const built = pointer(STRUCT, address);
            cells[address++] = functor;
            for (pc += 4; pc < end; pc++, address++) {
              const operand = code[pc];
              if (operand < 0) cells[address] = registers[~operand] = pointer(REF, address);
              else cells[address] = registers[operand];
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
          case op.UNIFY: {
            const a = registers[code[pc + 1]];
            const b = registers[code[pc + 2]];
            if (a !== b && !unifyQuickly(a, b)) break clause;
            pc += 3;
            break;
          }
          case op.EVALUATE:
          case op.COMPARE: {
            let a = registers[code[pc + 2]];
            let b = registers[code[pc + 3]];
            if (!isSmallInteger(a)) a = follow(a);
            if (!isSmallInteger(b)) b = follow(b);
            const areSmall = isSmallInteger(a) && isSmallInteger(b);
            if (instruction === op.COMPARE) {
              const order = !areSmall
                ? outcome(engine, code[pc + 4] as Cell, a, b)
                : a < b
                  ? LESS
                  : a > b
                    ? GREATER
                    : EQUAL;
              if ((order & code[pc + 1]) === 0) break clause;
            } else {
              const result = areSmall ? calculateSmall(code[pc + 4] as Cell, integerOf(a), integerOf(b)) : NOT_SMALL;
              const cell = smallInteger(result);
              registers[code[pc + 1]] =
                integerOf(cell) === result ? cell : calculate(engine, code[pc + 4] as Cell, a, b);
            }
            pc += 5;
            break;
          }
          case op.PART: {
            registers[RUNNING] = code[pc + 4] as Cell;
            const part = (objects[code[pc + 5]] as Part)(engine, load(pc + 2), load(pc + 3));
            if (part === NO_PART) break clause;
            registers[code[pc + 1]] = part;
            pc += 6;
            break;
          }
          case op.TYPE: {
            const term = registers[code[pc + 1]];
            const type = typeOf(isVariable(term) ? follow(term) : term);
            if ((type & code[pc + 2]) === 0) break clause;
            pc += (type & code[pc + 3]) === 0 ? 4 : 4 + op.BUILTIN_SIZE;
            break;
          }
          case op.BUILTIN:
            if (!callBuiltin(pc)) break clause;
            pc += op.BUILTIN_SIZE;
            break;
          case op.NECK:
            if ((untried & rivals) !== 0) pushLate(plan, untried & rivals, heapTop, trailTop);
            untried = 0;
            pc++;
            break;
          case op.CUT: {
            const choice = addressOf(registers[code[pc + 1]]);
            registers[B] = choice;
            if (choice < registers[GUARDED]) engine.cut(choice);
            untried = 0;
            pc += 2;
            break;
          }
          case op.WAKE:
            if (!hasWoken(engine)) pc += code[pc + 1];
            else {
              // The guard has not succeeded yet.
              rivals = untried;
              pc += 2;
            }
            break;
          case op.SAVE: {
            if ((untried & rivals) !== 0) pushLate(plan, untried & rivals, heapTop, trailTop);
            untried = 0;
            const end = pc + 4 + code[pc + 3];
            const frame = registers[H];
            let address = frame + FRAME_VALUES;
            cells[frame] = code[pc + 2] as Cell;
            cells[frame + FRAME_CODE] = smallInteger(code[pc + 1]);
            cells[frame + FRAME_PARENT] = registers[CONT];
            for (pc += 4; pc < end; pc++) cells[address++] = registers[code[pc]];
            registers[H] = address;
            registers[CONT] = pointer(STRUCT, frame);
            break;
          }
          case op.EXECUTE:
          case op.SELECT:
            if (instruction === op.EXECUTE) {
              if ((untried & rivals) !== 0) pushLate(plan, untried & rivals, heapTop, trailTop);
              for (let at = pc + 3, end = at + 2 * code[pc + 2]; at < end; at += 2) {
                registers[code[at]] = registers[code[at + 1]];
              }
              const predicate = objects[code[pc + 1]] as Predicate;
              pc = predicate.shortcut;
              if (pc === 0 || registers[H] > registers[LIMIT]) return predicate.entry;
              if (--fuel < 0) return afterIdling(predicate.entry);
              if (heat !== NEVER) {
                if (predicate.heat + 1 === heat) return predicate.entry;
                predicate.heat++;
              }
            }
            plan = pc;
            untried = code[plan + op.PLAN_ALL];
            for (let test = code[plan + op.PLAN_TEST]; test !== 0; ) {
              const depth = code[test + op.TEST_DEPTH];
              const index = code[test + op.TEST_INDEX];
              let term = depth === 0 ? registers[ARGS + index] : cells[found[depth] + index];
              let at = code[test + op.TEST_OTHERS];
              if (isVariable(term)) term = follow(term);
              if (!isVariable(term)) {
                const key = tagOf(term) === LIST ? DOT : tagOf(term) === STRUCT ? cells[addressOf(term)] : term;
                if (code[test + op.TEST_TABLE] !== VOID) at = jump(test, key);
                else {
                  const others = at;
                  for (at = test + op.TEST_CASES; at < others && code[at + op.CASE_KEY] !== key; ) at += op.CASE_SIZE;
                }
                untried &= code[at + op.CASE_SET];
                if ((untried & (untried - 1)) === 0) break;
                found[depth + 1] = firstArgument(term);
              }
              test = code[at + op.CASE_NEXT];
            }
            heapTop = registers[H];
            trailTop = registers[TR];
            registers[BARRIER] = pointer(CHOICE, registers[B]);
            break clause;
          case op.PROCEED: {
            if ((untried & rivals) !== 0) pushLate(plan, untried & rivals, heapTop, trailTop);
            untried = 0;
            const frame = addressOf(registers[CONT]);
            const id = integerOf(cells[frame + FRAME_CODE]);
            pc = landings[id];
            if (pc === 0 || registers[H] > registers[LIMIT] || --fuel < 0) return engine.codes[id];
            if (heat !== NEVER && ++code[pc + op.LANDING_HEAT] === heat) return promote(id);
            const end = pc + op.LANDING_REGISTERS + code[pc + op.LANDING_COUNT];
            let address = frame + FRAME_VALUES;
            for (pc += op.LANDING_REGISTERS; pc < end; pc++) registers[code[pc]] = cells[address++];
            registers[CONT] = cells[frame + FRAME_PARENT];
            break;
          }
          case op.IDLE:
            return null;
          default:
            break clause;
        }
      }
      if (untried === 0) {
        const choice = registers[B];
        plan = landings[stack[choice + ALTERNATIVE]];
        if (plan === 0 || --fuel < 0) return engine.backtrack();
        const arity = code[plan + op.PLAN_ARITY];
        for (let i = 0; i < arity; i++) registers[ARGS + i] = stack[choice - arity + i] as Cell;
        registers[CONT] = stack[choice + SAVED_CONT] as Cell;
        registers[B] = stack[choice + PREVIOUS];
        registers[BARRIER] = pointer(CHOICE, registers[B]);
        untried = stack[choice + UNTRIED];
        heapTop = stack[choice + SAVED_H];
        trailTop = stack[choice + SAVED_TR];
      }
      registers[H] = heapTop;
      if (registers[TR] !== trailTop) engine.undo(trailTop);
      const next = plan + op.PLAN_CLAUSES + op.CLAUSE_SIZE * (31 - Math.clz32(untried & -untried));
      untried &= untried - 1;
      rivals = code[next + op.CLAUSE_RIVALS];
      pc = code[next + op.CLAUSE_START];
    }
  }

  return {
    run,
    registerResumption(program) {
      const id = engine.register(resume);
      programs[id] = program;
      return id;
    },
    registerRetry: () => engine.register(retry),
  };
}
