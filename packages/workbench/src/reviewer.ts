// Work in the background: after each edit the files are checked, and then the corpus is run, and then the causes of its
// failures are looked for.

import { type Actions, byId, messageOf, notify } from "./dom.ts";
import type { FilesPane } from "./files/pane.ts";
import { CorpusPane } from "./panes/corpus.ts";
import { showProblems } from "./panes/problems.ts";
import { sourcesOf } from "./projects/project.ts";
import type { CorpusView, Review, Row } from "./protocol.ts";
import { Remote } from "./remote.ts";
import type { Results } from "./results.ts";

export class Reviewer {
  readonly #files: FilesPane;
  readonly #results: Results;
  readonly #actions: Actions;
  readonly #remote = new Remote();
  readonly #corpus: CorpusPane;

  constructor(files: FilesPane, results: Results, actions: Actions) {
    this.#files = files;
    this.#results = results;
    this.#actions = actions;
    this.#corpus = new CorpusPane(actions, (updates) => files.record(updates));
    byId("add").onclick = () => files.addSentence();
  }

  /** Takes away what belongs to another project. */
  clear(): void {
    this.#showCorpus(remark("Reading the grammar…"));
  }

  /** What is shown is out of date. */
  wait(): void {
    this.#remote.drop();
    this.#corpus.wait();
    byId("problems").ariaBusy = "true";
  }

  async refresh(): Promise<void> {
    this.wait();
    const sources = sourcesOf(this.#files.project);
    const review = await this.#remote.ask("review", sources).catch((error): Review => {
      return {
        syntax: undefined,
        problems: [{ severity: "error", message: messageOf(error), place: undefined }],
        names: [],
      };
    });
    if (!review) return;
    this.#files.showReview(review);
    showProblems(review.problems, this.#actions);
    byId("problems").ariaBusy = "false";
    const corpus = await this.#remote
      .ask("test", sources, (progress) => this.#corpus.wait(progress))
      .catch((error) => remark(messageOf(error)));
    const rows = corpus ? this.#showCorpus(corpus) : [];
    if (rows.length === 0) return;
    const trials = rows.map(({ sentence, occurrence }) => ({ sentence, occurrence }));
    await this.#remote
      .ask("causes", { ...sources, trials }, ({ index, cause }) => this.#corpus.showCause(rows[index], cause))
      .catch((error) => notify(`The causes of the corpus's failures were not all found: ${messageOf(error)}`));
  }

  /** Gives the rows that wait for their causes. */
  #showCorpus(view: CorpusView): Row[] {
    const count = (wanted: string) => view.rows.filter(({ outcome }) => outcome === wanted).length;
    if (count("fail") > 0) this.#results.badge = { text: `${count("fail")} ✗`, tone: "bad" };
    else this.#results.badge = count("pass") > 0 ? { text: `${count("pass")} ✓`, tone: "good" } : undefined;
    return this.#corpus.show(view);
  }
}

const remark = (summary: string): CorpusView => ({ summary, rows: [], unusedRules: [], updates: [] });
