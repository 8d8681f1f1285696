// An attribute-value matrix: a feature structure as a tree, in which a shared value is tagged and shown once.
import type { FeatureNode } from "@patr/grammar";
import { displayWidth } from "@patr/text";
import { arcsOf, isArray, isNode, textOf } from "./values.ts";
import { walk } from "./walk.ts";

/** One place in a matrix: a feature with its value, an item of a list, or the whole. */
export interface MatrixNode {
  /** The feature whose value it is, or its position in a list. */
  readonly label: string;
  readonly value: FeatureNode;
  readonly parent: MatrixNode | undefined;
  /** A reference is a later occurrence of a shared value, and shows only its tag. */
  kind: "text" | "structure" | "list" | "reference";
  /** Numbered from 1 in reading order. */
  tag: number | undefined;
  readonly children: MatrixNode[];
}

/** The nodes in reading order, so the first is the root. A tuple or a set is one node of text, unless it is `asLists`. */
export function matrixOf(root: FeatureNode, collections: "asText" | "asLists" = "asText"): MatrixNode[] {
  const node = (label: string, value: FeatureNode, parent?: MatrixNode): MatrixNode => {
    return { label, value, parent, kind: "text", tag: undefined, children: [] };
  };
  const all: MatrixNode[] = [];
  const occurrences = new Map<FeatureNode, number>();
  walk(node("", root), {
    enter(parent) {
      const { value } = parent;
      all.push(parent);
      if (!isNode(value)) return [];
      const earlier = occurrences.get(value) ?? 0;
      occurrences.set(value, earlier + 1);
      if (earlier > 0) parent.kind = "reference";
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
  const tags = new Map<FeatureNode, number>();
  for (const each of all) {
    if (each.kind !== "reference" && (occurrences.get(each.value) ?? 0) > 1) tags.set(each.value, tags.size + 1);
    each.tag = tags.get(each.value);
  }
  return all;
}

export function pathOf(node: MatrixNode): string[] {
  const path: string[] = [];
  for (let step = node; step.parent; step = step.parent) path.push(step.label);
  return path.reverse();
}

/** Indentation stops growing here, so that the text stays in proportion to the structure. */
const MAX_INDENT = 240;
const BRACKETS = { structure: "[]", list: "<>" };

/** One feature a line, with values aligned and `#1` for a tag. */
export function drawMatrix(root: FeatureNode): string {
  let text = "";
  let column = 0;
  const write = (piece: string): void => {
    text += piece;
    column += displayWidth(piece);
  };
  const open: { indent: number; labelWidth: number }[] = [];
  walk(matrixOf(root)[0], {
    enter({ label, value, parent, kind, tag, children }, depth, isFirst) {
      if (parent) {
        const { indent, labelWidth } = open[depth - 1];
        if (!isFirst) {
          text += `\n${" ".repeat(indent)}`;
          column = indent;
        }
        if (parent.kind === "structure") write(`${label}: ${" ".repeat(labelWidth - displayWidth(label))}`);
      }
      if (tag) write(kind === "reference" ? `#${tag}` : `#${tag} `);
      if (kind === "text") write(textOf(value));
      else if (kind !== "reference") write(children.length > 0 ? `${BRACKETS[kind][0]} ` : BRACKETS[kind]);
      const labelWidth = children.reduce((widest, node) => Math.max(widest, displayWidth(node.label)), 0);
      open[depth] = { indent: Math.min(column, MAX_INDENT), labelWidth };
      return children;
    },
    leave({ kind, children }) {
      if (children.length > 0) write(kind === "list" ? " >" : " ]");
    },
  });
  return text;
}
