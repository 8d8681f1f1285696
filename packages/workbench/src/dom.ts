// Making elements. A string always becomes text. The only markup that the page takes in is the SVG of `render`.
import { baseName } from "./projects/project.ts";
import type { Matrix, Place, Prose } from "./protocol.ts";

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
  trySentence(sentence: string): void;
}

export function placeLink(
  place: Place,
  actions: Actions,
  label = `${baseName(place.file)}:${place.line}`,
): HTMLElement {
  return make("button", { type: "button", class: "place", click: () => actions.reveal(place, true) }, label);
}

export function prose(pieces: Prose, actions: Actions): Child[] {
  return pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if ("code" in piece) return make("code", {}, piece.code);
    if ("value" in piece) return make("bdi", { class: "clash" }, piece.value);
    if ("words" in piece) return make("bdi", { class: "words" }, piece.words);
    if ("place" in piece) return placeLink(piece.place, actions);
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
export function matrix(features: Matrix | string): Element {
  if (typeof features === "string") return make("p", { class: "muted" }, features);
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
  const click = () => notice.toggleAttribute("hidden", true);
  notice.replaceChildren(make("p", {}, message), make("button", { type: "button", class: "quiet", click }, "Dismiss"));
  notice.hidden = false;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);

/** A small thing to remember. The page works without, where the browser allows no storage. */
export const preference = {
  get(name: string): string | undefined {
    try {
      return localStorage.getItem(`patrkit.${name}`) ?? undefined;
    } catch {
      return undefined;
    }
  },
  set(name: string, value: string): void {
    try {
      localStorage.setItem(`patrkit.${name}`, value);
    } catch {}
  },
};
