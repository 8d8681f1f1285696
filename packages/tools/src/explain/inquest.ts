// What is wrong with one tree: its clashes, each traced to its equation and to the sources of its values.
import { type ComplexNode, type FeatureNode, type LogicalConstraint, MOTHER, type Token } from "@patr/grammar";
import type { Stages } from "../combining/stages.ts";
import { below, factsOf, patternsOf } from "../facts.ts";
import { isNode, ruleText, valueAt } from "../values.ts";
import { type Cell, labelsOf, structureOf } from "./cells.ts";
import type { Derivation, Derived, RuleUse } from "./derivations.ts";
import type { AnalysisNode, Clash, Side } from "./explanation.ts";
import type { Conflict, Party, Replay } from "./replay.ts";
import { failedRetests } from "./retests.ts";
import { Tracer } from "./tracer.ts";

export class Inquest {
  readonly tracer: Tracer;
  readonly #stages: Stages;
  readonly #derivation: Derivation;
  readonly #nodes: readonly Derived[];

  constructor(stages: Stages, tokens: readonly Token[], derivation: Derivation) {
    this.tracer = new Tracer(stages, tokens, derivation.nodes);
    this.#stages = stages;
    this.#derivation = derivation;
    this.#nodes = derivation.nodes;
  }

  nodes(): AnalysisNode[] {
    return this.#nodes.map(({ children, use, entry }, node) => ({
      ...this.tracer.phrase(node),
      children,
      span: use?.rule.rule.span ?? entry?.span,
    }));
  }

  /** From the bottom up. */
  clashes(): Clash[] {
    const own = [...this.#nodes.keys()].reverse().flatMap((node) => this.#clashesAt(node));
    const retests = failedRetests(this.#stages, this.#nodes).map(({ node, check }) =>
      this.#failure(node, check, this.tracer.seenFromAbove(node)),
    );
    return [...own, ...retests, ...(this.#derivation.clashesWithStart ? this.#clashesWithStart() : [])];
  }

  #clashesAt(node: number): Clash[] {
    const { use } = this.#nodes[node];
    if (!use || use.clashes + use.failed.length === 0) return [];
    const replay = this.tracer.replay(node);
    const failures = use.failed.map((check) => this.#failure(node, check, replay.constituent(check.path.root)));
    return [...(use.clashes > 0 ? this.#conflicts(node, "equation", this.#ruleAt(node), replay) : []), ...failures];
  }

  #clashesWithStart(): Clash[] {
    const { span, category = "" } = this.#stages.compiled.grammar.start;
    return this.#conflicts(0, "start", { text: category, span }, this.tracer.replayStart());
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
    const origin = provenance && this.tracer.origin(provenance);
    if (provenance && "trail" in provenance) {
      const { node, trail } = provenance;
      return {
        phrase: this.tracer.phrase(node),
        features: this.tracer.features(node),
        path: labelsOf(trail),
        value,
        origin,
      };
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
    const phrase = this.tracer.phrase(
      path.root === MOTHER ? node : children[(use as RuleUse).daughters.indexOf(path.root)],
    );
    const features = structureOf(constituent, this.#stages.compiled.grammar.conventions.falseByDefault) as ComplexNode;
    const paths = factsOf(patternsOf(condition)).map((fact) => below(path, ...fact.path.labels).labels);
    const sides = [...new Map(paths.map((labels) => [labels.join(" "), labels])).values()].map((labels): Side => {
      const provenance = constituent.follow(labels)?.provenance;
      const origin = provenance && this.tracer.origin(provenance);
      return { phrase, features, path: labels, value: valueAt(features, labels), origin };
    });
    return { kind: "condition", node, rule: this.#ruleAt(node), span, sides };
  }

  #ruleAt(node: number): Clash["rule"] {
    const { rule, daughters } = this.#nodes[node].use as RuleUse;
    return { text: ruleText(rule.rule, daughters), span: rule.rule.span };
  }
}
