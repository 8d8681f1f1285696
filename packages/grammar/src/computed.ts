// Tuples, sets and their like. To the unifier each is an opaque node with slots; what it means is kept here.
import { atom, type Cell } from "@patr/cells";
import { ATOM, equal, kindOf, LEAF, nodesUnder, OPAQUE, type Ref, type Store, type Unifier } from "@patr/dag";
import { LimitError } from "@patr/text";
import type { CollectionNode } from "./features.ts";

/** What an opaque node is, apart from the values in its slots. */
export interface Form {
  readonly kind: CollectionNode["kind"];
  /** For each slot, the name of the variable that it was written as, or "". */
  readonly names: readonly string[];
}

export interface Slot {
  readonly name: string;
  readonly value: Ref;
}

const MAX_ITEMS = 100_000;
const RESULT_OF = { concatenation: "tuple", union: "set" } as const;

export class ComputedValues {
  readonly #store: Store;
  /** By the atom under an opaque node's spelling label. */
  readonly #forms = new Map<Cell, Form>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** Whether any opaque node has been made. */
  get inUse(): boolean {
    return this.#forms.size > 0;
  }

  collection(unifier: Unifier, kind: CollectionNode["kind"], items: readonly Slot[]): Ref {
    if (items.length > MAX_ITEMS) throw new LimitError("memory", `a ${kind} grew past ${MAX_ITEMS} items`);
    const slots = kind === "set" ? inSetOrder(unifier, items) : items;
    const names = slots.map(({ name, value }) => (kindOf(value) === LEAF ? name : ""));
    const values = slots.map(({ value }) => value);
    return this.#make(unifier, { kind, names }, `${kind} ${slots.length}`, `${kind}(${names})`, values);
  }

  read({ workspace }: Unifier, node: Ref): { form: Form; slots: Slot[] } {
    const store = this.#store;
    const arcs = workspace.arcs(node);
    const form = this.#forms.get(arcs.get(store.spellingLabel) as Cell) as Form;
    return { form, slots: form.names.map((name, i) => ({ name, value: arcs.get(store.position(i)) as Ref })) };
  }

  /** Replaces each computed value under `roots` by what it comes to with the present bindings. */
  evaluate(unifier: Unifier, roots: readonly Ref[]): void {
    if (!this.inUse) return;
    for (const node of nodesUnder(unifier.workspace, roots)) {
      if (kindOf(node) === OPAQUE) unifier.workspace.reroute(node, this.#evaluated(unifier, node));
    }
  }

  #evaluated(unifier: Unifier, node: Ref): Ref {
    const { form, slots } = this.read(unifier, node);
    if (form.kind === "tuple" || form.kind === "set") return this.collection(unifier, form.kind, slots);
    const operands = this.#spliced(unifier, slots, form.kind);
    if (operands.some(({ value }) => kindOf(value) === LEAF)) return this.collection(unifier, form.kind, operands);
    return this.collection(unifier, RESULT_OF[form.kind], this.#spliced(unifier, operands, RESULT_OF[form.kind]));
  }

  #spliced(unifier: Unifier, slots: readonly Slot[], kind: Form["kind"]): Slot[] {
    return slots.flatMap((slot) => {
      const inner = kindOf(slot.value) === OPAQUE ? this.read(unifier, slot.value) : undefined;
      return inner?.form.kind === kind ? inner.slots : [slot];
    });
  }

  /** Two nodes unify only if they have one `identity`. The `spelling` tells apart all forms that print differently. */
  #make({ workspace }: Unifier, form: Form, identity: string, spelling: string, values: readonly Ref[]): Ref {
    const store = this.#store;
    const spellingCell = atom(store.reserved(spelling));
    if (!this.#forms.has(spellingCell)) this.#forms.set(spellingCell, form);
    const node = workspace.fresh(OPAQUE);
    // Last to first, which leaves the bindings in the order that freezing sorts them into.
    for (let i = values.length - 1; i >= 0; i--) workspace.bind(node, store.position(i), values[i]);
    workspace.bind(node, store.spellingLabel, spellingCell);
    workspace.bind(node, store.identityLabel, atom(store.reserved(identity)));
    return node;
  }
}

/** Without repeats, and in an order that equal sets of one store agree on. */
function inSetOrder(unifier: Unifier, items: readonly Slot[]): Slot[] {
  const { workspace } = unifier;
  const rankOf = (value: Ref): number => {
    if (kindOf(value) === ATOM) return value;
    return kindOf(value) === OPAQUE ? workspace.follow(value, workspace.store.identityLabel) : 0;
  };
  const ranked = items.map((item) => ({ item, rank: rankOf(item.value), tie: unifier.freeze(item.value) }));
  ranked.sort((a, b) => a.rank - b.rank || a.tie - b.tie);
  const repeats = ({ item, rank }: (typeof ranked)[number], index: number): boolean => {
    for (let i = index - 1; i >= 0 && ranked[i].rank === rank; i--)
      if (equal(workspace, ranked[i].item.value, item.value)) return true;
    return false;
  };
  return ranked.filter((each, index) => !repeats(each, index)).map(({ item }) => item);
}
