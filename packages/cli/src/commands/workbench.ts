// patr workbench: serves the page, and the files that it was given, to this machine alone.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { readingOptionsIn } from "@patr/api";
import { formatDiagnostic, PatrError } from "@patr/text";
import { type Command, InvalidArgumentError } from "commander";
import { addGrammarFlags, collect, type GrammarFlags, wholeNumber } from "../flags.ts";
import type { Terminal } from "../terminal.ts";
import { GivenFiles, type NamedFile } from "../workbench/given-files.ts";
import { type Given, WorkbenchServer } from "../workbench/server.ts";

const LOOPBACK = "127.0.0.1";
/** A browser keeps saved edits apart by port, so the port is the same each time if it can be. */
const USUAL_PORT = 7287;
const SPARE_PORTS = 20;
/** This module is bundled into dist/chunks/. */
const PAGE = fileURLToPath(new URL("../workbench", import.meta.url));
const PAGE_BUILDER = fileURLToPath(new URL("../../scripts/build-workbench.js", import.meta.url));

interface Flags extends Omit<GrammarFlags, "grammar"> {
  readonly grammar?: string;
  readonly corpus?: readonly string[];
  readonly include?: readonly string[];
  readonly splitWords?: boolean;
  readonly port?: number;
}

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command, { optional: true })
    .option("--split-words", "split words from punctuation, and from each other where there are no spaces")
    .option("--corpus <file>", "a corpus or an ANA file; may be repeated", collect)
    .option("--include <file>", "a file that another loads, so that it too can be saved; may be repeated", collect)
    .option("--port <n>", `the port: ${USUAL_PORT} or the next that is free, unless given; 0 for any`, portNumber)
    .action((flags: Flags) => serve(terminal, flags));
}

async function serve(terminal: Terminal, flags: Flags): Promise<void> {
  const given = givenBy(flags);
  // A file that cannot be read is reported at once. Errors in a grammar are for the page to show.
  for (const warning of given?.files.warnings() ?? []) terminal.warn(formatDiagnostic(warning));
  const server = new WorkbenchServer(pageFiles(), given);
  const port = await listen(server.http, flags.port);
  await terminal.write(`http://${LOOPBACK}:${port}/${given ? `${server.secret}/` : ""}\n`);
  if (flags.port === undefined && port !== USUAL_PORT)
    terminal.warn(`Port ${USUAL_PORT} is in use. Edits that a browser has kept for it are not seen at this port.`);
  terminal.warn("Open that address in a browser. Ctrl+C stops the server.");
}

function givenBy(flags: Flags): Given | undefined {
  const named = (names: string | readonly string[] = [], role?: NamedFile["role"]) =>
    [names].flat().map((name) => ({ name, role }));
  const others = [
    ...named(flags.lexicon, "lexicon"),
    ...named(flags.morphology, "analyser"),
    ...named(flags.corpus),
    ...named(flags.include, "included"),
  ];
  if (!flags.grammar) {
    if (others.length > 0) throw new PatrError("a lexicon, a corpus or any other file needs a grammar (-g)");
    return undefined;
  }
  // The server decodes the files, so the page needs no encoding.
  const { encoding, ...reading } = readingOptionsIn(flags);
  const rootGloss = flags.rootGloss === "off" ? undefined : flags.rootGloss;
  return {
    id: resolve(flags.grammar),
    files: new GivenFiles([...named(flags.grammar, "grammar"), ...others], encoding),
    options: { ...reading, rootGloss, format: flags.notation, start: flags.start, splitWords: flags.splitWords },
  };
}

/** The page's files, by their paths. A checkout builds them only when they are first wanted. */
function pageFiles(): Map<string, Uint8Array> {
  if (!existsSync(join(PAGE, "index.html"))) {
    if (!existsSync(PAGE_BUILDER)) throw new PatrError(`${PAGE}: the workbench is missing from this copy of patrkit`);
    execFileSync(process.execPath, [PAGE_BUILDER], { stdio: ["ignore", process.stderr, process.stderr] });
  }
  const names = readdirSync(PAGE, { recursive: true, encoding: "utf8" });
  return new Map(
    names
      .filter((name) => statSync(join(PAGE, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(join(PAGE, name))]),
  );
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
