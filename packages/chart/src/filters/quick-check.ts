// The quick check (Kiefer and others, 1999): two structures with different values at one path cannot unify.
//
// Each category has its own few paths, and each path a field of bits in a vector of four words. Every value that the
// rules write under the path's label has a code, and all of those codes have the same number of ones, so none lies
// within another. A field holds:
//
//                              in a phrase      in a daughter
//   a value with a code        the code         its complement
//   any other value            all ones         zeros
//   what may yet be anything   zeros            zeros
//
// So a phrase cannot be a daughter whose vector has a one in common with its own.
import {
  ABSENT,
  ATOM,
  COMPLEX,
  DEFAULT,
  enlarged,
  kindOf,
  LEAF,
  RESTRICTED,
  type Ref,
  refArray,
  symbolOf,
  type Workspace,
} from "@patr/dag";
import type { CompiledGrammar, PathUse } from "@patr/grammar";
import { JumpTables, onesIn, VOID } from "@patr/jump";

const VECTOR_SIZE = 4;
/** The vector of zeros, which clashes with nothing. */
export const BLANK = 0;

const WORD_BITS = 32;
const MAX_PATHS = 48;
/** With more values than this width has codes for, some share one. */
const MAX_WIDTH = 8;

/** A path, and where its bits lie. The paths that are one label longer are those from `firstBelow` up to `endBelow`. */
interface Field {
  readonly use: PathUse;
  readonly coding: Coding;
  readonly word: number;
  readonly shift: number;
  firstBelow: number;
  endBelow: number;
}

/** The fields of a category, breadth first and by rising label. The first is the empty path, which has no bits. */
interface Layout {
  readonly fields: readonly Field[];
  readonly labels: Int32Array;
  /** For each bit of a vector, a vector with ones in all the fields that have the same label as the bit's own. */
  sameLabel: Int32Array | undefined;
}
const NO_CODING: Coding = { width: 0, table: VOID, complex: VOID };

interface Coding {
  readonly width: number;
  /** From the symbol of an atom to its code. */
  readonly table: number;
  /** The code of a complex node, or `VOID`. */
  readonly complex: number;
}

/** By width: the numbers that have ones in half of their bits. */
const CODES = Array.from({ length: MAX_WIDTH + 1 }, (_, width) =>
  Array.from({ length: 1 << width }, (_, code) => code).filter((code) => onesIn(code) === width >> 1),
);

export class QuickCheck {
  readonly #compiled: CompiledGrammar;
  readonly #layouts = new Map<number, Layout>();
  readonly #codings = new Map<string, Coding>();
  readonly #tables = new JumpTables();
  /** By field: the nodes that the last vector was taken from. */
  readonly #nodes = refArray(1 + MAX_PATHS);
  /** The clashing bits that `clashesMoreThan` has yet to count. */
  readonly #uncounted = new Int32Array(VECTOR_SIZE);
  #vectors = new Int32Array(1024);
  #top = BLANK + VECTOR_SIZE;

  constructor(compiled: CompiledGrammar) {
    this.#compiled = compiled;
  }

  get size(): number {
    return this.#top;
  }

  hasPaths(category: number): boolean {
    return this.#layoutOf(category).fields.length > 1;
  }

  /** Stores the vector of a node, and returns its offset. */
  vectorOf(workspace: Workspace, root: Ref, category: number, isDaughter: boolean): number {
    const { fields, labels } = this.#layoutOf(category);
    const vector = this.#allocate(1);
    const vectors = this.#vectors;
    const nodes = this.#nodes;
    nodes[0] = root;
    for (let path = 0; path < fields.length; path++) {
      const { coding, word, shift, firstBelow, endBelow } = fields[path];
      const node = nodes[path];
      // An absent arc has the tag of a leaf.
      const kind = kindOf(node);
      if (kind === COMPLEX && firstBelow < endBelow) workspace.followAll(node, labels, firstBelow, endBelow, nodes);
      else for (let below = firstBelow; below < endBelow; below++) nodes[below] = ABSENT;
      if (kind === LEAF || kind === DEFAULT || kind === RESTRICTED || coding === NO_CODING) continue;
      const ones = (1 << coding.width) - 1;
      const code =
        kind === ATOM ? this.#tables.get(coding.table, symbolOf(node)) : kind === COMPLEX ? coding.complex : VOID;
      const bits = code === VOID ? ones : code;
      vectors[vector + word] |= (isDaughter ? bits ^ ones : bits) << shift;
    }
    return vector;
  }

