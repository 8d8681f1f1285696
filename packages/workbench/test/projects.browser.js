import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { readText } from "../../../tests/read-text.js";
import { readLink, writeLink } from "../src/projects/link.ts";
import { GOATS, MAIN, openBench, upload } from "./bench.js";
import { serveStatic } from "./server.js";
import { LINK_1, RELEASED, SAVED_1, SAVED_2 } from "./stored.js";

const roles = (page) =>
  expect.poll(() =>
    page.$$eval("#files [role=tab]", (tabs) => tabs.map((tab) => `${tab.firstChild.data}: ${tab.ariaDescription}`)),
  );

test("every bundled grammar that has words is an example that parses, and passes its corpus", async () => {
  const { page, see } = await openBench({});
  await see("#drawing .word").toContain("Kim");
  const files = readdirSync("grammars", { recursive: true }).filter((name) => /\.(patr|[fp]?cfg|pl|dcg)$/.test(name));
  expect(files.length).toBeGreaterThan(5);
  for (const name of files.map((file) => basename(file)).filter((name) => !name.startsWith("tagged-"))) {
    await page.selectOption("#projects", { label: name });
    await see("#files").toContain(name);
    await see("#verdict").toMatch(/^\d+ parses?$/);
    await see("#summary").toMatch(/^(\d+) of \1 pass|no corpus yet/);
  }
});

test("New takes the tutorial's first grammar as it is typed, and then any other notation", MAIN, async () => {
  const [, grammar] = /```patr file=farm.patr\n(.*?)```/s.exec(readText("docs/tutorial.md"));
  const { page, say, see, press, rewrite } = await openBench();
  await press("New");
  await see("#remark").toContain("Type or paste a grammar");
  await roles(page).toEqual(["untitled: grammar"]);
  await page.waitForSelector(".cm-content:focus");
  await page.keyboard.type(grammar);
  await see("#editor .cm-line").toBe(grammar);
  await say("the goat bleats");
  await see("#verdict").toBe("1 parse");
  await see("#notation :checked").toBe("PATR-II, detected");
  await rewrite("untitled", "S -> 'the' N[n=?n] V[n=?n]\nN[n=sg] -> 'goat'\nV[n=sg] -> 'bleats'");
  await see("#notation :checked").toBe("NLTK's FCFG, detected");
  await see("#drawing .node").toBe("S\nN\nV");
  await rewrite("untitled", "sentence --> [the, goat, bleats].");
  await see("#drawing .node").toBe("sentence");
});

test("a grammar that is added to an empty project is its grammar, and a second one is not used", async () => {
  const { page, see, press } = await openBench();
  await press("New");
  await see("#remark").toContain("Type or paste a grammar");
  await page.setInputFiles("#adder", upload("a.patr", "Rule S -> N"));
  await roles(page).toEqual(["a.patr: grammar"]);
  await page.setInputFiles("#adder", upload("b.patr", "Rule S -> V"));
  await roles(page).toEqual(["a.patr: grammar", "b.patr: not used"]);
});

test("a grammar whose name says the wrong notation has a way out", async () => {
  const { page, see, say, press } = await openBench({ "a.patr": "S -> 'a'\n" });
  await say("a");
  await press("Read it as NLTK's CFG");
  await see("#verdict").toBe("1 parse");
  await page.selectOption("#notation", "");
  await see("#verdict").toBe("grammar error");
});

