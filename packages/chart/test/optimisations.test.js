// Each way of doing less work must do less, and change no answer.
import { describe, expect, test } from "vitest";
import { ChartParser } from "../src/index.ts";
import { patr, fcfg as readFcfg, times, tokens } from "./helpers.js";

const fcfg = (lines) => readFcfg(["%start S", ...lines].join("\n"));

function parsed(grammar, sentences, options) {
  const parser = new ChartParser(grammar, options);
  const counts = sentences.map((sentence) => Number(parser.parse(tokens(sentence)).count));
  return { counts, ...parser.statistics };
}

describe("the quick check", () => {
  test.each([
    ["as the rule writes it", ["S -> A[n=sg] B[n=sg]"]],
    ["as an earlier daughter has left it", ["S -> A[n=?n] B[n=?n]", "T -> A[n=sg] A[n=pl]"]],
    ["that is an atom where the phrase has a structure", ["S -> A B[m=none]"]],
  ])("saves the unification with a daughter %s", (_, rules) => {
    const grammar = fcfg([...rules, "A[n=sg] -> 'a'", "B[n=sg] -> 'b'", "B[n=pl, m=[k=v]] -> 'bs'"]);
    expect(parsed(grammar, ["a b", "a bs"])).toMatchObject({ counts: [1, 0], failures: 0, filtered: 1 });
    expect(parsed(grammar, ["a b", "a bs"], { quickCheck: false })).toMatchObject({ counts: [1, 0], failures: 1 });
  });

  test("lets a default through", () => {
    const grammar = patr("Rule S -> A <A n> = pl. Rule A -> W <A n> = !sg. Word w: <cat> = W.");
    expect(parsed(grammar, ["w"]).counts).toEqual([1]);
  });

  test("leaves values that share a code to unification", () => {
    const rules = times(200, (i) => `S -> A[k=v${i}] 'w${i}'`);
    const grammar = fcfg([...rules, ...times(200, (i) => `A[k=v${i}] -> 'a${i}'`)]);
    const sentences = times(200, (i) => `a7 w${i}`);
    const { counts, failures } = parsed(grammar, sentences);
    expect(counts).toEqual(times(200, (i) => Number(i === 7)));
    expect(failures).toBe(2);
  });

  test("leaves the paths that its vectors have no room for to unification", () => {
    const features = (odd, value) => times(60, (i) => `f${i}=${i === odd ? "v1" : value}`).join(", ");
    const others = times(9, (v) => `T -> A[${features(-1, `v${v}`)}]`);
    const words = times(61, (i) => `A[${features(i, "v0")}] -> 'a${i}'`);
    const sentences = times(61, (i) => `a${i}`);
    const { counts, failures, filtered } = parsed(
      fcfg([`S -> A[${features(-1, "v0")}]`, ...others, ...words]),
      sentences,
    );
    expect(counts).toEqual(times(61, (i) => Number(i === 60)));
    expect(Math.min(failures, filtered)).toBeGreaterThan(20);
  });
});

describe("a rule is ended only where its mother is wanted", () => {
  const WORDS = "Word w: <cat> = W <f> = <g>.";

  test("going by the features that it writes", () => {
    const grammar = patr(
      `Rule S -> W P <P k> = 1. Rule P -> W <P k> = 1 <W x> = 1. Rule P -> W <P k> = 2 <W x> = 1. ${WORDS}`,
    );
    expect(parsed(grammar, ["w w"])).toMatchObject({ counts: [1], unifications: 2 });
    expect(parsed(grammar, ["w w"], { featureFilter: false })).toMatchObject({ counts: [1], unifications: 3 });
  });

  test("and by the word that the rule which could use it needs next", () => {
    const rules = `Rule S -> P <P k> = 1. Rule P -> W <P k> = 2 <W x> = 1. Word and: <cat> = And. ${WORDS}`;
    const plain = patr(`${rules} Rule S -> P And P_2.`);
    expect(parsed(plain, ["w"])).toMatchObject({ counts: [0], unifications: 0 });
    expect(parsed(plain, ["w and w"]).counts).toEqual([1]);
    expect(parsed(patr(`${rules} Rule S -> P E And. Rule E -> (Never).`), ["w and"]).counts).toEqual([1]);
  });

  test.each([
    ["at the path itself", "<P h k> <= 1"],
    ["above it", "<W i k> = 1  <P h> <= <W i>"],
    ["below it, and stops short", "<P h k z> <= 1"],
    ["at another path, which the daughter shares with it", "<P h> = <W f>  <W g k> <= 1"],
    ["on the whole mother", "<W h k> = 1  <P> <= <W>"],
  ])("unless a union writes %s", (_, union) => {
    const grammar = patr(`Rule S -> W P <P h k> = 1. Rule P -> W <P h k> = 2 ${union}. ${WORDS}`);
    expect(parsed(grammar, ["w w"]).counts).toEqual([1]);
  });
});

