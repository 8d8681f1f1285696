// Why sentences fail, as data: clashes anywhere in a sentence, and the summary of a run.
import { describe, expect, test } from "vitest";
import { explain, Parser, parseStream, readGrammar, Summary } from "../src/entries/index.ts";

const GRAMMAR = readGrammar(
  `S -> NP[NUM=?n] VP[NUM=?n]
   NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n] | NP[NUM=?n] PP
   PP -> 'of' NP
   VP[NUM=?n] -> V[NUM=?n] | Be[NUM=?n] Adj
   Det -> 'the'
   Det[NUM=pl] -> 'these'
   N[NUM=pl] -> 'dogs' | 'goods'
   N[NUM=sg] -> 'price' | 'dog'
   V[NUM=sg] -> 'walks'
   Be[NUM=sg] -> 'is'
   Adj -> 'high'`,
  { format: "fcfg", name: "g.fcfg" },
);

async function answersTo(lines, options = {}, parser = new Parser(GRAMMAR)) {
  const answers = [];
  for await (const answer of parseStream(parser, lines.join("\n"), { explain: true, ...options })) answers.push(answer);
  return answers;
}
const spansIn = async (sentence) => (await answersTo([sentence]))[0].clashes.map(({ start, end }) => [start, end]);

describe("a local clash", () => {
  test("is found among unknown words, with its path, its values and its place", async () => {
    const [{ status, reason, clashes }] = await answersTo(["well these dogs walks today"]);
    expect([status, reason]).toEqual(["unknown-word", 'the grammar does not know "well" or "today"']);
    expect(clashes).toEqual([
      {
        start: 1,
        end: 4,
        path: ["NUM"],
        values: ["pl", "sg"],
        message: '"these dogs" and "walks" do not combine by S -> NP VP: <NUM> is pl in "these dogs" but sg in "walks"',
        rule: "S -> NP VP",
        place: expect.stringMatching(/^g\.fcfg:1:/),
      },
    ]);
  });

  test.each([
    ["well the price of the goods is high", []],
    ["the price of the goods is high high", []],
    ["well the goods of the price is high", [[1, 8]]],
    [
      "these dogs walks high these dog",
      [
        [0, 3],
        [4, 6],
      ],
    ],
    ["well these dog of the price walks", [[1, 3]]],
    ["high high", []],
  ])("is reported only if it gives a better cover: %s", async (sentence, expected) => {
    expect(await spansIn(sentence)).toEqual(expected);
  });

  test("is in the library's explanation too", () => {
    const explanation = explain(GRAMMAR, "these dogs walks high");
    expect([explanation.kind, explanation.clashes.length]).toEqual(["no-tree", 1]);
    expect(`${explanation}`).toContain("There would be fewer phrases but for this clash");
  });

  test("has a lattice's positions", async () => {
    const tokens = ["oh", "these", "dog"].map((text, i) => ({ text, from: 10 * i, to: 10 * i + 10 }));
    expect(await spansIn(JSON.stringify({ tokens }))).toEqual([[10, 30]]);
  });
});

test("a sentence with a tree has the clashes of its best analysis, and one with a parse has no reason", async () => {
  const [failed, parsed] = await answersTo(["these dogs walks", "the dog walks"]);
  expect(failed.clashes).toMatchObject([{ start: 0, end: 3 }]);
  expect(parsed).not.toHaveProperty("reason");
});

test.each(["text", "brackets", "xml", "svg", "latex"])("%s has the reason and the clashes", async (format) => {
  const written = (await answersTo(["these dog high"], { format })).join("");
  expect(written).toContain("no rule goes on with word 3");
  expect(written).toContain("do not combine by");
});

test("a search that runs out of time says so, and the stream goes on", async () => {
  const lines = [`oh ${"the dogs of ".repeat(150)}the dogs walks`, "oh these dog"];
  const [slow, next] = await answersTo(lines, {}, new Parser(GRAMMAR, { timeout: 0.05 }));
  expect(slow.reason).toContain("stopped at a limit");
  expect(next.status).toBe("unknown-word");
});

test("a DCG says how far it got", async () => {
  const [answer] = await answersTo(["a a"], {}, new Parser(readGrammar("s --> [a].", { format: "dcg" })));
  expect(answer).toMatchObject({ reason: expect.stringContaining("word 2"), clashes: [] });
});

test("a summary has the commonest causes, each with its count of sentences and its shortest example", async () => {
  const summary = new Summary();
  const lines = [
    "the dog walks",
    "oh oh the dog walks",
    "oh well",
    "these dogs walks",
    "the dogs walks",
    "the high",
    "the dog",
  ];
  for (const answer of await answersTo(lines)) summary.add(answer);
  expect(summary.toJSON()).toEqual({
    sentences: 7,
    statuses: { ok: 1, "no-parse": 4, "unknown-word": 2, limit: 0, error: 0 },
    unknownWords: [
      { text: "oh", count: 2, example: "oh well" },
      { text: "well", count: 1, example: "oh well" },
    ],
    clashes: [
      { text: expect.stringMatching(/^g\.fcfg:1:\d+: <NUM> in S -> NP VP$/), count: 2, example: "the dogs walks" },
    ],
    stops: [
      { text: "Adj within NP", count: 1, example: "the high" },
      { text: expect.stringMatching(/^the end within (S|NP)$/), count: 1, example: "the dog" },
    ],
  });
  expect(`${summary}`).toMatch(/^parsed 1 of 7 sentences \(14\.2%\); no-parse 4; unknown-word 2\n/);
});

