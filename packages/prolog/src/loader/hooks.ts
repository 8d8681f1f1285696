// Finding a program's `term_expansion` and `goal_expansion`. The library's `expansion.ts` calls them.
import type { Cell } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { follow } from "../heap/hairy.ts";
import { firstArgument } from "../heap/heap.ts";
import { known } from "../heap/symbols.ts";
import type { Module } from "../modules/module.ts";

export const TERM_EXPANSION = known("term_expansion");
export const GOAL_EXPANSION = known("goal_expansion");
export const END_OF_FILE = known("end_of_file");
const PLAIN_TERM_EXPANSION = known("term_expansion", 2);
const SYSTEM = known("system");
const ARITIES = [4, 2];

export const isHook = (name: Cell): boolean => name === TERM_EXPANSION || name === GOAL_EXPANSION;

/**
 * The hooks of one name that apply in a module, grouped by where they are found: in the module, in its parents, and in
 * `system`. Only `term_expansion/2` is also found in the one other module that defines it.
 */
export function hooksOf({ database, symbols }: Engine, module: Module, name: Cell): Predicate[][] {
  if (!database.hasHooks) return [];
  const functors = ARITIES.map((arity) => symbols.functor(name, arity));
  const groups: (Predicate | undefined)[][] = [];
  for (let next: Module | undefined = module; next; next = next.parent) {
    const where = next;
    const find = (functor: Cell) =>
      functor === PLAIN_TERM_EXPANSION
        ? database.definitionOf(functor, where)
        : (where.own(functor) ?? where.imported(functor));
    groups.push(functors.map(find));
  }
  groups.push(functors.map((functor) => database.modules.find(SYSTEM)?.own(functor)));
  const seen = new Set<Predicate>();
  function isNew(hook: Predicate | undefined): hook is Predicate {
    if (!hook || hook.count === 0 || seen.has(hook)) return false;
    seen.add(hook);
    return true;
  }
  return groups.map((group) => group.filter(isNew)).filter((group) => group.length > 0);
}

/** Whether a hook has a clause for `end_of_file` by name. One that takes any term is not given the end of a file. */
export const expandsEnd = (engine: Engine, module: Module): boolean =>
  hooksOf(engine, module, TERM_EXPANSION)
    .flat()
    .some(({ clauses }) =>
      clauses.some(({ record, head }) => follow(record, record[firstArgument(head)]) === END_OF_FILE),
    );
