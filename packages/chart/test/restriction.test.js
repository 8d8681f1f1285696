import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ALGORITHMS, ChartParser, UNIFIERS } from "../src/index.ts";
import { printTree } from "./brute-force.js";
import { fcfg, patr, tokens } from "./helpers.js";

const TRANSLATION = patr(readFileSync(new URL("../../../grammars/translation.patr", import.meta.url), "utf8"));

function parsed(grammar, sentence, options) {
  const parser = new ChartParser(grammar, options);
  const result = parser.parse(tokens(sentence));
  return { result, edges: parser.statistics.edges };
}

test.each(ALGORITHMS.flatMap((algorithm) => UNIFIERS.map((unifier) => ({ algorithm, unifier }))))(
  "30 prepositional phrases with a translation are counted in a small chart: %o",
  (options) => {
    const { result, edges } = parsed(TRANSLATION, `Ada sees the goat${" on the hill".repeat(30)}`, options);
    expect(result.count).toBe(14544636039226909n);
    expect(edges).toBeLessThan(10_000);
    expect(printTree(result.tree(12345n)).match(/pred:on/g)).toHaveLength(30);
  },
);

test("a meaning made of lambda terms is restricted too", () => {
  const grammar = fcfg(String.raw`
    %start S
    S[SEM=<?f(?a,?b)>] -> S[SEM=?a] C[SEM=?f] S[SEM=?b]
    S[SEM=<rain>] -> 'rain'
    C[SEM=<\P Q.so(P,Q)>] -> 'so'`);
  const { result, edges } = parsed(grammar, `rain${" so rain".repeat(20)}`);
  expect(result.count).toBe(6564120420n);
  expect(edges).toBeLessThan(5000);
  expect(result.tree(7n).built.arcs.get("SEM").kind).toBe("expression");
});

test("rules that become identical are still counted once", () => {
  const grammar = fcfg(`
    %start S
    S[T=[L=?a, R=?b]] -> S[T=?a] S[T=?b]
    S[T=[L=?a, R=?a]] -> S[T=?a] S[T=?a]
    S[T=x] -> 'a'`);
  const count = (packingRestriction) => parsed(grammar, "a ".repeat(8), { packingRestriction }).result.count;
  expect(count(true)).toBe(count(false));
});

test("whatever else the rules ask of a growing feature, restricting it changes no tree", () => {
  const path = fc.tuple(
    fc.constantFrom("S", "S_1", "S_2"),
    fc.constantFrom("t", "t l", "t r", "t l r", "t r l l", "t k", "t l k", "u", "u k"),
  );
  const side = path.map(([symbol, labels]) => `<${symbol} ${labels}>`);
  const equation = fc.tuple(side, fc.oneof(side, fc.constantFrom("x", "y", "!x"))).map((sides) => sides.join(" = "));
  let smaller = 0;
  fc.assert(
    fc.property(
      fc.array(equation, { maxLength: 2 }),
      fc.constantFrom("<t> = x", "<t k> = x", "<u> = <t>"),
      (equations, word) => {
        const grammar = patr(`
        Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t> ${equations.join(" ")}.
        Word a: <cat> = S ${word}.`);
        const [restricting, plain] = [true, false].map((packingRestriction) =>
          parsed(grammar, "a ".repeat(8), { packingRestriction }),
        );
        const roots = ({ result }) =>
          [...result].map((tree) => printTree({ features: tree.built, children: [] })).sort();
        expect(roots(restricting)).toEqual(roots(plain));
        if (restricting.edges < plain.edges) smaller++;
      },
    ),
    { numRuns: 40 },
  );
  expect(smaller).toBeGreaterThan(10);
});

test("a growing feature is restricted in a cyclic structure too", () => {
  const grammar = patr(`
    Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t> <S a b> = <S> <S a t> = x.
    Word a: <cat> = S <t> = x.`);
  const [restricting, plain] = [true, false].map((packingRestriction) =>
    parsed(grammar, "a ".repeat(8), { packingRestriction }),
  );
  expect([restricting.result.count, plain.result.count]).toEqual([429n, 429n]);
});

test("a feature that names a mother's category is not left restricted", () => {
  const grammar = patr(`
    Rule T -> S C.
    Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t>.
    Rule X -> B <X cat> = <B t>.
    Rule B -> W <B t> = C.
    Word a: <cat> = S <t> = x.
    Word w: <cat> = W.`);
  expect(parsed(grammar, `${"a ".repeat(8)}w`).result.count).toBe(429n);
});

const ATTACHMENT = `
  Rule S -> NP VP  <S m do> = <VP m>  <S m who> = <NP m>  FOR_S
  Rule VP -> V NP  <VP m see> = <NP m>
  Rule VP -> VP_1 PP  <VP m act> = <VP_1 m>  <VP m at> = <PP m>
  Rule NP -> NP_1 PP  <NP m thing> = <NP_1 m>  <NP m at> = <PP m>  FOR_NP
  Rule PP -> P NP  <PP m> = <NP m>
  Word kim: <cat> = NP <m> = kim.  Word sees: <cat> = V.  Word near: <cat> = P.`;
