// From the nodes of a workspace to plain graphs.
import { ATOM, COMPLEX, kindOf, LEAF, nodesUnder, OPAQUE, type Ref, SEQUENCE, type Unifier } from "@patr/dag";
import type { Builder } from "./builder.ts";
import type { FeatureNode } from "./features.ts";

/** The graphs under `roots`, which share what the nodes do. */
export function thaw(builder: Builder, unifier: Unifier, roots: readonly Ref[]): FeatureNode[] {
  const { workspace } = unifier;
  const { store, atoms, computed, conventions } = builder;
  const thawed = new Map<Ref, FeatureNode>();
  const valueFor = (node: Ref) => (kindOf(node) === ATOM ? atoms.valueOf(node) : (thawed.get(node) as FeatureNode));
  const byOrder = orderOfLabels(conventions.attributeOrder);
  /** A node is filled in only when all have been made, since it may lie on a cycle. */
  const fillings: (() => void)[] = [];

  const complex = (node: Ref): FeatureNode => {
    const arcs = new Map<string, FeatureNode>();
    fillings.push(() => {
      const named = [...workspace.arcs(node)].map(([label, value]) => ({ name: store.symbols.nameOf(label), value }));
      for (const { name, value } of named.sort((a, b) => byOrder(a.name, b.name)))
        if (name !== conventions.falseByDefault || valueFor(value) !== false) arcs.set(name, valueFor(value));
    });
    return { kind: "structure", arcs };
  };

  const list = (node: Ref): FeatureNode => {
    const items: FeatureNode[] = [];
    fillings.push(() => {
      const arcs = workspace.arcs(node);
      for (let i = 0; i < arcs.size - 1; i++) items.push(valueFor(arcs.get(store.position(i)) as Ref));
    });
    return { kind: "list", items };
  };

  const opaque = (node: Ref): FeatureNode => {
    const { form, slots } = computed.read(unifier, node);
    const items: FeatureNode[] = [];
    fillings.push(() => {
      for (const { name, value } of slots)
        items.push(
          kindOf(value) === LEAF ? { kind: "expression", expression: { kind: "variable", name } } : valueFor(value),
        );
    });
    return { kind: form.kind, items };
  };

  const make = (node: Ref): FeatureNode => {
    switch (kindOf(node)) {
      case LEAF:
        return { kind: "leaf" };
      case COMPLEX:
        return complex(node);
      case SEQUENCE:
        return list(node);
      case OPAQUE:
        return opaque(node);
      default:
        return { kind: "default", atom: `${valueFor(workspace.follow(node, store.defaultLabel))}` };
    }
  };

  for (const node of nodesUnder(workspace, roots)) thawed.set(node, make(node));
  for (const fill of fillings) fill();
  return roots.map((root) => valueFor(workspace.resolve(root)));
}

function orderOfLabels(first: readonly string[]): (a: string, b: string) => number {
  const rankOf = (label: string) => (first.includes(label) ? first.indexOf(label) : first.length);
  return (a, b) => rankOf(a) - rankOf(b) || (a < b ? -1 : 1);
}
