import { describe, expect, test } from "vitest";
import { Prolog } from "../src/index.ts";
import { MODES, start } from "./engines.js";

const INVISIBLE = [
  0xad, 0x61c, 0x200b, 0x200e, 0x200f, 0x202a, 0x202c, 0x202e, 0x2060, 0x2066, 0x2069, 0xfeff,
  // These belong in the words of some scripts, but not beside Latin letters.
  0x200c, 0x200d,
].map((code) => [`U+${code.toString(16).toUpperCase().padStart(4, "0")}`, String.fromCodePoint(code)]);

describe.each(INVISIBLE)("%s", (name, char) => {
  const prolog = new Prolog({ memory: 2 ** 20 });

  test("is named outside quotes", () => {
    for (const clause of ["p(go|at).", "p|(goat).", "p(X|Y).", "p(1|0).", "p(-|1).", "p(a=|=b).", "p(café|s)."])
      expect(() => prolog.consult(clause.replace("|", char))).toThrow(`the invisible character ${name} cannot be used`);
    expect(() => prolog.once(`X = a${char}b`)).toThrow(`query:1:6: syntax error: the invisible character ${name}`);
  });

  test("is named in the quotes of a query", () => {
    const errors = [];
    const warning = new Prolog({ memory: 2 ** 20, errorOutput: (text) => errors.push(text) });
    expect(warning.once(`ab = 'a${char}b'`)).toBeUndefined();
    expect(errors).toEqual([expect.stringContaining(`query:1:8: warning: the invisible character ${name}`)]);
  });

  test("is kept in quotes with a warning, and is written so that it shows", () => {
    for (const clause of ["q('go|at').", 'q("go|at").', "q(0'|)."]) {
      const warnings = prolog.consult(clause.replace("|", char), { name: "q" });
      expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
    }
    const { Text, Back } = prolog.once("term_to_atom(Atom, Text), term_to_atom(Back, Text)", { Atom: `a${char}b` });
    expect([Text, Back]).toEqual([`'a\\x${char.codePointAt(0).toString(16)}\\b'`, `a${char}b`]);
    expect(prolog.consult(`q(${Text}). % ${char}`, { name: "q" })).toEqual([]);
  });
});

test.each(["\u034F", "\uFE0F", "\u3164"])(
  "a mark or a filler, %j, is part of a name, as in the other notations",
  (char) => {
    const prolog = new Prolog({ memory: 2 ** 20 });
    prolog.consult(`p(a${char}b).`);
    expect([prolog.once("p(X)"), prolog.once("p(ab)")]).toEqual([{ X: `a${char}b` }, undefined]);
  },
);

test("a byte order mark where files were joined is layout", () => {
  const prolog = new Prolog({ memory: 2 ** 20 });
  expect(prolog.consult("\uFEFFp(1).\n\uFEFFp(2).\uFEFFp(3).\uFEFF% last\n")).toEqual([]);
  expect(prolog.once("findall(_X, p(_X), Xs)")).toEqual({ Xs: [1, 2, 3] });
});

const JOINED = ["می\u200Cروم", "क्\u200Dष", "അവന്\u200D", "cd\u200Cها", "葛\u{E0100}", "ᠬᠠᠷ\u180Eᠠ"];

test.each(Object.keys(MODES))("joiners are part of a word, quoted or not, with %s", (mode) => {
  const { run } = start(JOINED.map((word) => `word(${word}).`).join("\n"), MODES[mode]);
  for (const word of JOINED) expect(run(`word('${word}'), word(${word}), write(${word})`)).toBe(word);
  expect(run("word(میروم)")).toBe("no");
  expect(new Prolog({ memory: 2 ** 20 }).consult(JOINED.map((word) => `word('${word}').`).join("\n"))).toEqual([]);
});
