// Looking, as a grammar is loaded, for what can never hold: a template, a form of a rule, or an option of a choice.
import { ABSENT, QuasiDestructiveUnifier, type Skeleton, type Unifier } from "@patr/dag";
import type { Diagnostic, Span } from "@patr/text";
import { formsOf } from "../analysis/automaton.ts";
import { among } from "../analysis/mentions.ts";
import { type Constraint, type Disjunction, MOTHER, type Template } from "../model/model.ts";
import { RuleApplication } from "./application.ts";
import type { Builder, WorkBudget } from "./builder.ts";
import type { CompiledGrammar } from "./compiled.ts";
import { CONTRADICTORY, type CompiledRule } from "./rule.ts";

// Loading must stay quick whatever the grammar, so what would take more than these is left until a sentence needs it.
/** The forms of one rule that are tried. */
const MAX_FORMS = 64;
/** The equations to apply, as `#workIn` counts them: for one template or the choices of one form, and for all. */
const MAX_WORK = 2000;
const MAX_TOTAL_WORK = 50_000;
/** A compiled rule is kept, and holds about this many objects. */
const STEPS_PER_RULE = 16;
const CONTRADICTS = "this equation contradicts those before it";

/** What is compiled on the way stays in `compiled`, which a parser can then take over. */
export function findContradictions(compiled: CompiledGrammar, budget: WorkBudget): Diagnostic[] {
  const search = new Search(compiled);
  search.inTemplates(compiled.grammar.templates.values());
  for (const production of compiled.tables.backbone.productions) {
    budget.tick(STEPS_PER_RULE);
    if (production.rule.constraints.length > 0) search.inRule(compiled.rule(production));
  }
  return search.warnings;
}

class Search {
  readonly warnings: Diagnostic[] = [];
  readonly #builder: Builder;
  readonly #unifier: Unifier;
  readonly #application: RuleApplication;
  /** The work in each template that has been looked at. */
  readonly #templates = new Map<Template, number>();
  #work = 0;

  constructor(compiled: CompiledGrammar) {
    this.#builder = compiled.builder;
    this.#unifier = new QuasiDestructiveUnifier(compiled.store);
    this.#application = new RuleApplication(compiled, this.#unifier);
  }

