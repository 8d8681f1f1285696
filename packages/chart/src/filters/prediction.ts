// Earley's prediction, made finite by restriction (Shieber 1985): only the atoms at a few paths are passed down. It says
// which rules are worth starting at a vertex. A prediction is only a filter, and is never unified into an edge.
import { ATOM, COMPLEX, kindOf, priorityUnion, type Ref, type Skeleton, type Unifier } from "@patr/dag";
import {
  ANY,
  type Bitset,
  CONTRADICTORY,
  type CompiledGrammar,
  type CompiledRule,
  constituentOf,
  contains,
  emptySet,
  FIRST_DOT,
  followPath,
  include,
  MOTHER,
  type Production,
  type RuleApplication,
  UNNAMED,
} from "@patr/grammar";
import type { Budget } from "../budget.ts";
import { type ActiveEdgeIndex, NO_RECORD } from "../forest/active-edge-index.ts";
import type { Core } from "../items/cores.ts";
import type { Expectation, Transition } from "../items/dotted-rules.ts";
import type { ActiveItemSet } from "../items/items.ts";
import type { RuleDags } from "../items/rule-dags.ts";
import type { RuleFilter } from "./rule-filter.ts";

/** How many paths of a category are passed down, if the grammar names none. */
const CHOSEN_PATHS = 4;

/** A phrase that is wanted. */
interface Prediction {
  readonly category: number;
  readonly skeleton: Skeleton;
  /** Once worked out: the indices of the rules that could make it, and what those want first. */
  consequences?: { readonly rules: readonly number[]; readonly predictions: ReadonlySet<Prediction> };
}

export interface PredictorParts {
  readonly compiled: CompiledGrammar;
  readonly index: ActiveEdgeIndex;
  /** The dags of the active edges, and the unifier that can load them. */
  readonly ruleDags: RuleDags;
  readonly unifier: Unifier;
  /** Works in a unifier of its own, and keeps nothing. */
  readonly application: RuleApplication;
  readonly budget: Budget;
}

export class Predictor implements RuleFilter {
  readonly #parts: PredictorParts;
  readonly #goal: number;
  readonly #usesFeatures: boolean;
  /** By vertex: the indices of the rules that are predicted there. */
  readonly #predicted: Bitset[] = [];
  readonly #restrictors = new Map<number, readonly (readonly string[])[]>();
  readonly #predictions = new Map<string, Prediction>();
  /** By the id of a set's expectation. */
  readonly #ofExpectations = new Map<number, readonly Prediction[]>();

  constructor(parts: PredictorParts, goal: number, usesFeatures: boolean) {
    this.#parts = parts;
    this.#goal = goal;
    this.#usesFeatures = usesFeatures;
  }

