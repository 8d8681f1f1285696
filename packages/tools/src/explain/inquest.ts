// What is wrong with one tree: its clashes, each traced to its equation and to the sources of its values.
import type { Skeleton } from "@patr/dag";
import {
  among,
  type ComplexNode,
  type Constraint,
  constituentOf,
  type FeatureNode,
  type LogicalConstraint,
  MOTHER,
  type Token,
} from "@patr/grammar";
import type { Span } from "@patr/text";
import { below, constraintsOf, type Fact, factsOf, kindOfValue, patternsOf, WHOLE } from "../facts.ts";
import { phraseOf } from "../spans.ts";
import { isNode, ruleText, valueAt } from "../values.ts";
import { type Cell, cellsOf, isSameValue, labelsOf, merge, type Provenance, structureOf } from "./cells.ts";
import type { Derivation, Derived, RuleUse } from "./derivations.ts";
import type { AnalysisNode, Clash, Origin, Phrase, Side } from "./explanation.ts";
import { unifyLeniently } from "./lenient.ts";
import { borneOutBy, type Conflict, type Party, Replay } from "./replay.ts";
import { failedRetests } from "./retests.ts";
import type { Stages } from "./stages.ts";

/** Stands for the start category where the index of a node is wanted. */
const START = -1;

export class Inquest {
  readonly #stages: Stages;
  readonly #tokens: readonly Token[];
  readonly #derivation: Derivation;
  readonly #nodes: readonly Derived[];
  readonly #falseByDefault: string | undefined;

  constructor(stages: Stages, tokens: readonly Token[], derivation: Derivation) {
    this.#stages = stages;
    this.#tokens = tokens;
    this.#derivation = derivation;
    this.#nodes = derivation.nodes;
    this.#falseByDefault = stages.compiled.grammar.conventions.falseByDefault;
  }

