// Settles which groups of words can come at a column and still lead to a whole sentence.
import { within } from "../deadline.ts";
import type { Column, Columns } from "./search/columns.ts";
import type { Endings, Words } from "./search/endings.ts";
import type { Phrase, Phrases } from "./search/phrases.ts";
import { REFUTED, search, type Table } from "./search/tabling.ts";
import type { WordClass, WordClasses } from "./words/word-classes.ts";
import type { WordGroup } from "./words/word-list.ts";

/** The steps that each class gets in the first round. Each later round gives it four times as many. */
const FIRST_STEPS = 512;

/** What is known of a group that is not refuted. */
export interface Verdict {
  readonly group: WordGroup;
  /** The categories in which it is not refuted. */
  readonly categories: readonly string[];
  /** The words that end a sentence after it, if it is proved. */
  readonly ending: Words | undefined;
  /** If the grammar has weights: for each reading, the best weight of a parse up to here, or -1 if it is refuted. */
  readonly weights: readonly number[] | undefined;
}

export interface NextWordsParts {
  readonly phrases: Phrases;
  readonly columns: Columns;
  readonly classes: WordClasses;
  readonly endings: Endings;
  isFull: boolean;
  isRefutedCoarsely(column: Column, word: Phrase, steps: number): boolean;
}

/** The search for one class. With an answer it is proved, and if it is complete without one, refuted. */
interface Trial {
  table: Table<Words>;
  /** The steps of the last round that it has had. */
  steps: number;
}

export class NextWords {
  readonly #parts: NextWordsParts;
  readonly #column: Column;
  /** The groups that are settled. It has null for one that is refuted. */
  readonly #verdicts = new Map<WordGroup, Verdict | null>();
  readonly #trials = new Map<WordClass, Trial>();
  /** Once every group is settled, this is all that is kept. */
  #all: readonly Verdict[] | undefined;
  /** The seconds that have gone into classes which their first round did not settle. */
  #spent = 0;

  constructor(parts: NextWordsParts, column: Column) {
    this.#parts = parts;
    this.#column = column;
  }

  /**
   * The verdicts on the groups that are `wanted`, of all those in `groups`. Their classes have turns, in rounds, until all are
   * settled or a limit is passed. A column that has had most of its `timeout` gets no more, so a question that cannot be
   * settled does not slow every keystroke.
   */
  verdictsOn(
    groups: readonly WordGroup[],
    wanted: ((group: WordGroup) => boolean) | undefined,
    timeout: number,
  ): readonly Verdict[] {
    if (this.#all) return wanted ? this.#all.filter(({ group }) => wanted(group)) : this.#all;
    const asked = wanted ? groups.filter(wanted) : groups;
    let open = asked.filter((group) => !this.#verdicts.has(group));
    const round = (steps: number): undefined => {
      for (const group of open) this.#try(group, steps);
      open = open.filter((group) => !this.#verdicts.has(group));
    };
    let stop = within(() => round(FIRST_STEPS));
    if (!stop && this.#spent < timeout / 2) {
      const start = performance.now();
      stop = within((): undefined => {
        for (let steps = 4 * FIRST_STEPS; open.length > 0; steps *= 4) round(steps);
      });
      this.#spent += stop && stop.limit !== "timeout" ? timeout : (performance.now() - start) / 1000;
    }
    if (stop && stop.limit !== "timeout") this.#parts.isFull = true;
    const verdicts = asked.flatMap(
      (group) => (this.#verdicts.has(group) ? this.#verdicts.get(group) : this.#verdictOn(group, false)) ?? [],
    );
    if (this.#verdicts.size === groups.length) {
      this.#all = groups.flatMap((group) => this.#verdicts.get(group) ?? []);
      this.#verdicts.clear();
      this.#trials.clear();
      this.#parts.phrases.size += this.#all.length;
    }
    return verdicts;
  }

  get isSettled(): boolean {
    return this.#all !== undefined;
  }

  dropTrials(): void {
    for (const [wordClass, { table }] of this.#trials) if (!table.isComplete) this.#trials.delete(wordClass);
  }

  /** Without weights, one proof is enough for each category of a word. */
  #try(group: WordGroup, steps: number): void {
    const { classes, endings, phrases } = this.#parts;
    const proved: number[] = [];
    const open: number[] = [];
    for (const wordClass of classes.of(group)) {
      const { phrase } = wordClass;
      if (proved.includes(phrase.category) && !phrases.compiled.hasWeights) continue;
      const trial = this.#trials.get(wordClass) ?? { table: endings.of(this.#column, phrase), steps: 0 };
      this.#trials.set(wordClass, trial);
      if (!trial.table.isComplete && trial.steps < steps) {
        if (this.#parts.isRefutedCoarsely(this.#column, phrase, steps)) trial.table = REFUTED;
        else search(trial.table, steps, phrases.rules.deadline);
      }
      trial.steps = Math.max(trial.steps, steps);
      if (trial.table.isClosed) proved.push(phrase.category);
      else if (!trial.table.isComplete) open.push(phrase.category);
    }
    if (open.every((category) => proved.includes(category))) this.#verdicts.set(group, this.#verdictOn(group, true));
  }

  /** The verdict on a group that is not settled takes no work, since the time may be up. */
  #verdictOn(group: WordGroup, isSettled: boolean): Verdict | null {
    const { classes, phrases } = this.#parts;
    const own = classes.of(group);
    const tables = own.map((each) => this.#trials.get(each)?.table);
    const isAlive = tables.map((table) => !table || table.isClosed || !table.isComplete);
    if (!isAlive.includes(true)) return null;
    const weightOf = (each: WordClass, index: number) => (!isAlive[index] ? -1 : isSettled ? this.#weightOf(each) : 0);
    return {
      group,
      categories: classes.namesOf(own.filter((_, index) => isAlive[index])),
      ending: tables.find((table) => table?.isClosed)?.answers[0],
      weights: phrases.compiled.hasWeights ? own.map(weightOf) : undefined,
    };
  }

  #weightOf({ phrase }: WordClass): number {
    let best = this.#column.id === 0 && this.#parts.phrases.isSentence(phrase) ? 1 : 0;
    for (const { item, origin, weight } of this.#parts.columns.edgesWith(this.#column, phrase))
      for (const prediction of origin.predictions.metBy(item)) best = Math.max(best, weight * prediction.weight);
    return best;
  }
}
