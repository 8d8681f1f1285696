// From constraints to the skeletons that satisfy them: one for each choice among their disjunctions.
import { COMPLEX, LEAF, QuasiDestructiveUnifier, type Ref, type Skeleton, type Store, type Unifier } from "@patr/dag";
import { formatPlace, LimitError, type Span } from "@patr/text";
import type { Constraint, Conventions, Disjunction, Equation, Template, TemplateUse } from "../model/model.ts";
import { Atoms } from "./atoms.ts";
import { ComputedValues } from "./computed.ts";
import { LabelOrder } from "./label-order.ts";
import { NodeWriter, type Scope } from "./nodes.ts";

/** The most alternative structures that one template, rule or entry may have. */
export const MAX_ALTERNATIVES = 100_000;
/** The most nodes in one such structure. Templates that each use the last one twice reach this in twenty steps. */
const MAX_NODES = 1_000_000;
/** This many nodes are as much work as one step of the parser. */
const NODES_PER_STEP = 32;

/** Counts steps of work, and throws a `LimitError` when a limit on time or memory has been passed. */
export interface WorkBudget {
  tick(steps: number): void;
}

/** A constraint that leaves no choice: an equation, or a template that has one alternative or is given one. */
type Step = Equation | (TemplateUse & { readonly alternative?: Skeleton });

/** Adds to a result and freezes it, or rejects it. */
export type Finish = (root: Ref) => Skeleton | undefined;

/** Makes skeletons. It works in a workspace of its own, so it can be called in the middle of another unifier's attempt. */
export class Builder {
  readonly store: Store;
  readonly conventions: Conventions;
  readonly atoms: Atoms;
  readonly computed: ComputedValues;
  readonly unifier: QuasiDestructiveUnifier;
  readonly writer: NodeWriter;
  readonly labelOrder: LabelOrder;
  /** The skeletons of a leaf, and of a complex node without arcs. */
  readonly leaf: Skeleton;
  readonly empty: Skeleton;
  /** The last constraint that could not be met. */
  lastClash: Span | undefined;
  #budget: WorkBudget | undefined;
  readonly #templates = new Map<Template, readonly Skeleton[]>();
  readonly #categoryOnly = new Map<string | undefined, Skeleton>();

  constructor(store: Store, conventions: Conventions) {
    this.store = store;
    this.conventions = conventions;
    this.atoms = new Atoms(store);
    this.computed = new ComputedValues(store, this.atoms);
    this.unifier = new QuasiDestructiveUnifier(store);
    this.writer = this.writerFor(this.unifier);
    this.labelOrder = new LabelOrder(store, conventions.attributeOrder);
    this.leaf = this.unifier.freeze(this.unifier.workspace.fresh(LEAF));
    this.empty = this.unifier.freeze(this.unifier.workspace.fresh(COMPLEX));
  }

  /** Does some work, in which all that is built counts against a budget. */
  within<Result>(budget: WorkBudget, work: () => Result): Result {
    const outer = this.#budget;
    this.#budget = budget;
    try {
      return work();
    } finally {
      this.#budget = outer;
    }
  }

  /** A writer of the grammar's values into another unifier's workspace. */
  writerFor(unifier: Unifier): NodeWriter {
    return new NodeWriter(unifier, this.conventions, this.atoms, this.computed);
  }

  /** Whether a constraint can be met in several ways. In a rule, each such constraint is one of its disjunctions. */
  hasOptions(constraint: Constraint): boolean {
    if (constraint.kind === "template") return this.alternativesOf(constraint.template).length > 1;
    return constraint.kind === "disjunction";
  }

  /** Charges the budget for making the structure that is in the workspace. */
  charge(): void {
    this.#budget?.tick(1 + Math.floor(this.unifier.workspace.slotCount / NODES_PER_STEP));
  }

  /**
   * Each of `bases` with the constraints applied in order, in every way that does not clash. The results are simply
   * frozen, unless there is another way to `finish` them.
   */
  expand(
    constraints: readonly Constraint[],
    bases: readonly Skeleton[],
    scope: Scope,
    finish?: Finish,
  ): readonly Skeleton[] {
    let results = bases;
    let from = 0;
    for (let at = 0; at < constraints.length; at++) {
      const constraint = constraints[at];
      if (constraint.kind === "equation") continue;
      if (constraint.kind === "template" && this.alternativesOf(constraint.template).length === 1) continue;
      results = this.#branch(constraint, this.#apply(constraints.slice(from, at) as Step[], results, scope), scope);
      from = at + 1;
    }
    return this.#apply((from === 0 ? constraints : constraints.slice(from)) as Step[], results, scope, finish);
  }

