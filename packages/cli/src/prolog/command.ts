import { existsSync } from "node:fs";
import { readBytes } from "@patr/api/node/files";
import { Halt, PrologError, Session } from "@patr/prolog";
import type { Command } from "commander";
import { collect, wholeNumber } from "../flags.ts";
import { FAILED, REFUSED } from "../terminal.ts";
import { Console } from "./host.ts";

interface Flags {
  readonly goal?: readonly string[];
  readonly memory: number;
  readonly compile: boolean;
}

export function define(command: Command): void {
  command
    .argument("[file...]", "the programs to load")
    .option("-g, --goal <goal>", "run this goal once and exit; may be repeated", collect)
    .option("--memory <megabytes>", "the memory limit", wholeNumber(1, 1000), 512)
    .option("--no-compile", "only interpret, and generate no code")
    .action(run);
}

async function run(paths: string[], { goal: goals = [], memory, compile }: Flags): Promise<void> {
  const console = new Console();
  const session = new Session(console, memory * 2 ** 20, compile);
  console.onStop = () => session.flush();
  try {
    for (const given of paths) {
      const path = !existsSync(given) && existsSync(`${given}.pl`) ? `${given}.pl` : given;
      session.load(path, readBytes(path));
    }
    if (goals.length === 0 && !session.hasMain) await (await import("./toplevel.ts")).toplevel(session, console);
    else if (!proveAll(session, console, session.hasMain ? [...goals, undefined] : goals)) process.exitCode = FAILED;
    if (session.errors > 0) process.exitCode = REFUSED;
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    process.exitCode = error.status || (session.errors > 0 ? REFUSED : 0);
  } finally {
    session.flush();
  }
  if (session.hasLostOutput || console.hasLostOutput) process.exitCode = REFUSED;
}

function proveAll(session: Session, console: Console, goals: readonly (string | undefined)[]): boolean {
  return goals.every((goal) => {
    try {
      if (session.prove(goal)) return true;
      console.complain(`the goal failed: ${goal ?? "main"}`);
    } catch (error) {
      if (!(error instanceof PrologError)) throw error;
      console.complain(error.message);
    }
    return false;
  });
}
