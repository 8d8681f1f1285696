import type { Rule } from "../model/model.ts";
import { Backbone } from "./backbone.ts";
import { CornerRelations } from "./corners.ts";
import { PathStatistics } from "./path-statistics.ts";

/** What follows from a grammar's rules alone. Grammars that differ only in their words share it. */
export interface Tables {
  readonly backbone: Backbone;
  readonly corners: CornerRelations;
  readonly pathStatistics: PathStatistics;
}

/** The tables are a function of the rules, which never change, so they are worked out once. */
const cache = new WeakMap<readonly Rule[], Tables>();

export function tablesOf(rules: readonly Rule[]): Tables {
  let tables = cache.get(rules);
  if (!tables) {
    const backbone = new Backbone(rules);
    tables = {
      backbone,
      corners: new CornerRelations(backbone),
      pathStatistics: new PathStatistics(backbone.productions),
    };
    cache.set(rules, tables);
  }
  return tables;
}
