// Every reader, on files saved in every way and on files damaged at random.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Parser, PatrError, parseStream, readGrammar, testCorpus } from "../src/entries/index.ts";
import { Prolog } from "../src/entries/prolog.ts";
import { all, CORPUS, GRAMMARS, INPUTS, LEXICON, PROGRAM, SAVINGS } from "./samples.js";

const LIMITS = { maxEdges: 2000, timeout: 5 };
const patr = readGrammar(GRAMMARS["g.patr"]);
const answerOf = (grammar) => new Parser(grammar, LIMITS).parse("l’âne rêve").toJSON();

function consult(bytes) {
  const prolog = new Prolog({ errorOutput() {}, memory: 2 ** 24 });
  prolog.consult(bytes, { name: "program.pl" });
  const answer = prolog.once("catch((compte(N), rêve(Qui, [Quand|_])), _, N = 0)");
  return { parses: answer?.N, isSpelled: answer?.Qui === "l'âne" && answer.Quand === "été" };
}

/** A file's name, its text, and a function from its bytes to the result. */
const READERS = [
  ...Object.entries(GRAMMARS).map(([name, text]) => [name, text, (bytes) => answerOf(readGrammar(bytes, { name }))]),
  ["words.lex", LEXICON, (lexicon) => answerOf(readGrammar(GRAMMARS["g.patr"], { lexicon }))],
  ...Object.entries(INPUTS).map(([name, text]) => [
    name,
    text,
    (bytes) => all(parseStream(new Parser(patr, LIMITS), bytes, { name })),
  ]),
  [
    "corpus.txt",
    CORPUS,
    (bytes) => testCorpus(patr, bytes, LIMITS).results.map(({ status, count }) => ({ status, parses: Number(count) })),
  ],
  ["program.pl", PROGRAM, consult],
];

/** The formats in which a saving changes the meaning. */
const SIGNIFICANT = { "in.conllu": ["blank lines"] };

/** Words are echoed as they were typed. */
const canonical = (result) =>
  JSON.stringify(result)
    .normalize()
    .replace(/\\t|\s/g, " ");

describe.each(READERS)("%s", (name, text, read) => {
  const savings = Object.keys(SAVINGS).filter((saving) => !SIGNIFICANT[name]?.includes(saving));

  test.each(savings)("reads the same with %s", async (saving) => {
    const expected = canonical(await read(Buffer.from(text)));
    expect(expected).toContain('"parses":1');
    expect(canonical(await read(Buffer.from(SAVINGS[saving](text))))).toBe(expected);
  });

  test("gives a result or a diagnostic, however it is cut or changed", async () => {
    const original = Buffer.from(text);
    const place = fc.nat(original.length);
    const insertion = fc.oneof(
      fc.uint8Array({ maxLength: 2 }),
      fc.tuple(place, fc.nat(30)).map(([start, length]) => original.subarray(start, start + length)),
      fc
        .constantFrom(..."()[]{}<>\"'\\/|=.,:;%#*?!-\n", "__proto__", "[".repeat(5000), "(".repeat(5000))
        .map(Buffer.from),
    );
    const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(3), place), insertion), { minLength: 1, maxLength: 3 });
    const survives = async (changes) => {
      let bytes = original;
      for (const [at, cut, piece] of changes)
        bytes = Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + cut)]);
      try {
        await read(bytes);
      } catch (error) {
        if (!(error instanceof PatrError) || name in INPUTS) throw error;
        expect(error.message).toMatch(/^[\w.]+:\d+:\d+: /);
      }
    };
    // Starting a Prolog engine takes longer than any of the rest.
    await fc.assert(fc.asyncProperty(edits, survives), {
      numRuns: Number(process.env.RUNS ?? 200) / (/\.(pl|dcg)$/.test(name) ? 4 : 1),
    });
  });
});
