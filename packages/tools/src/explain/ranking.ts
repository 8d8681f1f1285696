// Which of the analyses with the fewest clashes is the one that the writer meant. Each is weighed by how plain its tree
// is, and by how easily its clashes could have come about: through a wrong form of a word, or a slip in the grammar.
// Weights are logarithms of odds. They are round guesses, which `patr bench explain` puts to the test.
import type { Token } from "@patr/grammar";
import { LimitError } from "@patr/text";
import type { Stages } from "../combining/stages.ts";
import { within } from "../deadline.ts";
import { isNode } from "../values.ts";
import type { Derived } from "./derivations.ts";
import type { Analysis, Clash, Side } from "./explanation.ts";
import { type Form, Forms } from "./forms.ts";
import { Habits } from "./habits.ts";
import type { Inquest } from "./inquest.ts";
import { type Repair, repairsAt } from "./repairs.ts";
import type { Tracer } from "./tracer.ts";

const PER_RULE = -0.2;
const PER_UNARY_RULE = -1;
const PER_EMPTY_PHRASE = -0.5;
/** That a word should have had another form: if the two look alike, and for each value in which they differ. */
const WRONG_FORM = -0.5;
const LOOKALIKE = 1;
const PER_DIFFERENCE = -0.1;
/** A wrong form clashes more often with another word than with a rule. */
const AGREEMENT = 1;
const FAILED_CONDITION = -1.5;
/** A clash of an atom with a structure, which no slip of one atom for another makes. */
const MISFIT = -3.5;

const MAX_ANALYSES = 10;
const MAX_VARIANTS = 3;
const MAX_REPAIRS = 3;
/** Two words that are so alike are taken to be forms of one. */
const CLOSE = 0.7;

/** A tree and its clashes. */
export interface Case {
  readonly inquest: Inquest;
  readonly clashes: readonly Clash[];
}

export class Ranking {
  readonly #stages: Stages;
  readonly #tokens: readonly Token[];
  readonly #parses: (tokens: readonly Token[]) => boolean;
  readonly #forms: Forms;
  readonly #habits: Habits;

  constructor(stages: Stages, tokens: readonly Token[], parses: (tokens: readonly Token[]) => boolean) {
    this.#stages = stages;
    this.#tokens = tokens;
    this.#parses = parses;
    this.#forms = new Forms(stages.compiled.grammar);
    this.#habits = new Habits(stages.compiled.grammar, this.#forms);
  }

