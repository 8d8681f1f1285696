// What becomes of a term that has been read from a file: it is expanded, and then obeyed or added as a clause.
import { type Cell, LIST, tagOf } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { known, NIL } from "../heap/symbols.ts";
import type { Query } from "../machine/query.ts";
import type { Module } from "../modules/module.ts";
import { qualified } from "../modules/qualified.ts";
import { RULE, translateRule } from "../syntax/dcg.ts";
import { MATCHING_RULE, translateMatchingRule, unmatchedClause } from "../syntax/matching.ts";
import { listArgument } from "../terms/arguments.ts";
import { record, type TermRecord } from "../terms/record.ts";
import { GOAL_EXPANSION, hooksOf, TERM_EXPANSION } from "./hooks.ts";
import type { Load } from "./load.ts";

const DIRECTIVES = [known(":-", 1), known("?-", 1)];
/** Declarations of other systems, which are ignored. They are no predicates, so that a missing `det/1` is still an error. */
const IGNORED = "det index license module_transparent public require volatile".split(" ").map((name) => known(name, 1));
const SET_FLAG = known("set_prolog_flag", 2);

/** The goal of a directive. Nothing for any other term. */
export const directiveIn = (engine: Engine, term: Cell): Cell | undefined =>
  DIRECTIVES.includes(engine.functorOf(term)) ? engine.arg(term, 0) : undefined;

export const inModule = (engine: Engine, { module }: Load, goal: Cell): Cell =>
  qualified(engine, module === engine.database.modules.user ? undefined : module.name, goal);

export function runGoal(load: Load, query: Query, goal: Cell): void {
  if (!query.pose(goal).next()) load.report({ severity: "warning", message: "this goal failed", span: load.span });
}

/** The terms that the program's `term_expansion` makes of one. Nothing if it has no such hook. */
export function expandTerm(engine: Engine, { module }: Load, query: Query, term: Cell): TermRecord[] | undefined {
  if (hooksOf(engine, module, TERM_EXPANSION).length === 0) return undefined;
  const result = engine.variable();
  query.pose(engine.build(["$expand_term", module.name, term, result]), result).next();
  const expanded = engine.deref(query.answer as Cell);
  const terms = expanded === NIL || tagOf(expanded) === LIST ? listArgument(engine, expanded) : [expanded];
  return terms.map((each) => record(engine, each));
}

export function takeTerm(engine: Engine, load: Load, query: Query, term: Cell): void {
  const goal = directiveIn(engine, term);
  if (goal === undefined) addClause(engine, load, query, ...engine.database.modules.strip(term, load.module));
  else if (engine.functorOf(goal) === SET_FLAG) runGoal(load, query, engine.build(["$flag_directive", goal]));
  else if (!isIgnored(engine, load, engine.functorOf(goal))) {
    const [expanded] = expandGoals(engine, load.module, query, term, NIL);
    runGoal(load, query, inModule(engine, load, engine.arg(expanded, 0)));
  }
}

const isIgnored = ({ database }: Engine, { module }: Load, functor: Cell): boolean =>
  IGNORED.includes(functor) && !database.definitionOf(functor, module);

/** A clause after the program's `goal_expansion`. The collector may run, so `kept` is given back at its new address. */
function expandGoals(engine: Engine, module: Module, query: Query, clause: Cell, kept: Cell): [Cell, Cell] {
  if (hooksOf(engine, module, GOAL_EXPANSION).length === 0) return [clause, kept];
  const result = engine.variable();
  const goal = engine.build(["once", ["$expand_body", module.name, clause, result]]);
  query.pose(goal, engine.cons(result, kept)).next();
  return engine.args(engine.deref(query.answer as Cell)) as [Cell, Cell];
}

function addClause(engine: Engine, load: Load, query: Query, context: Module, term: Cell): void {
  const { database } = engine;
  const isRule = engine.functorOf(term) === RULE;
  const isMatching = engine.functorOf(term) === MATCHING_RULE && hasMatchingRules(load);
  const translated = isRule
    ? translateRule(engine, term, load.onClause !== undefined)
    : isMatching
      ? translateMatchingRule(engine, term)
      : term;
  const [expanded, written] = expandGoals(engine, context, query, translated, term);
  const [head, body, module] = database.split(expanded, context);
  const predicate = database.modifiable(engine.functorOf(head), module);
  if (!load.predicates.has(predicate)) claim(engine, load, predicate);
  if (predicate.unmatched && !predicate.unmatched.removed) database.remove(predicate.unmatched);
  const clause = database.add(predicate, head, body);
  if (isMatching || predicate.unmatched)
    predicate.unmatched = database.add(predicate, ...unmatchedClause(engine, predicate.functor));
  if (predicate.isMultifile) load.sharedClauses.push(clause);
  load.onClause?.(clause, load.span, isRule ? written : undefined, context);
}

/** A clause for `=>/2` is a fact if the program has declared that operator, or writes it as a functor. */
const hasMatchingRules = ({ module, span }: Load): boolean =>
  !module.operators.isDeclared("=>") && !/^'?=>'?\(/.test(span.source.text.slice(span.start, span.end));

/** A file's definition replaces an earlier file's. A dynamic predicate loses its clauses only to the same file. */
function claim(engine: Engine, load: Load, predicate: Predicate): void {
  const { database, symbols } = engine;
  const { kind, loadedFrom, functor, arity, module } = predicate;
  const replaced = kind === "undefined" ? module.imported(functor)?.loadedFrom : loadedFrom;
  const isReloaded = replaced?.identity === load.identity;
  const isReplaced = replaced !== undefined && !predicate.isMultifile && (kind !== "dynamic" || isReloaded);
  if (isReplaced && !isReloaded && kind !== "builtin") {
    const message = `this replaces the definition of ${symbols.text(functor)}/${arity} in ${replaced.name}`;
    load.report({ severity: "warning", message, span: load.span });
  }
  if (kind === "undefined" || kind === "builtin") database.define(predicate, "static");
  else if (isReplaced) {
    database.define(predicate, kind);
    if (predicate.isTabled) engine.abolishTables();
  }
  predicate.loadedFrom = { name: load.name, identity: load.identity };
  load.predicates.add(predicate);
}
