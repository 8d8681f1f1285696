// A workbench in a browser, worked as a user works it.
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launch } from "./chromium.js";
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

let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

/** Serves the files, the first as the grammar, to a browser that has nothing stored. An error in the page fails the test. */
export async function openBench(files = GOATS, { hash = "", ...options } = {}) {
  const flagOf = (name, index) => (index === 0 ? "-g" : name.endsWith(".lex") ? "-l" : "--corpus");
  const server = await serve(
    Object.keys(files).flatMap((name, index) => [flagOf(name, index), name]),
    files,
  );
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error()));
  context.on(
    "request",
    (request) => /^http/.test(request.url()) && !request.url().startsWith(server.url) && errors.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    await server.stop();
    expect(errors).toEqual([]);
  });
  const newTab = async (fragment = "") => {
    const page = await context.newPage();
    await page.goto(server.url + fragment);
    await page.waitForSelector('#results[aria-busy="false"]');
    return handlesOf(page);
  };
  return { server, newTab, ...(await newTab(hash)) };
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
      await page.locator(".cm-content").press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
  };
}
