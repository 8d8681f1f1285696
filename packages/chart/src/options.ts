import type { Numbering, Store, Unifier } from "@patr/dag";
import type { CompileOptions, Entry, Token } from "@patr/grammar";
import type { Alternatives } from "./alternatives.ts";

export const ALGORITHMS = ["left-corner", "earley"] as const;
export const UNIFIERS = ["sharing", "copying", "quasi-destructive", "subgraph-sharing"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];
export type UnifierName = (typeof UNIFIERS)[number];

/** Ways of doing less work. None changes an answer. One that needs another is turned off with it: see `settingsOf`. */
export interface Optimisations {
  /** Start a rule only where its mother's category can be of use to what is on its left. */
  readonly topDownFilter: boolean;
  /** End a rule only where something could use the features that it writes on its mother. */
  readonly featureFilter: boolean;
  /** Keep an edge only if the next word can go on from it. */
  readonly lookahead: boolean;
  /** Compare the values at a few paths before unifying. */
  readonly quickCheck: boolean;
  /** Remember what came of each sequence of daughters, within a sentence and from one to the next. */
  readonly caching: boolean;
  /** Put off the unification of a daughter that passed the quick check until the next daughter passes it too. */
  readonly postponement: boolean;
  /** Where features that only build structure keep edges from packing, leave them out until a tree is asked for. */
  readonly packingRestriction: boolean;
  /** If only the best parse is wanted, leave out the edges whose scores show that they cannot be in it. */
  readonly pruning: boolean;
}

export interface Settings extends Optimisations {
  readonly algorithm: Algorithm;
  readonly unifier: UnifierName | ((store: Store, numbering: Numbering) => Unifier);
  /** The code of the other algorithm and unifiers, and of the search for the best parse alone. */
  readonly alternatives: Alternatives | undefined;
  /** Whether equal edges are one. If not, a passive edge stays a molecule, as in Pereira's parser. */
  readonly packing: boolean;
  /** The number of passive edges over one span at which restriction is considered. The grammar decides, unless given. */
  readonly packingThreshold: number | undefined;
  /** The number of edges for each vertex at which the search for the best parse starts again, with pruning. */
  readonly pruningThreshold: number;
  /** In seconds, for one sentence. */
  readonly timeout: number;
  readonly maxEdges: number;
  /** If false, rules go by categories alone. */
  readonly unification: boolean;
  /** The entries of a word that the grammar does not know. */
  readonly fallback: ((token: Token) => readonly Entry[] | undefined) | undefined;
  /** Whether the chart holds every phrase, wanted or not. This turns off all that filters by the words around a phrase. */
  readonly allPhrases: boolean;
  /** Whether the result is to have the best of those phrases, and no parses. Unknown words do not stop such a parser. */
  readonly phrasesOnly: boolean;
  /** Whether only the most probable parse is wanted, and no count. */
  readonly best: boolean;
  /** Whether a sentence ends in `limit` if its count passes one. If not, its best trees are given without the count. */
  readonly requiresCount: boolean;
}

/** The settings of one chart. A parser has a chart for each set of features that it has had to restrict. */
export interface ChartSettings extends Settings {
  /** The labels of the features whose values are left out of passive items. */
  readonly restricted: ReadonlySet<number>;
}

export type ChartOptions = Partial<Settings> & CompileOptions;

export const DEFAULTS: Settings = {
  algorithm: "left-corner",
  unifier: "sharing",
  alternatives: undefined,
  packing: true,
  packingThreshold: undefined,
  pruningThreshold: 32,
  timeout: 60,
  maxEdges: 2_000_000,
  unification: true,
  fallback: undefined,
  allPhrases: false,
  phrasesOnly: false,
  best: false,
  requiresCount: true,
  topDownFilter: true,
  featureFilter: true,
  lookahead: true,
  quickCheck: true,
  caching: true,
  postponement: true,
  packingRestriction: true,
  pruning: true,
};

/** The baseline for tests and benchmarks. */
export const NO_OPTIMISATIONS: Optimisations = {
  topDownFilter: false,
  featureFilter: false,
  lookahead: false,
  quickCheck: false,
  caching: false,
  postponement: false,
  packingRestriction: false,
  pruning: false,
};

/** The defaults with these options, and with each optimisation turned off that lacks what it needs. */
export function settingsOf(options: ChartOptions): Settings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const chosen: Settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  const { phrasesOnly, unification } = chosen;
  const allPhrases = chosen.allPhrases || phrasesOnly;
  const packing = chosen.packing || phrasesOnly;
  const topDownFilter = chosen.topDownFilter && !allPhrases;
  const quickCheck = chosen.quickCheck && unification;
  return {
    ...chosen,
    allPhrases,
    packing,
    algorithm: allPhrases ? "left-corner" : chosen.algorithm,
    topDownFilter,
    lookahead: chosen.lookahead && !allPhrases,
    quickCheck,
    featureFilter: chosen.featureFilter && topDownFilter && quickCheck,
    postponement: chosen.postponement && packing && quickCheck,
    packingRestriction: chosen.packingRestriction && packing && unification,
    pruning: chosen.pruning && !allPhrases,
  };
}
