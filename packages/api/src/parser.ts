import { ALGORITHMS, type ChartOptions, UNIFIERS } from "@patr/chart";
import { type Token as ModelToken, wordKey } from "@patr/grammar";
import { nearest, PatrError } from "@patr/text";
import { type Forest, ForestView } from "./forest.ts";
import { type Grammar, insideOf, startingAt } from "./grammar.ts";
import type { Engine } from "./language.ts";
import { entriesOf, type Reading, type Sentence, tokenOf } from "./tokens.ts";

/** How to parse. The algorithm, the unifier and packing never change an answer. */
export interface ParserOptions {
  /** `left-corner` unless given. */
  readonly algorithm?: "left-corner" | "earley";
  /** `sharing` unless given. */
  readonly unifier?: "sharing" | "copying" | "quasi-destructive";
  /** If false, every edge is kept apart, as Pereira's parser does. */
  readonly packing?: boolean;
  /** A category to use in place of the grammar's start category. */
  readonly start?: string;
  /** The seconds that one sentence may take: 60 unless given. */
  readonly timeout?: number;
  /** The edges that one sentence may make: 2,000,000 unless given. */
  readonly maxEdges?: number;
  /** Gives the readings of a word that the grammar does not know, such as a number or a name, or nothing. */
  readonly fallback?: (word: string) => Reading | readonly Reading[] | undefined;
}

/** Parses sentences with one grammar. It gets faster as it goes, so keep it for as long as the grammar. */
export class Parser {
  /** The grammar that it parses with. */
  readonly grammar: Grammar;
  readonly #engine: Engine;

  /** Throws a {@link PatrError} if an option has a value that it cannot have. */
  constructor(grammar: Grammar, options: ParserOptions = {}) {
    this.grammar = startingAt(grammar, options.start);
    this.#engine = insideOf(this.grammar).language.engine(chartOptions(grammar, options));
  }

  /** Finds all parses. A string is split at white space. No parse, an unknown word and a limit are results, not errors. */
  parse(sentence: Sentence): Forest {
    const tokens = tokensOf(this.grammar, sentence);
    const text = typeof sentence === "string" ? sentence : tokens.map((token) => token.text).join(" ");
    const { language } = insideOf(this.grammar);
    return new ForestView(text, this.#engine.parse(tokens), (word) =>
      nearest(wordKey(word), new Set(language.words())),
    );
  }
}

export function tokensOf({ format }: Grammar, sentence: Sentence): ModelToken[] {
  if (typeof sentence === "string") return (sentence.match(/\S+/g) ?? []).map((text) => ({ text }));
  if (!Array.isArray(sentence)) throw new PatrError("a sentence must be a string or an array of tokens");
  return sentence.map((token) => tokenOf(token, format));
}

export function chartOptions({ format }: Grammar, options: ParserOptions): ChartOptions {
  const { algorithm, unifier, packing, timeout, maxEdges, fallback } = options;
  requireOneOf("algorithm", algorithm, ALGORITHMS);
  requireOneOf("unifier", unifier, UNIFIERS);
  for (const [name, limit] of Object.entries({ timeout, maxEdges }))
    if (limit !== undefined && !(limit > 0)) throw new PatrError(`${name} must be a number above 0, not ${limit}`);
  const entries = ({ text }: ModelToken) => entriesOf({ text, readings: [fallback?.(text) || []].flat() }, format);
  return { algorithm, unifier, packing, timeout, maxEdges, fallback: fallback && entries };
}

function requireOneOf(name: string, value: string | undefined, values: readonly string[]): void {
  if (value !== undefined && !values.includes(value))
    throw new PatrError(`${name} must be one of ${values.join(", ")}, not ${value}`);
}
