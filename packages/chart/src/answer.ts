// The answer for one sentence, over its exact forest.
import type { Entry, Token } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { Census } from "./census.ts";
import type { Combiner } from "./combiner.ts";
import { type Forest, isCompletion, NONE } from "./forest.ts";
import { byWeight, hasWeights, inOrderFound } from "./ranking.ts";
import type { ParseResult, ParseTree } from "./results.ts";
import { type Grove, Tree } from "./tree.ts";

/** A forest in which every path from `top` is a parse. */
export interface Parses {
  readonly forest: Forest;
  readonly census: Census;
  readonly top: number;
  readonly combiner: Combiner;
  /** Whether some word has a weight, which it may have brought with it. */
  readonly isWeighted: boolean;
}

export type Outcome = { parses: Parses } | { unknown: readonly string[] } | { limit: ParseResult["limit"] };

export class Answer implements ParseResult {
  readonly tokens: readonly Token[];
  readonly status: ParseResult["status"];
  readonly count: bigint = 0n;
  readonly unknown: readonly string[] = [];
  readonly limit: ParseResult["limit"];
  readonly warnings: readonly Diagnostic[];
  /** The forest, even if it holds no parse. */
  readonly parses: Parses | undefined;
  #grove: Grove | undefined;

  constructor(tokens: readonly Token[], warnings: readonly Diagnostic[], outcome: Outcome) {
    this.tokens = tokens;
    this.warnings = warnings;
    if ("parses" in outcome) {
      this.count = outcome.parses.census.countOf(outcome.parses.top);
      this.status = this.count > 0n ? "ok" : "no-parse";
      this.parses = outcome.parses;
    } else if ("unknown" in outcome) {
      this.status = "unknown-word";
      this.unknown = outcome.unknown;
    } else {
      this.status = "limit";
      this.limit = outcome.limit;
    }
  }

  *[Symbol.iterator](): Iterator<ParseTree> {
    for (let rank = 0n; rank < this.count; rank++) yield this.tree(rank);
  }

  tree(rank: bigint): ParseTree {
    if (!this.parses || rank < 0n || rank >= this.count) throw new RangeError(`there is no parse number ${rank}`);
    const { forest, census, top, combiner, isWeighted } = this.parses;
    if (!this.#grove) {
      const weighted = isWeighted || hasWeights(combiner.compiled.grammar);
      const ranking = (weighted ? byWeight : inOrderFound)(forest, census);
      this.#grove = { forest, census, ranking, combiner, tokens: this.tokens, weighted };
    }
    return Tree.of(this.#grove, top, rank);
  }

  usedEntries(): ReadonlySet<Entry>[] {
    const used = this.tokens.map(() => new Set<Entry>());
    if (!this.parses) return used;
    const { forest } = this.parses;
    for (const { edge, pack } of livePacks(this.parses)) {
      const origin = forest.origins[pack];
      if (!origin || isCompletion(origin)) continue;
      for (let token = forest.startOf(edge); token < forest.endOf(edge); token++) used[token].add(origin.entry);
    }
    return used;
  }
}

/** Every pack that some parse uses, once. */
export function* livePacks({ forest, census, top }: Parses): Iterable<{ edge: number; pack: number }> {
  const reached = new Set([NONE, top]);
  for (const edge of reached) {
    for (const pack of edge === NONE ? [] : forest.packsOf(edge)) {
      if (census.countOfPack(pack) === 0n) continue;
      reached.add(forest.leftOf(pack)).add(forest.rightOf(pack));
      yield { edge, pack };
    }
  }
}

/** The answer for a sentence that passes a limit before any parsing. */
export function stopped(tokens: readonly Token[], limit: ParseResult["limit"]): ParseResult {
  return new Answer(tokens, [], { limit });
}
