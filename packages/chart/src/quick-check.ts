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
import { indexOf } from "@patr/cells";
import { ATOM, COMPLEX, enlarged, kindOf, LEAF, OPAQUE, type Ref, SEALED, SOFT, type Workspace } from "@patr/dag";
import type { CompiledGrammar, PathUse } from "@patr/grammar";
import { JumpTables, onesIn, VOID } from "@patr/jump";

export const VECTOR_SIZE = 4;
/** The vector of zeros, which clashes with nothing. */
export const BLANK = 0;

const WORD_BITS = 32;
const MAX_PATHS = 48;
/** With more values than this width has codes for, some share one. */
const MAX_WIDTH = 8;

/** A path is an earlier path, or `FROM_ROOT`, and one more label. */
interface Field extends Coding {
  readonly parent: number;
  readonly label: number;
  readonly word: number;
  readonly shift: number;
}
const FROM_ROOT = -1;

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
  readonly #fields = new Map<number, readonly Field[]>();
  readonly #codings = new Map<string, Coding>();
  readonly #tables = new JumpTables();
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
    return this.#fieldsOf(category).length > 0;
  }

  /** Stores the vector of a node, and returns its offset. */
  vectorOf(workspace: Workspace, root: Ref, category: number, isDaughter: boolean): number {
    const fields = this.#fieldsOf(category);
    const vector = this.#allocate(1);
    const vectors = this.#vectors;
    const nodes = this.#nodes;
    for (let path = 0; path < fields.length; path++) {
      const field = fields[path];
      const node = workspace.follow(field.parent === FROM_ROOT ? root : nodes[field.parent], field.label);
      nodes[path] = node;
      // An absent arc has the tag of a leaf.
      const kind = kindOf(node);
      if (kind === LEAF || kind === SOFT || kind === SEALED) continue;
      const ones = (1 << field.width) - 1;
      const code =
        kind === ATOM ? this.#tables.get(field.table, indexOf(node)) : kind === COMPLEX ? field.complex : VOID;
      const bits = code === VOID ? ones : code;
      vectors[vector + field.word] |= (isDaughter ? bits ^ ones : bits) << field.shift;
    }
    return vector;
  }

  /**
   * The vector of a rule's mother, without what may change as the rule ends: a computed value, and whatever unions
   * with these `targets` may overwrite. They go by labels alone, since a daughter may share any two nodes.
   */
  lastingVectorOf(
    workspace: Workspace,
    mother: Ref,
    category: number,
    targets: readonly (readonly string[])[],
  ): number {
    const vector = this.vectorOf(workspace, mother, category, false);
    const fields = this.#fieldsOf(category);
    const mayChange: boolean[] = [];
    for (let path = 0; path < fields.length; path++) {
      const { parent, label, word, shift, width } = fields[path];
      const kind = kindOf(this.#nodes[path]);
      let changes = kind === OPAQUE || (parent !== FROM_ROOT && mayChange[parent]);
      for (let i = 0; i < targets.length && !changes; i++) {
        const name = workspace.store.symbols.nameOf(label);
        // A union stops short at an atom.
        changes = kind === COMPLEX ? targets[i].at(-1) === name : targets[i].includes(name);
      }
      if (changes) this.#vectors[vector + word] &= ~(((1 << width) - 1) << shift);
      mayChange.push(changes);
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

  /** Whether a vector fits one of the `count` that were gathered at `common`. */
  fitsAny(common: number, count: number, vector: number): boolean {
    if (this.clashes(common, vector)) return false;
    for (let at = common + VECTOR_SIZE * count; at > common; at -= VECTOR_SIZE)
      if (!this.clashes(at, vector)) return true;
    return false;
  }

  clashes(a: number, b: number): boolean {
    const v = this.#vectors;
    return ((v[a] & v[b]) | (v[a + 1] & v[b + 1]) | (v[a + 2] & v[b + 2]) | (v[a + 3] & v[b + 3])) !== 0;
  }

  #allocate(count: number): number {
    const first = this.#top;
    this.#top += count * VECTOR_SIZE;
    if (this.#top > this.#vectors.length) this.#vectors = enlarged(this.#vectors, this.#top);
    return first;
  }

  #fieldsOf(category: number): readonly Field[] {
    return this.#fields.get(category) ?? this.#layOut(category);
  }

  /** Gives fields to the most promising paths, for as long as there is room. */
  #layOut(category: number): readonly Field[] {
    const { tables, store } = this.#compiled;
    const fields: Field[] = [];
    const indices = new Map<PathUse | undefined, number>();
    const used = new Array<number>(VECTOR_SIZE).fill(0);
    for (const path of tables.survey.bestPaths(category, MAX_PATHS)) {
      const { width, table, complex } = this.#codingOf(path.label);
      const word = used.findIndex((bits) => bits + width <= WORD_BITS);
      const parent = path.parent?.parent ? indices.get(path.parent) : FROM_ROOT;
      if (width === 0 || word < 0 || parent === undefined) continue;
      indices.set(path, fields.length);
      fields.push({ parent, label: store.symbols.intern(path.label), word, shift: used[word], width, table, complex });
      used[word] += width;
    }
    this.#fields.set(category, fields);
    return fields;
  }

  #codingOf(label: string): Coding {
    let coding = this.#codings.get(label);
    if (!coding) {
      const { tables, builder } = this.#compiled;
      const { atoms, isComplex } = tables.survey.valuesOf(label);
      const symbols = [...atoms].map((atom) => indexOf(builder.atoms.cellOf(atom)));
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
