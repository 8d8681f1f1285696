// Analysers in AT&T text.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyse, check, explain, generate, Parser, PatrError, readGrammar } from "../src/index.ts";

/** Lines with spaces for tabs, and `_` for a space. */
const att = (...lines) =>
  `${lines
    .join("\n")
    .replaceAll(" ", "\t")
    .replace(/(?<=\t)_(?=\t|$)/gm, " ")}\n`;

/** A transducer with a path for each pair of a word and the symbols of its analysis, and perhaps a weight. */
function listing(...pairs) {
  let next = 1;
  const lines = pairs.flatMap(([word, analysis, weight = 0]) => {
    const [letters, symbols] = [
      [...word.replaceAll(" ", "_")],
      analysis.match(/\+[A-Z\d][\w/]*|<\w+>|./g).map((each) => each.replace(" ", "_")),
    ];
    const arcs = Array.from(
      { length: Math.max(letters.length, symbols.length) },
      (_, i) => `${i === 0 ? 0 : next - 1} ${next++} ${letters[i] ?? "@0@"} ${symbols[i] ?? "@0@"}`,
    );
    return [...arcs, `${next - 1} ${weight}`];
  });
  return att(...lines);
}

const read = (text, options) => readGrammar(undefined, { morphology: { name: "a.att", text }, ...options });
const forms = (grammar, word) => analyse(grammar, word).analyses.map(({ form }) => form);

describe("dialects", () => {
  test.each([
    ["foma", att("0 1 o o", "1 2 x x", "2 3 +N @0@", "3 4 @0@ _", "4 5 +Pl s", "5")],
    [
      "an HFST analyser",
      att("0 1 o o 0.000000", "1 2 x x 0.000000", "2 3 @0@ +N 0.0", "5 0.000000", "3 4 @_SPACE_@ @0@ 0", "4 5 s +Pl 0"),
    ],
    ["an HFST generator", att("0 1 o o 0", "1 2 x x 0", "2 3 +N @0@ 0", "3 4 @0@ @_SPACE_@ 0", "4 5 +Pl s 0", "5 0")],
    ["lt-print", att("0 1 o o 0.0 ", "1 2 x x 0.0 ", "2 3 ε +N 0.0 ", "3 4 _ ε 0.0 ", "4 5 s +Pl 0.0 ", "5 0.0")],
    ["lt-print without its last tabs", att("0 1 o o 0", "1 2 x x 0", "2 3 ε +N 0", "3 4 _ ε 0", "4 5 s +Pl 0", "5 0")],
    ["large state numbers", att("0 900000000 o o", "900000000 7 x x", "7 3 +N <eps>", "3 4 <eps> _", "4 5 +Pl s", "5")],
  ])("%s", (_, text) => {
    for (const saved of [
      text,
      `\uFEFF${text.replaceAll("\n", "\r\n")}\r\n`,
      text.replaceAll("\n", "  \n"),
      gzipSync(text),
      Buffer.from(`\uFEFF${text}`, "utf16le"),
    ])
      expect(forms(read(saved), "ox s")).toEqual(["ox+N+Pl"]);
  });

  test("the surface can be named", () => {
    const text = att("0 1 a b", "1");
    expect([forms(read(text), "b"), forms(read(text, { surface: "input" }), "a")]).toEqual([["a"], ["b"]]);
    expect(() => read(text, { surface: "left" })).toThrow("surface must be one of input, output, not left");
  });

  test("Greek epsilon is a letter, but in lt-print's plain output, which gets a warning", () => {
    expect(forms(read(att("0 1 μ μ", "1 2 ε ε", "2")), "με")).toEqual(["με"]);
    expect(read(att("0 1 μ μ 0 ", "1 2 ε <n> 0 ", "2 0")).warnings[0].message).toMatch(/lt-print -H/);
  });

  test("several transducers are alternatives, each with its own alphabet", () => {
    const grammar = read(
      att("0 1 a b 0", "1", "--", "0 1 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@ 0", "0 1 z @_UNKNOWN_SYMBOL_@ 0", "1"),
    );
    expect(["a", "😀", "z"].map((word) => forms(grammar, word))).toEqual([["b", "a"], ["😀"], ["?"]]);
  });

  test("a word is cut by longest match, and 0 is a digit", () => {
    const grammar = read(att("0 1 a a 0", "1 2 b b 0", "2 3 c c 0", "0 4 ab 0 0", "3", "4"));
    expect([forms(grammar, "abc"), forms(grammar, "ab")]).toEqual([[], ["0"]]);
  });

  test("accents may be symbols of their own, or not", () => {
    for (const text of [att("0 1 e e", "1 2 \u0301 \u0301", "2"), att("0 1 é é", "1"), att("0 1 e\u0301 e\u0301", "1")])
      expect([forms(read(text), "é"), forms(read(text), "e\u0301")]).toEqual([["é"], ["é"]]);
  });
});

