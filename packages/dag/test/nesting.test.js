import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as dag from "../src/index.ts";

const { ATOM, atomOf, COMPLEX, DEFAULT, kindOf, LEAF, OPAQUE, RESTRICTED, SEQUENCE, Store, symbolOf, unify } = dag;
const LABELS = [..."fgh"];

/** With an infinite threshold, a store stays flat. */
const storeWith = (nestingThreshold) => Object.assign(new Store(LABELS), { nestingThreshold });

/** A tree, in which `{ same: n }` is a second arc to some earlier node. That makes re-entrancies and cycles. */
const { structure } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    { weight: 3, arbitrary: fc.constantFrom({ atom: "a" }, {}, {}, { fallback: "a" }, { fallback: "b" }) },
    { weight: 1, arbitrary: fc.constantFrom({ atom: "b" }, { parts: [] }, { parts: [{}] }, { restricted: true }, {}) },
    { weight: 1, arbitrary: fc.record({ same: fc.nat(30) }) },
    { weight: 1, arbitrary: fc.record({ items: fc.array(tie("value"), { maxLength: 2 }) }) },
    { weight: 6, arbitrary: tie("structure") },
  ),
  structure: fc.record({ arcs: fc.dictionary(fc.constantFrom(...LABELS), tie("value"), { minKeys: 1, maxKeys: 3 }) }),
}));

function write(workspace, spec, made = []) {
  const { store } = workspace;
  const atom = (name) => atomOf(store.symbols.intern(name));
  if (spec.atom) return atom(spec.atom);
  if (spec.same !== undefined) return made[spec.same % made.length];
  if (spec.restricted) return dag.restrictedValue(workspace, 0);
  const kinds = { arcs: COMPLEX, items: SEQUENCE, parts: OPAQUE, fallback: DEFAULT };
  const node = workspace.fresh(kinds[Object.keys(spec)[0]] ?? LEAF);
  made.push(node);
  const bind = (label, value) => workspace.bind(node, label, write(workspace, value, made));
  for (const [label, value] of Object.entries(spec.arcs ?? {})) bind(store.symbols.intern(label), value);
  for (const [i, item] of (spec.items ?? spec.parts ?? []).entries()) bind(store.position(i), item);
  if (spec.items) workspace.bind(node, store.lengthLabel, dag.indexAtom(spec.items.length));
  if (spec.parts) for (const label of [store.identityLabel, store.spellingLabel]) bind(label, { atom: "a" });
  if (spec.fallback) bind(store.defaultLabel, { atom: spec.fallback });
  return node;
}

/** Equal for two structures exactly if they are the same, in any store. */
function textOf(workspace, node, seen = new Map()) {
  const { store } = workspace;
  if (kindOf(node) === ATOM) return dag.isIndexAtom(node) ? `^${dag.indexIn(node)}` : store.nameOf(symbolOf(node));
  if (seen.has(node)) return `#${seen.get(node)}`;
  seen.set(node, seen.size);
  const arcs = [...workspace.arcs(node)].map(([label, value]) => [store.nameOf(label), value]);
  arcs.sort(([a], [b]) => (a < b ? -1 : 1));
  return `${kindOf(node)}[${arcs.map(([label, value]) => `${label}:${textOf(workspace, value, seen)}`)}]`;
}

/** The same structure in new nodes, which have no history. */
function rewritten(workspace, node, copies = new Map()) {
  if (kindOf(node) === ATOM) return node;
  if (!copies.has(node)) {
    copies.set(node, workspace.fresh(kindOf(node)));
    for (const [label, value] of workspace.arcs(node))
      workspace.bind(copies.get(node), label, rewritten(workspace, value, copies));
  }
  return copies.get(node);
}

function skeletonOf(unifier, spec) {
  unifier.begin();
  return unifier.freeze(write(unifier.workspace, spec));
}

const path = fc.array(fc.nat(LABELS.length - 1), { maxLength: 3 });
const step = fc.record({
  operation: fc.constantFrom("parsing", "parsing", "defining", "top-down", "union", "wrap", "twice", "descend"),
  left: fc.nat(),
  right: fc.nat(),
  path,
  ending: fc.constantFrom("keep", "freeze", "freeze", "drop", "promote"),
});

