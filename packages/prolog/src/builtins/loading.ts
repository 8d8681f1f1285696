// What the library's predicates for loading, modules and file names are built on.
import { type Cell, isAtom, smallInteger } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { existenceError, Fault, type Shape } from "../heap/errors.ts";
import { isVariable } from "../heap/heap.ts";
import { known, TRUE } from "../heap/symbols.ts";
import { libraryNamed } from "../library/index.ts";
import { hooksOf } from "../loader/hooks.ts";
import type { How } from "../loader/loader.ts";
import { folderOf, normalPath } from "../loader/paths.ts";
import { identityOf } from "../loader/sources.ts";
import { callGoal } from "../machine/call.ts";
import { importPredicate } from "../modules/imports.ts";
import type { Module } from "../modules/module.ts";
import { atomArgument, listArgument } from "../terms/arguments.ts";
import { record } from "../terms/record.ts";
import { unify } from "../terms/unify.ts";
import { action, type Builtins, control, effect, rows } from "./builtin.ts";
import { indicatorArgument } from "./declarations.ts";
import { defineOperators } from "./system.ts";
import { anyText, atomicText } from "./text/text.ts";

const OP = known("op", 3);
const LIBRARY = known("library", 1);
const ALL = known("all");

function moduleArgument(engine: Engine, name: Cell): Module {
  atomArgument(engine, name);
  return engine.database.modules.named(name);
}

const unifyText = (engine: Engine, term: Cell, text: string): boolean => unify(engine, term, engine.atom(text));

/** Exports a predicate, a declaration of operators, or `library(Name)`. */
function exportItem(engine: Engine, module: Module, item: Cell): void {
  if (engine.functorOf(item) === OP) {
    const [priority, type, names] = engine.args(item);
    module.exportedOperators.push(...defineOperators(engine, module.operators, priority, type, names));
  } else if (engine.functorOf(item) === LIBRARY)
    module.exportedLibraries.add(atomArgument(engine, engine.arg(item, 0)));
  else module.exports.add(indicatorArgument(engine, item)[0]);
}

/** `Module:Indicator` is imported under a name. The module may be `library(_)`. */
function importItem(engine: Engine, from: Cell, indicator: Cell, into: Cell, name: Cell): void {
  const { database, symbols, loader } = engine;
  const [functor] = indicatorArgument(engine, indicator);
  const predicate = isAtom(from) ? database.resolve(functor, moduleArgument(engine, from)) : database.system(functor);
  const arity = symbols.arityOf(functor);
  atomArgument(engine, name);
  if (!predicate) loader.warn(`the library has no ${symbols.text(functor)}/${arity}`);
  else importPredicate(engine, predicate, moduleArgument(engine, into), symbols.functor(name, arity));
}

function exportsOf(engine: Engine, module: Module): Shape[] {
  const operators = module.exportedOperators.map(
    ([name, priority, type]): Shape => ["op", smallInteger(priority), type, name],
  );
  return [...Array.from(module.exports, (functor) => engine.indicator(functor)), ...operators];
}

/** Whether the action ends without a Prolog error. */
function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch (thrown) {
    if (thrown instanceof Fault) return false;
    throw thrown;
  }
}

function isFile({ streams }: Engine, path: string): boolean {
  try {
    return streams.files?.read(streams.pathOf(path)) !== undefined;
  } catch {
    return false;
  }
}

