// Results go to standard output, and everything else to standard error.
import { once } from "node:events";
import { PatrError } from "@patr/text";
import { CommanderError } from "commander";

/** The exit code when a check, test or goal failed. */
export const FAILED = 1;
/** The exit code for bad usage or a bad file. */
export const REFUSED = 2;
/** The exit code for a fault in patrkit itself. */
const BROKEN = 70;

/** Writes a result, and waits if its reader has fallen behind. */
export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export function warn(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** When the reader has had enough, as `head` does, there is nothing left to do or to say. */
export function watchOutput(): void {
  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    if (code !== "EPIPE") warn(`cannot write the output: ${message}`);
    process.exit(code === "EPIPE" ? undefined : REFUSED);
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
