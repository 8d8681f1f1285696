import type { Line } from "./input.ts";

/** Lines of which the first few can be looked at before they are read. */
export class Lookahead {
  readonly #rest: AsyncIterator<Line>;
  readonly #seen: Line[] = [];
  /** A line that has been asked for, and did not come in time. */
  #pending: Promise<IteratorResult<Line>> | undefined;

  constructor(lines: AsyncIterable<Line>) {
    this.#rest = lines[Symbol.asyncIterator]();
  }

  /** The next line that is not blank. Undefined at the end, or if a line takes longer than `milliseconds` to come. */
  async peek(milliseconds?: number): Promise<Line | undefined> {
    for (;;) {
      this.#pending ??= this.#rest.next();
      const next = await (milliseconds === undefined ? this.#pending : within(milliseconds, this.#pending));
      if (!next || next.done) return undefined;
      this.#pending = undefined;
      const isBlank = next.value.text.trim() === "";
      // Blank lines mean nothing at the start, and no more than one does elsewhere.
      if (!isBlank || this.#seen.at(-1)?.text.trim()) this.#seen.push(next.value);
      if (!isBlank) return next.value;
    }
  }

  /** Every line, those that were looked at among them. */
  async *all(): AsyncIterable<Line> {
    yield* this.#seen.splice(0);
    const first = this.#pending ?? this.#rest.next();
    this.#pending = undefined;
    for (let next = await first; !next.done; next = await this.#rest.next()) yield next.value;
  }

  async close(): Promise<void> {
    const closing = this.#rest.return?.();
    // The source cannot close before its pending line has come, which may be never.
    if (this.#pending) closing?.catch(() => {});
    else await closing;
  }
}

function within<Result>(milliseconds: number, promise: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
