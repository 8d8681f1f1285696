// Operators, global variables and the clock.
import { type Cell, integerOf, isAtom, isSmallInteger, LIST, smallInteger, tagOf } from "@patr/cells";
import { Float, makeNumber } from "../heap/boxes.ts";
import { EMPTY_TABLE } from "../heap/buckets.ts";
import { domainError, existenceError, permissionError } from "../heap/errors.ts";
import { isVariable } from "../heap/heap.ts";
import { ARGS, BASE, GLOBALS, H } from "../heap/registers.ts";
import { COLON, NIL } from "../heap/symbols.ts";
import type { Caller } from "../machine/call.ts";
import { Exit } from "../machine/exceptions.ts";
import { type CollectorContext, collectGarbage } from "../machine/interrupt.ts";
import type { Row } from "../machine/solutions.ts";
import { fixityOf, MAX_PRIORITY, OPERATOR_TYPES, type Operators } from "../syntax/operators.ts";
import { atomArgument, integerArgument, listArgument, wrongType } from "../terms/arguments.ts";
import { bytesOfCells, instantiate, record, type TermRecord } from "../terms/record.ts";
import { lookUp, withKey, withoutKey } from "../terms/tables.ts";
import { unify } from "../terms/unify.ts";
import { action, type Builtins, control, effect, rows } from "./builtin.ts";
import { letterArgument } from "./text/text.ts";

interface SystemContext extends Caller, CollectorContext {
  readonly operators: Operators;
  readonly conversions: Map<string, string>;
  readonly globals: Map<Cell, TermRecord>;
  readonly cpuTime: () => number;
  readonly clockReadings: Map<string, number>;
}

/** Why a query ended, if it called `halt/1`. */
export class Halt {
  readonly status: number;

  constructor(status: number) {
    this.status = status;
  }
}

/** The table of the module that qualifies a term, or else `table`, and the term without its qualifier. */
function tableOf(engine: Caller, table: Operators, term: Cell): [Operators, Cell] {
  if (engine.functorOf(term) !== COLON) return [table, term];
  const [module, plain] = engine.database.modules.strip(term);
  return [module.operators, plain];
}

/** Gives what it has declared. */
export function defineOperators(
  engine: Caller,
  table: Operators,
  priorityTerm: Cell,
  typeTerm: Cell,
  given: Cell,
): [name: string, priority: number, type: string][] {
  const [operators, names] = tableOf(engine, table, given);
  const priority = integerArgument(engine, priorityTerm);
  const type = atomArgument(engine, typeTerm);
  if (!isAtom(names) && tagOf(names) !== LIST) throw wrongType("list", names);
  const atoms = isAtom(names) && names !== NIL ? [names] : listArgument(engine, names);
  if (priority < 0 || priority > MAX_PRIORITY) throw domainError("operator_priority", priorityTerm);
  if (!OPERATOR_TYPES.includes(type)) throw domainError("operator_specifier", typeTerm);
  const fixity = fixityOf(type);
  const rival = fixity === "prefix" ? undefined : operators[fixity === "infix" ? "postfix" : "infix"];
  const texts = atoms.map((atom) => atomArgument(engine, atom));
  for (const name of texts) {
    if (name === ",") throw permissionError("modify", "operator", name);
    const isBadBar = name === "|" && (fixity !== "infix" || (priority > 0 && priority <= 1000));
    if (isBadBar || name === "[]" || name === "{}" || (priority > 0 && rival?.has(name))) {
      throw permissionError("create", "operator", name);
    }
  }
  for (const name of texts) operators.set(name, priority, type);
  return texts.map((name) => [name, priority, type]);
}

function currentOperators(engine: SystemContext, priority: Cell, type: Cell, given: Cell): Row[] {
  const [{ prefix, infix, postfix }, name] = tableOf(engine, engine.operators, given);
  engine.registers[ARGS + 2] = name;
  const isPriority = isSmallInteger(priority) && integerOf(priority) >= 0 && integerOf(priority) <= MAX_PRIORITY;
  if (!isVariable(priority) && !isPriority) throw domainError("operator_priority", priority);
  if (!isVariable(type) && !(isAtom(type) && OPERATOR_TYPES.includes(engine.symbols.text(type)))) {
    throw domainError("operator_specifier", type);
  }
  const wanted = isVariable(name) ? undefined : atomArgument(engine, name);
  return [...prefix, ...infix, ...postfix]
    .filter(([text]) => wanted === undefined || text === wanted)
    .map(([text, operator]) => [smallInteger(operator.priority), operator.type, text]);
}

