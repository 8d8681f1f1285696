// Dotted rules, and the transitions that move a dot over one daughter. None of this has features or a position.
import { type CompiledRule, FIRST_DOT, type Present, type RuleEnd } from "@patr/grammar";

/** Stands for the offset of a quick-check vector that has not been needed yet. */
export const NO_VECTOR_YET = -1;

/** A rule with more forms than this merges the dotted rules that have become equal, which costs freezing their dags. */
const MANY_FORMS = 64;
const NONE_PRESENT: Present = [];

export const mergesDottedRules = ({ automaton }: Pick<CompiledRule, "automaton">): boolean =>
  automaton.formCount > MANY_FORMS;

/** One rule, and how far it has come. */
export class DottedRule {
  readonly rule: CompiledRule;
  /** The daughter that was found last, or `FIRST_DOT`. */
  readonly dot: number;
  readonly present: Present;
  /** The transition that led here. */
  readonly via: Transition | undefined;
  /** The index of this rule's dag among the `dags` of an item set. */
  readonly dagIndex: number;
  /** In a rule with very many forms: the next of the equal dotted rules that this one stands for. */
  merged: DottedRule | undefined;
  /** The number of sequences of daughters that lead here, those of the merged dotted rules included. */
  derivations: bigint;
  /** The logarithm of the rule's weight. */
  readonly score: number;
  #end: RuleEnd | undefined;

  constructor(rule: CompiledRule, via: Transition | undefined, dagIndex: number) {
    this.rule = rule;
    this.dot = via ? via.daughter : FIRST_DOT;
    this.present = via ? rule.presentAfter(via.source.present, via.daughter) : NONE_PRESENT;
    this.via = via;
    this.dagIndex = dagIndex;
    this.derivations = via ? via.source.derivations : 1n;
    this.score = Math.log(rule.model.weight ?? 1);
  }

  /** What is left to do if the rule ends here. */
  get end(): RuleEnd {
    this.#end ??= this.rule.endWith(this.present);
    return this.#end;
  }
}

/** A daughter that a dotted rule may find next. */
export class Transition {
  readonly source: DottedRule;
  readonly daughter: number;
  /** The index of the dag that it starts from. That is the source's own, unless the daughter brings equations. */
  readonly dagIndex: number;
  /** Its index among all the transitions of its core. */
  readonly index: number;
  /** Whether no daughter can follow this one. */
  readonly isLast: boolean;
  /** Whether its rule merges equal dotted rules. */
  readonly merges: boolean;

  constructor(source: DottedRule, daughter: number, dagIndex: number, index: number) {
    this.source = source;
    this.daughter = daughter;
    this.dagIndex = dagIndex;
    this.index = index;
    this.isLast = source.rule.automaton.next[daughter].length === 0;
    this.merges = mergesDottedRules(source.rule);
  }
}

/** All the transitions of one core that want a daughter of one category. */
export class Expectation {
  /** Its index among all expectations, and its index among those of its core. */
  readonly id: number;
  readonly index: number;
  readonly mother: number;
  readonly category: number;
  readonly transitions: Transition[];
  /** The offset of the quick-check vectors of its transitions, as `QuickCheck.gather` stores them; or `BLANK`. */
  vectors = NO_VECTOR_YET;
  /** The id of the item that was last checked against them, or 0, and whether it passed. */
  lastChecked = 0;
  lastPassed = false;
  /** Whether some edge that covers no words passes the quick check for it, once the chart has looked. */
  takesEmpty: boolean | undefined;
  /** How many combinations `Combiner` makes between two probes, and how many are left before the next. */
  probeInterval = 0;
  untilProbe = 0;

  constructor(id: number, index: number, mother: number, category: number, first: Transition) {
    this.id = id;
    this.index = index;
    this.mother = mother;
    this.category = category;
    this.transitions = [first];
  }
}
