import { existsSync } from "node:fs";
import { readBytes } from "@patr/files";
import { Halt, NoRoomError, PrologError, Session } from "@patr/prolog";
import { PatrError } from "@patr/text";
import { type Command, Option } from "commander";
import { collect, encodingFlag, wholeNumber } from "../flags.ts";
import { FAILED, REFUSED } from "../terminal.ts";
import { StandardStreams } from "./host.ts";

interface Flags {
  readonly goal?: readonly string[];
  readonly memory?: number;
  readonly encoding?: string;
  readonly doubleQuotes?: string;
  readonly compile: boolean;
}

export function define(command: Command): void {
  command
    .argument("[file...]", "the programs to load")
    .option("-g, --goal <goal>", "run this goal once and exit; may be repeated", collect)
    .option("--memory <megabytes>", "the memory limit (default: 512, or less under ulimit -d)", wholeNumber(1, 1000))
    .addOption(encodingFlag())
    .addOption(
      new Option("--double-quotes <as>", "how text in double quotes is read; SWI-Prolog has string").choices([
        "codes",
        "chars",
        "atom",
        "string",
      ]),
    )
    .option("--no-compile", "only interpret, and generate no code")
    .action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { goal: goals = [], memory, encoding, doubleQuotes, compile } = flags;
  const streams = new StandardStreams(encoding);
  const session = startSession(streams, memory, compile);
  streams.onStop = () => session.flush();
  try {
    if (doubleQuotes) session.prove(`set_prolog_flag(double_quotes, ${doubleQuotes})`);
    for (const given of paths) {
      const path = !existsSync(given) && existsSync(`${given}.pl`) ? `${given}.pl` : given;
      session.load(path, readBytes(path));
    }
    if (goals.length === 0 && !session.hasMain) await (await import("./toplevel.ts")).toplevel(session, streams);
    else if (!proveAll(session, streams, session.hasMain ? [...goals, undefined] : goals)) process.exitCode = FAILED;
    if (session.errors > 0) process.exitCode = REFUSED;
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    process.exitCode = error.status || (session.errors > 0 ? REFUSED : 0);
  } finally {
    session.flush();
  }
  if (session.hasLostOutput || streams.hasLostOutput) process.exitCode = REFUSED;
}

function startSession(streams: StandardStreams, megabytes: number | undefined, compile: boolean): Session {
  try {
    return new Session(streams, megabytes && megabytes * 2 ** 20, compile);
  } catch (error) {
    if (!(error instanceof NoRoomError) || megabytes === undefined) throw error;
    throw new PatrError(`${error.message}: give it less with --memory`, { cause: error });
  }
}

function proveAll(session: Session, streams: StandardStreams, goals: readonly (string | undefined)[]): boolean {
  return goals.every((goal) => {
    try {
      if (session.prove(goal)) return true;
      streams.complain(`the goal failed: ${goal ?? "main"}`);
    } catch (error) {
      if (!(error instanceof PrologError)) throw error;
      streams.complain(error.message);
    }
    return false;
  });
}
