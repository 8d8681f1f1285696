// Recording answers in a corpus changes the answers, and nothing else.
import { readGrammar, SourceError, testCorpus } from "@patr/api";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const RUNS = Number(process.env.RUNS ?? 600);

/** An encoder that is independent of the project's: it tries every sequence of one or two bytes. */
function encoderFor(name) {
  const codes = new Map();
  const sequences = Array.from({ length: 256 }, (_, byte) => [byte]);
  if (name === "shift_jis") for (let code = 0x8140; code < 0x9fff; code++) sequences.push([code >> 8, code & 255]);
  for (const bytes of sequences) codes.set(textIn(name, Uint8Array.from(bytes)), bytes);
  for (let byte = 0; byte < 128; byte++) codes.set(String.fromCharCode(byte), [byte]);
  return (text) => Buffer.from([...text].flatMap((character) => codes.get(character)));
}

const textIn = (name, bytes) => new TextDecoder(name, { ignoreBOM: true }).decode(bytes, { stream: true });
const RUSSIAN = ["козы", "блеют"];
const ANY_SCRIPT = ["козы", "𐌰𐌹"];
const utf16 = (text) => Buffer.from(text, "utf16le");
const legacy = (name, words, isNamed) => ({ name, words, isNamed, mark: "", encode: encoderFor(name) });

/** A code page that is not named is misread as Latin-1, in the grammar as in the corpus. No byte may suffer from that. */
const SAVINGS = [
  ...["", "\uFEFF"].flatMap((mark) => [
    { name: "utf-8", words: ANY_SCRIPT, mark, encode: (text) => Buffer.from(text) },
    { name: "utf-16le", words: RUSSIAN, mark, encode: utf16 },
    { name: "utf-16be", words: ANY_SCRIPT, mark, encode: (text) => utf16(text).swap16() },
  ]),
  legacy("windows-1252", ["chèvre", "bêle"], false),
  legacy("windows-1251", RUSSIAN, true),
  legacy("windows-1251", RUSSIAN, false),
  legacy("koi8-r", RUSSIAN, true),
  legacy("iso-8859-7", ["αίγες", "βελάζουν"], true),
  // The second byte of the first word is that of a backslash.
  legacy("shift_jis", ["表", "山羊"], true),
];

const grammarText = ([noun, verb]) => String.raw`
S[V=?v] -> E[V=?v]
E[V=?v] -> '(' E[V=?v] ')' | E[V=?v] E
E[V='${noun}'] -> '${noun}'
E[V='two\nlines'] -> '${verb}'
E[V='a # sign'] -> 'x'
E[V=''] -> ':-)'
E[V=[A=1]] -> '#1'
`;

/** `$1` and `$2` stand for two words of the script in use. */
const word = fc.constantFrom("$1", "$2", "x", "x", ":-)", "(", ")", "( x )", "unknown");
const sentence = fc
  .tuple(word, fc.array(fc.oneof(word, fc.constant("#1")), { maxLength: 3 }))
  .map(([first, rest]) => [first, ...rest].join(" "));
const note = fc.constantFrom("", "", "  # NOTE $1", " % NOTE (see x)", "\t; NOTE :-)");
const assertion = fc.oneof(
  fc
    .tuple(
      fc.constantFrom("(S (E x))", "(S (E $1))", "(S (E x)", "(S (E ( (E x) )))", "<V> = x", "<V> = $1", "<V A> = 2"),
      note,
    )
    .map(([answer, after]) => [`  ==> ${answer}${after}`]),
  fc.tuple(note, note).map(([first, second]) => [`  ==> (S (E (E x)${first}`, `         (E $2)))${second}`]),
);
const aside = fc.constantFrom("", "  ", "# NOTE $2", "% NOTE", "  ; NOTE ==> (S)");
const item = fc.record({
  prefix: fc.constantFrom("", "", "*", "* ", "3: ", "0 : ", "1: *", "True: ", "False: "),
  sentence,
  after: fc.array(
    fc.oneof(
      assertion,
      aside.map((line) => [line]),
    ),
    { maxLength: 3 },
  ),
});
const lineEnds = fc.constantFrom(["\n"], ["\r\n"], ["\r"], ["\r\n", "\n"]);

