import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const underCap = (...args) =>
  spawnSync(
    "bash",
    [
      "-c",
      'ulimit -d 1048576; exec "$@"',
      "bash",
      process.execPath,
      "dist/patr.js",
      "prolog",
      "-g",
      "write(hello)",
      ...args,
    ],
    { encoding: "utf8" },
  );

test.runIf(process.platform === "linux")(
  "under a cap of 1 GB, Prolog asks for a smaller engine, and runs with one",
  () => {
    expect(underCap()).toMatchObject({ status: 2, stderr: expect.stringContaining("give it less with --memory") });
    expect(underCap("--memory", "256")).toMatchObject({ status: 0, stdout: "hello" });
  },
);
