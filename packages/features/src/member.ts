// A molecule as a graph of feature nodes. A node is made when it is first asked for, so reading one path copies nothing.
import { ABSENT, ATOM, COMPLEX, kindOf, type Mode, type Ref, SEQUENCE, slotOf } from "@patr/dag";
import { type ComplexNode, type FeatureNode, SLASH } from "@patr/grammar";
import { type Family, type History, type Path, ROOT } from "./family.ts";

/** One structure of a family. */
export class Member {
  readonly family: Family;
  readonly history: History;
  /** A size that it is known to reach, unless unification has merged its nodes. */
  readonly leastSize: number;
  /** The nodes made so far, each under the path that first reached it. A path comes after the one that it extends. */
  readonly #found = new Map<Path, { ref: Ref; readonly node: FeatureNode }>();
  readonly #bySlot = new Map<number, FeatureNode>();
  /** The generation of the arena that those refs are from. */
  #generation: number;
  readonly root: ComplexNode;

  constructor(family: Family, history: History = family.ancestor, leastSize: number = family.size) {
    this.family = family;
    this.history = history;
    this.leastSize = leastSize;
    this.#generation = family.generation;
    this.root = this.#nodeAt(family.load(history), ROOT) as ComplexNode;
  }

  /** Starts an attempt, and gives the ref of a node that has been made. */
  load(path: Path): Ref {
    const root = this.family.load(this.history);
    if (this.#generation !== this.family.generation) this.#findAgain(root);
    return this.#refAt(path);
  }

  /** The member that results from unifying a plain graph into the node at a path, unless they clash. */
  extended(at: Path, added: ComplexNode, sizes: { added: number; own: number }, mode: Mode): Member | undefined {
    const { family } = this;
    const history = { parent: this.history, at, added, mode, cost: this.history.cost + sizes.added };
    family.collect();
    return family.extend(this.load(at), history) ? new Member(family, history, sizes.own) : undefined;
  }

  /** A plain copy of all that a path leads to. */
  thaw(path: Path): ComplexNode {
    const ref = this.load(path);
    return this.family.arena.thaw(ref) as ComplexNode;
  }

  valueAt(path: Path, feature: string): FeatureNode | undefined {
    const ref = this.family.follow(this.load(path), feature);
    return this.#isShown(feature, ref) ? this.#nodeAt(ref, { before: path, step: feature }) : undefined;
  }

  countAt(path: Path): number {
    const ref = this.load(path);
    const arity = this.family.arena.unifier.workspace.arityOf(ref);
    return this.#isShown(SLASH, this.family.follow(ref, SLASH)) ? arity : arity - 1;
  }

  arcsAt(path: Path): Map<string, FeatureNode> {
    const ref = this.load(path);
    const { builder, unifier } = this.family.arena;
    const values = unifier.workspace.arcs(ref);
    const arcs = new Map<string, FeatureNode>();
    for (const { label, name } of builder.labelOrder.of(unifier.workspace, ref)) {
      const value = values.get(label) as Ref;
      if (this.#isShown(name, value)) arcs.set(name, this.#nodeAt(value, { before: path, step: name }));
    }
    return arcs;
  }

  #itemsAt(path: Path): FeatureNode[] {
    const ref = this.load(path);
    const items: FeatureNode[] = [];
    for (let step = 0; ; step++) {
      const item = this.family.follow(ref, step);
      if (item === ABSENT) return items;
      items.push(this.#nodeAt(item, { before: path, step }));
    }
  }

  /** Every structure has an arc for the slash, which is left out where it is false. */
  #isShown(feature: string, value: Ref): boolean {
    return value !== ABSENT && !(feature === SLASH && value === this.family.arena.builder.atoms.refOf(false));
  }

  #nodeAt(ref: Ref, path: Path): FeatureNode {
    if (kindOf(ref) === ATOM) return this.family.arena.builder.atoms.valueOf(ref);
    let node = this.#bySlot.get(slotOf(ref));
    if (node === undefined) {
      node = this.#make(ref, path);
      this.#bySlot.set(slotOf(ref), node);
      this.#found.set(path, { ref, node });
    }
    return node;
  }

  #make(ref: Ref, path: Path): FeatureNode {
    if (kindOf(ref) === COMPLEX) return { kind: "structure", arcs: new LazyArcs(this, path) };
    if (kindOf(ref) !== SEQUENCE) return this.family.arena.thaw(ref);
    const read = () => this.#itemsAt(path);
    let items: FeatureNode[] | undefined;
    return {
      kind: "list",
      get items() {
        items ??= read();
        return items;
      },
    };
  }

  #refAt(path: Path): Ref {
    return (this.#found.get(path) as { ref: Ref }).ref;
  }

  /** Gives the nodes that have been made their refs in a new arena, so that each stays one object. */
  #findAgain(root: Ref): void {
    this.#bySlot.clear();
    for (const [{ before, step }, found] of this.#found) {
      found.ref = before ? this.family.follow(this.#refAt(before), step) : root;
      this.#bySlot.set(slotOf(found.ref), found.node);
    }
    this.#generation = this.family.generation;
  }
}

/** The arcs of the node at a path. Asking for one reads only that one. */
export class LazyArcs implements ReadonlyMap<string, FeatureNode> {
  readonly member: Member;
  readonly path: Path;
  #all: Map<string, FeatureNode> | undefined;

  constructor(member: Member, path: Path) {
    this.member = member;
    this.path = path;
  }

  get size(): number {
    return this.#all?.size ?? this.member.countAt(this.path);
  }

  get(feature: string): FeatureNode | undefined {
    return this.#all ? this.#all.get(feature) : this.member.valueAt(this.path, feature);
  }

  has(feature: string): boolean {
    return this.get(feature) !== undefined;
  }

  forEach(visit: (value: FeatureNode, feature: string, arcs: ReadonlyMap<string, FeatureNode>) => void): void {
    this.#read().forEach(visit);
  }

  keys(): MapIterator<string> {
    return this.#read().keys();
  }

  values(): MapIterator<FeatureNode> {
    return this.#read().values();
  }

  entries(): MapIterator<[string, FeatureNode]> {
    return this.#read().entries();
  }

  [Symbol.iterator](): MapIterator<[string, FeatureNode]> {
    return this.entries();
  }

  #read(): Map<string, FeatureNode> {
    this.#all ??= this.member.arcsAt(this.path);
    return this.#all;
  }
}
