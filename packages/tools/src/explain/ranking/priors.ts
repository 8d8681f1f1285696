// Estimates how likely an atom in the grammar is to be a slip for another. It counts which atoms the grammar writes
// under the same feature in similar rules and entries. An atom that goes against those counts is more likely to be a
// slip.
import { type Entry, type FeatureNode, type Grammar, MOTHER, type Rule } from "@patr/grammar";
import { constraintsOf, type Fact, factsOf, kindOfValue } from "../../facts.ts";
import type { WordForms } from "./word-forms.ts";

/** Of a large category, only so many entries are looked at. */
const MAX_ENTRIES = 300;
/** Added to each count, so that an atom that is written nowhere else is unlikely, not impossible. */
const SMOOTHING = 0.5;

/** A place where a rule or an entry gives a feature an atom. */
interface Occurrence {
  readonly owner: Rule | Entry;
  readonly fact: Fact;
}

/** A kind of context: the weight of the counts taken in it, and the test of whether two occurrences share it. */
type Context = readonly [weight: number, isShared: (a: Occurrence, b: Occurrence) => boolean];

const categoriesOf = ({ owner }: Occurrence) => (owner as Rule).constituents.map(({ category }) => category);
const samePath = (a: Occurrence, b: Occurrence) => `${a.fact.path.labels}` === `${b.fact.path.labels}`;
const roleOf = (occurrence: Occurrence) =>
  `${categoriesOf(occurrence)[MOTHER]} ${occurrence.fact.path.root === MOTHER || categoriesOf(occurrence)[occurrence.fact.path.root]}`;

const IN_RULES: readonly Context[] = [
  [
    1,
    (a, b) => a.fact.path.root === b.fact.path.root && samePath(a, b) && `${categoriesOf(a)}` === `${categoriesOf(b)}`,
  ],
  [0.3, (a, b) => samePath(a, b) && roleOf(a) === roleOf(b)],
  [0.3, () => true],
];
const IN_ENTRIES: readonly Context[] = [[0.7, () => true]];

export class Priors {
  readonly #grammar: Grammar;
  readonly #forms: WordForms;
  /** For the rules, and for the entries of each category: the atoms written, by their feature. */
  readonly #occurrences = new Map<readonly (Rule | Entry)[], Map<string | undefined, Occurrence[]>>();

  constructor(grammar: Grammar, forms: WordForms) {
    this.#grammar = grammar;
    this.#forms = forms;
  }

  /** The logarithm of the odds that a fact's atom is a slip for `needed`. */
  slipOdds(owner: Rule | Entry, fact: Fact, needed: FeatureNode | undefined): number {
    const isEntry = "word" in owner;
    const peers = isEntry ? this.#forms.entriesLike(owner) : this.#grammar.rules;
    const others = (this.#occurrencesIn(peers).get(fact.path.labels.at(-1)) ?? []).filter(
      (other) => placeOf(other.fact) !== placeOf(fact),
    );
    // The more values a feature has, the less likely is a slip to give just this one.
    let odds = -Math.log(
      new Set([needed, ...others.map((other) => other.fact.value).filter((value) => value !== fact.value)]).size,
    );
    for (const [weight, isShared] of isEntry ? IN_ENTRIES : IN_RULES) {
      const count = (value: unknown) =>
        others.filter((other) => other.fact.value === value && isShared({ owner, fact }, other)).length;
      odds += weight * Math.log((count(needed) + SMOOTHING) / (count(fact.value) + SMOOTHING));
    }
    return odds;
  }

  #occurrencesIn(peers: readonly (Rule | Entry)[]): Map<string | undefined, Occurrence[]> {
    let occurrences = this.#occurrences.get(peers);
    if (occurrences) return occurrences;
    occurrences = new Map();
    // A template's atom is written once, however many call for it.
    const places = new Set<number>();
    const stride = peers === this.#grammar.rules ? 1 : Math.ceil(peers.length / MAX_ENTRIES);
    for (const owner of peers.filter((_, index) => index % stride === 0)) {
      for (const fact of factsOf("word" in owner ? constraintsOf(this.#grammar, owner) : owner.constraints)) {
        if (kindOfValue(fact.value) !== "atom" || (fact.template && places.has(fact.span.start))) continue;
        if (fact.template) places.add(fact.span.start);
        const label = fact.path.labels.at(-1);
        if (!occurrences.get(label)?.push({ owner, fact })) occurrences.set(label, [{ owner, fact }]);
      }
    }
    this.#occurrences.set(peers, occurrences);
    return occurrences;
  }
}

const placeOf = ({ span }: Fact): string => `${span.start} ${span.source.name}`;
