// Takes docs/workbench.png from the built workbench. It needs Chromium.
import { launch } from "../packages/workbench/test/browsers.js";
import { serve } from "../packages/workbench/test/server.js";

const [server, browser] = await Promise.all([serve(), launch()]);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 720 }, deviceScaleFactor: 1.5 });
  await page.goto(server.url);
  await page.waitForSelector("#panes .badge");
  await page.fill("#sentence", "which book did Kim try to read ");
  await page.waitForSelector("#next-words:not([inert]) [role=option]");
  await page.waitForSelector("#next-words .unsure", { state: "detached" });
  await page.getByRole("treeitem", { name: "Q which book did Kim try to read" }).click();
  await page.waitForSelector('#results[aria-busy="false"]');
  await page.waitForSelector(".cm-line:has(.spotlight) .token-keyword");
  await page.screenshot({ path: "docs/workbench.png", animations: "disabled" });
} finally {
  await Promise.all([browser.close(), server.stop()]);
}
