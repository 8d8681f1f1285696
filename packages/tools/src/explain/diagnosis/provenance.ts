// Feature structures in which every value records where it came from. They are ordinary dags, so the one unifier,
// priority union and lexical rules work on them, and carry the records along.
//
// A record is the index of a `Source`, under the spelling label, which no comparison looks at.
//
//   a structure, a list or a default    has that arc besides its own
//   an atom or a computed value         is boxed: it is the identity of an opaque node that has that arc
//
// Two boxes unify if their contents are equal, and the left one stays. When two structures are unified, their records
// clash as atoms do, and the policy must tolerate that. The left record then stays too.
import {
  ABSENT,
  ATOM,
  COMPLEX,
  DEFAULT,
  indexAtom,
  indexIn,
  isIndexAtom,
  kindOf,
  LEAF,
  OPAQUE,
  QuasiDestructiveUnifier,
  type Ref,
  SEQUENCE,
  type Workspace,
} from "@patr/dag";
import type { CompiledGrammar, FeatureNode } from "@patr/grammar";
import type { Fact } from "../../facts.ts";

/** A path, linked from its last label to its first, so that long paths share their beginnings. */
export interface LinkedPath {
  readonly label: string;
  readonly before: LinkedPath | undefined;
}

export function labelsOf(last: LinkedPath | undefined): string[] {
  const labels: string[] = [];
  for (let path = last; path; path = path.before) labels.push(path.label);
  return labels.reverse();
}

/**
 * Where a value came from. `node` is the index of a node of the tree. The value either lay at a `path` in that node's
 * structure, or is given by the node's own rule or entry: in one `fact`, if it is known which.
 */
export type Source =
  | { readonly node: number; readonly path: LinkedPath | undefined }
  | { readonly node: number; readonly fact: Fact | undefined };

export interface SourcedValue {
  readonly value: FeatureNode;
  readonly source: Source | undefined;
}

/** Gives the source of an unmarked value, from its path and its node. */
type SourceFinder = (path: LinkedPath | undefined, value: Ref) => Source;

interface NamedArc {
  readonly name: string;
  readonly label: number;
  readonly value: Ref;
}

/** Is told of each node whose own arcs are still to be marked. */
type Visitor = (node: Ref, path: LinkedPath | undefined) => void;

export const hasArcs = (node: Ref): boolean => kindOf(node) === COMPLEX || kindOf(node) === SEQUENCE;

/** A workspace for marked structures. Its refs and its records are valid until the next `begin`. */
export class Provenance {
  readonly compiled: CompiledGrammar;
  readonly unifier: QuasiDestructiveUnifier;
  readonly #workspace: Workspace;
  readonly #sources: Source[] = [];
  /** For the source of a value that stayed at a clash, the values that it displaced. */
  readonly #displaced = new Map<Source | undefined, readonly SourcedValue[]>();

  constructor(compiled: CompiledGrammar) {
    this.compiled = compiled;
    this.unifier = new QuasiDestructiveUnifier(compiled.store);
    this.#workspace = this.unifier.workspace;
  }

  begin(): void {
    this.unifier.begin();
    this.#sources.length = 0;
    this.#displaced.clear();
  }

  /** Gives a record to every value under `root` that has none. Returns the node that then stands for the root. */
  mark(root: Ref, sourceAt: SourceFinder): Ref {
    const seen = new Set<Ref>();
    const structures: Parameters<Visitor>[] = [];
    const computed: Parameters<Visitor>[] = [];
    const visit: Visitor = (node, path) => {
      if (!seen.has(node)) (hasArcs(node) ? structures : computed).push([node, path]);
      seen.add(node);
    };
    const top = this.#marked(this.#workspace.dereference(root), undefined, sourceAt, visit);
    // The walk is breadth first, so a shared node is recorded under its shortest path. No path names the parts of a
    // computed value. They come last, in case some other path leads to them.
    for (let next = 0; next < structures.length || computed.length > 0; ) {
      const [node, path] = next < structures.length ? structures[next++] : (computed.pop() as Parameters<Visitor>);
      seen.add(this.#markArcs(node, path, sourceAt, visit));
    }
    return this.#workspace.dereference(top);
  }

  /** Gives one source to what has no record along a path, which is quicker than marking a whole structure. */
  markAlong(root: Ref, labels: readonly string[], source: Source): void {
    let node = this.#workspace.dereference(root);
    for (let depth = 0; depth < labels.length && hasArcs(node); depth++) {
      const marked = this.#markArcs(
        node,
        undefined,
        () => source,
        () => {},
      );
      node = this.follow(marked, labels[depth]);
    }
  }

  /** The node that an arc leads to, or `ABSENT`. The items of a list are named by their indices. */
  follow(node: Ref, name: string): Ref {
    const { store } = this.compiled;
    if (kindOf(node) === COMPLEX) return this.#workspace.follow(node, store.symbols.intern(name));
    return kindOf(node) === SEQUENCE && /^\d+$/.test(name)
      ? this.#workspace.follow(node, store.position(+name))
      : ABSENT;
  }

