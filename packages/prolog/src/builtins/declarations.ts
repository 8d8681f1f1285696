// Declarations about predicates, such as `dynamic/1` and `table/1`.
import { type Cell, isSmallInteger } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import { domainError, instantiationError, permissionError, representationError } from "../heap/errors.ts";
import { isVariable } from "../heap/heap.ts";
import { COMMA, DOT, known, MAX_ARITY, NIL, NONTERMINAL, SLASH } from "../heap/symbols.ts";
import type { Loader } from "../loader/loader.ts";
import { type Caller, isConnective } from "../machine/call.ts";
import { type Modes, tabledEntry } from "../machine/tabling.ts";
import type { Module } from "../modules/module.ts";
import { qualified } from "../modules/qualified.ts";
import { atomArgument, callableArgument, naturalArgument, wrongType } from "../terms/arguments.ts";
import { record } from "../terms/record.ts";
import { cycleCheck } from "../terms/walk.ts";
import { action, type Builtin, type Builtins } from "./builtin.ts";

interface DeclarationContext extends Caller {
  readonly loader: Loader;
  abolishTables(): void;
}

const AS = known("as", 2);
const META_MARKS = [known(":"), known("^"), known("//")];
const INDEX_MODES = [known("index"), known("+")];
const PLAIN_MODES = ["first", "-", "last", "min", "max", "sum"].map((name) => known(name));
const CALLING_MODES = [known("lattice", 1), known("po", 1)];

const isIndicator = (engine: Caller, term: Cell): boolean =>
  engine.functorOf(term) === SLASH || engine.functorOf(term) === NONTERMINAL;

/** `Name/Arity`, or `Name//Arity` for a nonterminal. Either the whole or the name may be qualified. */
export function indicatorArgument(engine: Caller, given: Cell, context?: Module): [functor: Cell, module: Module] {
  const { modules } = engine.database;
  const [outer, term] = modules.strip(given, context);
  if (!isIndicator(engine, term)) throw wrongType("predicate_indicator", term);
  const [[module, name], arity] = [modules.strip(engine.arg(term, 0), outer), engine.arg(term, 1)];
  if (isVariable(name) || isVariable(arity)) throw instantiationError();
  atomArgument(engine, name);
  const count = naturalArgument(engine, arity) + (engine.functorOf(term) === NONTERMINAL ? 2 : 0);
  if (count > MAX_ARITY) throw representationError("max_arity");
  return [engine.symbols.functor(name, count), module];
}

/** A declaration whose items are given as a list or a conjunction. The options after `as` change no answer, and are ignored. */
const declaration = (
  declare: (engine: DeclarationContext, item: Cell, module: Module) => void,
): Builtin<DeclarationContext> =>
  action((engine, items) => {
    const { modules } = engine.database;
    const step = cycleCheck(engine, items);
    const pending: [Cell, Module][] = [[items, modules.user]];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      step();
      const [module, term] = modules.strip(...next);
      const functor = engine.functorOf(term);
      if (functor === COMMA || functor === DOT)
        pending.push([engine.arg(term, 1), module], [engine.arg(term, 0), module]);
      else if (functor === AS) pending.push([engine.arg(term, 0), module]);
      else if (term !== NIL) declare(engine, term, module);
    }
  });

const aboutPredicates = (declare: (engine: Caller, predicate: Predicate) => void): Builtin<DeclarationContext> =>
  declaration((engine, item, module) =>
    declare(engine, engine.database.modifiable(...indicatorArgument(engine, item, module))),
  );

function declareDefined({ database }: Caller, predicate: Predicate): void {
  if (predicate.kind === "undefined") database.define(predicate, "static");
}

/** The modes in a head such as `cost(_, min)`. Nothing if no argument has one. */
function modesIn(engine: Caller, head: Cell, module: Module): Modes | undefined {
  const moded = [...engine.args(head).entries()].filter(([, mode]) => !isVariable(mode) && !INDEX_MODES.includes(mode));
  for (const [, mode] of moded)
    if (!PLAIN_MODES.includes(mode) && !CALLING_MODES.includes(engine.functorOf(mode)))
      throw domainError("table_mode", mode);
  if (moded.length === 0) return undefined;
  const list = qualified(engine, module.name, engine.list(moded.map(([, mode]) => mode)));
  return { positions: moded.map(([position]) => position), list: record(engine, list) };
}

function table(engine: DeclarationContext, item: Cell, context: Module): void {
  const { database, loader } = engine;
  const isHead = !isIndicator(engine, item) && engine.arityOf(item) > 0;
  const [functor, module] = isHead ? [engine.functorOf(item), context] : indicatorArgument(engine, item, context);
  const modes = isHead ? modesIn(engine, item, module) : undefined;
  const own = database.modifiable(functor, module);
  // In a file, the clauses are still to come. In a query, the predicate is the one that a call would run.
  const found = loader.span ? undefined : database.definitionOf(functor, module);
  const predicate = found && !found.isLibrary ? found : own;
  if (predicate.isTabled) engine.abolishTables();
  database.table(predicate, tabledEntry(predicate, modes));
}

export const DECLARATIONS: Builtins<DeclarationContext> = {
  "dynamic/1": aboutPredicates(({ database }, predicate) => {
    if (predicate.kind === "static" && predicate.count === 0) database.define(predicate, "dynamic");
    database.dynamic(predicate).isDeclaredDynamic = true;
  }),
  "discontiguous/1": aboutPredicates(declareDefined),
  "multifile/1": aboutPredicates((engine, predicate) => {
    declareDefined(engine, predicate);
    predicate.isMultifile = true;
  }),
  "meta_predicate/1": declaration((engine, head, module) => {
    const marks = [...engine.args(head).entries()];
    const positions = marks.filter(([, mark]) => isSmallInteger(mark) || META_MARKS.includes(mark)).map(([i]) => i);
    const predicate = engine.functorOf(head) && engine.database.resolve(engine.functorOf(head), module);
    // Goals belong to `user` unless they say otherwise, so its own predicates have no use for qualifiers.
    if (predicate && !predicate.isProtected && module !== engine.database.modules.user)
      engine.database.declareMeta(predicate, positions);
  }),
  "redefine_system_predicate/1": action((engine, given) => {
    const [module, head] = engine.database.modules.strip(given);
    const functor = engine.functorOf(callableArgument(engine, head));
    if (isConnective(functor) || /^(\$|!$|call$)/.test(engine.symbols.text(functor)))
      throw permissionError("modify", "static_procedure", engine.indicator(functor));
    engine.database.unprotect(functor, module);
  }),
  "table/1": declaration(table),
  "abolish_all_tables/0": action((engine) => engine.abolishTables()),
};
