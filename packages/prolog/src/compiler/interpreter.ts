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
  STRUCT,
  smallInteger,
  tagOf,
} from "@patr/cells";
import type { Link, Trie } from "@patr/jump";
import type { Deterministic } from "../builtins/builtin.ts";
import type { Clause, Predicate } from "../database/predicate.ts";
import { firstClause, nextClause } from "../database/select.ts";
import type { Engine } from "../engine.ts";
import { hasWoken, interrupt, isInterrupted } from "../machine/interrupt.ts";
import { type Code, FRAME_CODE, FRAME_PARENT, FRAME_VALUES, fixedCode, PREVIOUS } from "../machine/machine.ts";
import type { Evaluable } from "../terms/arithmetic.ts";
import { hairyFunctor, isHairy } from "../terms/hairy.ts";
import { firstArgument, isVariable } from "../terms/heap.ts";
import { instantiate, type TermRecord } from "../terms/record.ts";
import { ALERT, ARGS, B, BARRIER, CHOICE, CONT, H, LIMIT, RUNNING } from "../terms/registers.ts";
import { DOT } from "../terms/symbols.ts";
import { unify } from "../terms/unify.ts";
import * as op from "./assemble.ts";
import { type Program, programOf } from "./assemble.ts";
import { generateClause, generatePredicate } from "./generate.ts";
import { calculate, EQUAL, GREATER, LESS, type Operand, outcome, READ, registerOf, WRITE } from "./steps.ts";

/** A fact is unified straight from its record the first few times, since most are never used more often. */
const FACT_WARMTH = 8;
const MAX_COMPILED_FACT = 1024;

export const clausesEntry =
  (predicate: Predicate): Code =>
  (engine) => {
    if (isInterrupted(engine)) return interrupt(engine, predicate.arity, predicate.body);
    if (++predicate.heat === engine.settings.heat && predicate.kind === "static") {
      const generated = generatePredicate(engine, predicate);
      if (generated) predicate.setBody(generated);
      if (generated) return generated;
    }
    return tryClauses(engine, (predicate.trie as Trie<Clause>).select(), predicate.arity);
  };

export function tryClauses(engine: Engine, candidates: Link<Clause> | undefined, arity: number): Code | null {
  if (candidates === undefined) return engine.backtrack();
  engine.registers[BARRIER] = pointer(CHOICE, engine.registers[B]);
  return runClause(engine, firstClause(engine, candidates, RETRY, arity));
}

const RETRY = fixedCode((engine) => {
  const choice = engine.restore();
  engine.registers[BARRIER] = pointer(CHOICE, engine.stack[choice + PREVIOUS]);
  return runClause(engine, nextClause(engine, choice));
});

function runClause(engine: Engine, clause: Clause): Code | null {
  if (clause.generated) return clause.generated(engine, 0);
  const heat = ++clause.heat;
  if (!clause.program && clause.isFact && (heat < FACT_WARMTH || clause.record.length > MAX_COMPILED_FACT)) {
    return engine.proceedIf(unifyFact(engine, clause));
  }
  if (heat === 2 * engine.settings.heat) clause.generated = generateClause(engine, clause);
  return run(engine, clause.program ?? programOf(engine, clause), 0);
}

function unifyFact(engine: Engine, { record, owner }: Clause): boolean {
  const head = engine.arg(instantiate(engine, record), 0);
  for (let i = 0; i < owner.arity; i++) {
    if (!unify(engine, engine.registers[ARGS + i], engine.cells[firstArgument(head) + i])) return false;
  }
  return true;
}

/** The code of a frame that holds the `live` registers. */
export const resumption =
  (program: Program, live: readonly number[], pc: number): Code =>
  (engine) => {
    if (isInterrupted(engine)) return interrupt(engine);
    const { cells, registers } = engine;
    const values = engine.popFrame();
    for (let i = 0; i < live.length; i++) registers[live[i]] = cells[values + i];
    return run(engine, program, pc);
  };

const load = (registers: Int32Array, operand: Operand): Cell =>
  tagOf(operand) === READ ? registers[registerOf(operand)] : operand;

/** Builds the structure of a GET or a PUT instruction. */
function construct({ cells, registers }: Engine, code: Int32Array, pc: number): Cell {
  const functor = code[pc + 2];
  let top = registers[H];
  const term = pointer(functor === DOT ? LIST : STRUCT, top);
  if (functor !== DOT) cells[top++] = functor;
  for (let at = pc + 4, end = at + code[pc + 3]; at < end; at++, top++) {
    const operand = code[at];
    if (tagOf(operand) === WRITE) cells[top] = registers[registerOf(operand)] = pointer(REF, top);
    else cells[top] = load(registers, operand);
  }
  registers[H] = top;
  return term;
}

function unifyQuickly(engine: Engine, term: Cell, value: Cell): boolean {
  if (term === value) return true;
  if (tagOf(term) !== REF || tagOf(value) === REF) return unify(engine, term, value);
  engine.bind(term, value);
  return true;
}

