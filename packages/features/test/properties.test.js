// Random programs over a pool of structures, run beside the naive unifier.
import fc from "fast-check";
import { expect, test } from "vitest";
import { copyOf, describe, find, naiveUnify } from "../../dag/test/naive.js";
import { readFeatures } from "../src/index.ts";
import { operandOf } from "../src/structure.ts";

const LABELS = ["a", "b", "c"];
const BALLAST = 140;

/** Node 0 is the root. An arc leads to an atom, to one of two leaves or to any node, so there are cycles. */
const target = fc.oneof({ weight: 6, arbitrary: fc.nat(5) }, fc.constantFrom("x", "x", "x", "y", "?p", "?q"));
const graph = fc.record({
  nodes: fc.array(fc.dictionary(fc.constantFrom(...LABELS), target), { minLength: 1, maxLength: 6 }),
  isLarge: fc.boolean(),
});

function naiveOf({ nodes, isLarge }) {
  const complex = nodes.map(() => ({ arcs: new Map() }));
  const leaves = { "?p": {}, "?q": {} };
  const nodeFor = (to) => (typeof to === "number" ? (complex[to] ?? {}) : (leaves[to] ?? { atom: to }));
  for (const [i, arcs] of nodes.entries())
    for (const [label, to] of Object.entries(arcs)) complex[i].arcs.set(label, nodeFor(to));
  if (isLarge) for (let i = 0; i < BALLAST; i++) complex.at(-1).arcs.set(`f${i}`, { atom: "x" });
  if (isLarge && complex.length > 1) complex[0].arcs.set("ballast", complex.at(-1));
  return complex[0];
}

function nltkText(root, tags = new Map()) {
  const feature = ([label, value]) => {
    const node = find(value);
    if (node.atom) return `${label}=${node.atom}`;
    if (node.arcs) return tags.has(node) ? `${label}->(${tags.get(node)})` : `${label}=${nltkText(node, tags)}`;
    if (!tags.has(node)) tags.set(node, tags.size);
    return `${label}=?v${tags.get(node)}`;
  };
  tags.set(find(root), tags.size);
  return `(${tags.size - 1})[${[...find(root).arcs].map(feature)}]`;
}

const read = (naive) => readFeatures(nltkText(naive), { format: "fcfg" });

function unified(a, b) {
  const root = copyOf(a);
  return naiveUnify(root, copyOf(b)) ? find(root) : undefined;
}

/** Reads the real structure with `get` alone, and checks that it gives one object for each complex node. */
function expectSameByGet(real, naive) {
  const images = new Map([[find(naive), real]]);
  for (const [node, image] of images) {
    for (const label of [...LABELS, "ballast", "f0"]) {
      const [wanted, value] = [node.arcs.has(label) ? find(node.arcs.get(label)) : undefined, image.get(label)];
      if (wanted?.arcs && !images.has(wanted)) images.set(wanted, value);
      expect(value === (wanted && (images.get(wanted) ?? wanted.atom ?? null))).toBe(true);
    }
  }
  expect(new Set(images.values()).size).toBe(images.size);
}

/** Leaves so much garbage in a structure's family that its arena is replaced. */
function wearOut(real) {
  const { family } = operandOf(real).shared.member;
  family.arena.builder.store.symbols.intern("x".repeat(20 * family.arena.size + 100_000));
  const { generation } = family;
  family.collect();
  expect(family.generation).toBe(generation + 1);
}

const step = fc.record({
  left: fc.nat(),
  right: fc.oneof(fc.nat(), graph),
  paths: fc.array(fc.array(fc.constantFrom(...LABELS), { maxLength: 2 }), { minLength: 2, maxLength: 2 }),
  isReversed: fc.boolean(),
  wearsOut: fc.boolean(),
});

function partOf(whole, path) {
  let { real, naive } = whole;
  for (const label of path) {
    const below = naive.arcs.has(label) && find(naive.arcs.get(label));
    if (below.arcs) [real, naive] = [real.get(label), below];
  }
  return { real, naive };
}

const pairOf = (graph) => ({ naive: naiveOf(graph), real: read(naiveOf(graph)) });

test("unification and subsumption agree with the naive unifier, and no structure ever changes", () => {
  const counts = { clashes: 0, shared: 0, copied: 0 };
  const program = fc.property(graph, fc.array(step, { maxLength: 14, size: "max" }), (first, steps) => {
    const pool = [pairOf(first)];
    for (const { left, right, paths, isReversed, wearsOut } of steps) {
      const other = typeof right === "number" ? pool[right % pool.length] : pairOf({ ...right, isLarge: false });
      const operands = [partOf(pool.at(-1 - (left % Math.min(3, pool.length))), paths[0]), partOf(other, paths[1])];
      if (wearsOut) wearOut(operands[0].real);
      const [a, b] = isReversed ? operands.reverse() : operands;
      const [real, naive] = [a.real.unify(b.real), unified(a.naive, b.naive)];
      expect(real === undefined).toBe(naive === undefined);
      expect(a.real.subsumes(b.real)).toBe(naive !== undefined && describe(naive) === describe(b.naive));
      if (!real) counts.clashes++;
      else {
        counts[operandOf(real).shared.member.history.parent ? "shared" : "copied"]++;
        expect([a.real.subsumes(real), b.real.subsumes(real)]).toEqual([true, true]);
        pool.push({ real, naive });
      }
    }
    for (const { real, naive } of pool) {
      expectSameByGet(real, naive);
      const expected = read(naive);
      expect(`${real}`).toBe(`${expected}`);
      expect([real.equals(expected), real.hashCode()]).toEqual([true, expected.hashCode()]);
    }
  });
  fc.assert(program, { numRuns: 200 });
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(100);
});

test("a printed matrix reads back as the same structure", () => {
  // PATR-II writes a structure without features as it writes a value that nothing constrains.
  const withoutEmpty = graph.map(({ nodes }) => ({ nodes: nodes.map((arcs) => ({ a: "x", ...arcs })) }));
  fc.assert(
    fc.property(withoutEmpty, (graph) => {
      const structure = read(naiveOf(graph));
      expect(readFeatures(`${structure}`).equals(structure)).toBe(true);
    }),
  );
});
