import { type Cell, isAtom, smallInteger } from "@patr/cells";
import type { Link } from "@patr/jump";
import type { Clause, Predicate } from "../database/predicate.ts";
import { firstClause, nextClause } from "../database/select.ts";
import { isInteger } from "../heap/boxes.ts";
import { instantiationError, permissionError, representationError, type Shape, typeError } from "../heap/errors.ts";
import { isVariable } from "../heap/heap.ts";
import { ARGS, H } from "../heap/registers.ts";
import { COMMA, DOT, known, MAX_ARITY, NECK, NIL, SLASH, TRUE } from "../heap/symbols.ts";
import { type Caller, unqualified } from "../machine/call.ts";
import { type Code, fixedCode } from "../machine/machine.ts";
import { atomArgument, callableArgument, naturalArgument, wrongType } from "../terms/arguments.ts";
import { instantiate } from "../terms/record.ts";
import { canUnify, unify } from "../terms/unify.ts";
import { cycleCheck } from "../terms/walk.ts";
import { action, type Builtin, type Builtins, control, pure, rows } from "./builtin.ts";

interface DatabaseContext extends Caller {
  abolishTables(): void;
}

const NONTERMINAL = known("//", 2);

const assertion = (atEnd: boolean): Builtin<DatabaseContext> =>
  action((engine, clause) => {
    const [head, body] = engine.database.split(clause);
    engine.database.add(engine.database.dynamic(engine.functorOf(head)), head, body, atEnd);
  });

const headArgument = (engine: DatabaseContext, term: Cell): Cell => callableArgument(engine, unqualified(engine, term));

function candidates(engine: DatabaseContext, { trie }: Predicate, head: Cell): Link<Clause> | undefined {
  const { keys } = engine.database;
  keys.goal = head;
  try {
    return trie?.select();
  } finally {
    keys.goal = 0 as Cell;
  }
}

/** A search for the clauses that unify with a head and a body. `then` is given each. */
function search(
  then: (engine: DatabaseContext, clause: Clause) => void,
): (engine: DatabaseContext, predicate: Predicate, head: Cell, body: Cell) => Code {
  function match(engine: DatabaseContext, clause: Clause): Code {
    if (!unify(engine, engine.argument(0), instantiate(engine, clause.record))) return engine.backtrack();
    then(engine, clause);
    return engine.proceed();
  }
  const retry = fixedCode((engine) => match(engine, nextClause(engine, engine.restore())));
  return (engine, predicate, head, body) => {
    const first = candidates(engine, predicate, head);
    engine.registers[ARGS] = engine.struct(NECK, [head, body]);
    return first ? match(engine, firstClause(engine, first, retry, 1)) : engine.backtrack();
  };
}

const findClause = search(() => {});
const retractClause = search((engine, clause) => clause.removed || engine.database.remove(clause));

/** `Name/Arity`, or `Name//Arity` for a nonterminal. */
function indicatorArgument(engine: DatabaseContext, term: Cell): Cell {
  const kind = engine.functorOf(term);
  if (kind !== SLASH && kind !== NONTERMINAL) throw wrongType("predicate_indicator", term);
  const [name, arity] = [unqualified(engine, engine.arg(term, 0)), engine.arg(term, 1)];
  if (isVariable(name) || isVariable(arity)) throw instantiationError();
  atomArgument(engine, name);
  const count = naturalArgument(engine, arity) + (kind === NONTERMINAL ? 2 : 0);
  if (count > MAX_ARITY) throw representationError("max_arity");
  return engine.symbols.functor(name, count);
}

/** A declaration about predicates, which are given as a list or a conjunction. */
const declaration = (declare: (engine: DatabaseContext, predicate: Predicate) => void): Builtin<DatabaseContext> =>
  action((engine, indicators) => {
    const step = cycleCheck(engine, indicators);
    const pending = [indicators];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      step();
      const term = unqualified(engine, next);
      if (engine.functorOf(term) === COMMA || engine.functorOf(term) === DOT)
        pending.push(...engine.args(term).reverse());
      else if (term !== NIL) declare(engine, engine.database.modifiable(indicatorArgument(engine, term)));
    }
  });

