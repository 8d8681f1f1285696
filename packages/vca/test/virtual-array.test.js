import fc from "fast-check";
import { Map as PersistentMap } from "immutable";
import { expect, test } from "vitest";
import { VirtualArray } from "../src/index.ts";

const LAST = 2 ** 31 - 1;
const k = fc.integer({ min: 1, max: 8 });
const index = fc.oneof(fc.nat(6), fc.nat(300), fc.nat(LAST), fc.constant(LAST));
// An element that is itself an array must not be taken for a node of the tree.
const value = fc.constantFrom(undefined, undefined, null, false, 0, Number.NaN, "", "a", [0, "b"], []);
const step = fc.oneof(
  { weight: 1, arbitrary: fc.record({ k }) },
  { weight: 6, arbitrary: fc.record({ from: fc.nat(), index, value }) },
  { weight: 3, arbitrary: fc.record({ from: fc.nat(), other: fc.nat() }) },
);

function apply(versions, step) {
  if ("k" in step) return { array: VirtualArray.empty(step), map: PersistentMap() };
  const { array, map } = versions.at(-1 - (step.from % Math.min(versions.length, 4)));
  const other = versions[step.other % versions.length];
  const next = other
    ? { array: array.merge(other.array), map: map.merge(other.map) }
    : {
        array: array.set(step.index, step.value),
        map: step.value === undefined ? map.delete(step.index) : map.set(step.index, step.value),
      };
  expect(next.array === array).toBe(next.map.equals(map));
  return next;
}

test("every version agrees with Immutable's Map, and is a new object exactly if it differs", () => {
  fc.assert(
    fc.property(k, fc.array(step, { maxLength: 40, size: "max" }), (k, steps) => {
      const versions = [apply([], { k })];
      for (const each of steps) versions.push(apply(versions, each));
      const probes = steps.flatMap(({ index = 0 }) => [index, index ^ 1, index ^ 4096]);
      for (const { array, map } of versions) {
        expect([...array]).toEqual([...map].sort(([a], [b]) => a - b));
        expect(probes.map((at) => array.get(at))).toEqual(probes.map((at) => map.get(at)));
      }
    }),
  );
});

test("a merge that adds nothing gives the array itself, though the other's tree is taller", () => {
  const array = VirtualArray.empty({ k: 2 }).set(1, "a");
  expect(array.merge(array.set(1000, "b").set(1000, undefined))).toBe(array);
});

test("zero and minus zero are different elements", () => {
  const array = VirtualArray.empty().set(0, 0);
  expect([array.set(0, -0).get(0), array.merge(array.set(0, -0)).get(0)]).toEqual([-0, -0]);
});

test.each([
  [-1, RangeError, "-1"],
  [1.5, RangeError, "1.5"],
  [2 ** 31, RangeError, "2147483648"],
  [Number.NaN, RangeError, "NaN"],
  ["1", TypeError, '"1"'],
  [1n, TypeError, "1n"],
  [undefined, TypeError, "undefined"],
])("%s is no index", (index, Kind, shown) => {
  const error = new Kind(`an index must be a whole number from 0 to 2147483647, not ${shown}`);
  expect(() => VirtualArray.empty().get(index)).toThrow(error);
  expect(() => VirtualArray.empty().set(index, "a")).toThrow(error);
});

test.each([0, 1.5, 17, "2", null])("k cannot be %j", (k) => {
  expect(() => VirtualArray.empty({ k })).toThrow(`k must be a whole number from 1 to 16, not ${JSON.stringify(k)}`);
});

test("other wrong arguments are named", () => {
  expect(() => VirtualArray.empty(2)).toThrow("the options must be an object such as { k: 4 }, not 2");
  expect(() => VirtualArray.empty().merge(["a"])).toThrow("only a VirtualArray can be merged, not an array");
});
