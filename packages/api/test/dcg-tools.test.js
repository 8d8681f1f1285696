// The tools on a DCG, which the chart runs in translation.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { printValue } from "../../grammar/src/index.ts";
import { chartedOf } from "../src/charted.ts";
import { check, explain, generate, Parser, readGrammar } from "../src/entries/index.ts";
import { ForestView } from "../src/forest.ts";

const dcg = (text) => readGrammar(text, { name: "g.pl" });
const placeOf = ({ span }) => span.source.text.slice(span.start, span.end);
const found = (text, kind) => check(dcg(text)).filter((finding) => finding.kind === kind);
const nextWords = (grammar, prefix) => new Parser(grammar).complete(prefix).next.map(({ word }) => word);

const GOATS = dcg(`
s(s(NP, VP)) --> np(NP, Agr), vp(VP, Agr).
np(np(D, N), agr(Num, 3)) --> [D], { det(D, Num) }, noun(N, Num).
np(i, agr(sg, 1)) --> [i].
noun(W, Num) --> [W], { noun(W, Num) }.
vp(bleat, agr(sg, 3)) --> [bleats].
vp(bleat, Agr) --> [bleat], { Agr = agr(pl, _) ; Agr = agr(sg, 1) }.
det(the, _). det(a, sg).
noun(goat, sg). noun(goats, pl).
`);

describe("explain", () => {
  test("speaks of arguments, and finds each value in the file", () => {
    const { kind, message, analyses } = explain(GOATS, "a goats bleat");
    expect(kind).toBe("clash");
    expect(message).toMatch(/argument 2 of det is sg in "a", but argument 2 of noun is pl in "goats"/);
    expect(analyses[0].clashes[0].sides.map(({ origin }) => placeOf(origin))).toEqual([
      "det(a, sg).",
      "noun(goats, pl).",
    ]);
    expect(`${explain(GOATS, "i bleats")}`).toContain("argument 2 of agr/2 in argument 2 of np is 1");
  });

  test("says what the rules want where a sentence stops", () => {
    const text = `${explain(GOATS, "the bleats")}`;
    expect(text).toContain("even without arguments");
    expect(text).toContain("np --> {det}, noun wants noun");
  });

  test("shows how parses differ", () => {
    const { kind, choices } = explain(dcg("e(p(A, B)) --> e(A), [+], e(B).\ne(x) --> [x]."), "x + x + x");
    expect([kind, choices[0].options.length]).toEqual(["parsed", 2]);
  });

  test.each([
    ["a test", "s --> [N], { integer(N), N < 3 }.", "7", "g.pl:1:"],
    ["a cut", "s --> a, [y].\na --> [x], !.\na --> [x, x].", "x x y", "g.pl:2:12"],
    ["a negation", "s --> \\+ [x], w.\nw --> [x] ; [y].", "x", "g.pl:1:7"],
  ])("blames %s if only Prolog rejects the sentence", (_, text, sentence, place) => {
    expect(explain(dcg(text), sentence)).toMatchObject({ kind: "impure", message: expect.stringContaining(place) });
  });

  test("takes Prolog's count, also where the chart lacks a rule", () => {
    const explanation = explain(dcg("s --> peek(X), [X].\npeek(X), [X] --> [X]."), "a");
    expect([explanation.kind, explanation.message]).toEqual(["parsed", "1 parse"]);
    expect(`${explanation}`).toContain("because some rules are impure");
  });

  test("names the start that would work", () => {
    expect(`${explain(dcg("n --> [goats].\ns --> n, [bleat]."), "goats bleat")}`).toContain("--start s");
  });
});

test("a look-up may give the list of words", () => {
  const grammar = dcg(`s --> pn(Num), { verb(Num, Words) }, Words.
    pn(Num) --> { name([words:Words, num:Num]) }, Words.
    name([words:[billy], num:sg]). name([words:[the, gruffs], num:pl]).
    verb(sg, [bleats]). verb(pl, [bleat, on]).`);
  expect(check(grammar)).toEqual([]);
  expect([...generate(grammar)]).toEqual(["billy bleats", "the gruffs bleat on"]);
  expect(
    explain(grammar, "billy bleat on").analyses[0].clashes[0].sides.map(({ origin }) => placeOf(origin)),
  ).toContain("name([words:[billy], num:sg]).");
});

