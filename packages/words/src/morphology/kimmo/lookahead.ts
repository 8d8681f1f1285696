// For each node of the lexicon, the surface letters that can come next, whatever state the rules are in. The search goes
// to a node only if the word's next letter is among them, which spares it most sublexicons.
import { BOUNDARY_SYMBOL, bitOf, NULL_SYMBOL } from "./alphabet.ts";
import type { TwoLevelRules } from "./description.ts";
import type { LetterTrees } from "./letter-trees.ts";

export const END_OF_WORD = bitOf(BOUNDARY_SYMBOL);
export const EVERYTHING = -1;

export function lookaheadsOf(trees: LetterTrees, { alphabet, pairs }: TwoLevelRules): Int32Array {
  const written = new Int32Array(alphabet.size);
  const isDeletable = new Uint8Array(alphabet.size);
  for (const { lexical, surface } of pairs) {
    if (surface === NULL_SYMBOL) isDeletable[lexical] = 1;
    else written[lexical] |= bitOf(surface);
  }
  const sets = new Int32Array(trees.nodeCount).fill(written[NULL_SYMBOL]);
  // Children come after their parents, so a pass from the last node is repeated only for what the roots have gained.
  for (let hasGrown = true; hasGrown; ) {
    const before = sets.slice(0, trees.rootCount);
    for (let node = trees.nodeCount - 1; node >= 0; node--) {
      for (const { roots } of trees.endingsAt(node)) {
        if (roots) for (const root of roots) sets[node] |= sets[root];
        else sets[node] |= END_OF_WORD;
      }
      if (node < trees.rootCount) continue;
      const symbol = trees.symbolOf(node);
      sets[trees.parentOf(node)] |= written[symbol] | (isDeletable[symbol] ? sets[node] : 0);
    }
    hasGrown = before.some((set, root) => set !== sets[root]);
  }
  return sets;
}
