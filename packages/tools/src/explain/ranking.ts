// Which of the analyses with the fewest clashes is the one that the writer meant.
import type { ChartParser } from "@patr/chart";
import type { Token } from "@patr/grammar";
import type { Deadline } from "../deadline.ts";
import type { Analysis, Phrase } from "./explanation.ts";
import type { Vocabulary } from "./vocabulary.ts";

const MAX_ANALYSES = 10;

export class Ranker {
  readonly #vocabulary: Vocabulary;
  readonly #parser: ChartParser;
  readonly #tokens: readonly Token[];
  readonly #deadline: Deadline;
  readonly #repairs = new Map<number, Analysis["repairs"]>();

  constructor(vocabulary: Vocabulary, parser: ChartParser, tokens: readonly Token[], deadline: Deadline) {
    this.#vocabulary = vocabulary;
    this.#parser = parser;
    this.#tokens = tokens;
    this.#deadline = deadline;
  }

  best(analyses: readonly Analysis[]): Analysis[] {
    const fewest = Math.min(...analyses.map(({ clashes }) => clashes.length));
    const distinct = new Map<string, Analysis>();
    for (const analysis of analyses.filter(({ clashes }) => clashes.length === fewest))
      if (!distinct.has(keyOf(analysis))) distinct.set(keyOf(analysis), analysis);
    return [...distinct.values()]
      .map((analysis) => ({ ...analysis, repairs: wordsIn(analysis).flatMap((word) => this.#repairsOf(word)) }))
      .sort((a, b) => Number(b.repairs.length > 0) - Number(a.repairs.length > 0))
      .slice(0, MAX_ANALYSES);
  }

  #repairsOf({ start, end, text }: Phrase): Analysis["repairs"] {
    let repairs = this.#repairs.get(start);
    if (!repairs) {
      const mends = (form: string) => {
        const tokens = this.#tokens.toSpliced(start, end - start, ...form.split(" ").map((word) => ({ text: word })));
        return this.#deadline.secondsLeft > 0 && this.#parser.parse(tokens).count > 0n;
      };
      const replacement = this.#vocabulary.formsOf(text).find(mends);
      repairs = replacement === undefined ? [] : [{ start, end, text, replacement }];
      this.#repairs.set(start, repairs);
    }
    return repairs;
  }
}

/** The words whose entries give a value that clashes. */
function wordsIn({ clashes }: Analysis): Phrase[] {
  const words = clashes.flatMap(({ sides }) =>
    sides.flatMap(({ origin }) => (origin?.kind === "entry" ? origin.phrase : [])),
  );
  return [...new Map(words.map((word) => [word.start, word])).values()];
}

/** Analyses that blame the same equations and the same sources say the same. */
function keyOf({ clashes }: Analysis): string {
  const keys = clashes.map(({ span, sides }) => [
    span.start,
    ...sides.map(({ origin }) => `${origin?.span?.start} ${origin?.kind === "entry" && origin.phrase.start}`),
  ]);
  return keys.join(";");
}
