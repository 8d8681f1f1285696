import type { Cell } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import type { Module } from "./module.ts";

/** Makes a predicate known in a module under a functor, which is its own unless it is renamed. */
export function importPredicate(engine: Engine, predicate: Predicate, into: Module, functor: Cell): void {
  const { database, loader, symbols } = engine;
  const definition = predicate.module.own(predicate.functor) ?? predicate.module.imported(predicate.functor);
  const [own, earlier] = [into.own(functor), into.imported(functor)];
  if (definition && (definition === own || definition === earlier)) return;
  const described = `${symbols.text(functor)}/${predicate.arity} of the module ${symbols.text(predicate.module.name)}`;
  // A predicate that both modules declare dynamic is one predicate.
  if (own?.kind === "dynamic" && own.count === 0 && definition?.kind === "dynamic") database.define(own, "undefined");
  else if (own && definition) loader.warn(`${described} is hidden by the one that ${symbols.text(into.name)} defines`);
  else if (earlier && definition && !earlier.isLibrary)
    loader.warn(`${described} replaces the one that was imported from ${symbols.text(earlier.module.name)}`);
  into.imports.set(functor, predicate);
  database.forgetStandIns();
}

/** Imports the operators and libraries that a module exports, and unless `withPredicates` is false, its predicates too. */
export function importModule(engine: Engine, from: Module, into: Module, withPredicates: boolean): void {
  if (from === into) return;
  for (const operator of from.exportedOperators) into.operators.set(...operator);
  for (const library of from.exportedLibraries) into.libraries.add(library);
  engine.database.forgetStandIns();
  for (const functor of withPredicates ? from.exports : [])
    importPredicate(engine, engine.database.resolve(functor, from), into, functor);
}
