import type { Grammar, WorkBudget } from "@patr/grammar";
import { type Morphology, morphologyOf } from "../morphology/morphology.ts";
import type { Lattice } from "./lattice.ts";
import { LongestMatch } from "./longest-match.ts";

/** Makes the lattice that the chart reads out of the one that has an edge for each token of the input. */
export class LatticeBuilder {
  readonly #longestMatch: LongestMatch;
  readonly #morphology: Morphology | undefined;

  constructor(grammar: Grammar) {
    this.#longestMatch = new LongestMatch(grammar);
    this.#morphology = morphologyOf(grammar);
  }

  /** With `addedHide`, an added entry of several words hides the words that it covers. */
  build(input: Lattice, budget: WorkBudget, addedHide = false): Lattice {
    const joined = this.#longestMatch.join(input, budget, addedHide);
    return this.#morphology?.expand(joined, budget) ?? joined;
  }
}
