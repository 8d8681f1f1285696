// The `readGrammar` of an entry point that has one notation, and no readers of analysers or of dictionaries.
import type { Notation } from "@patr/formats";
import { PatrError } from "@patr/text";
import { type Grammar, grammarOf } from "../grammar.ts";
import { ASSISTANTS } from "../input/assistants.ts";
import type { Renderers, Rendering } from "../results/rendering.ts";
import { type GrammarOptions, type Reader, sourcesOf, type Text } from "./notation.ts";

/** How to read a grammar with `patrkit/fcfg` or `patrkit/patr`. */
export interface SmallGrammarOptions
  extends Omit<
    GrammarOptions,
    "morphology" | "surface" | "splitMorphs" | "markers" | "writingSystem" | "glossLanguage"
  > {
  /** The `renderers` of `patrkit`. Without them, `forest.format`, `forest.edges` and `tree.draw` throw. */
  readonly renderers?: Renderers;
}

/** `read` reads all the `formats`. */
export function readSmall(
  text: Text,
  options: SmallGrammarOptions,
  formats: readonly Notation[],
  read: Reader,
): Grammar {
  const sources = {
    ...sourcesOf(text, options, formats),
    assistants: ASSISTANTS,
    rendering: options.renderers as Rendering | undefined,
  };
  const lacks = (what: string) =>
    new PatrError(`${sources.grammar.name}: ${what} needs the readGrammar of "patrkit" itself`);
  if (!formats.includes(sources.format)) throw lacks(`a grammar in the ${sources.format} notation`);
  if (sources.morphology.length > 0) throw lacks("an analyser");
  if (sources.isRuleless) throw lacks("a lexicon without a grammar");
  if (sources.splitMorphs) throw lacks("splitMorphs");
  return grammarOf(read, sources);
}
