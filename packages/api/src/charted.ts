// A DCG is parsed by Prolog, but the tools work on a chart. This gives them its translation, and any other grammar's model.
import type { ChartedDcg } from "@patr/formats";
import { entriesFor, type Grammar as Model, type Token, wordKey } from "@patr/grammar";
import { PatrError } from "@patr/text";
import { type Grammar, insideOf, modelOf } from "./grammar.ts";

/** Nothing unless the grammar is a DCG. It is translated when this is first called. */
export const chartedOf = (grammar: Grammar): ChartedDcg | undefined => insideOf(grammar).language.onChart?.();

/** The model to parse a sentence's words with. `use` is what needs it, for the message if there is none. */
export function chartModelOf(grammar: Grammar, use: string): Model {
  const charted = chartedOf(grammar);
  if (!charted?.readsCharacters) return charted?.model ?? modelOf(grammar, use);
  throw new PatrError(
    `${insideOf(grammar).sources.grammar.name}: ${use} needs a grammar over words, and this DCG reads characters`,
  );
}

/**
 * Tokens for the tools. The entries that they bring are made fit for the grammar, as its engine makes them. Where a DCG takes
 * any word, one that it does not list brings entries of its own.
 */
export function chartTokensOf(grammar: Grammar, tokens: readonly Token[]): Token[] {
  const charted = chartedOf(grammar);
  const { adopt } = insideOf(grammar).language;
  return tokens.map((token) => {
    if (!charted && token.entries) return { ...token, entries: token.entries.map(adopt) };
    if (!charted || entriesFor(charted.model.lexicon, token.key ?? wordKey(token.text))) return token;
    const entries = charted.entriesFor(token.text);
    return entries.length > 0 ? { ...token, entries } : token;
  });
}

/** Whether a sentence that a tool has made up parses. A DCG may raise an error for words that it does not expect. */
export function isAccepted(parse: () => { readonly status: string }): boolean {
  try {
    return parse().status === "ok";
  } catch (error) {
    if (error instanceof PatrError && error.name === "PrologError") return false;
    throw error;
  }
}
