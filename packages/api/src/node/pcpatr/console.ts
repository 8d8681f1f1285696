// Where a session's words go: to its host, and to the log if one is open.
import { closeSync, openSync, writeFileSync } from "node:fs";
import { type Diagnostic, formatDiagnostic, formatPlace, Repeats } from "@patr/text";
import { fileError, writingError } from "../files.ts";

export interface Host {
  /** Parses, and what `status`, `show` and `help` give. */
  output(text: string): void;
  /** Errors, warnings and progress. */
  message(text: string): void;
  readonly quiet: boolean;
}

export class Console {
  /** The errors so far. */
  readonly errors: string[] = [];
  readonly #host: Host;
  readonly #showsWarnings: () => boolean;
  #repeats = new Repeats();
  #log: { readonly name: string; readonly descriptor: number } | undefined;

  constructor(host: Host, showsWarnings: () => boolean) {
    this.#host = host;
    this.#showsWarnings = showsWarnings;
  }

  get logName(): string | undefined {
    return this.#log?.name;
  }

  /** A log is written as things happen, so that it tells how far a run came. */
  openLog(name: string, path: string): void {
    this.closeLog();
    try {
      this.#log = { name, descriptor: openSync(path, "w") };
    } catch (error) {
      throw writingError(name, error);
    }
  }

  closeLog(): void {
    if (this.#log) closeSync(this.#log.descriptor);
    this.#log = undefined;
  }

  log(text: string): void {
    const log = this.#log;
    try {
      if (log) writeFileSync(log.descriptor, text);
    } catch (error) {
      this.closeLog();
      this.error(fileError(log?.name ?? "", error).message);
    }
  }

  output = (text: string): void => this.#host.output(text);

  progress(text: string): void {
    if (!this.#host.quiet) this.#host.message(text);
  }

  error(message: string): void {
    this.errors.push(message);
    this.#say(`ERROR: ${message}\n`);
  }

  warn(message: string): void {
    if (this.#showsWarnings()) this.#say(`${message}\n`);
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
