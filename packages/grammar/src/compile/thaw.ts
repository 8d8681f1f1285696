// From the nodes of a workspace to plain graphs.
import {
  ATOM,
  COMPLEX,
  kindOf,
  LEAF,
  nodesUnder,
  OPAQUE,
  RESTRICTED,
  type Ref,
  SEQUENCE,
  type Unifier,
} from "@patr/dag";
import { type Expression, express, type Name, type Term } from "@patr/lambda";
import { MemoryGuard } from "@patr/text";
import type { CollectionNode, FeatureNode } from "../model/features.ts";
import { printValue } from "../model/print.ts";
import type { Builder } from "./builder.ts";
import { compareText } from "./label-order.ts";

/** The graphs under `roots`, which share what the nodes do. */
export function thaw(builder: Builder, unifier: Unifier, roots: readonly Ref[]): FeatureNode[] {
  return new Thawer(builder, unifier).thaw(roots);
}

/** Following an arc may search all of a node's arc bindings, so a node with more arcs than this is read in one pass. */
const MAX_FOLLOWED = 100;

/** How a restricted value is shown. */
const LEFT_OUT = "…";
/** How an expression is shown inside a structure that one of its own variables stands for. */
const ITSELF: Name = { kind: "variable", name: "?x" };

interface Leaf {
  readonly kind: "leaf";
  name?: string;
}

/** An open variable in a computed value, with the name that it was written as there. */
interface Mention {
  readonly kind: "mention";
  readonly leaf: Leaf;
  readonly written: string;
}

type Filler = FeatureNode | Mention;
const isMention = (filler: Filler): filler is Mention => typeof filler === "object" && filler?.kind === "mention";

class Thawer {
  readonly #builder: Builder;
  readonly #unifier: Unifier;
  readonly #thawed = new Map<Ref, FeatureNode>();
  /** A structure or a list is filled in only when all nodes have been made, since it may lie on a cycle. */
  readonly #fillings: (() => void)[] = [];
  /** Each computed value, after those inside it: what is in its slots, and how to write it with the present names. */
  readonly #computed = new Map<FeatureNode, { readonly fillers: Filler[]; readonly write: () => void }>();

  /** Every use of a nested skeleton is thawed anew, so the graphs may be far larger than what the store holds. */
  readonly #memory = new MemoryGuard("a feature structure");

  constructor(builder: Builder, unifier: Unifier) {
    this.#builder = builder;
    this.#unifier = unifier;
  }

