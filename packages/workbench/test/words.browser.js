// Next words, morphs and glosses, analysers, and lexicons from other programs.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readText } from "../../../tests/read-text.js";
import { GOATS, openBench, upload } from "./bench.js";

const GRAMMAR = "Rule S -> N\n<S num> = <N num>\nLet Pl be <num> = pl\n";
const ANALYSER = ["0 1 o o", "1 2 x x", "2 3 @0@ +N", "3 4 e +Pl", "4 5 n @0@", "3", "5", ""]
  .join("\n")
  .replaceAll(" ", "\t");

test("the sentence box suggests the words that agree, finishes one, and offers others for one that cannot stand", async () => {
  const { page, say, see, seeAll } = await openBench(GOATS);
  const OFFERED = "#next-words:not([inert]) [role=option]";
  await page.focus("#sentence");
  await seeAll(OFFERED).toEqual(["goats", "sheep"]);
  await page.keyboard.type("go");
  await seeAll(OFFERED).toEqual(["goats"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await seeAll(OFFERED).toEqual(["bleat", "near"]);
  await page.getByRole("option", { name: "bleat" }).click();
  await see("#verdict").toBe("1 parse");
  await see("#next-lead").toBe("The sentence ends here.");
  await say("goats goats sheep bleat");
  await see("#next-lead").toBe("Instead of goats");
  await page.getByRole("option", { name: "near" }).click();
  expect(await page.inputValue("#sentence")).toBe("goats near sheep bleat");
});

test("a word that is cut into morphs shows them, with their glosses, in the tree and the chart", async () => {
  const { page, say, see, seeAll, tab } = await openBench(
    { "g.patr": "Rule N -> Stem Suffix", "g.lex": "\\w ev\n\\c Stem\n\\g house\n\\w -ler\n\\c Suffix\n\\g PL\n" },
    { args: ["-g", "g.patr", "-l", "g.lex", "--split-morphs"] },
  );
  await say("evler");
  await seeAll(".interlinear bdi").toEqual(["evler", "ev-ler", "house-PL"]);
  await seeAll("#drawing .gloss").toEqual(["house", "PL"]);
  await tab("Chart");
  await seeAll(".span").toEqual(["Stem", "Suffix", "N"]);
  const [word, whole] = await Promise.all(
    [".chart .words", '.span[title="evler"]'].map((each) => page.locator(each).boundingBox()),
  );
  expect(word.width).toBeCloseTo(whole.width);
  await tab("Tree");
  await say("evlar");
  await see("#explanation").toContain("gets as far as");
});

test("an analyser works from the command line, and when it is opened compressed", async () => {
  const { page, say, see } = await openBench(
    { "g.patr": GRAMMAR, "a.att": ANALYSER },
    { args: ["-g", "g.patr", "-m", "a.att", "--surface", "input"] },
  );
  await say("oxen");
  await see("#features .value").toContain("pl");
  await page.getByRole("treeitem", { name: /^N/ }).click();
  await see("#made").toContain("The analysis ox+N+Pl");
  await page.setInputFiles("#chooser", [upload("own.patr", GRAMMAR), upload("own.att.gz", gzipSync(ANALYSER))]);
  await see("#files").toBe("own.patrown.att.gz");
  await say("oxen");
  await see("#features .value").toContain("pl");
});

test("PC-KIMMO works from the command line, follows a file that it includes, and can be opened", async () => {
  const blocks = readText("docs/morphology.md").matchAll(/```\w+ file=((?:harmony|morphemes|places)\.\w+)\n(.*?)```/gs);
  const files = Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
  const args = ["-g", "places.patr", ...["rul", "lex", "grm"].flatMap((kind) => ["-m", `harmony.${kind}`])];
  const { page, disk, say, see } = await openBench(files, { args });
  await say("evlerde");
  await see("#drawing .gloss").toBe("house-PL-LOC");
  disk.write("morphemes.lex", files["morphemes.lex"].replace("house", "home"));
  await see("#drawing .gloss").toBe("home-PL-LOC");
  await page.setInputFiles(
    "#chooser",
    Object.entries(files).map(([name, text]) => upload(name, text)),
  );
  await see("#notice").toContain("This is a new copy");
  await say("evde");
  await see("#drawing .gloss").toBe("house-LOC");
});

test("lexicons in CSV, LIFT and MDF are opened, and take their options from the command line", async () => {
  const lift = `<lift><entry><lexical-unit><form lang="x"><text>lifted</text></form></lexical-unit>
    <sense><grammatical-info value="N"/><gloss lang="en"><text>raised</text></gloss></sense></entry></lift>`;
  const { page, say, see } = await openBench(
    { "g.patr": "Rule S -> N_1 N_2 N_3", "a.sfm": "\\hw boxed\n\\ps N\n\\ge tool\n" },
    { args: ["-g", "g.patr", "-l", "a.sfm", "--markers", "word=hw"] },
  );
  expect(await page.inputValue("[name=markers]")).toBe("word=hw");
  await page.setInputFiles("#chooser", [
    upload("b.lift", lift),
    upload("c.csv", "word,category,gloss\ntabled,N,row\n"),
  ]);
  await say("boxed lifted tabled");
  await see("#drawing .gloss").toBe("tool\nraised\nrow");
});
