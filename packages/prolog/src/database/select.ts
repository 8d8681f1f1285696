// Going through the candidates that a trie gives, under the logical update view.
import type { Link } from "@patr/jump";
import type { Caller } from "../machine/call.ts";
import type { Clause } from "./predicate.ts";

function firstVisible(link: Link<Clause> | undefined, generation: number): Link<Clause> | undefined {
  while (link?.entry.removed && link.entry.died <= generation) link = link.next;
  // Clauses are appended in the order of their birth, so all that follow an unborn one are unborn.
  return link !== undefined && link.entry.born <= generation ? link : undefined;
}

/** The first of the candidates. If there is another, this pushes a choice point whose code must call `nextClause`. */
export function firstClause(engine: Caller, first: Link<Clause>, alternative: number, arity: number): Clause {
  if (first.next !== undefined) {
    const { generation } = engine.database;
    const next = firstVisible(first.next, generation);
    if (next) engine.remember(engine.pushChoice(alternative, arity), next, generation);
  }
  return first.entry;
}

/** Takes the newest choice point, which has been restored, on to its next clause. */
export function nextClause(engine: Caller, choice: number): Clause {
  const link = engine.recall<Link<Clause>>(choice);
  const generation = engine.recall<number>(choice, 1);
  const next = firstVisible(link.next, generation);
  if (next) engine.remember(choice, next, generation);
  else engine.popChoice();
  return link.entry;
}