/** The root of what an operation makes of a dag and a skeleton, or undefined if they clash. */
function perform(unifier, { operation, path }, left, right) {
  const { workspace } = unifier;
  unifier.begin();
  const root = unifier.load(left);
  const labels = path.map((index) => workspace.store.symbols.intern(LABELS[index]));
  const inner = labels.reduce((node, label) => workspace.follow(node, label) || node, root);
  const [f, g] = LABELS.map((name) => workspace.store.symbols.intern(name));
  if (operation === "descend") return kindOf(inner) === COMPLEX ? inner : undefined;
  if (operation === "wrap" || operation === "twice") {
    const outer = workspace.fresh(COMPLEX);
    workspace.bind(outer, f, operation === "wrap" ? root : unifier.load(right));
    workspace.bind(outer, g, operation === "wrap" ? inner : unifier.load(right));
    return outer;
  }
  if (operation === "union") dag.priorityUnion(unifier, root, [...labels, f], unifier.load(right));
  else if (!unify(workspace, inner, unifier.load(right), operation)) return undefined;
  return root;
}

/** Runs the steps, each on earlier results. Returns what each came to, and the skeletons made. */
function run(unifier, specs, steps) {
  const { workspace } = unifier;
  const skeletons = specs.map((spec) => skeletonOf(unifier, spec));
  const dags = [...skeletons];
  const outcomes = steps.map((each) => {
    try {
      const root = perform(unifier, each, dags[each.left % dags.length], skeletons[each.right % skeletons.length]);
      if (root === undefined) return "clash";
      const dropped = each.ending === "drop" ? [workspace.store.symbols.intern("g")] : undefined;
      if (each.ending === "keep") dags.push(unifier.keep(root));
      else dags.push(each.ending === "promote" ? unifier.freezePromoted(root) : unifier.freeze(root, dropped));
      if (each.ending !== "keep") skeletons.push(dags.at(-1));
      return "success";
    } catch (error) {
      if (error instanceof dag.RestrictedValueNeeded) return "restricted";
      throw error;
    }
  });
  const texts = dags.map((kept) => {
    unifier.begin();
    return textOf(workspace, unifier.peek(kept));
  });
  const shallow = skeletons.map((skeleton) => [1, 2, 3].map((arcs) => dag.isShallow(workspace.store, skeleton, arcs)));
  return { results: { outcomes, texts, shallow }, skeletons };
}

