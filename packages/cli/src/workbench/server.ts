// The workbench's server. No request ever leads it to a file by its path. Its routes are:
//
//   GET  /, /assets/...         the page
//   GET  /given.json            { id, files: [{ name, role, text }], options, sentence }, or null if no grammar was given
//   GET  /given.json?versions   the same for the page: a file also has its version and its encoding, or else an error
//   GET  /changes               server-sent events, one whenever a file changes
//   POST /SECRET/save           takes { name, version, changes: [{ from, to, insert }] }
//
// Each route is also found under /SECRET/, which is the address that the command prints. The secret is new in each run,
// and is in no answer to someone who lacks it, so neither another site nor another user of the machine can save.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname } from "node:path";
import { PatrError } from "@patr/text";
import type { GivenFiles, TextChange } from "./given-files.ts";

const SECRET_BYTES = 16;
const ADDRESS = new RegExp(`^(?:/([0-9a-f]{${2 * SECRET_BYTES}})(?=/))?([^?]*)\\??(.*)$`, "s");
const MAX_REQUEST_BYTES = 128 << 20;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
};
const HEADERS = {
  "Cache-Control": "no-cache",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
};

/** What the command line gives the page. */
export interface Given {
  readonly id: string;
  readonly files: GivenFiles;
  readonly options: object;
}

type Answer = readonly [status: number, body: string | Uint8Array, type?: string];

export class WorkbenchServer {
  readonly secret = randomBytes(SECRET_BYTES).toString("hex");
  readonly http: Server = createServer((request, response) => this.#serve(request, response));
  readonly #page: ReadonlyMap<string, Uint8Array>;
  readonly #given: Given | undefined;
  readonly #listeners = new Set<ServerResponse>();

  /** `page` has the contents of each of the page's files, by its path. */
  constructor(page: ReadonlyMap<string, Uint8Array>, given: Given | undefined) {
    this.#page = page;
    this.#given = given;
    given?.files.watch(() => {
      for (const listener of this.#listeners) listener.write("data: changed\n\n");
    });
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const answer = await this.#answer(request, response).catch((error): Answer => [500, error.message]);
    if (!answer) return;
    const [status, body, type = "text/plain"] = answer;
    response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
  }

  /** Undefined if the response is to stay open. */
  async #answer(request: IncomingMessage, response: ServerResponse): Promise<Answer | undefined> {
    const { method, url = "", headers } = request;
    // Another site can make its own name lead to this machine, and would then be let in as the page is.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? "")) return [403, "Not for this host name."];
    const [, secret, path, query] = ADDRESS.exec(url) as RegExpExecArray;
    const hasSecret = secret !== undefined && timingSafeEqual(Buffer.from(secret), Buffer.from(this.secret));
    if (method === "POST" && path === "/save") return this.#save(request, hasSecret);
    if (method !== "GET" && method !== "HEAD") return [405, "Nothing here can be changed."];
    if (path === "/given.json") {
      const given = query === "versions" ? this.#withVersions(hasSecret) : this.#plain();
      return [200, JSON.stringify(given ?? null), TYPES[".json"]];
    }
    if (path === "/changes" && method === "GET") {
      response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" }).write("retry: 1000\n\n");
      this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
      return undefined;
    }
    const file = path === "/" ? "/index.html" : path;
    const contents = this.#page.get(file);
    return contents ? [200, contents, TYPES[extname(file)]] : [404, "There is no such page."];
  }

  #plain(): object | undefined {
    const files = this.#given?.files.read().map((each) => {
      if ("error" in each) throw new PatrError(each.error);
      return { name: each.name, role: each.role, text: each.file.text.replace(/^\uFEFF/, "") };
    });
    return files && { ...this.#given, files, sentence: "" };
  }

  /** A page that came by the right secret is told so, and keeps it for the browser's other tabs. */
  #withVersions(hasSecret: boolean): object | undefined {
    const files = this.#given?.files.read().map((each) => {
      if ("error" in each) return each;
      const { file, ...rest } = each;
      return { ...rest, text: file.source.text, encoding: file.encoding, warning: file.warnings[0]?.message };
    });
    return (
      files && { ...this.#given, files, sentence: "", isServed: true, secret: hasSecret ? this.secret : undefined }
    );
  }

  async #save(request: IncomingMessage, hasSecret: boolean): Promise<Answer> {
    if (request.headers.origin !== `http://${request.headers.host}`) return [403, "only the workbench's page may save"];
    if (!hasSecret || !this.#given)
      return [403, "this page lacks the secret of this run of patr workbench. Open the whole address that it printed"];
    const { name, version, changes } = (await jsonIn(request)) ?? {};
    if (typeof name !== "string" || typeof version !== "string" || !Array.isArray(changes) || !changes.every(isChange))
      return [400, "this is not a request to save"];
    try {
      await this.#given.files.save(name, version, changes);
      return [200, "Saved."];
    } catch (error) {
      if (error instanceof PatrError) return [409, error.message];
      throw error;
    }
  }
}

const isChange = (change: Partial<TextChange> | null): boolean =>
  Number.isInteger(change?.from) && Number.isInteger(change?.to) && typeof change?.insert === "string";

/** Undefined if the request's body is not JSON, or is too large. */
async function jsonIn(request: IncomingMessage): Promise<Record<string, unknown> | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
  }
  try {
    return size <= MAX_REQUEST_BYTES ? JSON.parse(Buffer.concat(chunks).toString()) : undefined;
  } catch {
    return undefined;
  }
}