  /** Cases in which the same equations fail between the same phrases make one analysis. */
  best(cases: readonly Case[]): Analysis[] {
    const fewest = Math.min(...cases.map(({ clashes }) => clashes.length));
    const plainest = cases
      .filter(({ clashes }) => clashes.length === fewest)
      .sort((a, b) => plainness(b) - plainness(a));
    const groups = new Map<string, Map<string, Case & { odds: number }>>();
    for (const each of plainest) {
      const [place, cause] = [each.clashes.map(placeOf).join(), each.clashes.map(causeOf).join()];
      const group = groups.get(place) ?? new Map();
      if (!group.has(cause)) groups.set(place, group.set(cause, { ...each, odds: this.#odds(each) }));
    }
    const ranked = [...groups.values()].map((group) => [...group.values()].sort((a, b) => b.odds - a.odds));
    return ranked
      .sort((a, b) => b[0].odds - a[0].odds)
      .slice(0, MAX_ANALYSES)
      .map(([first, ...others], rank) => {
        const known = new Set(first.clashes.map(causeOf));
        const variants = others
          .flatMap(({ clashes }) => clashes)
          .filter((clash) => known.size < known.add(causeOf(clash)).size);
        return {
          nodes: first.inquest.nodes(),
          clashes: first.clashes,
          variants: variants.slice(0, MAX_VARIANTS).map(({ sides }) => sides),
          repairs: this.#provenRepairs(first, rank === 0),
        };
      });
  }

  #odds(each: Case): number {
    return each.clashes.reduce((sum, clash) => sum + this.#clashOdds(clash, each.inquest.tracer), plainness(each));
  }

  #clashOdds({ kind, sides }: Clash, tracer: Tracer): number {
    const agreement = sides.length === 2 && sides.every(({ origin }) => origin?.kind === "entry") ? AGREEMENT : 0;
    const forms = sides
      .flatMap((side) => this.#repairs(side, tracer).slice(0, 1))
      .map((repair) => agreement + formOdds(repair));
    const slips =
      kind === "condition" ? [FAILED_CONDITION] : sides.map((side, i) => this.#slipOdds(side, sides[1 - i], tracer));
    return Math.log([...forms, ...slips].reduce((sum, odds) => sum + Math.exp(odds), Number.MIN_VALUE));
  }

  #slipOdds({ origin, value }: Side, other: Side, tracer: Tracer): number {
    const { node, fact } = (origin && tracer.sourceOf(origin)) ?? {};
    if (node === undefined || !fact || isNode(value) || isNode(other.value)) return MISFIT;
    const { entry, use } = tracer.nodes[node];
    const owner = entry ?? use?.rule.rule;
    return owner ? this.#habits.slipOdds(owner, fact, other.value) : MISFIT;
  }

  /** For the word that a value comes from, if it comes from one. The likeliest is first. */
  #repairs({ origin }: Side, tracer: Tracer): Repair[] {
    const node = origin && tracer.sourceOf(origin)?.node;
    const entry = node === undefined ? undefined : tracer.nodes[node].entry;
    if (node === undefined || !entry || this.#stages.deadline.secondsLeft === 0) return [];
    const repairs = within(() => repairsAt(this.#stages, tracer.nodes, node, this.#forms.of(entry)));
    return repairs instanceof LimitError ? [] : repairs.sort((a, b) => formOdds(b) - formOdds(a));
  }

  /** With `everywhere`, close forms of the other words are tried too: the tree that they mend may have more clashes. */
  #provenRepairs({ inquest: { tracer }, clashes }: Case, everywhere: boolean): Analysis["repairs"] {
    const candidates = new Map<number, readonly Form[]>();
    for (const side of clashes.flatMap(({ sides }) => sides)) {
      const node = side.origin && tracer.sourceOf(side.origin)?.node;
      const repairs = this.#repairs(side, tracer).slice(0, 1);
      if (node !== undefined && repairs.length > 0) candidates.set(node, repairs);
    }
    for (const [node, { entry }] of everywhere ? tracer.nodes.entries() : [])
      if (entry && !candidates.has(node) && this.#stages.deadline.secondsLeft > 0)
        candidates.set(
          node,
          this.#forms.of(entry).filter(({ likeness }) => likeness >= CLOSE),
        );
    const repairs: Analysis["repairs"][number][] = [];
    for (const [node, forms] of candidates) {
      const { start, end, text } = tracer.phrase(node);
      const mends = (word: string) => {
        const entries = forms.map(({ entry }) => entry).filter((entry) => entry.word === word);
        return (
          this.#stages.deadline.secondsLeft > 0 &&
          this.#parses(this.#tokens.toSpliced(start, end - start, { text: word, entries }))
        );
      };
      const replacement = [...new Set(forms.map(({ entry }) => entry.word))].find(mends);
      if (replacement !== undefined && repairs.push({ start, end, text, replacement }) === MAX_REPAIRS) break;
    }
    return repairs;
  }
}

const formOdds = ({ likeness, distance }: Repair): number =>
  WRONG_FORM + LOOKALIKE * likeness + PER_DIFFERENCE * distance;

function plainness({ inquest }: Case): number {
  const oddsOf = ({ use, children, start, end }: Derived) =>
    use ? PER_RULE + (children.length === 1 ? PER_UNARY_RULE : 0) + (start === end ? PER_EMPTY_PHRASE : 0) : 0;
  return inquest.tracer.nodes.reduce((sum, node) => sum + oddsOf(node), 0);
}

function placeOf({ span, sides }: Clash): string {
  return `${span.start} ${sides.map(({ phrase }) => `${phrase?.start}-${phrase?.end}`)}`;
}

function causeOf({ sides }: Clash): string {
  return `${sides.map(({ path, origin }) => `${path} ${origin?.span?.start} ${origin?.kind === "entry" && origin.phrase.start}`)}`;
}
