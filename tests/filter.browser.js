// The example page, built by Vite against the built library, and used by keyboard and mouse.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launch } from "../packages/workbench/test/browsers.js";

const outDir = mkdtempSync(join(tmpdir(), "patr-filter-"));
const config = { configFile: false, root: "examples/filter", logLevel: "error", build: { outDir, emptyOutDir: true } };
let browser;
let server;
let page;
let errors;

beforeAll(async () => {
  await build(config);
  server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  browser = await launch();
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true });
});
beforeEach(async () => {
  errors = [];
  page = await browser.newPage();
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(server.resolvedUrls.local[0]);
  await page.focus("#query");
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const textsOf = (selector) => page.locator(selector).allTextContents();
const offers = () => textsOf("[role=option]");
const names = () => textsOf("#rows td:nth-child(3)");
const typed = () => page.inputValue("#query");
const type = (text) => page.keyboard.type(text);
async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("a query is written with the keyboard, and filters the table", async () => {
  expect(await names()).toHaveLength(18);
  await type("nob");
  expect(await offers()).toEqual(["noble gases"]);
  await press("ArrowDown");
  expect(await page.getAttribute("#query", "aria-activedescendant")).toBe(
    await page.getAttribute("[aria-selected=true]", "id"),
  );
  await press("Enter");
  expect(await names()).toEqual(["helium", "neon", "argon", "krypton", "xenon"]);
  await press("ArrowDown", "Tab", "ArrowDown", "Enter", "ArrowUp", "ArrowUp", "Enter");
  await type("than IRON");
  expect(await typed()).toBe("noble gases that are heavier than IRON");
  expect(await names()).toEqual(["krypton", "xenon"]);
  await press("Escape");
  expect(await offers()).toEqual([]);
});

test("suggestions obey number and type, and a placeholder is text that cannot be chosen", async () => {
  await type("every metal that ");
  expect(await offers()).toEqual(["is"]);
  await page.fill("#query", "metals whose mass ");
  expect(await offers()).toEqual(["is"]);
  await type("is ");
  expect(await offers()).toEqual(["above", "below", "<a number>"]);
  await press("ArrowUp", "Enter");
  expect(await typed()).toBe("metals whose mass is ");
  await page.click("[role=option] >> text=below");
  await type('30 and whose name contains "di"');
  expect(await names()).toEqual(["sodium"]);
});

test("a suggestion replaces the word at the caret, and keeps the rest", async () => {
  await page.fill("#query", "halogens whose number is 9");
  await page.locator("#query").evaluate((input) => input.setSelectionRange(16, 16));
  await press("Backspace");
  await type("m");
  await press("ArrowDown", "Enter");
  expect(await typed()).toBe("halogens whose mass is 9");
});

test("a mistake is underlined at once, and an unfinished query only after Enter", async () => {
  await type("metals that is heavier");
  expect(await textsOf("mark")).toEqual(["is"]);
  expect(await page.textContent("#message")).toBe('"is" does not fit here. Expected "are".');
  expect(await page.getAttribute("#query", "aria-invalid")).toBe("true");
  await page.fill("#query", "metals that are");
  expect(await textsOf("mark")).toEqual([]);
  await press("Enter");
  expect(await page.textContent("#message")).toMatch(/^This is not finished/);
  expect(await textsOf("mark")).toEqual([" "]);
});

test("markup in a query stays text", async () => {
  await page.fill("#query", "metals <b>bold</b> ");
  expect(await textsOf("mark")).toEqual(["<b>bold</b>"]);
  expect(await page.textContent("#message")).toContain("<b>bold</b>");
  expect(await page.locator("b").count()).toBe(0);
});
