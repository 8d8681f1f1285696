// What a person at a terminal is told about a long run.
import type { Reply } from "@patr/api";
import { SingleBar } from "cli-progress";
import colors from "picocolors";

const STATUS_NAMES: Record<Reply["status"], string> = {
  ok: "parsed",
  "no-parse": "with no parse",
  "unknown-word": "with unknown words",
  limit: "stopped at a limit",
  error: "unreadable",
};

const figure = (count: number): string => Math.round(count).toLocaleString("en");

export class Progress {
  readonly #start = performance.now();
  readonly #counts = new Map(Object.keys(STATUS_NAMES).map((status) => [status, 0]));
  readonly #bar: SingleBar | undefined;
  #sentences = 0;

  /** There is no bar if results go to the terminal too. `size` is that of the input in bytes, if it is known. */
  constructor(size: number | undefined) {
    if (process.stdout.isTTY) return;
    const format = `${size ? "{bar} {percentage}%  " : ""}{sentences} sentences, {duration_formatted}`;
    const look = { barCompleteChar: "█", barIncompleteChar: "░", barsize: 24, linewrap: true, clearOnComplete: true };
    this.#bar = new SingleBar({ format, ...look, stream: process.stderr });
    this.#bar.start(size || 1, 0, { sentences: 0 });
  }

  advance(replies: readonly Reply[], bytesRead: number): void {
    for (const { status } of replies) this.#counts.set(status, (this.#counts.get(status) ?? 0) + 1);
    this.#sentences += replies.length;
    this.#bar?.update(Math.min(bytesRead, 0.99 * this.#bar.getTotal()), { sentences: this.#sentences });
  }

  finish(): void {
    this.#bar?.stop();
    const seconds = (performance.now() - this.#start) / 1000;
    const counts = Object.entries(STATUS_NAMES).flatMap(([status, name]) => {
      const count = this.#counts.get(status);
      return count ? `${figure(count)} ${name}` : [];
    });
    const summary = `${figure(this.#sentences)} sentences in ${seconds.toFixed(1)} s: ${counts.join(", ")}`;
    if (this.#sentences > 1) process.stderr.write(`${colors.createColors(!process.env.NO_COLOR).dim(summary)}\n`);
  }
}
