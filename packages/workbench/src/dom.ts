// Making elements. A string always becomes text. The only markup that the page takes in is the SVG of `render`.
import { baseName } from "./projects/project.ts";
import type { Features, Offer, Place, Prose } from "./protocol.ts";

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined | (() => void)>;

/** An attribute whose value is a function is a listener for the event of that name. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Child | readonly Child[])[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : `${value}`);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

export const counted = (count: number | bigint, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${Number(count) === 1 ? "" : "s"}`;

/** What a click in a pane can bring about. */
export interface Actions {
  /** Shows a place in the editor, and with `focus` puts the cursor there. */
  reveal(place: Place, focus: boolean): void;
  /** `occurrence` says which sentence of an analysed text it is. */
  trySentence(sentence: string, occurrence?: Place): void;
  accept(offer: Offer): void;
}

export const button = (label: string, click: () => void, kind?: string): HTMLButtonElement =>
  make("button", { type: "button", class: kind, click }, label);

export function placeLink(
  place: Place,
  actions: Actions,
  label = `${baseName(place.file)}:${place.line}`,
): HTMLElement {
  return button(label, () => actions.reveal(place, true), "place");
}

export function prose(pieces: Prose, actions: Actions): (Node | string)[] {
  return pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if ("code" in piece) return make("code", {}, piece.code);
    if ("value" in piece) return make("bdi", { class: "clash" }, piece.value);
    if ("words" in piece) return make("bdi", { class: "words" }, piece.words);
    if ("place" in piece) return placeLink(piece.place, actions);
    if ("offer" in piece) return button(piece.offer, () => actions.accept(piece), "suggestion");
    const click = () => actions.trySentence(piece.sentence);
    return make("button", { type: "button", class: "suggestion", dir: "auto", click }, piece.sentence);
  });
}

export function picture(svg: string): SVGSVGElement {
  const parsed = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg") as SVGSVGElement;
  const element = document.adoptNode(parsed);
  element.style.setProperty("--width", `${element.getAttribute("width")}px`);
  return element;
}

/** A matrix in which pointing at a tag lights up all the tags of that number. */
export function matrix(features: Features): Element {
  if (typeof features === "string") return make("p", { class: "muted" }, features);
  if ("term" in features) return make("p", { class: "meaning" }, features.term);
  const svg = picture(features.svg);
  svg.querySelector(`[data-cell="${features.marked}"]`)?.classList.add("clash");
  svg.addEventListener("pointerover", ({ target }) => {
    const number = (target as Element).closest(".cell")?.querySelector<SVGElement>(".tag")?.dataset.tag;
    for (const tag of svg.querySelectorAll<SVGElement>(".tag")) tag.classList.toggle("lit", tag.dataset.tag === number);
  });
  return svg;
}

/** Shows a message above the panes until it is dismissed, or another takes its place. */
export function notify(...message: Child[]): void {
  const notice = byId("notice");
  notice.replaceChildren(make("p", {}, message), button("Dismiss", dismiss, "quiet"));
  notice.hidden = false;
}

export function dismiss(): void {
  byId("notice").hidden = true;
  byId("notice").replaceChildren();
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);

/** Shows the error of some work that the user asked for, if it has one. */
export async function reporting<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    notify(messageOf(error));
    return undefined;
  }
}

/** Puts a text on the clipboard, and shows it too, for a browser that does not allow that. */
export async function copy(text: string, what: string, ...more: Child[]): Promise<void> {
  const field = make("textarea", { readonly: true, rows: 1, wrap: "off", "aria-label": what }, text);
  field.onfocus = () => field.select();
  const isCopied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  notify(isCopied ? `Copied ${what}:` : `Copy ${what} from here:`, field, ...more);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

export const directionOf = (text: string): "rtl" | "ltr" => (RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr");

/** The letter that is pressed with Ctrl or ⌘, if one is. In a layout without Latin letters, the key's place tells. */
export function commandLetter({ key, code, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  return (/^\p{ASCII}$/u.test(key) ? key : /^Key(.)$/.exec(code)?.[1])?.toLowerCase();
}
