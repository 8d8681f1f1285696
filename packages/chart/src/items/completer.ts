// The end of a rule: from an active item set that has found all of a rule's daughters, to the passive items that the
// rule makes. There is one for each way through the rule's disjunctions.
import { ABSENT, type Dag, type Ref, type Skeleton } from "@patr/dag";
import { type CompiledGrammar, constituentOf, MOTHER, type OptionVisitor, type RuleApplication } from "@patr/grammar";
import { appended } from "../allocation.ts";
import type { Budget } from "../budget.ts";
import type { ChartSettings } from "../options.ts";
import { neededAt, restrict } from "../packing/restriction.ts";
import type { SpuriousAmbiguity } from "../packing/spurious-ambiguity.ts";
import type { DottedRule } from "./dotted-rules.ts";
import type { ActiveItemSet, Completion } from "./items.ts";
import type { PassiveItems } from "./passive-items.ts";
import type { RuleDags } from "./rule-dags.ts";

const NOTHING: readonly never[] = [];

export interface CompleterParts {
  readonly compiled: CompiledGrammar;
  readonly application: RuleApplication;
  readonly ruleDags: RuleDags;
  readonly passiveItems: PassiveItems;
  /** Present if rules that become identical count as one parse. */
  readonly spuriousAmbiguity: SpuriousAmbiguity | undefined;
  readonly budget: Budget;
}

export class Completer implements OptionVisitor {
  readonly #parts: CompleterParts;
  readonly #settings: Pick<ChartSettings, "packing" | "unification" | "restricted">;
  /** The rule that is being ended, and its completions so far. */
  #set: ActiveItemSet | undefined;
  #dotted: DottedRule | undefined;
  #completions: readonly Completion[] = NOTHING;

  constructor(parts: CompleterParts, { packing, unification, restricted }: ChartSettings) {
    this.#parts = parts;
    this.#settings = { packing, unification, restricted };
  }

  /** The completions of the rule with this index among the `finals` of a set. They are kept in the set. */
  complete(set: ActiveItemSet, final: number): readonly Completion[] {
    const { finals } = set.core;
    const { spuriousAmbiguity } = this.#parts;
    set.completions ??= new Array(finals.length);
    const known = set.completions;
    if (spuriousAmbiguity && finals.length > 1 && !known[final]) this.#completeAll(set, spuriousAmbiguity, known);
    known[final] ??= this.#completionsOf(set, finals[final]);
    return known[final];
  }

  /** Ends the rule in hand, whose `root` is in the present attempt with an option taken in each disjunction. */
  visitOptions(root: Ref, options: readonly number[]): void {
    const { application } = this.#parts;
    const { unifier } = application;
    const { restricted, packing } = this.#settings;
    const { rule, end } = this.#dotted as DottedRule;
    if (!application.runActions(root, rule, end)) return;
    if (restricted.size > 0) restrict(unifier, constituentOf(unifier, root, MOTHER), restricted);
    const mother = application.evaluateMother(root, rule);
    this.#record(options, packing || this.#set?.isFrozen ? unifier.freeze(mother) : unifier.keep(mother));
  }

  /** Which of two identical rules stays must not depend on which the filters allowed first, so all end together. */
  #completeAll(set: ActiveItemSet, spurious: SpuriousAmbiguity, known: (readonly Completion[] | undefined)[]): void {
    const { finals } = set.core;
    let all: readonly Completion[] = NOTHING;
    for (let i = 0; i < finals.length; i++) {
      const own = this.#completionsOf(set, finals[i]);
      for (let n = 0; n < own.length; n++) all = appended(all, own[n]);
    }
    if (all.length > 1 && this.#settings.restricted.size > 0) spurious.requireDistinct(all);
    else if (all.length > 1) all = spurious.distinct(all);
    known.fill(NOTHING);
    for (let i = 0; i < all.length; i++) {
      const final = finals.indexOf(all[i].dottedRule);
      known[final] = appended(known[final] ?? NOTHING, all[i]);
    }
  }

  #completionsOf(set: ActiveItemSet, dotted: DottedRule): readonly Completion[] {
    const { compiled, application, ruleDags, budget } = this.#parts;
    const { rule } = dotted;
    this.#set = set;
    this.#dotted = dotted;
    this.#completions = NOTHING;
    budget.tick();
    if (rule.isFeatureless || !this.#settings.unification) {
      this.#record(NOTHING, compiled.builder.categoryOnly(rule.model.constituents[MOTHER].category));
      return this.#completions;
    }
    const { end } = dotted;
    try {
      const root = ruleDags.rootOf(set, dotted);
      if (root === ABSENT) return NOTHING;
      if (end.disjunctions.length > 0) application.forEachChoice(root, end, this, budget);
      else this.visitOptions(root, NOTHING);
    } catch (error) {
      throw neededAt(error, rule.model.span);
    }
    return this.#completions;
  }

  #record(options: readonly number[], dag: Dag): void {
    const { passiveItems } = this.#parts;
    const set = this.#set as ActiveItemSet;
    const dottedRule = this.#dotted as DottedRule;
    const name = dottedRule.rule.model.constituents[MOTHER].category;
    const isPacked = this.#settings.packing || set.isFrozen;
    const mother = isPacked ? passiveItems.interned(dag as Skeleton, name) : passiveItems.distinct(dag, name);
    const derivations =
      options.length > 0 ? dottedRule.derivations * dottedRule.end.vacuousChoices : dottedRule.derivations;
    this.#completions = appended(this.#completions, {
      set,
      dottedRule,
      options,
      mother,
      score: dottedRule.score,
      firstDerivation: 0n,
      derivations,
    });
  }
}
