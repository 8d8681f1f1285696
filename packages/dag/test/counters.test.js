import { expect, test } from "vitest";
import { atomOf, COMPLEX, SharingUnifier, Store, unify } from "../src/index.ts";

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