  /**
   * The vector of a rule's mother, without whatever unions with these `targets` may overwrite as the rule ends.
   * They go by labels alone, since a daughter may share any two nodes.
   */
  lastingVectorOf(
    workspace: Workspace,
    mother: Ref,
    category: number,
    targets: readonly (readonly string[])[],
  ): number {
    const vector = this.vectorOf(workspace, mother, category, false);
    const { fields } = this.#layoutOf(category);
    const mayChange = new Array<boolean>(fields.length).fill(false);
    for (let path = 1; path < fields.length; path++) {
      const { use, coding, word, shift, firstBelow, endBelow } = fields[path];
      const kind = kindOf(this.#nodes[path]);
      if (kind === LEAF) continue;
      let changes = mayChange[path];
      // A union stops short at an atom.
      for (let i = 0; i < targets.length && !changes; i++)
        changes = kind === COMPLEX ? targets[i].at(-1) === use.label : targets[i].includes(use.label);
      if (!changes) continue;
      this.#vectors[vector + word] &= ~(((1 << coding.width) - 1) << shift);
      mayChange.fill(true, firstBelow, endBelow);
    }
    return vector;
  }

  /** Stores what some daughters' vectors have in common, and then a copy of each. Returns the offset of the first. */
  gather(several: readonly number[]): number {
    const common = this.#allocate(1 + several.length);
    const vectors = this.#vectors;
    for (let word = 0; word < VECTOR_SIZE; word++) {
      let shared = -1;
      for (let i = 0; i < several.length; i++) {
        vectors[common + (1 + i) * VECTOR_SIZE + word] = vectors[several[i] + word];
        shared &= vectors[several[i] + word];
      }
      vectors[common + word] = shared;
    }
    return common;
  }

  /** Puts in `into` the indices of those that a vector fits, of `count` gathered at `common`. Returns how many. */
  fitting(common: number, count: number, vector: number, into: number[]): number {
    if (this.clashes(common, vector)) return 0;
    let found = 0;
    for (let i = 0; i < count; i++) if (!this.clashes(common + VECTOR_SIZE * (1 + i), vector)) into[found++] = i;
    return found;
  }

  /** Whether there is any such. */
  fitsAny(common: number, count: number, vector: number): boolean {
    if (this.clashes(common, vector)) return false;
    if (count === 1) return true;
    for (let at = common + VECTOR_SIZE * count; at > common; at -= VECTOR_SIZE)
      if (!this.clashes(at, vector)) return true;
    return false;
  }

  /** Whether the vector of one phrase has all the ones of another's. If not, the other does not subsume it. */
  includes(a: number, b: number): boolean {
    const v = this.#vectors;
    return ((~v[a] & v[b]) | (~v[a + 1] & v[b + 1]) | (~v[a + 2] & v[b + 2]) | (~v[a + 3] & v[b + 3])) === 0;
  }

  clashes(a: number, b: number): boolean {
    const v = this.#vectors;
    return ((v[a] & v[b]) | (v[a + 1] & v[b + 1]) | (v[a + 2] & v[b + 2]) | (v[a + 3] & v[b + 3])) !== 0;
  }

  /**
   * Whether unifying the structures behind two vectors of a category must find more than `limit` clashes. Two paths may
   * lead through a shared node to one and the same clash, but only if they end in the same label. So it is the labels
   * of the clashing fields that are counted, and that is a lower bound whatever the structures share.
   */
  clashesMoreThan(limit: number, category: number, a: number, b: number): boolean {
    if (!this.clashes(a, b)) return false;
    if (limit === 0) return true;
    const layout = this.#layoutOf(category);
    layout.sameLabel ??= sameLabelMasks(layout);
    const { sameLabel } = layout;
    const uncounted = this.#uncounted;
    for (let word = 0; word < VECTOR_SIZE; word++) uncounted[word] = this.#vectors[a + word] & this.#vectors[b + word];
    let count = 0;
    for (let word = 0; word < VECTOR_SIZE; word++) {
      while (uncounted[word] !== 0) {
        if (++count > limit) return true;
        const bit = word * WORD_BITS + WORD_BITS - 1 - Math.clz32(uncounted[word]);
        for (let each = word; each < VECTOR_SIZE; each++) uncounted[each] &= ~sameLabel[bit * VECTOR_SIZE + each];
      }
    }
    return false;
  }

  #allocate(count: number): number {
    const first = this.#top;
    this.#top += count * VECTOR_SIZE;
    if (this.#top > this.#vectors.length) this.#vectors = enlarged(this.#vectors, this.#top);
    return first;
  }

  #layoutOf(category: number): Layout {
    return this.#layouts.get(category) ?? this.#layOut(category);
  }

