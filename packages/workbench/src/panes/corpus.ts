// The corpus, with its passes and failures.
import { type Actions, byId, counted, make, placeLink, prose } from "../dom.ts";
import type { CorpusView, Row } from "../protocol.ts";

const MAX_ROWS = 1000;
const SIGNS = { pass: ["✓", "passes"], fail: ["✗", "fails"], none: ["·", "no recorded answer"] };

export class CorpusPane {
  readonly #actions: Actions;
  readonly #items = byId("items");
  readonly #onlyFailures = byId<HTMLInputElement>("failing");
  readonly #record = byId<HTMLButtonElement>("record");
  #view: CorpusView | undefined;

  constructor(actions: Actions, onRecord: (file: string, text: string) => void) {
    this.#actions = actions;
    this.#onlyFailures.onchange = () => this.#view && this.show(this.#view);
    this.#record.onclick = () => this.#view?.update && onRecord(this.#view.update.file, this.#view.update.text);
    this.#items.onkeydown = (event) => this.#move(event);
  }

  /** What is shown is out of date, and must not be recorded. */
  wait(progress?: string): void {
    this.#record.disabled = true;
    this.#items.classList.add("stale");
    if (progress) byId("summary").textContent = progress;
  }

  /** Failures come first. */
  show(view: CorpusView): void {
    this.#view = view;
    const failures = view.rows.filter(({ outcome }) => outcome === "fail");
    const others = this.#onlyFailures.checked ? [] : view.rows.filter(({ outcome }) => outcome !== "fail");
    const rows = [...failures, ...others];
    const shown = rows.slice(0, MAX_ROWS).map((row, index) => this.#rowOf(row, index === 0));
    const more = rows.length > MAX_ROWS && make("p", { class: "muted" }, `and ${rows.length - MAX_ROWS} more`);
    const rules = view.unusedRules.slice(0, MAX_ROWS).map((rule) => make("li", {}, prose(rule, this.#actions)));
    const title = make("summary", {}, `${counted(view.unusedRules.length, "rule")} that no sentence uses`);
    const unused = rules.length > 0 && make("details", {}, title, make("ul", {}, rules));
    byId("summary").textContent = view.summary;
    this.#items.replaceChildren(make("div", {}, unused, make("table", {}, make("tbody", {}, shown)), more));
    this.#items.classList.remove("stale");
    this.#record.disabled = !view.update;
  }

  #rowOf({ sentence, starred, outcome, answer, changes, place }: Row, isFirst: boolean): Element {
    const [sign, meaning] = SIGNS[outcome];
    const click = () => this.#actions.trySentence(sentence);
    const attributes = { type: "button", class: "sentence", dir: "auto", tabindex: isFirst ? 0 : -1, click };
    const line = place && placeLink(place, this.#actions, `line ${place.line}`);
    if (line && outcome !== "fail") line.tabIndex = -1;
    const notes = changes.map((change) => make("p", {}, prose(change, this.#actions)));
    return make(
      "tr",
      { class: outcome },
      make("td", { "aria-label": meaning }, sign),
      make("td", {}, make("button", attributes, starred && "*", sentence), notes),
      make("td", {}, answer),
      make("td", {}, line),
    );
  }

  #move(event: KeyboardEvent): void {
    const row = (event.target as Element).closest("tr");
    const next = { ArrowUp: row?.previousElementSibling, ArrowDown: row?.nextElementSibling }[event.key];
    if (!next) return;
    event.preventDefault();
    next.querySelector("button")?.focus();
  }
}
