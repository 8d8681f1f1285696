// What a parse gives to those who show it.
import type { ComplexNode, Entry, Rule, Token } from "@patr/grammar";
import type { Diagnostic, LimitName } from "@patr/text";

/** A node of one parse. A tree may be as deep as its sentence is long, so no walk over one may recurse. */
export interface ParseTree {
  readonly category: string;
  /** It covers the tokens from `start` up to, but not including, `end`. */
  readonly start: number;
  readonly end: number;
  /** A string is a word as it was typed. An empty phrase has no children. */
  readonly children: readonly (ParseTree | string)[];
  /** A node is made either by a rule or from an entry. */
  readonly rule: Rule | undefined;
  readonly entry: Entry | undefined;
  /** With a rule: for each child, its index among the rule's constituents. */
  readonly constituents: readonly number[];
  /** Its features in this whole tree. Values are shared among the nodes of a tree. Worked out when first read. */
  readonly features: ComplexNode;
  /** Its features as it was built, before anything came down from above. */
  readonly built: ComplexNode;
  /** The product of the weights in this subtree, if the grammar has weights. */
  readonly probability: number | undefined;
  /** Equal for two nodes of a sentence's parses exactly if they are the same subtree. */
  readonly id: number;
}

/** The answer for one sentence. Iterating gives its trees, lazily, and best first if the grammar has weights. */
export interface ParseResult extends Iterable<ParseTree> {
  readonly tokens: readonly Token[];
  readonly status: "ok" | "no-parse" | "unknown-word" | "limit";
  /** The exact number of parses. It is 0 unless the status is `ok`. */
  readonly count: bigint;
  /** With `unknown-word`: those words as typed, in order. */
  readonly unknown: readonly string[];
  /** With `limit`: which one, and a message that names the rule that kept firing and the flag to raise. */
  readonly limit?: { readonly name: LimitName; readonly message: string };
  /** Why there is no parse, from a parser that finds that out as it goes. */
  readonly reason?: string;
  /** Doubts about the grammar or the lexicon that this sentence brought to light. */
  readonly warnings: readonly Diagnostic[];
  /** The tree that iterating would give after `rank` others. Without weights, those others are not built. */
  tree(rank: bigint): ParseTree;
  /** For each token, those of its entries that some parse uses. */
  usedEntries(): ReadonlySet<Entry>[];
}
