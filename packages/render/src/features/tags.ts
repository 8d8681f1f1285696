import type { FeatureNode } from "@patr/grammar";
import { arcsOf, isNode } from "./values.ts";

/** Numbers the values that several arcs lead to, in the order in which they are asked about. */
export class Tags {
  readonly #shared = new Set<FeatureNode>();
  readonly #numbers = new Map<FeatureNode, number>();

  constructor(roots: readonly (FeatureNode | undefined)[]) {
    const seen = new Set<FeatureNode>();
    const reach = (value: FeatureNode | undefined) => {
      if (value !== undefined && isNode(value) && value.kind !== "default")
        (seen.has(value) ? this.#shared : seen).add(value);
    };
    roots.forEach(reach);
    for (const node of seen) {
      if (isNode(node) && node.kind === "structure") node.arcs.forEach(reach);
      else for (const [, value] of arcsOf(node) ?? []) reach(value);
    }
  }

  /** How many have been numbered. */
  get count(): number {
    return this.#numbers.size;
  }

  isNumbered(value: FeatureNode): boolean {
    return this.#numbers.has(value);
  }

  numberOf(value: FeatureNode): number | undefined {
    if (this.#shared.has(value) && !this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size + 1);
    return this.#numbers.get(value);
  }
}
