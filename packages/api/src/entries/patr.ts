/**
 * The parser with PATR-II alone, for a small bundle.
 * @module patrkit/patr
 */
import type { Grammar } from "../grammar.ts";
import type { Text } from "../notations/notation.ts";
import { read } from "../notations/patr.ts";
import { readSmall, type SmallGrammarOptions } from "../notations/small.ts";

export * from "./parsing.ts";

/** Reads a PATR-II grammar, with any lexicons in PC-PATR's format. Throws a `SourceError` that holds every error in them. */
export function readGrammar(text: Text, options: SmallGrammarOptions = {}): Grammar {
  return readSmall(text, options, ["patr"], read);
}
