import { describe, expect, test } from "vitest";
import { GOATS, MAIN, openBench } from "./bench.js";

const CHOSEN = '.node[aria-selected="true"]';

describe("the editor", () => {
  test("highlights each kind of file", async () => {
    const { see, seeAll, tab } = await openBench({ ...GOATS, "goats.patr": `| A remark\n${GOATS["goats.patr"]}` });
    await seeAll(".token-comment").toEqual(["| A remark"]);
    await see(".token-keyword").toContain("Rule");
    await see(".token-propertyName").toContain("<NP num>");
    await tab("goats.lex");
    await seeAll(".token-strong").toEqual(["goats", "sheep", "bleat", "bleats", "near"]);
    await tab("goats.txt");
    await seeAll(".token-deleted").toEqual(["*goats bleats"]);
  });

  test("parses again after an edit, and shows an error in its place until it is mended", async () => {
    const { page, say, see, seeAll, rewrite } = await openBench();
    await say("goats bleats");
    await see("#verdict").toBe("no parse");
    await rewrite("goats.patr", "Rule S -> N V");
    await see("#verdict").toBe("1 parse");
    await page.keyboard.type("\n<N num> = ]");
    await see("#verdict").toBe("grammar error");
    await seeAll(".cm-lintRange-error").toEqual(["]"]);
    await see("#problems li.error").toContain("goats.patr:2");
    await page.keyboard.press("ControlOrMeta+z");
    await see("#verdict").toBe("1 parse");
    await seeAll(".cm-lintRange-error, #problems li.error").toEqual([]);
  });

  test("underlines what patr check finds", async () => {
    const { see } = await openBench({ ...GOATS, "goats.patr": `${GOATS["goats.patr"]}Rule VP -> V Adverb\n` });
    await see("#problems li.warning").toMatch(/goats.patr:10.*Adverb/);
    await see(".cm-lintRange-warning").toContain("Adverb");
  });

  test("marks a misspelt category, and puts in the one that was meant", async () => {
    const { page, see, seeAll, tab } = await openBench({
      ...GOATS,
      "goats.lex": GOATS["goats.lex"].replace("sheep\n\\c N", "sheep\n\\c Nn"),
    });
    await see("#problems li.warning").toContain("did you mean N?");
    await tab("goats.lex");
    await seeAll(".cm-lintRange-warning").toEqual(["Nn"]);
    await page.hover(".cm-lintRange-warning");
    await page.getByText("Change it to N").click();
    await see("#problems summary").toBe("No problems");
  });

  test("completes categories, features and templates, and jumps to definitions and uses", MAIN, async () => {
    const grammar = `Let plural be <num> = pl\n${GOATS["goats.patr"]}`;
    const { page, see, seeAll, append } = await openBench({ ...GOATS, "goats.patr": grammar });
    const complete = async (typed, offers) => {
      await page.keyboard.type(typed);
      await seeAll(".cm-completionLabel").toEqual(offers);
      await page.keyboard.press("Tab");
    };
    await see("#problems summary").toBe("1 warning");
    await append("Rule S -> ");
    await complete("V", ["V", "VP"]);
    await complete(" <S n", ["num"]);
    await complete("> = [pl", ["plural"]);
    await see(".cm-line").toContain("Rule S -> V <S num> = [plural");
    await page.keyboard.press("F12");
    await see(".cm-line:has(.spotlight)").toBe("Let plural be <num> = pl");
    await page.locator(".token-typeName", { hasText: /^N$/ }).click({ modifiers: ["ControlOrMeta"] });
    await see("#references h2").toBe("2 definitions of the category N");
    await see('#files [aria-selected="true"]').toBe("goats.lex");
    await page.keyboard.press("Shift+F12");
    await seeAll("#references li").toEqual(["goats.patr:4Rule NP -> N"]);
  });

  test("leads from a problem to the file that has it", async () => {
    const { page, see } = await openBench({ ...GOATS, "goats.txt": "goats bleat\n==> neither\n" });
    await page.click("#problems li.error .place");
    await see('#files [aria-selected="true"]').toBe("goats.txt");
    await see(".spotlight").toContain("neither");
  });
});

