// A box that filters a table. In a checkout, `npx vite examples/filter` serves it. docs/completion.md explains it.
import type { Failure } from "patrkit/fcfg";
import { type ChemicalElement, ELEMENTS } from "./elements.ts";
import { filterOf, parser } from "./query.ts";
import { Suggestions } from "./suggestions.ts";

function elementOf<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`the page lacks #${id}`);
}

const input = elementOf("query", HTMLInputElement);
/** It lies behind the box with the same text, since a part of an input's own text cannot be underlined. */
const backdrop = elementOf("backdrop", HTMLElement);
const message = elementOf("message", HTMLElement);
const body = elementOf("rows", HTMLTableSectionElement);

function showRows(rows: readonly ChemicalElement[]): void {
  body.replaceChildren();
  for (const { number, symbol, name, kind, mass } of rows) {
    const row = body.insertRow();
    for (const cell of [number, symbol, name, kind, mass]) row.insertCell().textContent = `${cell}`;
  }
  message.textContent = `${rows.length} of ${ELEMENTS.length} elements`;
}

function showFailure(text: string, failure: Failure): void {
  const { start, end } = failure.offsets;
  const mark = document.createElement("mark");
  mark.textContent = text.slice(start, end) || " ";
  backdrop.replaceChildren(text.slice(0, start), mark, `${text.slice(end)} `);
  backdrop.scrollLeft = input.scrollLeft;
  input.ariaInvalid = "true";
  message.textContent = failure.message;
}

/** While a query is being typed, it is an error only once nothing could put it right. The table keeps its last rows. */
function update(isFinished: boolean): void {
  const text = input.value;
  const forest = parser.parse(text);
  backdrop.replaceChildren();
  input.ariaInvalid = "false";
  message.textContent = "";
  if (forest.status === "ok") showRows(ELEMENTS.filter(filterOf(forest.tree())));
  else if (text.trim() === "") showRows(ELEMENTS);
  else if (isFinished || parser.complete(text, { max: 0 }).stop) showFailure(text, forest.failure);
}

new Suggestions(parser, input, elementOf("suggestions", HTMLElement));
input.addEventListener("input", () => update(false));
input.addEventListener("scroll", () => backdrop.scrollTo(input.scrollLeft, 0));
input.form?.addEventListener("submit", (event) => {
  event.preventDefault();
  update(true);
});
update(false);
