import { Backbone } from "./backbone.ts";
import type { Rule } from "./model.ts";
import { Reach } from "./reach.ts";
import { Survey } from "./survey.ts";

/** What follows from a grammar's rules alone. Grammars that differ only in their words share it. */
export interface Tables {
  readonly backbone: Backbone;
  readonly reach: Reach;
  readonly survey: Survey;
}

const compiled = new WeakMap<readonly Rule[], Tables>();

export function tablesOf(rules: readonly Rule[]): Tables {
  let tables = compiled.get(rules);
  if (!tables) {
    const backbone = new Backbone(rules);
    tables = { backbone, reach: new Reach(backbone), survey: new Survey(backbone.productions) };
    compiled.set(rules, tables);
  }
  return tables;
}
