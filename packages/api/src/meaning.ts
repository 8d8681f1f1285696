// Meanings as typed trees, for programs that evaluate or translate them.

import { follow } from "@patr/features";
import type { FeatureNode } from "@patr/grammar";
import { type Expression, readExpression as read, retrieve } from "@patr/lambda";
import { isNode } from "@patr/render";
import { PatrError, Source } from "@patr/text";
import { type Tree, TreeView } from "./tree.ts";

/** Reads NLTK's notation for logic and for DRT boxes. Throws a {@link SourceError} that points at any fault. */
export function readExpression(text: string): Expression {
  const source = new Source("expression", text);
  return read(source.span(0, source.text.length));
}

/** The logic expression at a path in a tree's features, if there is one. Without a path, it is in `SEM` or `sem`. */
export function expressionOf(tree: Tree, ...path: (string | number)[]): Expression | undefined {
  return expressionIn(valueAt(tree, path));
}

/**
 * Each distinct scope reading of a meaning in Cooper storage, lazily: a structure with an expression in `CORE`, and
 * `bo(quantifier, @x)` terms in `STORE` or `BO`. A plain expression is its own only reading. Without a path, the
 * meaning is in `SEM` or `sem`. Throws a {@link PatrError} if it is neither of these.
 */
export function scopeReadings(tree: Tree, ...path: (string | number)[]): IterableIterator<Expression> {
  const meaning = valueAt(tree, path);
  const plain = expressionIn(meaning);
  if (plain) return retrieve(plain, []);
  const core = expressionIn(firstOf(meaning, "CORE", "core"));
  const store = firstOf(meaning, "STORE", "store", "BO", "bo");
  const stored = store !== undefined && isNode(store) && "items" in store ? store.items.map(expressionIn) : [undefined];
  if (core && stored.every((each) => each !== undefined)) return retrieve(core, stored);
  throw new PatrError(
    `the ${path.join(" ") || "SEM"} of this ${tree.category} is neither an expression nor a CORE with a STORE of them`,
  );
}

function valueAt(tree: Tree, path: readonly (string | number)[]): FeatureNode | undefined {
  const features = TreeView.featureNodeOf(tree);
  return path.length > 0 ? follow(features, path) : firstOf(features, "SEM", "sem");
}

function firstOf(node: FeatureNode | undefined, ...labels: string[]): FeatureNode | undefined {
  if (node === undefined) return undefined;
  return labels.map((label) => follow(node, [label])).find((value) => value !== undefined);
}

function expressionIn(node: FeatureNode | undefined): Expression | undefined {
  return node !== undefined && isNode(node) && node.kind === "expression" ? node.expression : undefined;
}
