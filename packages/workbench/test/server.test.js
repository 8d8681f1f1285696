import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { request } from "node:http";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { changesBetween } from "../src/projects/changes.ts";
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

describe("saving", () => {
  let own;
  beforeAll(async () => {
    own = await serve(
      ["-g", "g.pl", "--include", "named.pl", "--corpus", "c.txt", "-m", "a.att.gz", "--encoding", "windows-1251"],
      {
        "g.pl": ":- [words, named].\n:- consult('private.txt').\n",
        "words.pl": "n --> [a].",
        "named.pl": "",
        "c.txt": "",
        "a.att.gz": gzipSync("0\t1\ta\ta\n1\n"),
        "private.txt": "not for the page",
      },
    );
  });
  afterAll(() => own.stop());

  const path = (name) => join(own.folder, name);
  const listing = async (address = own.url) => (await fetch(new URL("given.json?versions", address))).json();
  const seen = async (name) => (await listing()).files.find((file) => file.name.endsWith(name));
  const post = (body, { address = own.url, headers = { origin: new URL(own.url).origin } } = {}) =>
    fetch(new URL("save", address), { method: "POST", headers, body }).then(async (answer) => [
      answer.status,
      await answer.text(),
    ]);
  const save = ({ name, version, text }, newText, options) =>
    post(JSON.stringify({ name, version, changes: changesBetween(text, newText) }), options);
  const latin1 = (text) => Buffer.from(text, "latin1");
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    [
      "UTF-8 with a mark and CRLF",
      Buffer.from("\uFEFFé\r\nb\r\n"),
      "é\n😀\nb\n",
      Buffer.from("\uFEFFé\r\n😀\r\nb\r\n"),
    ],
    ["UTF-16", utf16("\uFEFFa😀\r\nb"), "a😁\nb\nŋ", utf16("\uFEFFa😁\r\nb\r\nŋ")],
    ["a code page with CR", latin1("\xEA\xEE\r"), "ко\nза\n", latin1("\xEA\xEE\r\xE7\xE0\r")],
    ["mixed line ends and a DOS end", latin1("a\nb\r\nc\r\nd\x1A"), "xa\nb\nc\nd\n", latin1("xa\nb\r\nc\r\nd\r\n\x1A")],
    ["nothing", latin1(""), "a\n", latin1("a\n")],
  ])("a file in %s stays so", async (_, before, text, after) => {
    writeFileSync(path("c.txt"), before);
    expect(await save(await seen("c.txt"), text)).toEqual([200, "Saved."]);
    expect(readFileSync(path("c.txt"))).toEqual(after);
  });

  test.skipIf(process.platform === "win32")("the file is replaced in one step, and keeps its permissions", async () => {
    chmodSync(path("c.txt"), 0o640);
    const [before, names] = [statSync(path("c.txt")), readdirSync(own.folder)];
    await save(await seen("c.txt"), "new");
    expect(statSync(path("c.txt")).ino).not.toBe(before.ino);
    expect(statSync(path("c.txt")).mode).toBe(before.mode);
    expect(readdirSync(own.folder)).toEqual(names);
  });

  test.skipIf(process.platform === "win32")("a symbolic link stays one, and the file behind it is saved", async () => {
    renameSync(path("named.pl"), path("behind"));
    symlinkSync("behind", path("named.pl"));
    await save(await seen("named.pl"), "% new");
    expect([readlinkSync(path("named.pl")), readFileSync(path("behind"), "utf8")]).toEqual(["behind", "% new"]);
  });

  test("of two saves over one version, one is refused", async () => {
    const file = await seen("c.txt");
    const answers = await Promise.all(["one", "two"].map((text) => save(file, text)));
    expect(answers.map(([status]) => status).sort()).toEqual([200, 409]);
    expect(readFileSync(path("c.txt"), "utf8")).toBe(answers[0][0] === 200 ? "one" : "two");
  });

  test("a request that is refused writes nothing, and is told why", async () => {
    writeFileSync(path("c.txt"), "old\n");
    const [file, root] = [await seen("c.txt"), new URL("/", own.url)];
    const refusals = [
      [save({ ...file, version: "other" }, "x"), 409, "changed meanwhile"],
      [save(file, "ŋ"), 409, 'windows-1251, has no "ŋ" (U+014B)'],
      [save({ ...file, text: "a much longer text" }, ""), 409, "do not fit"],
      [save({ ...file, name: path("private.txt") }, "x"), 409, "not named on the command line"],
      [save(await seen("words.pl"), "x"), 409, "not named on the command line"],
      [save(await seen("a.att.gz"), "x"), 409, "compressed"],
      [save(file, "x", { address: root }), 403, "secret"],
      [save(file, "x", { address: new URL(`/${"0".repeat(32)}/`, root) }), 403, "secret"],
      [save(file, "x", { headers: { origin: "http://elsewhere.example" } }), 403, "only the workbench's page"],
      [save(file, "x", { headers: {} }), 403, "only the workbench's page"],
      [post("{"), 400, "not a request"],
      [post(JSON.stringify({ ...file, changes: [null] })), 400, "not a request"],
    ];
    for (const [answer, status, why] of refusals) expect(await answer).toEqual([status, expect.stringContaining(why)]);
    const texts = ["c.txt", "words.pl", "private.txt"].map((name) => readFileSync(path(name), "utf8"));
    expect(texts).toEqual(["old\n", "n --> [a].", "not for the page"]);
  });

  test("the secret is only in the address that was printed", async () => {
    const { secret } = await listing();
    expect(new URL(own.url).pathname).toBe(`/${secret}/`);
    expect(JSON.stringify(await listing(new URL("/", own.url)))).not.toContain(secret);
  });

  test("a program that the grammar loads is served, but no other kind of file", async () => {
    const { files } = await listing();
    expect(files.map(({ name }) => basename(name))).toEqual(["g.pl", "a.att.gz", "c.txt", "named.pl", "words.pl"]);
    expect(files[1].text).toBe("0\t1\ta\ta\n1\n");
  });

  test("a file that is replaced or removed is announced", async () => {
    const [events] = await once(request(new URL("changes", own.url)).end(), "response");
    let heard = "";
    events.on("data", (text) => {
      heard += text;
    });
    const announces = async (change) => {
      heard = "";
      change();
      await expect.poll(() => heard, { timeout: 30_000 }).toContain("data: changed");
    };
    writeFileSync(path("next"), "n --> [b].");
    await announces(() => renameSync(path("next"), path("words.pl")));
    await announces(() => rmSync(path("c.txt")));
    expect((await seen("c.txt")).error).toContain("there is no such file");
    events.destroy();
  });
});