const attachment = (forS, forNp) => patr(ATTACHMENT.replace("FOR_S", forS).replace("FOR_NP", forNp));

test.each([
  ["a union", "<S mood> <= plain", ""],
  ["a union that passes the meaning on", "<S copy> <= <VP m>", "<NP heavy> <= +"],
  ["a union that writes into the meaning", "", "<NP m kind> <= complex"],
  ["a constraint on a daughter", "<NP> == ~[case:acc]", ""],
  ["a constraint that is tested again", "<NP case> = nom", "<NP> == ~[case:gen]"],
  ["that constraint beside a union", "<NP case> = nom <S mood> <= plain", "<NP> == ~[case:gen] <NP heavy> <= +"],
  ["a constraint that reads the top of the meaning", "<VP> == ~[m:[never:+]]", ""],
])("meanings are packed in a grammar with %s", (_, forS, forNp) => {
  const { result, edges } = parsed(attachment(forS, forNp), `kim sees kim${" near kim".repeat(20)}`);
  expect(result.count).toBe(24466267020n);
  expect(edges).toBeLessThan(50_000);
});

test("a limit names the rule that keeps a meaning from being packed", () => {
  const grammar = patr(`
    Rule T -> S C <S t> = <C t>.
    Rule S -> S_1 S_2 <S t t> = <S_1 t> <S t t2 t> = <S_2 t> <S> == ~[t:[t:[z:z]]] <S_1> == ~[t:[t2:[t:[z:z]]]].
    Word a: <cat> = S <t> = x. Word c: <cat> = C.`);
  const { limit } = parsed(grammar, `${"a ".repeat(16)} c`, { maxEdges: 20_000 }).result;
  expect(limit.message).toMatch(
    /differ in the feature t2?, which cannot be left out of packing, because the rule at test.patr:3:/,
  );
});

test("whatever unions and constraints do with a growing feature, restricting it changes no tree", () => {
  const labels = fc.constantFrom("t", "t", "t l", "t r", "t l r", "t k", "t l k", "u", "u", "u k", "v", "v k");
  const atom = fc.constantFrom("x", "y");
  const clauses = (symbols) => {
    const symbol = fc.constantFrom(...symbols);
    const path = fc.tuple(symbol, labels).map(([root, rest]) => `<${root} ${rest}>`);
    const pattern = fc
      .tuple(fc.constantFrom("~", "~", ""), labels, fc.constantFrom("x", "y", "[]"))
      .map(
        ([sign, rest, value]) => sign + rest.split(" ").reduceRight((inside, label) => `[${label}:${inside}]`, value),
      );
    const clause = fc.oneof(
      fc.tuple(path, fc.constantFrom(" = ", " <= "), fc.oneof(path, atom)).map((parts) => parts.join("")),
      fc.tuple(symbol, pattern).map(([root, condition]) => `<${root}> == ${condition}`),
    );
    return fc.array(clause, { maxLength: 3 }).map((all) => all.join(" "));
  };
  const word = fc.constantFrom("<t> = x", "<t k> = x", "<u> = <t>", "<u> = <t k>", "<t k> = <v> <u k> = y");
  let smaller = 0;
  fc.assert(
    fc.property(
      clauses(["T", "S"]),
      clauses(["S", "S", "S_1", "S_2"]),
      clauses(["S", "W"]),
      word,
      (top, binary, unary, features) => {
        const grammar = patr(`
        Rule T -> S ${top}.
        Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t> ${binary}.
        Rule S -> W <S t> = <W t> <S u> = <W u> <S v> = <W v> ${unary}.
        Word a: <cat> = W ${features}.`);
        const [restricting, plain] = [true, false].map((packingRestriction) =>
          parsed(grammar, "a ".repeat(6), { packingRestriction, packingThreshold: 1 }),
        );
        const trees = ({ result }) =>
          [...result].map((tree) => printTree({ features: tree.built, children: [] })).sort();
        expect(trees(restricting)).toEqual(trees(plain));
        if (restricting.edges < plain.edges && plain.result.count > 0n) smaller++;
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
  expect(smaller).toBeGreaterThan(50);
});

test("a value that comes down only through a restricted feature still fails a constraint that is tested again", () => {
  // The union parts <a> from <b>. The rule for U joins them again through <t x>, so V gets the value v.
  const grammar = patr(`
    Rule T -> U <U a> = <U b> <U a> <= v.
    Rule U -> V <U t x> = <U a> <U t y> = <V t> <U b> = <V b>.
    Rule V -> S <V t> = <S t> <V> == ~[b:v].
    Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t>.
    Word a: <cat> = S <t> = x.`);
  const count = (packingRestriction) =>
    parsed(grammar, "a ".repeat(6), { packingRestriction, packingThreshold: 1 }).result.count;
  expect([count(true), count(false)]).toEqual([0n, 0n]);
});