  thaw(roots: readonly Ref[]): FeatureNode[] {
    const { workspace } = this.#unifier;
    // A computed value must be made after those inside it. Any other node can be made when it is first met.
    if (this.#builder.computed.inUse)
      for (const node of nodesUnder(workspace, roots)) this.#thawed.set(node, this.#make(node));
    const graphs = roots.map((root) => this.#valueOf(workspace.dereference(root)));
    for (let i = 0; i < this.#fillings.length; i++) this.#fillings[i]();
    const computed = [...this.#computed.values()];
    for (const { write } of computed) write();
    // Sets are now sorted, so the order of naming owes nothing to the numbers that symbols happen to have.
    if (computed.some(({ fillers }) => fillers.some(isMention))) {
      this.#nameVariables(graphs);
      for (const { write } of computed) write();
    }
    return graphs;
  }

  #valueOf(node: Ref): FeatureNode {
    if (kindOf(node) === ATOM) return this.#builder.atoms.valueOf(node);
    let value = this.#thawed.get(node);
    if (value === undefined) {
      value = this.#make(node);
      this.#thawed.set(node, value);
    }
    return value;
  }

  #make(node: Ref): FeatureNode {
    this.#memory.tick();
    switch (kindOf(node)) {
      case LEAF:
        return { kind: "leaf" };
      case RESTRICTED:
        return { kind: "leaf", name: LEFT_OUT };
      case COMPLEX:
        return this.#complex(node);
      case SEQUENCE:
        return this.#list(node);
      case OPAQUE:
        return this.#opaque(node);
      default: {
        const atom = this.#unifier.workspace.follow(node, this.#builder.store.defaultLabel);
        return { kind: "default", atom: `${this.#valueOf(atom)}` };
      }
    }
  }

  #complex(node: Ref): FeatureNode {
    const { conventions } = this.#builder;
    const arcs = new Map<string, FeatureNode>();
    this.#fillings.push(() => {
      const { workspace } = this.#unifier;
      const labels = this.#builder.labelOrder.of(workspace, node);
      const all = labels.length > MAX_FOLLOWED ? workspace.arcs(node) : undefined;
      for (let i = 0; i < labels.length; i++) {
        const { label, name } = labels[i];
        const value = this.#valueOf(all?.get(label) ?? workspace.follow(node, label));
        if (name !== conventions.falseByDefault || value !== false) arcs.set(name, value);
      }
    });
    return { kind: "structure", arcs };
  }

  #list(node: Ref): FeatureNode {
    const items: FeatureNode[] = [];
    this.#fillings.push(() => {
      const arcs = this.#unifier.workspace.arcs(node);
      for (let i = 0; i < arcs.size - 1; i++)
        items.push(this.#valueOf(arcs.get(this.#builder.store.position(i)) as Ref));
    });
    return { kind: "list", items };
  }

  /** A slot whose node is not made yet closes a cycle, and shows as a variable. */
  #opaque(node: Ref): FeatureNode {
    const { form, slots } = this.#builder.computed.read(this.#unifier, node);
    const fillers = slots.map(({ name, value }): Filler => {
      const thawed = kindOf(value) === ATOM ? this.#valueOf(value) : this.#thawed.get(value);
      if (thawed !== undefined && kindOf(value) !== LEAF) return thawed;
      return { kind: "mention", leaf: (thawed ?? { kind: "leaf" }) as Leaf, written: name || "?x" };
    });
    const { value, write } =
      form.kind === "expression" ? expression(form.term, fillers) : collection(form.kind, fillers);
    this.#computed.set(value, { fillers, write });
    return value;
  }

  /** In the order of printing, each variable gets the name that it was written as, with a number if that is taken. */
  #nameVariables(graphs: readonly FeatureNode[]): void {
    const taken = new Set<string>();
    const lastNumbers = new Map<string, number>();
    const unused = (written: string): string => {
      const stem = written.replace(/\d+$/, "");
      let name = written;
      while (taken.has(name)) {
        lastNumbers.set(stem, (lastNumbers.get(stem) ?? 1) + 1);
        name = `${stem}${lastNumbers.get(stem)}`;
      }
      taken.add(name);
      return name;
    };
    const seen = new Set<FeatureNode>();
    const pending: Filler[] = graphs.toReversed();
    while (pending.length > 0) {
      const next = pending.pop() as Filler;
      if (isMention(next)) next.leaf.name ??= unused(next.written);
      else if (!seen.has(next)) {
        seen.add(next);
        for (const part of this.#partsOf(next).toReversed()) pending.push(part);
      }
    }
  }

  #partsOf(node: FeatureNode): readonly Filler[] {
    if (typeof node !== "object" || node === null) return [];
    if (node.kind === "structure") return [...node.arcs.values()];
    return node.kind === "list" ? node.items : (this.#computed.get(node)?.fillers ?? []);
  }
}

function nameOf(filler: Filler): Name {
  if (isMention(filler)) return { kind: "variable", name: filler.leaf.name ?? filler.written };
  return { kind: "constant", name: printValue(filler) };
}

/** It is spelled out only when it is read, since every node of a deep tree may have a long meaning. */
function expression(term: Term, fillers: readonly Filler[]) {
  let spelled: Expression | undefined;
  let isBeingSpelled = false;
  const value = {
    kind: "expression" as const,
    get expression() {
      if (spelled || isBeingSpelled) return spelled ?? ITSELF;
      isBeingSpelled = true;
      try {
        spelled = express(term, fillers.map(nameOf));
      } finally {
        isBeingSpelled = false;
      }
      return spelled;
    },
  };
  const write = () => {
    spelled = undefined;
  };
  return { value, write };
}

function collection(kind: CollectionNode["kind"], fillers: Filler[]) {
  const value = { kind, items: [] as FeatureNode[] };
  const itemOf = (filler: Filler): FeatureNode =>
    isMention(filler) ? { kind: "expression", expression: nameOf(filler) } : filler;
  const write = () => {
    if (kind === "set" || kind === "union") {
      const keys = new Map(fillers.map((filler) => [filler, printValue(itemOf(filler))]));
      fillers.sort((a, b) => compareText(keys.get(a) as string, keys.get(b) as string));
    }
    value.items = fillers.map(itemOf);
  };
  return { value, write };
}
