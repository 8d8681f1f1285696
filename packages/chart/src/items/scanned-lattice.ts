import type { Lookahead } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { Lattice } from "@patr/words";
import { appended } from "../allocation.ts";
import { eitherLookahead } from "../filters/category-filter.ts";
import type { LexicalItems, ScannedToken } from "./lexical-items.ts";

const NOTHING: readonly never[] = [];

/** A lattice whose tokens have been looked up. This is what the chart reads. */
export class ScannedLattice {
  readonly lattice: Lattice;
  /** For each edge of the lattice. */
  readonly tokens: readonly ScannedToken[];
  /** By vertex: what the tokens that leave it allow. It is undefined where none does. */
  readonly lookaheads: readonly (Lookahead | undefined)[];
  /** The unknown words as they were typed, in the order of the input. */
  readonly unknown: readonly string[] = NOTHING;
  readonly warnings: readonly Diagnostic[] = NOTHING;
  /** Whether some word has a weight, which it may have brought with it. */
  readonly isWeighted: boolean = false;
  /** Whether some path has no unknown word. */
  readonly hasKnownPath: boolean = true;

  constructor(lattice: Lattice, lexicalItems: LexicalItems) {
    const { edges } = lattice;
    const tokens = new Array<ScannedToken>(edges.length);
    const lookaheads = new Array<Lookahead | undefined>(lattice.lastVertex + 1);
    let unknown: Map<number, string> | undefined;
    for (let i = 0; i < edges.length; i++) {
      const { from, index, token } = edges[i];
      const scanned = lexicalItems.scan(edges[i]);
      tokens[i] = scanned;
      const other = lookaheads[from];
      lookaheads[from] = other ? eitherLookahead(other, scanned.lookahead) : scanned.lookahead;
      for (let n = 0; n < scanned.warnings.length; n++) this.warnings = appended(this.warnings, scanned.warnings[n]);
      if (scanned.items.length === 0) unknown = (unknown ?? new Map()).set(index, token.text);
      this.isWeighted ||= scanned.isWeighted || token.weight !== undefined;
    }
    this.lattice = lattice;
    this.tokens = tokens;
    this.lookaheads = lookaheads;
    if (!unknown) return;
    this.hasKnownPath = lattice.hasPath((edge) => tokens[edge].items.length > 0);
    // A word is not unknown if it is part of a name, or of a match of a pattern, unless nothing else is to blame.
    const covered = new Set(
      edges.flatMap(({ index, laterIndices, part }, i) =>
        tokens[i].items.length > 0 && !part ? [index, ...laterIndices] : [],
      ),
    );
    const words = [...unknown].sort(([a], [b]) => a - b);
    const uncovered = words.filter(([index]) => !covered.has(index));
    this.unknown = (uncovered.length > 0 || this.hasKnownPath ? uncovered : words).map(([, text]) => text);
  }
}
