// The derivations that one completion stands for. They differ in the daughters of merged dotted rules, and in the options
// of vacuous disjunctions. They are numbered in mixed radix: the first vacuous disjunction is the lowest digit, and the
// sequence of daughters is the highest.
import type { Expansion } from "@patr/grammar";
import type { Completion } from "./items.ts";

/** The expansion that one of a completion's derivations, counted from 0, uses. */
export function expansionOf({ dottedRule, options, firstDerivation }: Completion, derivation = 0n): Expansion {
  let rank = firstDerivation + derivation;
  let taken = options;
  if (rank > 0n && options.length > 0) {
    const { disjunctions, isVacuous } = dottedRule.end;
    taken = options.map((option, at) => {
      if (!isVacuous[at]) return option;
      const count = BigInt(disjunctions[at].length);
      const digit = Number(rank % count);
      rank /= count;
      return digit;
    });
  }
  const daughters: number[] = [];
  for (let dotted = dottedRule; dotted.via; ) {
    daughters.push(dotted.dot);
    let { via, merged } = dotted;
    while (merged?.via && rank >= via.source.derivations) {
      rank -= via.source.derivations;
      via = merged.via;
      merged = merged.merged;
    }
    dotted = via.source;
  }
  return { rule: dottedRule.rule, daughters: daughters.reverse(), options: taken };
}

/** Equal for two expansions exactly if they are the same. */
export function expansionKey({ rule, daughters, options }: Expansion): string {
  return `${rule.index}:${daughters}:${options}`;
}

/** A completion that stands for just one of the derivations of this one. */
export function singleDerivation(completion: Completion, derivation: bigint): Completion {
  return completion.derivations === 1n ? completion : { ...completion, firstDerivation: derivation, derivations: 1n };
}
