// The best parse alone, trees without a count, and the counters, as users of the library see them.
import { describe, expect, test } from "vitest";
import { explain, Parser, parseStream, readGrammar, testCorpus } from "../src/entries/index.ts";

const PP = readGrammar(
  `S -> V NP [0.3] | S PP [0.7]
   NP -> NP PP [0.2] | 'goats' [0.4] | 'hills' [0.4]
   PP -> 'on' NP [1]
   V -> 'see' [1]`,
  { format: "pcfg" },
);
const SENTENCE = "see goats on hills";
const names = [..."ABCDEFGHIJKL"];
const CLIQUE = readGrammar(
  names.flatMap((a) => [`${a} -> 'go' [0.88]`, ...names.map((b) => `${a} -> ${b} [0.01]`)]).join("\n"),
  { format: "pcfg" },
);
const TIGHT = { maxEdges: 2000 };

describe("with best", () => {
  const forest = new Parser(PP, { best: true }).parse(SENTENCE);

  test("there is one tree, which is the first of all the parses, and no count", () => {
    expect(forest).toMatchObject({ status: "ok", isCounted: false, count: 1n, message: "at least 1 parse" });
    expect([...forest].map(String)).toEqual([String(new Parser(PP).parse(SENTENCE).tree())]);
    expect([forest.tree(1), forest.tree(-1), forest.tree(Number.POSITIVE_INFINITY)]).toEqual(Array(3).fill(undefined));
    expect(forest.toJSON()).toMatchObject({ status: "ok", parses: null, results: [{ tree: expect.any(String) }] });
    expect(forest.format("text")).toContain(`${SENTENCE}\nthe best parse\n`);
    expect(forest.format("xml")).toContain('status="ok" counted="false">');
  });

  test("a sentence with no parse is counted as 0, and its chart can be seen", () => {
    const failed = new Parser(PP, { best: true }).parse("see goats on");
    expect([failed.isCounted, failed.toJSON().parses]).toEqual([true, 0]);
    expect([...failed.edges()].map(String)).toContain("[0:1] V -> 'see' •");
  });

  test("a DCG stops at its first parse", () => {
    const endless = readGrammar("s(N) --> [a], { between(1, inf, N) }.", { format: "dcg" });
    const first = new Parser(endless, { best: true }).parse("a");
    expect(first.toJSON()).toMatchObject({ parses: null, results: [{ tree: "(s 1)" }] });
  });

  test("the tools still count", () => {
    expect(explain(PP, SENTENCE, { best: true }).choices.length).toBeGreaterThan(0);
    expect(testCorpus(PP, SENTENCE, { best: true }).results[0].count).toBe(2n);
  });
});

describe("if the count passes a limit", () => {
  const forest = new Parser(CLIQUE, TIGHT).parse("go");

  test("the best trees still come, with the reason", () => {
    expect(forest).toMatchObject({ status: "ok", isCounted: false, count: 2n });
    expect(forest.message).toMatch(/^parses not counted; the chart passed its limit of 2000 edges/);
    const { parses, results, message } = forest.toJSON();
    expect([parses, results.length, results[0].tree]).toEqual([null, 10, "(A go)"]);
    expect(message).toContain("--max-edges");
    expect(forest.format("text", { maxTrees: 3 })).toContain("parses not counted, 3 shown; ");
  });

  test("asking for more trees than ranking has room for keeps those that were found", () => {
    const { results, message } = JSON.parse(forest.format("jsonl", { maxTrees: 100_000 }));
    expect(results.length).toBeGreaterThan(10);
    expect(results.length).toBeLessThan(100_000);
    expect(message).toContain("no more trees were ranked, because ranking the parses passed its limit");
    expect(forest.format("brackets", { maxTrees: 100_000 })).toMatch(/\n# go: .*no more trees were ranked.*\n$/);
  });

  test("a tool that needs the count reports the limit", () => {
    expect(explain(CLIQUE, "go", TIGHT).kind).toBe("limit");
    expect(testCorpus(CLIQUE, "go", TIGHT).results[0].status).toBe("limit");
  });
});

describe("the counters", () => {
  const grammar = readGrammar("S[N=?n] -> A[N=?n] B[N=?n]\nA[N=1] -> 'a'\nB[N=1] -> 'b'", { format: "fcfg" });

  test("are those of one sentence, and leave out what was cached", () => {
    const parser = new Parser(grammar);
    const [first, second] = ["a b", "a b"].map((sentence) => parser.parse(sentence).stats);
    expect(first).toMatchObject({ unifications: 2, failures: 0, edges: 4 });
    expect(second).toMatchObject({ unifications: 0, cellsCopied: 0, edges: 4 });
  });

  test.each(["text", "jsonl", "brackets", "xml", "svg", "latex"])("are shown in %s only if asked for", (format) => {
    const forest = new Parser(grammar).parse("a b");
    expect(forest.format(format, { stats: true })).toMatch(/unifications\W+2\b/);
    expect(forest.format(format)).not.toContain("unifications");
  });

  test("replace a field of that name in the input only if asked for", async () => {
    const statsOf = async (options) => {
      const answers = parseStream(new Parser(grammar), '{"sentence": "a b", "stats": "mine"}', options);
      return (await answers.next()).value.stats;
    };
    expect(await statsOf({})).toBe("mine");
    expect(await statsOf({ stats: true })).toMatchObject({ edges: 4 });
  });

  test("are refused for a DCG", () => {
    const forest = new Parser(readGrammar("s --> [a].", { format: "dcg" })).parse("a");
    expect(() => forest.format("jsonl", { stats: true })).toThrow("DCG");
  });
});
