// The edges of a chart, in the library and as the trace of a stream.
import { describe, expect, test, vi } from "vitest";
import { parseInParallel } from "../src/entries/node.ts";
import { Parser, PatrError, parseStream, readGrammar } from "../src/index.ts";

const grammar = readGrammar(`S -> NP[NUM=?n] VP[NUM=?n]
VP[NUM=?n] -> TV[NUM=?n] NP
NP[NUM=sg] -> 'Kim'
NP[NUM=pl] -> 'goats'
TV[NUM=sg] -> 'likes'`);
const parser = new Parser(grammar);
const dcg = readGrammar("s --> [a].", { name: "a.pl" });
const NO_CHART = new PatrError(
  "a.pl: a DCG runs as a Prolog program, so it has no chart and no edges to trace or count",
);

const EDGES = [
  "[0:1] NP[NUM=sg] -> 'Kim' •",
  "[0:1] S -> NP • VP",
  "[1:2] TV[NUM=sg] -> 'likes' •",
  "[1:2] VP[NUM=sg] -> TV • NP",
  "[2:3] NP[NUM=pl] -> 'goats' •",
  "[1:3] VP[NUM=sg] -> TV NP •",
  "[0:3] S -> NP VP •",
];
const textsOf = (forest) => [...forest.edges()].map(String);

describe("a forest's edges", () => {
  test("come in the order in which they were added, and outlast the next sentence", () => {
    const forest = parser.parse("Kim likes goats");
    parser.parse("goats likes Kim");
    expect(textsOf(forest)).toEqual(EDGES);
    expect(textsOf(forest)).toEqual(EDGES);
  });

  test("have a span, a category and features, and a tree if they are passive", () => {
    const [active, passive] = [...parser.parse("Kim likes goats").edges()].filter(({ category }) => category === "VP");
    expect([active, passive].map((edge) => ({ ...edge }))).toEqual([
      { start: 1, end: 2, category: "VP", passive: false },
      { start: 1, end: 3, category: "VP", passive: true },
    ]);
    expect([active.features.get("NUM"), active.tree()]).toEqual(["sg", undefined]);
    expect(`${passive.tree()}`).toBe("(VP (TV likes) (NP goats))");
    expect(passive.tree().children[1].features.get("NUM")).toBe("pl");
  });

  test("are there for a sentence with no parse", () => {
    const forest = parser.parse("Kim likes goats goats");
    expect(forest.status).toBe("no-parse");
    expect(textsOf(forest).slice(0, 4)).toEqual(EDGES.slice(0, 4));
  });

  test("take one line each, whatever a token holds", () => {
    const [first] = parser.parse([{ text: "a\nb", category: "NP" }, "likes", "Kim"]).edges();
    expect(`${first}`).toMatch(/^\[0:1\] NP -> .*a.+b.* •$/);
  });

  test("cannot be had of a DCG", () => {
    expect(() => new Parser(dcg).parse("a").edges()).toThrow(NO_CHART);
  });
});

describe.each([
  ["parseStream", (language, source, options) => parseStream(new Parser(language, options), source, options)],
  ["parseInParallel", (language, source, options) => parseInParallel(language, source, { ...options, jobs: 2 })],
])("the trace of %s", (_, stream) => {
  /** The lines of the trace, with the status of each answer where it came. */
  async function traced(source, options) {
    const events = [];
    const trace = async (line) => events.push(await new Promise((resolve) => setTimeout(resolve, 0, line)));
    for await (const { status } of stream(grammar, source, { ...options, trace })) events.push({ status });
    return events;
  }

  test("comes before each answer, and is waited for", async () => {
    expect(await traced("Kim likes goats\nKim likes yaks")).toEqual([
      ...['edges of "Kim likes goats"', ...EDGES, "", { status: "ok" }],
      ...['edges of "Kim likes yaks"', "none: a word is unknown", "", { status: "unknown-word" }],
    ]);
  });

  test("says that a limit cut it short", async () => {
    const events = await traced("Kim likes goats", { maxEdges: 3 });
    expect(events[1]).toBe(EDGES[0]);
    expect(events.slice(-3)).toEqual([
      "parsing reached a limit, so later edges are not shown",
      "",
      { status: "limit" },
    ]);
  });

  test("goes to the console if it is only switched on", async () => {
    const error = vi.spyOn(console, "error").mockImplementation(() => {});
    await stream(grammar, "Kim likes goats", { trace: true }).next();
    const lines = error.mock.calls.flat();
    error.mockRestore();
    expect(lines.slice(1, -1)).toEqual(EDGES);
  });

  test("is refused for a DCG, and if it is not a function", async () => {
    await expect(stream(dcg, "a", { trace: true }).next()).rejects.toThrow(NO_CHART);
    expect(() => stream(grammar, "Kim", { trace: "yes" })).toThrow("trace must be true, false or a function, not yes");
  });
});

test("an edge knows where its words lie in the text, however that was spaced and split", () => {
  const forest = new Parser(grammar, { splitWords: true }).parse("  Kim,  likes\tgoats!");
  const slices = [...forest.edges()].map(({ offsets }) => forest.sentence.slice(offsets.start, offsets.end));
  expect(slices.slice(-3)).toEqual(["goats", "likes\tgoats", "Kim,  likes\tgoats"]);
});
