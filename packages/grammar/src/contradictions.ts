// Looking, as a grammar is loaded, for what can never hold: a template, a form of a rule, or an option of a choice.
// What is compiled on the way is left to the first parser.
import { ABSENT, QuasiDestructiveUnifier, type Skeleton, type Unifier, unify } from "@patr/dag";
import { type Diagnostic, LimitError, type Span } from "@patr/text";
import { waysThrough } from "./automaton.ts";
import type { Builder } from "./builder.ts";
import { CompiledGrammar } from "./compiled.ts";
import { instantiate } from "./instance.ts";
import { among } from "./mentions.ts";
import { type Constraint, type Grammar, MOTHER, type Template } from "./model.ts";
import { CONTRADICTORY, type CompiledRule, type Present } from "./rule.ts";

/** The ways through one rule that are tried, so that loading stays quick however many options a rule has. */
const MAX_FORMS = 64;
/** For the same reason, templates are looked at only until they have taken so many cells. */
const MAX_TEMPLATE_CELLS = 1 << 19;
const CONTRADICTS = "this equation contradicts those before it";

export function findContradictions(grammar: Grammar): Diagnostic[] {
  const compiled = new CompiledGrammar(grammar);
  const search = new Search(compiled.builder);
  search.inTemplates(grammar.templates.values());
  for (const production of compiled.tables.backbone.productions)
    if (production.rule.constraints.length > 0) search.inRule(compiled.rule(production));
  compiled.bequeath();
  return search.warnings;
}

class Search {
  readonly warnings: Diagnostic[] = [];
  readonly #builder: Builder;
  readonly #unifier: Unifier;

  constructor(builder: Builder) {
    this.#builder = builder;
    this.#unifier = new QuasiDestructiveUnifier(builder.store);
  }

  /**
   * They come in the order of their definitions, so the last clash is in the one that is asked for. One with choices
   * may have very many alternatives, and is left to the first word that uses it.
   */
  inTemplates(templates: Iterable<Template>): void {
    const builder = this.#builder;
    const withChoices = new Set<Template>();
    const hasChoices = (each: Constraint) =>
      each.kind === "disjunction" || (each.kind === "template" && withChoices.has(each.template));
    for (const template of templates) {
      const { constraints } = template;
      if (builder.store.skeletons.size > MAX_TEMPLATE_CELLS) return;
      if (constraints.some(hasChoices)) withChoices.add(template);
      else if (constraints.length > 1 && builder.alternativesOf(template).length === 0)
        this.#warn(`the template ${template.name} is ignored: ${this.#causeIn(template)}`, builder.lastClash);
    }
  }

  /** One warning at most. */
  inRule(rule: CompiledRule): void {
    const hasChoices = rule.rule.constraints.some(({ kind }) => kind === "disjunction");
    if (rule.automaton.ways === 1 && !hasChoices && rule.initial !== CONTRADICTORY) return;
    let tried = 0;
    for (const daughters of waysThrough(rule.automaton))
      if (this.#inForm(rule, daughters, hasChoices) || ++tried === MAX_FORMS) return;
  }

  /** Says whether it found anything. */
  #inForm(rule: CompiledRule, daughters: readonly number[], hasChoices: boolean): boolean {
    this.#unifier.begin();
    const form = instantiate(this.#unifier, { rule, daughters, options: [] });
    if (form === ABSENT) {
      this.#blameForm(rule, daughters);
      return true;
    }
    if (!hasChoices) return false;
    const skeleton = rule.automaton.ways === 1 ? rule.initial : this.#unifier.freeze(form);
    return (
      withinLimits(() => this.#hasFailingOption(rule, daughters, skeleton) && this.#blameOption(rule, daughters)) ??
      false
    );
  }

  /** An option that contradicts itself never comes to be a skeleton, and shows only by its clash. */
  #hasFailingOption(rule: CompiledRule, daughters: readonly number[], form: Skeleton): boolean {
    const unifier = this.#unifier;
    this.#builder.lastClash = undefined;
    const { choices } = rule.ending(daughters.reduce<Present>((present, each) => rule.after(present, each), []));
    const fails = (option: Skeleton): boolean => {
      unifier.begin();
      return !unify(unifier.workspace, unifier.load(form), unifier.load(option));
    };
    return this.#builder.lastClash !== undefined || choices.some((options) => options.some(fails));
  }

  #blameForm(rule: CompiledRule, daughters: readonly number[]): void {
    const span = this.#clashIn(constraintsOf(rule, daughters).filter(({ kind }) => kind !== "disjunction"));
    const cause = span ? CONTRADICTS : "its equations contradict its categories";
    this.#warn(`${nameOfForm(rule, daughters)} can never apply: ${cause}`, span ?? rule.rule.span);
  }

  #blameOption(rule: CompiledRule, daughters: readonly number[]): boolean {
    const constraints = constraintsOf(rule, daughters);
    const equations = constraints.filter(({ kind }) => kind === "equation");
    for (const constraint of constraints) {
      for (const option of constraint.kind === "disjunction" ? constraint.options : []) {
        const span = this.#clashIn([...equations, ...option]);
        if (!span) continue;
        this.#warn(
          `${nameOfForm(rule, daughters)} can never take this option: it contradicts the other equations`,
          span,
        );
        return true;
      }
    }
    return false;
  }

  /** Where the constraints of a rule fail, if they do. */
  #clashIn(constraints: readonly Constraint[]): Span | undefined {
    const builder = this.#builder;
    return builder.expand(constraints, [builder.empty], "rule").length === 0 ? builder.lastClash : undefined;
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

/** Choices that multiply past the limit are reported by the sentence that needs them. */
function withinLimits<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

const constraintsOf = ({ rule }: CompiledRule, daughters: readonly number[]): Constraint[] =>
  among(rule.constraints, (index) => index === MOTHER || daughters.includes(index));

function nameOfForm({ rule, automaton }: CompiledRule, daughters: readonly number[]): string {
  const [mother, ...rest] = [MOTHER, ...daughters].map((index) => rule.constituents[index].name);
  return automaton.ways === 1 ? "the rule" : `the rule's form ${[mother, "->", ...rest].join(" ")}`;
}
