import { orderSymbols } from "@patr/jump";
import { Backbone } from "./backbone.ts";
import type { Rule } from "./model.ts";
import { Reach } from "./reach.ts";
import { Survey } from "./survey.ts";

/** What follows from a grammar's rules alone. Grammars that differ only in their words share it. */
export interface Tables {
  readonly backbone: Backbone;
  readonly reach: Reach;
  readonly survey: Survey;
  /** The rules' labels, in the order of the Symbol Numbering Method. */
  readonly labels: readonly string[];
}

const compiled = new WeakMap<readonly Rule[], Tables>();

export function tablesOf(rules: readonly Rule[]): Tables {
  let tables = compiled.get(rules);
  if (!tables) {
    const backbone = new Backbone(rules);
    const survey = new Survey(backbone);
    tables = { backbone, reach: new Reach(backbone), survey, labels: orderSymbols(survey.labelSets()) };
    compiled.set(rules, tables);
  }
  return tables;
}