const linesIn = (text) => text.match(/[^\r\n]*(\r\n?|\n)|[^\r\n]+/g);
const judgements = ({ results }) => results.map(({ sentence, grammatical }) => [sentence, grammatical]);

function expectSettled(grammar, before, options) {
  const first = testCorpus(grammar, before, options);
  const after = first.updatedBytes();
  const second = testCorpus(grammar, after, options);
  expect(judgements(second)).toEqual(judgements(first));
  expect(second.results.flatMap(({ changes }) => changes)).toEqual([]);
  expect(Buffer.from(second.updatedBytes()).equals(after)).toBe(true);
  return { first, after };
}

describe.each(SAVINGS)("in $name, with $mark.length byte order marks, named: $isNamed", (saving) => {
  const { name, words, mark, encode, isNamed } = saving;
  const options = { encoding: isNamed ? name : undefined };
  const grammar = readGrammar(encode(mark + grammarText(words)), { ...options, format: "fcfg" });
  const spelled = (text) => text.replace(/\$([12])/g, (_, index) => words[index - 1]);

  test("an update keeps every sentence, comment and note, makes the corpus pass, and is final", () => {
    const corpora = fc.tuple(fc.array(item, { minLength: 1, maxLength: 6 }), lineEnds, fc.boolean());
    fc.assert(
      fc.property(corpora, ([items, ends, hasFinalEnd]) => {
        let notes = 0;
        const lines = items
          .flatMap(({ prefix, sentence, after }) => [prefix + sentence, ...after.flat()])
          .map((line) => spelled(line).replace("NOTE", () => `note ${++notes}`));
        const endOf = (index) => (index < lines.length - 1 || hasFinalEnd ? ends[index % ends.length] : "");
        const text = `${mark}# ${spelled("$1 $2")}${ends[0]}${lines.map((line, index) => line + endOf(index)).join("")}`;
        const { first, after } = expectSettled(grammar, encode(text), options);
        const updated = textIn(name, after);

        const notesIn = (corpus) => corpus.match(/[#%;] note \d+.*/g);
        expect(notesIn(updated)).toEqual(notesIn(text));
        // Each sentence is still on a line, with the same line end, even if it was read as the rest of an unclosed tree.
        const isPlain = (line) => !/^\s+[^\s]|^$/.test(line.trimEnd());
        const plain = (corpus) =>
          linesIn(corpus)
            .filter(isPlain)
            .map((line) => line.replace(/^(# (?=[()]))?((\d+|True|False) ?: )?\*? ?/, ""));
        expect(plain(updated)).toEqual(plain(text));
        const mayContinueTree = items.some(({ prefix, sentence }) => prefix === "" && /^[()]/.test(sentence));
        if (!mayContinueTree) expect(first.results).toHaveLength(items.length);
      }),
      { numRuns: RUNS / 10 },
    );
  });
});

test("any text is refused as a corpus, or is settled by one update", () => {
  const grammar = readGrammar(grammarText(RUSSIAN), { format: "fcfg" });
  const pieces = ["x", "козы", "блеют", ":-)", "#1", "(", ")", "(S", "(E", "\n==> ", "\n  ==> (", "\n==> <V> ="];
  const signs = [" ", " ", " ", "\n", "\n", "\n ", "\r\n", "*", "#", ";", "1", ":", "\\", "True", "\u200F", "\u00A0"];
  let settled = 0;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces, ...signs), { maxLength: 24, size: "max" }), (parts) => {
      const bytes = Buffer.from(`x ${parts.join("")}`);
      try {
        testCorpus(grammar, bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(SourceError);
        return;
      }
      expectSettled(grammar, bytes, {});
      settled++;
    }),
    { numRuns: RUNS },
  );
  expect(settled).toBeGreaterThan(200);
});

describe("an update", () => {
  const grammar = readGrammar(grammarText(RUSSIAN), { format: "fcfg" });
  const updated = (text) => testCorpus(grammar, text).updated();

  test.each([
    ["keeps the sentence after an unclosed tree", "x\n ==> (S (E x)\n( x )\n", "1: x\n ==> (S (E x))\n1: ( x )\n"],
    ["keeps a note after a tree", "x\n ==> (S)  # twice\n", "1: x\n ==> (S (E x))  # twice\n"],
    ["keeps the note of a tree that goes", "1: x\n ==> (S (E x))\n ==> (S) was\n", "1: x\n ==> (S (E x))\n # was\n"],
    ["keeps a remark after a value", "1: козы\n ==> <V> = x (Ann)\n", "1: козы\n ==> <V> = козы # (Ann)\n"],
    ["keeps a remark after an unclosed tree", "1: x\n ==> (S (E x) ask Ann\n", "1: x\n ==> (S (E x)) # ask Ann\n"],
    [
      "keeps a remark after a structure",
      "1: козы\n ==> <V> = [A='b c'] ask Ann\n",
      "1: козы\n ==> <V> = козы # ask Ann\n",
    ],
    [
      "takes no part of a formula for a remark",
      "1: козы\n ==> <V> = all x.P(x) & (Q | R)\n",
      "1: козы\n ==> <V> = козы\n",
    ],
    ["takes U+2028 for a space", "# a\u2028b\nx\u2028x\n", "# a\u2028b\n1: x\u2028x\n"],
    ["escapes a line end in a value", "блеют\n ==> <V> = x\n", "1: блеют\n ==> <V> = two\\u{A}lines\n"],
    ["spells brackets anew", "1: ( x )\n ==> (S)\n", "1: ( x )\n ==> (S (E -LRB- (E x) -RRB-))\n"],
    ["keeps the mark and the line ends", "\uFEFFx\r\nx x\n", "\uFEFF1: x\r\n1: x x\n"],
  ])("%s", (_, before, after) => expect(updated(before)).toBe(after));

  test.each(["1: ( x )\n ==> (S (E ( (E x) )))\n1: x\n", "1: :-) x\n ==> (S (E (E :-))\n   (E x)))\n1: x\n"])(
    "leaves a tree in the older spelling, which passes: %j",
    (text) => {
      expect(testCorpus(grammar, text)).toMatchObject({ failures: 0, results: { length: 2 } });
      expect(updated(text)).toBe(text);
    },
  );

  test("escapes a character that the code page lacks", () => {
    const latin = readGrammar("S[V='козы'] -> 'é'", { format: "fcfg" });
    const bytes = testCorpus(latin, Buffer.from("é\n==> <V> = x\n", "latin1")).updatedBytes();
    expect(Buffer.from(bytes).toString("latin1")).toBe("1: é\n==> <V> = \\u{43A}\\u{43E}\\u{437}\\u{44B}\n");
    expect(testCorpus(latin, bytes).failures).toBe(0);
  });

  test("keeps a stray byte in UTF-8", () => {
    const comment = Buffer.concat([Buffer.from("# козы блеют "), Buffer.of(0xe9, 0x0a)]);
    const bytes = testCorpus(grammar, Buffer.concat([comment, Buffer.from("x\n")])).updatedBytes();
    expect(Buffer.from(bytes)).toEqual(Buffer.concat([comment, Buffer.from("1: x\n")]));
  });
});

test.each([
  ["# sent_id = 1\n1\tx\tx\tNOUN\t_\t_\t0\troot\t_\t_\n", "CoNLL-U"],
  ['{"sentence": "x"}\n', "JSON Lines"],
  ["\\a < N x >\n\\w x\n", "an ANA file"],
])("a file in another format is not taken for a corpus: %j", (text, format) => {
  expect(() => testCorpus(readGrammar("S -> 'x'"), text)).toThrow(`this is ${format}`);
});
