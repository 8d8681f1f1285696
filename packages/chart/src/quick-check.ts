// The quick check (Kiefer and others, 1999): two structures with different atoms at one path cannot unify.
//
// Each category has its own few paths, and each path a byte. A structure's vector is a run of pairs of words:
//
//   | codes of paths 0..3 | 0xff for each of those that has a code | codes of paths 4..7 | ...
//
// The code of an atom is the low byte of its symbol. A path whose value may yet be anything has none.
import { indexOf } from "@patr/cells";
import { ATOM, enlarged, kindOf, LEAF, type Ref, SEALED, SOFT, type Workspace } from "@patr/dag";
import type { CompiledGrammar } from "@patr/grammar";

const MAX_PATHS = 32;
const PATHS_PER_WORD = 4;
const CODE_BITS = 8;
const CODE_MASK = (1 << CODE_BITS) - 1;
const CODES = 0;
const KNOWN = 1;
const PAIR = 2;
const VECTOR_SIZE = (PAIR * MAX_PATHS) / PATHS_PER_WORD;

/** The vector that has no codes, and so clashes with nothing. */
export const BLANK = 0;

/** A path is an earlier path, or `FROM_ROOT`, and one more label. */
interface PathTable {
  readonly parents: Int32Array;
  readonly labels: Int32Array;
}
const FROM_ROOT = -1;

export class QuickCheck {
  readonly #compiled: CompiledGrammar;
  readonly #paths = new Map<number, PathTable>();
  readonly #nodes = new Int32Array(MAX_PATHS);
  #vectors = new Int32Array(1024);
  #top = BLANK + VECTOR_SIZE;

  constructor(compiled: CompiledGrammar) {
    this.#compiled = compiled;
  }

  get size(): number {
    return this.#top;
  }

  hasPaths(category: number): boolean {
    return this.#pathsOf(category).labels.length > 0;
  }

  /** Stores the vector of a node, and returns its offset. */
  vectorOf(workspace: Workspace, root: Ref, category: number): number {
    const { parents, labels } = this.#pathsOf(category);
    const vector = this.#allocate();
    const vectors = this.#vectors;
    const nodes = this.#nodes;
    for (let path = 0; path < labels.length; path++) {
      const node = workspace.follow(parents[path] === FROM_ROOT ? root : nodes[parents[path]], labels[path]);
      nodes[path] = node;
      // An absent arc has the tag of a leaf.
      const kind = kindOf(node);
      if (kind === LEAF || kind === SOFT || kind === SEALED) continue;
      const pair = vector + PAIR * Math.trunc(path / PATHS_PER_WORD);
      const shift = CODE_BITS * (path % PATHS_PER_WORD);
      vectors[pair + CODES] |= (kind === ATOM ? indexOf(node) & CODE_MASK : CODE_MASK - kind) << shift;
      vectors[pair + KNOWN] |= CODE_MASK << shift;
    }
    return vector;
  }

  /**
   * A vector with the codes that both agree on. What clashes with it clashes with each of them. If `a` is itself
   * such a result, it is `spare` and is written over.
   */
  common(a: number, b: number, spare: boolean): number {
    if (a === BLANK || b === BLANK) return BLANK;
    const vector = spare ? a : this.#allocate();
    const vectors = this.#vectors;
    for (let at = 0; at < VECTOR_SIZE; at += PAIR) {
      const differences = vectors[a + at + CODES] ^ vectors[b + at + CODES];
      let known = vectors[a + at + KNOWN] & vectors[b + at + KNOWN];
      for (let mask = CODE_MASK; mask !== 0; mask <<= CODE_BITS) if ((differences & mask) !== 0) known &= ~mask;
      vectors[vector + at + CODES] = vectors[a + at + CODES];
      vectors[vector + at + KNOWN] = known;
    }
    return vector;
  }

  clashes(a: number, b: number): boolean {
    if (a === BLANK) return false;
    const vectors = this.#vectors;
    for (let at = 0; at < VECTOR_SIZE; at += PAIR) {
      const differences = vectors[a + at + CODES] ^ vectors[b + at + CODES];
      if ((differences & vectors[a + at + KNOWN] & vectors[b + at + KNOWN]) !== 0) return true;
    }
    return false;
  }

  #allocate(): number {
    this.#top += VECTOR_SIZE;
    if (this.#top > this.#vectors.length) this.#vectors = enlarged(this.#vectors, this.#top);
    return this.#top - VECTOR_SIZE;
  }

  #pathsOf(category: number): PathTable {
    let table = this.#paths.get(category);
    if (!table) {
      const { tables, store } = this.#compiled;
      const paths = tables.survey.bestPaths(category, MAX_PATHS);
      table = {
        parents: Int32Array.from(paths, ({ parent }) => (parent?.parent ? paths.indexOf(parent) : FROM_ROOT)),
        labels: Int32Array.from(paths, ({ label }) => store.symbols.intern(label)),
      };
      this.#paths.set(category, table);
    }
    return table;
  }
}