describe("flag diacritics", () => {
  const passes = (...flags) =>
    forms(read(att(...flags.map((flag, i) => `${i} ${i + 1} @${flag}@ @${flag}@`), `${flags.length} 9 a a`, "9")), "a")
      .length === 1;

  test.each([
    [["R.F"], false],
    [["D.F"], true],
    [["U.F.a", "R.F.a"], true],
    [["P.F.a", "R.F.b"], false],
    [["P.F.a", "D.F.a"], false],
    [["P.F.a", "D.F.b"], true],
    [["P.F.a", "U.F.b"], false],
    [["P.F.a", "C.F", "D.F"], true],
    [["N.F.a", "R.F"], true],
    [["N.F.a", "U.F.a"], false],
    [["N.F.a", "U.F.b", "R.F.b"], true],
    [["N.F.a", "D.F.b"], true],
    [["P.G.a", "R.F.a"], false],
  ])("%j gives %s", (flags, expected) => expect(passes(...flags)).toBe(expected));

  test("one on the analysis side alone is ignored", () => {
    expect(forms(read(att("0 1 a @R.F@ 0", "1")), "a")).toEqual([""]);
  });
});

test("lookup finds what a naive search finds", () => {
  const symbol = fc.constantFrom("a", "b", "@0@", "@U.F.x@", "@U.F.y@");
  const arc = fc.tuple(fc.nat(4), fc.nat(4), symbol, fc.constantFrom("p", "q", "@0@"), fc.nat(3));
  const word = fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 4, minLength: 1 });
  const property = fc.property(fc.array(arc, { maxLength: 14, minLength: 6 }), fc.nat(4), word, (all, final, text) => {
    const arcs = all.filter(([from, to, input]) => input.length === 1 || from < to);
    const best = new Map();
    const search = (state, rest, flag, output, cost) => {
      if (state === final && rest === "") best.set(output, Math.min(cost, best.get(output) ?? cost));
      for (const [from, to, input, written, weight] of arcs) {
        const isFlag = input.startsWith("@U");
        if (from !== state || (input.length === 1 && rest[0] !== input) || (isFlag && (flag ?? input) !== input))
          continue;
        search(
          to,
          input.length === 1 ? rest.slice(1) : rest,
          isFlag ? input : flag,
          output + written.replace("@0@", ""),
          cost + weight,
        );
      }
    };
    search(0, text, undefined, "", 0);
    const { analyses } = analyse(
      read(att(...arcs.map((each) => each.join(" ")), `${final}`), { surface: "input" }),
      text,
    );
    expect(new Map(analyses.map(({ form, weight }) => [form, weight ?? 0]))).toEqual(best);
  });
  fc.assert(property, { seed: 18, numRuns: 400 });
});

describe("limits", () => {
  test("a loop that reads nothing is gone round once", () => {
    expect(forms(read(att("0 1 a a 0", "1 1 @0@ x 0", "1")), "a").sort()).toEqual(["a", "ax"]);
  });

  test("very many paths end at a limit, and the next word is answered", () => {
    const grammar = read(att("0 0 a x 0", "0 0 a y 0", "0"));
    expect(analyse(grammar, "a".repeat(40)).message).toMatch(/^a\.att: more than 20000 paths read "a+"$/);
    expect(forms(grammar, "a")).toEqual(["x", "y"]);
  });

  test("so do very many dead ends", () => {
    const grammar = readGrammar("Rule S -> N", { morphology: att("0 0 a x 0", "0 0 a y 0", "0 1 b b 0", "1") });
    expect(new Parser(grammar).parse("a".repeat(40)).message).toMatch(/more than 5000000 arcs were tried/);
  });

  test("a very long word needs no deep recursion", () => {
    expect(forms(read(att("0 0 a b 0", "0")), "a".repeat(100_000))[0]).toHaveLength(100_000);
  });
});

