// Ranks the trees that have equally few clashes, so that the first is the one that the writer most likely meant. Each
// is scored by how simple the tree is, and by how easily its clashes could have come about: through a wrong form of a
// word, or through a slip in the grammar. Scores are logarithms of odds. The weights are round guesses, which `patr
// bench explain` puts to the test.
import type { Entry } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { within } from "../../deadline.ts";
import type { MemoisedRules } from "../../rule-states.ts";
import { isNode } from "../../values.ts";
import type { Diagnosis } from "../diagnosis/diagnosis.ts";
import type { Tracer } from "../diagnosis/tracer.ts";
import type { Analysis, Clash, Side, Stretch } from "../explanation.ts";
import type { DerivationNode } from "../search/derivations.ts";
import { Priors } from "./priors.ts";
import { type Repair, repairsAt } from "./repairs.ts";
import { type WordForm, WordForms } from "./word-forms.ts";

const PER_RULE = -0.2;
const PER_UNARY_RULE = -1;
const PER_EMPTY_PHRASE = -0.5;
/** That a word should have had another form. It rises with their similarity, and falls with each value that differs. */
const WRONG_FORM = -0.5;
const PER_SIMILARITY = 1;
const PER_DIFFERENCE = -0.1;
/** A wrong form clashes more often with another word than with a rule. */
const AGREEMENT = 1;
const FAILED_CONDITION = -1.5;
/** A clash that no slip of one atom for another can make, such as that of an atom with a structure. */
const OTHER_CLASH = -3.5;

const MAX_ANALYSES = 10;
const MAX_VARIANTS = 3;
const MAX_REPAIRS = 3;
/** Two words that are so alike are taken to be forms of one. */
const CLOSE = 0.7;

/** Whether the sentence parses if it has this word, with these entries, between the two positions. */
export type RepairTest = (word: Stretch, entries: readonly Entry[]) => boolean;

export class Ranking {
  readonly #rules: MemoisedRules;
  readonly #isRepair: RepairTest;
  readonly #forms: WordForms;
  readonly #priors: Priors;
  readonly #repairsByNode = new Map<DerivationNode, Repair[]>();

  constructor(rules: MemoisedRules, isRepair: RepairTest) {
    this.#rules = rules;
    this.#isRepair = isRepair;
    this.#forms = new WordForms(rules.compiled.grammar);
    this.#priors = new Priors(rules.compiled.grammar, this.#forms);
  }

