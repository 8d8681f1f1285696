import { type Cell, isAtom, smallInteger } from "@patr/cells";
import type { Link } from "@patr/jump";
import type { Clause, Predicate } from "../database/predicate.ts";
import { firstClause, nextClause } from "../database/select.ts";
import { isInteger, makeNumber } from "../heap/boxes.ts";
import { existenceError, permissionError, type Shape, typeError } from "../heap/errors.ts";
import { isVariable } from "../heap/heap.ts";
import { ARGS, H } from "../heap/registers.ts";
import { COLON, known, NECK, NIL, SLASH, TRUE } from "../heap/symbols.ts";
import type { Caller } from "../machine/call.ts";
import { type Code, fixedCode } from "../machine/machine.ts";
import type { Module } from "../modules/module.ts";
import { qualifierOf, unqualified } from "../modules/qualified.ts";
import { callableArgument, integerArgument, wrongType } from "../terms/arguments.ts";
import { instantiate } from "../terms/record.ts";
import { canUnify, unify, unifyByFlag } from "../terms/unify.ts";
import { action, type Builtins, control, effect, pure, rows } from "./builtin.ts";
import { indicatorArgument } from "./declarations.ts";

const REFERENCE = known("$clause", 1);

function add(engine: Caller, term: Cell, atEnd: boolean): Clause {
  const { database } = engine;
  const [head, body, module] = database.split(term);
  return database.add(database.dynamic(database.changeable(engine.functorOf(head), module)), head, body, atEnd);
}

function referenceTo(engine: Caller, clause: Clause): Cell {
  if (!clause.removed) engine.database.referenced.set(clause.born, clause);
  return engine.struct(REFERENCE, [makeNumber(engine, clause.born)]);
}

/** Nothing if the clause has been removed. */
function referenceArgument(engine: Caller, term: Cell): Clause | undefined {
  if (engine.functorOf(term) !== REFERENCE) throw wrongType("db_reference", term);
  return engine.database.referenced.get(integerArgument(engine, engine.arg(term, 0)));
}

function headArgument(engine: Caller, term: Cell, context?: Module): [head: Cell, module: Module] {
  const [module, head] = engine.database.modules.strip(term, context);
  return [callableArgument(engine, head), module];
}

/** The program's predicate that a module can look at. Unlike a call, a question about a module is not about the others. */
function visible({ database }: Caller, functor: Cell, module: Module): Predicate | undefined {
  const found = database.definitionOf(functor, module);
  if (!found || found.isLibrary) return undefined;
  const isNear = found.module === module || found.module === module.parent || found === module.imported(functor);
  return isNear || module.kind !== "mentioned" ? found : undefined;
}

function candidates(engine: Caller, { trie }: Predicate, head: Cell): Link<Clause> | undefined {
  const { keys } = engine.database;
  keys.goal = head;
  try {
    return trie?.select();
  } finally {
    keys.goal = 0 as Cell;
  }
}

/** A search for the clauses that unify with a head and a body. `then` is given each, and may reject it. */
function search(
  then: (engine: Caller, clause: Clause) => boolean,
): (engine: Caller, predicate: Predicate | undefined, head: Cell, body: Cell, extra?: Cell) => Code {
  const match = (engine: Caller, clause: Clause): Code =>
    engine.proceedIf(
      unifyByFlag(engine, engine.argument(0), instantiate(engine, clause.record)) && then(engine, clause),
    );
  const retry = fixedCode((engine) => match(engine, nextClause(engine, engine.restore())));
  return (engine, predicate, head, body, extra = NIL) => {
    const first = predicate && candidates(engine, predicate, head);
    engine.registers[ARGS] = engine.struct(NECK, [head, body]);
    engine.registers[ARGS + 1] = extra;
    return first ? match(engine, firstClause(engine, first, retry, 2)) : engine.backtrack();
  };
}

const findClause = search(() => true);
const findReference = search((engine, clause) => unify(engine, engine.argument(1), referenceTo(engine, clause)));
const retractClause = search((engine, clause) => {
  if (!clause.removed) engine.database.remove(clause);
  return true;
});

/** `clause/2`, and `clause/3` if there is a `reference`. */
function clause(engine: Caller, term: Cell, body: Cell, reference?: Cell): Code {
  if (reference !== undefined && !isVariable(reference)) {
    const record = referenceArgument(engine, reference)?.record;
    const wanted = engine.struct(NECK, [unqualified(engine, term), body]);
    return engine.proceedIf(record !== undefined && unify(engine, wanted, instantiate(engine, record)));
  }
  const [head, module] = headArgument(engine, term);
  const functor = engine.functorOf(head);
  const named = engine.database.resolve(functor, module);
  if (named.isProtected) throw permissionError("access", "private_procedure", engine.indicator(functor));
  if (!isVariable(body)) callableArgument(engine, body);
  const predicate = named.kind === "undefined" ? visible(engine, functor, module) : named;
  return (reference === undefined ? findClause : findReference)(engine, predicate, head, body, reference);
}

const isDefined = ({ kind, count }: Predicate): boolean => kind !== "undefined" && (kind !== "static" || count > 0);