describe("bad files", () => {
  test.each([
    [att("0 1 a a", "x 2 b b", "2"), "a.att:2:1: the number of a state is expected here"],
    [att("0 1 a a heavy", "1"), "a.att:1:9: a weight is expected here"],
    ["0 1 a a\n1\n", "a.att:1:1: the fields of a line must have tabs between them"],
    [att("0 1  a", "1"), "a.att:1:5: a symbol is missing here"],
    [att("0 1 a a 0 0", "1"), "a.att:1:11: nothing may follow the weight of an arc"],
    [att("0 1 @P.F@ @P.F@", "1"), "a.att:1:5: this flag diacritic needs a value"],
    [att("0 1 a a"), "a.att:1:8: this transducer has no final state"],
    ["", "a.att:1:1: this transducer has no final state"],
    [gzipSync(listing(["ox", "ox+N"])).subarray(0, 30), "a.att: this gzip file is damaged or cut short"],
    [gzipSync(listing(["ox", "ox+N"])).subarray(0, -3), "a.att: this gzip file is damaged or cut short"],
    [Buffer.from("HFST\0\x33\0"), "a.att: this transducer must first be written as text: hfst-fst2txt a.att"],
    [gzipSync("##foma-net 1.0##\n"), "must first be written as text: foma"],
  ])("%#", (text, message) => expect(() => read(text)).toThrow(message));

  test("a file that is cut or mutated gives a result or a diagnostic", () => {
    const plain = Buffer.from(
      `${listing(["oxen", "ox+N+Pl", 2], ["del", "de<pr>+el<det>"])}--\n${att("0 0 @U.F.a@ @U.F.a@", "0")}`,
    );
    const change = fc.tuple(fc.nat(), fc.constantFrom(9, 10, 32, 45, 48, 57, 64, 200, 0));
    const property = fc.property(
      fc.constantFrom(plain, gzipSync(plain)),
      fc.array(change, { maxLength: 3 }),
      fc.nat(500),
      (file, changes, length) => {
        const bytes = Uint8Array.from(file.subarray(0, length + 1));
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        try {
          for (const word of ["oxen", "del"]) expect(analyse(read(bytes), word).toJSON().word).toBe(word);
        } catch (error) {
          if (!(error instanceof PatrError)) throw error;
          expect(error.message).toMatch(/^a\.att:/);
        }
      },
    );
    fc.assert(property, { seed: 18, numRuns: 300 });
  });
});

