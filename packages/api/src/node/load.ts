import { READABLE_FILES, readText } from "@patr/files";
import type { Grammar } from "../grammar.ts";
import { readGrammarLazily } from "../notations/lazy.ts";
import type { GrammarOptions } from "../notations/notation.ts";

/** How to load a grammar. */
export interface LoadOptions extends Omit<GrammarOptions, "name" | "lexicon" | "morphology"> {
  /** The paths of one or more lexicons. */
  readonly lexicon?: string | readonly string[];
  /** The paths of one or more transducers, or of PC-KIMMO's rules, main lexicon file and word grammar. */
  readonly morphology?: string | readonly string[];
}

/**
 * Reads a grammar from its files. Rejects with a `PatrError` if one cannot be read, or has errors. For `analyse` alone,
 * the path may be `undefined` if there is a `lexicon` or a `morphology`.
 */
export function loadGrammar(path: string | undefined, options: LoadOptions = {}): Promise<Grammar> {
  return loadGrammarFor(path, options, false);
}

/** The same for the command. `readGrammarLazily` says what `onlyParses` means. */
export async function loadGrammarFor(
  path: string | undefined,
  options: LoadOptions,
  onlyParses: boolean,
): Promise<Grammar> {
  const text = path === undefined ? undefined : readText(path);
  const read = (paths: LoadOptions["lexicon"]) =>
    paths === undefined ? undefined : [paths].flat().map((name) => ({ name, text: readText(name) }));
  const files = { name: path, lexicon: read(options.lexicon), morphology: read(options.morphology) };
  return readGrammarLazily(text, { ...options, ...files }, READABLE_FILES, onlyParses);
}
