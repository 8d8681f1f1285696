import type { ComplexNode, FeatureNode } from "@patr/grammar";
import { freeVariables } from "@patr/lambda";
import { isNode } from "@patr/render";
import { partsOf } from "./arena.ts";
import { Family, ROOT } from "./family.ts";
import { LazyArcs, Member } from "./member.ts";

/** What unification needs to know about a structure. Each part of it is worked out when it is first asked for. */
export class Operand {
  readonly #node: ComplexNode;
  /** Its arcs, if it is part of a molecule. Otherwise it is a plain graph. */
  readonly #lazy: LazyArcs | undefined;
  #size: number;
  #isMeasured = false;
  #plain: ComplexNode | undefined;
  #isShareable: boolean | undefined;
  #ancestor: LazyArcs | undefined;

  constructor(node: ComplexNode) {
    this.#node = node;
    this.#lazy = node.arcs instanceof LazyArcs ? node.arcs : undefined;
    this.#size = this.#lazy?.path === ROOT ? this.#lazy.member.leastSize : 0;
  }

  /** The number of its nodes and arcs. Counting stops once it has reached `limit`. */
  sizeUpTo(limit: number): number {
    if (!this.#isMeasured && this.#size < limit) {
      this.#size = sizeOf(this.#node, limit);
      this.#isMeasured = this.#size < limit;
    }
    return this.#size;
  }

  /** The structure as a graph that refers to no family. */
  get plain(): ComplexNode {
    this.#plain ??= this.#lazy ? this.#lazy.member.thaw(this.#lazy.path) : this.#node;
    return this.#plain;
  }

  get isShareable(): boolean {
    this.#isShareable ??= this.#lazy !== undefined || hasOnlyFinishedValues(this.#node);
    return this.#isShareable;
  }

  /**
   * Its place in a family, to which smaller structures can be added. A plain graph becomes the ancestor of a new one. So
   * does a member whose history has outgrown its ancestor, since chains of bindings and reroutings grow with a history.
   */
  get shared(): LazyArcs {
    const lazy = this.#lazy;
    if (lazy && lazy.member.history.cost <= lazy.member.family.size) return lazy;
    this.#ancestor ??= new Member(new Family(this.plain, sizeOf(this.plain, Infinity))).root.arcs as LazyArcs;
    return this.#ancestor;
  }
}

function sizeOf(root: ComplexNode, limit: number): number {
  const nodes = new Set<FeatureNode & object>([root]);
  let size = 0;
  for (const node of nodes) {
    size += 1 + (node.kind === "structure" ? node.arcs.size : partsOf(node).length);
    if (size >= limit) break;
    for (const part of partsOf(node)) if (isNode(part)) nodes.add(part);
  }
  return size;
}

/**
 * Whether each expression, tuple and set stands alone: it has no variable, and holds no node that is also reached in
 * another way or that unification could change. Otherwise any binding may change it, and the names of its variables
 * depend on the whole structure, so that it cannot be read by itself.
 */
function hasOnlyFinishedValues(root: ComplexNode): boolean {
  const nodes = new Set<FeatureNode & object>([root]);
  const items = new Set<FeatureNode>();
  for (const node of nodes) {
    if (node.kind === "expression" && freeVariables(node.expression).length > 0) return false;
    const isCollection = "items" in node && node.kind !== "list";
    for (const part of partsOf(node)) {
      if (!isNode(part)) continue;
      if (items.has(part) || (isCollection && (nodes.has(part) || !isComputed(part)))) return false;
      if (isCollection) items.add(part);
      nodes.add(part);
    }
  }
  return true;
}

const isComputed = ({ kind }: FeatureNode & object): boolean =>
  kind === "expression" || kind === "tuple" || kind === "set";