  nodes(): AnalysisNode[] {
    return this.#nodes.map(({ children, use, entry }, node) => ({
      ...this.#phrase(node),
      children,
      span: use?.rule.rule.span ?? entry?.span,
    }));
  }

  /** From the bottom up. */
  clashes(): Clash[] {
    const own = [...this.#nodes.keys()].reverse().flatMap((node) => this.#clashesAt(node));
    const retests = failedRetests(this.#stages, this.#nodes).map(({ node, check }) =>
      this.#failure(node, check, this.#seenFromAbove(node)),
    );
    return [...own, ...retests, ...(this.#derivation.clashesWithStart ? this.#clashesWithStart() : [])];
  }

  #clashesAt(node: number): Clash[] {
    const { use } = this.#nodes[node];
    if (!use || use.clashes + use.failed.length === 0) return [];
    const replay = this.#replay(node);
    const failures = use.failed.map((check) => this.#failure(node, check, replay.constituent(check.path.root)));
    return [...(use.clashes > 0 ? this.#conflicts(node, "equation", this.#ruleAt(node), replay) : []), ...failures];
  }

  #clashesWithStart(): Clash[] {
    const { compiled } = this.#stages;
    const { constraints, span, category = "" } = compiled.grammar.start;
    const replay = new Replay(compiled, START, [[MOTHER, this.#cells(0)]]);
    for (const fact of this.#closed(factsOf(constraints), [MOTHER], span)) replay.apply(fact);
    return this.#conflicts(0, "start", { text: category, span }, replay);
  }

  /** A replay compares computed values by their spelling, so it suspects them last. */
  #conflicts(node: number, kind: Clash["kind"], rule: Clash["rule"], { conflicts }: Replay): Clash[] {
    const isSure = ({ parties }: Conflict) => parties.some(({ value }) => !isNode(value) || value.kind === "structure");
    const chosen = conflicts.some(isSure) ? conflicts.filter(isSure) : conflicts;
    if (chosen.length === 0) return [{ kind, node, rule, span: rule.span, sides: [] }];
    return chosen.map(({ fact, path, parties }) => {
      const sides = parties.map((party) => this.#side(party, path.labels));
      // A phrase comes before the rule, and the phrases in their order.
      sides.sort((a, b) => (a.phrase?.start ?? Infinity) - (b.phrase?.start ?? Infinity));
      return { kind, node, rule, span: fact.template?.call ?? fact.span, sides };
    });
  }

  #side({ value, provenance }: Party, labels: readonly string[]): Side {
    const origin = provenance && this.#origin(provenance);
    if (provenance && "trail" in provenance) {
      const { node, trail } = provenance;
      return { phrase: this.#phrase(node), features: this.#features(node), path: labelsOf(trail), value, origin };
    }
    const features = labels.reduceRight<FeatureNode>(
      (inner, label) => ({ kind: "structure", arcs: new Map([[label, inner]]) }),
      value,
    );
    return { phrase: undefined, features: features as ComplexNode, path: labels, value, origin };
  }

  /** A logical constraint that fails of a constituent, with the values that it tests. */
  #failure(node: number, { path, condition, span }: LogicalConstraint, constituent: Cell): Clash {
    const { use, children } = this.#nodes[node];
    const phrase = this.#phrase(path.root === MOTHER ? node : children[(use as RuleUse).daughters.indexOf(path.root)]);
    const features = structureOf(constituent, this.#falseByDefault) as ComplexNode;
    const paths = factsOf(patternsOf(condition)).map((fact) => below(path, ...fact.path.labels).labels);
    const sides = [...new Map(paths.map((labels) => [labels.join(" "), labels])).values()].map((labels): Side => {
      const provenance = constituent.follow(labels)?.provenance;
      const origin = provenance && this.#origin(provenance);
      return { phrase, features, path: labels, value: valueAt(features, labels), origin };
    });
    return { kind: "condition", node, rule: this.#ruleAt(node), span, sides };
  }

  /** Follows a value down the tree to the rule or entry that says it. */
  #origin(first: Provenance): Origin {
    let provenance = first;
    while ("trail" in provenance) {
      const { node } = provenance;
      const path = labelsOf(provenance.trail);
      const value = valueAt(this.#features(node), path) ?? false;
      const cell = this.#replay(node).constituent(MOTHER).follow(path);
      const source = cell?.rivals.find((rival) => isSameValue(rival.value, value)) ?? cell;
      if (!source?.provenance) break;
      provenance = source.provenance;
    }
    const { node } = provenance;
    const fact = "fact" in provenance ? provenance.fact : undefined;
    const { entry, use } = this.#nodes[node] ?? {};
    const owner = node === START ? this.#stages.compiled.grammar.start.span : (entry ?? use?.rule.rule)?.span;
    return {
      kind: node === START ? "start" : entry ? "entry" : "rule",
      phrase: this.#phrase(Math.max(0, node)),
      owner,
      span: owner && (fact?.span ?? owner),
      template: fact?.template?.name,
    };
  }

  #replay(node: number): Replay {
    const { compiled } = this.#stages;
    const { use, entry, children } = this.#nodes[node];
    const daughters = use?.daughters.map((daughter, i) => [daughter, this.#cells(children[i])] as const) ?? [];
    const replay = new Replay(compiled, node, daughters);
    if (entry) {
      const choose = borneOutBy(() => this.#features(node));
      for (const fact of factsOf(constraintsOf(compiled.grammar, entry), { choose })) replay.apply(fact);
    } else if (use) {
      const { constraints, unions, constituents, span } = use.rule.rule;
      const present = [MOTHER, ...use.daughters];
      const isPresent = (index: number) => present.includes(index);
      const facts = this.#factsWith(among(constraints, isPresent), use.chosen);
      const { category } = constituents[MOTHER];
      const { categoryFeature } = compiled.grammar.conventions;
      if (category !== undefined) replay.apply({ path: below(WHOLE, categoryFeature), value: category, span });
      const phrases = present.filter((index) => constituents[index].word === undefined);
      for (const fact of this.#closed(facts, phrases, span)) replay.apply(fact);
      for (const union of unions)
        if (isPresent(union.target.root) && (typeof union.source === "string" || isPresent(union.source.root)))
          replay.unite(union);
    }
    return replay;
  }

  /** The facts of a rule, given the option that it took in each disjunction. */
  #factsWith(constraints: readonly Constraint[], chosen: readonly Skeleton[]): Fact[] {
    const { compiled, unifier } = this.#stages;
    const outcomes = new Map<number, FeatureNode>();
    unifier.begin();
    const root = unifier.load(compiled.builder.empty);
    for (const option of chosen) unifyLeniently(unifier.workspace, root, unifier.load(option));
    const indices = [...new Set(factsOf(constraints).flatMap(rootsOf))].filter((index) =>
      constituentOf(unifier, root, index),
    );
    const thawed = compiled.thaw(
      unifier,
      indices.map((index) => constituentOf(unifier, root, index)),
    );
    for (const [i, index] of indices.entries()) outcomes.set(index, thawed[i]);
    return factsOf(constraints, { choose: borneOutBy((index) => outcomes.get(index)) });
  }

  /** With an empty structure for each constituent that the facts are silent on, since that says it has no slash. */
  #closed(facts: Fact[], constituents: readonly number[], span: Span): Fact[] {
    const isSilent = (root: number) =>
      !facts.some(({ path, value }) => path.root === root && kindOfValue(value) === "structure");
    const value = { kind: "structure", features: [] } as const;
    return [...facts, ...constituents.filter(isSilent).map((root) => ({ path: { root, labels: [] }, value, span }))];
  }

  /** A node's structure, with all that comes down to it from the rules above. */
  #seenFromAbove(node: number): Cell {
    const line = [node];
    for (let above = this.#nodes[node].parent; above !== undefined; above = this.#nodes[above].parent) line.push(above);
    let view: Cell | undefined;
    for (let i = line.length - 1; i > 0; i--) {
      const { use, children } = this.#nodes[line[i]];
      const replay = this.#replay(line[i]);
      if (view) merge(view, replay.constituent(MOTHER));
      view = replay.constituent((use as RuleUse).daughters[children.indexOf(line[i - 1])]);
    }
    return view ?? this.#cells(node);
  }

  #ruleAt(node: number): Clash["rule"] {
    const { rule, daughters } = this.#nodes[node].use as RuleUse;
    return { text: ruleText(rule.rule, daughters), span: rule.rule.span };
  }

  #phrase(node: number): Phrase {
    return phraseOf(this.#tokens, this.#nodes[node]);
  }

  #cells(node: number): Cell {
    return cellsOf(this.#features(node), node, this.#falseByDefault);
  }

  #features(node: number): ComplexNode {
    const { compiled, unifier } = this.#stages;
    unifier.begin();
    return compiled.thaw(unifier, [unifier.load(this.#nodes[node].skeleton)])[0] as ComplexNode;
  }
}

function rootsOf({ path, value }: Fact): number[] {
  return typeof value === "object" && value?.kind === "path" ? [path.root, value.path.root] : [path.root];
}
