// patr workbench: serves the page, and the files that it was given, to this machine alone.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { readBytes } from "@patr/files";
import { formatDiagnostic, openText, PatrError } from "@patr/text";
import { type Command, InvalidArgumentError } from "commander";
import { addGrammarFlags, collect, type GrammarFlags, wholeNumber } from "../flags.ts";
import type { Terminal } from "../terminal.ts";

const LOOPBACK = "127.0.0.1";
/** A browser keeps saved edits apart by port, so the port is the same each time if it can be. */
const USUAL_PORT = 7287;
const SPARE_PORTS = 20;
/** This module is bundled into dist/chunks/. */
const PAGE = fileURLToPath(new URL("../workbench", import.meta.url));
const PAGE_BUILDER = fileURLToPath(new URL("../../scripts/build-workbench.js", import.meta.url));
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
};

interface Flags extends Omit<GrammarFlags, "grammar"> {
  readonly grammar?: string;
  readonly corpus?: readonly string[];
  readonly port?: number;
}

/** For each path that is served, what gives its contents. No request ever names a file. */
type Routes = ReadonlyMap<string, () => string | Uint8Array>;

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command, { optional: true })
    .option("--corpus <file>", "a corpus or an ANA file; may be repeated", collect)
    .option("--port <n>", `the port: ${USUAL_PORT} or the next that is free, unless given; 0 for any`, portNumber)
    .action((flags: Flags) => serve(terminal, flags));
}

async function serve(terminal: Terminal, flags: Flags): Promise<void> {
  if (!flags.grammar && (flags.lexicon || flags.corpus))
    throw new PatrError("a lexicon or a corpus needs a grammar (-g)");
  // A file that cannot be read is reported at once. Errors in a grammar are for the page to show.
  given(flags, terminal.warn);
  const routes: Routes = new Map([...pageRoutes(), ["/given.json", () => given(flags)]]);
  const server = createServer((request, response) => {
    const [status, type, body] = answer(request, routes);
    response.writeHead(status, {
      "Content-Type": `${TYPES[type] ?? "text/plain"}; charset=utf-8`,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      "Cross-Origin-Resource-Policy": "same-origin",
    });
    response.end(body);
  });
  await terminal.write(`http://${LOOPBACK}:${await listen(server, flags.port)}/\n`);
  terminal.warn("Open that address in a browser. Ctrl+C stops the server.");
}

function answer({ method, url = "", headers }: IncomingMessage, routes: Routes): [number, string, string | Uint8Array] {
  // Another site can make its own name lead to this machine, and would then be let in as the page is.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? "")) return [403, "", "Not for this host name."];
  if (method !== "GET" && method !== "HEAD") return [405, "", "Nothing here can be changed."];
  const path = url.replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
  const route = routes.get(path);
  try {
    return route ? [200, extname(path), route()] : [404, "", "There is no such page."];
  } catch (error) {
    return [500, "", (error as Error).message];
  }
}

/** A checkout builds the page only when it is first wanted. */
function pageRoutes(): Routes {
  if (!existsSync(join(PAGE, "index.html"))) {
    if (!existsSync(PAGE_BUILDER)) throw new PatrError(`${PAGE}: the workbench is missing from this copy of patrkit`);
    execFileSync(process.execPath, [PAGE_BUILDER], { stdio: ["ignore", process.stderr, process.stderr] });
  }
  const names = readdirSync(PAGE, { recursive: true, encoding: "utf8" });
  return new Map(
    names
      .filter((name) => statSync(join(PAGE, name)).isFile())
      .map((name) => {
        const bytes = readFileSync(join(PAGE, name));
        return [`/${name.replaceAll(sep, "/")}`, () => bytes];
      }),
  );
}

/** The files are read anew each time, so that a reload shows what another editor has saved. */
function given(flags: Flags, onWarning?: (warning: string) => void): string {
  const { grammar, lexicon = [], corpus = [], notation, start, comment, ignoreCase, locale, encoding } = flags;
  if (!grammar) return "null";
  const rootGloss = flags.rootGloss === "off" ? undefined : flags.rootGloss;
  const read = (names: string | readonly string[], role?: string) =>
    [...new Set([names].flat().map((name) => resolve(name)))].map((name) => {
      const { text, warnings } = openText(name, readBytes(name), encoding);
      for (const warning of warnings) onWarning?.(formatDiagnostic(warning));
      return { name, role, text: text.replace(/^\uFEFF/, "") };
    });
  return JSON.stringify({
    id: resolve(grammar),
    files: [...read(grammar, "grammar"), ...read(lexicon, "lexicon"), ...read(corpus)],
    options: { format: notation, start, comment, rootGloss, ignoreCase, locale },
    sentence: "",
  });
}

async function listen(server: Server, wanted: number | undefined): Promise<number> {
  for (let port = wanted ?? USUAL_PORT; ; port++) {
    try {
      await once(server.listen(port, LOOPBACK), "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      if (isTaken && wanted === undefined && port < USUAL_PORT + SPARE_PORTS) continue;
      throw new PatrError(`port ${port} ${isTaken ? "is in use" : "cannot be used"}: choose another with --port`);
    }
  }
}

function portNumber(text: string): number {
  const port = wholeNumber(0)(text);
  if (port <= 65535) return port;
  throw new InvalidArgumentError("It must be 65535 or less.");
}
