// These tests install the package as a user would, which needs the npm registry. `npm run test:package` runs them.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["tests/package/*.check.js"], testTimeout: 600_000, hookTimeout: 600_000 },
});