test("an option whose atom clashes is dropped before anything is kept for it", () => {
  const grammar = patr(
    "Rule S -> A : {<A k> = 1 / <A k> = 2 / <A k> = 3}. Word a: <cat> = A <k> = 2. Word b: <cat> = A.",
  );
  expect(parsed(grammar, ["a"])).toMatchObject({ counts: [1], updateRecords: 0 });
  expect(parsed(grammar, ["b"]).updateRecords).toBeGreaterThan(0);
});

test("a first daughter is unified only in the rules whose second comes", () => {
  const grammar = fcfg([...times(50, (i) => `S[n=?n] -> A[n=?n] B[k=v${i}]`), "A[n=1] -> 'a'", "B[k=v7] -> 'b'"]);
  expect(parsed(grammar, ["a b"])).toMatchObject({ counts: [1], unifications: 2 });
  expect(parsed(grammar, ["a b"], { postponement: false })).toMatchObject({ counts: [1], unifications: 51 });
});

test("a sentence that comes again costs no unification, unless caching is off", () => {
  const grammar = fcfg(["S[n=?n] -> A[n=?n]", "A[n=1] -> 'a'"]);
  expect([true, false].map((caching) => parsed(grammar, ["a", "a", "a"], { caching }).unifications)).toEqual([1, 3]);
});

test("a column may want very many categories", () => {
  const grammar = fcfg([...times(100, (i) => `S -> 'a' C${i} 'z${i % 10}'`), ...times(100, (i) => `C${i} -> 'c'`)]);
  expect(parsed(grammar, ["a c z3", "a c", "a c z9"]).counts).toEqual([10, 0, 10]);
});

test("a rule with very many forms and an ordinary one may share an item set", () => {
  const grammar = patr(`
    Rule S -> A ${times(8, (i) => `(B_${i + 1})`).join(" ")} <S n> = <A n>.
    Rule S -> A B_1 B_2 <A n> = <B_2 n>.
    Word a: <cat> = A <n> = 1. Word b: <cat> = B <n> = 1. Word c: <cat> = B <n> = 2.`);
  expect(parsed(grammar, ["a b b", "a b c", "a b b b"]).counts).toEqual([29, 28, 56]);
});

test("item sets that each hold very many rules count towards the limit on memory", () => {
  const rules = times(3000, (i) => `S[n=?n] -> A[n=?n] B[k=v${i}]`);
  const grammar = fcfg([...rules, ...times(6000, (i) => `A[n=${i}] -> 'a'`), "B[k=v7] -> 'b'"]);
  expect(new ChartParser(grammar).parse(tokens("a b")).limit?.name).toBe("memory");
});

test("a node may gain hundreds of arcs at once", () => {
  const features = (name) => times(300, (i) => `${name}${i}=x`).join(", ");
  const grammar = fcfg([
    "S[f=?f] -> A[f=?f] B[f=?f]",
    `A[f=[${features("a")}]] -> 'a'`,
    `B[f=[${features("b")}]] -> 'b'`,
  ]);
  expect(new ChartParser(grammar).parse(tokens("a b")).tree(0n).built.arcs.get("f").arcs.size).toBe(600);
});