describe("in sentences", () => {
  const GRAMMAR = `
    Rule S -> N V (PP)  <N number> = <V number>  <S who> = <N lemma>  <S does> = <V lemma>.
    Rule PP -> pr det N
    Let Sg be <number> = singular.
    Let Pl be <number> = plural.
    Let Prop be <cat> = N.
    Let Sem_Plc be <place> = +.
    Word sheep: <cat> = N.`;
  const WORDS = listing(
    ["ox", "ox+N+Sg"],
    ["oxen", "ox+N+Pl"],
    ["low", "low+V+Pl"],
    ["lows", "low+V+Sg"],
    ["sheep", "sheep+V"],
    ["Rome", "Rome+Prop+Sem/Plc+Sg"],
    ["oxcarts", "ox+N+Sg+Cmp#cart+N+Pl"],
    ["del", "de<pr>+el<det>"],
    ["give up", "give+V+Pl# up"],
    ["hm", "hm+Interj"],
    ["e.g.", "e.g.+N"],
  );
  const grammarWith = (options) => readGrammar(GRAMMAR, { morphology: { name: "a.att", text: WORDS }, ...options });
  const grammar = grammarWith();
  const parser = new Parser(grammar);

  test("tags give the category and call templates, and the letters are the lemma", () => {
    expect(parser.parse("oxen low").tree().features.toJSON()).toEqual({ cat: "S", who: "ox", does: "low" });
    expect(parser.parse("oxen lows").status).toBe("no-parse");
    expect(analyse(grammar, "Rome").analyses[0].features.toJSON()).toEqual({
      cat: "N",
      lemma: "Rome",
      lex: "Rome",
      number: "singular",
      place: "+",
    });
  });

  test("the lexicon is asked first", () => {
    expect([parser.parse("sheep low").status, parser.parse("ox sheep").status]).toEqual(["ok", "no-parse"]);
  });

  test("the last part of a compound inflects, and words may be joined or have spaces", () => {
    const tree = parser.parse("oxcarts give up del Rome").tree();
    expect(`${tree}`).toBe("(S (N oxcarts) (V give up) (PP (pr de) (det =el) (N Rome)))");
    expect(tree.features.toJSON()).toMatchObject({ who: "oxcart", does: "give up" });
    expect(tree.draw({ glosses: true }).split("\n").slice(0, 3)).toEqual([
      "oxcarts            give up     del    Rome",
      "ox-cart            give up     de=el  Rome",
      "ox.SG.CMP-cart.PL  give.up.PL  de=el  Rome.SEM/PLC.SG",
    ]);
    expect(tree.draw({ morphs: true })).toMatch(/ox-cart .*\n.*ox\.SG\.CMP-cart\.PL/);
  });

  test("lower weights come first", () => {
    const morphology = listing(["saw", "see+V", 2], ["saw", "saw+V", 1], ["saw", "saw+V", 5]);
    const trees = [...new Parser(readGrammar("Rule S -> V <S is> = <V lemma>", { morphology })).parse("saw")];
    expect(trees.map(({ features, probability }) => [features.get("is"), probability])).toEqual([
      ["saw", Math.exp(-1)],
      ["see", Math.exp(-2)],
    ]);
  });

  test("case may be ignored, and splitting keeps a known word whole", () => {
    const caseless = new Parser(grammarWith({ ignoreCase: true }), { splitWords: true });
    expect(["Oxen low.", "ROME lows!", "e.g. low"].map((text) => caseless.parse(text).count)).toEqual([1n, 1n, 1n]);
    expect(parser.parse("Oxen low").unknown).toEqual(["Oxen"]);
  });

  test("in NLTK's notation a tag is a boolean feature", () => {
    const fcfg = new Parser(
      readGrammar("S[who=?w] -> N[Pl=?p, lemma=?w] V[Pl=?p]", { format: "fcfg", morphology: WORDS }),
    );
    expect([fcfg.parse("oxen low").tree().features.get("who"), fcfg.parse("ox low").status]).toEqual([
      "ox",
      "no-parse",
    ]);
  });

  test("explain names the analysis, and says how far an unknown word got", () => {
    expect(`${explain(grammar, "oxen lows")}`).toContain(
      'plural comes from the analysis ox+N+Pl of "oxen", by the template Pl at grammar:5:15',
    );
    expect(`${explain(grammar, "lowed")}`).toMatch(/a\.att gets as far as "low" in "lowed".*, but nothing fits "e"/);
  });

  test("check warns of the tags and categories that nothing uses", () => {
    expect(check(grammar).map(({ kind, message, span }) => [kind, span.source.name, message])).toEqual([
      ["unused", "a.att", "no template is named after the analyser's tag Cmp, so it says nothing"],
      ["unused", "a.att", "no rule uses the analyser's category Interj"],
    ]);
  });

  test("generate says that it cannot list the words", () => {
    expect(() => generate(grammar)).toThrow("a.att: the words of an analyser cannot be listed");
  });
});

test("tags before the lemma keep their place in the gloss", () => {
  const morphology = listing(["walala", "+SM2+Past+lala+V"], ["oxen", "ox+N+Pl"]);
  const grammar = readGrammar(undefined, { morphology });
  const glossOf = (word) => analyse(grammar, word).analyses[0].morphs[0].gloss;
  expect(["walala", "oxen"].map(glossOf)).toEqual(["SM2.PAST.lala.V", "ox.PL"]);
});