  followPath(root: Ref, labels: readonly string[]): Ref {
    return labels.reduce((node, name) => this.follow(node, name), this.#workspace.dereference(root));
  }

  /** The shortest path to each node under `root`, the shorter paths first. */
  pathsUnder(root: Ref): Map<Ref, LinkedPath | undefined> {
    const paths = new Map<Ref, LinkedPath | undefined>([[this.#workspace.dereference(root), undefined]]);
    for (const [node, before] of paths)
      for (const { name, value } of hasArcs(node) ? this.#arcsOf(node) : [])
        if (!paths.has(value)) paths.set(value, { label: name, before });
    return paths;
  }

  sourceOf(node: Ref): Source | undefined {
    const record = this.#workspace.follow(node, this.compiled.store.spellingLabel);
    return isIndexAtom(record) ? this.#sources[indexIn(record)] : undefined;
  }

  /** A marked value as plain data, without its records. */
  valueOf(root: Ref): FeatureNode {
    const workspace = this.#workspace;
    const { identityLabel, spellingLabel } = this.compiled.store;
    const copies = new Map<Ref, Ref>();
    const copyOf = (marked: Ref): Ref => {
      const node = this.#isBox(marked) ? workspace.follow(marked, identityLabel) : marked;
      if (kindOf(node) === ATOM) return node;
      if (!copies.has(node)) copies.set(node, workspace.fresh(kindOf(node)));
      return copies.get(node) as Ref;
    };
    const top = copyOf(workspace.dereference(root));
    for (const [node, copy] of copies)
      for (const [label, value] of workspace.arcs(node))
        if (label !== spellingLabel || !isIndexAtom(value)) workspace.bind(copy, label, copyOf(value));
    return this.compiled.thaw(this.unifier, [top])[0];
  }

  /** The values that have clashed with this one, and have given way to it. */
  displacedBy(node: Ref): readonly SourcedValue[] {
    return this.#displaced.get(this.sourceOf(node)) ?? [];
  }

  /** Settles a clash: every path to `loser` leads to `winner` from now on. */
  displace(winner: Ref, loser: Ref): void {
    const lost = { value: this.valueOf(loser), source: this.sourceOf(loser) };
    const source = this.sourceOf(winner);
    if (source) this.#displaced.set(source, [...this.displacedBy(winner), lost, ...this.displacedBy(loser)]);
    if (kindOf(loser) !== ATOM) this.#workspace.reroute(loser, winner);
  }

  /** A computed value is opaque too, but its spelling is not an index. */
  #isBox(node: Ref): boolean {
    return kindOf(node) === OPAQUE && this.sourceOf(node) !== undefined;
  }

  /** What an arc to `value` must lead to. A structure stays as it is for now, and is given to `visit`. */
  #marked(value: Ref, path: LinkedPath | undefined, sourceAt: SourceFinder, visit: Visitor): Ref {
    const workspace = this.#workspace;
    if (hasArcs(value)) visit(value, path);
    if (hasArcs(value) || kindOf(value) === LEAF || this.sourceOf(value)) return value;
    if (kindOf(value) === DEFAULT) return this.#record(value, sourceAt(path, value));
    if (kindOf(value) === OPAQUE) visit(value, path);
    const box = workspace.fresh(OPAQUE);
    workspace.bind(box, this.compiled.store.identityLabel, value);
    return this.#record(box, sourceAt(path, value));
  }

  /** Marks a node and the values on its own arcs. Returns the node that then stands for it. */
  #markArcs(node: Ref, path: LinkedPath | undefined, sourceAt: SourceFinder, visit: Visitor): Ref {
    const workspace = this.#workspace;
    const boxes = new Map<number, Ref>();
    for (const { name, label, value } of this.#arcsOf(node)) {
      const marked = this.#marked(value, hasArcs(node) ? { label: name, before: path } : path, sourceAt, visit);
      if (marked !== value) boxes.set(label, marked);
    }
    let successor = node;
    if (boxes.size > 0) {
      successor = workspace.fresh(kindOf(node));
      workspace.eachArc(node, (label, value) => workspace.bind(successor, label, boxes.get(label) ?? value));
      workspace.reroute(node, successor);
    }
    return hasArcs(node) && !this.sourceOf(successor) ? this.#record(successor, sourceAt(path, node)) : successor;
  }

  #record(node: Ref, source: Source): Ref {
    this.#workspace.bind(node, this.compiled.store.spellingLabel, indexAtom(this.#sources.push(source) - 1));
    return node;
  }

  /** The features of a structure in the order in which they print, or the parts of a list or a computed value. */
  #arcsOf(node: Ref): NamedArc[] {
    const { store, builder } = this.compiled;
    const values = this.#workspace.arcs(node);
    const arcs: NamedArc[] = [];
    if (kindOf(node) === COMPLEX) {
      for (const { name, label } of builder.labelOrder.of(this.#workspace, node))
        if (label !== store.spellingLabel) arcs.push({ name, label, value: values.get(label) as Ref });
    } else {
      for (let label = store.position(0); values.has(label); label = store.position(arcs.length))
        arcs.push({ name: `${arcs.length}`, label, value: values.get(label) as Ref });
    }
    return arcs;
  }
}
