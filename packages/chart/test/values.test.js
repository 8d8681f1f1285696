// NLTK's values and its way of counting, as the chart meets them.
import { printValue } from "@patr/grammar";
import { Source } from "@patr/text";
import { describe, expect, test } from "vitest";
import { readNltk } from "../../formats/src/index.ts";
import { ChartParser } from "../src/index.ts";

const r = String.raw;
const parserOf = (text, options) =>
  new ChartParser(readNltk(new Source("test.fcfg", `%start S\n${text.replaceAll("; ", "\n")}`), "fcfg"), options);
const parse = (parser, sentence) => parser.parse(sentence.split(" ").map((text) => ({ text })));
const roots = (parser, sentence = "w") => [...parse(parser, sentence)].map((tree) => printValue(tree.built));

const SETTINGS = [{}, { algorithm: "earley", unifier: "copying" }, { packing: false }];

describe.each(SETTINGS)("with %o", (options) => {
  test.each([
    [
      r`S[+A, B=3, C='3', D=None, E="it's", F=[a, <nap(j)>], G=N[]/V] -> 'w'`,
      `S[+A, B=3, C='3', D=None, E="it's", F=['a', nap(j)], G=N[]/V[]]`,
    ],
    ["S[A=(1)t[B->(1)], C=?v, D=?v] -> 'w'", "S[A=(1)t[B->(1)], C=?x, D=?x]"],
    ["S[A=?y, B=(?x + u)] -> 'w'", "S[A=?x2, B=(?x+u)]"],
    ["S[A={?a + ?b + c}] -> W[A=?a, B=?b]; W[A={z, c}, B={b}] -> 'w'", "S[A={b, c, z}]"],
    ["S[A=?a] -> W[I=(p, q), A=?a]; W[I=?i, A=((?i + r), s)] -> 'w'", "S[A=((p, q, r), s)]"],
    ["S[A=(?a, k)] -> W[I=(p), A=?a]; W[I=?i, A=(?i + u)] -> 'w'", "S[A=((p, u), k)]"],
    ["S[A=<?f(?n, ?b)>] -> W[F=?f, N=?n, B=?b]; W[F=age, N=7, +B] -> 'w'", "S[A=<age(7,True)>]"],
    ["S[A=<say(?a)>] -> W[A=?a]; W[A=[B=(c, d)]] -> 'w'", "S[A=<say([B=(c, d)])>]"],
    [r`S[A=<exists x.?a>] -> W[A=?a]; W[A=<owl(x)>] -> 'w'`, "S[A=<exists z1.owl(x)>]"],
    [r`S[A=<exists x.see(x,?a)>] -> W[A=?a]; W[A=x] -> 'w'`, "S[A=<exists z1.see(z1,x)>]"],
    ["S[A=<?a & ?b>, B=?b] -> E[A=?a] 'w' E[A=?b]; E[A=<owl(x)>] ->", "S[A=<(owl(x) & owl(x2))>, B=<owl(x2)>]"],
    ["S[A=?a] -> W[I=?i, J=?i, A=?a]; W[I=?p, J=?q, A=<see(?p,?q)>] -> 'w'", "S[A=<see(?p,?p)>]"],
    ["S[A=?a] -> W[A=?a, I=?a]; W[I=?i, A=<nap(?i)>] -> 'w'", "S[A=<nap(?i)>]"],
    ["S[A=?a] -> W[A=?a, I=?a]; W[I=?i, A=(?i + u)] -> 'w'", "S[A=(?x, u)]"],
  ])("%s makes %s", (grammar, root) => expect(roots(parserOf(grammar, options))).toEqual([root]));

  test.each([
    ["a repeated rule", "S -> W; S -> W; W -> 'w'; W -> 'w'", 1],
    ["rules that binding makes the same", "S[K=?k] -> W[K=?k]; S[K=two] -> W[K=two]; W[K=two] -> 'w'", 1],
    ["rules that ask for different things", "S -> W[+A]; S -> W[+B]; W[+A, +B] -> 'w'", 2],
    ["an entry that subsumes another", "S -> W; W -> 'w'; W[K=two] -> 'w'", 2],
    ["rules that differ in a variable's name", "S -> W[K=?a]; S -> W[K=?b]; W -> 'w'", 1],
    ["rules that differ in sharing", "S -> W[J=?a, K=?a]; S -> W[J=?a, K=?b]; W -> 'w'", 2],
    ["equal tuples, shared or not", "S -> W[J=?a, K=?a]; S -> W[J=?a, K=?b]; W[J=(u), K=(u)] -> 'w'", 1],
    ["meanings that reduce alike", r`S[M=<?v(bo)>] -> W[M=?v]; S[M=<nap(bo)>] -> W[M=?u]; W[M=<\x.nap(x)>] -> 'w'`, 1],
    ["entries that differ in names", r`S -> W; W[M=<\x.see(x,j)>] -> 'w'; W[M=<\y.see(y,k)>] -> 'w'`, 1],
    ["sets in another order", "S -> W[K={a, b}]; W[K={b, a, b}] -> 'w'", 1],
    ["a tuple as a pattern", "S -> W[K=(a, ?y)]; W[K=(a, b)] -> 'w'", 0],
    ["an expression as a pattern", "S -> W[K=<nap(?x)>]; W[K=<nap(bo)>] -> 'w'", 0],
    ["a truth value as a number", "S -> W[+K]; W[K=1] -> 'w'", 0],
    ["a list as a structure", "S -> W[K=[A=a]]; W[K=[a]] -> 'w'", 0],
    ["a gap where none is wanted", "S -> W; W/N -> 'w'", 0],
    ["features split off by a space", "S -> W [K=a]; W -> 'w'; E[K=a] ->", 0],
    ["a category with a variable for its name", "S[K=b] -> ?c[K=a]; W[K=a] -> 'w'", 1],
    ["a cycle", "S -> S; S -> 'w'", 2],
    ["a cycle through one rule, bound in two ways", "S[K=b] -> S[K=?k]; S[K=a] -> 'w'", 2],
  ])("%s", (_, grammar, count) => expect(parse(parserOf(grammar, options), "w").count).toBe(BigInt(count)));

  test.each([
    ["never ends", r`S[M=<?a(?a)>] -> 'v' W[M=?a]; W[M=<\P.P(P)>] -> 'w'`, "v w"],
    ["doubles with each word", "S[M=<?a & ?a>] -> 'v' S[M=?a]; S[M=<aa>] -> 'w'", `${"v ".repeat(40)}w`],
    ["is a tuple that doubles", "S[M=(?a, ?a)] -> 'v' S[M=?a]; S[M=a] -> 'w'", `${"v ".repeat(40)}w`],
  ])("a meaning that %s stops at a limit, and the next sentence is parsed", (_, grammar, sentence) => {
    const parser = parserOf(`${grammar}; S -> 'fine'`, options);
    expect(parse(parser, sentence).limit).toEqual({
      name: "reduction",
      message: expect.stringMatching(/in the rule at test.fcfg:2:1$/),
    });
    expect(parse(parser, "fine").count).toBe(1n);
  });
});

