import { COMPLEX, LEAF, type Ref, SEQUENCE, type Skeleton, Store, type Unifier } from "@patr/dag";
import {
  Builder,
  type CollectionNode,
  type ComplexNode,
  type Conventions,
  type FeatureNode,
  NodeWriter,
  SLASH,
  TYPE,
  thaw,
} from "@patr/grammar";
import { isNode, walk } from "@patr/render";

/** Structures from all notations can meet. So each lacks NLTK's slash unless it says so, and prints PATR-II's `cat` first. */
const CONVENTIONS: Conventions = {
  parseIdentity: "derivation",
  categoryFeature: TYPE,
  falseByDefault: SLASH,
  multiwordEntries: false,
  attributeOrder: ["cat"],
  restrictor: [],
};

export const NO_PARTS: readonly FeatureNode[] = [];

/** The values directly inside a value. */
export function partsOf(node: FeatureNode & object): readonly FeatureNode[] {
  if (node.kind === "structure") return [...node.arcs.values()];
  return "items" in node ? node.items : NO_PARTS;
}

/**
 * A store and a unifier that belong to no grammar, and the way into them and out again for plain graphs. An arena
 * only grows. Its memory comes back when it is dropped whole, and nothing that it has thawed refers to it.
 */
export class Arena<Kind extends Unifier = Unifier> {
  readonly builder = new Builder(new Store(), CONVENTIONS);
  readonly unifier: Kind;
  readonly writer: NodeWriter;

  constructor(makeUnifier: (builder: Builder) => Kind) {
    const { builder } = this;
    this.unifier = makeUnifier(builder);
    this.writer = new NodeWriter(this.unifier, CONVENTIONS, builder.atoms, builder.computed);
  }

  /** An arena for one operation, whose result is thawed. */
  static temporary(): Arena {
    return new Arena<Unifier>(({ unifier }) => unifier);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return this.builder.store.size + this.builder.computed.size + this.unifier.size;
  }

  thaw(node: Ref): FeatureNode {
    return thaw(this.builder, this.unifier, [node])[0];
  }

  /** The skeleton of a graph. This starts a new attempt. */
  skeletonOf(graph: ComplexNode): Skeleton {
    this.unifier.begin();
    return this.unifier.freeze(this.write(graph, "by label"));
  }

  /**
   * Makes new nodes for a graph, with variables of their own. Unification takes a node's arcs in the order in which
   * they are bound. Freezing is quickest if that is by label, but a label's number depends on what the arena has seen.
   */
  write(graph: ComplexNode, order: "as given" | "by label"): Ref {
    const { workspace } = this.unifier;
    const refs = new Map<FeatureNode, Ref>();
    const refOf = (node: FeatureNode) =>
      isNode(node) ? workspace.dereference(refs.get(node) as Ref) : this.builder.atoms.refOf(node);
    const unfinished: (FeatureNode | undefined)[] = [];
    this.writer.open(workspace.fresh(LEAF), "node");
    walk<FeatureNode>(graph, {
      enter: (node) => {
        const isNew = isNode(node) && !refs.has(node);
        unfinished.push(isNew ? node : undefined);
        if (!isNew) return NO_PARTS;
        refs.set(node, this.#start(node));
        return partsOf(node);
      },
      leave: () => {
        const node = unfinished.pop();
        if (node === undefined || !isNode(node)) return;
        if (node.kind === "structure") this.#bindArcs(refOf(node), node, refOf, order);
        else if (node.kind === "list") this.writer.bindItems(refOf(node), node.items.map(refOf));
        else if ("items" in node) workspace.reroute(refOf(node), this.#collection(node, refOf));
      },
    });
    return refOf(graph);
  }

  /** A node without its parts. A tuple or a set can be made only after them, so a leaf holds its place. */
  #start(node: FeatureNode & object): Ref {
    const { workspace } = this.unifier;
    switch (node.kind) {
      case "structure":
        return workspace.fresh(COMPLEX);
      case "list":
        return workspace.fresh(SEQUENCE);
      case "leaf":
        return node.name ? this.writer.nodeFor({ kind: "variable", name: node.name }) : workspace.fresh(LEAF);
      case "default":
      case "expression":
        return this.writer.nodeFor(node);
      default:
        return workspace.fresh(LEAF);
    }
  }

  #bindArcs(ref: Ref, { arcs }: ComplexNode, refOf: (node: FeatureNode) => Ref, order: string): void {
    const { symbols } = this.builder.store;
    const bound = [...arcs].map(([name, value]) => ({ label: symbols.intern(name), value: refOf(value) }));
    if (order === "by label") bound.sort((a, b) => b.label - a.label);
    for (const { label, value } of bound) this.unifier.workspace.bind(ref, label, value);
    this.writer.close(ref);
  }

  #collection({ kind, items }: CollectionNode, refOf: (node: FeatureNode) => Ref): Ref {
    const slots = items.map((item) => {
      const name = variableIn(item);
      if (name === undefined) return { name: "", value: refOf(item) };
      return { name, value: this.writer.nodeFor({ kind: "variable", name }) };
    });
    return this.builder.computed.collection(this.unifier, kind, slots);
  }
}

/** The name of the variable that an item of a tuple or a set waits for, if it does. */
function variableIn(item: FeatureNode): string | undefined {
  const expression = isNode(item) && item.kind === "expression" ? item.expression : undefined;
  return expression?.kind === "variable" && expression.name.startsWith("?") ? expression.name : undefined;
}
