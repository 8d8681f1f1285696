import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const PATR = fileURLToPath(new URL("../../../dist/patr.js", import.meta.url));

/** Runs `patr workbench` on a free port, in a new folder that holds `files`. */
export async function serve(args = [], files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "patr-workbench-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  let running = await start(folder, ["--port", "0", ...args]);
  const { port } = new URL(running.url);
  return {
    folder,
    get url() {
      return running.url;
    },
    /** Runs another command line in the same folder and on the same port. Without one, the server only ends. */
    async restart(others) {
      await running.end();
      if (others) running = await start(folder, ["--port", port, ...others]);
    },
    async stop() {
      await running.end();
      rmSync(folder, { recursive: true });
    },
  };
}

async function start(cwd, args) {
  const child = spawn(process.execPath, [PATR, "workbench", ...args], { cwd });
  let errors = "";
  child.stderr.on("data", (text) => {
    errors += text;
  });
  const exit = once(child, "close");
  const [url] = await Promise.race([once(createInterface(child.stdout), "line"), exit.then(() => [])]);
  if (!url) throw new Error(`the server did not start: ${errors}`);
  return {
    url,
    async end() {
      child.kill();
      await exit;
    },
  };
}

/** Serves the built page as any web server would, from a folder. */
export async function serveStatic() {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
  const server = createServer(({ url }, response) => {
    const name = url.replace(/\?.*/, "").replace(/\/$/, "/index.html");
    const path = join(PATR, "../workbench", name.replace("/folder/", ""));
    if (!name.startsWith("/folder/") || !existsSync(path)) response.writeHead(404).end();
    else response.writeHead(200, { "Content-Type": types[extname(name)] ?? "text/plain" }).end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/folder/`, stop: () => server.close() };
}
