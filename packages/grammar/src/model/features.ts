// Feature structures as results: plain graphs that need no symbol table to be read.
import type { Expression } from "@patr/lambda";
import type { Atom } from "./model.ts";

/**
 * Two paths share a value exactly if they lead to the same object. A graph may have cycles, and may be
 * as deep as a sentence is long, so no walk over one may recurse.
 */
export type FeatureNode =
  | Atom
  /** It has a `name` if an expression, a tuple or a set mentions it. */
  | { readonly kind: "leaf"; readonly name?: string }
  | { readonly kind: "default"; readonly atom: string }
  | ComplexNode
  | { readonly kind: "list"; readonly items: readonly FeatureNode[] }
  | CollectionNode
  | { readonly kind: "expression"; readonly expression: Expression };

/** Its arcs are in the order in which they print. A feature that is only false by default is left out. */
export interface ComplexNode {
  readonly kind: "structure";
  readonly arcs: ReadonlyMap<string, FeatureNode>;
}

/** An item that still waits for a binding is an expression that is just a variable. A set's items are sorted. */
export interface CollectionNode {
  readonly kind: "tuple" | "set" | "concatenation" | "union";
  readonly items: readonly FeatureNode[];
}
