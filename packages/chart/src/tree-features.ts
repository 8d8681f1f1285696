// The features of a tree's nodes: as each was built, and as it is once all that lies above has come down.
import { type Dag, type Ref, SharingUnifier, type Skeleton, unify } from "@patr/dag";
import { type ComplexNode, constituentOf, type Expansion, instantiate, MOTHER } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import type { Phrase } from "./edges.ts";

/** A node of a tree. A daughter is the index of a later node, or undefined for a word. */
export interface Step {
  readonly phrase: Phrase;
  readonly expansion: Expansion | undefined;
  readonly daughters: readonly (number | undefined)[];
}

export function builtFeatures({ compiled, phrases, scratch }: Combiner, phrase: Phrase): ComplexNode {
  const skeleton = phrases.skeletonOf(phrase);
  scratch.begin();
  return compiled.thaw(scratch, [scratch.load(skeleton)])[0] as ComplexNode;
}

/**
 * Top down, rule by rule, in one growing molecule. A node takes its parent's view of it. Where that clashes with its
 * own rule, as it may after a priority union, the attempt is dropped and nothing flows further.
 */
export function featuresThroughout(combiner: Combiner, steps: readonly Step[]): ComplexNode[] {
  const { compiled, phrases, settings } = combiner;
  if (!settings.unification) return steps.map(({ phrase }) => builtFeatures(combiner, phrase));
  const unifier = new SharingUnifier(compiled.store, "chart");
  const views: Ref[] = [unifier.load(phrases.skeletonOf(steps[0].phrase))];
  let whole: Dag = unifier.keep(views[0]);
  const enter = (instance: Skeleton): Ref => {
    unifier.begin();
    unifier.load(whole);
    return unifier.load(instance);
  };
  steps.forEach(({ expansion, daughters }, index) => {
    if (!expansion) return;
    const found = daughters.map((daughter) =>
      daughter === undefined ? compiled.builder.leaf : phrases.skeletonOf(steps[daughter].phrase),
    );
    const { scratch } = combiner;
    scratch.begin();
    const instance = scratch.freeze(instantiate(scratch, expansion, found));
    let root = enter(instance);
    if (!unify(unifier.workspace, views[index], constituentOf(unifier, root, MOTHER), "showing"))
      root = enter(instance);
    daughters.forEach((daughter, i) => {
      if (daughter !== undefined) views[daughter] = constituentOf(unifier, root, expansion.daughters[i]);
    });
    whole = unifier.keep(root);
  });
  unifier.begin();
  unifier.load(whole);
  compiled.builder.computed.evaluateForShow(unifier, views);
  return compiled.thaw(unifier, views) as ComplexNode[];
}