test("what comes down a tree is worked out, unless it never ends", () => {
  const lower = (value) => {
    const [tree] = parse(parserOf(r`S -> W[I=<${value}>]; W[I=?i, M=<?i(?i)>] -> 'w'`), "w");
    return printValue(tree.children[0].features.arcs.get("M"));
  };
  expect(lower(r`\x.nap`)).toBe("nap");
  expect(lower(r`\P.P(P)`)).toBe(r`\P.P(P)(\P.P(P))`);
});

test("names and the order of sets owe nothing to earlier sentences", () => {
  const grammar = r`S[Z=?z, B={?a + ?b}] -> W[B=?a, C=?z] W[B=?b]
    W[C=<@x>, B={<bo(ada,@x)>, <\x.nap(x)>}] -> 'ada'
    W[C=<@x>, B={<bo(bo,@x)>, <\y.nap(y)>}] -> 'bo'`;
  const used = parserOf(grammar);
  roots(used, "ada ada");
  const expected = [r`S[B={\y.nap(y), bo(ada,@x), bo(bo,@x2)}, Z=<@x2>]`];
  expect([roots(used, "bo ada"), roots(parserOf(grammar), "bo ada")]).toEqual([expected, expected]);
});

test.each([
  ["S[M=<?a & ?s>] -> A[M=?a] S[M=?s]", `(${"nap(bo) & ".repeat(4999)}rain)`],
  ["S[M=<exists x.(?a | ?s)>] -> A[M=?a] S[M=?s]", `${"exists x.(nap(bo) | ".repeat(4999)}rain${")".repeat(4999)}`],
])("the meaning of 5,000 words overflows no stack: %s", (rule, meaning) => {
  const [tree] = parse(parserOf(`${rule}; A[M=<nap(bo)>] -> 'a'; S[M=<rain>] -> 'w'`), `${"a ".repeat(4999)}w`);
  expect(printValue(tree.features.arcs.get("M"))).toBe(meaning);
});
