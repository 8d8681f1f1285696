import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const LIT = Decoration.mark({ class: "spotlight" });
const OWN_DIRECTION = Decoration.line({ attributes: { dir: "auto" } });

/** Lights up the stretch that a pane has pointed to, until the next edit. */
export const spotlight = StateEffect.define<{ from: number; to: number }>();

export const spotlit = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, { effects, docChanged }) {
    const range = effects.find((effect) => effect.is(spotlight))?.value;
    if (range) return Decoration.set(range.from < range.to ? [LIT.range(range.from, range.to)] : []);
    return docChanged ? Decoration.none : lit;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Each line runs in the direction of its own script. */
export const lineDirections: Extension = [
  EditorView.perLineTextDirection.of(true),
  EditorView.decorations.of(({ viewportLineBlocks }) =>
    Decoration.set(viewportLineBlocks.map(({ from }) => OWN_DIRECTION.range(from))),
  ),
];
