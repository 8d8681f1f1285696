// One rule or entry, applied again to structures whose values record their sources (see provenance.ts).
//
// The parser adds a rule's equations first, all at once, so it cannot say which of them fails. Here the daughters come
// first, and then the equations one at a time. A `Replay` is the policy of those unifications: it notes each clash with
// the equation in hand, and goes on with the left value.
import { ABSENT, ATOM, COMPLEX, isIndexAtom, kindOf, LEAF, type Ref, SEQUENCE, type Skeleton, unify } from "@patr/dag";
import {
  type CompiledRule,
  constituentOf,
  type Expansion,
  type FeatureNode,
  MOTHER,
  type NodeWriter,
  type Path,
  type PriorityUnion,
  RuleApplication,
  type RulePolicy,
  type Value,
} from "@patr/grammar";
import { below, type Fact, kindOfValue } from "../../facts.ts";
import { isNode } from "../../values.ts";
import { labelsOf, type Provenance, type SourcedValue } from "./provenance.ts";

/** Two values that clash, as they were at that moment. */
export interface Conflict {
  /** The equation that brought them together. It is undefined if the rule was applied as a whole. */
  readonly fact: Fact | undefined;
  /** Where the first value lies. */
  readonly path: Path;
  readonly values: readonly [SourcedValue, SourcedValue];
}

/** A daughter of a rule: its index among the constituents, its node in the tree, and its structure. */
export interface Daughter {
  readonly constituent: number;
  readonly node: number;
  readonly skeleton: Skeleton;
}

const isStructured = (value: FeatureNode): boolean =>
  isNode(value) && (value.kind === "structure" || value.kind === "list");

export class Replay implements RulePolicy {
  readonly conflicts: Conflict[] = [];
  readonly #provenance: Provenance;
  readonly #application: RuleApplication;
  readonly #writer: NodeWriter;
  readonly #node: number;
  /** The root of the rule's dag, which has an arc for each constituent. */
  #root: Ref;
  /** The fact that is being applied. */
  #fact: Fact | undefined;
  /** The clashes of the present unification, each with the node of its left value. */
  #pending: { left: Ref; values: Conflict["values"] }[] = [];

  /** `node` is the node of the tree that the rule or entry makes. The replay joins the present attempt of `provenance`. */
  constructor(provenance: Provenance, node: number) {
    const { compiled, unifier } = provenance;
    this.#provenance = provenance;
    this.#application = new RuleApplication(compiled, unifier, this);
    this.#node = node;
    this.#root = unifier.workspace.fresh(COMPLEX);
    this.#writer = compiled.builder.writerFor(unifier);
    this.#writer.open(this.#root, "rule");
  }

  /** The node of a constituent, which is unconstrained until something is said of it. */
  constituent(index: number): Ref {
    return this.#writer.at({ root: index, labels: [] });
  }

  /** Makes a phrase a constituent, about which no equation has been applied yet. */
  addDaughter({ constituent, node, skeleton }: Daughter): void {
    const expected = this.constituent(constituent);
    this.#application.addDaughter(this.#root, constituent, skeleton);
    this.#provenance.mark(expected, (path) => ({ node, path }));
  }

  apply(fact: Fact): void {
    const { falseByDefault } = this.#provenance.compiled.grammar.conventions;
    const { value } = fact;
    this.#fact = fact;
    this.#unify(fact.path, this.#nodeAt(fact.path), this.#nodeFor(fact.value));
    if (falseByDefault === undefined || typeof value !== "object" || value?.kind !== "structure") return;
    if (!value.features.some(({ label }) => label === falseByDefault))
      this.apply({ ...fact, path: below(fact.path, falseByDefault), value: false });
  }

  /** Gives a feature of the mother a value that no equation gives, unless it has one. Only an atom is taken. */
  supply(feature: string, value: Ref): void {
    this.#fact = undefined;
    if (kindOf(value) === ATOM) this.#writer.supply(this.constituent(MOTHER), feature, this.#marked(value));
  }

  /** Runs the rule's priority unions. `category` is the fact that gives the mother its category, if there is one. */
  runUnions(rule: CompiledRule, daughters: readonly number[], category: Fact | undefined): void {
    // A logical constraint compares bare atoms, so it cannot be tested here. The search has said which of them fail.
    this.#application.runActions(this.#root, rule, { ...rule.endOfForm(daughters), logicalConstraints: [] });
    if (category && rule.model.unions.length > 0)
      this.#provenance.markAlong(this.constituent(MOTHER), category.path.labels, { node: this.#node, fact: category });
  }

  /** Applies a rule in the parser's order instead, with all its equations at once. No clash is then put down to one. */
  applyWhole(expansion: Expansion, daughters: readonly Daughter[]): void {
    const provenance = this.#provenance;
    const { unifier } = provenance;
    const root = this.#application.instantiate(expansion, []);
    this.#report({ root: MOTHER, labels: [] }, root);
    this.#root = provenance.mark(root, () => ({ node: this.#node, fact: undefined }));
    for (const { constituent, node, skeleton } of daughters) {
      const found = provenance.mark(unifier.load(skeleton), (path) => ({ node, path }));
      this.#unify({ root: constituent, labels: [] }, constituentOf(unifier, this.#root, constituent), found);
    }
  }

