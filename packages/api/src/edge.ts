import type { ChartEdge } from "@patr/chart";
import { type FeatureStructure, structureOf } from "@patr/features";
import type { Rendering } from "./results/rendering.ts";
import { type Tree, TreeView } from "./tree.ts";

/** An edge of a chart: a rule with the daughters that have been found for it, or a word. */
export interface Edge {
  /** The position of its first token, from 0. An edge that covers no words serves every position, and has none. */
  readonly start: number | undefined;
  /** The position after its last token. */
  readonly end: number | undefined;
  /** Where its words lie in `Forest.sentence`, as arguments for `slice`. An edge that covers no words has none. */
  readonly offsets: { readonly start: number; readonly end: number } | undefined;
  /** The bare category of its mother. A word that a rule mentions has none. */
  readonly category: string | undefined;
  /** True if it is a whole phrase or word, and false if it still waits for a daughter. */
  readonly passive: boolean;
  /** Its mother's features, as far as the rule and the daughters that have been found decide them. A value that was left out of packing is `null`. */
  readonly features: FeatureStructure;
  /** The best tree that a passive edge has by its own rule or word, whether or not a parse uses it. */
  tree(): Tree | undefined;
  /** Its span and its dotted rule, as `--trace` writes them: `[1:2] VP[NUM=sg] -> TV • NP`. */
  toString(): string;
}

/** A token from a program may hold one of these, but an edge takes one line. */
const LINE_END = /[\n-\r\x85\u2028\u2029]/g;

export class EdgeView implements Edge {
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly category: string | undefined;
  readonly passive: boolean;
  readonly #edge: ChartEdge;
  readonly #rendering: Rendering;

  constructor(edge: ChartEdge, rendering: Rendering) {
    this.#rendering = rendering;
    this.start = edge.start;
    this.end = edge.end;
    this.category = edge.category;
    this.passive = edge.isPassive;
    this.#edge = edge;
  }

  get offsets(): Edge["offsets"] {
    return this.#edge.offsets();
  }

  get features(): FeatureStructure {
    return structureOf(this.#edge.features);
  }

  tree(): Tree | undefined {
    const tree = this.#edge.tree();
    return tree && new TreeView(tree, true, this.#rendering);
  }

  toString(): string {
    return this.#edge.text.replace(LINE_END, " ");
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
