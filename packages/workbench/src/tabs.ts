// A row of tabs, which the arrow keys move along.
import { make } from "./dom.ts";

export interface Tab {
  readonly key: string;
  readonly label: string;
  /** It stands small under the label. */
  readonly note?: string;
  readonly badge?: { readonly text: string; readonly tone: "good" | "bad" | "edited" };
}

export class Tabs {
  readonly #list: HTMLElement;
  readonly #choose: (key: string) => void;
  #shown = "";

  constructor(list: HTMLElement, choose: (key: string) => void) {
    this.#list = list;
    this.#choose = choose;
    list.addEventListener("keydown", (event) => {
      const tabs = [...list.children] as HTMLElement[];
      const at = tabs.indexOf(event.target as HTMLElement);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      tabs.at(next % tabs.length)?.click();
    });
  }

  show(tabs: readonly Tab[], chosen: string): void {
    // Tabs that were made anew between a press and its release would miss the click.
    const wanted = JSON.stringify([tabs, chosen]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    const hadFocus = this.#list.contains(document.activeElement);
    const buttons = tabs.map(({ key, label, note, badge }) => {
      const state = {
        "aria-selected": `${key === chosen}`,
        "aria-description": note,
        tabindex: key === chosen ? 0 : -1,
      };
      const mark = badge && make("span", { class: `badge ${badge.tone}` }, badge.text);
      return make("button", { type: "button", role: "tab", ...state, click: () => this.#choose(key) }, label, mark);
    });
    const { scrollLeft } = this.#list;
    this.#list.replaceChildren(...buttons);
    const current = buttons[tabs.findIndex(({ key }) => key === chosen)];
    if (hadFocus) current?.focus();
    if (!current) return;
    // The row moves just far enough to show the chosen tab. `scrollIntoView` would move a narrow page too.
    const { offsetLeft, offsetWidth } = current;
    this.#list.scrollLeft = Math.min(
      offsetLeft,
      Math.max(scrollLeft, offsetLeft + offsetWidth - this.#list.clientWidth),
    );
  }
}
