// Settles which classes of words can come at a column and still lead to a whole sentence.
import { LimitError } from "@patr/text";
import { type Deadline, within } from "../deadline.ts";
import type { Column, Prediction } from "./columns.ts";
import type { Endings, Words } from "./endings.ts";
import { search, type Table } from "./tabling.ts";
import type { WordClass, WordClasses, WordGroup } from "./word-classes.ts";

/** The steps that each class gets in the first round. Each later round gives it four times as many. */
const FIRST_STEPS = 512;

/** A class that meets some prediction of the column. */
export interface Candidate {
  readonly wordClass: WordClass;
  readonly predictions: Prediction[];
  /** The best weight of a parse up to here. */
  weight: number;
  /** Made when the class is first tried. With an answer it is proved, and if it is complete without one, refuted. */
  ending: Table<Words> | undefined;
  steps: number;
}

/** The candidates of a group, in the order of its classes. One that meets no prediction is undefined. */
export interface GroupCandidates {
  readonly group: WordGroup;
  readonly candidates: readonly (Candidate | undefined)[];
  /** Whether each of its categories is proved or refuted. */
  isSettled: boolean;
  /** Once it is: the indices of the classes that are not refuted, their categories, and an ending for one of them. */
  verdict:
    | {
        readonly indices: readonly number[];
        readonly categories: readonly string[];
        readonly ending: Words | undefined;
      }
    | undefined;
}

export const isProved = (candidate: Candidate | undefined): boolean => Boolean(candidate?.ending?.isClosed);
export const isRefuted = (candidate: Candidate | undefined): boolean =>
  !candidate || (candidate.ending?.isComplete === true && !candidate.ending.isClosed);

export class NextWords {
  readonly groups: readonly GroupCandidates[];
  readonly #endings: Endings;
  /** The seconds that have gone into classes which their first round did not settle. */
  #spent = 0;

  constructor(column: Column, classes: WordClasses, endings: Endings) {
    const candidates = new Map<WordClass, Candidate>();
    for (const predictions of column.predictions.values()) {
      for (const prediction of predictions) {
        for (const wordClass of classes.meeting(prediction.goal)) {
          const candidate = candidates.get(wordClass) ?? {
            wordClass,
            predictions: [],
            weight: 0,
            ending: undefined,
            steps: FIRST_STEPS,
          };
          candidates.set(wordClass, candidate);
          candidate.predictions.push(prediction);
          candidate.weight = Math.max(candidate.weight, prediction.weight);
        }
      }
    }
    const groups = new Set([...candidates.keys()].flatMap((wordClass) => wordClass.groups));
    this.groups = [...groups].map((group) => ({
      group,
      candidates: group.classes.map((each) => candidates.get(each)),
      isSettled: false,
      verdict: undefined,
    }));
    this.#endings = endings;
  }

  /**
   * Gives the classes of these groups their turns, in rounds, until all are settled or a limit is passed. A column that has
   * had its `timeout` once does not get it again, so a question that cannot be settled does not slow every keystroke.
   */
  settle(groups: readonly GroupCandidates[], timeout: number, deadline: Deadline): void {
    let open = groups.filter(({ isSettled }) => !isSettled);
    if (open.length === 0) return;
    const round = (steps: number): void => {
      for (const group of open) this.#tryGroup(group, steps, deadline);
      open = open.filter(({ isSettled }) => !isSettled);
    };
    if (within(() => round(FIRST_STEPS)) instanceof LimitError || this.#spent >= timeout) return;
    const start = performance.now();
    const stop = within(() => {
      for (let steps = 4 * FIRST_STEPS; open.length > 0; steps *= 4) round(steps);
    });
    this.#spent +=
      stop instanceof LimitError && stop.limit !== "timeout" ? timeout : (performance.now() - start) / 1000;
  }

  /** One proof is enough for each category of a word. */
  #tryGroup(group: GroupCandidates, steps: number, deadline: Deadline): void {
    const { candidates } = group;
    const proved = new Set(candidates.filter(isProved).map((each) => each?.wordClass.phrase.category));
    const isOpen = (each: Candidate | undefined): each is Candidate =>
      !isRefuted(each) && !proved.has(each?.wordClass.phrase.category);
    for (const candidate of candidates) {
      if (!isOpen(candidate) || candidate.steps > steps) continue;
      candidate.ending ??= this.#endings.after(candidate.wordClass.phrase, candidate.predictions);
      search(candidate.ending, steps, deadline);
      candidate.steps = steps + 1;
      if (isProved(candidate)) proved.add(candidate.wordClass.phrase.category);
    }
    group.isSettled = !candidates.some(isOpen);
  }
}
