// The right half of the page: the verdict on the sentence, and the pane that is chosen.
import { type Actions, byId, make, messageOf, prose } from "./dom.ts";
import { showChart } from "./panes/chart.ts";
import { showExplanation } from "./panes/explanation.ts";
import { TreePane } from "./panes/tree.ts";
import type { Contents } from "./projects/project.ts";
import type { Inspection } from "./protocol.ts";
import { Remote } from "./remote.ts";
import { type Tab, Tabs } from "./tabs.ts";

export const PANES = ["tree", "explanation", "chart", "corpus"] as const;
type Pane = (typeof PANES)[number];

export class Results {
  readonly tree: TreePane;
  readonly #actions: Actions;
  readonly #contents: () => Contents;
  readonly #remote = new Remote();
  readonly #element = byId("results");
  readonly #tabs = new Tabs(byId("panes"), (pane) => this.choose(pane as Pane));
  #pane: Pane = "tree";
  #badge: Tab["badge"];

  constructor(contents: () => Contents, actions: Actions) {
    this.#contents = contents;
    this.#actions = actions;
    this.tree = new TreePane(actions, () => this.refresh());
    this.#showTabs();
  }

  get pane(): Pane {
    return this.#pane;
  }

  choose(pane: Pane): void {
    this.#pane = pane;
    this.#showTabs();
    if (pane === "corpus") this.#display(pane);
    this.refresh();
  }

  /** The mark on the corpus's tab. */
  set badge(badge: Tab["badge"]) {
    this.#badge = badge;
    this.#showTabs();
  }

  /** Takes away what belongs to another project. */
  clear(): void {
    this.tree.reset({ path: true });
    this.#show({ status: "blank", verdict: "", view: { kind: "remark", text: ["Reading the grammar…"] } });
  }

  /** What is shown is out of date. */
  wait(): void {
    this.#remote.drop();
    this.#element.ariaBusy = "true";
  }

  async refresh(): Promise<void> {
    this.wait();
    const { files, options, sentence } = this.#contents();
    const view = this.#pane === "corpus" ? undefined : this.#pane;
    const inspection = await this.#remote
      .ask("inspect", { files, options, sentence, view, ...this.tree.choice })
      .catch((error): Inspection => {
        return { status: "limit", verdict: "no answer", view: { kind: "remark", text: [messageOf(error)] } };
      });
    if (!inspection) return;
    this.#show(inspection);
    this.#element.ariaBusy = "false";
  }

  #show({ status, verdict, view }: Inspection): void {
    Object.assign(byId("verdict"), { className: status, textContent: verdict });
    if (!view || this.#pane === "corpus") return;
    this.#display(view.kind);
    if (view.kind === "tree") this.tree.show(view);
    else if (view.kind === "explanation") showExplanation(view, this.#actions);
    else if (view.kind === "chart") showChart(view);
    else byId("remark").replaceChildren(make("span", {}, prose(view.text, this.#actions)));
  }

  #display(id: string): void {
    for (const pane of this.#element.querySelectorAll<HTMLElement>(".pane")) pane.hidden = pane.id !== id;
  }

  #showTabs(): void {
    const tabs = PANES.map((key) => {
      return { key, label: key[0].toUpperCase() + key.slice(1), badge: key === "corpus" ? this.#badge : undefined };
    });
    this.#tabs.show(tabs, this.#pane);
  }
}
