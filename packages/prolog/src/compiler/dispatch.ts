// A call of a predicate that has clauses. The more often it is called, the more is done to make it fast: at first its
// trie selects the clauses, then it gets a plan if it is small, and at last code is generated for it or for its clauses.
import { pointer } from "@patr/cells";
import type { Trie } from "@patr/jump";
import type { Clause, Predicate } from "../database/predicate.ts";
import { firstClause, nextClause } from "../database/select.ts";
import type { Engine } from "../engine.ts";
import { firstArgument } from "../heap/heap.ts";
import { ARGS, B, BARRIER, CHOICE } from "../heap/registers.ts";
import { interrupt, isInterrupted } from "../machine/interrupt.ts";
import { type Code, fixedCode, PREVIOUS } from "../machine/machine.ts";
import { NEVER } from "../settings.ts";
import { instantiate } from "../terms/record.ts";
import { unifyByFlag } from "../terms/unify.ts";
import { programOf } from "./assemble.ts";
import { generateClause, generatePredicate } from "./generate.ts";
import { planFor } from "./plan.ts";

/** Until this many calls, a predicate has no plan, and a fact is unified straight from its record. */
const WARMTH = 8;
const MAX_COMPILED_FACT = 1024;

export const clausesEntry =
  (predicate: Predicate): Code =>
  (engine) => {
    if (isInterrupted(engine)) return interrupt(engine, predicate.arity, predicate.body);
    if (predicate.plan === undefined && predicate.heat >= WARMTH) return tryClauses(engine, predicate);
    return warmUp(engine, predicate);
  };

function warmUp(engine: Engine, predicate: Predicate): Code | null {
  const { heat } = engine.settings;
  if (heat !== NEVER || predicate.heat <= WARMTH) predicate.heat++;
  if (predicate.heat === Math.min(heat, WARMTH)) predicate.setPlan(planFor(engine, predicate));
  const { plan } = predicate;
  if (plan === undefined) return tryClauses(engine, predicate);
  const generated = predicate.heat === heat && generatePredicate(engine, plan);
  if (generated) predicate.setBody(generated);
  else if (predicate.heat === heat) predicate.setPlan(undefined);
  return generated || engine.interpreter.run(plan.start);
}

function tryClauses(engine: Engine, { trie, arity }: Predicate): Code | null {
  const candidates = (trie as Trie<Clause>).select();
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
  if (engine.settings.heat !== NEVER || clause.heat < WARMTH) clause.heat++;
  const { heat } = clause;
  if (!clause.program && clause.isFact && (heat < WARMTH || clause.record.length > MAX_COMPILED_FACT)) {
    return engine.proceedIf(unifyFact(engine, clause));
  }
  if (heat === 2 * engine.settings.heat) clause.generated = generateClause(engine, clause);
  return engine.interpreter.run((clause.program ?? programOf(engine, clause)).start);
}

function unifyFact(engine: Engine, { record, owner }: Clause): boolean {
  const head = engine.arg(instantiate(engine, record), 0);
  for (let i = 0; i < owner.arity; i++) {
    if (!unifyByFlag(engine, engine.registers[ARGS + i], engine.cells[firstArgument(head) + i])) return false;
  }
  return true;
}
