// Puts a chart together. This is the only file that knows all its parts: each part is given just those that it uses.
// A part that reads settings in the inner loops copies them, because V8 may lay out the merged settings differently for
// each parser, and would then have to compile those loops again.
import { QuasiDestructiveUnifier, SharingUnifier, type Store, type Unifier } from "@patr/dag";
import { ANY, type CompiledGrammar, RuleApplication } from "@patr/grammar";
import type { Budget } from "./budget.ts";
import { Chart } from "./chart.ts";
import { CategoryFilter } from "./filters/category-filter.ts";
import { FeatureFilter } from "./filters/feature-filter.ts";
import type { Predictor } from "./filters/prediction.ts";
import { QuickCheckFilter } from "./filters/quick-check-filter.ts";
import type { FilterParts, RuleFilter } from "./filters/rule-filter.ts";
import { ActiveEdgeIndex } from "./forest/active-edge-index.ts";
import { ActiveItemSets } from "./items/active-item-sets.ts";
import { Combiner } from "./items/combiner.ts";
import { Completer } from "./items/completer.ts";
import { CompletionTable } from "./items/completion-table.ts";
import { Cores } from "./items/cores.ts";
import { LexicalItems } from "./items/lexical-items.ts";
import { PassiveItems } from "./items/passive-items.ts";
import { RuleDags } from "./items/rule-dags.ts";
import type { ChartSettings, Settings } from "./options.ts";
import { CycleCheck } from "./packing/cycles.ts";
import { SpuriousAmbiguity } from "./packing/spurious-ambiguity.ts";
import type { Statistics } from "./statistics.ts";
import { Evaluator } from "./trees/evaluator.ts";

/** A chart, with what is needed before it is filled and after. All of it serves sentence after sentence. */
export interface Assembly {
  readonly lexicalItems: LexicalItems;
  readonly chart: Chart;
  /** Whether the chart keeps only the best derivation of each edge. */
  readonly isViterbi: boolean;
  readonly categories: CategoryFilter;
  readonly evaluator: Evaluator;
  readonly ruleDags: RuleDags;
  /** The unifier that the options chose. It holds the dags of the items. */
  readonly unifier: Unifier;
  /** A second one, for work that keeps nothing but interned skeletons. */
  readonly spareUnifier: Unifier;
  /** Roughly the memory that the items and their caches take, in cells. */
  size(): number;
}

export function assemble(
  compiled: CompiledGrammar,
  settings: ChartSettings,
  statistics: Statistics,
  budget: Budget,
): Assembly {
  const { grammar, tables, store } = compiled;
  const { alternatives } = settings;
  const goal = grammar.start.category === undefined ? ANY : tables.backbone.categoryOf(grammar.start.category);
  const unifier = unifierFor(settings, store);
  const application = new RuleApplication(compiled, unifier);
  const spare = new RuleApplication(compiled, new QuasiDestructiveUnifier(store));

  // Items, which have no position.
  const passiveItems = new PassiveItems(compiled, unifier);
  const cores = new Cores(tables.backbone.size);
  const activeItemSets = new ActiveItemSets(compiled, cores);
  const completionTable = new CompletionTable();
  const ruleDags = new RuleDags(application, statistics);
  const quickCheck = new QuickCheckFilter(compiled, application, settings, statistics);
  const countsInstances = grammar.conventions.parseIdentity === "instance" && settings.unification;
  const spuriousAmbiguity = countsInstances ? new SpuriousAmbiguity(compiled, passiveItems, spare) : undefined;
  const completer = new Completer(
    { compiled, application, ruleDags, passiveItems, spuriousAmbiguity, budget },
    settings,
  );
  const combiner = new Combiner({ cores, activeItemSets, quickCheck, ruleDags, completer, budget }, settings);

  // Edges, which put items at positions, and the filters on them.
  const index = new ActiveEdgeIndex(tables.backbone.size, cores.expectations);
  const categories = new CategoryFilter(tables, index, goal, settings);
  const predictor =
    settings.algorithm === "earley" && alternatives
      ? new alternatives.Predictor(
          { compiled, index, ruleDags, unifier, application: spare, budget },
          goal,
          settings.unification,
        )
      : undefined;
  const ruleFilters = ruleFiltersOf(
    { tables, index, categories, quickCheck, activeItemSets },
    predictor,
    goal,
    settings,
  );
  const cycleCheck = settings.packing ? undefined : new CycleCheck(passiveItems, budget);
  const isViterbi = alternatives?.usesViterbi(grammar, settings) ?? false;
  const pruning =
    isViterbi && settings.pruning && alternatives?.canPrune(tables, goal)
      ? { goal, threshold: settings.pruningThreshold }
      : undefined;
  const chartParts = {
    tables,
    index,
    cores,
    activeItemSets,
    completionTable,
    combiner,
    completer,
    categories,
    quickCheck,
    ruleFilters,
    predictor,
    cycleCheck,
    pruning,
    budget,
  };

  return {
    lexicalItems: new LexicalItems(compiled, passiveItems, settings, budget),
    chart: isViterbi && alternatives ? new alternatives.ViterbiChart(chartParts) : new Chart(chartParts),
    isViterbi,
    categories,
    evaluator: new Evaluator(compiled, passiveItems, spare, settings),
    ruleDags,
    unifier,
    spareUnifier: spare.unifier,
    size: () =>
      passiveItems.size +
      activeItemSets.size +
      cores.size +
      completionTable.size +
      combiner.size +
      quickCheck.size +
      index.size,
  };
}

/** The chart asks them in this order, so the cheapest come first. */
function ruleFiltersOf(
  parts: FilterParts,
  predictor: Predictor | undefined,
  goal: number,
  settings: Settings,
): RuleFilter[] {
  const filters: RuleFilter[] = [];
  if (predictor) filters.push(predictor);
  if (settings.featureFilter && parts.tables.backbone.productions.some(({ rule }) => rule.constraints.length > 0))
    filters.push(new FeatureFilter(parts, goal));
  return filters;
}

function unifierFor({ unifier, packing, alternatives }: Settings, store: Store): Unifier {
  const numbering = packing ? "local" : "global";
  if (typeof unifier === "function") return unifier(store, numbering);
  if (unifier === "sharing" || !alternatives) return new SharingUnifier(store, numbering);
  return alternatives.unifiers[unifier](store, packing);
}
