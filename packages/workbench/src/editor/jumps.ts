// From a name to where it is defined, and to where it is used.
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { Source } from "@patr/text";
import { type Actions, button, byId, counted, make, placeLink } from "../dom.ts";
import type { Document } from "../projects/project.ts";
import type { Place, Syntax } from "../protocol.ts";
import { type Occurrence, occurrencesIn } from "./names.ts";

const MAX_LISTED = 200;
const MAX_EXCERPT = 160;

interface Surroundings {
  readonly file: Document;
  readonly files: readonly Document[];
  readonly syntax: Syntax;
}

export function jumps(surroundings: () => Surroundings, actions: Actions): Extension {
  const atCursor = (wanted: Occurrence["use"]) => (view: EditorView) => {
    jump(view.state.selection.main.head, wanted, surroundings(), actions);
    return true;
  };
  return [
    keymap.of([{ key: "F12", run: atCursor("definition"), shift: atCursor("use") }]),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const offset = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
        return offset !== null && jump(offset, "definition", surroundings(), actions);
      },
    }),
  ];
}

/** From a definition it goes to the uses instead, as it does for a feature or a value, which has no definition. */
function jump(
  offset: number,
  asked: Occurrence["use"],
  { file, files, syntax }: Surroundings,
  actions: Actions,
): boolean {
  const name = occurrencesIn(file, syntax).find(({ from, to }) => from <= offset && offset <= to);
  if (!name) return false;
  const canBeDefined = name.kind === "category" || name.kind === "template";
  const wanted = canBeDefined && name.use !== "definition" ? asked : "use";
  const found = files
    .filter(({ text }) => text.includes(name.text))
    .flatMap((other) => {
      const source = new Source(other.name, other.text);
      return occurrencesIn(other, syntax)
        .filter(({ text, kind, use }) => text === name.text && kind === name.kind && use === wanted)
        .map(({ from }) => ({ source, from }));
    });
  const places = found.slice(0, MAX_LISTED).map(({ source, from }) => {
    const { line } = source.position(from);
    const offset = from - (source.text.lastIndexOf("\n", from) + 1);
    return { place: { file: source.name, line, offset, length: name.text.length }, text: source.line(line) };
  });
  if (wanted === "definition" && found.length > 0) actions.reveal(places[0].place, true);
  if (wanted === "definition" && found.length === 1) byId("references").hidden = true;
  else list(`${counted(found.length, wanted)} of the ${name.kind} ${name.text}`, places, found.length, actions);
  return true;
}

function list(title: string, places: readonly { place: Place; text: string }[], total: number, actions: Actions): void {
  const pane = byId("references");
  const items = places.map(({ place, text }) =>
    make("li", {}, placeLink(place, actions), make("code", {}, text.trim().slice(0, MAX_EXCERPT))),
  );
  const rest = total > places.length && make("li", { class: "muted" }, `and ${total - places.length} more`);
  const close = button("Close", () => pane.toggleAttribute("hidden", true), "quiet");
  pane.replaceChildren(make("div", {}, make("h2", {}, title), close), make("ul", {}, items, rest));
  pane.hidden = false;
}
