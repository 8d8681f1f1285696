// The row of words under the sentence box. It has a worker of its own, so that it never holds up a parse.
import { type Actions, byId, make, prose } from "./dom.ts";
import { type Contents, sourcesOf } from "./projects/project.ts";
import type { NextWords } from "./protocol.ts";
import { Remote } from "./remote.ts";

/** Each search is short, so that it can be overtaken. One that leaves words unsettled is made again, with what it has learnt. */
const ROUNDS = 4;

export class Suggestions {
  readonly #contents: () => Contents;
  readonly #actions: Actions;
  readonly #box = byId<HTMLInputElement>("sentence");
  readonly #list = byId("next-words");
  #remote: Remote | undefined;
  #isStale = true;

  constructor(contents: () => Contents, actions: Actions) {
    this.#contents = contents;
    this.#actions = actions;
    this.#box.addEventListener("focus", () => this.#isStale && this.refresh());
    this.#box.addEventListener("keydown", (event) => this.#onKey(event) && event.preventDefault());
    // The box keeps the focus when a word is clicked.
    this.#list.onmousedown = (event) => event.preventDefault();
  }

  /** What is shown is out of date, and must not be taken. */
  wait(): void {
    this.#remote?.drop();
    this.#isStale = true;
    this.#list.inert = true;
    this.#select(undefined);
  }

  /** Words are looked for only while the box has the focus. */
  async refresh(): Promise<void> {
    this.wait();
    if (document.activeElement !== this.#box) return this.#show();
    const contents = this.#contents();
    this.#remote ??= new Remote();
    const query = { ...sourcesOf(contents), sentence: contents.sentence };
    for (let round = 0; round < ROUNDS; round++) {
      // If the worker fails, the parse says why.
      const found = await this.#remote.ask("nextWords", query).catch(() => this.#show());
      if (!found || this.#list.querySelector('[aria-selected="true"]')) return;
      this.#show(found);
      this.#isStale = this.#list.inert = false;
      if (found.words.every(({ isSure }) => isSure)) return;
    }
  }

  #show({ lead = [], words = [], isCut }: Partial<NextWords> = {}): void {
    const options = words.map(({ word, categories, isSure, sentence }, index) => {
      const title = [categories.join(", "), isSure ? "" : "It is not certain that a sentence can follow."]
        .filter(Boolean)
        .join("\n");
      const click = sentence === undefined ? undefined : () => this.#actions.trySentence(sentence);
      const state = { "aria-disabled": !click && "true", class: isSure ? undefined : "unsure" };
      return make("bdi", { role: "option", id: `next-word-${index}`, title, click, ...state }, word);
    });
    byId("next-lead").replaceChildren(...prose(lead, this.#actions));
    this.#list.replaceChildren(...options, isCut ? "…" : "");
    this.#list.scrollLeft = 0;
    this.#box.ariaExpanded = `${options.length > 0}`;
  }

  #onKey({ key, ctrlKey, metaKey, isComposing }: KeyboardEvent): boolean {
    const options = [...this.#list.querySelectorAll<HTMLElement>('[role="option"]:not([aria-disabled])')];
    const at = options.findIndex(({ ariaSelected }) => ariaSelected === "true");
    if (this.#isStale || options.length === 0 || ctrlKey || metaKey || isComposing) return false;
    if (key === "ArrowDown") this.#select(options[(at + 1) % options.length]);
    else if (key === "ArrowUp") this.#select(options.at(Math.max(at, 0) - 1));
    else if (key === "Enter" && at >= 0) options[at].click();
    else if (key === "Escape" && at >= 0) this.#select(undefined);
    else return false;
    return true;
  }

  #select(option: HTMLElement | undefined): void {
    for (const each of this.#list.children) each.ariaSelected = `${each === option}`;
    this.#box.setAttribute("aria-activedescendant", option?.id ?? "");
    option?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