function currentPredicates(engine: Caller, term: Cell): Shape[][] {
  const { symbols, database } = engine;
  const indicator = unqualified(engine, term);
  const [left, arity] = engine.functorOf(indicator) === SLASH ? engine.args(indicator) : [indicator, indicator];
  const name = unqualified(engine, left);
  if (!(isVariable(name) || (isAtom(name) && name !== indicator)) || !(isVariable(arity) || isInteger(engine, arity)))
    throw typeError("predicate_indicator", indicator);
  const qualifier = qualifierOf(engine, left) ?? qualifierOf(engine, term) ?? database.modules.user.name;
  const wanted = name === indicator ? name : engine.struct(SLASH, [name, arity]);
  engine.registers[ARGS] = engine.struct(COLON, [qualifier, wanted]);
  const isWanted = (functor: Cell): boolean =>
    (isVariable(name) || symbols.atomOf(functor) === name) &&
    (isVariable(arity) || smallInteger(symbols.arityOf(functor)) === arity);
  const modules = database.modules.all().filter(({ kind }) => kind !== "hidden");
  const own = (module: Module): Cell[] => [...module.predicates.keys()].filter(isWanted);
  const row = (module: Module, functor: Cell): Shape[] => [[":", module.name, engine.indicator(functor)]];
  if (!isAtom(qualifier))
    return modules.flatMap((module) =>
      own(module).flatMap((functor) => (isDefined(database.resolve(functor, module)) ? [row(module, functor)] : [])),
    );
  const module = database.modules.named(qualifier);
  const imported = [...module.imports.keys()].filter(isWanted);
  const functors = new Set([...own(module), ...imported, ...(isVariable(name) ? [] : modules.flatMap(own))]);
  return [...functors].flatMap((functor) => {
    const predicate = isVariable(name)
      ? (module.own(functor) ?? module.imported(functor))
      : visible(engine, functor, module);
    return predicate && !predicate.isLibrary && isDefined(predicate) ? [row(module, functor)] : [];
  });
}

function propertiesOf(engine: Caller, functor: Cell, module: Module): Shape[] {
  const own = visible(engine, functor, module);
  if (!own) return engine.database.definitionOf(functor, module)?.isLibrary ? ["defined", "built_in", "static"] : [];
  const properties: Shape[] = ["defined", own.kind === "builtin" ? "foreign" : own.kind];
  if (own.isTabled) properties.push("tabled");
  if (own.isMultifile) properties.push("multifile");
  if (own.module.exports.has(own.functor)) properties.push("exported");
  if (own.module !== module) properties.push(["imported_from", own.module.name]);
  return [...properties, ["number_of_clauses", smallInteger(own.count)]];
}

export const DATABASE: Builtins<Caller> = {
  "asserta/1": action((engine, term) => add(engine, term, false)),
  "assertz/1": action((engine, term) => add(engine, term, true)),
  "assert/1": action((engine, term) => add(engine, term, true)),
  "asserta/2": effect((engine, term, reference) =>
    unify(engine, reference, referenceTo(engine, add(engine, term, false))),
  ),
  "assertz/2": effect((engine, term, reference) =>
    unify(engine, reference, referenceTo(engine, add(engine, term, true))),
  ),
  "clause/2": control((engine, head, body) => clause(engine, head, body)),
  "clause/3": control(clause),
  "erase/1": action((engine, reference) => {
    const found = referenceArgument(engine, reference);
    if (!found) throw existenceError("db_reference", reference);
    engine.database.dynamic(found.owner);
    engine.database.remove(found);
  }),
  "retract/1": control((engine, given) => {
    const { database } = engine;
    const [context, term] = database.modules.strip(given);
    const [first, body] = engine.functorOf(term) === NECK ? engine.args(term) : [term, TRUE];
    const [head, module] = headArgument(engine, first, context);
    const predicate = database.changeable(engine.functorOf(head), module);
    if (predicate.kind === "undefined") return engine.backtrack();
    return retractClause(engine, database.dynamic(predicate), head, body);
  }),
  "retractall/1": action((engine, term) => {
    const { database } = engine;
    const [head, module] = headArgument(engine, term);
    const predicate = database.dynamic(database.changeable(engine.functorOf(head), module));
    const top = engine.registers[H];
    const removeIfMatching = (clause: Clause): void => {
      if (!clause.removed && canUnify(engine, head, engine.arg(instantiate(engine, clause.record), 0)))
        database.remove(clause);
      engine.registers[H] = top;
    };
    // Emptying a predicate builds no index, so that it can be done when memory is full.
    if (engine.args(head).every(isVariable)) predicate.clauses.forEach(removeIfMatching);
    else for (let link = candidates(engine, predicate, head); link; link = link.next) removeIfMatching(link.entry);
  }),
  "abolish/1": action((engine, indicator) => {
    const { database } = engine;
    database.define(database.dynamic(database.changeable(...indicatorArgument(engine, indicator))), "undefined");
  }),
  "current_predicate/1": rows(1, currentPredicates),
  "$properties/2": pure((engine, term, list) => {
    const [head, module] = headArgument(engine, term);
    const properties = propertiesOf(engine, engine.functorOf(head), module);
    return unify(engine, list, engine.list(properties.map((property) => engine.build(property))));
  }),
};
