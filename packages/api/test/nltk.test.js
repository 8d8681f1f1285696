import { describe, expect, test } from "vitest";
import { readText } from "../../../tests/read-text.js";
import {
  expressionOf,
  Parser,
  printExpression,
  readExpression,
  readGrammar,
  scopeReadings,
} from "../src/entries/index.ts";

const r = String.raw;
const file = (path) => readText(new URL(`../../../${path}`, import.meta.url));
const grammarOf = (text, format = "fcfg") => readGrammar(text, { format });
const parse = (text, sentence, options) => new Parser(grammarOf(text), options).parse(sentence);

describe.each(["logic", "query"])("grammars/%s.fcfg", (name) => {
  const grammar = grammarOf(file(`grammars/${name}.fcfg`));

  test("gives each sentence of its corpus one meaning, and a starred one none", () => {
    const parser = new Parser(grammar);
    const lines = file(`corpora/${name}.txt`).match(/^[^#\n].*/gm);
    expect(grammar.warnings).toEqual([]);
    expect(lines.length).toBeGreaterThan(40);
    for (const line of lines) {
      const forest = parser.parse(line.replace("*", ""));
      expect([forest.status, forest.count], line).toEqual(line[0] === "*" ? ["no-parse", 0n] : ["ok", 1n]);
      expect(forest.tree()?.sem ?? "", line).not.toContain("?");
    }
  });
});

test.each([
  ["does no fox chase Bo", "-exists x.(fox(x) & chase(x,bo))"],
  ["which owls do Ada and Bo like", r`\x.(owl(x) & like(ada,x) & like(bo,x))`],
  ["does every owl that sees a fox hoot", "all x.((owl(x) & exists z1.(fox(z1) & see(x,z1))) -> hoot(x))"],
])("%s means %s", (sentence, meaning) => {
  const tree = parse(file("grammars/logic.fcfg"), sentence).tree();
  expect(tree.sem).toBe(meaning);
  expect(printExpression(expressionOf(tree))).toBe(meaning);
});

test("an expression is found by its path, in any node", () => {
  const tree = parse("S[SEM=a] -> W[I=<bo>]\nW[I=?i, L=[[M=<nap(?i)>]]] -> 'w'", "w").tree();
  expect(expressionOf(tree.children[0], "L", 0, "M")).toEqual(readExpression("nap(bo)"));
  expect([expressionOf(tree), expressionOf(tree, "none")]).toEqual([undefined, undefined]);
  expect(() => scopeReadings(tree)).toThrow("the SEM of this S is neither");
});

test("tuples and sets are arrays, unless they still wait", () => {
  const { features } = parse("S[A=('x, y', (1, <aa>)), B={b, a}, C=(?c + d)] -> 'w'", "w").tree();
  const values = { A: ["x, y", [1, "aa"]], B: ["a", "b"], C: "(?c+d)" };
  expect(Object.fromEntries(features)).toMatchObject(values);
  expect(features.toJSON()).toMatchObject(values);
  expect(features.get("A", 1, 0)).toBe(1);
});

test.each([
  ["STORE", "(", ")"],
  ["BO", "{", "}"],
])("scope readings come from a %s", (store, open, close) => {
  const grammar = r`S[SEM=[CORE=<see(?a,?b)>, ${store}=${open}?s + ?t${close}]] -> NP[C=?a, S=?s] 'sees' NP[C=?b, S=?t]
    NP[C=<@x>, S=${open}<bo(\P.all x.P(x),@x)>${close}] -> 'everyone'
    NP[C=<@x>, S=${open}<bo(\P.exists y.P(y),@x)>${close}] -> 'someone'`;
  const readings = scopeReadings(parse(grammar, "everyone sees someone").tree());
  expect([...readings].map(printExpression)).toEqual(["exists y.all x.see(x,y)", "all x.exists y.see(x,y)"]);
});

test("boxes keep their referents apart", () => {
  const grammar = r`S[SEM=<?a(\x.?b(\y.([],[see(x,y)])))>] -> NP[SEM=?a] 'sees' NP[SEM=?b]
    NP[SEM=<\P.([],[([x],[owl(x)]) -> P(x)])>] -> 'owls'
    NP[SEM=<\P.(DRS([x],[elk(x)]) + P(x))>] -> 'elk'`;
  expect(parse(grammar, "owls sees elk").tree().sem).toBe("([],[(([x],[owl(x)]) -> ([z1],[elk(z1), see(x,z1)]))])");
  expect(parse(grammar, "elk sees elk").tree().sem).toBe("([x,z1],[elk(x), elk(z1), see(x,z1)])");
});

describe("words from outside", () => {
  const grammar = grammarOf("S[SEM=<?v(?n)>] -> N[NUM=?k, SEM=?n] V[NUM=?k, SEM=?v]\nN[NUM=sg, SEM=<bo>] -> 'Bo'");
  const hums = { text: "hums", category: r`V[SEM=<\x.(sing(x) & -speak(x))>]`, features: { NUM: "sg" } };
  const meaning = "(sing(bo) & -speak(bo))";

  test("may write a category as the grammar does, in a token, a fallback or a new word", () => {
    expect(new Parser(grammar).parse(["Bo", hums]).tree().sem).toBe(meaning);
    expect(new Parser(grammar, { fallback: () => hums }).parse("Bo hums").tree().sem).toBe(meaning);
    expect(new Parser(grammar.withWords([hums]), { start: "S" }).parse("Bo hums").tree().sem).toBe(meaning);
    expect(new Parser(grammar).parse(["Bo", { ...hums, features: { NUM: "pl" } }]).count).toBe(0n);
  });

  test("are ranked by their weights", () => {
    const readings = [0.2, 0.7].map((weight) => ({ category: "V", features: { SEM: `v${10 * weight}x` }, weight }));
    const trees = [...new Parser(grammar).parse(["Bo", { text: "v", readings }])];
    expect(trees.map(({ sem, probability }) => `${sem} ${probability}`)).toEqual(["v7x(bo) 0.7", "v2x(bo) 0.2"]);
  });

  test("are named if their category is faulty", () => {
    expect(() => new Parser(grammar).parse([{ text: "x", category: "V[" }])).toThrow('the category of "x":1:2');
  });
});

test.each([
  ["S[-Q] -> 'a'\nS[+Q] -> 'b'", "b", 'must have these features, and a sentence failed only for that: add "%start S"'],
  [
    "N -> 'a'\nNP -> N\nS -> NP 'b'",
    "a b",
    'must be of this category, and a sentence failed only for that: add "%start S"',
  ],
  ["S[-Q] -> 'a'\nS[+Q] -> 'b'", "b b", undefined],
  ["%start S[-Q]\nS[+Q] -> 'b'", "b", undefined],
  ["S -> NP 'b'\nNP -> 'a'", "a", undefined],
])("whether the start of %j is blamed for %s", (grammar, sentence, advice) => {
  const { status, warnings } = parse(grammar, sentence);
  expect(status).toBe("no-parse");
  expect(warnings.map(({ message }) => message)).toEqual(advice ? [expect.stringContaining(advice)] : []);
});
