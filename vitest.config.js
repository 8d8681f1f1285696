import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.{ts,js}", "tests/**/*.test.{ts,js}"],
    setupFiles: ["tests/seed.js", "tests/checked-refs.js"],
    // A test that imports the built library gets it as users do, without Vitest's rewriting of its imports.
    server: { deps: { external: [/\/dist\/lib\//] } },
    // Vitest leaves one core idle unless told otherwise, which doubles the time on a machine with two.
    maxWorkers: availableParallelism(),
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