  vertexFinished(vertex: number): void {
    const { index } = this.#parts;
    const wanted = new Set(vertex === 0 ? [this.#unconstrained(this.#goal)] : []);
    for (let i = 0; i < index.categoryCountAt(vertex); i++)
      for (let at = index.first(vertex, index.categoryAt(vertex, i)); at !== NO_RECORD; at = index.next(at))
        for (const prediction of this.#predictionsOf(index.setOf(at), index.expectationOf(at))) wanted.add(prediction);
    this.#predicted.length = vertex;
    this.#predicted.push(this.#closure(wanted));
  }

  allows({ index }: CompiledRule, start: number): boolean {
    return contains(this.#predicted[start], index);
  }

  /** Whether any rule of a core is predicted at `start`. */
  allowsAny({ dottedRules }: Core, start: number): boolean {
    return dottedRules.some(({ rule }) => this.allows(rule, start));
  }

  /** The rules that could begin a phrase that is wanted. What those rules want is added to the set on the way. */
  #closure(wanted: Set<Prediction>): Bitset {
    const predicted = emptySet(this.#parts.compiled.grammar.rules.length);
    for (const prediction of wanted) {
      this.#parts.budget.tick();
      prediction.consequences ??= this.#consequencesOf(prediction);
      for (const rule of prediction.consequences.rules) include(predicted, rule);
      for (const further of prediction.consequences.predictions) wanted.add(further);
    }
    return predicted;
  }

  #predictionsOf(set: ActiveItemSet, { index, transitions, category }: Expectation): readonly Prediction[] {
    let predictions = this.#ofExpectations.get(set.id + index);
    if (!predictions) {
      predictions = transitions.flatMap((transition) => this.#predictionOf(set, transition, category) ?? []);
      this.#ofExpectations.set(set.id + index, predictions);
    }
    return predictions;
  }

  #predictionOf(set: ActiveItemSet, transition: Transition, category: number): Prediction | undefined {
    const { unifier, ruleDags } = this.#parts;
    if (!this.#usesFeatures || transition.source.rule.isFeatureless) return this.#unconstrained(category);
    const dag = ruleDags.dagBefore(set, transition);
    if (dag === CONTRADICTORY) return undefined;
    unifier.begin();
    return this.#restricted(unifier, constituentOf(unifier, unifier.peek(dag), transition.daughter), category);
  }

  #consequencesOf({ category, skeleton }: Prediction): NonNullable<Prediction["consequences"]> {
    const { compiled, application } = this.#parts;
    const { unifier } = application;
    const { backbone, corners } = compiled.tables;
    const rules: number[] = [];
    const predictions = new Set<Prediction>();
    const candidates: readonly Production[] =
      category === ANY
        ? backbone.productions
        : [...backbone.productionsOf[category], ...backbone.productionsOf[UNNAMED]];
    for (const production of candidates) {
      const rule = compiled.rule(production);
      let root: Ref | undefined;
      if (this.#usesFeatures && !rule.isFeatureless) {
        if (rule.initial === CONTRADICTORY) continue;
        unifier.begin();
        root = unifier.load(rule.initial);
        // A union may overwrite anything that the equations say of the mother.
        if (production.rule.unions.length === 0 && !application.addDaughter(root, MOTHER, skeleton)) continue;
      }
      rules.push(production.index);
      for (const first of corners.following(production, FIRST_DOT)) {
        const wanted = production.categories[first];
        predictions.add(
          root ? this.#restricted(unifier, constituentOf(unifier, root, first), wanted) : this.#unconstrained(wanted),
        );
      }
    }
    return { rules, predictions };
  }

  /** The prediction that has only the atoms which `node` has at the restrictor's paths. */
  #restricted({ workspace }: Unifier, node: Ref, category: number): Prediction {
    const { builder, store } = this.#parts.compiled;
    builder.unifier.begin();
    const restriction = builder.unifier.workspace.fresh(COMPLEX);
    for (const path of this.#restrictorOf(category)) {
      const value = followPath(workspace, node, path);
      if (kindOf(value) !== ATOM) continue;
      const labels = path.map((label) => store.symbols.intern(label));
      priorityUnion(builder.unifier, restriction, labels, value);
    }
    return this.#interned(category, builder.unifier.freeze(restriction));
  }

  #unconstrained(category: number): Prediction {
    return this.#interned(category, this.#parts.compiled.builder.empty);
  }

  #interned(category: number, skeleton: Skeleton): Prediction {
    const key = `${category} ${skeleton}`;
    let prediction = this.#predictions.get(key);
    if (!prediction) {
      prediction = { category, skeleton };
      this.#predictions.set(key, prediction);
    }
    return prediction;
  }

  #restrictorOf(category: number): readonly (readonly string[])[] {
    const { grammar, tables } = this.#parts.compiled;
    if (grammar.conventions.restrictor.length > 0) return grammar.conventions.restrictor;
    let paths = this.#restrictors.get(category);
    if (!paths) {
      paths = tables.pathStatistics.bestPaths(category, CHOSEN_PATHS).map((path) => path.labels);
      this.#restrictors.set(category, paths);
    }
    return paths;
  }
}
