import type { ComplexNode, FeatureNode } from "@patr/grammar";
import {
  type ArrayNode,
  arcsOf,
  drawMatrix,
  featuresJson,
  isArray,
  isNode,
  matrixOf,
  sharedPaths,
  textOf,
  walk,
} from "@patr/render";
import { normalise, PatrError } from "@patr/text";
import { Operand } from "./operand.ts";
import { subsumesOperand, unifyOperands } from "./operations.ts";

/** What `JSON.parse` can give. */
export type Json = string | number | boolean | null | Json[] | { [name: string]: Json };

/**
 * The value of a feature. `null` is one that nothing constrains, or NLTK's `None`. An integer is a bigint only if a
 * number cannot hold it. A list, a tuple or a set is an array. A logic expression is the string that NLTK prints.
 */
export type FeatureValue = string | number | bigint | boolean | null | FeatureStructure | readonly FeatureValue[];

/**
 * A feature structure. It never changes, and it can have cycles. Two paths share a structure exactly if `get` gives the
 * same object for both. Its `equals` and `hashCode` make it a value in the sense of Immutable.js.
 */
export interface FeatureStructure extends Iterable<[string, FeatureValue]> {
  /** The value at the end of a path, if there is one. A number steps into an array. */
  get(...path: (string | number)[]): FeatureValue | undefined;
  /** Groups of paths that lead to one value. */
  readonly shared: string[][][];
  /**
   * The structure with the information of both, or `undefined` if they clash. The two are independent, even if they
   * are parts of one structure: no value or variable of one is taken for one of the other.
   */
  unify(other: FeatureStructure): FeatureStructure | undefined;
  /** Whether the other has all the information of this one: its features, its values and its sharing. */
  subsumes(other: FeatureStructure): boolean;
  /** Whether the other has the same features, with the same values, shared in the same way. */
  equals(other: unknown): boolean;
  /** The same for equal structures. */
  hashCode(): number;
  /** An attribute-value matrix, with tags for shared values. */
  toString(): string;
  /** Plain data, as in the `features` of `--format jsonl`. */
  toJSON(): { [feature: string]: Json };
}

const views = new WeakMap<object, FeatureValue>();

export function structureOf(node: ComplexNode): FeatureStructure {
  return viewOf(node) as FeatureStructure;
}

export function viewOf(node: FeatureNode): FeatureValue {
  if (typeof node === "bigint") return Number.isSafeInteger(Number(node)) ? Number(node) : node;
  if (!isNode(node)) return node;
  if (node.kind === "leaf") return null;
  if (node.kind === "default") return node.atom;
  if (node.kind !== "structure" && !isArray(node)) return textOf(node);
  if (!views.has(node)) {
    if (node.kind === "structure") views.set(node, new Structure(node));
    else viewLists(node);
  }
  return views.get(node) as FeatureValue;
}

/** Lists may hold lists, to any depth and even themselves, so all get their arrays before any is filled. */
function viewLists(first: ArrayNode): void {
  const lists = new Set([first]);
  for (const list of lists) {
    views.set(list, []);
    for (const item of list.items) if (isArray(item) && !views.has(item)) lists.add(item);
  }
  for (const list of lists) Object.freeze(Object.assign(views.get(list) as object, list.items.map(viewOf)));
}

class Structure implements FeatureStructure {
  readonly #node: ComplexNode;
  #canonical: string | undefined;
  #operand: Operand | undefined;

  constructor(node: ComplexNode) {
    this.#node = node;
  }

  static operandOf(value: unknown): Operand | undefined {
    if (!(value instanceof Structure)) return undefined;
    value.#operand ??= new Operand(value.#node);
    return value.#operand;
  }

  get(...path: (string | number)[]): FeatureValue | undefined {
    const node = follow(this.#node, path);
    return node === undefined ? undefined : viewOf(node);
  }

  *[Symbol.iterator](): Iterator<[string, FeatureValue]> {
    for (const [label, value] of this.#node.arcs) yield [label, viewOf(value)];
  }

  get shared(): string[][][] {
    return sharedPaths(matrixOf(this.#node, "asLists"));
  }

  unify(other: FeatureStructure): FeatureStructure | undefined {
    if (other === this) return this;
    const node = unifyOperands(argumentOf("unify", this), argumentOf("unify", other));
    return node && structureOf(node);
  }

  subsumes(other: FeatureStructure): boolean {
    return other === this || subsumesOperand(argumentOf("subsumes", this), argumentOf("subsumes", other));
  }

  equals(other: unknown): boolean {
    return other instanceof Structure && this.#key() === other.#key();
  }

  hashCode(): number {
    const key = this.#key();
    let hash = 0;
    for (let i = 0; i < key.length; i++) hash = (Math.imul(hash, 31) + key.charCodeAt(i)) | 0;
    return hash;
  }

  toString(): string {
    return drawMatrix(this.#node);
  }

  toJSON(): { [feature: string]: Json } {
    return JSON.parse(featuresJson(this.#node));
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  #key(): string {
    this.#canonical ??= canonicalForm(this.#node);
    return this.#canonical;
  }
}

/** What unification knows of a value, if that is a feature structure. */
export const operandOf = (value: unknown): Operand | undefined => Structure.operandOf(value);

function argumentOf(method: string, value: unknown): Operand {
  const operand = operandOf(value);
  if (operand) return operand;
  const advice =
    value === undefined ? "it was given undefined, as from a clash" : "readFeatures makes one from text or data";
  throw new PatrError(`${method} takes a feature structure: ${advice}`);
}

export function follow(root: FeatureNode, path: readonly (string | number)[]): FeatureNode | undefined {
  let node: FeatureNode | undefined = root;
  for (const step of path) {
    if (node === undefined || !isNode(node)) return undefined;
    if (node.kind === "structure") node = node.arcs.get(normalise(`${step}`));
    else node = isArray(node) ? node.items[Number(step)] : undefined;
  }
  return node;
}

/** The same text for two graphs exactly if they are equal: features sorted, and nodes numbered as they are met. */
function canonicalForm(root: FeatureNode): string {
  const numbers = new Map<FeatureNode, number>();
  const parts: (string | number)[] = [];
  walk(root, {
    enter(node) {
      const number = numbers.get(node);
      if (number !== undefined) parts.push(number);
      else if (!isNode(node)) parts.push(typeof node, `${node}`);
      if (number !== undefined || !isNode(node)) return [];
      numbers.set(node, numbers.size);
      const arcs = arcsOf(node)?.toSorted(([a], [b]) => (a < b ? -1 : 1));
      parts.push(node.kind, arcs ? JSON.stringify(arcs.map(([label]) => label)) : textOf(node));
      return arcs?.map(([, value]) => value) ?? [];
    },
  });
  return JSON.stringify(parts);
}