function declareDefined({ database }: DatabaseContext, predicate: Predicate): void {
  if (predicate.kind === "undefined") database.define(predicate, "static");
}

const isDefined = ({ kind, count }: Predicate): boolean => kind !== "undefined" && (kind !== "static" || count > 0);

function propertiesOf(engine: DatabaseContext, functor: Cell): Shape[] {
  const own = engine.database.user.get(functor);
  if (!own || own.kind === "undefined") return engine.database.system(functor) ? ["defined", "built_in", "static"] : [];
  const flags = [...(own.isTabled ? ["tabled"] : []), ...(own.isMultifile ? ["multifile"] : [])];
  return [
    "defined",
    own.kind === "builtin" ? "foreign" : own.kind,
    ...flags,
    ["number_of_clauses", smallInteger(own.count)],
  ];
}

export const DATABASE: Builtins<DatabaseContext> = {
  "asserta/1": assertion(false),
  "assertz/1": assertion(true),
  "assert/1": assertion(true),
  "clause/2": control((engine, term, body) => {
    const head = headArgument(engine, term);
    const predicate = engine.database.resolve(engine.functorOf(head));
    if (predicate.isLibrary) throw permissionError("access", "private_procedure", engine.indicator(predicate.functor));
    if (!isVariable(body)) callableArgument(engine, body);
    return findClause(engine, predicate, head, body);
  }),
  "retract/1": control((engine, clause) => {
    const term = unqualified(engine, clause);
    const [first, body] = engine.functorOf(term) === NECK ? engine.args(term) : [term, TRUE];
    const head = headArgument(engine, first);
    if (engine.database.resolve(engine.functorOf(head)).kind === "undefined") return engine.backtrack();
    return retractClause(engine, engine.database.dynamic(engine.functorOf(head)), head, body);
  }),
  "retractall/1": action((engine, term) => {
    const head = headArgument(engine, term);
    const top = engine.registers[H];
    const predicate = engine.database.dynamic(engine.functorOf(head));
    const removeIfMatching = (clause: Clause): void => {
      if (!clause.removed && canUnify(engine, head, engine.arg(instantiate(engine, clause.record), 0)))
        engine.database.remove(clause);
      engine.registers[H] = top;
    };
    // Emptying a predicate builds no index, so that it can be done when memory is full.
    if (engine.args(head).every(isVariable)) predicate.clauses.forEach(removeIfMatching);
    else for (let link = candidates(engine, predicate, head); link; link = link.next) removeIfMatching(link.entry);
  }),
  "abolish/1": action((engine, indicator) => {
    engine.database.define(engine.database.dynamic(indicatorArgument(engine, indicator)), "undefined");
  }),
  "current_predicate/1": rows(1, (engine, term) => {
    const indicator = unqualified(engine, term);
    const [name, arity] = engine.functorOf(indicator) === SLASH ? engine.args(indicator) : [indicator, indicator];
    if (
      !(isVariable(name) || (isAtom(name) && name !== indicator)) ||
      !(isVariable(arity) || isInteger(engine, arity))
    ) {
      throw typeError("predicate_indicator", indicator);
    }
    engine.registers[ARGS] = indicator;
    return [...engine.database.user.values()]
      .filter((each) => isDefined(each) && (isVariable(name) || engine.symbols.atomOf(each.functor) === name))
      .filter((each) => isVariable(arity) || smallInteger(each.arity) === arity)
      .map(({ functor }) => [engine.indicator(functor)]);
  }),
  "$properties/2": pure((engine, head, list) => {
    const properties = propertiesOf(engine, engine.functorOf(headArgument(engine, head)));
    return unify(engine, list, engine.list(properties.map((property) => engine.build(property))));
  }),
  "dynamic/1": declaration(({ database }, predicate) => {
    if (predicate.kind === "static" && predicate.count === 0) database.define(predicate, "dynamic");
    database.dynamic(predicate.functor);
  }),
  "discontiguous/1": declaration(declareDefined),
  "multifile/1": declaration((engine, predicate) => {
    declareDefined(engine, predicate);
    predicate.isMultifile = true;
  }),
  "table/1": declaration(({ database }, predicate) => database.table(predicate)),
  "abolish_all_tables/0": action((engine) => engine.abolishTables()),
};
