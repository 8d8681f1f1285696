// The tests that need a browser. `npm run test:browser` runs them all in Chromium, and `npm run test:firefox` those that
// are tagged as main ones in Firefox. `npm test` runs neither.
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include:
      mode === "firefox" ? ["packages/workbench/test/firefox.js"] : ["{packages/workbench/test,tests}/*.browser.js"],
    provide: { browser: mode === "firefox" ? "firefox" : "chromium" },
    tags: [{ name: "main" }],
    fileParallelism: false,
    // Only guards against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: Number(process.env.PATIENCE ?? 40_000), interval: 25 } },
  },
}));