test("files are added, renamed, given roles and removed, on a static page too", async () => {
  const { page, see, press, append, reload, tab } = await openBench({}, { server: await serveStatic() });
  const name = async (text, action) => {
    await page.fill("#file-name", text);
    await press(action);
  };
  await press("New");
  await press("Start from a small example");
  await see("#verdict").toBe("1 parse");
  expect(await page.isVisible("#save")).toBe(false);
  await press("Add a file");
  await name("untitled", "Create");
  await see("#naming-error").toBe("There is already a file called untitled.");
  await name("words", "Create");
  await append("\\w sheep\n\\c N\n");
  await page.selectOption("#role", "lexicon");
  await see("#explanation").toContain("own Word entries are ignored");
  await press("Rename the file");
  await name("words.lex", "Rename");
  await tab("untitled");
  await press("Rename the file");
  await name("farm.patr", "Rename");
  await see("#projects :checked").toBe("farm.patr");
  await see("#verdict").toBe("unknown word");
  await reload();
  await roles(page).toEqual(["farm.patr: grammar", "words.lex: lexicon"]);
  await tab("words.lex");
  await see("#editor .cm-line").toContain("sheep");
  page.on("dialog", (dialog) => dialog.accept());
  await press("Remove the file");
  await roles(page).toEqual(["farm.patr: grammar"]);
  await see("#verdict").toBe("1 parse");
});

test("a grammar from FLEx and an ANA file are known by their text", async () => {
  const { page, see, seeAll, tab } = await openBench();
  await page.setInputFiles("#chooser", [
    upload("text.txt", "\\a < N goats >\n\\cat N\n\\w goats\n"),
    upload("KuniToneParsTestgram.txt", "| DO NOT EDIT\nrule {Top-level word}\n  OrthographicWord = N\n"),
  ]);
  await roles(page).toEqual(["KuniToneParsTestgram.txt: grammar", "text.txt: analysed text"]);
  await tab("Corpus");
  await see("#summary").toBe("1 of 1 analysed sentences parse");
  await seeAll("tr .sentence").toEqual(["goats"]);
});

test("a DCG loads a second file, from the disk or from among those that were opened", async () => {
  const files = { "main.pl": ":- ensure_loaded(words).\ns --> n.\n", "words.pl": "n --> [goats].\n" };
  const { page, disk, say, see } = await openBench(files, { args: ["-g", "main.pl"] });
  await say("sheep");
  await see("#verdict").toBe("unknown word");
  disk.write("words.pl", "n --> [sheep].\n");
  await see("#verdict").toBe("1 parse");
  await page.setInputFiles("#chooser", [upload("words.pl", files["words.pl"]), upload("own.pl", files["main.pl"])]);
  await roles(page).toEqual(["own.pl: grammar", "words.pl: included"]);
  await say("goats");
  await see("#verdict").toBe("1 parse");
});

test("a file of the same name replaces an edited one only if the user chooses so", async () => {
  const { page, see, press, rewrite, reload } = await openBench();
  await rewrite("goats.lex", "\\w mine\n\\c N\n");
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(["\\w dropped\n\\c N\n"], "goats.lex"));
    return data;
  });
  await page.dispatchEvent("#editor", "drop", { dataTransfer });
  await see(".cm-merge-a").toContain("dropped");
  await see("#problems summary").toContain("warning");
  await reload();
  await see(".cm-merge-a").toContain("dropped");
  await see(".cm-merge-b").toContain("mine");
  await press("Use the opened file");
  await see("#editor").toContain("dropped");
  await page.keyboard.press("ControlOrMeta+z");
  await see("#editor").toContain("mine");
});

test("one's own files open, download and can be removed", async () => {
  const { page, say, see, seeAll, press, reload } = await openBench();
  const lexicon = Buffer.from(`\uFEFF${GOATS["goats.lex"].replaceAll("\n", "\r\n")}`, "utf16le");
  await page.setInputFiles("#chooser", [upload("words.txt", lexicon), upload("own.grm", GOATS["goats.patr"])]);
  await seeAll("#files [role=tab]").toEqual(["own.grm", "words.txt"]);
  await say("goats bleat");
  await see("#verdict").toBe("1 parse");
  await page.setInputFiles("#chooser", upload("more.txt", "sheep bleat"));
  await see("#panes .badge").toBe("1 ✓");
  await page.setInputFiles("#chooser", upload("photo.png", Buffer.from([137, 80, 78, 71, 0, 0, 0, 13, 1, 2, 3, 4])));
  await see("#notice").toContain("photo.png is not a text file");
  await reload();
  await seeAll("#files [role=tab]").toEqual(["own.grm", "words.txt", "more.txt"]);
  const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  expect(download.suggestedFilename()).toBe("own.grm");
  expect(readFileSync(await download.path(), "utf8")).toBe(GOATS["goats.patr"]);
  page.on("dialog", (dialog) => dialog.accept());
  await press("Remove grammar");
  await see("#projects").not.toContain("own.grm");
});