/** The values of `b_setval/2` are a table in a root of the heap. */
function backtrackableGlobals(engine: SystemContext): [address: number, table: Cell] {
  const address = engine.registers[BASE] + GLOBALS;
  return [address, engine.cells[address] === NIL ? EMPTY_TABLE : engine.cells[address]];
}

const getGlobal = effect<SystemContext>((engine, key, value) => {
  atomArgument(engine, key);
  const stored = engine.globals.get(key);
  const found = lookUp(engine, backtrackableGlobals(engine)[1], key) ?? (stored && instantiate(engine, stored));
  if (found === undefined) throw existenceError("variable", key);
  return unify(engine, value, found);
});

function statistic(engine: SystemContext, key: Cell): Cell {
  const name = atomArgument(engine, key);
  if (name === "cputime" || name === "process_cputime") return makeNumber(engine, new Float(engine.cpuTime() / 1000));
  if (name === "globalused")
    return makeNumber(engine, engine.cells.BYTES_PER_ELEMENT * (engine.registers[H] - engine.registers[BASE]));
  if (name === "collections") return makeNumber(engine, engine.collections);
  if (!["runtime", "cpu_time", "user_time", "walltime", "real_time"].includes(name))
    throw domainError("statistics_key", key);
  const now = Math.floor(name === "walltime" || name === "real_time" ? performance.now() : engine.cpuTime());
  const elapsed = now - (engine.clockReadings.get(name) ?? 0);
  engine.clockReadings.set(name, now);
  return engine.list([makeNumber(engine, now), makeNumber(engine, elapsed)]);
}

export const SYSTEM: Builtins<SystemContext> = {
  "halt/1": action((engine, status) => {
    throw new Exit(new Halt(integerArgument(engine, status)));
  }),
  "op/3": action((engine, priority, type, names) => defineOperators(engine, engine.operators, priority, type, names)),
  "current_op/3": rows(3, currentOperators),
  "char_conversion/2": action((engine, a, b) => {
    const [from, to] = [a, b].map((char) => String.fromCodePoint(letterArgument(engine, char)));
    if (from === to) engine.conversions.delete(from);
    else engine.conversions.set(from, to);
  }),
  "current_char_conversion/2": rows(2, (engine, a, b) => {
    const [from] = [a, b].map((char) =>
      isVariable(char) ? undefined : String.fromCodePoint(letterArgument(engine, char)),
    );
    return from === undefined ? [...engine.conversions] : [[from, engine.conversions.get(from) ?? from]];
  }),

  "nb_setval/2": action((engine, key, value) => {
    atomArgument(engine, key);
    const stored = record(engine, value);
    engine.memory.hold(bytesOfCells(stored.length - (engine.globals.get(key)?.length ?? 0)));
    engine.globals.set(key, stored);
    const [address, table] = backtrackableGlobals(engine);
    const without = withoutKey(engine, table, key);
    if (without !== undefined) engine.assign(address, without);
  }),
  "b_setval/2": action((engine, key, value) => {
    atomArgument(engine, key);
    const [address, table] = backtrackableGlobals(engine);
    engine.assign(address, withKey(engine, table, key, value));
  }),
  "nb_getval/2": getGlobal,
  "b_getval/2": getGlobal,
  "$global_keys/1": effect((engine, list) => unify(engine, list, engine.list([...engine.globals.keys()]))),

  "statistics/2": effect((engine, key, value) => unify(engine, value, statistic(engine, key))),
  "get_time/1": effect((engine, time) => unify(engine, time, makeNumber(engine, new Float(Date.now() / 1000)))),
  "garbage_collect/0": control((engine) => {
    collectGarbage(engine, 0);
    return engine.proceed();
  }),
};
