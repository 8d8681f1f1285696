// Putting another word into a tree, to see whether its clashes go away.
import type { Skeleton } from "@patr/dag";
import type { Entry } from "@patr/grammar";
import type { Stages } from "../combining/stages.ts";
import { distance } from "../values.ts";
import type { Derived, RuleUse } from "./derivations.ts";
import type { Form } from "./forms.ts";

export interface Repair extends Form {
  /** In how many values its reading differs from the one in the tree. */
  readonly distance: number;
}

/** Those of the forms with which no rule above a word has a clash. */
export function repairsAt(stages: Stages, nodes: readonly Derived[], word: number, forms: readonly Form[]): Repair[] {
  const { compiled } = stages;
  const own = stages.featuresOf(nodes[word].skeleton);
  const readingsOf = (entry: Entry) => compiled.words.of(entry).skeletons;
  return forms.flatMap((form) =>
    readingsOf(form.entry)
      .filter((skeleton) => fits(stages, nodes, word, skeleton))
      .map((skeleton) => ({ ...form, distance: distance(own, stages.featuresOf(skeleton)) })),
  );
}

function fits(stages: Stages, nodes: readonly Derived[], word: number, reading: Skeleton): boolean {
  let versions = [reading];
  for (let child = word, node = nodes[word].parent; node !== undefined; child = node, node = nodes[node].parent) {
    const { use, children } = nodes[node];
    const { rule, daughters } = use as RuleUse;
    let reached = [stages.opening(rule) ?? []].flat();
    for (const [i, daughter] of daughters.entries()) {
      const offered = children[i] === child ? versions : [nodes[children[i]].skeleton];
      const steps = reached.flatMap((stage) =>
        offered.flatMap((skeleton) => stages.advance(stage, daughter, skeleton, 0)),
      );
      reached = steps.filter(({ clashes }) => clashes === 0).map(({ stage }) => stage);
    }
    const endings = reached.flatMap((stage) => stages.finish(stage, 0)).filter(({ clashes }) => clashes === 0);
    versions = [...new Set(endings.map(({ skeleton }) => skeleton))];
    if (versions.length === 0) return false;
  }
  return versions.some((skeleton) => stages.clashesWithStart(skeleton) === 0);
}
