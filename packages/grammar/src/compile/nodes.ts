// Making the nodes that the model's values and paths describe.
import {
  ABSENT,
  COMPLEX,
  DEFAULT,
  indexAtom,
  kindOf,
  LEAF,
  type Ref,
  SEQUENCE,
  type Unifier,
  unify,
  type Workspace,
} from "@patr/dag";
import { compile } from "@patr/lambda";
import type { Conventions, Path, Structure, Value } from "../model/model.ts";
import type { Atoms } from "./atoms.ts";
import type { ComputedValues } from "./computed.ts";

/** Where paths start: at a rule's root, which has an arc for each constituent, or at a node of its own. */
export type Scope = "rule" | "node";

/** Writes into one structure at a time. A method gives `ABSENT` or false if what it is told cannot be. */
export class NodeWriter {
  readonly #unifier: Unifier;
  readonly #workspace: Workspace;
  readonly #conventions: Conventions;
  readonly #atoms: Atoms;
  readonly #computed: ComputedValues;
  readonly #variables = new Map<string, Ref>();
  #root: Ref = ABSENT;
  #scope: Scope = "node";
  #consistent = true;

  constructor(unifier: Unifier, conventions: Conventions, atoms: Atoms, computed: ComputedValues) {
    this.#unifier = unifier;
    this.#workspace = unifier.workspace;
    this.#conventions = conventions;
    this.#atoms = atoms;
    this.#computed = computed;
  }

  open(root: Ref, scope: Scope): void {
    this.#root = root;
    this.#scope = scope;
    this.#consistent = true;
    if (this.#variables.size > 0) this.#variables.clear();
  }

  equate(path: Path, node: Ref): boolean {
    const target = this.at(path);
    return this.#consistent && target !== ABSENT && unify(this.#workspace, target, node, "defining");
  }

  /** The node at the end of a path, whose arcs are made if need be. */
  at({ root, labels }: Path): Ref {
    const { store } = this.#workspace;
    let node = this.#scope === "rule" ? this.#below(this.#root, store.position(root)) : this.#root;
    for (let i = 0; i < labels.length && node !== ABSENT; i++)
      node = this.#below(node, store.symbols.intern(labels[i]));
    return node;
  }

  nodeFor(value: Value): Ref {
    const workspace = this.#workspace;
    if (typeof value !== "object" || value === null) return this.#atoms.refOf(value);
    switch (value.kind) {
      case "leaf":
        return workspace.fresh(LEAF);
      case "default":
        return this.#default(value.atom);
      case "path":
        return this.#checked(this.at(value.path));
      case "variable":
        return this.#variable(value.name);
      case "capture":
        return indexAtom(value.index);
      case "structure":
        return this.#tagged(this.#structure(value), value.tag);
      case "list":
        return this.#tagged(this.#list(value.items), value.tag);
      case "expression": {
        const { term, names } = compile(value.expression);
        const slots = names.map((name) => ({ name, value: this.#variable(name) }));
        return this.#computed.expression(this.#unifier, term, slots);
      }
      default: {
        const slots = value.items.map((item) => ({
          name: typeof item === "object" && item?.kind === "variable" ? item.name : "",
          value: this.nodeFor(item),
        }));
        return this.#computed.collection(this.#unifier, value.kind, slots);
      }
    }
  }

  /** Gives a feature its value, unless it has one already. A default counts as one, unless it is `outranked`. */
  supply(holder: Ref, feature: string, value: Ref, outranked = false): void {
    const arc = this.#below(holder, this.#workspace.store.symbols.intern(feature));
    if (arc !== ABSENT && (kindOf(arc) === LEAF || (outranked && kindOf(arc) === DEFAULT)))
      this.#workspace.reroute(arc, value);
  }

  /** Adds the feature that is false unless it is mentioned, if the grammar has one. */
  close(structure: Ref): void {
    const workspace = this.#workspace;
    const { falseByDefault } = this.#conventions;
    if (falseByDefault === undefined) return;
    const label = workspace.store.symbols.intern(falseByDefault);
    const node = workspace.dereference(structure);
    if (workspace.follow(node, label) === ABSENT) workspace.bind(node, label, this.#atoms.refOf(false));
  }

  /** Gives a new list its items. */
  bindItems(list: Ref, items: readonly Ref[]): void {
    const workspace = this.#workspace;
    for (let i = items.length - 1; i >= 0; i--) workspace.bind(list, workspace.store.position(i), items[i]);
    workspace.bind(list, workspace.store.lengthLabel, this.#atoms.refOf(BigInt(items.length)));
  }

  #below(from: Ref, label: number): Ref {
    const workspace = this.#workspace;
    let node = workspace.dereference(from);
    if (kindOf(node) === LEAF || kindOf(node) === DEFAULT) {
      const complex = workspace.fresh(COMPLEX);
      workspace.reroute(node, complex);
      node = complex;
    }
    if (kindOf(node) !== COMPLEX) return ABSENT;
    let below = workspace.follow(node, label);
    if (below === ABSENT) {
      below = workspace.fresh(LEAF);
      workspace.bind(node, label, below);
    }
    return below;
  }

  #checked(node: Ref): Ref {
    if (node !== ABSENT) return node;
    this.#consistent = false;
    return this.#workspace.fresh(LEAF);
  }

  #variable(name: string): Ref {
    let node = this.#variables.get(name);
    if (node === undefined) {
      node = this.#workspace.fresh(LEAF);
      this.#variables.set(name, node);
    }
    return node;
  }

  #tagged(node: Ref, tag: string | undefined): Ref {
    if (tag !== undefined && !unify(this.#workspace, this.#variable(tag), node)) this.#consistent = false;
    return node;
  }

  #default(name: string): Ref {
    const node = this.#workspace.fresh(DEFAULT);
    this.#workspace.bind(node, this.#workspace.store.defaultLabel, this.#atoms.refOf(name));
    return node;
  }

  #structure({ features }: Structure): Ref {
    const workspace = this.#workspace;
    const node = workspace.fresh(COMPLEX);
    const { symbols } = workspace.store;
    for (let i = 0; i < features.length; i++)
      workspace.bind(node, symbols.intern(features[i].label), this.nodeFor(features[i].value));
    this.close(node);
    return node;
  }

  #list(items: readonly Value[]): Ref {
    const node = this.#workspace.fresh(SEQUENCE);
    const values = items.map((item) => this.nodeFor(item));
    this.bindItems(node, values);
    return node;
  }
}