test("a link carries the files and the sentence to another browser, and later leads to the edits made there", async () => {
  const sender = await openBench();
  await sender.rewrite("goats.patr", "Rule S -> V N");
  await sender.say("bleat goats");
  await sender.press("Copy link");
  const { hash, pathname } = new URL(await sender.page.inputValue("#notice textarea"));
  // The secret that lets a page save is not given away.
  expect(pathname).toBe("/");
  expect((await readLink(hash)).files.map(({ name }) => name)).toEqual(Object.keys(GOATS));
  const { seeAll, rewrite, newTab } = await openBench({}, { hash });
  await seeAll("#drawing .node").toEqual(["S", "V", "N"]);
  await seeAll("#files [role=tab]").toEqual(Object.keys(GOATS));
  await rewrite("goats.patr", "Rule T -> V N");
  await seeAll("#drawing .node").toEqual(["T", "V", "N"]);
  const again = await newTab(hash);
  await again.see(".cm-line").toBe("Rule T -> V N");
  await again.see("#notice").toContain("opened this link before");
  await again.press("Open a clean copy");
  await again.see(".cm-line").toBe("Rule S -> V N");
  await again.press("Open my edits");
  await again.see(".cm-line").toBe("Rule T -> V N");
  const another = await newTab(await writeLink({ ...(await readLink(hash)), sentence: "bleats sheep" }));
  await another.see("#drawing :is(.node, .word)").toMatch(/^T\n.*bleats.*sheep/s);
});

test("a broken link is reported, and the page still works", async () => {
  const { see } = await openBench({}, { hash: LINK_1.slice(0, 40) });
  await see("#notice").toContain("This link cannot be read");
  await see("#verdict").toBe("1 parse");
});

test("what versions 1 and 2 stored still opens", MAIN, async () => {
  const { page, see, say, stored, reload, append } = await openBench({}, { hash: LINK_1 });
  await see("#drawing .word").toBe("коза");
  await stored(SAVED_1, ...SAVED_2);
  await reload();
  await page.selectOption("#projects", { label: "two.patr" });
  await see("#drawing .word").toBe("A\na");
  await page.selectOption("#projects", { label: "old.patr" });
  await see("#drawing .word").toBe("a\na");
  await append(" N");
  await say("a a a");
  await reload();
  await see("#drawing .word").toBe("a\na\na");
  await see("#files").toBe("old.patreditedold.lex");
});

test("a link and the saved edits that the first release made open whole", async () => {
  const { page, see, tab, stored, reload } = await openBench({}, { hash: RELEASED.link });
  const shows = async ({ files, sentence }, verdict) => {
    await expect.poll(() => page.inputValue("#sentence")).toBe(sentence);
    await see("#verdict").toBe(verdict);
    for (const { name, text } of files) {
      await tab(basename(name));
      await see("#editor .cm-line").toBe(text);
    }
  };
  const [given, ...own] = RELEASED.records;
  await shows(given, "2 parses");
  await stored(...RELEASED.records);
  await reload();
  for (const record of [...own, given]) {
    await page.selectOption("#projects", record.id);
    await shows(record, record === given ? "2 parses" : "1 parse");
  }
});

test("what a later release stored is left as it is", async () => {
  const { say, see, stored, reload } = await openBench({});
  const future = { version: 3, id: "example:english.patr", unknown: "form" };
  await stored(future);
  await reload();
  await see("#verdict").toBe("1 parse");
  await say("Kim sleeps");
  await see("#notice").toContain("Your edits cannot be kept");
  expect(await stored()).toEqual([future]);
});
