// Wherever XML is written, its ids are unique in the whole document, and its elements are as PC-PATR's DTD has them.
import { expect, test } from "vitest";
import { Parser, parseStream, readGrammar } from "../packages/api/src/entries/index.ts";
import { runPcPatr } from "../packages/api/src/entries/node.ts";
import { folder, patr, read, write } from "./pcpatr-folder.js";

/** It has ambiguity, values shared between nodes and within a word, and one empty phrase twice in a parse. */
const GRAMMAR = `Rule S -> S_1 S_2  <S f> = <S_1 f>
Rule S -> E E_1 N  <S f> = <N f>
Rule E ->
Word a: <cat> = N  <f g> = 1  <h> = <f>.
`;
const SENTENCES = ["a a a", "zz", "a", "a a a"];
const TEXT = "\\a %2%un < N a > PL%< N b >%\n\\cat %2%N%N%\n\\w a\n\\c 1\n\n\\a < N c >\n\\cat N\n\\w c\n\\n .\n\n";

/** `analyses` is how many sentences the document should hold. */
function expectSoundIds(xml, analyses) {
  const values = (pattern) => [...xml.matchAll(pattern)].map(([, value]) => value);
  const ids = values(/<(?!Shared)[^<>]* id="([^"]*)"/g);
  const references = values(/(?:<Shared id| fVal)="([^"]*)"/g);
  expect(xml.match(/<Analysis /g)).toHaveLength(analyses);
  expect(ids.filter((id, at) => !/^s\d+_[\w.]+$/.test(id) || ids.indexOf(id) < at)).toEqual([]);
  expect(references).not.toEqual([]);
  expect(references.filter((id) => !ids.includes(id))).toEqual([]);
}

test("patr parse gives unique ids, and the same ones on any number of threads", () => {
  write({ "g.grm": GRAMMAR, "t.txt": `${SENTENCES.join("\n")}\n`.repeat(20) });
  const [one, two] = ["1", "2"].map(
    (jobs) =>
      patr(["parse", "-g", "g.grm", "-i", "t.txt", "--format", "xml", "--jobs", jobs], "", { maxBuffer: 1e8 }).stdout,
  );
  expectSoundIds(one, 80);
  expect(two).toBe(one);
});

test("so do a stream and a single forest", async () => {
  const parser = new Parser(readGrammar(GRAMMAR));
  let xml = "";
  for await (const piece of parseStream(parser, SENTENCES, { format: "xml" })) xml += piece;
  expectSoundIds(xml, 4);
  expectSoundIds(parser.parse("a a a").format("xml"), 1);
});

test("so do the output, the log and each file of a session, whatever mixture of commands wrote them", async () => {
  write({ "g.grm": GRAMMAR, "t.sen": SENTENCES.join("\n"), "t.ana": TEXT + TEXT });
  const commands = `l g g\nset tree xml\nset write on\nlog run.log\nparse a a\nparse a a\nfile parse t.sen
file parse t.sen out.txt\nfile dis t.ana out.ana\nfile dis t.ana\nfile dis t.ana\nparse a`;
  const { output } = await runPcPatr(commands, { folder });
  expectSoundIds(output, 10);
  expectSoundIds(read("out.txt", "utf8"), 3);
  expectSoundIds(read("out.ana", "utf8"), 2);
  expectSoundIds(read("run.log", "utf8"), 15);
});

test.each(["", "set unification off", "set unification off\nset failures on", "set recognize-only on"])(
  "after %j a node starts with Fs, and a leaf holds Fs, Lexfs and Str",
  async (settings) => {
    write({ "g.grm": GRAMMAR });
    const { output } = await runPcPatr(`l g g\nset tree xml\n${settings}\nparse a a`, { folder });
    expect(output).toContain("<Leaf");
    expect(output).not.toMatch(/<(Node|Leaf) [^>]*>(?!\s*<Fs>)/);
    expect(output.match(/<\/Fs>\s*<Lexfs>.*?<\/Lexfs>\s*<Str>a<\/Str>\s*<\/Leaf>/gs)).toHaveLength(2);
  },
);

test("a line end or a tab in an attribute is written so that a reader gets it back", () => {
  const parser = new Parser(readGrammar("Rule S -> N\nWord a: <cat> = N."));
  const xml = parser.parse([{ text: "a\tb\r\n\0" }]).format("xml");
  expect(xml).toContain('<Sentence text="a&#9;b&#13;&#10;\uFFFD"');
});
