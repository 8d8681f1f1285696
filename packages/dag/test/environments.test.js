import { expect, test } from "vitest";
import { ATOM, atomOf, COMPLEX, kindOf, LEAF, SharingUnifier, Store, unify } from "../src/index.ts";

/** A molecule that is an empty structure with one arc binding. */
function molecule(unifier, label) {
  const { workspace } = unifier;
  const { symbols } = workspace.store;
  unifier.begin();
  const root = workspace.fresh(COMPLEX);
  workspace.bind(root, symbols.intern(label), atomOf(symbols.intern("x")));
  return unifier.keep(root);
}

const countersOf = ({ records, merges, lookups, restored }) => ({ records, merges, lookups, restored });

test("with global numbering, updates are looked up one at a time, and two environments are merged", () => {
  const unifier = new SharingUnifier(new Store(), "global");
  const [left, right] = [molecule(unifier, "f"), molecule(unifier, "g")];
  expect(countersOf(unifier)).toEqual({ records: 2, merges: 0, lookups: 0, restored: 0 });
  unifier.begin();
  const root = unifier.load(left);
  expect(unify(unifier.workspace, root, unifier.load(right))).toBe(true);
  unifier.keep(root);
  expect(countersOf(unifier)).toEqual({ records: 4, merges: 1, lookups: 2, restored: 0 });
});

test("with local numbering, updates are restored on loading, and nothing is merged", () => {
  const unifier = new SharingUnifier(new Store(), "local");
  const kept = molecule(unifier, "f");
  unifier.begin();
  unifier.keep(unifier.load(kept));
  expect(countersOf(unifier)).toEqual({ records: 1, merges: 0, lookups: 0, restored: 1 });
});

test("with local numbering, a version shares the updates of the pages that it leaves alone", () => {
  const unifier = new SharingUnifier(new Store(), "local");
  const { workspace } = unifier;
  const { store } = workspace;
  const NODES = 1600;
  const [one, two] = ["one", "two"].map((name) => atomOf(store.symbols.intern(name)));
  const root = workspace.fresh(COMPLEX);
  for (let i = 0; i < NODES; i++) {
    const node = workspace.fresh(LEAF);
    workspace.bind(root, store.position(i), node);
    if (i > 0) workspace.reroute(node, one);
  }
  const first = unifier.keep(root);
  const before = unifier.size;
  unifier.begin();
  const loaded = unifier.load(first);
  workspace.reroute(workspace.follow(loaded, store.position(0)), two);
  const second = unifier.keep(loaded);
  expect(unifier.size - before).toBeLessThan(NODES / 4);
  const ends = (molecule) => {
    unifier.begin();
    const top = unifier.load(molecule);
    return [0, NODES - 1].map((i) => workspace.follow(top, store.position(i)));
  };
  expect(ends(second)).toEqual([two, one]);
  expect(ends(first).map(kindOf)).toEqual([LEAF, ATOM]);
});
