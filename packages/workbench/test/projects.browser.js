import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { readLink } from "../src/projects/link.ts";
import { GOATS, openBench } from "./bench.js";
import { LINK_1, SAVED_1 } from "./stored.js";

const upload = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** Stores a record among the saved edits if one is given, and gives all that are there. */
const shelved = (page, record) =>
  page.evaluate(async (record) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await done(indexedDB.open("patrkit-workbench"));
    const store = database.transaction("projects", "readwrite").objectStore("projects");
    if (record) store.put(record);
    return done(store.getAll());
  }, record);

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

test("edits outlast a reload, reach other tabs, and can be reverted", async () => {
  const { page, say, see, press, rewrite, newTab } = await openBench();
  const other = await newTab();
  await rewrite("goats.patr", "Rule S -> V N");
  await say("bleat goats");
  await other.see(".cm-line").toBe("Rule S -> V N");
  await page.reload();
  await see("#verdict").toBe("1 parse");
  await see("#files").toContain("goats.patredited");
  await press("Revert");
  await see(".cm-line").toBe(GOATS["goats.patr"]);
  await page.locator(".cm-content").press("ControlOrMeta+z");
  await see(".cm-line").toBe("Rule S -> V N");
});

test("a reload takes in a change on disk, but never at the cost of an edit", async () => {
  const { page, server, say, see, press, rewrite } = await openBench();
  const save = (text) => writeFileSync(join(server.folder, "goats.patr"), text);
  save("Rule S -> N\r\n");
  await page.reload();
  await see(".cm-line").toBe("Rule S -> N\n");
  await rewrite("goats.patr", "Rule S -> V");
  await say("bleat");
  save("Rule S -> P");
  await page.reload();
  await see("#notice").toContain("goats.patr has changed at its source");
  await see(".cm-line").toBe("Rule S -> V");
  await press("Revert");
  await see(".cm-line").toBe("Rule S -> P");
});

test("one's own files open, download and can be removed", async () => {
  const { page, say, see, seeAll, press } = await openBench({});
  const lexicon = Buffer.from(`\uFEFF${GOATS["goats.lex"].replaceAll("\n", "\r\n")}`, "utf16le");
  await page.setInputFiles("#chooser", [upload("words.txt", lexicon), upload("own.grm", GOATS["goats.patr"])]);
  await seeAll("#files [role=tab]").toEqual(["own.grm", "words.txt"]);
  await say("goats bleat");
  await see("#verdict").toBe("1 parse");
  await page.setInputFiles("#chooser", upload("more.txt", "sheep bleat"));
  await see("#panes .badge").toBe("1 ✓");
  await page.setInputFiles("#chooser", upload("photo.png", Buffer.from([137, 80, 78, 71, 0, 0, 0, 13, 1, 2, 3, 4])));
  await see("#notice").toContain("photo.png is not a text file");
  await page.reload();
  await seeAll("#files [role=tab]").toEqual(["own.grm", "words.txt", "more.txt"]);
  const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  expect(download.suggestedFilename()).toBe("own.grm");
  expect(readFileSync(await download.path(), "utf8")).toBe(GOATS["goats.patr"]);
  page.on("dialog", (dialog) => dialog.accept());
  await press("Remove");
  await see("#projects").not.toContain("own.grm");
});

test("a link carries the files and the sentence to another browser", async () => {
  const sender = await openBench();
  await sender.rewrite("goats.patr", "Rule S -> V N");
  await sender.say("bleat goats");
  await sender.press("Copy link");
  const { hash } = new URL(await sender.page.inputValue("#notice input"));
  expect((await readLink(hash)).files.map(({ name }) => name)).toEqual(Object.keys(GOATS));
  const { page, see, seeAll, rewrite } = await openBench({}, { hash });
  await seeAll("#drawing .node").toEqual(["S", "V", "N"]);
  await seeAll("#files [role=tab]").toEqual(Object.keys(GOATS));
  await rewrite("goats.patr", "Rule T -> V N");
  await seeAll("#drawing .node").toEqual(["T", "V", "N"]);
  await page.reload();
  await see(".cm-line").toBe("Rule T -> V N");
});

test("a broken link is reported, and the page still works", async () => {
  const { see } = await openBench({}, { hash: LINK_1.slice(0, 40) });
  await see("#notice").toContain("This link cannot be read");
  await see("#verdict").toBe("1 parse");
});

test("what version 1 stored still opens", async () => {
  const { page, see } = await openBench({}, { hash: LINK_1 });
  await see("#drawing .word").toBe("коза");
  await shelved(page, SAVED_1);
  await page.reload();
  await page.selectOption("#projects", { label: "old.patr" });
  await see("#drawing .word").toBe("a\na");
  await see("#files").toBe("old.patreditedold.lex");
});

test("what a later release stored is left as it is", async () => {
  const { page, say, see } = await openBench({});
  const future = { version: 2, id: "example:english.patr", unknown: "form" };
  await shelved(page, future);
  await page.reload();
  await see("#verdict").toBe("1 parse");
  await say("Kim sleeps");
  await see("#notice").toContain("Your edits cannot be kept");
  expect(await shelved(page)).toEqual([future]);
});