  /**
   * They come in the order of their definitions, so the last clash is in the one that is asked for. One with choices
   * may have very many alternatives, and is left to the first word that uses it.
   */
  inTemplates(templates: Iterable<Template>): void {
    const builder = this.#builder;
    for (const template of templates) {
      const { constraints } = template;
      const work = constraints.some(isDisjunction) ? Number.POSITIVE_INFINITY : this.#workIn(constraints);
      if (!this.#affords(work)) continue;
      this.#templates.set(template, work);
      if (constraints.length === 1 && constraints[0].kind === "equation") continue;
      if (builder.alternativesOf(template).length === 0)
        this.#warn(`the template ${template.name} is ignored: ${this.#causeIn(template)}`, builder.lastClash);
    }
  }

  /** One warning at most. */
  inRule(rule: CompiledRule): void {
    const { constraints } = rule.model;
    let work = 0;
    for (let i = 0; i < constraints.length; i++)
      if (constraints[i].kind !== "equation") work += this.#workIn([constraints[i]]);
    if (rule.automaton.formCount === 1 && work === 0 && rule.initial !== CONTRADICTORY) return;
    let tried = 0;
    for (const daughters of formsOf(rule.automaton))
      if (this.#inForm(rule, daughters, work > 0 && this.#affords(work)) || ++tried === MAX_FORMS) return;
  }

  /** Roughly the equations that are applied to make every alternative. A template that was passed over has no bound. */
  #workIn(constraints: readonly Constraint[]): number {
    let work = 0;
    for (let i = 0; i < constraints.length; i++) {
      const constraint = constraints[i];
      if (constraint.kind !== "disjunction") {
        work +=
          constraint.kind === "equation" ? 1 : (this.#templates.get(constraint.template) ?? Number.POSITIVE_INFINITY);
        continue;
      }
      const own = constraint.options.reduce((sum, option) => sum + Math.max(1, this.#workIn(option)), 0);
      work = (work + 1) * own;
    }
    return work;
  }

  #affords(work: number): boolean {
    if (work > MAX_WORK || this.#work + work > MAX_TOTAL_WORK) return false;
    this.#work += work;
    return true;
  }

  /** Says whether it found anything. */
  #inForm(rule: CompiledRule, daughters: readonly number[], triesChoices: boolean): boolean {
    this.#unifier.begin();
    const form = this.#application.instantiate({ rule, daughters, options: [] }, []);
    if (form === ABSENT) {
      this.#blameForm(rule, daughters);
      return true;
    }
    if (!triesChoices) return false;
    const skeleton = rule.automaton.formCount === 1 ? rule.initial : this.#unifier.freeze(form);
    if (!this.#hasFailingOption(rule, daughters, skeleton)) return false;
    const span = this.#failingOptionIn(constraintsOf(rule, daughters), skeleton);
    this.#warn(`${nameOfForm(rule, daughters)} can never take this option: it contradicts the other equations`, span);
    return span !== undefined;
  }

  /** An option that contradicts itself never comes to be a skeleton, and shows only by its clash. */
  #hasFailingOption(rule: CompiledRule, daughters: readonly number[], form: Skeleton): boolean {
    const unifier = this.#unifier;
    this.#builder.lastClash = undefined;
    const { disjunctions } = rule.endOfForm(daughters);
    const fails = (option: Skeleton): boolean => {
      unifier.begin();
      return !this.#application.addEquations(unifier.load(form), option);
    };
    return this.#builder.lastClash !== undefined || disjunctions.some((options) => options.some(fails));
  }

  #blameForm(rule: CompiledRule, daughters: readonly number[]): void {
    const span = this.#clashIn(constraintsOf(rule, daughters).filter(({ kind }) => kind !== "disjunction"));
    const cause = span ? CONTRADICTS : "its equations contradict its categories";
    this.#warn(`${nameOfForm(rule, daughters)} can never apply: ${cause}`, span ?? rule.model.span);
  }

  /** Where the first option fails that cannot hold in a form, however deep it lies in others. */
  #failingOptionIn(constraints: readonly Constraint[], form: Skeleton): Span | undefined {
    for (const option of constraints.filter(isDisjunction).flatMap(({ options }) => options)) {
      const span = this.#clashIn(option, form) ?? this.#failingOptionIn(option, form);
      if (span) return span;
    }
    return undefined;
  }

  /** Where some constraints of a rule fail, if they do. */
  #clashIn(constraints: readonly Constraint[], base = this.#builder.empty): Span | undefined {
    const builder = this.#builder;
    return builder.expand(constraints, [base], "rule").length === 0 ? builder.lastClash : undefined;
  }

  #causeIn({ constraints }: Template): string {
    const last = constraints.find(({ span }) => span === this.#builder.lastClash);
    if (last?.kind !== "template") return CONTRADICTS;
    const isEmpty = this.#builder.alternativesOf(last.template).length === 0;
    return isEmpty
      ? `it uses ${last.template.name}, which is ignored`
      : `${last.template.name} contradicts what is before it`;
  }

  #warn(message: string, span: Span | undefined): void {
    if (span) this.warnings.push({ severity: "warning", message, span });
  }
}

const isDisjunction = (constraint: Constraint): constraint is Disjunction => constraint.kind === "disjunction";

const constraintsOf = ({ model }: CompiledRule, daughters: readonly number[]): Constraint[] =>
  among(model.constraints, (index) => index === MOTHER || daughters.includes(index));

function nameOfForm({ model, automaton }: CompiledRule, daughters: readonly number[]): string {
  const [mother, ...rest] = [MOTHER, ...daughters].map((index) => model.constituents[index].name);
  return automaton.formCount === 1 ? "the rule" : `the rule's form ${[mother, "->", ...rest].join(" ")}`;
}
