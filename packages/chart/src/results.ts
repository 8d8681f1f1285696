// What a parse gives to those who show it.
import type { ComplexNode, Entry, Rule, Token } from "@patr/grammar";
import type { Diagnostic, LimitName } from "@patr/text";
import type { Lattice, LatticeEdge } from "@patr/words";
import type { Counters } from "./statistics.ts";

/** A node of one parse. A tree may be as deep as its sentence is long, so no walk over one may recurse. */
export interface ParseTree {
  readonly category: string;
  /** The positions between which it lies. They count tokens, unless the tokens have a `from` and a `to` of their own. */
  readonly start: number;
  readonly end: number;
  /** A string is a word as it was typed. An empty phrase has no children. */
  readonly children: readonly (ParseTree | string)[];
  /** A node is made either by a rule or from an entry. */
  readonly rule: Rule | undefined;
  readonly entry: Entry | undefined;
  /** Whether it is an entry that spans several tokens. Its one child has them all, joined by spaces. */
  readonly isMultiword?: boolean;
  /** The edges of the lattice that its words were read from, where the lattice is not just a line of tokens. */
  readonly edges?: readonly LatticeEdge[];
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

/** Some trees, packed. Iterating builds them one by one, best first if the grammar has weights. */
export interface TreeSet extends Iterable<ParseTree> {
  /** The exact number of trees. In a result that is `uncounted`, it is a lower bound. */
  readonly count: bigint;
  /** Whether there is a tree after `rank` others. This and `tree` throw a `LimitError` if ranking passes a limit. */
  has(rank: bigint): boolean;
  /** The tree that iterating would give after `rank` others. Without weights, those others are not built. */
  tree(rank: bigint): ParseTree;
}

/** A limit that was passed, with a message that names the cause and the flag that raises it. */
export interface Limit {
  readonly name: LimitName;
  readonly message: string;
}

/** The result for one sentence. Its trees are the parses, and there are none unless the status is `ok`. */
export interface ParseResult extends TreeSet {
  readonly tokens: readonly Token[];
  /** The tokens as the parser read them, with each entry of several words as one edge. */
  readonly lattice: Lattice;
  readonly status: "ok" | "no-parse" | "unknown-word" | "limit";
  /** The unknown words as typed, in order. The status is `unknown-word` only if every path of the lattice has one. */
  readonly unknown: readonly string[];
  readonly limit?: Limit;
  /** Present if there is a parse but no count: because only the best was wanted, or because of this limit. */
  readonly uncounted?: "best" | Limit;
  /** The work that this sentence took on the chart. */
  readonly counters?: Counters;
  /** Why there is no parse, from a parser that finds that out as it goes. */
  readonly reason?: string;
  /** The part of that which says what other start may be meant. */
  readonly advice?: string;
  /** Doubts about the grammar or the lexicon that this sentence brought to light. */
  readonly warnings: readonly Diagnostic[];
}
