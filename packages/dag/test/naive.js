// Feature structures as plain objects, unified in the obvious way: the oracle for the real unifiers.
// A node is a leaf `{}`, an atom `{atom}` or complex `{arcs}`, and may be forwarded `{to}` another.
export const find = (node) => (node.to ? find(node.to) : node);

export function naiveUnify(left, right) {
  const [a, b] = [find(left), find(right)];
  if (a === b) return true;
  if (!b.atom && !b.arcs) return Boolean(Object.assign(b, { to: a }));
  a.to = b;
  if (a.atom || !a.arcs) return !a.atom || a.atom === b.atom;
  if (!b.arcs) return false;
  const pairs = [...a.arcs].map(([label, value]) => [value, b.arcs.get(label) ?? b.arcs.set(label, value).get(label)]);
  return pairs.every(([mine, theirs]) => naiveUnify(mine, theirs));
}

export function copyOf(root, copies = new Map()) {
  const node = find(root);
  if (!copies.has(node)) {
    copies.set(node, node.arcs ? { arcs: new Map() } : { ...node });
    for (const [label, value] of node.arcs ?? []) copies.get(node).arcs.set(label, copyOf(value, copies));
  }
  return copies.get(node);
}

/** Equal for two structures exactly if they are the same, re-entrancies included. */
export function describe(root, seen = new Map()) {
  const node = find(root);
  if (node.atom) return node.atom;
  if (seen.has(node)) return `#${seen.get(node)}`;
  seen.set(node, seen.size);
  if (!node.arcs) return "_";
  return `[${[...node.arcs.keys()]
    .sort()
    .map((label) => `${label}:${describe(node.arcs.get(label), seen)}`)
    .join(" ")}]`;
}
