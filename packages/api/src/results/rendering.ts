// What results need in order to be written or drawn, apart from the code that does it.
import type { ParseResult, ParseTree } from "@patr/chart";
import type { Format } from "@patr/render";
import { PatrError } from "@patr/text";
import type { Edge } from "../edge.ts";
import type { OutputFormat } from "../forest.ts";
import type { DrawOptions } from "../tree.ts";

/** The type of `renderers`, which is only passed on. */
export interface Renderers {
  /** It tells them from any other object. */
  readonly name: "renderers";
}

export interface Rendering extends Renderers {
  formatNamed(name: OutputFormat): Format;
  draw(tree: ParseTree, options: DrawOptions): string;
  edges(result: ParseResult, sentence: string): Generator<Edge>;
}

/** `method` is what needs it. */
export function requireRendering(rendering: Rendering | undefined, method: string): Rendering {
  if (rendering) return rendering;
  throw new PatrError(
    `${method} is left out of the small entry points: import { renderers } from "patrkit", and give readGrammar that option`,
  );
}
