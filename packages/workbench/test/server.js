import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const PATR = fileURLToPath(new URL("../../../dist/patr.js", import.meta.url));

/** Runs `patr workbench` on a free port, in a new folder that holds `files`. */
export async function serve(args = [], files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "patr-workbench-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const child = spawn(process.execPath, [PATR, "workbench", "--port", "0", ...args], { cwd: folder });
  let errors = "";
  child.stderr.on("data", (text) => {
    errors += text;
  });
  const exit = once(child, "close");
  const [url] = await Promise.race([once(createInterface(child.stdout), "line"), exit.then(() => [])]);
  if (!url) throw new Error(`the server did not start: ${errors}`);
  return {
    url,
    folder,
    async stop() {
      child.kill();
      await exit;
      rmSync(folder, { recursive: true });
    },
  };
}
