// From constraints to the skeletons that satisfy them: one for each choice among their disjunctions.
import { COMPLEX, LEAF, QuasiDestructiveUnifier, type Ref, type Skeleton, type Store } from "@patr/dag";
import { formatPlace, LimitError, type Span } from "@patr/text";
import { Atoms } from "./atoms.ts";
import { ComputedValues } from "./computed.ts";
import { LabelOrder } from "./label-order.ts";
import type { Constraint, Conventions, Equation, Path, Template } from "./model.ts";
import { NodeWriter, type Scope } from "./nodes.ts";

const MAX_ALTERNATIVES = 100_000;

/** An equation, or one alternative of a template to unify with the node at a path. */
type Step = Equation | { readonly kind: "skeleton"; readonly path: Path; readonly skeleton: Skeleton; span: Span };

/** It works in a workspace of its own, so it can be called in the middle of another unifier's attempt. */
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
  readonly #templates = new Map<Template, Skeleton[]>();
  readonly #bare = new Map<string | undefined, Skeleton>();

  constructor(store: Store, conventions: Conventions) {
    this.store = store;
    this.conventions = conventions;
    this.atoms = new Atoms(store);
    this.computed = new ComputedValues(store, this.atoms);
    this.unifier = new QuasiDestructiveUnifier(store);
    this.writer = new NodeWriter(this.unifier, conventions, this.atoms, this.computed);
    this.labelOrder = new LabelOrder(store, conventions.attributeOrder);
    this.leaf = this.unifier.freeze(this.unifier.workspace.fresh(LEAF));
    this.empty = this.unifier.freeze(this.unifier.workspace.fresh(COMPLEX));
  }

  /**
   * Each of `bases` with the constraints applied in order, in every way that does not clash. `finish` may then add
   * to each result before it is frozen, or reject it.
   */
  expand(
    constraints: readonly Constraint[],
    bases: readonly Skeleton[],
    scope: Scope,
    finish?: (root: Ref) => boolean,
  ): readonly Skeleton[] {
    if (constraints.every(isEquation)) return this.#apply(constraints, bases, scope, finish);
    let results = bases;
    let steps: Step[] = [];
    for (const constraint of constraints) {
      if (constraint.kind === "equation") {
        steps.push(constraint);
        continue;
      }
      const alternatives = constraint.kind === "template" ? this.alternativesOf(constraint.template) : [];
      if (constraint.kind === "template" && alternatives.length === 1) {
        steps.push({ ...constraint, kind: "skeleton", skeleton: alternatives[0] });
        continue;
      }
      const before = this.#apply(steps, results, scope);
      steps = [];
      const branches = constraint.kind === "template" ? alternatives.length : constraint.options.length;
      if (before.length * branches > MAX_ALTERNATIVES) throw tooManyAlternatives(constraint.span);
      if (branches === 0) this.lastClash = constraint.span;
      results =
        constraint.kind === "template"
          ? alternatives.flatMap((skeleton) =>
              this.#apply([{ ...constraint, kind: "skeleton", skeleton }], before, scope),
            )
          : constraint.options.flatMap((option) => this.expand(option, before, scope));
    }
    return this.#apply(steps, results, scope, finish);
  }

  /** The structure that says nothing but its category. */
  bare(category: string | undefined): Skeleton {
    let skeleton = this.#bare.get(category);
    if (skeleton === undefined) {
      const { unifier, store, conventions } = this;
      unifier.begin();
      const root = unifier.load(this.empty);
      if (category !== undefined)
        unifier.workspace.bind(root, store.symbols.intern(conventions.categoryFeature), this.atoms.cellOf(category));
      skeleton = unifier.freeze(root);
      this.#bare.set(category, skeleton);
    }
    return skeleton;
  }

  /** The templates that this one uses are compiled first, without recursion: a chain of them can be long. */
  alternativesOf(template: Template): readonly Skeleton[] {
    const compiled = this.#templates;
    for (const waiting = [template]; !compiled.has(template); ) {
      const next = waiting[waiting.length - 1];
      const missing = templatesIn(next.constraints).filter((used) => !compiled.has(used));
      for (const used of missing) waiting.push(used);
      if (missing.length > 0) continue;
      if (!compiled.has(next)) compiled.set(next, [...this.expand(next.constraints, [this.leaf], "node")]);
      waiting.pop();
    }
    return compiled.get(template) as Skeleton[];
  }

  #apply(steps: readonly Step[], bases: readonly Skeleton[], scope: Scope, finish?: (root: Ref) => boolean) {
    if (steps.length === 0 && !finish) return bases;
    const results: Skeleton[] = [];
    for (let i = 0; i < bases.length; i++) {
      this.unifier.begin();
      const root = this.unifier.load(bases[i]);
      this.writer.open(root, scope);
      let taken = 0;
      while (taken < steps.length && this.#take(steps[taken])) taken++;
      if (taken === steps.length && (!finish || finish(root))) results.push(this.unifier.freeze(root));
    }
    return results;
  }

  #take(step: Step): boolean {
    const node = step.kind === "equation" ? this.writer.nodeFor(step.value) : this.unifier.load(step.skeleton);
    if (this.writer.equate(step.path, node)) return true;
    this.lastClash = step.span;
    return false;
  }
}

const isEquation = (constraint: Constraint): constraint is Equation => constraint.kind === "equation";

function templatesIn(constraints: readonly Constraint[]): Template[] {
  return constraints.flatMap((constraint) => {
    if (constraint.kind === "disjunction") return constraint.options.flatMap(templatesIn);
    return constraint.kind === "template" ? [constraint.template] : [];
  });
}

function tooManyAlternatives(span: Span): LimitError {
  return new LimitError("memory", `the choices at ${formatPlace(span)} multiply to more than ${MAX_ALTERNATIVES}`);
}