function get(engine: Engine, code: Int32Array, pc: number): boolean {
  const { cells, registers } = engine;
  const term = engine.deref(registers[code[pc + 1]]);
  const functor = code[pc + 2];
  let address = addressOf(term);
  if (tagOf(term) === LIST ? functor === DOT : tagOf(term) === STRUCT && cells[address++] === functor) {
    for (let at = pc + 4, end = at + code[pc + 3]; at < end; at++, address++) {
      const operand = code[at];
      if (tagOf(operand) === WRITE) registers[registerOf(operand)] = cells[address];
      else if (!unifyQuickly(engine, engine.deref(cells[address]), load(registers, operand))) return false;
    }
    return true;
  }
  if (!isVariable(term) && !(isHairy(cells, term) && hairyFunctor(engine, cells, term) === functor)) return false;
  return unifyQuickly(engine, term, construct(engine, code, pc));
}

/** NaN leaves the operation to the general case. */
function onSmallIntegers(operation: number, x: number, y: number): number {
  if (operation === op.ADD) return x + y;
  if (operation === op.SUBTRACT) return x - y;
  if (operation === op.MULTIPLY) return x * y;
  if (x < 0 || y <= 0) return Number.NaN;
  return operation === op.DIVIDE ? (x / y) | 0 : operation === op.MODULO ? x % y : Number.NaN;
}

function run(engine: Engine, { code, objects }: Program, pc: number): Code | null {
  const { cells, registers } = engine;
  for (;;) {
    switch (code[pc]) {
      case op.GET:
        if (!get(engine, code, pc)) return engine.backtrack();
        pc += 4 + code[pc + 3];
        break;
      case op.PUT:
        registers[code[pc + 1]] = construct(engine, code, pc);
        pc += 4 + code[pc + 3];
        break;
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
        if (!unifyQuickly(engine, engine.deref(load(registers, code[pc + 1])), load(registers, code[pc + 2]))) {
          return engine.backtrack();
        }
        pc += 3;
        break;
      case op.EVALUATE: {
        const a = engine.deref(load(registers, code[pc + 4]));
        const b = engine.deref(load(registers, code[pc + 5]));
        const areSmall = isSmallInteger(a) && isSmallInteger(b);
        const result = areSmall ? onSmallIntegers(code[pc + 2], integerOf(a), integerOf(b)) : Number.NaN;
        registers[code[pc + 1]] =
          result >= MIN_SMALL_INTEGER && result <= MAX_SMALL_INTEGER
            ? smallInteger(result)
            : calculate(engine, objects[code[pc + 3]] as Evaluable, a, b);
        pc += 6;
        break;
      }
      case op.COMPARE: {
        const a = engine.deref(load(registers, code[pc + 3]));
        const b = engine.deref(load(registers, code[pc + 4]));
        const areSmall = isSmallInteger(a) && isSmallInteger(b);
        const order = !areSmall ? outcome(engine, code[pc + 1], a, b) : a < b ? LESS : a > b ? GREATER : EQUAL;
        if ((order & code[pc + 2]) === 0) return engine.backtrack();
        pc += 5;
        break;
      }
      case op.BUILTIN:
        registers[RUNNING] = code[pc + 1];
        if (!callBuiltin(engine, objects[code[pc + 2]] as Deterministic, code, pc + 3)) return engine.backtrack();
        pc += 4 + code[pc + 3];
        break;
      case op.CUT:
        engine.cut(addressOf(load(registers, code[pc + 1])));
        pc += 2;
        break;
      case op.WAKE:
      case op.SAVE: {
        const count = code[pc + 3];
        if (code[pc] === op.SAVE || (registers[LIMIT] === ALERT && hasWoken(engine))) {
          const frame = registers[H];
          cells[frame] = code[pc + 2];
          cells[frame + FRAME_CODE] = smallInteger(code[pc + 1]);
          cells[frame + FRAME_PARENT] = registers[CONT];
          for (let i = 0; i < count; i++) cells[frame + FRAME_VALUES + i] = registers[code[pc + 4 + i]];
          registers[H] = frame + FRAME_VALUES + count;
          registers[CONT] = pointer(STRUCT, frame);
          if (code[pc] === op.WAKE) return engine.proceed();
        }
        pc += 4 + count;
        break;
      }
      case op.EXECUTE:
        for (let at = pc + 3, end = at + 2 * code[pc + 2]; at < end; at += 2) {
          registers[code[at]] = load(registers, code[at + 1]);
        }
        return (objects[code[pc + 1]] as Predicate).entry;
      case op.PROCEED:
        return engine.proceed();
      default:
        return engine.backtrack();
    }
  }
}

function callBuiltin(engine: Engine, builtin: Deterministic, code: Int32Array, at: number): boolean {
  const { registers } = engine;
  const count = code[at];
  return builtin(
    engine,
    count > 0 ? engine.deref(load(registers, code[at + 1])) : 0,
    count > 1 ? engine.deref(load(registers, code[at + 2])) : 0,
    count > 2 ? engine.deref(load(registers, code[at + 3])) : 0,
    count > 3 ? engine.deref(load(registers, code[at + 4])) : 0,
  );
}
