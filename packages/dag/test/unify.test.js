import { atom, indexOf } from "@patr/cells";
import fc from "fast-check";
import { expect, describe as group, test } from "vitest";
import * as dag from "../src/index.ts";
import { copyOf, describe, find, naiveUnify } from "./naive.js";

const { ATOM, COMPLEX, kindOf, LEAF, Store, subsumes, unify } = dag;

const UNIFIERS = {
  "sharing, by rule": (store) => new dag.SharingUnifier(store, "local"),
  "sharing, by chart": (store) => new dag.SharingUnifier(store, "global"),
  copying: (store) => new dag.CopyingUnifier(store),
  "quasi-destructive": (store) => new dag.QuasiDestructiveUnifier(store),
  "subgraph-sharing": (store) => new dag.SubgraphSharingUnifier(store),
};

/** Any graph of a few nodes, cycles included. */
const arcs = fc.array(fc.tuple(fc.constantFrom(..."fghk"), fc.nat()), { maxLength: 3 });
const structure = fc
  .tuple(arcs, fc.array(fc.oneof(arcs, fc.constantFrom("a", "b", "", "")), { maxLength: 5 }))
  .map(([first, rest]) => {
    const specs = [first, ...rest];
    const nodes = specs.map((spec) => (Array.isArray(spec) ? { arcs: new Map() } : spec ? { atom: spec } : {}));
    specs.forEach((spec, i) => {
      if (Array.isArray(spec))
        for (const [label, target] of spec) nodes[i].arcs.set(label, nodes[target % nodes.length]);
    });
    return nodes[0];
  });

function skeletonOf(store, root) {
  const builder = new dag.QuasiDestructiveUnifier(store);
  const refs = new Map();
  const build = (node) => {
    if (node.atom) return atom(store.symbols.intern(node.atom));
    if (!refs.has(node)) {
      refs.set(node, builder.workspace.fresh(node.arcs ? COMPLEX : LEAF));
      for (const [label, value] of node.arcs ?? [])
        builder.workspace.bind(refs.get(node), store.symbols.intern(label), build(find(value)));
    }
    return refs.get(node);
  };
  return builder.freeze(build(find(root)));
}

function read(unifier, kept) {
  const { workspace } = unifier;
  const { symbols } = workspace.store;
  const nodes = new Map();
  const walk = (ref) => {
    if (kindOf(ref) === ATOM) return { atom: symbols.nameOf(indexOf(ref)) };
    if (!nodes.has(ref)) {
      nodes.set(ref, kindOf(ref) === LEAF ? {} : { arcs: new Map() });
      for (const [label, value] of workspace.arcs(ref)) nodes.get(ref).arcs.set(symbols.nameOf(label), walk(value));
    }
    return nodes.get(ref);
  };
  unifier.begin();
  return describe(walk(unifier.peek(kept)));
}

function join(unifier, left, right) {
  if (left === undefined || right === undefined) return undefined;
  unifier.begin();
  const root = unifier.load(left);
  return unify(unifier.workspace, root, unifier.load(right)) ? unifier.keep(root) : undefined;
}

function frozen(unifier, kept) {
  unifier.begin();
  return kept === undefined ? undefined : unifier.freeze(unifier.peek(kept));
}

function naiveJoin(left, right) {
  const result = left && right && copyOf(left);
  return result && naiveUnify(result, copyOf(right)) ? result : undefined;
}

