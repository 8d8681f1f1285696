// Work in the background: after each edit the files are checked, and then the corpus is run.

import { type Actions, byId, messageOf } from "./dom.ts";
import { CorpusPane } from "./panes/corpus.ts";
import { showProblems } from "./panes/problems.ts";
import type { ProjectPane } from "./project-pane.ts";
import type { CorpusView, Review } from "./protocol.ts";
import { Remote } from "./remote.ts";
import type { Results } from "./results.ts";

export class Reviewer {
  readonly #projectPane: ProjectPane;
  readonly #results: Results;
  readonly #actions: Actions;
  readonly #remote = new Remote();
  readonly #corpus: CorpusPane;

  constructor(projectPane: ProjectPane, results: Results, actions: Actions) {
    this.#projectPane = projectPane;
    this.#results = results;
    this.#actions = actions;
    this.#corpus = new CorpusPane(actions, (file, text) => projectPane.editor.replace(file, text));
    byId("add").onclick = () => projectPane.addSentence();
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
    const { files, options } = this.#projectPane.project;
    const review = await this.#remote.ask("review", { files, options }).catch((error): Review => {
      return { syntax: undefined, problems: [{ severity: "error", message: messageOf(error), place: undefined }] };
    });
    if (!review) return;
    if (review.syntax) this.#projectPane.editor.highlightAs(review.syntax);
    this.#projectPane.editor.mark(review.problems);
    showProblems(review.problems, this.#actions);
    byId("problems").ariaBusy = "false";
    const corpus = await this.#remote
      .ask("test", { files, options }, (progress) => this.#corpus.wait(progress))
      .catch((error) => remark(messageOf(error)));
    if (corpus) this.#showCorpus(corpus);
  }

  #showCorpus(view: CorpusView): void {
    this.#corpus.show(view);
    const count = (wanted: string) => view.rows.filter(({ outcome }) => outcome === wanted).length;
    if (count("fail") > 0) this.#results.badge = { text: `${count("fail")} ✗`, tone: "bad" };
    else this.#results.badge = count("pass") > 0 ? { text: `${count("pass")} ✓`, tone: "good" } : undefined;
  }
}

const remark = (summary: string): CorpusView => ({ summary, rows: [], unusedRules: [] });
