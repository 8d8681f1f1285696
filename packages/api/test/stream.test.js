import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { linesOf, MAX_LINE_LENGTH } from "../../formats/src/input/lines.ts";
import { Parser, parseStream, readGrammar } from "../src/entries/index.ts";
import { all, CONLLU, SAVINGS, TAGGED } from "./samples.js";

const parser = new Parser(readGrammar(readFileSync("grammars/agreement.patr")));
const answers = (source, options) => all(parseStream(parser, source, { maxTrees: 0, ...options }));
const sentences = async (source, options) => (await answers(source, options)).map(({ sentence }) => sentence);

describe("lines", () => {
  test("do not depend on where the chunks are cut", async () => {
    const text = "première ligne\n\n’second’ line\nthird";
    const saving = fc.constantFrom("as it is", "CRLF", "CR", "a byte order mark", "UTF-16LE", "UTF-16BE", "Latin-1");
    await fc.assert(
      fc.asyncProperty(saving, fc.array(fc.nat(80)), async (name, cuts) => {
        const bytes = Buffer.from(SAVINGS[name](text));
        const ends = [0, ...cuts.sort((a, b) => a - b), bytes.length + 80];
        const lines = await all(linesOf(ends.slice(1).map((end, i) => bytes.subarray(ends[i], end))));
        expect(lines).toEqual(text.split("\n").map((line, i) => ({ number: i + 1, text: line })));
      }),
    );
  });

  test("come from any kind of source", async () => {
    const stream = () => Readable.from([Buffer.from("I sl"), Buffer.from("eep\nI bleat")], { objectMode: false });
    const sources = [
      ["I sleep", "I bleat"],
      [{ sentence: "I sleep" }, { tokens: ["I", "bleat"] }],
      stream(),
      stream().setEncoding("utf8"),
      Readable.toWeb(stream()).pipeThrough(new TextDecoderStream()),
    ];
    for (const source of sources) expect(await sentences(source)).toEqual(["I sleep", "I bleat"]);
  });

  test("one that is too long costs only itself", async () => {
    const chunks = Array(1 + MAX_LINE_LENGTH / 2 ** 16).fill(Buffer.from("é".repeat(2 ** 16)));
    const [long, next] = await answers([...chunks, Buffer.from("\nI sleep")]);
    expect([long.status, long.message, next.status]).toEqual([
      "error",
      expect.stringMatching(/^input:1: .*limit/),
      "ok",
    ]);
  });
});

test("nothing is read ahead, and the source is closed when the reader stops", async () => {
  const log = [];
  function* endless() {
    try {
      for (;;) yield log.push("read") && "I sleep";
    } finally {
      log.push("closed");
    }
  }
  for await (const _ of parseStream(parser, endless())) if (log.push("answered") > 2) break;
  expect(log).toEqual(["read", "answered", "read", "answered", "closed"]);
});

describe("JSON Lines", () => {
  test("passes other fields through as they were written", async () => {
    const line = '{"id": 12345678901234567891, "__proto__": {"a": ["}", 1.50]}, "status": "old", "text": "I sleep"}';
    expect(await all(parseStream(parser, line, { format: "jsonl", maxTrees: 0 }))).toEqual([
      '{"id":12345678901234567891,"__proto__":{"a": ["}", 1.50]},"text":"I sleep","sentence":"I sleep","status":"ok","parses":1,"results":[]}\n',
    ]);
  });

  test("gives a malformed line an answer of its own", async () => {
    const lines = ['{"id": 1, "tokens": [3]}', "{", "", '{"id": 4}', "7", '["I", "sleep"]', '"I sleep"'];
    expect((await answers(lines)).map(({ id, status, message }) => [id, status, message?.slice(0, 8)])).toEqual([
      [1, "error", "input:1:"],
      [undefined, "error", "input:2:"],
      [4, "error", "input:4:"],
      [undefined, "error", "input:5:"],
      [undefined, "ok", undefined],
      [undefined, "ok", undefined],
    ]);
  });
});

describe("CoNLL-U", () => {
  const tagged = (text) => all(parseStream(new Parser(readGrammar(TAGGED)), text));

  test("gives each word its tag as a category, and its lemma and morphology as features", async () => {
    const [first, second] = await tagged(CONLLU);
    expect(first).toMatchObject({ sent_id: "1", sentence: "Les chèvres bêlent.", parses: 1 });
    expect(first.results[0].features).toMatchObject({ who: "chèvre", does: "bêler", Number: "Plur" });
    expect(second).toMatchObject({ sentence: "de le chèvres bêle", status: "no-parse" });
  });

  test("gives a reading for each value of a feature", async () => {
    expect((await tagged(CONLLU.replace("Number=Plur|Person", "Number=Sing,Plur|Person")))[0].parses).toBe(1);
    expect((await tagged(CONLLU.replace("Number=Plur|Person", "Number=Sing,Dual|Person")))[0].parses).toBe(0);
  });

  test.each([
    ["\tNOUN\t", "\t", "input:4: expected 10 columns"],
    ["Person=3", "Person", 'input:5: expected a feature such as Number=Sing, but found "Person"'],
    ["3\tbêlent", "5\tbêlent", "input:5: expected word number 3"],
  ])("with %j as %j loses one sentence only", async (old, wrong, message) => {
    const found = await tagged(CONLLU.replace(old, wrong));
    expect(found).toMatchObject([
      { sent_id: "1", status: "error", message: expect.stringContaining(message) },
      { status: "no-parse" },
    ]);
  });
});

describe("running text", () => {
  test("is cut at the ends of sentences and paragraphs, not of lines", async () => {
    const text = "The goat\nbleats. It costs 3.50, e.g. here! Why?\nA title\n\nThe end";
    expect(await sentences(text, { splitSentences: true })).toEqual([
      "The goat bleats.",
      "It costs 3.50, e.g. here!",
      "Why?",
      "A title",
      "The end",
    ]);
  });

  test("may be one long line, with long sentences", async () => {
    const written = Array.from({ length: 60 }, (_, i) => `I sleep${" and sleep".repeat(7 * i)}.`);
    expect(await sentences(written.join(" "), { splitSentences: true })).toEqual(written);
  });
});
