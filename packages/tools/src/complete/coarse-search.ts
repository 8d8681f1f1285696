// The same search over coarse phrases, which can only refute. To refute a word, the exact search must list every phrase that
// could follow it, in all combinations of features that have nothing to do with the failure. Coarse phrases are far fewer.
import type { CompiledGrammar } from "@patr/grammar";
import type { Deadline } from "../deadline.ts";
import { type Column, Columns } from "./search/columns.ts";
import { Endings } from "./search/endings.ts";
import { Items } from "./search/items.ts";
import { type Phrase, Phrases } from "./search/phrases.ts";
import { search } from "./search/tabling.ts";
import type { Projection } from "./words/projection.ts";
import { WordClasses } from "./words/word-classes.ts";
import type { WordList } from "./words/word-list.ts";

export class CoarseSearch {
  readonly #phrases: Phrases;
  readonly #columns: Columns;
  readonly #endings: Endings;
  /** For each exact column, the coarse one that the same words lead to. */
  readonly #coarseColumns = new Map<Column, Column>();

  constructor(compiled: CompiledGrammar, projection: Projection, list: WordList) {
    this.#phrases = new Phrases(compiled, projection);
    const classes = new WordClasses(this.#phrases, list);
    const items = new Items(
      this.#phrases,
      classes.all.map(({ phrase }) => phrase),
    );
    this.#columns = new Columns(items);
    this.#endings = new Endings(items, this.#columns, classes);
  }

  /** How many objects it keeps. */
  get size(): number {
    return this.#phrases.size + this.#endings.size;
  }

  /** Whether so many more steps show that no sentence has this word at this column. Both are those of the exact search. */
  refutes(column: Column, word: Phrase, steps: number, deadline: Deadline): boolean {
    this.#phrases.rules.deadline = deadline;
    const table = this.#endings.kept(this.#coarseColumnOf(column), this.#coarsePhraseOf(word));
    search(table, steps, deadline);
    return table.isComplete && !table.isClosed;
  }

  #coarsePhraseOf({ name, category, skeleton }: Phrase): Phrase {
    return name === undefined ? this.#phrases.blank(category) : this.#phrases.of(skeleton);
  }

  #coarseColumnOf(last: Column): Column {
    const known = this.#coarseColumns;
    const missing = new Set(known.has(last) ? [] : [last]);
    for (const { words } of missing) for (const { origin } of words) if (!known.has(origin)) missing.add(origin);
    // A column is younger than those at which its words start.
    for (const column of [...missing].sort((a, b) => a.id - b.id)) {
      const words = column.words.map(({ origin, phrase }) => ({
        origin: known.get(origin) as Column,
        phrase: this.#coarsePhraseOf(phrase),
        weight: 1,
      }));
      known.set(column, column.id === 0 ? this.#columns.first : this.#columns.after(words));
    }
    return known.get(last) as Column;
  }
}
