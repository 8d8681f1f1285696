import fc from "fast-check";
import { expect, test } from "vitest";
import { JumpTables, orderSymbols, VOID } from "../src/index.ts";

test("the paper's first example is numbered with no void entry", () => {
  const labelSets = ["abc", "abd", "bde", "e"].map((labels) => [...labels]);
  const order = orderSymbols(labelSets);
  const tables = new JumpTables();
  for (const labels of labelSets) tables.add(labels.map((label) => order.indexOf(label)));
  expect(tables.usage).toEqual({ filled: 10, entries: 10 });
});

test("every symbol gets one number", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(40))), (labelSets) => {
      expect(orderSymbols(labelSets).toSorted()).toEqual([...new Set(labelSets.flat())].sort());
    }),
  );
});

test("a chain of 100,000 tables is numbered in a row", () => {
  const order = orderSymbols(Array.from({ length: 100_000 }, (_, i) => [i, i + 1]));
  expect(order.filter((symbol, i) => i > 0 && Math.abs(symbol - order[i - 1]) !== 1).length).toBeLessThanOrEqual(1);
});

test("a table finds its keys and no others, of whatever kind", () => {
  const near = fc.integer({ min: -70, max: 130 });
  const key = fc.oneof(fc.nat(30), near, fc.integer());
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.uniqueArray(key), fc.uniqueArray(near, { minLength: 8, maxLength: 70 }))),
      fc.array(key),
      (keySets, others) => {
        const tables = new JumpTables();
        const made = keySets.map((keys) => tables.add(keys));
        keySets.forEach((keys, i) => {
          for (const each of [...keys, ...others])
            expect(tables.get(made[i], each)).toBe(keys.includes(each) ? keys.indexOf(each) : VOID);
        });
      },
    ),
  );
});

test("a table with many voids is packed, and only one that would stay sparse is hashed", () => {
  const tables = new JumpTables();
  const keySets = [
    [3, 4, 7],
    [3, 4, 17, 34, 35],
    [3, 4, 700],
  ];
  expect(keySets.map((keys) => tables.kindOf(tables.add(keys)))).toEqual(["plain", "packed", "hashed"]);
});
