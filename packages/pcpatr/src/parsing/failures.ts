// What `set failures on` shows of a tree that was found without the equations: the nodes at which they first fail.
import type { ChartOptions, ParseTree } from "@patr/chart";
import { ABSENT, QuasiDestructiveUnifier, type Skeleton } from "@patr/dag";
import {
  CompiledGrammar,
  type CompiledRule,
  constituentOf,
  type Entry,
  type Expansion,
  type FeatureNode,
  type Grammar,
  MOTHER,
  type Rule,
  RuleApplication,
} from "@patr/grammar";
import { arcsOf, type DisplayNode, isNode, textOf } from "@patr/render";

import { rebuilt } from "./salvage.ts";

/** The combinations of readings and disjuncts that are tried at one node. */
const MAX_TRIES = 256;

/** Applies the equations to trees that were found without them, from the words up, and marks where they first fail. */
export class FailureMarker {
  readonly #compiled: CompiledGrammar;
  readonly #unifier: QuasiDestructiveUnifier;
  readonly #application: RuleApplication;
  readonly #rules: Map<Rule | undefined, () => CompiledRule>;

  constructor(grammar: Grammar, options: ChartOptions) {
    const compiled = new CompiledGrammar(grammar, options);
    this.#compiled = compiled;
    this.#unifier = new QuasiDestructiveUnifier(compiled.store);
    this.#application = new RuleApplication(compiled, this.#unifier);
    this.#rules = new Map(compiled.tables.backbone.productions.map((each) => [each.rule, () => compiled.rule(each)]));
  }

  mark(tree: ParseTree): DisplayNode {
    /** The structures that each node can have: none if it fails, or one below it does. */
    const structures = new Map<ParseTree | string, readonly Skeleton[]>();
    return rebuilt(tree, (node) => {
      const rule = this.#rules.get(node.rule)?.();
      const below = node.children.map((child) => structures.get(child) ?? []);
      const own = rule ? this.#mothers(rule, node.constituents, below) : this.#readings(node);
      structures.set(node, own);
      if (own.length > 0) return { id: node.id, built: this.#thawed(own[0]) };
      if (!rule || below.some(({ length }) => length === 0)) return { id: node.id };
      const firsts = below.map(([first]) => first);
      return {
        id: node.id,
        failed: true,
        built: this.#clash({ rule, daughters: node.constituents, options: [] }, firsts),
      };
    });
  }

  #readings({ entry, category }: ParseTree): Skeleton[] {
    const unifier = this.#unifier;
    return this.#compiled.words.of(entry as Entry).skeletons.filter((skeleton) => {
      unifier.begin();
      return (this.#compiled.categoryIn(unifier, unifier.load(skeleton)) ?? category) === category;
    });
  }

  #mothers(rule: CompiledRule, daughters: readonly number[], below: readonly (readonly Skeleton[])[]): Skeleton[] {
    const unifier = this.#unifier;
    const { disjunctions } = rule.endOfForm(daughters);
    const mothers = combinations([...below, ...disjunctions.map((options) => [...options.keys()])]).flatMap(
      (chosen) => {
        unifier.begin();
        const root = this.#application.apply(
          { rule, daughters, options: chosen.slice(below.length) },
          chosen as Skeleton[],
        );
        return root === ABSENT ? [] : unifier.freeze(constituentOf(unifier, root, MOTHER));
      },
    );
    return [...new Set(mothers)];
  }

  /** The mother as it is when a daughter first fails to fit, with both values at the place of the clash. */
  #clash(expansion: Expansion, found: readonly Skeleton[]): FeatureNode | undefined {
    const unifier = this.#unifier;
    const fit = (count: number) => {
      unifier.begin();
      const root = this.#application.instantiate(expansion, []);
      const takes = (daughter: number, i: number) => this.#application.addDaughter(root, daughter, found[i]);
      return root !== ABSENT && expansion.daughters.slice(0, count).every(takes) ? root : ABSENT;
    };
    let fitting = found.length;
    while (fitting >= 0 && fit(fitting) === ABSENT) fitting--;
    if (fitting < 0) return undefined;
    const root = fit(fitting);
    const constituents = [MOTHER, ...expansion.daughters.slice(fitting, fitting + 1)];
    const nodes = constituents.map((each) => constituentOf(unifier, root, each));
    const [mother, wanted] = this.#compiled.thaw(unifier, nodes);
    if (wanted !== undefined) markClash(wanted, this.#thawed(found[fitting]));
    return mother;
  }

  #thawed(skeleton: Skeleton): FeatureNode {
    this.#unifier.begin();
    return this.#compiled.thaw(this.#unifier, [this.#unifier.load(skeleton)])[0];
  }
}

function combinations(lists: readonly (readonly number[])[]): number[][] {
  const extend = (starts: number[][], list: readonly number[]) =>
    starts.flatMap((start) => list.map((item) => [...start, item])).slice(0, MAX_TRIES);
  return lists.reduce(extend, [[]]);
}

/** Writes PC-PATR's mark at the first printed path where two values differ. It changes `wanted`, which the mother may share. */
function markClash(wanted: FeatureNode, found: FeatureNode): void {
  const yields = (value: FeatureNode) => isNode(value) && (value.kind === "leaf" || value.kind === "default");
  const brief = (value: FeatureNode) => (arcsOf(value) ? "[...]" : textOf(value));
  const pairs = new Map([[wanted, found]]);
  for (const [holder, other] of pairs) {
    if (!isNode(holder) || holder.kind !== "structure") continue;
    for (const [label, theirs] of arcsOf(other) ?? []) {
      const ours = holder.arcs.get(label);
      if (ours === undefined || ours === theirs || yields(ours) || yields(theirs)) continue;
      if (!isNode(ours) || !isNode(theirs)) {
        (holder.arcs as Map<string, FeatureNode>).set(label, `FAIL ${brief(ours)} / ${brief(theirs)}`);
        return;
      }
      pairs.set(ours, theirs);
    }
  }
}
