import { type Cell, isAtom, smallInteger } from "@patr/cells";
import type { Engine } from "../engine.ts";
import { FLAG_VALUES, type Flags } from "../flags.ts";
import { domainError, instantiationError, permissionError, type Shape } from "../heap/errors.ts";
import { isVariable } from "../heap/heap.ts";
import { MAX_PROCEDURE_ARITY } from "../heap/registers.ts";
import { MAX_ARITY } from "../heap/symbols.ts";
import type { Row } from "../machine/solutions.ts";
import { unqualified } from "../modules/qualified.ts";
import { atomArgument } from "../terms/arguments.ts";
import { bytesOfCells, instantiate, RECORD_OVERHEAD, record } from "../terms/record.ts";
import { action, type Builtins, rows } from "./builtin.ts";

const FIXED_FLAGS: Readonly<Record<string, Shape>> = {
  bounded: "false",
  integer_rounding_function: "toward_zero",
  max_arity: smallInteger(MAX_ARITY),
  max_procedure_arity: smallInteger(MAX_PROCEDURE_ARITY),
};

/** A program that chooses among dialects is best served by its branch for SWI-Prolog, whose libraries ours follow. */
const PRESET_FLAGS: Readonly<Record<string, Shape>> = {
  dialect: "swi",
  version: smallInteger(90000),
  version_data: ["swi", smallInteger(9), smallInteger(0), smallInteger(0), "[]"],
  argv: "[]",
};

/** Flags of other systems that change no answer. A program may set them, and read back what it has set. */
const HARMLESS_FLAGS =
  /^(answer_|toplevel_|verbose|debug|optimise|gc|agc_|chr_|warn_|table_)|_(write_options|warnings|limit)$|^(encoding|autoload|generate_debug_info|last_call_optimisation|report_error|color_term|tty_control|editor|prompt_alternatives_on|on_error|on_warning|access_level|float_format|multiline_quoted|syntax_errors|fileerrors|compiling|qcompile|xref|unix|windows|apple|threads)$/;

/** SWI-Prolog's names for the values that the standard calls `on` and `off`. */
const SWITCHES: Readonly<Record<string, string>> = { true: "on", false: "off", on: "true", off: "false" };

function store(engine: Engine, name: string, value: Cell): void {
  const stored = record(engine, value);
  const before = engine.otherFlags.get(name)?.length ?? -RECORD_OVERHEAD;
  engine.memory.hold(bytesOfCells(stored.length - before));
  engine.otherFlags.set(name, stored);
}

function setFlag(engine: Engine, given: Cell, value: Cell, mayCreate: boolean): void {
  if (isVariable(value)) throw instantiationError();
  const flag = unqualified(engine, given);
  const name = atomArgument(engine, flag);
  if (Object.hasOwn(FIXED_FLAGS, name)) throw permissionError("modify", "flag", flag);
  if (!Object.hasOwn(FLAG_VALUES, name)) {
    if (!mayCreate && !isKnown(engine, name)) throw domainError("prolog_flag", flag);
    store(engine, name, value);
    return;
  }
  const text = isAtom(value) ? engine.symbols.text(value) : "";
  const chosen = FLAG_VALUES[name as keyof Flags].find((each) => each === text || each === SWITCHES[text]);
  if (chosen === undefined) throw domainError("flag_value", ["+", flag, value]);
  Object.assign(engine.flags, { [name]: chosen });
  if (engine.flags.occurs_check !== "false" && !engine.compilesOccursCheck) {
    engine.compilesOccursCheck = true;
    engine.database.recompile();
  }
}

const isKnown = (engine: Engine, name: string): boolean =>
  engine.otherFlags.has(name) || Object.hasOwn(PRESET_FLAGS, name) || HARMLESS_FLAGS.test(name);

function currentFlags(engine: Engine, flag: Cell): Row[] {
  const all = new Map<string, Row[number]>(Object.entries({ ...FIXED_FLAGS, ...engine.flags, ...PRESET_FLAGS }));
  for (const [name, value] of engine.otherFlags) all.set(name, () => instantiate(engine, value));
  if (isVariable(flag)) return [...all];
  const name = atomArgument(engine, flag);
  if (!all.has(name) && !isKnown(engine, name)) throw domainError("prolog_flag", flag);
  return [...all].filter(([other]) => other === name);
}

export const FLAGS: Builtins<Engine> = {
  "set_prolog_flag/2": action((engine, flag, value) => setFlag(engine, flag, value, false)),
  "$create_flag/2": action((engine, flag, value) => setFlag(engine, flag, value, true)),
  "current_prolog_flag/2": rows(2, currentFlags),
};