describe("the tree", () => {
  test("shows a node's features, and leads to its rule or entry", async () => {
    const { page, say, see, seeAll } = await openBench();
    await say("sheep bleat");
    await seeAll("#drawing .node").toEqual(["S", "NP", "VP", "N", "V"]);
    await seeAll("#drawing .gloss").toEqual(["cry"]);
    await page.getByRole("treeitem", { name: "NP sheep" }).click();
    await seeAll("#features .value").toEqual(["NP", "pl"]);
    await expect.poll(async () => (await page.locator(".spotlight").allTextContents()).join("")).toBe("NP -> N");
    await page.check("#built");
    await see("#features").not.toContain("pl");
    await page.getByRole("treeitem", { name: "V bleat" }).click();
    await see('#files [aria-selected="true"]').toBe("goats.lex");
    await see("#made").toContain("The entry for bleat ‘cry’ at goats.lex:6");
    await page.locator("#features .cell", { hasText: "gloss" }).click();
    await seeAll("#features .value").toEqual(["cry"]);
    expect(await page.inputValue("#path")).toBe("gloss");
  });

  test("folds a large structure, but never the way to a clash", async () => {
    const many = (path) => Array.from({ length: 40 }, (_, n) => `<${path} f${n}> = v${n}`).join(" ");
    const { page, say, see, seeAll } = await openBench({
      "a.patr": `Rule S -> N (V) ${many("S big")} <N small> = <V small>`,
      "a.lex": `\\w n\n\\c N\n\\f ${many("big")} ${many("small")}\n\\w v\n\\c V\n\\f <small f39> = other`,
    });
    await say("n");
    await seeAll("#features .value").toEqual(["S", "40 features"]);
    await page.getByText("40 features").click();
    await see("#features .value").toContain("v39");
    await page.fill("#path", "");
    await page.check("#unfolded");
    await seeAll("#features .value").toHaveLength(41);
    await say("n v");
    await seeAll(".structure .clash .value").toEqual(["v39", "other"]);
    await see(".structure").toContain("40 features");
  });

  test("pages through more parses than could ever be listed", async () => {
    const { page, say, see, press } = await openBench();
    const drawing = () => page.innerHTML("#drawing");
    await say(`goats${" near goats".repeat(35)} bleat`);
    // The 35th Catalan number.
    await see("#total").toBe("of 3,116,285,494,907,301,262");
    const first = await drawing();
    await press("Next parse");
    await expect.poll(drawing).not.toBe(first);
    await page.fill("#rank", "9".repeat(30));
    await page.keyboard.press("Enter");
    await expect.poll(() => page.inputValue("#rank")).toBe("3116285494907301262");
    await page.keyboard.press("PageUp");
    await expect.poll(() => page.inputValue("#rank")).toBe("3116285494907301261");
  });

  test("leaves room for the features, zooms, and is laid out again when its pane changes", MAIN, async () => {
    const { page, say, see, press } = await openBench({}, { viewport: { width: 1280, height: 720 } });
    const box = (selector) => page.locator(selector).boundingBox();
    const overflows = () =>
      page.$eval("#drawing", (it) => it.scrollWidth > it.clientWidth || it.scrollHeight > it.clientHeight);
    await say("what does Kim think Sandy said that Lee wants to read");
    const [features, tree] = [await box("#features"), await box("#drawing svg")];
    expect(features.height).toBeGreaterThan(350);
    expect(features.width).toBeGreaterThan(280);
    const lineHeights = await page.$$eval(".cm-line", (lines) => lines.map((line) => line.clientHeight));
    expect(Math.max(...lineHeights), "no line of the grammar is wrapped").toBeLessThan(25);
    await say("the woman who Kim thinks that Sandy saw in the park wants to read the book that Lee gave to Alex");
    const [frame, long] = [await box("#drawing"), await box("#drawing svg")];
    expect(long.height, "the words of a long sentence are in view").toBeLessThanOrEqual(frame.height);
    await say("what does Kim think Sandy said that Lee wants to read");
    await press("Zoom in");
    expect((await box("#drawing svg")).width / tree.width).toBeCloseTo(1.25);
    expect(await overflows()).toBe(true);
    await press("Fit");
    expect(await overflows()).toBe(false);
    const divider = await box("#divider");
    await page.mouse.move(divider.x + 4, divider.y + 200);
    await page.mouse.down();
    await page.mouse.move(divider.x - 96, divider.y + 200);
    await page.mouse.up();
    expect((await box("#features")).width - features.width).toBeCloseTo(100, -1);
    expect((await box("#drawing svg")).width).toBeLessThan(tree.width);
    await page.setViewportSize({ width: 900, height: 900 });
    await see("[data-arrangement=narrow] #made").toContain("Root");
    expect((await box("#features")).height).toBeGreaterThan(150);
    expect(await overflows()).toBe(false);
  });

  test("shows the meaning of later sentences after a feature was clicked", async () => {
    const { page, say, see, seeAll } = await openBench({
      "a.fcfg":
        "S[SEM=?s, N=?n] -> V[SEM=?s, N=?n]\nV[SEM=<sleep(kim)>, N=sg] -> 'sleeps'\nV[SEM=<walk(kim)>, N=pl] -> 'walk'",
    });
    await say("sleeps");
    await page.locator("#features .value", { hasText: "sg" }).click();
    await seeAll("#features .value").toEqual(["sg"]);
    await see(".meaning").toBe("sleep(kim)");
    await say("walk");
    await see(".meaning").toBe("walk(kim)");
    await see("#features .label").toContain("SEM");
  });

  test("is copied as SVG or LaTeX, and so is a matrix", async () => {
    const { page, say, press } = await openBench(GOATS, { permissions: ["clipboard-read", "clipboard-write"] });
    const copied = async (name) => {
      await press(`Copy ${name}`);
      await page.getByText(`Copied ${name}`).waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    await say("sheep bleat");
    await page.getByRole("treeitem", { name: "NP sheep" }).click();
    expect(await copied("the tree as SVG")).toMatch(/^<svg xmlns.*>VP<.*>sheep</s);
    expect(await copied("the tree as LaTeX")).toMatch(/\\begin\{forest\}\s+\[\{S\}\s+\[\{NP\}.*sheep/s);
    expect(await copied("the matrix as SVG")).toMatch(/^<svg xmlns.*>num<.*>pl</s);
    expect(await copied("the matrix as LaTeX")).toMatch(/\\avm\{\[\s+\{cat\} & \{NP\} \\\\\s+\{num\} & \{pl\}/);
  });

  test("can be worked by keyboard alone", async () => {
    const { page, see } = await openBench();
    const keys = async (...names) => {
      for (const name of names) await page.keyboard.press(name);
    };
    await keys("ControlOrMeta+Enter", "ControlOrMeta+Enter");
    await page.keyboard.type("goats bleat");
    await see("#drawing .word").toBe("goats\nbleat");
    await keys("Tab", "Tab", "Tab", "Tab", "Tab", "ArrowDown", "ArrowRight", "ArrowDown");
    await see(CHOSEN).toBe("V");
    await keys("ArrowUp", "Enter");
    await page.keyboard.type("here ");
    await see(".cm-line").toContain("Rule here VP -> V");
    await keys("Alt+3");
    await see('#panes [aria-selected="true"]').toBe("Chart");
    await page.locator('#panes [aria-selected="true"]').press("ArrowLeft");
    await see("#panes :focus").toBe("Explanation");
  });
});

describe("the explanation", () => {
  test("marks the clash in both structures, leads to the equation, and offers a repair", async () => {
    const { page, say, see, seeAll, press } = await openBench();
    await say("goats bleats");
    await see("#explanation h2").toContain("goats and bleats do not combine by S -> NP VP");
    await seeAll(".structure .clash .value").toEqual(["pl", "sg"]);
    await seeAll(".excerpt mark").toEqual(["<NP num> = <VP num>"]);
    await see("figcaption").toMatch(/entry for goats at goats.lex:3.*\n.*entry for bleats at goats.lex:13/);
    await seeAll(".analysis .clash").toEqual(["S"]);
    await press("goats.patr:2");
    await see(".spotlight").toContain("<VP num>");
    await press("goats bleat");
    await see("#verdict").toBe("1 parse");
    await page.waitForSelector("#drawing svg");
  });

  test("shows the fragments of a sentence that has no tree, and the clashes within it", async () => {
    const { say, see, seeAll } = await openBench();
    await say("goats bleats xyz sheep near goats");
    await seeAll(".fragment .node:first-of-type, .fragment.words").toEqual(["NP", "VP", "xyz", "NP"]);
    await see("#explanation h2").toMatch(/3 phrases and 1 word left over\ngoats and bleats do not combine/);
    await seeAll(".structure .clash .value").toEqual(["pl", "sg"]);
  });

  test("offers to ignore case and punctuation, and says when its list of choices is cut", async () => {
    const { page, say, see, tab, press } = await openBench();
    await say("Goats bleat.");
    await press("Ignore case and punctuation");
    await see("#verdict").toBe("1 parse");
    expect(await page.isChecked("[name=splitWords]")).toBe(true);
    await tab("Explanation");
    await say(`goats${" near goats".repeat(7)} bleat`);
    // Each of the 21 stretches of three or more nouns can be divided in several ways.
    await see("#explanation > :last-child").toBe("Only the first 12 of 21 choices are shown");
  });

  test("says what was expected, which word is unknown, and how parses differ", async () => {
    const { say, see, tab } = await openBench();
    await tab("Explanation");
    await say("goats near");
    await see("#explanation").toMatch(/ends too early.*PP -> P NP at goats.patr:9 wants NP after near/s);
    await say("gaots bleat");
    await see("#explanation > :first-child").toBe("The grammar does not know gaotsDid you mean goats bleat");
    await say("goats near sheep near goats bleat");
    await see("#explanation h2").toBe("NP goats near sheep near goats is made in 2 ways");
  });
});

test("the chart lays each phrase over its words", async () => {
  const { page, say, see, seeAll, tab } = await openBench();
  await tab("Chart");
  await say("goats near sheep bleat");
  await see("#phrase-count").toBe("11 phrases, 10 of them in a parse");
  const [span, near, sheep] = await Promise.all(
    ['.span[title="near sheep"]', ".chart .words >> nth=1", ".chart .words >> nth=2"].map((each) =>
      page.locator(each).boundingBox(),
    ),
  );
  expect(span.x).toBeCloseTo(near.x);
  expect(span.x + span.width).toBeCloseTo(sheep.x + sheep.width);
  await seeAll('.span:not(.used)[title="sheep bleat"]').toEqual(["S"]);
  await page.check("#used");
  await seeAll(".span:not(.used)").toEqual([]);
});

test("the chart is stepped through edge by edge", async () => {
  const { page, say, see, seeAll, tab, press, rewrite } = await openBench();
  await tab("Chart");
  await say("goats bleat");
  await page.check("#stepping");
  await see("#edge-count").toBe("Edge 1 of 6");
  await seeAll(".span").toEqual(["N"]);
  await press("Next edge");
  await page.keyboard.press("PageDown");
  await see("#edge h2").toBe("S → NP • VP");
  await seeAll(".span.active.current").toEqual(["S → NP • VP"]);
  await page.locator("#step").press("End");
  await seeAll('.span.current[title="goats bleat"]').toEqual(["S"]);
  await tab("Tree");
  await say("sheep bleat");
  await tab("Chart");
  await see("#edge-count").toBe("Edge 1 of 6");
  // Empty edges come first, and are not drawn, so the steps begin after them.
  await rewrite("goats.patr", "Rule S -> N Gap V\nRule Gap ->\n");
  await see("#edge").toContain("Gap");
  await say("goats bleat");
  await seeAll(".span.current").toEqual(["N"]);
});

describe("the corpus", () => {
  test("records the answers of every corpus, as one edit that Ctrl+Z undoes first", MAIN, async () => {
    const { page, disk, see, tab, press, append } = await openBench({ ...GOATS, "more.txt": "3: sheep bleat\n" });
    await append("; a remark");
    await tab("Corpus");
    await page.waitForSelector('#problems[aria-busy="false"]');
    await press("Record answers");
    await see("#panes .badge").toBe("4 ✓");
    await see("#files").toBe("goats.patrunsavedgoats.lexgoats.txtunsavedmore.txtunsaved");
    await page.keyboard.press("ControlOrMeta+z");
    await see("#files").toBe("goats.patrunsavedgoats.lexgoats.txtmore.txt");
    await page.locator(".cm-content").press("ControlOrMeta+Shift+z");
    await see("#files").toBe("goats.patrunsavedgoats.lexgoats.txtunsavedmore.txtunsaved");
    await page.keyboard.press("ControlOrMeta+z");
    await see("#files").toBe("goats.patrunsavedgoats.lexgoats.txtmore.txt");
    await page.keyboard.press("ControlOrMeta+z");
    await see("#files").toBe("goats.patrgoats.lexgoats.txtmore.txt");
    await see("#panes .badge").toBe("2 ✗");
    await press("Record answers");
    await press("Save the answers");
    await expect.poll(() => disk.read("more.txt")).toBe("1: sheep bleat\n");
    expect(disk.read("goats.txt")).toBe(GOATS["goats.txt"].replace("2:", "1:"));
  });

  test("takes its words from an ANA file, tells like sentences apart, and says why one fails", async () => {
    const record = (category) => `\\a < ${category} duck >\n\\cat ${category}\n\\w duck\n\\n .\n\n`;
    const { page, see, seeAll, tab } = await openBench({
      "a.patr": "Rule S -> N / V",
      "a.ana": record("N") + record("V"),
      "a.txt": "duck\nduck duck\n",
    });
    await tab("Corpus");
    await seeAll("tr.pass .sentence").toEqual(["duck", "duck", "duck"]);
    await see("tr.fail .cause").toMatch(/duck/);
    for (const [index, category] of ["N", "V"].entries()) {
      await tab("Corpus");
      await page
        .locator("tr.pass .sentence")
        .nth(index + 1)
        .click();
      await seeAll("#drawing .node").toEqual(["S", category]);
    }
  });

  test("shows failures first, follows edits, and records answers", async () => {
    const { page, see, seeAll, tab, press, rewrite } = await openBench();
    await see("#panes .badge").toBe("1 ✗");
    await tab(/^Corpus/);
    await seeAll("tr .sentence").toEqual(["sheep bleats", "goats bleat", "*goats bleats"]);
    await see("tr.fail").toContain("1 parse, but the corpus records 2 parses");
    await see("#items summary").toBe("2 rules that no sentence uses");
    await press("Record answers");
    await see("#panes .badge").toBe("3 ✓");
    await tab("goats.txt");
    await see(".cm-line").toBe(GOATS["goats.txt"].replace("2:", "1:"));
    await rewrite("goats.patr", "Rule S -> N V");
    await seeAll("tr.fail .sentence").toEqual(["*goats bleats"]);
    await rewrite("goats.txt", "goats bleats\n*goats bleat");
    await rewrite("goats.patr", "Rule S -> N V <N num> = <V num>");
    await seeAll(".cause").toEqual([expect.stringMatching(/^goats and bleats do not combine.*<num> is pl/)]);
    await press("*goats bleat");
    await seeAll("#drawing .node").toEqual(["S", "N", "V"]);
    expect(await page.inputValue("#sentence")).toBe("goats bleat");
  });

  test("lists the sentences of an ANA file, whose words can then be typed in any order", async () => {
    const record = (word, category) =>
      `\\a < ${category} ${word} > PL\n\\d ${word}-0\n\\cat ${category}\n\\w ${word}\n`;
    const { page, say, see, seeAll, tab } = await openBench({
      "a.patr": "Rule S -> V N",
      "a.ana": `${record("goats", "N")}\n${record("bleat", "V")}\\n .\n`,
    });
    await tab("Corpus");
    await page.check("#failing");
    await seeAll("tr :is(.sentence, td + td + td)").toEqual(["goats bleat", "no parse", "line 1"]);
    await tab("Tree");
    await say("bleat goats");
    await page.getByRole("treeitem", { name: "V bleat" }).click();
    await see("#made").toContain("at a.ana:6");
    await see(".spotlight").toContain("< V bleat >");
    await seeAll(".interlinear bdi").toEqual(["bleat", "bleat-0", "bleat-PL"]);
  });

  test("is begun with the first sentence that is added", async () => {
    const { "goats.txt": _, ...files } = GOATS;
    const { say, see, seeAll, tab, press } = await openBench(files);
    await say("goats bleat");
    await tab("Corpus");
    await see("#summary").toContain("no corpus yet");
    await press("Add the sentence");
    await seeAll("tr.pass .sentence").toEqual(["goats bleat"]);
  });
});
