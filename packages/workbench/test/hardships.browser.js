import { expect, test } from "vitest";
import { GOATS, openBench } from "./bench.js";

const RUNAWAY = "Rule S -> N\n<S n> = one\nRule S -> T\n<S n next> = <T n>\nRule T -> S\n<T n> = <S n>\n";

test("a runaway grammar is stopped and its rule named, and the page goes on", async () => {
  const { see, say, rewrite } = await openBench({
    ...GOATS,
    "goats.patr": RUNAWAY,
    "goats.txt": "goats\n".repeat(500),
  });
  await say("goats");
  await see("#verdict").toBe("stopped");
  await see("#remark").toMatch(/(S -> T|T -> S)/);
  await see("#remark").not.toContain("--");
  await see("#summary").toContain("the rest were not tried");
  await rewrite("goats.patr", "Rule S -> N");
  await see("#verdict").toBe("1 parse");
});

test("a DCG shows its trees and its failures, and one that never ends is stopped", async () => {
  const { see, seeAll, say, rewrite } = await openBench({
    "a.pl": "s(s(N, V)) --> n(N), [V].\nn(n(goats)) --> [goats].\n",
  });
  await say("goats bleat");
  await seeAll("#drawing .node").toEqual(["s", "s", "n"]);
  await see(".meaning").toBe("s(s(n(goats),bleat))");
  await say("goats");
  await see("#explanation h2").toContain("ends too early");
  await rewrite("a.pl", "s --> [goats], { repeat, fail }.");
  await see("#verdict").toBe("stopped");
});

test("a DCG has its misspelt nonterminals marked, and is explained, charted and completed by its arguments", async () => {
  const { page, see, seeAll, say, tab } = await openBench({
    "a.pl": "s --> noun(N), vreb(N).\nnoun(pl) --> [goats].\nverb(pl) --> [bleat].\nverb(sg) --> [bleats].\n",
  });
  await page.locator(".cm-lintRange-warning", { hasText: "vreb" }).hover();
  await page.getByText("Change it to verb").click();
  await see("#problems summary").toBe("No problems");
  await say("goats bleats");
  await seeAll(".structure .meaning").toEqual(["noun(pl)", "verb(sg)"]);
  await see("#next-words:not([inert]) [role=option]").toBe("bleat");
  await tab("Chart");
  await say("goats bleat");
  await seeAll(".span.used").toEqual(["noun", "verb", "s"]);
  await page.check("#stepping");
  await page.waitForSelector("#edge h2");
  await page.locator("#step").press("End");
  await see("#edge h2").toBe("s → noun verb •");
});

test("a worker that never answers is replaced as soon as there is a newer question", async () => {
  const { page, see, say } = await openBench();
  await see("#panes .badge").toBe("1 ✗");
  const stuck = page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve)));
  for (const worker of page.workers()) await worker.evaluate("void setTimeout(() => { for (;;); })");
  await page.fill("#sentence", "goats");
  await page.waitForTimeout(500);
  await say("goats bleat");
  await see("#verdict").toBe("1 parse");
  await Promise.any(stuck);
});

test("words, glosses and names stay text in every pane", async () => {
  const word = "<b>&amp;</b><img/src=x>";
  const { page, say, see, tab } = await openBench({
    "&lt;.patr": 'Rule {<b>id</b>} S -> N&amp" V\n<N&amp" gloss> = <V gloss>',
    "a.lex": `\\w ${word}\n\\c N&amp"\n\\g </text><b>\n\\w v\n\\c V\n\\w w\n\\c V\n\\g other\n| comment`,
    "a.txt": `2: ${word} v`,
  });
  const shows = async (selector, text) => {
    await see(selector).toContain(text);
    expect(await page.locator("main :is(img, b:not(.span b))").count()).toBe(0);
  };
  await shows("#files", "&lt;.patr");
  await say(`${word} v`);
  await shows("#drawing", word);
  await shows("#made", 'S -> N&amp" V {<b>id</b>}');
  await say(`${word} w`);
  await shows(".structure .clash", "</text><b>");
  await tab("Chart");
  await shows("#spans", word);
  await tab(/^Corpus/);
  await shows("tr.fail", word);
});

test("right-to-left text runs from the right in the sentence, the tree, the chart and the corpus", async () => {
  const { page, say, tab, see } = await openBench({
    "a.patr": "Rule S -> N V",
    "a.lex": "\\w بز\n\\c N\n\\w خوابید\n\\c V\n",
    "a.txt": "# The goat slept\nبز خوابید\n",
  });
  const left = async (selector, hasText) => (await page.locator(selector, { hasText }).boundingBox()).x;
  const directions = (selector) => page.$$eval(selector, (all) => all.map((each) => getComputedStyle(each).direction));
  await say("بز خوابید");
  expect(await directions("#sentence")).toEqual(["rtl"]);
  expect(await left("#drawing .word", "بز")).toBeGreaterThan(await left("#drawing .word", "خوابید"));
  await page.getByRole("treeitem", { name: "N بز" }).click();
  await page.keyboard.press("ArrowLeft");
  await see('.node[aria-selected="true"]').toBe("V");
  await tab("Chart");
  expect(await left(".chart .words", "بز")).toBeGreaterThan(await left(".chart .words", "خوابید"));
  await tab(/^Corpus/);
  await tab("a.txt");
  await expect.poll(() => directions(".cm-line, .sentence")).toEqual(["ltr", "rtl", "ltr", "rtl"]);
});

test("the colours follow the system until the user chooses", async () => {
  const { page, press } = await openBench(GOATS, { colorScheme: "dark" });
  const paper = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  expect(await paper()).toBe("rgb(23, 25, 30)");
  await press("Settings");
  await page.selectOption("#theme", "light");
  await page.reload();
  expect(await paper()).toBe("rgb(255, 255, 255)");
});

test("a narrow window needs no scrolling sideways", async () => {
  const { page, say } = await openBench(GOATS, { viewport: { width: 390, height: 800 } });
  for (const sentence of ["goats near sheep near goats bleat", "goats bleats"]) {
    await say(sentence);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  }
});
