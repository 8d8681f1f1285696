// Files on the command line: following the disk, saving, and two tabs at once.
import { appendFileSync, realpathSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@patr/tools";
import { expect, test } from "vitest";
import { GOATS, MAIN, openBench, upload } from "./bench.js";

const TEXT = "#editor .cm-line";
const [THEIRS, MINE] = [".cm-merge-a .cm-line", ".cm-merge-b .cm-line"];
const SMALL = { "g.patr": "Rule S -> N\n", "g.lex": GOATS["goats.lex"] };

test("the page follows the disk, and only Save writes, in the file's own encoding and line ends", MAIN, async () => {
  const { page, disk, say, see, append, press, reload } = await openBench(SMALL);
  await say("goats bleat");
  await see("#verdict").toBe("no parse");
  disk.write("g.patr", Buffer.from("; caf\xE9\r\nRule S -> N V\r\n", "latin1"));
  await see("#verdict").toBe("1 parse");
  await append("; thé\n");
  await see("#files .badge").toBe("unsaved");
  await press("Compare");
  await see(".cm-merge-b .cm-changedLine").toBe("; thé");
  await reload();
  await see(TEXT).toBe("; café\nRule S -> N V\n; thé\n");
  expect(disk.read("g.patr", "latin1")).toBe("; caf\xE9\r\nRule S -> N V\r\n");
  await page.locator("#editor .cm-content").press("ControlOrMeta+s");
  await see("#files .badge").toBe("");
  expect(disk.read("g.patr", "latin1")).toBe("; caf\xE9\r\nRule S -> N V\r\n; th\xE9\r\n");
});

test("if both have changed, the two stand side by side until the user chooses", MAIN, async () => {
  const { page, disk, see, append, press, reload } = await openBench(SMALL);
  await append("; mine");
  disk.write("g.patr", "Rule S -> V\n");
  await see(THEIRS).toBe("Rule S -> V\n");
  await page.keyboard.type(" too");
  await see(MINE).toBe("Rule S -> N\n; mine too");
  expect(await page.isDisabled("#save")).toBe(true);
  await page.waitForSelector('#problems[aria-busy="false"]');
  await reload();
  await see(THEIRS).toBe("Rule S -> V\n");
  await press("Keep my edits");
  expect(disk.read("g.patr")).toBe("Rule S -> V\n");
  await press("Save");
  await expect.poll(() => disk.read("g.patr")).toBe("Rule S -> N\n; mine too");
  await append("!");
  disk.write("g.patr", "Rule S -> P\n");
  await see(THEIRS).toBe("Rule S -> P\n");
  await press("Use the file on disk");
  await see(TEXT).toBe("Rule S -> P\n");
  await see("#files .badge").toBe("");
});

test("two tabs share their edits, and either can save them", MAIN, async () => {
  const first = await openBench(SMALL);
  const second = await first.newTab("/");
  first.disk.write("g.patr", "Rule S -> V\n");
  await second.see(TEXT).toBe("Rule S -> V\n");
  await second.append("; second");
  await first.page.bringToFront();
  await first.see(TEXT).toBe("Rule S -> V\n; second");
  await first.append(", first");
  await second.page.bringToFront();
  await second.see(TEXT).toBe("Rule S -> V\n; second, first");
  await second.press("Save");
  await first.page.bringToFront();
  await first.see("#files .badge").toBe("");
  expect(first.disk.read("g.patr")).toBe("Rule S -> V\n; second, first");
});

/** Reloads a tab so that it hears of no change on disk. */
async function deafen({ page, reload }) {
  await page.route("**/changes", (route) => route.fulfill({ status: 204 }));
  await reload();
}

test("a tab that has missed a change on disk cannot put its stale text over it", async () => {
  const older = await openBench(SMALL);
  await deafen(older);
  older.disk.write("g.patr", "Rule S -> N\nRule S -> V\n");
  const newer = await older.newTab();
  await newer.see(TEXT).toContain("Rule S -> V");
  await older.append("; x");
  await newer.see(THEIRS).toContain("Rule S -> V");
  await newer.see(MINE).toBe("Rule S -> N\n; x");
  await older.press("Save");
  await older.see("#notice").toContain("g.patr was not saved: it changed meanwhile");
  await older.see(THEIRS).toContain("Rule S -> V");
  expect(older.disk.read("g.patr")).toBe("Rule S -> N\nRule S -> V\n");
});

test("Revert loads what is on disk now, and can be undone", async () => {
  const bench = await openBench(SMALL);
  const { page, disk, see, append, press } = bench;
  await deafen(bench);
  await append("; mine");
  disk.write("g.patr", "Rule S -> V\n");
  await press("Revert");
  await see(TEXT).toBe("Rule S -> V\n");
  await see("#files .badge").toBe("");
  await page.keyboard.press("ControlOrMeta+z");
  await see(TEXT).toBe("Rule S -> N\n; mine");
});

test("edits that were downloaded do not come back over later changes on disk", async () => {
  const { page, disk, say, see, append, press, reload } = await openBench(SMALL);
  await append("; one");
  await press("Download");
  disk.write("g.patr", "Rule S -> N\n; one");
  await see("#files .badge").toBe("");
  disk.write("g.patr", "Rule S -> P\n");
  await see(TEXT).toBe("Rule S -> P\n");
  // This time the page never sees the download on disk.
  await append("; two");
  await press("Download");
  await say("bleat");
  disk.write("g.patr", "Rule S -> V\n");
  await see("#verdict").toBe("1 parse");
  await reload();
  await see(THEIRS).toBe("Rule S -> P\n; two");
  await press("Keep the file on disk");
  await see(TEXT).toBe("Rule S -> V\n");
  expect(await page.isDisabled("#save")).toBe(true);
  // A download that reaches the disk late is settled too, and is not offered again.
  await append("; three");
  await press("Download");
  disk.write("g.patr", "Rule S -> N V\n");
  await see(THEIRS).toBe("Rule S -> V\n; three");
  disk.write("g.patr", "Rule S -> V\n; three");
  await see("#files .badge").toBe("");
  disk.write("g.patr", "Rule S -> P N\n");
  await see(TEXT).toBe("Rule S -> P N\n");
  await see("#files .badge").toBe("");
});

test("a lexicon that has left the command line is out of force, but its edits are kept", async () => {
  const { server, say, see, tab, append, newTab } = await openBench({
    ...SMALL,
    "more.lex": "\\w goats\n\\c N\n\\g other\n",
  });
  await tab("more.lex");
  await append("; mine");
  await say("goats");
  await see("#verdict").toBe("2 parses");
  await server.restart(["-g", "g.patr", "-l", "g.lex"]);
  await see("#verdict").toBe("1 parse");
  const later = await newTab();
  await later.see("#verdict").toBe("1 parse");
  await later.tab("more.lex");
  await later.see("#file-remark").toContain("not on the command line");
  await later.see(TEXT).toContain("; mine");
});

test("a save that fails keeps the draft, and says why", async () => {
  const { page, server, disk, see, append, press, reload, newTab } = await openBench({
    "g.patr": Buffer.from("; \xE9\n", "latin1"),
  });
  const failsWith = async (why) => {
    await press("Save");
    await see("#notice").toMatch(new RegExp(`^g.patr was not saved: .*${why}.*Your edits are still here`));
    await see("#files .badge").toMatch(/unsaved|missing/);
  };
  await append("; ŋ");
  await failsWith('has no "ŋ"');
  await page.locator("#editor .cm-content").press("Backspace");
  rmSync(join(server.folder, "g.patr"));
  await see("#file-remark").toContain("there is no such file");
  await failsWith("there is no such file");
  disk.write("g.patr", "; é\n");
  await see("#file-remark").toBe("");
  await server.restart();
  await see("#file-remark").toContain("not following the disk");
  await failsWith("cannot be reached");
  await server.restart(["-g", "g.patr"]);
  await see("#file-remark").toBe("");
  await reload();
  await failsWith("secret");
  await newTab();
  await press("Save");
  await expect.poll(() => disk.read("g.patr")).toBe("; é\n; ");
});

test("the draft of a file that has gone is not set against an empty one, and is saved once the file is back", async () => {
  const { page, server, disk, see, append, press, reload } = await openBench(SMALL);
  const [path, away] = ["g.patr", "away"].map((name) => join(server.folder, name));
  await append("; mine");
  renameSync(path, away);
  await reload();
  await see("#files .badge").toBe("missing");
  expect(await page.locator("#revert, #compare, #comparison").filter({ visible: true }).count()).toBe(0);
  await append("!");
  renameSync(away, path);
  await see("#files .badge").toBe("unsaved");
  await press("Save");
  await expect.poll(() => disk.read("g.patr")).toBe("Rule S -> N\n; mine!");
});

test("a grammar of the same name that is opened alone is set beside the draft, and keeps its lexicon", async () => {
  const { page, disk, see, append, press, say } = await openBench(SMALL);
  await append("; mine");
  await page.setInputFiles("#chooser", upload("g.patr", "Rule S -> V\n"));
  await see(MINE).toBe("Rule S -> N\n; mine");
  await press("Use the opened file");
  await say("bleat");
  await see("#verdict").toBe("1 parse");
  expect(disk.read("g.patr")).toBe(SMALL["g.patr"]);
});

test("a setting that was tried and put back does not hide a later flag, and a doubtful encoding is pointed out", async () => {
  const files = { ...SMALL, "ru.lex": Buffer.from("\\w \xEA\xEE\xE7\xE0\n\\c N\n", "latin1") };
  const { page, server, see, say, tab, press } = await openBench(files);
  await tab("ru.lex");
  await see("#file-remark").toContain("--encoding");
  await press("Settings");
  await page.check("[name=ignoreCase]");
  await page.uncheck("[name=ignoreCase]");
  await say("Коза");
  await server.restart(["-g", "g.patr", "-l", "ru.lex", "--ignore-case", "--encoding", "windows-1251"]);
  await see("#verdict").toBe("1 parse");
  await see("#file-remark").toBe("");
});

test("a draft that the released version stored is a draft over the disk", async () => {
  const { server, disk, see, tab, press, stored, reload } = await openBench(SMALL);
  const [grammar, lexicon] = Object.keys(SMALL).map((name) => join(realpathSync(server.folder), name));
  const files = [
    { name: grammar, role: "grammar", text: "Rule S -> V", original: SMALL["g.patr"] },
    { name: lexicon, role: "lexicon", text: "\\w mine\n\\c V", original: "\\w older\n\\c V" },
  ];
  await stored({
    version: 1,
    id: `given:${grammar}`,
    title: "g.patr",
    files,
    options: {},
    originalOptions: {},
    sentence: "mine",
  });
  await reload();
  await see("#verdict").toBe("1 parse");
  await see(MINE).toBe("\\w mine\n\\c V");
  await see(THEIRS).toBe(SMALL["g.lex"]);
  await tab("g.patr");
  await press("Save");
  await expect.poll(() => disk.read("g.patr")).toBe("Rule S -> V");
});

// two-tabs.test.js tries far more orders, without a browser.
test("random edits, saves, reloads and changes on disk in two tabs never lose text without asking", async () => {
  const first = await openBench({ "g.patr": "Rule S -> N\n" });
  const { disk } = first;
  const tabs = [first, await first.newTab()];
  const random = new Random(Number(process.env.SEED ?? 1985));
  const [written, givenUp] = [[], new Set()];
  const newLine = () => `${written[written.push(`;${written.length};`) - 1]}\n`;
  // What is shown is read, and a button pressed, in one step, so that nothing can arrive between the two.
  const choose = ({ page }, side) =>
    page.evaluate((side) => {
      for (const folded of document.querySelectorAll(".cm-merge-a .cm-collapsedLines")) folded.click();
      const texts = [...document.querySelectorAll("#comparison .cm-content")].map((each) => each.textContent);
      document.querySelectorAll(".versions button")[side]?.click();
      return texts.length > 0 ? texts[1 - side].match(/;\d+;/g)?.filter((line) => !texts[side].includes(line)) : [];
    }, side);
  const actions = [
    (tab) => tab.append(newLine()),
    (tab) => tab.append(newLine()),
    (tab) => tab.page.evaluate(() => document.getElementById("save").click()),
    () => appendFileSync(join(first.server.folder, "g.patr"), newLine()),
    async (tab) => {
      for (const line of (await choose(tab, random.pick([0, 1]))) ?? []) givenUp.add(line);
    },
    (tab) => tab.reload(),
  ];
  for (let step = 0; step < 36; step++) await random.pick(actions)(random.pick(tabs));
  // How much has been given up depends on timing. These last lines cannot be, so some must be found.
  for (const tab of tabs) await tab.append(newLine());
  appendFileSync(join(first.server.folder, "g.patr"), newLine());
  const lost = async () => {
    const kept =
      disk.read("g.patr") +
      JSON.stringify(
        (await first.stored()).map(({ edits }) =>
          edits?.files.map(({ draft, conflicts }) => [draft?.text, conflicts?.map(({ text }) => text)]),
        ),
      );
    return written.filter((line) => !givenUp.has(line) && !kept.includes(line));
  };
  await expect.poll(lost).toEqual([]);
});