  /** Trees in which the same equations fail between the same phrases make one analysis. The likeliest is first. */
  best(diagnoses: readonly Diagnosis[]): Analysis[] {
    const fewest = Math.min(...diagnoses.map(({ clashes }) => clashes.length));
    const simplest = diagnoses
      .filter(({ clashes }) => clashes.length === fewest)
      .sort((a, b) => treeOdds(b) - treeOdds(a));
    const groups = new Map<string, Map<string, { diagnosis: Diagnosis; odds: number }>>();
    for (const each of simplest) {
      const [place, cause] = [each.clashes.map(placeOf).join(), each.clashes.map(causeOf).join()];
      const group = groups.get(place) ?? new Map();
      if (!group.has(cause)) groups.set(place, group.set(cause, { diagnosis: each, odds: this.#odds(each) }));
    }
    const ranked = [...groups.values()].map((group) => [...group.values()].sort((a, b) => b.odds - a.odds));
    return ranked
      .sort((a, b) => b[0].odds - a[0].odds)
      .slice(0, MAX_ANALYSES)
      .map(([{ diagnosis: first }, ...others], rank) => {
        const known = new Set(first.clashes.map(causeOf));
        const variants = others
          .flatMap(({ diagnosis }) => diagnosis.clashes)
          .filter((clash) => known.size < known.add(causeOf(clash)).size);
        return {
          nodes: first.nodes(),
          clashes: first.clashes,
          variants: variants.slice(0, MAX_VARIANTS).map(({ sides }) => sides),
          repairs: this.#provenRepairs(first, rank === 0),
        };
      });
  }

  #odds(each: Diagnosis): number {
    return each.clashes.reduce((sum, clash) => sum + this.#clashOdds(clash, each.tracer), treeOdds(each));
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
    if (node === undefined || !fact || isNode(value) || isNode(other.value)) return OTHER_CLASH;
    const { entry, use } = tracer.nodes[node];
    const owner = entry ?? use?.rule.model;
    return owner ? this.#priors.slipOdds(owner, fact, other.value) : OTHER_CLASH;
  }

  /** The forms that fit in the tree in place of the word that a value comes from, if it comes from one. The likeliest is first. */
  #repairs({ origin }: Side, tracer: Tracer): Repair[] {
    const node = origin && tracer.sourceOf(origin)?.node;
    const entry = node === undefined ? undefined : tracer.nodes[node].entry;
    if (node === undefined || !entry || this.#rules.deadline.secondsLeft === 0) return [];
    let repairs = this.#repairsByNode.get(tracer.nodes[node]);
    if (!repairs) {
      const found = within(() => repairsAt(this.#rules, tracer.nodes, node, this.#forms.of(entry)));
      repairs = found instanceof LimitError ? [] : found.sort((a, b) => formOdds(b) - formOdds(a));
      this.#repairsByNode.set(tracer.nodes[node], repairs);
    }
    return repairs;
  }

  /**
   * The replacements of one word with which the sentence parses. With `everywhere`, close forms of the words that are in
   * no clash are tried too, since they may mend some other tree.
   */
  #provenRepairs({ tracer, clashes }: Diagnosis, everywhere: boolean): Analysis["repairs"] {
    const candidates = new Map<number, readonly WordForm[]>();
    for (const side of clashes.flatMap(({ sides }) => sides)) {
      const node = side.origin && tracer.sourceOf(side.origin)?.node;
      const repairs = this.#repairs(side, tracer).slice(0, 1);
      if (node !== undefined && repairs.length > 0) candidates.set(node, repairs);
    }
    for (const [node, { entry }] of everywhere ? tracer.nodes.entries() : [])
      if (entry && !candidates.has(node) && this.#rules.deadline.secondsLeft > 0)
        candidates.set(
          node,
          this.#forms.of(entry).filter(({ similarity }) => similarity >= CLOSE),
        );
    const repairs: Analysis["repairs"][number][] = [];
    for (const [node, forms] of candidates) {
      const { start, end, text } = tracer.phrase(node);
      const mends = (word: string) => {
        const entries = forms.map(({ entry }) => entry).filter((entry) => entry.word === word);
        return this.#rules.deadline.secondsLeft > 0 && this.#isRepair({ start, end, text: word }, entries);
      };
      const replacement = [...new Set(forms.map(({ entry }) => entry.word))].find(mends);
      if (replacement !== undefined && repairs.push({ start, end, text, replacement }) === MAX_REPAIRS) break;
    }
    return repairs;
  }
}

const formOdds = ({ similarity, distance }: Repair): number =>
  WRONG_FORM + PER_SIMILARITY * similarity + PER_DIFFERENCE * distance;

function treeOdds({ tracer }: Diagnosis): number {
  const oddsOf = ({ use, children, start, end }: DerivationNode) =>
    use ? PER_RULE + (children.length === 1 ? PER_UNARY_RULE : 0) + (start === end ? PER_EMPTY_PHRASE : 0) : 0;
  return tracer.nodes.reduce((sum, node) => sum + oddsOf(node), 0);
}

function placeOf({ span, sides }: Clash): string {
  return `${span.start} ${sides.map(({ phrase }) => `${phrase?.start}-${phrase?.end}`)}`;
}

function causeOf({ sides }: Clash): string {
  return `${sides.map(({ path, origin }) => `${path} ${origin?.span?.start} ${origin?.kind === "entry" && origin.phrase.start}`)}`;
}
