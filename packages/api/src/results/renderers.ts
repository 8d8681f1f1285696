// All that writes or draws a result. A grammar carries it, so that the small entry points can do without it.
import { edgesOf } from "@patr/chart";
import { drawInterlinear, drawTree, FORMATS, type Format } from "@patr/render";
import { PatrError } from "@patr/text";
import { EdgeView } from "../edge.ts";
import type { OutputFormat } from "../forest.ts";
import type { Renderers, Rendering } from "./rendering.ts";

export function formatNamed(name: OutputFormat): Format {
  if (Object.hasOwn(FORMATS, name)) return FORMATS[name];
  throw new PatrError(`format must be one of ${Object.keys(FORMATS).join(", ")}, not ${name}`);
}

export const RENDERING: Rendering = {
  name: "renderers",
  formatNamed,
  draw(tree, options) {
    const above = options.glosses ? `${drawInterlinear(tree, options.width)}\n\n` : "";
    return above + drawTree(tree, options);
  },
  *edges(result, sentence) {
    for (const edge of edgesOf(result, sentence)) yield new EdgeView(edge, RENDERING);
  },
};

/** For the `readGrammar` of `patrkit/fcfg` or `patrkit/patr`: what `format`, `draw` and `edges` need. */
export const renderers: Renderers = RENDERING;
