import fc from "fast-check";
import { expect, test } from "vitest";
import * as cells from "../src/index.ts";

test("a small integer comes back from its cell, and is no symbol", () => {
  const small = fc.integer({ min: cells.MIN_SMALL_INTEGER, max: cells.MAX_SMALL_INTEGER });
  fc.assert(
    fc.property(small, (value) => {
      const cell = cells.smallInteger(value);
      expect([cells.tagOf(cell), cells.integerOf(cell), cells.isSymbol(cell)]).toEqual([cells.SIMPLE, value, false]);
    }),
  );
});

test("a symbol keeps its genarity and index", () => {
  fc.assert(
    fc.property(fc.nat(cells.ATOM_GENARITY), fc.nat(cells.MAX_SYMBOLS - 1), (genarity, index) => {
      const cell = cells.symbol(genarity, index);
      expect([cells.genarityOf(cell), cells.indexOf(cell), cells.isSmallInteger(cell)]).toEqual([
        genarity,
        index,
        false,
      ]);
      expect(cells.isAtom(cell)).toBe(genarity === cells.ATOM_GENARITY);
    }),
  );
});

test("a pointer keeps its tag and address", () => {
  const tag = fc.constantFrom(cells.REF, cells.STRING, cells.NUMBER, cells.ATT, cells.STRUCT, cells.LIST);
  fc.assert(
    fc.property(tag, fc.nat(2 ** 28 - 1), (kind, address) => {
      const cell = cells.pointer(kind, address);
      expect([cells.tagOf(cell), cells.addressOf(cell)]).toEqual([kind, address]);
    }),
  );
});

test("a symbol's id never changes, whatever its name", () => {
  const symbols = new cells.SymbolTable();
  expect(["__proto__", "a", "__proto__"].map((name) => symbols.intern(name))).toEqual([0, 1, 0]);
  expect([symbols.find("constructor"), symbols.nameOf(1)]).toEqual([undefined, "a"]);
});
