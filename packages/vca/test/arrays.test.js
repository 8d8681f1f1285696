import fc from "fast-check";
import { List } from "immutable";
import { expect, test } from "vitest";
import { VirtualArrays } from "../src/index.ts";

const nodesOf = (tree) => (Array.isArray(tree) ? [tree, ...tree.flatMap(nodesOf)] : []);
const newNodes = (tree, ...old) => {
  const shared = new Set(old.flatMap(nodesOf));
  return nodesOf(tree).filter((node) => !shared.has(node)).length;
};
const filled = (arrays, from, to) => {
  let array;
  for (let index = from; index < to; index++) array = arrays.update(undefined, array, index, index);
  return array;
};

test("Pereira's figure 5: a[8] := g adds a root, and a[2] := h copies a path", () => {
  const arrays = new VirtualArrays(2);
  const first = arrays.set(arrays.set(undefined, 0, "e"), 2, "f");
  const second = arrays.set(first, 8, "g");
  const third = arrays.set(second, 2, "h");
  const contents = (array) => [0, 2, 8].map((index) => arrays.get(array, index));
  expect([first, second, third].map(contents)).toEqual([
    ["e", "f", undefined],
    ["e", "f", "g"],
    ["e", "h", "g"],
  ]);
  expect(nodesOf(second)[1]).toBe(first);
  expect(newNodes(second, first)).toBe(2);
  expect(newNodes(third, second)).toBe(2);
  expect(nodesOf(third)[2]).toBe(nodesOf(second)[2]);
});

test("every version agrees with Immutable's List, whatever is done to later ones", () => {
  const index = fc.oneof(fc.nat(20), fc.nat(300), fc.nat(5000));
  const step = fc.record({
    from: fc.nat(),
    other: fc.option(fc.nat(), { freq: 2 }),
    writes: fc.array(fc.tuple(index, fc.nat())),
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 6 }), fc.array(step, { maxLength: 12 }), (k, steps) => {
      const arrays = new VirtualArrays(k);
      const versions = [{ array: undefined, list: List() }];
      for (const { from, other, writes } of steps) {
        let { array, list } = versions[from % versions.length];
        if (other !== null) {
          const right = versions[other % versions.length];
          array = arrays.merge(array, right.array);
          list = right.list.reduce((merged, value, at) => (value === undefined ? merged : merged.set(at, value)), list);
        }
        const original = array;
        for (const [at, value] of writes) {
          array = arrays.update(original, array, at, value);
          list = list.set(at, value);
        }
        versions.push({ array, list });
      }
      const probes = steps.flatMap(({ writes }) => writes.flatMap(([at]) => [at, at + 1, at + 4096]));
      for (const { array, list } of versions) {
        expect(probes.map((at) => arrays.get(array, at))).toEqual(probes.map((at) => list.get(at)));
        expect([...arrays.entries(array)]).toEqual([...list.entries()].filter(([, value]) => value !== undefined));
      }
    }),
  );
});

test("unused subtrees take no room, up to the largest index", () => {
  const arrays = new VirtualArrays(4);
  const array = arrays.set(undefined, 2 ** 31 - 1, "last");
  expect(nodesOf(array)).toHaveLength(8);
  expect([0, 2 ** 31 - 1].map((index) => arrays.get(array, index))).toEqual([undefined, "last"]);
});

test("a batch copies each node once, and a write that changes nothing copies none", () => {
  const arrays = new VirtualArrays(4);
  const original = filled(arrays, 0, 256);
  const first = arrays.update(original, original, 16, "a");
  const second = arrays.update(original, first, 17, "b");
  expect(second).toBe(first);
  expect(newNodes(second, original)).toBe(2);
  expect(arrays.set(original, 5, 5)).toBe(original);
});

test("merging ranges that lie apart makes one path", () => {
  const arrays = new VirtualArrays(2);
  const [left, right] = [filled(arrays, 0, 1501), filled(arrays, 1501, 4000)];
  expect(newNodes(arrays.merge(left, right), left, right)).toBeLessThanOrEqual(6);
});

test("a merge copies only the nodes that it changes", () => {
  const arrays = new VirtualArrays(2);
  const left = filled(arrays, 0, 64);
  const right = arrays.set(filled(arrays, 0, 64), 20, "changed");
  expect(newNodes(arrays.merge(left, right), left)).toBe(3);
});

test("removing an element removes the nodes that held only it", () => {
  const arrays = new VirtualArrays(2);
  let array = filled(arrays, 0, 64);
  for (let index = 0; index < 63; index++) array = arrays.set(array, index, undefined);
  expect(nodesOf(array)).toHaveLength(3);
  expect(arrays.set(array, 63, undefined)).toBeUndefined();
});

test.each([0, 1.5, 31])("k cannot be %s", (k) => expect(() => new VirtualArrays(k)).toThrow(RangeError));
