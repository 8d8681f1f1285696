// Gives each test of `patr pcpatr` a folder of its own, and lets it choose the system that the code takes itself to be on.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach } from "vitest";

const PATR = fileURLToPath(new URL("../dist/patr.js", import.meta.url));
const REAL_PLATFORM = process.platform;

export let folder;

/** It holds for the rest of the test, in this process and in the commands that it starts. */
export const pretendPlatform = (value) => Object.defineProperty(process, "platform", { value });

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "pcpatr-"));
  if (REAL_PLATFORM === "win32") pretendPlatform("linux");
});
afterEach(() => {
  pretendPlatform(REAL_PLATFORM);
  rmSync(folder, { recursive: true });
});

export function write(files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export const read = (name, encoding) => readFileSync(join(folder, name), encoding);

/** What Node is given to run `patr` with these arguments. */
export function nodeArguments(args) {
  const pretence = `data:text/javascript,Object.defineProperty(process,"platform",{value:"${process.platform}"})`;
  return [...(process.platform === REAL_PLATFORM ? [] : ["--import", pretence]), PATR, ...args];
}

export const patr = (args, input = "", options = {}) =>
  spawnSync(process.execPath, nodeArguments(args), { cwd: folder, input, encoding: "utf8", ...options });
