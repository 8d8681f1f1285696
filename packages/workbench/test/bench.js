// A workbench in a browser, worked as a user works it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, inject, onTestFinished } from "vitest";
import { launch } from "./browsers.js";
import { serve } from "./server.js";

export const GOATS = {
  "goats.patr": `Rule {clause} S -> NP VP
  <NP num> = <VP num>
Rule NP -> N
  <NP num> = <N num>
Rule NP -> NP_1 PP
  <NP num> = <NP_1 num>
Rule VP -> V
  <VP num> = <V num>
Rule PP -> P NP
`,
  "goats.lex": [
    "\\w goats\n\\c N\n\\f <num> = pl",
    "\\w sheep\n\\c N",
    "\\w bleat\n\\c V\n\\g cry\n\\f <num> = pl",
    "\\w bleats\n\\c V\n\\g cry\n\\f <num> = sg",
    "\\w near\n\\c P\n",
  ].join("\n"),
  "goats.txt": "# Agreement\n1: goats bleat\n*goats bleats\n2: sheep bleats\n",
};

/** The options of a test that is also run in Firefox. */
export const MAIN = { tags: ["main"] };

export const upload = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

let browser;
afterAll(() => browser?.close());

/** A window that a test has finished with. Starting one costs as much as a short test does. */
let spare;
const visited = new Set();

/** A browser keeps what pages store apart by port, so a window that has not seen this origin has nothing stored for it. */
async function windowFor(origin, options) {
  const isShared = Object.keys(options).length === 0 && !visited.has(origin);
  visited.add(origin);
  const window = isShared && spare;
  if (window) {
    spare = undefined;
    return window;
  }
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  context.setDefaultTimeout(Number(process.env.PATIENCE ?? 40_000));
  return { context, page: await context.newPage(), isShared };
}

const FLAGS = { lex: "-l", csv: "-l", lift: "-l", sfm: "-l", att: "-m", gz: "-m" };

/**
 * Serves the files, the first as the grammar, to a browser that has nothing stored. `args` takes the place of that command
 * line. An error in the page fails the test.
 */
export async function openBench(files = GOATS, { hash = "", args, server: given, ...options } = {}) {
  browser ??= await launch(inject("browser"));
  const flagOf = (name, index) => (index === 0 ? "-g" : (FLAGS[name.split(".").pop()] ?? "--corpus"));
  const server =
    given ?? (await serve(args ?? Object.keys(files).flatMap((name, index) => [flagOf(name, index), name]), files));
  const { origin } = new URL(server.url);
  const { context, page: first, isShared } = await windowFor(origin, options);
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error()));
  context.on(
    "request",
    (request) => /^http/.test(request.url()) && !request.url().startsWith(origin) && errors.push(request.url()),
  );
  onTestFinished(async ({ task }) => {
    if (isShared && task.result?.state !== "fail") {
      for (const event of ["weberror", "request"]) context.removeAllListeners(event);
      for (const page of context.pages()) if (page !== first) await page.close();
      first.removeAllListeners("dialog");
      await first.unrouteAll();
      await first.goto("about:blank");
      spare = { context, page: first, isShared };
    } else await context.close();
    await server.stop();
    expect(errors).toEqual([]);
  });
  const visit = async (page, address) => {
    await page.goto(new URL(address, server.url).href);
    await page.waitForSelector('#results[aria-busy="false"]');
    return handlesOf(page);
  };
  const newTab = async (address = "") => visit(await context.newPage(), address);
  const disk = {
    read: (name, encoding = "utf8") => readFileSync(join(server.folder, name), encoding),
    write: (name, text) => writeFileSync(join(server.folder, name), text),
  };
  return { server, disk, newTab, ...(await visit(first, hash)) };
}

function handlesOf(page) {
  const texts = (selector) => page.locator(selector).allTextContents();
  const tab = (name) => page.getByRole("tab", { name }).click();
  return {
    page,
    tab,
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    /** Both of these wait until what is expected of them holds. */
    seeAll: (selector) => expect.poll(() => texts(selector)),
    see: (selector) => expect.poll(async () => (await texts(selector)).join("\n")),
    async say(sentence) {
      await page.fill("#sentence", sentence);
      await page.waitForSelector('#results[aria-busy="false"]');
    },
    async rewrite(file, text) {
      await tab(file);
      await page.locator("#editor .cm-content").press("ControlOrMeta+a");
      await page.evaluate(paste, text);
    },
    /** Adds to the file that is shown, or to its present version if there are two. */
    async append(text) {
      const editor = page.locator(":is(#editor, .cm-merge-b) .cm-content").filter({ visible: true });
      await editor.press("ControlOrMeta+End");
      await page.evaluate(paste, text);
    },
    /** It first waits until the last keystroke has been stored, since the browser would warn a user who did not. */
    async reload() {
      const mayLeave = () => dispatchEvent(new Event("beforeunload", { cancelable: true }));
      await expect.poll(() => page.evaluate(mayLeave)).toBe(true);
      await page.reload();
      await page.waitForSelector('#results[aria-busy="false"]');
    },
    /** Stores these records among the saved edits, and gives all that are there. */
    stored: (...records) => page.evaluate(store, records),
  };
}

/** It finds the editor in the same step, since a comparison may come or go at any moment. */
function paste(text) {
  const element = document.querySelector(".cm-merge-b .cm-content") ?? document.querySelector("#editor .cm-content");
  // Firefox gives no data to an event that a script has made, so it is set here.
  const clipboardData = { getData: () => text };
  element.dispatchEvent(Object.assign(new Event("paste", { bubbles: true, cancelable: true }), { clipboardData }));
}

async function store(records) {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await done(indexedDB.open("patrkit-workbench"));
  const projects = database.transaction("projects", "readwrite").objectStore("projects");
  for (const record of records) projects.put(record);
  return done(projects.getAll());
}