group.each(Object.entries(UNIFIERS))("%s", (_, make) => {
  test("agrees with the naive unifier, and leaves every earlier result as it was", () => {
    fc.assert(
      fc.property(structure, fc.array(fc.tuple(fc.nat(), structure), { size: "small" }), (first, steps) => {
        const store = new Store();
        const unifier = make(store);
        const results = [{ kept: skeletonOf(store, first), naive: first }];
        for (const [from, other] of steps) {
          const base = results[from % results.length];
          const result = {
            kept: join(unifier, base.kept, skeletonOf(store, other)),
            naive: naiveJoin(base.naive, other),
          };
          expect(result.kept !== undefined).toBe(result.naive !== undefined);
          if (result.naive) results.push(result);
        }
        for (const { kept, naive } of results) {
          expect(read(unifier, kept)).toBe(describe(naive));
          expect(frozen(unifier, kept)).toBe(skeletonOf(store, naive));
        }
      }),
      { numRuns: 300 },
    );
  });

  test("is idempotent, commutative and associative, and gives the least upper bound", () => {
    fc.assert(
      fc.property(structure, structure, structure, (...structures) => {
        const store = new Store();
        const unifier = make(store);
        const [a, b, c] = structures.map((each) => skeletonOf(store, each));
        const meet = (left, right) => frozen(unifier, join(unifier, left, right));
        const below = (general, specific) => {
          unifier.begin();
          return subsumes(unifier.workspace, unifier.peek(general), unifier.peek(specific));
        };
        expect(meet(a, a)).toBe(a);
        expect(meet(a, b)).toBe(meet(b, a));
        expect(meet(meet(a, b), c)).toBe(meet(a, meet(b, c)));
        expect(below(a, b)).toBe(meet(a, b) === b);
        if (meet(a, b) !== undefined) expect(below(a, meet(a, b))).toBe(true);
      }),
      { numRuns: 300 },
    );
  });

  test("takes structures nested 100,000 deep", () => {
    const store = new Store();
    const unifier = make(store);
    const nested = (end) => {
      unifier.begin();
      let node = end ?? unifier.workspace.fresh(LEAF);
      for (let depth = 0; depth < 100_000; depth++) {
        const above = unifier.workspace.fresh(COMPLEX);
        unifier.workspace.bind(above, store.symbols.intern("f"), node);
        node = above;
      }
      return unifier.freeze(node);
    };
    const [open, a, b] = [undefined, ..."ab"].map((name) => nested(name && atom(store.symbols.intern(name))));
    expect(frozen(unifier, join(unifier, open, a))).toBe(a);
    expect(join(unifier, a, b)).toBeUndefined();
  });
});

group("subgraph sharing", () => {
  const node = (arcs) => ({ arcs: new Map(Object.entries(arcs)) });
  const chain = (length, end) => Array.from({ length }).reduce((below) => node({ f: below }), end);
  const copiedBy = (unifier, work) => {
    const before = unifier.cellsCopied;
    return { result: work(), cells: unifier.cellsCopied - before };
  };

  test("copies the path to a change, and nothing beside it", () => {
    const costs = [1, 500].map((length) => {
      const store = new Store();
      const unifier = new dag.SubgraphSharingUnifier(store);
      const first = node({ g: chain(length, {}), h: chain(2, {}) });
      const more = node({ h: chain(2, { atom: "a" }) });
      const kept = join(unifier, skeletonOf(store, first), skeletonOf(store, {}));
      const { result, cells } = copiedBy(unifier, () => join(unifier, kept, skeletonOf(store, more)));
      expect(frozen(unifier, result)).toBe(skeletonOf(store, naiveJoin(first, more)));
      expect(frozen(unifier, kept)).toBe(skeletonOf(store, first));
      return cells;
    });
    expect(costs[1]).toBe(costs[0]);
  });

  test("keeps two uses of one skeleton apart", () => {
    const store = new Store();
    const unifier = new dag.SubgraphSharingUnifier(store);
    const word = skeletonOf(store, node({ f: {} }));
    let kept = skeletonOf(store, node({ g: {}, h: {} }));
    for (const label of "gh") {
      unifier.begin();
      const root = unifier.load(kept);
      unify(unifier.workspace, unifier.workspace.follow(root, store.symbols.intern(label)), unifier.load(word));
      kept = unifier.keep(root);
    }
    expect(frozen(unifier, kept)).toBe(skeletonOf(store, node({ g: node({ f: {} }), h: node({ f: {} }) })));
  });

  test("keeps a result that nothing has changed, cycles and all, and keeps it twice in one attempt", () => {
    fc.assert(
      fc.property(structure, (first) => {
        const store = new Store();
        const unifier = new dag.SubgraphSharingUnifier(store);
        const skeleton = skeletonOf(store, first);
        const kept = join(unifier, skeleton, skeleton);
        unifier.begin();
        const root = unifier.load(kept);
        for (const again of [unifier.keep(root), unifier.keep(root)]) expect(frozen(unifier, again)).toBe(skeleton);
      }),
      { numRuns: 300 },
    );
  });

  test("finds a change 100,000 arcs down in an earlier result", () => {
    const store = new Store();
    const unifier = new dag.SubgraphSharingUnifier(store);
    const { workspace } = unifier;
    const label = store.symbols.intern("f");
    const [a, b] = [..."ab"].map((name) => atom(store.symbols.intern(name)));
    const endOf = (root) => {
      let end = root;
      while (kindOf(end) === COMPLEX) end = workspace.follow(end, label);
      return end;
    };
    let top = workspace.fresh(LEAF);
    for (let depth = 0; depth < 100_000; depth++) {
      const above = workspace.fresh(COMPLEX);
      workspace.bind(above, label, top);
      top = above;
    }
    const open = unifier.keep(top);
    const closed = [a, b].map((value) => {
      unifier.begin();
      const root = unifier.load(open);
      unify(workspace, endOf(root), value);
      return unifier.keep(root);
    });
    unifier.begin();
    expect(closed.map((each) => endOf(unifier.load(each)))).toEqual([a, b]);
  });
});

