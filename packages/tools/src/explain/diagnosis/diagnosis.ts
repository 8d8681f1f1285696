// What is wrong with one tree: its clashes, each traced to its equation and to the sources of its two values.
import { type ComplexNode, type FeatureNode, type LogicalConstraint, MOTHER } from "@patr/grammar";
import { below, factsOf, patternsOf } from "../../facts.ts";
import { isNode, ruleText, valueAt } from "../../values.ts";
import type { AnalysisNode, Clash, Side } from "../explanation.ts";
import type { Derivation, RuleUse } from "../search/derivations.ts";
import { originWithMorph } from "./morphs.ts";
import { labelsOf, type SourcedValue } from "./provenance.ts";
import type { Conflict } from "./replay.ts";
import { failedRetests } from "./retests.ts";
import { type TracedStructure, Tracer, type TracingContext } from "./tracer.ts";

export class Diagnosis {
  readonly tracer: Tracer;
  /** From the bottom up. */
  readonly clashes: readonly Clash[];

  constructor(context: TracingContext, { nodes, clashesWithStart }: Derivation) {
    const tracer = new Tracer(context, nodes);
    const { span, category = "" } = context.rules.compiled.grammar.start;
    this.tracer = tracer;
    this.clashes = [
      ...[...nodes.keys()].reverse().flatMap((node) => this.#clashesAt(node)),
      ...failedRetests(context.rules, nodes).map(({ node, check }) =>
        this.#failure(node, check, (paths) => tracer.seenFromAbove(node, paths)),
      ),
      ...(clashesWithStart > 0
        ? this.#clashesOf(
            0,
            "start",
            { text: category, span },
            likeliest(tracer.conflictsWithStart(), clashesWithStart),
          )
        : []),
    ];
  }

  nodes(): AnalysisNode[] {
    return this.tracer.nodes.map(({ children, use, entry }, node) => ({
      ...this.tracer.phrase(node),
      children,
      span: use?.rule.model.span ?? entry?.span,
    }));
  }

  #clashesAt(node: number): Clash[] {
    const { tracer } = this;
    const { use } = tracer.nodes[node];
    if (!use) return [];
    const failures = use.failed.map((check) =>
      this.#failure(node, check, (paths) => tracer.constituentAt(node, check.path.root, paths)),
    );
    if (use.clashes === 0) return failures;
    const conflicts = likeliest(tracer.conflictsAt(node), use.clashes);
    return [...this.#clashesOf(node, "equation", this.#ruleAt(node), conflicts), ...failures];
  }

  #clashesOf(node: number, kind: Clash["kind"], rule: Clash["rule"], conflicts: readonly Conflict[]): Clash[] {
    return conflicts.map(({ fact, path, values }) => {
      const sides = values.map((value) => this.#side(value, path.labels));
      // A phrase comes before the rule, and the phrases in their order.
      sides.sort((a, b) => (a.phrase?.start ?? Infinity) - (b.phrase?.start ?? Infinity));
      return { kind, node, rule, span: fact?.template?.call ?? fact?.span ?? rule.span, sides };
    });
  }

  /** `labels` lead to the place of the clash in the rule. */
  #side({ value, source }: SourcedValue, labels: readonly string[]): Side {
    const { tracer } = this;
    const origin = source && originWithMorph(tracer, source);
    if (source && "path" in source) {
      const { node, path } = source;
      return { phrase: tracer.phrase(node), features: tracer.features(node), path: labelsOf(path), value, origin };
    }
    const features = labels.reduceRight<FeatureNode>(
      (inner, label) => ({ kind: "structure", arcs: new Map([[label, inner]]) }),
      value,
    );
    return { phrase: undefined, features: features as ComplexNode, path: labels, value, origin };
  }

  /** A logical constraint that fails, with the values that it tests. `trace` gives the constituent that it is about. */
  #failure(
    node: number,
    { path, condition, span }: LogicalConstraint,
    trace: (paths: readonly (readonly string[])[]) => TracedStructure,
  ): Clash {
    const { tracer } = this;
    const { use, children } = tracer.nodes[node];
    const phrase = tracer.phrase(path.root === MOTHER ? node : children[(use as RuleUse).daughters.indexOf(path.root)]);
    const tested = factsOf(patternsOf(condition)).map((fact) => below(path, ...fact.path.labels).labels);
    const paths = [...new Map(tested.map((labels) => [labels.join(" "), labels])).values()];
    const { features, sources } = trace(paths);
    const sides = paths.map((labels, i): Side => {
      const source = sources[i];
      return {
        phrase,
        features,
        path: labels,
        value: valueAt(features, labels),
        origin: source && originWithMorph(tracer, source),
      };
    });
    return { kind: "condition", node, rule: this.#ruleAt(node), span, sides };
  }

  #ruleAt(node: number): Clash["rule"] {
    const { rule, daughters } = this.tracer.nodes[node].use as RuleUse;
    return { text: ruleText(rule.model, daughters), span: rule.model.span };
  }
}

/**
 * Two computed values are equal only once their variables are bound, and a replay may compare them sooner than the
 * parser does. So if it finds more clashes than the search counted, those between computed values are the ones to doubt.
 */
function likeliest(conflicts: readonly Conflict[], counted: number): readonly Conflict[] {
  const isComputed = ({ value }: SourcedValue) => isNode(value) && value.kind !== "structure" && value.kind !== "list";
  const certain = conflicts.filter(({ values }) => !values.every(isComputed));
  return certain.length >= counted ? certain : conflicts;
}
