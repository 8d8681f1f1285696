// What to fix next: the coverage of a run of sentences, and the commonest causes of failure in it.
import { counted } from "@patr/render";
import { revealed } from "@patr/text";
import type { Answer } from "./forest.ts";

/** One cause of failure. */
export interface Cause {
  /** The word, the equation or the stopping point. */
  readonly text: string;
  /** The number of sentences that have it. */
  readonly count: number;
  /** The shortest of those. */
  readonly example: string;
}

/** A {@link Summary} as plain data. Each list has the commonest first. */
export interface SummaryJson {
  /** How many sentences there were. */
  sentences: number;
  /** How many of them ended in each way. */
  statuses: Record<Answer["status"], number>;
  /** The words that the grammar does not know. */
  unknownWords: Cause[];
  /** The equations and constraints that fail, each by its place and its rule. */
  clashes: Cause[];
  /** Where the sentences with no tree stop: the category of the word, and that of the phrase which cannot go on with it. */
  stops: Cause[];
}

/** The part of an answer that a summary reads. */
export type Summarised = Parameters<Summary["add"]>[0];

const SHOWN = 10;
/** With more different causes of one kind than this, the rarer half is forgotten, so that memory stays flat. */
const MAX_CAUSES = 100_000;
const MAX_EXAMPLE = 500;

class Tally {
  #causes = new Map<string, Cause>();

  add(texts: Iterable<string>, sentence: string): void {
    for (const text of new Set(texts)) {
      const known = this.#causes.get(text);
      const example = known && known.example.length <= sentence.length ? known.example : sentence;
      this.#causes.set(text, { text, count: (known?.count ?? 0) + 1, example });
    }
    if (this.#causes.size > MAX_CAUSES)
      this.#causes = new Map(this.commonest(MAX_CAUSES / 2).map((each) => [each.text, each]));
  }

  /** Of equally common ones, the one that came first goes first. */
  commonest(count: number): Cause[] {
    return [...this.#causes.values()].sort((a, b) => b.count - a.count).slice(0, count);
  }
}

/** What `--summary` writes. Add the answers of a stream to it. They have clashes and stops only with the option `explain`. */
export class Summary {
  readonly #statuses = { ok: 0, "no-parse": 0, "unknown-word": 0, limit: 0, error: 0 };
  readonly #unknownWords = new Tally();
  readonly #clashes = new Tally();
  readonly #stops = new Tally();

  /** Counts one answer. */
  add({
    sentence,
    status,
    unknown = [],
    clashes = [],
    stop,
  }: Pick<Answer, "sentence" | "status" | "unknown" | "clashes" | "stop">): void {
    this.#statuses[status]++;
    if (status === "ok") return;
    const example =
      sentence.length > MAX_EXAMPLE ? `${[...sentence.slice(0, MAX_EXAMPLE)].slice(0, -1).join("")}…` : sentence;
    this.#unknownWords.add(unknown, example);
    this.#clashes.add(
      clashes.map(({ place, rule, path }) => `${place}: <${path.join(" ")}> in ${rule}`),
      example,
    );
    if (stop) this.#stops.add([stopText(stop)], example);
  }

  /** The counts, with so many causes of each kind: 10 unless given. */
  data(causes = SHOWN): SummaryJson {
    return {
      sentences: Object.values(this.#statuses).reduce((sum, count) => sum + count),
      statuses: { ...this.#statuses },
      unknownWords: this.#unknownWords.commonest(causes),
      clashes: this.#clashes.commonest(causes),
      stops: this.#stops.commonest(causes),
    };
  }

  /** The same as `data()`. */
  toJSON(): SummaryJson {
    return this.data();
  }

  /** The text that `--summary` writes. */
  toString(): string {
    const { sentences, statuses, unknownWords, clashes, stops } = this.data();
    const share = sentences > 0 ? ` (${Math.floor((1000 * statuses.ok) / sentences) / 10}%)` : "";
    const others = Object.entries(statuses).flatMap(([status, count]) =>
      status !== "ok" && count > 0 ? `${status} ${count}` : [],
    );
    const coverage = [`parsed ${statuses.ok} of ${counted(sentences, "sentence")}${share}`, ...others].join("; ");
    const lists = Object.entries({ "unknown words": unknownWords, clashes, "stopping points": stops }).flatMap(
      ([kind, causes]) => {
        const width = `${causes[0]?.count}`.length;
        const line = ({ count, text, example }: Cause) =>
          `  ${`${count}`.padStart(width)}  ${revealed(text)}, as in ${JSON.stringify(example)}`;
        return causes.length > 0 ? ["", `the commonest ${kind}:`, ...causes.map(line)] : [];
      },
    );
    return [coverage, ...lists].join("\n");
  }
}

function stopText({ text, categories, within }: NonNullable<Answer["stop"]>): string {
  const word = text === "" ? "the end" : categories.join(" or ") || JSON.stringify(text);
  return `${word} ${within === undefined ? "with no phrase begun" : `within ${within}`}`;
}
