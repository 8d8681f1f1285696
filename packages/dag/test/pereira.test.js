// The worked examples of Pereira (1985), and the rule that a ref lasts for one attempt.
import { expect, test } from "vitest";
import * as dag from "../src/index.ts";

const { atomOf, COMPLEX, kindOf, LEAF, SharingUnifier, Store, unify } = dag;

/** A skeleton from nested objects. A string is an atom, and an object without keys is a leaf. */
function skeletonOf(store, data) {
  const builder = new dag.QuasiDestructiveUnifier(store);
  const { workspace } = builder;
  const made = new Map();
  const build = (value) => {
    if (typeof value === "string") return atomOf(store.symbols.intern(value));
    if (!made.has(value)) {
      made.set(value, workspace.fresh(Object.keys(value).length > 0 ? COMPLEX : LEAF));
      for (const [label, below] of Object.entries(value))
        workspace.bind(made.get(value), store.symbols.intern(label), build(below));
    }
    return made.get(value);
  };
  return builder.freeze(build(data));
}

function setUp() {
  const store = new Store();
  const unifier = new SharingUnifier(store, "global");
  const at = (node, ...labels) =>
    labels.reduce(
      (from, label) => unifier.workspace.follow(from, store.symbols.intern(label)),
      unifier.workspace.dereference(node),
    );
  /** Unifies `right` with the part of `left` at a path, and keeps all of `left`. */
  const combine = (left, labels, right) => {
    unifier.begin();
    const root = unifier.load(left);
    return unify(unifier.workspace, at(root, ...labels), unifier.load(right)) ? unifier.keep(root) : undefined;
  };
  const flat = (molecule, ...labels) => {
    unifier.begin();
    return dag.dumpSkeleton(store, unifier.freeze(at(unifier.load(molecule), ...labels)));
  };
  return { unifier, at, combine, flat, skeleton: (data) => skeletonOf(store, data) };
}

test("figure 3: one top node is rerouted, the other gains an arc binding, and nothing is copied", () => {
  const { unifier, combine, flat, skeleton } = setUp();
  const first = skeleton({ a: "x", b: "y" });
  const second = skeleton({ c: { d: "e" } });
  const both = combine(first, [], second);
  expect(unifier.cellsCopied).toBe(0);
  expect(dag.dumpDag(unifier, both).split("\n")).toEqual([
    "root 0#0",
    "frame 0: #0 [a: x, b: y]",
    "  0#0 gains [c: 1#1]",
    "frame 1: #0 [c: #1] #1 [d: e]",
    "  1#0 rerouted to 0#0",
  ]);
  expect(flat(both)).toBe("#0 [a: x, b: y, c: #1] #1 [d: e]");
  expect([flat(first), flat(second)]).toEqual(["#0 [a: x, b: y]", "#0 [c: #1] #1 [d: e]"]);
});

test("figure 6: the edge for S shares the skeletons of A and B, whose own edges stay as they were", () => {
  const { unifier, combine, flat, skeleton } = setUp();
  // S -> A B, with <S a> = <A>, <S b> = <B> and <S a x> = <S b y>.
  const shared = {};
  const rule = skeleton({ a: { x: shared }, b: { y: shared } });
  const [a, b] = ["a", "b"].map((value) => combine(skeleton({}), [], skeleton({ u: { v: value } })));
  const s = combine(combine(rule, ["a"], a), ["b"], b);
  expect(unifier.cellsCopied).toBe(0);
  expect(dag.dumpDag(unifier, s).split("\n")).toMatchInlineSnapshot(`
    [
      "root 4#0",
      "frame 0: #0 leaf",
      "  0#0 rerouted to 1#0",
      "frame 1: #0 [u: #1] #1 [v: a]",
      "  1#0 gains [x: 4#3]",
      "frame 2: #0 leaf",
      "  2#0 rerouted to 3#0",
      "frame 3: #0 [u: #1] #1 [v: b]",
      "  3#0 gains [y: 4#3]",
      "frame 4: #0 [a: #1, b: #2] #1 [x: #3] #2 [y: #3] #3 leaf",
      "  4#1 rerouted to 1#0",
      "  4#2 rerouted to 3#0",
    ]
  `);
  expect(flat(s)).toBe("#0 [a: #1, b: #2] #1 [x: #3, u: #4] #2 [y: #3, u: #5] #3 leaf #4 [v: a] #5 [v: b]");
  expect([flat(a), flat(b)]).toEqual(["#0 [u: #1] #1 [v: a]", "#0 [u: #1] #1 [v: b]"]);
});

test("the renaming problem: an empty edge that is used twice must be frozen, so that each use has its own frame", () => {
  const { unifier, combine, flat, skeleton } = setUp();
  const rule = skeleton({ left: { f: "one" }, right: { f: "two" } });
  const empty = combine(skeleton({ f: {} }), [], skeleton({ g: "h" }));
  expect(combine(combine(rule, ["left"], empty), ["right"], empty)).toBeUndefined();
  unifier.begin();
  const frozen = unifier.freeze(unifier.load(empty));
  const parse = combine(combine(rule, ["left"], frozen), ["right"], frozen);
  expect([flat(parse, "left"), flat(parse, "right")]).toEqual(["#0 [f: one, g: h]", "#0 [f: two, g: h]"]);
});

test.each([
  ["sharing", (store) => new SharingUnifier(store, "local")],
  ["copying", (store) => new dag.CopyingUnifier(store)],
  ["quasi-destructive", (store) => new dag.QuasiDestructiveUnifier(store)],
])("with the %s unifier, a ref that is used after the next begin() throws", (_, make) => {
  const store = new Store();
  const unifier = make(store);
  const skeleton = skeletonOf(store, { a: { b: "c" } });
  unifier.begin();
  const stale = unifier.load(skeleton);
  expect(kindOf(unifier.workspace.follow(stale, store.symbols.intern("a")))).toBe(COMPLEX);
  unifier.begin();
  const fresh = unifier.load(skeleton);
  expect(() => unifier.workspace.follow(stale, store.symbols.intern("a"))).toThrow("outside the attempt");
  expect(() => unify(unifier.workspace, fresh, stale)).toThrow("outside the attempt");
  expect(() => unifier.freeze(stale)).toThrow("outside the attempt");
});
