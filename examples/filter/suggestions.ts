// The list of words that can come next, under a text box. It knows nothing of the grammar, and suits any parser.
import type { Offer, Parser } from "patrkit/fcfg";

const MAX_SUGGESTIONS = 12;
const NONE = -1;

export class Suggestions {
  readonly #parser: Parser;
  readonly #input: HTMLInputElement;
  readonly #list: HTMLElement;
  #offers: readonly Offer[] = [];
  /** The offset of the word that an offer replaces. */
  #start = 0;
  /** The index of the offer that the arrow keys have reached. */
  #active = NONE;

  constructor(parser: Parser, input: HTMLInputElement, list: HTMLElement) {
    this.#parser = parser;
    this.#input = input;
    this.#list = list;
    for (const event of ["input", "focus", "click"]) input.addEventListener(event, () => this.#open());
    input.addEventListener("blur", () => this.#show([]));
    input.addEventListener("keydown", (event) => this.#onKey(event));
    // A click on the list must not take the focus from the box.
    list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  get #caret(): number {
    return this.#input.selectionStart ?? this.#input.value.length;
  }

  #open(): void {
    const { start, next } = this.#parser.complete(this.#input.value.slice(0, this.#caret), { max: MAX_SUGGESTIONS });
    this.#start = start;
    this.#show(next);
  }

  #show(offers: readonly Offer[], active = NONE): void {
    this.#offers = offers;
    this.#active = active;
    this.#list.replaceChildren(...offers.map((offer, index) => this.#itemOf(offer, index)));
    this.#input.ariaExpanded = `${offers.length > 0}`;
    this.#input.setAttribute("aria-activedescendant", this.#list.children[active]?.id ?? "");
  }

  #itemOf(offer: Offer, index: number): HTMLElement {
    const item = document.createElement("div");
    // Words may come from anyone's data, and a placeholder looks like a tag. So this must never be innerHTML.
    item.textContent = offer.word;
    item.id = `${this.#list.id}-${index}`;
    item.role = "option";
    item.ariaSelected = `${index === this.#active}`;
    item.ariaDisabled = `${offer.placeholder === true}`;
    item.addEventListener("click", () => this.#accept(offer));
    return item;
  }

  #onKey(event: KeyboardEvent): void {
    const offers = this.#offers;
    const active = this.#active;
    if (event.isComposing) return;
    if (offers.length === 0 && event.key === "ArrowDown") this.#open();
    else if (offers.length > 0 && event.key === "ArrowDown") this.#show(offers, (active + 1) % offers.length);
    else if (offers.length > 0 && event.key === "ArrowUp")
      this.#show(offers, (active > 0 ? active : offers.length) - 1);
    else if (active !== NONE && (event.key === "Enter" || event.key === "Tab")) this.#accept(offers[active]);
    else {
      // The offers are for the caret's present place, so any key that moves the caret closes them.
      if (["Escape", "Enter", "ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) this.#show([]);
      return;
    }
    event.preventDefault();
  }

  /** A placeholder only says what kind of thing to type. */
  #accept({ word, placeholder }: Offer): void {
    if (placeholder) return;
    const rest = /^\S* ?/.exec(this.#input.value.slice(this.#caret))?.[0] ?? "";
    const end = this.#start === this.#caret ? this.#caret : this.#caret + rest.length;
    this.#input.setRangeText(`${word} `, this.#start, end, "end");
    this.#input.dispatchEvent(new Event("input"));
  }
}
