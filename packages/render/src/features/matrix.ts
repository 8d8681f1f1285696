// An attribute-value matrix: a feature structure as a tree, in which a shared value is tagged and shown once.
import type { FeatureNode } from "@patr/grammar";
import { walk } from "../walk.ts";
import { arcsOf, isArray, isNode } from "./values.ts";

/** One place in a matrix: a feature with its value, an item of a list, or the whole. */
export interface MatrixNode {
  /** The feature whose value it is, or its position in a list. */
  readonly label: string;
  readonly value: FeatureNode;
  readonly parent: MatrixNode | undefined;
  /** A reference is a shared value that is shown elsewhere, and has only its tag here. */
  kind: "text" | "structure" | "list" | "reference";
  /** Numbered from 1 in reading order. */
  tag: number | undefined;
  readonly children: MatrixNode[];
}

/** Whether a tuple or a set is one node of text, or has a node for each item as a list does. */
type Collections = "asText" | "asLists";

/** The nodes in reading order, so the first is the root. */
export function matrixOf(root: FeatureNode, collections: Collections = "asText"): MatrixNode[] {
  const occurrences = new Map<FeatureNode, number>();
  const isFirst = ({ value }: MatrixNode): boolean => {
    const earlier = occurrences.get(value) ?? 0;
    occurrences.set(value, earlier + 1);
    return earlier === 0;
  };
  const all = unfold(root, isFirst, collections);
  const tags = new Map<FeatureNode, number>();
  for (const each of all) {
    if (each.kind !== "reference" && (occurrences.get(each.value) ?? 0) > 1) tags.set(each.value, tags.size + 1);
    each.tag = tags.get(each.value);
  }
  return all;
}

/**
 * The nodes in reading order, still without tags. `isShown` is asked about each that is not an atom, and those that it
 * refuses become references. It must refuse a value inside itself.
 */
export function unfold(
  root: FeatureNode,
  isShown: (node: MatrixNode) => boolean,
  collections: Collections = "asText",
): MatrixNode[] {
  const node = (label: string, value: FeatureNode, parent?: MatrixNode): MatrixNode => {
    return { label, value, parent, kind: "text", tag: undefined, children: [] };
  };
  const all: MatrixNode[] = [];
  walk(node("", root), {
    enter(parent) {
      const { value } = parent;
      all.push(parent);
      if (!isNode(value)) return [];
      if (!isShown(parent)) parent.kind = "reference";
      else if (value.kind === "structure" || value.kind === "list") {
        parent.kind = value.kind;
        for (const [label, child] of arcsOf(value) ?? []) parent.children.push(node(label, child, parent));
      } else if (collections === "asLists" && isArray(value)) {
        parent.kind = "list";
        for (const [index, item] of value.items.entries()) parent.children.push(node(`${index}`, item, parent));
      }
      return parent.children;
    },
  });
  return all;
}

export function pathOf(node: MatrixNode): string[] {
  const path: string[] = [];
  for (let step = node; step.parent; step = step.parent) path.push(step.label);
  return path.reverse();
}