test("copying counts every cell of a skeleton that it copies as a block", () => {
  fc.assert(
    fc.property(structure, (first) => {
      const store = new Store();
      const skeleton = skeletonOf(store, first);
      const [copying, quasi] = [new dag.CopyingUnifier(store), new dag.QuasiDestructiveUnifier(store)];
      quasi.keep(quasi.load(skeleton));
      copying.load(skeleton);
      expect(copying.cellsCopied).toBe(quasi.cellsCopied);
    }),
  );
});

test("a plain clash is a real one, and several arcs followed at once are those followed singly", () => {
  let clashes = 0;
  fc.assert(
    fc.property(structure, structure, structure, (...structures) => {
      const store = new Store();
      const unifier = new dag.QuasiDestructiveUnifier(store);
      const { workspace } = unifier;
      const labels = Int32Array.from([..."fghk"], (name) => store.symbols.intern(name));
      const [a, b, c] = structures.map((each) => skeletonOf(store, each));
      unifier.begin();
      const root = unifier.load(a);
      if (!unify(workspace, root, unifier.load(b))) return;
      const node = workspace.dereference(root);
      const found = new Int32Array(labels.length);
      workspace.followAll(node, labels, 0, labels.length, found);
      expect(found).toEqual(labels.map((label) => workspace.follow(node, label)));
      if (!dag.atomsClash(workspace, c, node)) return;
      clashes++;
      expect(unify(workspace, node, unifier.load(c))).toBe(false);
    }),
    { numRuns: 3000 },
  );
  expect(clashes).toBeGreaterThan(10);
});

test("sharing merges the environments of two molecules, and copies no cell", () => {
  fc.assert(
    fc.property(fc.array(structure, { minLength: 4, maxLength: 4 }), (structures) => {
      const store = new Store();
      const unifier = new dag.SharingUnifier(store, "global");
      const pairwise = (meet, [a, b, c, d]) => meet(meet(a, b), meet(c, d));
      const kept = pairwise(
        (left, right) => join(unifier, left, right),
        structures.map((each) => skeletonOf(store, each)),
      );
      const naive = pairwise(naiveJoin, structures);
      expect(kept && read(unifier, kept)).toBe(naive && describe(naive));
      expect(unifier.cellsCopied).toBe(0);
    }),
    { numRuns: 500 },
  );
});
