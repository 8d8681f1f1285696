// Tests a phrase against the whole chain of active edges on its left, with the daughters that those still lack left open. A
// goal is only a few atoms, while this has every feature, with shared values and disjunctions. No word is generated, so it is
// quick, and it refutes most of what can be refuted.
import { UNNAMED } from "@patr/grammar";
import type { Column, Columns, Edge } from "./columns.ts";
import type { Items } from "./items.ts";
import type { Phrase } from "./phrases.ts";

/** If a test has met so many phrases, it gives up and passes. A structure that grows without end would get there. */
const MAX_STEPS = 5000;

interface Step {
  readonly column: Column;
  readonly phrase: Phrase;
  readonly before: Step | undefined;
}

export class LeftContext {
  /** How many verdicts it keeps. */
  size = 0;
  readonly #items: Items;
  readonly #columns: Columns;
  readonly #verdicts = new Map<Column, Map<Phrase, boolean>>();

  constructor(items: Items, columns: Columns) {
    this.#items = items;
    this.#columns = columns;
  }

  /** False only if no sentence can have this edge, whatever its other daughters are. */
  allows({ item, origin }: Edge): boolean {
    return this.#items.openMothersOf(item).some((mother) => this.#allowsPhrase(origin, mother));
  }

  /** The search is depth first, and takes edges that lead to an earlier column first. */
  #allowsPhrase(first: Column, start: Phrase): boolean {
    const known = this.#verdicts.get(first)?.get(start);
    if (known !== undefined) return known;
    const seen = new Map([[first, new Set([start])]]);
    const stack: Step[] = [{ column: first, phrase: start, before: undefined }];
    for (let step = stack.pop(), count = 0; step; step = stack.pop()) {
      if (++count > MAX_STEPS || this.#isKnownToPass(step)) {
        for (let each: Step | undefined = step; each; each = each.before) this.#record(each.column, each.phrase, true);
        return true;
      }
      for (const { item, origin } of this.#columns.edgesWith(step.column, step.phrase).reverse()) {
        for (const mother of this.#items.openMothersOf(item)) {
          const met = seen.get(origin) ?? new Set();
          if (met.has(mother) || this.#verdicts.get(origin)?.get(mother) === false) continue;
          seen.set(origin, met.add(mother));
          stack.push({ column: origin, phrase: mother, before: step });
        }
      }
    }
    for (const [column, phrases] of seen) for (const phrase of phrases) this.#record(column, phrase, false);
    return false;
  }

  #isKnownToPass({ column, phrase }: Step): boolean {
    if (this.#verdicts.get(column)?.get(phrase) || phrase.category === UNNAMED) return true;
    return column.id === 0 && this.#items.phrases.isSentence(phrase);
  }

  #record(column: Column, phrase: Phrase, verdict: boolean): void {
    this.#verdicts.set(column, (this.#verdicts.get(column) ?? new Map()).set(phrase, verdict));
    this.size++;
  }
}