export const LOADING: Builtins<Engine> = {
  // Its arguments are `Module:Path`, how to load it, what to import, and the list of the modules that the file declares.
  "$load/4": control((engine, file, how, imports, declared) => {
    const [into, path] = engine.database.modules.strip(file);
    const modules = engine.loader.loadFile(
      atomicText(engine, path),
      atomArgument(engine, how) as How,
      into,
      imports === ALL,
    );
    return engine.proceedIf(unify(engine, declared, engine.list(modules.map(({ name }) => name))));
  }),
  "$find_source/2": effect((engine, path, found) => {
    let name = "";
    const find = () => {
      ({ name } = engine.loader.find(atomicText(engine, path)));
    };
    return succeeds(find) && unifyText(engine, found, identityOf(engine.streams, name));
  }),
  "$is_file/1": effect((engine, path) => isFile(engine, atomicText(engine, path))),
  "$absolute_path/2": effect((engine, path, absolute) =>
    unifyText(engine, absolute, identityOf(engine.streams, engine.streams.pathOf(atomicText(engine, path)))),
  ),
  "$change_folder/1": action((engine, path) => {
    const { streams } = engine;
    streams.folder = normalPath(streams.pathOf(atomicText(engine, path))).replace(/[\\/]?$/, "/");
  }),
  // The module, the file, its folder and the line of the clause that is being loaded.
  "$load_context/1": effect((engine, context) => {
    const { span, module } = engine.loader;
    if (!span) return false;
    const file = identityOf(engine.streams, span.source.name);
    const line = smallInteger(span.source.position(span.start).line);
    return unify(engine, context, engine.build(["at", module.name, file, normalPath(folderOf(file) || "."), line]));
  }),
  "$hooks/3": effect((engine, module, name, list) => {
    const indicator = (hook: Predicate): Cell => engine.build([":", hook.module.name, engine.indicator(hook.functor)]);
    const groups = hooksOf(engine, moduleArgument(engine, module), name);
    return unify(engine, list, engine.list(groups.map((group) => engine.list(group.map(indicator)))));
  }),
  "$loaded/2": rows(2, (engine) =>
    engine.loader.files.map(([identity, modules]) => [identity, () => engine.list(modules.map(({ name }) => name))]),
  ),
  "$warn/1": action((engine, message) => engine.loader.warn(anyText(engine, message))),
  "initialization/1": control((engine, goal) =>
    engine.loader.defer(goal) ? engine.proceed() : callGoal(engine, goal),
  ),
  "$set_main/1": action((engine, goal) => {
    engine.loader.main = record(engine, goal);
  }),
  "$check_singletons/1": action((engine, isOn) => engine.loader.checkSingletons(isOn === TRUE)),

  "module/2": action((engine, name, exports) => {
    const module = isVariable(name) ? engine.loader.module : moduleArgument(engine, name);
    if (module.kind === "mentioned") module.kind = "declared";
    engine.loader.enter(module, true);
    module.exportedOperators.length = 0;
    for (const item of listArgument(engine, exports)) exportItem(engine, module, item);
  }),
  // A unit of tests is a module inside the one that is being loaded.
  "$enter_unit/1": action((engine, name) => {
    const { loader } = engine;
    const unit = moduleArgument(engine, name);
    for (let outer: Module | undefined = loader.module; outer; outer = outer.parent) if (outer === unit) return;
    [unit.kind, unit.parent] = ["hidden", loader.module];
    loader.enter(unit, false);
    engine.database.forgetStandIns();
  }),
  "$leave_unit/1": action((engine, name) => {
    const { module } = engine.loader;
    if (module.name !== name || !module.parent) throw existenceError("unit_of_tests", name);
    engine.loader.enter(module.parent, false);
  }),
  "$export/2": action((engine, module, item) => exportItem(engine, moduleArgument(engine, module), item)),
  "$exports/2": effect((engine, module, list) => {
    const items = exportsOf(engine, moduleArgument(engine, module)).map((item) => engine.build(item));
    return unify(engine, list, engine.list(items));
  }),
  "$import/4": action(importItem),
  "$library/2": effect((engine, name, library) => {
    const found = libraryNamed(atomicText(engine, name));
    return found !== undefined && unifyText(engine, library, found);
  }),
  "$import_library/2": action((engine, library, module) => {
    moduleArgument(engine, module).libraries.add(atomArgument(engine, library));
    engine.database.forgetStandIns();
  }),
  "current_module/1": rows(1, (engine, name) => {
    const { modules } = engine.database;
    if (!isVariable(name)) return modules.find(name) !== undefined || name === modules.library.name;
    return modules.all().flatMap((module) => (module.parent || module === modules.user ? [[module.name]] : []));
  }),
};
