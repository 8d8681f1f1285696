// Runs the built command on files in a folder that lasts as long as one test file.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export function scratchFolder() {
  const folder = fs.mkdtempSync(join(tmpdir(), "patr-"));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  function file(name, text) {
    fs.writeFileSync(join(folder, name), text);
    return join(folder, name);
  }
  return { folder, file };
}

export const patr = (...args) => spawnSync(process.execPath, ["dist/patr.js", ...args], { encoding: "utf8" });
