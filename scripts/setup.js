// Installs and builds a checkout, skipping whatever is up to date. It needs nothing but Node and npm,
// and talks on standard error only, so that `npm start` can stand in a pipeline.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@10.34.9";
const STDERR = 2;

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function run(command, args) {
  const shell = process.platform === "win32" && command === "npx";
  const { status } = spawnSync(command, args, { stdio: ["ignore", STDERR, STDERR], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs `step` unless the stamp file says that it last ran on these same inputs. */
function refresh(stamp, inputs, step) {
  const digest = createHash("sha256").update(inputs).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  step();
  writeFileSync(stamp, digest);
}

function listing(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return ["node_modules", "test"].includes(entry.name) ? [] : listing(path);
    const { size, mtimeMs } = statSync(path);
    return `${path} ${size} ${mtimeMs}`;
  });
}

const lock = readFileSync("pnpm-lock.yaml", "utf8");
refresh("node_modules/.installed", lock, () =>
  run("npx", ["--yes", PNPM, "install", "--frozen-lockfile", "--ignore-scripts"]),
);
const sources = ["packages", "scripts", "grammars", "corpora"].filter(existsSync).flatMap(listing);
refresh("dist/.built", [lock, ...sources].join("\n"), () => run(process.execPath, ["scripts/build.js", "--quick"]));
