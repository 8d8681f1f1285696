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

/** The characters of a trace that are written at a time. */
const TRACE_BLOCK = 1 << 14;

/** The standard streams of one run of the command. It is the only listener for their errors. */
export class Terminal {
  #flags: readonly string[] = [];
  #closedAt: number | undefined;
  #isErrorOutputClosed = false;
  /** Set for a command that goes on when its output cannot be written: what the message about that starts with. */
  #errorMark: string | undefined;

  constructor() {
    process.stdout.on("error", (error) => this.#onOutputError(error));
    process.stderr.on("error", () => {
      this.#isErrorOutputClosed = true;
    });
  }

  /** Takes note of the command that is about to run. */
  noteCommand(command: Command): void {
    this.#flags = command.options.flatMap(({ long }) => long ?? []);
  }

  /** A message without its advice on flags that the running command lacks. */
  forCommand(message: string): string {
    return forFlags(message, this.#flags);
  }

  /** Output that cannot be written, as to a full disk, ends the run at once. After this call it only sets the exit code. */
  continueWithoutOutput(errorMark: string): void {
    this.#errorMark = errorMark;
  }

  /** Writes a result without waiting, and says whether its reader keeps up. Once the output is closed, results are discarded. */
  print(text: string | Uint8Array): boolean {
    return this.#closedAt !== undefined || process.stdout.write(text);
  }

  /** Writes a result, and waits if its reader has fallen behind. */
  async write(text: string | Uint8Array): Promise<void> {
    // An error ends the wait too, and the listener sees to it.
    if (!this.print(text)) await once(process.stdout, "drain").catch(() => {});
  }

  /** The milliseconds since the reader of the results left, if it has. */
  sinceReaderLeft(): number | undefined {
    return this.#closedAt && performance.now() - this.#closedAt;
  }

  readonly warn = (message: string): void => {
    process.stderr.write(`${this.forCommand(message)}\n`);
  };

  /** Writes any number of lines on standard error, as fast as their reader takes them, and stops if it leaves. */
  async trace(lines: Iterable<string>): Promise<void> {
    const send = (text: string) => new Promise((resolve) => process.stderr.write(text, resolve));
    let block = "";
    for (const line of lines) {
      if (this.#isErrorOutputClosed) return;
      block += `${line}\n`;
      if (block.length < TRACE_BLOCK) continue;
      await send(block);
      block = "";
    }
    await send(block);
  }

  reportFailure(error: unknown): void {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : REFUSED;
    else if (error instanceof PatrError) {
      this.warn(error.message);
      process.exitCode = REFUSED;
    } else {
      this.warn(`patr has a fault of its own: ${error instanceof Error ? error.stack : error}`);
      process.exitCode = BROKEN;
    }
  }

  /** A reader may leave when it has had enough, as `head` does. That is no error, and no reason to skip other work. */
  #onOutputError({ code, message }: NodeJS.ErrnoException): void {
    if (this.#closedAt !== undefined) return;
    this.#closedAt = performance.now();
    if (code === "EPIPE") return;
    this.warn(`${this.#errorMark ?? ""}cannot write the output: ${message}`);
    process.exitCode = REFUSED;
    if (this.#errorMark === undefined) process.exit();
  }
}