describe.each(["local", "global"])("with %s numbering", (numbering) => {
  test("nesting changes no result, and equal structures are identical whatever their history", () => {
    let nested = 0;
    const specs = fc.array(structure, { minLength: 1, maxLength: 3 });
    const steps = fc.array(step, { minLength: 4, maxLength: 12 });
    fc.assert(
      fc.property(specs, steps, fc.constantFrom(2, 3, 5, 9), (first, then, threshold) => {
        const store = storeWith(threshold);
        const { results, skeletons } = run(new dag.SharingUnifier(store, numbering), first, then);
        expect(results).toEqual(run(new dag.SharingUnifier(storeWith(Infinity), numbering), first, then).results);
        const other = new dag.QuasiDestructiveUnifier(store);
        for (const skeleton of skeletons) {
          other.begin();
          const root = other.load(skeleton);
          expect(other.freeze(root)).toBe(skeleton);
          expect(other.freeze(rewritten(other.workspace, root))).toBe(skeleton);
          expect(store.fullSizeOf(skeleton)).toBe(dag.nodesUnder(other.workspace, [root]).length);
          if (store.nestedCountOf(skeleton) > 0) nested++;
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 400) },
    );
    expect(nested).toBeGreaterThan(400);
  });
});

test("with the least threshold, just the closed subgraphs are nested", () => {
  fc.assert(
    fc.property(structure, (spec) => {
      const store = storeWith(2);
      const unifier = new dag.QuasiDestructiveUnifier(store);
      const { workspace } = unifier;
      const root = write(workspace, spec);
      const all = dag.nodesUnder(workspace, [root]);
      const closed = all.filter((node) => {
        const inside = new Set(dag.nodesUnder(workspace, [node]));
        const enters = (outer) => [...workspace.arcs(outer).values()].some((to) => to !== node && inside.has(to));
        const isBarred = (inner) =>
          kindOf(inner) === RESTRICTED || (kindOf(inner) === OPAQUE && workspace.arityOf(inner) > 2);
        if (inside.size < 2 || inside.has(root) || [...inside].some(isBarred)) return false;
        return !all.some((outer) => !inside.has(outer) && enters(outer));
      });
      const uses = [unifier.freeze(root)];
      for (const skeleton of uses)
        for (let i = 0; i < store.nestedCountOf(skeleton); i++) uses.push(store.nestedSkeletonOf(skeleton, i));
      expect(uses.length - 1).toBe(closed.length);
    }),
    { numRuns: 500 },
  );
});

/** Puts one more node above a skeleton, with a use of that skeleton under each label. */
function wrapped(unifier, skeleton, labels = ["f"]) {
  const { workspace } = unifier;
  unifier.begin();
  const root = workspace.fresh(COMPLEX);
  for (const label of labels) workspace.bind(root, workspace.store.symbols.intern(label), unifier.load(skeleton));
  return unifier.freeze(root);
}

function chain(unifier, length) {
  let skeleton = skeletonOf(unifier, {});
  for (let i = 0; i < length; i++) skeleton = wrapped(unifier, skeleton);
  return skeleton;
}

test("freezing copies only what has changed, and two uses of a long structure unify without being entered", () => {
  const unifier = new dag.SharingUnifier(new Store(), "local");
  const long = chain(unifier, 10_000);
  expect(unifier.cellsCopied).toBeLessThan(50 * 10_000);
  unifier.begin();
  const root = unifier.load(long);
  expect(unify(unifier.workspace, root, unifier.load(long))).toBe(true);
  expect(unifier.workspace.frameCount).toBe(2);
  expect(unifier.workspace.nodeCount).toBeGreaterThan(20_000);
  expect(unifier.freeze(root)).toBe(long);
});

test("a structure that is 100,000 deep is split at once, as it would have been step by step", () => {
  const unifier = new dag.SharingUnifier(new Store(), "local");
  const { workspace } = unifier;
  let node = workspace.fresh(LEAF);
  for (let i = 0; i < 100_000; i++) {
    const outer = workspace.fresh(COMPLEX);
    workspace.bind(outer, workspace.store.symbols.intern("f"), node);
    node = outer;
  }
  expect(unifier.freeze(node)).toBe(chain(unifier, 100_000));
});

test("two uses of one nested skeleton are not coreferent", () => {
  const store = storeWith(2);
  const unifier = new dag.SharingUnifier(store, "local");
  const twice = wrapped(unifier, chain(unifier, 1), ["f", "g"]);
  const inner = store.nestedSkeletonOf(twice, 0);
  expect(dag.dumpSkeleton(store, twice)).toBe(`#0 [f: #1, g: #2] #1 @${inner} #2 @${inner}`);
  expect(dag.dumpDag(unifier, twice)).toContain(`0#2 stands for @${inner}`);
  const specific = skeletonOf(unifier, { arcs: { f: { arcs: { f: { atom: "a" } } } } });
  unifier.begin();
  const root = unifier.load(twice);
  expect(unify(unifier.workspace, root, unifier.load(specific))).toBe(true);
  const result = unifier.freeze(root);
  expect(dag.dumpSkeleton(store, result)).toBe(`#0 [f: #1, g: #2] #1 [f: a] #2 @${inner}`);
});

test("a structure that doubles at each step reaches a limit, though it takes little room", () => {
  const unifier = new dag.SharingUnifier(new Store(), "local");
  let skeleton = skeletonOf(unifier, {});
  expect(() => {
    for (let i = 0; i < 40; i++) skeleton = wrapped(unifier, skeleton, ["f", "g"]);
  }).toThrow("a feature structure grew past 4194304 nodes");
});
