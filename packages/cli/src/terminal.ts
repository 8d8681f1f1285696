// Results go to standard output, and everything else to standard error.
import { once } from "node:events";
import { forFlags, PatrError } from "@patr/text";
import { type Command, CommanderError } from "commander";

/** The exit code when a check, test or goal failed. */
export const FAILED = 1;
/** The exit code for bad usage or a bad file. */
export const REFUSED = 2;
/** The exit code for a fault in patrkit itself. */
const BROKEN = 70;
/** The exit code when a closed pipe stops the work before its verdict is known. A shell gives the same for SIGPIPE. */
export const BROKEN_PIPE = 141;
/** How long work that may have no end goes on after the reader has left, in the hope of reaching its verdict. */
export const GRACE_MILLISECONDS = 2000;

let runningFlags: readonly string[] = [];
let closedAt: number | undefined;

/** Takes note of the command that is about to run. */
export function noteCommand(command: Command): void {
  runningFlags = command.options.flatMap(({ long }) => long ?? []);
}

/** A message without its advice on flags that the running command lacks. */
export const forCommand = (message: string): string => forFlags(message, runningFlags);

/** Writes a result, and waits if its reader has fallen behind. Once the reader has left, results are discarded. */
export async function write(text: string): Promise<void> {
  if (closedAt !== undefined || process.stdout.write(text)) return;
  // An error ends the wait too, and `watchOutput` sees to it.
  await once(process.stdout, "drain").catch(() => {});
}

/** The milliseconds since the reader of the results left, if it has. */
export const sinceReaderLeft = (): number | undefined => closedAt && performance.now() - closedAt;

export function warn(message: string): void {
  process.stderr.write(`${forCommand(message)}\n`);
}

/** A reader may leave when it has had enough, as `head` does. That is no error, and no reason to skip other work. */
export function watchOutput(): void {
  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    if (code === "EPIPE") closedAt ??= performance.now();
    else {
      warn(`cannot write the output: ${message}`);
      process.exit(REFUSED);
    }
  });
  process.stderr.on("error", () => {});
}

export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : REFUSED;
  else if (error instanceof PatrError) {
    warn(error.message);
    process.exitCode = REFUSED;
  } else {
    warn(`patr has a fault of its own: ${error instanceof Error ? error.stack : error}`);
    process.exitCode = BROKEN;
  }
}