  #branch(constraint: Disjunction | TemplateUse, bases: readonly Skeleton[], scope: Scope): readonly Skeleton[] {
    const branches = constraint.kind === "template" ? this.alternativesOf(constraint.template) : constraint.options;
    if (bases.length * branches.length > MAX_ALTERNATIVES) throw tooManyAlternatives(constraint.span);
    if (branches.length === 0) this.lastClash = constraint.span;
    const results: Skeleton[] = [];
    for (let i = 0; i < branches.length; i++) {
      const branch = branches[i];
      const own =
        typeof branch === "number"
          ? this.#apply([{ ...(constraint as TemplateUse), alternative: branch }], bases, scope)
          : this.expand(branch, bases, scope);
      for (let n = 0; n < own.length; n++) results.push(own[n]);
    }
    return results;
  }

  /** The structure that says nothing but its category. */
  categoryOnly(category: string | undefined): Skeleton {
    let skeleton = this.#categoryOnly.get(category);
    if (skeleton === undefined) {
      const { unifier, store, conventions } = this;
      unifier.begin();
      const root = unifier.load(this.empty);
      if (category !== undefined)
        unifier.workspace.bind(root, store.symbols.intern(conventions.categoryFeature), this.atoms.refOf(category));
      skeleton = unifier.freeze(root);
      this.#categoryOnly.set(category, skeleton);
    }
    return skeleton;
  }

  /** The templates that this one uses are compiled first, without recursion: a chain of them can be long. */
  alternativesOf(template: Template): readonly Skeleton[] {
    return this.#templates.get(template) ?? this.#compile(template);
  }

  #compile(template: Template): readonly Skeleton[] {
    const compiled = this.#templates;
    for (const waiting = [template]; waiting.length > 0; ) {
      const next = waiting[waiting.length - 1];
      if (this.#awaitTemplates(next.constraints, waiting)) continue;
      if (!compiled.has(next)) compiled.set(next, this.expand(next.constraints, [this.leaf], "node"));
      waiting.pop();
    }
    return compiled.get(template) as Skeleton[];
  }

  /** Adds the templates that some constraints use, and that are not compiled yet. Says whether there are any. */
  #awaitTemplates(constraints: readonly Constraint[], waiting: Template[]): boolean {
    const before = waiting.length;
    for (let i = 0; i < constraints.length; i++) {
      const constraint = constraints[i];
      if (constraint.kind === "template" && !this.#templates.has(constraint.template))
        waiting.push(constraint.template);
      else if (constraint.kind === "disjunction")
        for (const option of constraint.options) this.#awaitTemplates(option, waiting);
    }
    return waiting.length > before;
  }

  #apply(steps: readonly Step[], bases: readonly Skeleton[], scope: Scope, finish?: Finish): readonly Skeleton[] {
    if (steps.length === 0 && !finish) return bases;
    const results: Skeleton[] = [];
    for (let i = 0; i < bases.length; i++) {
      this.unifier.begin();
      const root = this.unifier.load(bases[i]);
      this.writer.open(root, scope);
      let taken = 0;
      while (taken < steps.length && this.#take(steps[taken])) taken++;
      this.charge();
      if (taken < steps.length) continue;
      const result = finish ? finish(root) : this.unifier.freeze(root);
      if (result !== undefined) results.push(result);
    }
    return results;
  }

  #take(step: Step): boolean {
    const node =
      step.kind === "equation"
        ? this.writer.nodeFor(step.value)
        : this.unifier.load(step.alternative ?? this.alternativesOf(step.template)[0]);
    if (step.kind === "template" && this.unifier.workspace.nodeCount > MAX_NODES) throw tooLarge(step);
    if (this.writer.equate(step.path, node)) return true;
    this.lastClash = step.span;
    return false;
  }
}

function tooManyAlternatives(span: Span): LimitError {
  return new LimitError("memory", `the choices at ${formatPlace(span)} multiply to more than ${MAX_ALTERNATIVES}`);
}

function tooLarge({ template, span }: TemplateUse): LimitError {
  const use = `the template ${template.name} at ${formatPlace(span)}`;
  return new LimitError("memory", `${use} makes a structure of more than ${MAX_NODES} nodes`);
}
