// The tests that need Chromium. `npm run test:browser` runs them, and `npm test` does not.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/workbench/test/*.browser.js"],
    fileParallelism: false,
    // Only guards against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 40_000 } },
  },
});
