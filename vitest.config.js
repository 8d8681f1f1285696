import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.{ts,js}", "tests/**/*.test.{ts,js}"],
    setupFiles: ["tests/seed.js"],
    // A test that imports the built library gets it as users do, without Vitest's rewriting of its imports.
    server: { deps: { external: [/\/dist\/lib\//] } },
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
