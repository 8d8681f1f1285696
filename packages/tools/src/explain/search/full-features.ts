// Gives a tree its full features, after a search that left some out. Each rule is applied again from the words up, with
// the same options and the same winner at each clash. That may bring out clashes which the restricted values hid.
import { completeWith, costAsRoot, type MemoisedRules, type RuleState } from "../../rule-states.ts";
import type { Derivation, DerivationNode, RuleUse } from "./derivations.ts";

export function withFullFeatures(rules: MemoisedRules, derivation: Derivation): Derivation {
  const nodes = [...derivation.nodes];
  for (let index = nodes.length - 1; index >= 0; index--) {
    const { use, children } = nodes[index];
    if (use)
      nodes[index] = {
        ...nodes[index],
        ...applyAgain(
          rules,
          use,
          children.map((child) => nodes[child]),
        ),
      };
  }
  return { ...derivation, nodes, clashesWithStart: costAsRoot(rules, nodes[0].skeleton).clashes };
}

function applyAgain(
  rules: MemoisedRules,
  use: RuleUse,
  children: readonly DerivationNode[],
): Pick<DerivationNode, "skeleton" | "use"> {
  let state = rules.start(use.rule) as RuleState;
  let clashes = 0;
  for (const [i, daughter] of use.daughters.entries()) {
    const transitions = rules.advance(state, daughter, children[i].skeleton, Infinity);
    const taken = transitions.find(({ daughterWins }) => daughterWins === use.daughterWins[i]) ?? transitions[0];
    state = taken.state;
    clashes += taken.clashes;
  }
  const { skeleton, failed, ...completion } = completeWith(rules, state, use.options);
  return { skeleton, use: { ...use, failed, clashes: clashes + completion.clashes - failed.length } };
}
