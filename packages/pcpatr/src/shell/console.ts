// Where a session's words go: to its host, and to the log if one is open.
import { closeSync, openSync, writeFileSync } from "node:fs";
import { fileError, writingError } from "@patr/files";
import { type Diagnostic, formatDiagnostic, formatPlace, Repeats } from "@patr/text";
import { Destination, forFile } from "../files/destination.ts";
import { isSameFile, smallContent } from "../files/overwriting.ts";

export interface Host {
  /** Parses, and what `status`, `show` and `help` give. */
  output(text: string): void;
  /** Errors, warnings and progress. */
  message(text: string): void;
  readonly quiet: boolean;
}

/** FLEx takes a run to have failed if its standard error holds this, with the space. */
export const ERROR_MARK = "ERROR ";

interface Log {
  readonly name: string;
  readonly path: string;
  readonly descriptor: number;
  readonly destination: Destination;
  /** What the file held before it became the log. */
  readonly replaced: Uint8Array | undefined;
}

export class Console {
  /** The errors so far. */
  readonly errors: string[] = [];
  readonly output: Destination;
  /** Takes the parses that `set verbose on` shows as progress. */
  readonly verbose = new Destination((text) => this.progress(text));
  readonly #host: Host;
  readonly #showsWarnings: () => boolean;
  #repeats = new Repeats();
  #log: Log | undefined;

  constructor(host: Host, showsWarnings: () => boolean) {
    this.output = new Destination((text) => host.output(text));
    this.#host = host;
    this.#showsWarnings = showsWarnings;
  }

  get logFile(): Pick<Log, "name" | "path" | "destination"> | undefined {
    return this.#log;
  }

  /** A log is written as things happen, so that it tells how far a run came. */
  openLog(name: string, path: string): void {
    this.closeLog();
    try {
      this.#log = {
        name,
        path,
        replaced: smallContent(path),
        descriptor: openSync(path, "w"),
        destination: new Destination((text) => this.log(text)),
      };
    } catch (error) {
      throw writingError(name, error);
    }
  }

  /** A file that is about to be read may have been named as the log by mistake. If so, it gets its content back. */
  rescueFromLog(path: string): void {
    const log = this.#log;
    if (!log?.replaced || !isSameFile(log.path, path)) return;
    this.closeLog();
    try {
      writeFileSync(log.path, log.replaced);
    } catch (error) {
      throw writingError(log.name, error);
    }
    this.error(`${log.name}: this is an input, so it cannot be the log: the log is closed, and the file is as it was`);
  }

  closeLog(): void {
    if (this.#log) closeSync(this.#log.descriptor);
    this.#log = undefined;
  }

  log(text: string): void {
    const log = this.#log;
    try {
      if (log) writeFileSync(log.descriptor, forFile(text));
    } catch (error) {
      this.closeLog();
      this.error(fileError(log?.name ?? "", error).message);
    }
  }

  progress(text: string): void {
    if (!this.#host.quiet) this.#host.message(text);
  }

  error(cause: string): void {
    const message = inSessionTerms(cause);
    this.errors.push(message);
    this.#say(`${ERROR_MARK}${message}\n`);
  }

  warn(message: string): void {
    if (this.#showsWarnings()) this.#say(`${inSessionTerms(message)}\n`);
  }

  /** Each is given once, until `forgetWarnings`. */
  warnOnce(diagnostics: Iterable<Diagnostic>): void {
    for (const diagnostic of diagnostics)
      if (this.#repeats.isFirst(diagnostic.message, formatPlace(diagnostic.span)))
        this.warn(formatDiagnostic(diagnostic));
  }

  /** Says in how many more places those have come up. */
  countRepeats(): void {
    for (const line of this.#repeats.summary()) this.warn(line);
  }

  forgetWarnings(): void {
    this.#repeats = new Repeats();
  }

  #say(text: string): void {
    this.#host.message(text);
    this.log(text);
  }
}

/** The parser advises a flag of `patr parse` when time runs out. A session has a command for that. */
const inSessionTerms = (message: string): string => message.replaceAll("(--timeout ", '("set limit" ');
