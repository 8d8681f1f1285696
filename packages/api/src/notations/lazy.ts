import { ALTERNATIVES } from "@patr/chart";
import type { Notation } from "@patr/formats";
import { changed, type Grammar, grammarOf, type Recipe } from "../grammar.ts";
import { loadDictionaryReaders } from "../lexicons/lazy.ts";
import { withAnalysers } from "../morphology/analysers.ts";
import { loadAnalyserReaders } from "../morphology/lazy.ts";
import { RENDERING } from "../results/renderers.ts";
import { type GrammarOptions, hasOwnMessages, type Reader, type Sources, sourcesOf, type Text } from "./notation.ts";

const nltk = () => import("./nltk.ts");
const READERS: Record<Notation, () => Promise<{ read: Reader }>> = {
  patr: () => import("./patr.ts"),
  fcfg: nltk,
  cfg: nltk,
  pcfg: nltk,
  dcg: () => import("./dcg.ts"),
};

/**
 * Like `readGrammar`, but loads the code for one notation only, which keeps the command's start-up short. With `onlyParses`,
 * the caller promises not to repair or complete with the grammar, nor to read a forest's `failure`.
 */
export async function readGrammarLazily(
  text: Text | undefined,
  options: GrammarOptions = {},
  files?: Sources["files"],
  onlyParses = false,
): Promise<Grammar> {
  const sources = { ...sourcesOf(text, options), files };
  const { read } = await READERS[sources.format]();
  return grammarOf(withAnalysers(read, await loadAnalyserReaders(sources)), {
    ...sources,
    dictionaryReaders: await loadDictionaryReaders(sources),
    alternatives: ALTERNATIVES,
    assistants: onlyParses ? undefined : (await import("../input/assistants.ts")).ASSISTANTS,
    rendering: RENDERING,
    ownMessageFor:
      !onlyParses && hasOwnMessages(sources) ? (await import("../tools/own-messages.ts")).ownMessageFor : undefined,
  });
}

export async function grammarFromRecipe(
  recipe: Recipe,
  files: Sources["files"],
  onlyParses: boolean,
): Promise<Grammar> {
  const { text, options, words, start, hasFiles } = recipe;
  const grammar = await readGrammarLazily(text, options, hasFiles ? files : undefined, onlyParses);
  return changed(grammar, { words, start });
}
