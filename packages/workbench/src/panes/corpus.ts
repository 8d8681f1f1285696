// The corpus, with its passes and failures.
import { type Actions, byId, counted, make, placeLink, prose } from "../dom.ts";
import type { CorpusView, Prose, Row } from "../protocol.ts";

const MAX_ROWS = 1000;
const SIGNS = { pass: ["✓", "passes"], fail: ["✗", "fails"] };

export class CorpusPane {
  readonly #actions: Actions;
  readonly #items = byId("items");
  readonly #onlyFailures = byId<HTMLInputElement>("failing");
  readonly #record = byId<HTMLButtonElement>("record");
  #view: CorpusView | undefined;
  /** Where each row's cause goes, once it has been found. */
  #causes = new Map<Row, HTMLElement>();

  constructor(actions: Actions, onRecord: (updates: CorpusView["updates"]) => void) {
    this.#actions = actions;
    this.#onlyFailures.onchange = () => this.#view && this.#draw(this.#view);
    this.#record.onclick = () => this.#view && onRecord(this.#view.updates);
    this.#items.onkeydown = (event) => this.#move(event);
  }

  /** What is shown is out of date, and must not be recorded. */
  wait(progress?: string): void {
    this.#record.disabled = true;
    this.#items.classList.add("stale");
    if (progress) byId("summary").textContent = progress;
  }

  /** Gives the rows that wait for their causes, in the order in which they stand. */
  show(view: CorpusView): Row[] {
    const wanting = view.rows.filter(({ hasCause }) => hasCause);
    this.#view = view;
    this.#causes = new Map(wanting.slice(0, MAX_ROWS).map((row) => [row, make("p", { class: "cause" })]));
    this.#draw(view);
    this.#items.classList.remove("stale");
    this.#record.disabled = view.updates.length === 0;
    return [...this.#causes.keys()];
  }

  showCause(row: Row, cause: Prose): void {
    this.#causes.get(row)?.replaceChildren(...prose(cause, this.#actions));
  }

  /** Failures come first. */
  #draw(view: CorpusView): void {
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
  }

  #rowOf(row: Row, isFirst: boolean): Element {
    const { sentence, occurrence, starred, outcome, answer, changes, place } = row;
    const [sign, meaning] = SIGNS[outcome];
    const click = () => this.#actions.trySentence(sentence, occurrence);
    const attributes = { type: "button", class: "sentence", dir: "auto", tabindex: isFirst ? 0 : -1, click };
    const line = place && placeLink(place, this.#actions, `line ${place.line}`);
    if (line && outcome !== "fail") line.tabIndex = -1;
    const notes = changes.map((change) => make("p", {}, prose(change, this.#actions)));
    return make(
      "tr",
      { class: outcome },
      make("td", { "aria-label": meaning }, sign),
      make("td", {}, make("button", attributes, starred && "*", sentence), notes, this.#causes.get(row)),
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