  tolerates(left: Ref, right: Ref): boolean {
    // These are the records of two structures, and not values.
    if (isIndexAtom(left)) return true;
    const provenance = this.#provenance;
    const values = [this.#sourced(left), this.#sourced(right)] as const;
    // An atom in the place of a structure clashes once, however many facts describe the structure.
    if (!(isStructured(values[1].value) && this.#hasDisplacedStructure(left))) this.#pending.push({ left, values });
    provenance.displace(left, right);
    return true;
  }

  toleratesFailure(): boolean {
    return true;
  }

  afterUnion(root: Ref, { target, source, span }: PriorityUnion): void {
    const fact = { path: target, value: typeof source === "string" ? source : null, span };
    const constituent = constituentOf(this.#provenance.unifier, root, target.root);
    this.#provenance.markAlong(constituent, target.labels, { node: this.#node, fact });
  }

  /** `left` lies at `path`. */
  #unify(path: Path, left: Ref, right: Ref): void {
    unify(this.#provenance.unifier.workspace, left, right, "parsing", this);
    this.#report(path, left);
  }

  /** Turns the pending clashes into conflicts, the shallowest first. They lie under `top`, which lies at `path`. */
  #report(path: Path, top: Ref): void {
    if (this.#pending.length === 0) return;
    const { workspace } = this.#provenance.unifier;
    const paths = this.#provenance.pathsUnder(top);
    const order = [...paths.keys()];
    const placed = this.#pending.map(({ left, values }) => ({ node: workspace.dereference(left), values }));
    for (const { node, values } of placed.sort((a, b) => order.indexOf(a.node) - order.indexOf(b.node)))
      this.conflicts.push({ fact: this.#fact, path: below(path, ...labelsOf(paths.get(node))), values });
    this.#pending = [];
  }

  /** The node at the end of a path, whose arcs are made if need be. A path through an atom is a clash. */
  #nodeAt({ root, labels }: Path): Ref {
    const provenance = this.#provenance;
    const { workspace } = provenance.unifier;
    let node = this.constituent(root);
    for (const [depth, label] of labels.entries()) {
      // The facts about the items of a list that has clashed as a whole say nothing of the list that stayed.
      if (kindOf(node) === SEQUENCE && this.#hasDisplacedStructure(node)) return workspace.fresh(LEAF);
      if (provenance.follow(node, label) === ABSENT) {
        const holder = workspace.fresh(COMPLEX);
        workspace.bind(holder, workspace.store.symbols.intern(label), workspace.fresh(LEAF));
        this.#unify({ root, labels: labels.slice(0, depth) }, node, this.#marked(holder));
      }
      node = provenance.follow(workspace.dereference(node), label);
      if (node === ABSENT) return workspace.fresh(LEAF);
    }
    return node;
  }

  /** A structure or a list is made empty, since the facts that follow fill it. */
  #nodeFor(value: Value): Ref {
    const { workspace } = this.#provenance.unifier;
    if (typeof value !== "object" || value === null) return this.#marked(this.#writer.nodeFor(value));
    switch (value.kind) {
      case "path":
        return this.#nodeAt(value.path);
      case "variable":
      case "leaf":
        return this.#writer.nodeFor(value);
      case "structure":
        return this.#marked(workspace.fresh(COMPLEX));
      case "list":
        return this.#marked(this.#writer.nodeFor({ kind: "list", items: value.items.map(() => ({ kind: "leaf" })) }));
      default:
        return this.#marked(this.#writer.nodeFor(value));
    }
  }

  /** Records the present fact as the source of a new node. */
  #marked(node: Ref): Ref {
    return this.#provenance.mark(node, () => ({ node: this.#node, fact: this.#fact }));
  }

  #hasDisplacedStructure(node: Ref): boolean {
    return this.#provenance.displacedBy(node).some(({ value }) => isStructured(value));
  }

  #sourced(node: Ref): SourcedValue {
    const source = this.#provenance.sourceOf(node) ?? { node: this.#node, fact: undefined };
    const value = this.#provenance.valueOf(node);
    const fact = "fact" in source && source.fact === this.#fact ? source.fact : undefined;
    // The structure or list of the present fact is still empty, so it is shown as it is written.
    const isEmpty = isNode(value) && (value.kind === "list" || (value.kind === "structure" && value.arcs.size === 0));
    const isWritten = fact && isEmpty && kindOfValue(fact.value) === value.kind;
    return { value: isWritten ? this.#asWritten(fact.value) : value, source };
  }

  #asWritten(value: Value): FeatureNode {
    const { compiled } = this.#provenance;
    const { unifier, writer, empty } = compiled.builder;
    unifier.begin();
    writer.open(unifier.load(empty), "node");
    return compiled.thaw(unifier, [writer.nodeFor(value)])[0];
  }
}
