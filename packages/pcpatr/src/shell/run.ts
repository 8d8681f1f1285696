import { resolve } from "node:path";
import { Session } from "./session.ts";

/** How to run PC-PATR's commands. */
export interface PcPatrOptions {
  /** The folder in which files are looked for and written: the working directory unless given. */
  readonly folder?: string;
  /** The encoding of files that are not Unicode, by any name that `TextDecoder` knows. Latin-1 unless given. */
  readonly encoding?: string;
}

/** What came of PC-PATR's commands, besides the files that they wrote. */
export interface PcPatrResult {
  /** What `patr pcpatr` writes to standard output: parses, and the answers to `status`, `show` and `help`. */
  readonly output: string;
  /** The errors and warnings, as `patr pcpatr -q` writes them to standard error. */
  readonly messages: string;
  /** The errors alone. As in PC-PATR, the commands after an error are still run. */
  readonly errors: readonly string[];
}

/** Runs the text of a take file in a new session, as `patr pcpatr` would. */
export async function runPcPatr(
  commands: string,
  { folder = ".", encoding }: PcPatrOptions = {},
): Promise<PcPatrResult> {
  const output: string[] = [];
  const messages: string[] = [];
  const session = new Session({
    output: (text) => output.push(text),
    message: (text) => messages.push(text),
    ask: async () => undefined,
    quiet: true,
    folder: resolve(folder),
    parserOptions: {},
    encoding,
  });
  await session.take(commands).finally(() => session.console.closeLog());
  return { output: output.join(""), messages: messages.join(""), errors: session.console.errors };
}
