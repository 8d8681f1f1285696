import { READABLE_FILES, readText } from "@patr/files";
import type { Grammar } from "../grammar.ts";
import { readGrammarLazily } from "../notations/lazy.ts";
import type { GrammarOptions } from "../notations/notation.ts";

/** How to load a grammar. */
export interface LoadOptions extends Omit<GrammarOptions, "name" | "lexicon"> {
  /** The paths of one or more lexicons. */
  readonly lexicon?: string | readonly string[];
}

/** Reads a grammar from its files. Rejects with a `PatrError` if one cannot be read, or has errors. */
export async function loadGrammar(path: string, options: LoadOptions = {}): Promise<Grammar> {
  const text = readText(path);
  const lexicon = [options.lexicon ?? []].flat().map((name) => ({ name, text: readText(name) }));
  return readGrammarLazily(text, { ...options, name: path, lexicon }, READABLE_FILES);
}