describe("check", () => {
  test("finds nothing in a sound grammar", () => {
    expect(check(GOATS)).toEqual([]);
  });

  test.each([
    ["s --> nuon(_), !.\nnoun(a) --> [a].", "nuon", "the nonterminal nuon//1 is not defined: did you mean noun//1?"],
    ["s --> ( [a] -> n ; [] ).\nn(a) --> [a].", "n", "the nonterminal n//0 is not defined: did you mean n//1?"],
    ["s --> [W], { lx(W) }.\nlex(a).", "lx", "the predicate lx/1 is not defined: did you mean lex/1?"],
    [
      's --> "a", \\+ blanks.',
      "blanks",
      "the nonterminal blanks//0 is not defined: did you mean to import library(dcg/basics)?",
    ],
  ])("finds what is undefined in %j", (text, name, message) => {
    const findings = found(text, "undefined");
    expect(findings.map((finding) => finding.message)).toEqual([message]);
    expect(placeOf(findings[0]).replace(/\(.*/, "")).toBe(name);
  });

  test("finds a rule that can never apply", () => {
    const [{ message }] = found("s --> n(dual).\nn(sg) --> [goat].", "inapplicable");
    expect(message).toContain("argument 1 of n");
  });

  test.each([
    ["s --> [a], !.", "has a cut"],
    ["s(N) --> [a], { N is 1 + 2 }.", "calls is/2"],
    ["s, [a] --> [b].", "has pushback"],
    ["s(G) --> [a], G.", "a nonterminal that is a variable"],
    ["s(N) --> [a], { nat(N) }.\nnat(0).\nnat(s(N)) :- nat(N).", "too many solutions"],
    ["s(X) --> [a], { X = f(X) }.", "cyclic or too large"],
    [`s --> ${Array(13).fill("([a] ; [b])")}.`, "more than 4096 combinations"],
  ])("names what is impure in %j", (text, cause) => {
    expect(found(text, "impure").map(({ message }) => message)).toEqual([
      expect.stringMatching(`^this rule for s//\\d .*${cause}`),
    ]);
  });
});

describe("generate", () => {
  test("gives the whole language", () => {
    expect([...generate(GOATS)].sort()).toEqual(["a goat bleats", "i bleat", "the goat bleats", "the goats bleat"]);
  });

  test("gives only what Prolog accepts", () => {
    expect([...generate(dcg("s --> d(A), d(B), { A < B }.\nd(1) --> [one].\nd(2) --> [two]."))]).toEqual(["one two"]);
  });

  test("joins characters", () => {
    expect([...generate(dcg('s --> "a ", ( "b" ; "cd" ).'))]).toEqual(["a b", "a cd"]);
  });
});

describe("completion", () => {
  test("obeys the arguments", () => {
    expect(nextWords(GOATS, "a ")).toEqual(["goat"]);
    expect(nextWords(GOATS, "the goats ")).toEqual(["bleat"]);
    expect(new Parser(GOATS).parse("a goats bleat").failure).toMatchObject({
      kind: "unexpected-word",
      suggestions: ["goat"],
    });
  });

  test("is not sure of an offer that Prolog has not confirmed", () => {
    const { next } = new Parser(dcg("s --> d(A), { A > 1 }.\nd(1) --> [one].\nd(2) --> [two].")).complete("");
    expect(Object.fromEntries(next.map(({ word, sure }) => [word, sure !== false]))).toEqual({ one: false, two: true });
  });
});

describe("fragments", () => {
  test("have their terms", () => {
    const pieces = [...new Parser(GOATS).parse("the goat oh bleat").fragments()];
    expect(pieces.map(({ tree }) => tree?.features.get("term"))).toEqual([
      "np(np(the,goat),agr(sg,3))",
      undefined,
      "vp(bleat,agr(pl,_A))",
    ]);
  });

  test("take any word where the grammar does", () => {
    const [first] = new Parser(dcg("s --> name(_), [bleats].\nname(W) --> [mr, W].")).parse("mr gruff").fragments();
    expect(first.tree.features.get("term")).toBe("name(gruff)");
  });
});

describe("the chart and Prolog give the same solutions", () => {
  /** Variables are named in the order in which they occur. */
  function canonical(term) {
    const names = [];
    return term.replace(
      /\b_\w*/g,
      (name) => `_${name !== "_" && names.includes(name) ? names.indexOf(name) : names.push(name) - 1}`,
    );
  }

  function solutions(forest) {
    return {
      prolog: Array.from(forest, ({ features }) => canonical(features.get("term"))).sort(),
      chart: Array.from(ForestView.chartResultOf(forest), ({ features }) => canonical(printValue(features))).sort(),
    };
  }

  test("in the bundled grammar, which is left-recursive", () => {
    const grammar = dcg(readFileSync("grammars/questions.pl", "utf8"));
    const parser = new Parser(grammar);
    const sentences = generate(grammar, { seed: 1, minWords: 4 });
    for (let i = 0; i < 15; i++) {
      const { prolog, chart } = solutions(parser.parse(sentences.next().value));
      expect(chart).toEqual(prolog);
      expect(chart).not.toEqual([]);
    }
  });

  // A nonterminal calls only later ones until it has taken a word, so plain Prolog ends.
  const NAMES = ["s", "p", "q", "r"];
  const WORDS = ["a", "b"];
  const variable = fc.constantFrom("X", "Y", "Z", "_");
  const leaf = fc.oneof({ arbitrary: variable, weight: 4 }, fc.constantFrom("a", "b", "1", "[]", "'A b'"));
  const compound = fc.tuple(fc.constantFrom("f(#)", "f(#,#)", "g(#,#)", "[#|#]", "[#,#]"), leaf, leaf);
  const term = fc.oneof(
    { arbitrary: leaf, weight: 3 },
    compound.map(([form, a, b]) => form.replace("#", a).replace("#", b)),
  );
  const item = fc.record({ kind: fc.nat(9), index: fc.nat(11), a: term, b: term, variable });
  const rule = fc.record({ a: term, b: term, items: fc.array(item, { maxLength: 3 }) });
  const fact = fc.tuple(fc.constantFrom(...WORDS), term).map(([word, value]) => `lex(${word}, ${value}).`);

  function clauseOf(owner, { a, b, items }) {
    let first = owner + 1;
    const body = items.map(({ kind, index, a, b, variable }) => {
      const word = `[${WORDS[index % 2]}]`;
      if (kind === 0) return `{ ${a} = ${b} }`;
      if (kind === 1) return `( ${word} ; { lex(${variable}, ${a}) } )`;
      if (kind === 9) return `{ words(W${index}, ${a}) }, W${index}`;
      if (kind > 4 && first < NAMES.length) return `${NAMES[first + (index % (NAMES.length - first))]}(${a}, ${b})`;
      first = 0;
      return kind === 2 ? `[${variable}], { lex(${variable}, ${a}) }` : kind === 3 ? `[${variable}]` : word;
    });
    return `${NAMES[owner]}(${a}, ${b}) --> ${body.join(", ") || "[]"}.`;
  }

  const LISTED = "words([a], f(_)). words([], b). words([b, a], _).";
  const rules = fc.tuple(...NAMES.map(() => fc.array(rule, { minLength: 1, maxLength: 3 })));
  const program = fc
    .tuple(rules, fc.array(fact, { minLength: 1, maxLength: 3 }))
    .map(([all, facts]) =>
      [...all.flatMap((own, owner) => own.map((rule) => clauseOf(owner, rule))), ...facts, LISTED].join("\n"),
    );
  const SENTENCES = ["a", "b", "a a", "a b", "b a", "b b", "a b a", "b b a", "a a b b"];

  test("in random pure grammars", () => {
    const numRuns = Number(process.env.RUNS ?? 50);
    let compared = 0;
    const agree = (text) => {
      const grammar = dcg(text);
      fc.pre(chartedOf(grammar).impurities.length === 0);
      const parser = new Parser(grammar, { start: "s//2" });
      for (const sentence of SENTENCES) {
        const forest = parser.parse(sentence);
        expect(ForestView.chartResultOf(forest).count, sentence).toBe(forest.count);
        if (forest.count > 200n) continue;
        const { prolog, chart } = solutions(forest);
        // Both allow cyclic terms, but write them differently.
        const finite = (terms) => terms.filter((term) => !term.includes("..."));
        expect(finite(chart), sentence).toEqual(finite(prolog));
        compared += chart.length;
      }
    };
    fc.assert(fc.property(program, agree), { numRuns });
    expect(compared).toBeGreaterThan(numRuns);
  }, 600_000);
});
