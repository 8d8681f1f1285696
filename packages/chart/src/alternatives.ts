// The ways of parsing that only an option asks for. `BasicChartParser` is handed them, so a small bundle can leave them out.
import { CopyingUnifier, QuasiDestructiveUnifier, type Store, SubgraphSharingUnifier } from "@patr/dag";
import type { Grammar } from "@patr/grammar";
import { Predictor } from "./filters/prediction.ts";
import type { ChartOptions } from "./options.ts";
import { BasicChartParser } from "./parser.ts";
import { usesViterbi, ViterbiChart } from "./viterbi/chart.ts";
import { canPrune } from "./viterbi/pruning.ts";

export const ALTERNATIVES = {
  unifiers: {
    copying: (store: Store) => new CopyingUnifier(store),
    "quasi-destructive": (store: Store) => new QuasiDestructiveUnifier(store),
    "subgraph-sharing": (store: Store, packing: boolean) => new SubgraphSharingUnifier(store, packing),
  },
  Predictor,
  ViterbiChart,
  usesViterbi,
  canPrune,
};

export type Alternatives = typeof ALTERNATIVES;

/** The chart parser with all its options. */
export class ChartParser extends BasicChartParser {
  constructor(grammar: Grammar, options: ChartOptions = {}) {
    super(grammar, { ...options, alternatives: ALTERNATIVES });
  }
}
