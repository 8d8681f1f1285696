// The quick check (Kiefer and others, 1999): two structures with different atoms at one path cannot unify.
//
// Each category has its own few paths, and each path a byte. A structure's vector is a run of pairs of words:
//
//   | codes of paths 0..3 | 0xff for each of those that has a code | codes of paths 4..7 | ...
//
// The code of an atom is the low byte of its symbol. A leaf, a default and an absent path have none.
import { indexOf } from "@patr/cells";
import { ABSENT, ATOM, enlarged, kindOf, LEAF, type Ref, SOFT, type Workspace } from "@patr/dag";
import type { CompiledGrammar } from "@patr/grammar";

const MAX_PATHS = 32;
const PATHS_PER_WORD = 4;
const CODE_BITS = 8;
const CODE_MASK = (1 << CODE_BITS) - 1;
const CODES = 0;
const KNOWN = 1;
const PAIR = 2;

/** A path is an earlier path, or `FROM_ROOT`, and one more label. */
export interface PathTable {
  readonly parents: readonly number[];
  readonly labels: readonly number[];
}
export const FROM_ROOT = -1;

export function bestPaths({ tables, store }: CompiledGrammar, category: number, count: number): PathTable {
  const paths = tables.survey.bestPaths(category, count);
  return {
    parents: paths.map(({ parent }) => (parent?.parent ? paths.indexOf(parent) : FROM_ROOT)),
    labels: paths.map(({ label }) => store.symbols.intern(label)),
  };
}

export class QuickCheck {
  readonly #compiled: CompiledGrammar;
  readonly #paths = new Map<number, PathTable>();
  readonly #nodes = new Int32Array(MAX_PATHS);
  #vectors = new Int32Array(1024);
  #top = 0;

  constructor(compiled: CompiledGrammar) {
    this.#compiled = compiled;
  }

  get size(): number {
    return this.#top;
  }

  /** The length of a category's vectors. */
  lengthFor(category: number): number {
    return PAIR * Math.ceil(this.#pathsOf(category).labels.length / PATHS_PER_WORD);
  }

  /** Stores the vector of a node, and returns its offset. */
  vectorOf(workspace: Workspace, root: Ref, category: number): number {
    const { parents, labels } = this.#pathsOf(category);
    const vector = this.#top;
    this.#top += this.lengthFor(category);
    if (this.#top > this.#vectors.length) this.#vectors = enlarged(this.#vectors, this.#top);
    const vectors = this.#vectors;
    const nodes = this.#nodes;
    for (let path = 0; path < labels.length; path++) {
      const node = workspace.follow(parents[path] === FROM_ROOT ? root : nodes[parents[path]], labels[path]);
      nodes[path] = node;
      if (node === ABSENT || kindOf(node) === LEAF || kindOf(node) === SOFT) continue;
      const pair = vector + PAIR * Math.trunc(path / PATHS_PER_WORD);
      const shift = CODE_BITS * (path % PATHS_PER_WORD);
      vectors[pair + CODES] |= (kindOf(node) === ATOM ? indexOf(node) & CODE_MASK : CODE_MASK - kindOf(node)) << shift;
      vectors[pair + KNOWN] |= CODE_MASK << shift;
    }
    return vector;
  }

  clashes(a: number, b: number, length: number): boolean {
    const vectors = this.#vectors;
    for (let at = 0; at < length; at += PAIR) {
      const differences = vectors[a + at + CODES] ^ vectors[b + at + CODES];
      if ((differences & vectors[a + at + KNOWN] & vectors[b + at + KNOWN]) !== 0) return true;
    }
    return false;
  }

  #pathsOf(category: number): PathTable {
    let paths = this.#paths.get(category);
    if (!paths) {
      paths = bestPaths(this.#compiled, category, MAX_PATHS);
      this.#paths.set(category, paths);
    }
    return paths;
  }
}
