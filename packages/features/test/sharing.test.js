// What unification costs, by the counters of a family's arena.
import { describe, expect, test } from "vitest";
import { readFeatures } from "../src/index.ts";
import { operandOf } from "../src/structure.ts";

const wide = (count) => readFeatures(Object.fromEntries(Array.from({ length: count }, (_, i) => [`f${i}`, { i }])));
const memberOf = (structure) => operandOf(structure).shared.member;

/** The cells that some work copies into skeletons, and the updates and the cells that it adds. */
function costOf(large, work) {
  const { family } = memberOf(large);
  const { arena } = family;
  const counters = () => [arena.unifier.cellsCopied, arena.unifier.records, arena.size];
  large.get("f0");
  const before = counters();
  const result = work();
  expect(memberOf(result).family).toBe(family);
  expect(family.arena).toBe(arena);
  const [copied, updates, cells] = counters().map((count, i) => count - before[i]);
  return { copied, updates, cells };
}

describe.each([
  ["a feature of the root", (large) => large.unify(readFeatures({ new: "x" })), ["new"]],
  ["a feature further down", (large) => large.unify(readFeatures({ f7: { new: "x" } })), ["f7", "new"]],
  ["to the right operand", (large) => readFeatures({ f7: { new: "x" } }).unify(large), ["f7", "new"]],
  ["one of its own parts", (large) => large.unify(large.get("f3").unify(readFeatures({ new: "x" }))), ["new"]],
])("adding %s", (_, add, path) => {
  test("copies nothing, and costs the same whatever the size, even when the result is read", () => {
    const costs = [100, 10_000].map((count) => {
      const large = wide(count);
      const cost = costOf(large, () => {
        const result = add(large);
        expect([result.get(...path), result.get("f99", "i")]).toEqual(["x", "99"]);
        return result;
      });
      expect(large.get(...path)).toBeUndefined();
      return cost;
    });
    expect(costs[0].copied).toBe(0);
    expect(costs[0].updates).toBeLessThan(10);
    expect(costs[1]).toEqual(costs[0]);
  });
});

test("the parts of a large structure are shared too", () => {
  const whole = readFeatures({ part: wide(2000) });
  expect(costOf(whole, () => whole.get("part").unify(readFeatures({ new: "x" }))).copied).toBe(0);
});

test("results that are dropped leave nothing behind, and those that are kept stay valid and shared", () => {
  const large = wide(100);
  const { family } = memberOf(large);
  const kept = [];
  let peak = 0;
  for (let i = 0; i < 5000; i++) {
    const result = large.unify(readFeatures({ f1: { [`new${i}`]: `value${i}` }, f2: { i: i % 2 ? 2 : "clash" } }));
    if (i % 500 === 1) kept.push({ i, result, part: result.get("f1") });
    peak = Math.max(peak, family.arena.size);
  }
  expect(family.generation).toBeGreaterThan(5);
  expect(peak).toBeLessThan(100_000);
  for (const { i, result, part } of kept) {
    expect(result.get("f1")).toBe(part);
    expect(part.toJSON()).toEqual({ i: "1", [`new${i}`]: `value${i}` });
    expect(memberOf(result).family).toBe(family);
  }
});

test("a long chain keeps a short history, and is seldom copied", () => {
  const families = new Set();
  let structure = wide(100);
  for (let i = 0; i < 5000; i++) {
    structure = structure.unify(readFeatures({ [`g${i}`]: i }));
    families.add(memberOf(structure).family);
  }
  expect([structure.get("g0"), structure.get("g4999"), [...structure].length]).toEqual(["0", "4999", 5100]);
  expect(families.size).toBeLessThan(15);
  const open = readFeatures({ open: null });
  for (let i = 0; i < 4000; i++) structure = structure.unify(open);
  expect(memberOf(structure).history.cost).toBeLessThan(6000);
});

test("which of two defaults stays does not depend on what else the family has seen", () => {
  const large = wide(100).unify(readFeatures("[p: #1 [] q: #1]"));
  const { family } = memberOf(large);
  large.unify(readFeatures("[s: a]"));
  const result = large.unify(readFeatures("[r: #1 [] s: #1]")).unify(readFeatures("[r: !x s: !y]"));
  const first = result.get("r");
  const again = large.unify(readFeatures("[r: #1 [] s: #1]")).unify(readFeatures("[r: !x s: !y]"));
  for (let i = 0; family.generation === 0; i++) large.unify(readFeatures({ other: i }));
  expect([again.get("r"), again.get("s")]).toEqual([first, first]);
});
