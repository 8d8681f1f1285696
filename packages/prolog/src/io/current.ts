// Each query of a host has its own current input and output, so that queries which are open at once keep apart.
import type { Stream } from "./streams.ts";

export type Direction = "input" | "output";
type Pair = Readonly<Record<Direction, Stream>>;

/**
 * The current streams of one query. A query starts with those of its parent, which is the query whose JavaScript
 * predicate started it, or else the engine. What it has changed when it finishes passes to the parent's later queries,
 * and never to one that is open.
 */
export class CurrentStreams {
  readonly #parent: CurrentStreams | undefined;
  readonly #initial: Pair;
  readonly #own: Record<Direction, Stream>;
  /** What the next query that starts under this one is given. */
  readonly #inherited: Record<Direction, Stream>;
  #isOpen = true;

  constructor(initial: Pair, parent?: CurrentStreams) {
    this.#parent = parent;
    this.#initial = { ...initial };
    this.#own = { ...initial };
    this.#inherited = { ...initial };
  }

  get(direction: Direction): Stream {
    return this.#own[direction];
  }

  set(direction: Direction, stream: Stream): void {
    this.#own[direction] = this.#inherited[direction] = stream;
  }

  /** The current streams for a query that starts now. */
  child(): CurrentStreams {
    return new CurrentStreams(this.#inherited, this);
  }

  /** Passes on what the query has changed, unless it has finished or been abandoned already. */
  finish(): void {
    if (this.#isOpen && this.#parent) {
      for (const direction of ["input", "output"] as const) {
        const stream = this.#inherited[direction];
        // An error in its cleanup can leave the stream of `with_output_to/2` current, which nobody will read.
        if (stream !== this.#initial[direction] && !stream.written) this.#parent.#inherited[direction] = stream;
      }
    }
    this.#isOpen = false;
  }

  /** Ends the query and passes nothing on. */
  abandon(): void {
    this.#isOpen = false;
  }

  /** Whether `other` belongs to a query that is still open, and is neither this one nor one that this runs inside. */
  isApartFrom(other: CurrentStreams): boolean {
    for (let own: CurrentStreams | undefined = this; own; own = own.#parent) if (own === other) return false;
    return other.#isOpen;
  }
}
