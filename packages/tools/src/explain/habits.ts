// A grammar's habits: which atoms it writes where. One that goes against them is more likely to be a slip.
import { type Entry, type FeatureNode, type Grammar, MOTHER, type Rule } from "@patr/grammar";
import { constraintsOf, type Fact, factsOf, kindOfValue } from "../facts.ts";
import type { Forms } from "./forms.ts";

/** Of a large category, only so many entries are looked at. */
const MAX_ENTRIES = 300;
/** Added to each count, so that an atom that is written nowhere else is unlikely, not impossible. */
const SMOOTHING = 0.5;

interface Writing {
  readonly owner: Rule | Entry;
  readonly fact: Fact;
}

/** How much the atoms in some setting count, and whether two are in the same one. */
type Setting = readonly [weight: number, isShared: (a: Writing, b: Writing) => boolean];

const categoriesOf = ({ owner }: Writing) => (owner as Rule).constituents.map(({ category }) => category);
const samePath = (a: Writing, b: Writing) => `${a.fact.path.labels}` === `${b.fact.path.labels}`;
const roleOf = (writing: Writing) =>
  `${categoriesOf(writing)[MOTHER]} ${writing.fact.path.root === MOTHER || categoriesOf(writing)[writing.fact.path.root]}`;

const IN_RULES: readonly Setting[] = [
  [
    1,
    (a, b) => a.fact.path.root === b.fact.path.root && samePath(a, b) && `${categoriesOf(a)}` === `${categoriesOf(b)}`,
  ],
  [0.3, (a, b) => samePath(a, b) && roleOf(a) === roleOf(b)],
  [0.3, () => true],
];
const IN_ENTRIES: readonly Setting[] = [[0.7, () => true]];

export class Habits {
  readonly #grammar: Grammar;
  readonly #forms: Forms;
  /** For the rules, and for the entries of each category: the atoms written, by their feature. */
  readonly #writings = new Map<readonly (Rule | Entry)[], Map<string | undefined, Writing[]>>();

  constructor(grammar: Grammar, forms: Forms) {
    this.#grammar = grammar;
    this.#forms = forms;
  }

  /** The logarithm of the odds that a fact's atom is a slip for `needed`. */
  slipOdds(owner: Rule | Entry, fact: Fact, needed: FeatureNode | undefined): number {
    const isEntry = "word" in owner;
    const peers = isEntry ? this.#forms.entriesLike(owner) : this.#grammar.rules;
    const others = (this.#writingsIn(peers).get(fact.path.labels.at(-1)) ?? []).filter(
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

  #writingsIn(peers: readonly (Rule | Entry)[]): Map<string | undefined, Writing[]> {
    let writings = this.#writings.get(peers);
    if (writings) return writings;
    writings = new Map();
    // A template's atom is written once, however many call for it.
    const places = new Set<number>();
    const stride = peers === this.#grammar.rules ? 1 : Math.ceil(peers.length / MAX_ENTRIES);
    for (const owner of peers.filter((_, index) => index % stride === 0)) {
      for (const fact of factsOf("word" in owner ? constraintsOf(this.#grammar, owner) : owner.constraints)) {
        if (kindOfValue(fact.value) !== "atom" || (fact.template && places.has(fact.span.start))) continue;
        if (fact.template) places.add(fact.span.start);
        const label = fact.path.labels.at(-1);
        if (!writings.get(label)?.push({ owner, fact })) writings.set(label, [{ owner, fact }]);
      }
    }
    this.#writings.set(peers, writings);
    return writings;
  }
}

const placeOf = ({ span }: Fact): string => `${span.start} ${span.source.name}`;