  #layOut(category: number): Layout {
    const { tables, store } = this.#compiled;
    const root = tables.pathStatistics.rootOf(category);
    const fields: Field[] = [{ use: root, coding: NO_CODING, word: 0, shift: 0, firstBelow: 0, endBelow: 0 }];
    const below = this.#fieldsBelow(root, tables.pathStatistics.bestPaths(category, MAX_PATHS));
    const labelOf = ({ use }: Field) => store.symbols.intern(use.label);
    for (let path = 0; path < fields.length; path++) {
      const longer = below.get(fields[path].use) as Field[];
      fields[path].firstBelow = fields.length;
      fields[path].endBelow = fields.push(...longer.sort((a, b) => labelOf(a) - labelOf(b)));
    }
    const layout = { fields, labels: new Int32Array(fields.length), sameLabel: undefined };
    for (let path = 1; path < fields.length; path++) layout.labels[path] = labelOf(fields[path]);
    this.#layouts.set(category, layout);
    return layout;
  }

  /** Gives fields to the paths in turn, for as long as there is room, and lists each under the one that it extends. */
  #fieldsBelow(root: PathUse, paths: readonly PathUse[]): Map<PathUse | undefined, Field[]> {
    const below = new Map<PathUse | undefined, Field[]>([[root, []]]);
    const used = new Int32Array(VECTOR_SIZE);
    for (let i = 0; i < paths.length; i++) {
      const use = paths[i];
      const coding = this.#codingOf(use.label);
      const siblings = below.get(use.parent);
      let word = 0;
      while (word < VECTOR_SIZE && used[word] + coding.width > WORD_BITS) word++;
      if (coding.width === 0 || word === VECTOR_SIZE || !siblings) continue;
      siblings.push({ use, coding, word, shift: used[word], firstBelow: 0, endBelow: 0 });
      below.set(use, []);
      used[word] += coding.width;
    }
    return below;
  }

  #codingOf(label: string): Coding {
    let coding = this.#codings.get(label);
    if (!coding) {
      const { tables, builder } = this.#compiled;
      const { atoms, isComplex } = tables.pathStatistics.valuesOf(label);
      const symbols = [...atoms].map((atom) => symbolOf(builder.atoms.refOf(atom)));
      const count = symbols.length + Number(isComplex);
      let width = Math.min(count, 1);
      while (width < MAX_WIDTH && CODES[width].length < count) width++;
      const codeAt = (index: number) => CODES[width][index % CODES[width].length];
      const table = this.#tables.add(
        symbols,
        symbols.map((_, index) => codeAt(index)),
      );
      coding = { width, table, complex: isComplex ? codeAt(symbols.length) : VOID };
      this.#codings.set(label, coding);
    }
    return coding;
  }
}

function sameLabelMasks({ fields }: Layout): Int32Array {
  const masks = new Int32Array(VECTOR_SIZE * WORD_BITS * VECTOR_SIZE);
  for (const { use, coding, word, shift } of fields) {
    const mask = new Int32Array(VECTOR_SIZE);
    for (const other of fields)
      if (other.use.label === use.label) mask[other.word] |= ((1 << other.coding.width) - 1) << other.shift;
    for (let bit = shift; bit < shift + coding.width; bit++) masks.set(mask, (word * WORD_BITS + bit) * VECTOR_SIZE);
  }
  return masks;
}