describe("a message in the grammar", () => {
  const WORDS = `
Word dogs: <cat> = N <num> = pl <case> = nom.
Word them: <cat> = N <num> = sg <case> = acc.
Word walks: <cat> = V <num> = sg.`;
  async function failureOf(text, format, sentence) {
    return (await answersTo([sentence], {}, new Parser(readGrammar(text, { format }))))[0];
  }

  test.each([
    ["on the rule's line", "Rule S -> N V", ";"],
    ["above the rule's line", "Rule {clause}\n S -> N V", "|"],
  ])("is the equation's, or else the rule's, with the keyword %s", async (_, rule, mark) => {
    const text = `${mark} message: a bad clause\n${rule}\n  ${mark} Message: the verb \n  ${mark}${mark} must agree\n  <N num> = <V num>\n  <N case> = nom.${WORDS}`;
    const { reason, clashes } = await failureOf(text, "patr", "dogs walks");
    expect(clashes.map(({ message }) => message)).toEqual(["the verb must agree"]);
    expect(reason).toMatch(/^the verb must agree: "dogs" and "walks" do not combine/);
    expect((await failureOf(text, "patr", "them walks")).clashes[0].message).toBe("a bad clause");
  });

  test("serves a local clash in an .fcfg, and belongs to the next line alone", async () => {
    const text = `S -> NP[N=?n] V[N=?n]\r\n# message: <b>'these' goes with a plural\r\nNP[N=?n] -> D[N=?n] N[N=?n]\r\nS -> V[N=pl] 'now'
      D[N=pl] -> 'these'\n N[N=sg] -> 'dog'\n N[N=pl] -> 'dogs'\n V[N=sg] -> 'walks'`;
    const messages = async (sentence) =>
      (await failureOf(text, "fcfg", sentence)).clashes.map(({ message }) => message);
    expect(await messages("well these dog")).toEqual(["<b>'these' goes with a plural"]);
    expect(await messages("these dogs walks")).toEqual([expect.stringContaining("do not combine by S -> NP V")]);
    expect(await messages("walks now")).toEqual([expect.stringContaining("does not fit")]);
  });
});

test.each([
  ["", 1],
  ["; constraints: final\n", 0],
  ["; constraints: final, one might think\n", 1],
])("after the comment %j, a constraint that fails makes %i clashes", async (comment, count) => {
  const text = `${comment}Rule S -> N V <N> == [num: sg] <N case> = nom.\nWord walks: <cat> = V.
    Word dogs: <cat> = N <num> = pl.\nWord him: <cat> = N <num> = sg <case> = acc.`;
  const parser = new Parser(readGrammar(text, { format: "patr" }));
  const answers = await answersTo(["dogs walks", "well dogs walks", "him walks"], {}, parser);
  expect(answers.map(({ clashes }) => clashes.length)).toEqual([count, count, 1]);
});

test("no clash is reported from a chart of phrases that was cut short, and both kinds of explanation say so", async () => {
  const sentence = "well the price of the goods is high";
  let stopped = 0;
  for (let maxEdges = 1; maxEdges < 40; maxEdges++) {
    const [{ clashes, reason }] = await answersTo([sentence], {}, new Parser(GRAMMAR, { maxEdges }));
    expect(clashes).toEqual([]);
    if (!reason.includes("stopped")) continue;
    stopped++;
    expect(`${explain(GRAMMAR, sentence, { maxEdges })}`).toContain("was stopped");
  }
  expect(stopped).toBeGreaterThan(3);
});

test("of unknown words over one span of a lattice, a cover has the more probable", () => {
  const tokens = [
    { text: "foo", from: 0, to: 1, weight: 0.9 },
    { text: "bar", from: 0, to: 1, weight: 0.1 },
  ];
  for (const lattice of [tokens, tokens.toReversed()])
    expect(
      new Parser(GRAMMAR)
        .parse(lattice)
        .fragments()
        .map(({ text }) => text),
    ).toEqual(["foo"]);
});

test("a sentence that only a final constraint rules out is not said to end too early", () => {
  const text = `; constraints: final\nRule S -> N V (N_2) (V_2) <N> == [num: sg].\nWord walks: <cat> = V.\nWord dogs: <cat> = N.`;
  expect(`${explain(readGrammar(text, { format: "patr" }), "dogs walks dogs")}`).toMatch(
    /no tree\n.*No rule that can apply/s,
  );
});
