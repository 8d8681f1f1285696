import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PATR, serve } from "./server.js";

let server;
beforeAll(async () => {
  server = await serve(["-g", "a.patr", "-l", "a.lex", "--corpus", "a.txt", "--start", "N"], {
    "a.patr": "Rule S -> N",
    "a.lex": Buffer.from("\uFEFF\\w коза\n\\c N\n", "utf16le"),
    "a.txt": "коза",
    "private.txt": "not for the page",
  });
});
afterAll(() => server.stop());

/** `fetch` would tidy the path, and will not set the host. */
async function ask(path, options) {
  const [response] = await once(request(server.url, { path, ...options }).end(), "response");
  return { status: response.statusCode, type: response.headers["content-type"], body: await text(response) };
}

const run = (...args) =>
  spawnSync(process.execPath, [PATR, "workbench", ...args], { encoding: "utf8", timeout: 60_000 });

test("it serves the page and what the page refers to, on loopback", async () => {
  expect(new URL(server.url).hostname).toBe("127.0.0.1");
  const page = await ask("/?any=query");
  expect(page).toMatchObject({ status: 200, type: "text/html; charset=utf-8" });
  const [, script] = /src="\.([^"]+\.js)"/.exec(page.body);
  expect(await ask(script)).toMatchObject({ status: 200, type: "text/javascript; charset=utf-8" });
});

test("it serves the files that it was given, decoded, and as they are now", async () => {
  writeFileSync(join(server.folder, "a.patr"), "Rule S -> N N");
  const { files, options } = JSON.parse((await ask("/given.json")).body);
  expect(files.map((file) => file.text)).toEqual(["Rule S -> N N", "\\w коза\n\\c N\n", "коза"]);
  expect(options).toEqual({ start: "N" });
});

test.each(["/private.txt", "/a.patr", "/../patr.js", "/assets/../../patr.js", "/%2e%2e/patr.js", "/assets", "/%"])(
  "it does not serve %s",
  async (path) => expect((await ask(path)).status).toBe(404),
);

test("it answers neither to another name nor to a request to write", async () => {
  expect((await ask("/given.json", { headers: { host: "elsewhere.example" } })).status).toBe(403);
  expect((await ask("/given.json", { method: "PUT" })).status).toBe(405);
});

test("a file that has gone is named, and the server goes on", async () => {
  rmSync(join(server.folder, "a.txt"));
  expect(await ask("/given.json")).toMatchObject({
    status: 500,
    body: expect.stringContaining("a.txt: there is no such"),
  });
  expect((await ask("/")).status).toBe(200);
});

test("bad usage is refused in words", () => {
  const refusal = (message) => ({ status: 2, stderr: expect.stringContaining(message) });
  expect(run("-g", "missing.patr")).toMatchObject(refusal("missing.patr: there is no such file"));
  expect(run("-l", "a.lex")).toMatchObject(refusal("needs a grammar"));
  expect(run("--port", "70000")).toMatchObject(refusal("65535 or less"));
  expect(run("--port", new URL(server.url).port)).toMatchObject(refusal("is in use"));
});
