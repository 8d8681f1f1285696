/**
 * The parser with NLTK's notations alone, for a small bundle.
 * @module patrkit/fcfg
 */
import type { Grammar } from "../grammar.ts";
import { read } from "../notations/nltk.ts";
import type { Text } from "../notations/notation.ts";
import { readSmall, type SmallGrammarOptions } from "../notations/small.ts";

export * from "./parsing.ts";

/** Reads an `.fcfg`, a `.cfg` or a `.pcfg`. Throws a `SourceError` that holds every error in it. */
export function readGrammar(text: Text, options: SmallGrammarOptions = {}): Grammar {
  return readSmall(text, options, ["fcfg", "cfg", "pcfg"], read);
}
