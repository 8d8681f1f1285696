// The right half of the page: the verdict on the sentence, and the pane that is chosen.
import { type Actions, button, byId, copy, download, make, messageOf, prose, reporting } from "./dom.ts";
import { ChartPane } from "./panes/chart.ts";
import { showExplanation } from "./panes/explanation.ts";
import { TreePane } from "./panes/tree.ts";
import { type Contents, sourcesOf } from "./projects/project.ts";
import type { Inspection, Place, RenderQuery } from "./protocol.ts";
import { Remote } from "./remote.ts";
import { type Tab, Tabs } from "./tabs.ts";

export const PANES = ["tree", "explanation", "chart", "corpus"] as const;
type Pane = (typeof PANES)[number];

export class Results {
  readonly #tree: TreePane;
  readonly #chart = new ChartPane(() => this.refresh());
  readonly #actions: Actions;
  readonly #contents: () => Contents;
  readonly #remote = new Remote();
  readonly #element = byId("results");
  readonly #tabs = new Tabs(byId("panes"), (pane) => this.choose(pane as Pane));
  #pane: Pane = "tree";
  #occurrence: Place | undefined;
  #badge: Tab["badge"];

  constructor(contents: () => Contents, actions: Actions) {
    this.#contents = contents;
    this.#actions = actions;
    this.#tree = new TreePane(actions, () => this.refresh());
    for (const each of byId("tree").querySelectorAll<HTMLElement>("[data-format]"))
      each.onclick = () => reporting(this.#copy(each.dataset as Pick<RenderQuery, "what" | "format">));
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

  /** Turns to another parse or another edge, and says whether there are any to turn. */
  turn(pages: number): boolean {
    if (!byId("tree").hidden) this.#tree.turn(BigInt(pages));
    else if (!byId("chart").hidden && this.#chart.step !== undefined) this.#chart.turn(pages);
    else return false;
    return true;
  }

  /** Goes back to the first parse and the first edge, for another sentence. */
  begin(occurrence?: Place): void {
    this.#occurrence = occurrence;
    this.#tree.reset();
    this.#chart.reset();
  }

  /** Takes away what belongs to another project. */
  clear(): void {
    this.begin();
    this.#tree.reset({ path: true });
    this.#show({ status: "blank", verdict: "", view: { kind: "remark", text: ["Reading the grammar…"] } });
  }

  /** What is shown is out of date. */
  wait(): void {
    this.#remote.drop();
    this.#element.ariaBusy = "true";
  }

  async refresh(): Promise<void> {
    this.wait();
    const view = this.#pane === "corpus" ? undefined : this.#pane;
    const inspection = await this.#remote
      .ask("inspect", { ...this.#query(), view, step: this.#chart.step }, (verdict) => this.#show(verdict))
      .catch((error): Inspection => {
        return { status: "limit", verdict: "no answer", view: { kind: "remark", text: [messageOf(error)] } };
      });
    if (!inspection) return;
    this.#show(inspection);
    this.#element.ariaBusy = "false";
  }

  #query() {
    const contents = this.#contents();
    return { ...sourcesOf(contents), sentence: contents.sentence, occurrence: this.#occurrence, ...this.#tree.choice };
  }

  async #copy({ what, format }: Pick<RenderQuery, "what" | "format">): Promise<void> {
    const wasBusy = this.#element.ariaBusy === "true";
    const text = await this.#remote.ask("render", { ...this.#query(), what, format });
    if (text === undefined) return;
    // This question has overtaken one whose answer is still wanted.
    if (wasBusy) this.refresh();
    const [name, extension] = format === "svg" ? ["SVG", "svg"] : ["LaTeX", "tex"];
    await copy(
      text,
      `the ${what} as ${name}`,
      button("Download it", () => download(`${what}.${extension}`, text)),
    );
  }

  #show({ status, verdict, view }: Inspection): void {
    Object.assign(byId("verdict"), { className: status, textContent: verdict });
    if (!view || this.#pane === "corpus") return;
    this.#display(view.kind === "step" ? "chart" : view.kind);
    if (view.kind === "tree") this.#tree.show(view);
    else if (view.kind === "explanation") showExplanation(view, this.#actions);
    else if (view.kind === "chart" || view.kind === "step") this.#chart.show(view);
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
