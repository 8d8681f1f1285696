// Earley's prediction, made finite by restriction (Shieber 1985): only the atoms at a few paths are passed down.
// It says which rules are worth starting at a position, and is never unified into an edge.
import { ATOM, COMPLEX, kindOf, priorityUnion, type Ref, type Skeleton, type Unifier, unify } from "@patr/dag";
import {
  ANY,
  type Bitset,
  CONTRADICTORY,
  constituentOf,
  emptySet,
  FIRST_DOT,
  followPath,
  include,
  MOTHER,
  type Production,
  UNNAMED,
} from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import type { Move, Wish } from "./cores.ts";
import type { Bundle } from "./edges.ts";

/** How many paths of a category are passed down, if the grammar names none. */
const CHOSEN_PATHS = 4;

/** A phrase that is wanted. */
interface Prediction {
  readonly category: number;
  readonly skeleton: Skeleton;
  /** Once worked out: the indices of the rules that could make it, and what those want first. */
  consequences?: { readonly rules: readonly number[]; readonly predictions: ReadonlySet<Prediction> };
}

export class Predictor {
  readonly #combiner: Combiner;
  readonly #restrictors = new Map<number, readonly (readonly string[])[]>();
  readonly #predictions = new Map<string, Prediction>();
  /** By the id of a bundle's wish. */
  readonly #ofWishes = new Map<number, readonly Prediction[]>();

  constructor(combiner: Combiner) {
    this.#combiner = combiner;
  }

  /** The rules that could begin a phrase of `category`. */
  rulesForCategory(category: number): Bitset {
    return this.#closure([this.#unconstrained(category)]);
  }

  /** The rules that could begin a phrase that one of these bundles wishes for. */
  rulesForWishes(wanted: readonly (readonly [Bundle, Wish])[]): Bitset {
    return this.#closure(wanted.flatMap(([bundle, wish]) => this.#predictionsOf(bundle, wish)));
  }

  #closure(seeds: readonly Prediction[]): Bitset {
    const predicted = emptySet(this.#combiner.compiled.grammar.rules.length);
    const reached = new Set(seeds);
    for (const prediction of reached) {
      this.#combiner.budget.tick();
      prediction.consequences ??= this.#consequencesOf(prediction);
      for (const rule of prediction.consequences.rules) include(predicted, rule);
      for (const further of prediction.consequences.predictions) reached.add(further);
    }
    return predicted;
  }

  #predictionsOf(bundle: Bundle, { index, moves, category }: Wish): readonly Prediction[] {
    let predictions = this.#ofWishes.get(bundle.id + index);
    if (!predictions) {
      predictions = moves.flatMap((move) => this.#predictionOf(bundle, move, category) ?? []);
      this.#ofWishes.set(bundle.id + index, predictions);
    }
    return predictions;
  }

  #predictionOf(bundle: Bundle, move: Move, category: number): Prediction | undefined {
    const { unifier, mover, settings } = this.#combiner;
    if (!settings.unification || move.state.rule.isFeatureless) return this.#unconstrained(category);
    const dag = mover.dagBefore(bundle, move);
    if (dag === CONTRADICTORY) return undefined;
    unifier.begin();
    return this.#restricted(unifier, constituentOf(unifier, unifier.peek(dag), move.daughter), category);
  }

  #consequencesOf({ category, skeleton }: Prediction): NonNullable<Prediction["consequences"]> {
    const { compiled, scratch, settings } = this.#combiner;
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
      if (settings.unification && !rule.isFeatureless) {
        if (rule.initial === CONTRADICTORY) continue;
        scratch.begin();
        root = scratch.load(rule.initial);
        // A union may overwrite anything that the equations say of the mother.
        const isFinal = production.rule.unions.length === 0;
        if (isFinal && !unify(scratch.workspace, constituentOf(scratch, root, MOTHER), scratch.load(skeleton)))
          continue;
      }
      rules.push(production.index);
      for (const first of corners.following(production, FIRST_DOT)) {
        const wanted = production.categories[first];
        predictions.add(
          root ? this.#restricted(scratch, constituentOf(scratch, root, first), wanted) : this.#unconstrained(wanted),
        );
      }
    }
    return { rules, predictions };
  }

  #restricted({ workspace }: Unifier, node: Ref, category: number): Prediction {
    const { builder, store } = this.#combiner.compiled;
    const target = builder.unifier.workspace;
    builder.unifier.begin();
    const restriction = target.fresh(COMPLEX);
    for (const path of this.#restrictorOf(category)) {
      const value = followPath(workspace, node, path);
      if (kindOf(value) === ATOM)
        priorityUnion(
          builder.unifier,
          restriction,
          path.map((label) => store.symbols.intern(label)),
          value,
        );
    }
    return this.#interned(category, builder.unifier.freeze(restriction));
  }

  #unconstrained(category: number): Prediction {
    return this.#interned(category, this.#combiner.compiled.builder.empty);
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
    const { grammar, tables } = this.#combiner.compiled;
    if (grammar.conventions.restrictor.length > 0) return grammar.conventions.restrictor;
    let paths = this.#restrictors.get(category);
    if (!paths) {
      paths = tables.pathStatistics.bestPaths(category, CHOSEN_PATHS).map((path) => path.labels);
      this.#restrictors.set(category, paths);
    }
    return paths;
  }
}
