import fc from "fast-check";
import { expect, test } from "vitest";
import { Prolog } from "../src/index.ts";

const prolog = new Prolog();
const imageOf = (term) => prolog.once(`term_to_bytes(${term}, B)`).B;
const wordsOf = (bytes) => [...new Uint32Array(bytes.buffer)];
const decode = (Bytes) => prolog.once("catch((bytes_to_term(Bytes, _), R = ok), error(R, _), true)", { Bytes }).R;

/** The heap of an image, as the paper's figures draw it. */
function figure(term) {
  const [, size, ...words] = wordsOf(imageOf(term));
  return words.slice(0, size).map((word) => {
    if ((word & 3) !== 3) return `${word >>> 2} ${["VAR", "STR", "LST"][word & 3]}`;
    const subtag = ["INT", "FLT", "OCT", "BIN", "ATM", "FUN", "CHR"][(word >> 4) & 15];
    return subtag === "FUN"
      ? `functor ${word >>> 8}`
      : `0x${(word >>> 8).toString(16)} ${subtag} ${(word >> 3) & 1} ${(word >> 2) & 1} CON`;
  });
}

const INNER = ["0x9602d2 INT 0 0 CON", "0x49 INT 0 1 CON", "functor 0", "0 VAR", "4 VAR", "functor 1"];

test("figure 7", () => expect(figure("f(64, g(1234567890, _))")).toEqual([...INNER, "0x40 INT 0 1 CON", "2 STR"]));
test("figure 8", () => expect(figure("f(-64, g(1234567890, _))")).toEqual([...INNER, "0x3f INT 1 1 CON", "2 STR"]));
test("figure 10", () => {
  expect(figure('s"abcdefghij"')).toEqual([
    "0x616263 OCT 0 0 CON",
    "0x646566 OCT 0 0 CON",
    "0x676869 OCT 0 0 CON",
    "0x6a0000 OCT 0 1 CON",
  ]);
});
test("a double takes three cells", () => {
  expect(figure("1.5")).toEqual(["0x0 FLT 0 0 CON", "0x0 FLT 0 0 CON", "0x3ff8 FLT 0 1 CON"]);
});

test("an image of version 1 still opens", () => {
  const Bytes = Uint8Array.from(
    Buffer.from(
      "TFZNARYAAAAAAAAARwEAAEcAAAACAAAAEwAAABMAAAAX+L8AA9IKHwPrjKkHVKsAI3hldCcAAHQzAgAANwAAAGFiAABXAgAAAAAAAAoAAAAQAAAAHAAAACgAAAAwAAAAPQAAACcAqcMHAAAAJwBdWwcAAAAnAABmBwYAAKq+btI=",
      "base64",
    ),
  );
  expect(
    prolog.once('bytes_to_term(Bytes, _T), _T =@= f(_X, [é, _X], -1.5, 12345678901234567890, s"text", b"ab")', {
      Bytes,
    }),
  ).toEqual({});
});

const { ground } = fc.letrec((tie) => ({
  ground: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      "a",
      "''",
      "[]",
      "0",
      "-1",
      "0.0",
      "-0.0",
      "16777216",
      "-16777217",
      's""',
      's"a"',
      's"a\\0\\"',
      'b""',
      'b"a"',
    ),
    fc.bigInt().map(String),
    fc.array(tie("ground"), { maxLength: 2 }).map((items) => `[${items}]`),
    fc.tuple(fc.constantFrom("f", "array"), tie("ground")).map(([name, arg]) => `${name}(${arg})`),
  ),
}));

test("ground terms come back whole, and are equal exactly when their images are", () => {
  fc.assert(
    fc.property(ground, ground, (a, b) => {
      expect(prolog.once(`term_to_bytes(${a}, _B), bytes_to_term(_B, _T), _T == ${a}`)).toEqual({});
      expect(`${imageOf(a)}` === `${imageOf(b)}`).toBe(prolog.once(`${a} == ${b}`) !== undefined);
    }),
  );
  expect(prolog.once("_S = g(x), term_to_bytes(f(_S, _S), B)").B).toEqual(imageOf("f(g(x), g(x))"));
});

const SAMPLE = 'f(_X, [a, _X, 1.5], b"bytes", 123456789012345678901, s"text", ht(k, v, empty_ht))';

test("a truncated or damaged image is refused", () => {
  const image = imageOf(SAMPLE);
  expect(decode(image)).toBe("ok");
  for (let at = 0; at < image.length; at++) {
    expect(decode(image.slice(0, at)).name).toBe("domain_error");
    expect(decode(image.with(at, image[at] ^ (1 << (at % 8)))).name).toBe("domain_error");
  }
  expect(decode(image.with(3, 2)).args[1]).toBe("unknown_version");
});

test("damage under a right checksum gives a term or the same error, and never asks for much memory", () => {
  const words = wordsOf(imageOf(SAMPLE)).slice(0, -1);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: words.length - 1 }), fc.nat(31), (at, bit) => {
      const damaged = words.with(at, words[at] ^ (1 << bit));
      const sum = damaged.reduce((sum, word) => Math.imul((sum << 5) ^ (sum >>> 27) ^ word, 0x9e3779b1), 0);
      const result = decode(new Uint8Array(Uint32Array.from([...damaged, sum]).buffer));
      expect(result.name ?? result).toMatch(/^(ok|domain_error)$/);
    }),
    { numRuns: 600 },
  );
});
