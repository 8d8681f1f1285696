// The features of a tree's nodes: as each was built, and as it is once all that lies above has come down.
import { type Dag, type Ref, SharingUnifier, type Skeleton, unify } from "@patr/dag";
import { type ComplexNode, constituentOf, type Expansion, MOTHER, RuleApplication } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import { keyOf } from "./edges.ts";

/** A node of a tree. A daughter is the index of a later node, or undefined for a word. */
export interface Step {
  /** Its features as it was built. */
  readonly skeleton: Skeleton;
  readonly expansion: Expansion | undefined;
  readonly daughters: readonly (number | undefined)[];
}

export function builtFeatures({ compiled, scratch }: Combiner, skeleton: Skeleton): ComplexNode {
  scratch.begin();
  return compiled.thaw(scratch, [scratch.load(skeleton)])[0] as ComplexNode;
}

/** The mother that an expansion makes of its daughters, with nothing sealed. */
export function rebuilt({ scratch, compiled }: Combiner, expansion: Expansion, found: readonly Skeleton[]): Skeleton {
  scratch.begin();
  return scratch.freeze(constituentOf(scratch, new RuleApplication(compiled, scratch).apply(expansion, found), MOTHER));
}

/** Listing very many trees must not keep all that was worked out for them. */
const MAX_REMEMBERED = 1000;

/** The trees of one sentence have most of their nodes in common, so what is worked out for one node is remembered. */
export class TreeFeatures {
  readonly #combiner: Combiner;
  readonly #built = new Map<Skeleton, ComplexNode>();
  readonly #instances = new Map<string, Skeleton>();

  constructor(combiner: Combiner) {
    this.#combiner = combiner;
  }

  built(skeleton: Skeleton): ComplexNode {
    return remembered(this.#built, skeleton, () => builtFeatures(this.#combiner, skeleton));
  }

  /**
   * Top down, rule by rule, in one growing molecule. A node takes its parent's view of it. Where that clashes with its
   * own rule, as it may after a priority union, the attempt is dropped and nothing flows further.
   */
  throughout(steps: readonly Step[]): ComplexNode[] {
    const { compiled, settings } = this.#combiner;
    if (!settings.unification) return steps.map(({ skeleton }) => builtFeatures(this.#combiner, skeleton));
    const unifier = new SharingUnifier(compiled.store, "chart");
    const views: Ref[] = [unifier.load(steps[0].skeleton)];
    let whole: Dag = unifier.keep(views[0]);
    const enter = (instance: Skeleton): Ref => {
      unifier.begin();
      unifier.load(whole);
      return unifier.load(instance);
    };
    const hasUnions = steps.some(({ expansion }) => expansion?.rule.rule.unions.length);
    steps.forEach(({ skeleton, expansion, daughters }, index) => {
      if (!expansion) {
        // A union may have taken from the view something that the word says.
        if (hasUnions && unify(unifier.workspace, views[index], enter(skeleton))) whole = unifier.keep(views[index]);
        return;
      }
      const found = daughters.map((daughter) =>
        daughter === undefined ? compiled.builder.leaf : steps[daughter].skeleton,
      );
      const instance = this.#instanceOf(expansion, found);
      let root = enter(instance);
      const flows = unify(unifier.workspace, views[index], constituentOf(unifier, root, MOTHER), "top-down");
      if (!flows) root = enter(instance);
      daughters.forEach((daughter, i) => {
        if (daughter === undefined) return;
        views[daughter] =
          flows || !hasUnions ? constituentOf(unifier, root, expansion.daughters[i]) : unifier.load(found[i]);
      });
      whole = unifier.keep(root);
    });
    unifier.begin();
    unifier.load(whole);
    compiled.builder.computed.evaluateForShow(unifier, views);
    return compiled.thaw(unifier, views) as ComplexNode[];
  }

  #instanceOf(expansion: Expansion, found: readonly Skeleton[]): Skeleton {
    const { scratch, compiled } = this.#combiner;
    return remembered(this.#instances, `${keyOf(expansion)} ${found}`, () => {
      scratch.begin();
      return scratch.freeze(new RuleApplication(compiled, scratch).apply(expansion, found));
    });
  }
}

function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = memory.get(key);
  if (value === undefined) {
    if (memory.size === MAX_REMEMBERED) memory.clear();
    value = make();
    memory.set(key, value);
  }
  return value;
}
