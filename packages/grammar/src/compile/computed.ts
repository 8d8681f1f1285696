// Tuples, sets and logic expressions. To the unifier each is an opaque node with slots; what it means is kept here.
// A collection has a slot for each item, and an expression one for each free variable.
import { MAX_SYMBOLS } from "@patr/cells";
import { ATOM, atomOf, equal, kindOf, LEAF, nodesUnder, OPAQUE, type Ref, type Store, type Unifier } from "@patr/dag";
import { constant, free, normalForm, renumber, substitute, type Term, TermTable } from "@patr/lambda";
import { formatPlace, LimitError, type Span } from "@patr/text";
import type { CollectionNode } from "../model/features.ts";
import { printValue } from "../model/print.ts";
import type { Atoms } from "./atoms.ts";

/** What an opaque node is, apart from the values in its slots. */
export type Form = (
  | { readonly kind: CollectionNode["kind"] }
  | { readonly kind: "expression"; readonly term: Term }
) & {
  /** For each slot, the name of the variable that it was written as, or "". */
  readonly names: readonly string[];
};

export interface Slot {
  readonly name: string;
  readonly value: Ref;
}

/** The values that are worked out, each with the number of items that it prints as, inner ones included. */
type Done = ReadonlyMap<Ref, number>;

const MAX_ITEMS = 100_000;
/** Leaves a grammar's own symbols room, however many values one sentence makes. */
const MAX_FORMS = MAX_SYMBOLS / 4;
const CELLS_PER_TERM = 96;
const RESULT_OF = { concatenation: "tuple", union: "set" } as const;

export class ComputedValues {
  readonly #store: Store;
  readonly #atoms: Atoms;
  readonly #terms = new TermTable();
  /** By the atom under an opaque node's spelling label. */
  readonly #forms = new Map<Ref, Form>();
  /** The nodes that may need working out. A value in a nested skeleton has no slots, so it does only if it is unreduced. */
  #unsettled: "all" | "unnested" = "unnested";

  constructor(store: Store, atoms: Atoms) {
    this.#store = store;
    this.#atoms = atoms;
  }

  /** Whether any opaque node has been made. */
  get inUse(): boolean {
    return this.#forms.size > 0;
  }

  /** Roughly the memory that it holds outside the store, in cells. */
  get size(): number {
    return CELLS_PER_TERM * this.#terms.size;
  }

  collection(unifier: Unifier, kind: CollectionNode["kind"], items: readonly Slot[]): Ref {
    const slots = kind === "set" ? inSetOrder(unifier, items) : items;
    const names = slots.map(({ name, value }) => (kindOf(value) === LEAF ? name : ""));
    return this.#make(unifier, { kind, names }, `${kind} ${slots.length}`, `${kind} ${slots.length}`, slots);
  }

  /** The term's free variables are numbered as they first occur, and `slots` has their values. */
  expression(unifier: Unifier, written: Term, slots: readonly Slot[]): Ref {
    const { term, identity, spelling } = this.#terms.intern(written);
    if (slots.length === 0 && !term.normal) this.#unsettled = "all";
    const form = { kind: "expression", term, names: slots.map(({ name }) => name) } as const;
    return this.#make(unifier, form, `expression ${identity}`, `expression ${spelling}`, slots);
  }

  read({ workspace }: Unifier, node: Ref): { form: Form; slots: Slot[] } {
    const store = this.#store;
    const arcs = workspace.arcs(node);
    const form = this.#forms.get(arcs.get(store.spellingLabel) as Ref) as Form;
    return { form, slots: form.names.map((name, i) => ({ name, value: arcs.get(store.position(i)) as Ref })) };
  }

  /** Replaces each computed value under `roots` by what it comes to with the present bindings. A limit names `place`. */
  evaluate(unifier: Unifier, roots: readonly Ref[], place?: Span): void {
    try {
      this.#replace(unifier, roots, this.#unsettled, (node, done) => this.#evaluated(unifier, node, done));
    } catch (error) {
      if (!(error instanceof LimitError && place)) throw error;
      throw new LimitError(error.limit, `${error.message}, in the rule at ${formatPlace(place)}`);
    }
  }

  /** The same, but a value that would reach a limit stays as it is. */
  evaluateForShow(unifier: Unifier, roots: readonly Ref[]): void {
    this.#replace(unifier, roots, this.#unsettled, (node, done) => {
      try {
        return this.#evaluated(unifier, node, done);
      } catch (error) {
        if (error instanceof LimitError) return node;
        throw error;
      }
    });
  }

  /**
   * Makes one node, without a spelling, of all the equal values under `roots`. Structures that are equal but for the
   * names of their variables then freeze alike, and are good for nothing else.
   */
  unspell(unifier: Unifier, roots: readonly Ref[]): void {
    const { workspace } = unifier;
    const unspelled = new Map<string, Ref>();
    this.#replace(unifier, roots, "all", (node) => {
      const arcs = [...workspace.arcs(node)].filter(([label]) => label !== this.#store.spellingLabel);
      const key = `${arcs.sort(([a], [b]) => b - a)}`;
      if (!unspelled.has(key)) {
        const fresh = workspace.fresh(OPAQUE);
        for (const [label, value] of arcs) workspace.bind(fresh, label, value);
        unspelled.set(key, fresh);
      }
      return unspelled.get(key) as Ref;
    });
  }

  /** Inner values come first. So one that is not `done` when another holds it lies on a cycle. */
  #replace(
    { workspace }: Unifier,
    roots: readonly Ref[],
    which: "all" | "unnested",
    by: (node: Ref, done: Done) => Ref,
  ): void {
    if (!this.inUse) return;
    const done = new Map<Ref, number>();
    for (const node of nodesUnder(workspace, roots, which)) {
      if (kindOf(node) !== OPAQUE) continue;
      const replacement = by(node, done);
      if (replacement !== node) workspace.reroute(node, replacement);
      done.set(replacement, itemsIn(workspace.arcs(replacement).values(), done));
    }
  }

  #evaluated(unifier: Unifier, node: Ref, done: Done): Ref {
    const { form, slots } = this.read(unifier, node);
    if (form.kind === "expression") {
      const settled = form.term.normal && slots.length === 0;
      return settled ? node : this.#reduced(unifier, form.term, slots, done);
    }
    // Tuples may share their items, so one that takes little room can be too large ever to print.
    if (
      itemsIn(
        slots.map(({ value }) => value),
        done,
      ) > MAX_ITEMS
    )
      throw new LimitError("reduction", `a ${form.kind} grew past ${MAX_ITEMS} items`);
    if (form.kind === "tuple" || form.kind === "set") return this.collection(unifier, form.kind, slots);
    const spliced = (outer: readonly Slot[], kind: Form["kind"]) =>
      outer.flatMap((slot) => {
        const inner = done.has(slot.value) ? this.read(unifier, slot.value) : undefined;
        return inner?.form.kind === kind ? inner.slots : [slot];
      });
    const operands = spliced(slots, form.kind);
    if (operands.some(({ value }) => kindOf(value) === LEAF)) return this.collection(unifier, form.kind, operands);
    return this.collection(unifier, RESULT_OF[form.kind], spliced(operands, RESULT_OF[form.kind]));
  }

  /** An atom goes in as a constant. A value that has no place in an expression keeps its slot, as a leaf does. */
  #reduced(unifier: Unifier, term: Term, slots: readonly Slot[], done: Done): Ref {
    const kept: Slot[] = [];
    const variables = new Map<Ref, Term>();
    const keep = (slot: Slot): Term => {
      if (!variables.has(slot.value)) variables.set(slot.value, free(kept.push(slot) - 1));
      return variables.get(slot.value) as Term;
    };
    const values = slots.map((slot) => {
      if (kindOf(slot.value) === ATOM) return constant(printValue(this.#atoms.valueOf(slot.value)));
      const inner = done.has(slot.value) ? this.read(unifier, slot.value) : undefined;
      if (inner?.form.kind !== "expression") return keep(slot);
      return substitute(inner.form.term, (index) => keep(inner.slots[index]));
    });
    const { term: result, order } = renumber(normalForm(substitute(term, (index) => values[index])));
    const remaining = order.map((index) => kept[index]);
    return this.expression(unifier, result, remaining);
  }

  /** Two nodes unify only if they have one `identity`. The spelling tells apart all forms that print differently. */
  #make({ workspace }: Unifier, form: Form, identity: string, shape: string, slots: readonly Slot[]): Ref {
    const store = this.#store;
    const names = form.names.some(Boolean) ? form.names : "";
    const spelling = atomOf(store.reserved(`${shape}:${names}`));
    if (!this.#forms.has(spelling)) this.#forms.set(spelling, form);
    if (this.#forms.size > MAX_FORMS) throw new LimitError("reduction", `there were more than ${MAX_FORMS} meanings`);
    const node = workspace.fresh(OPAQUE);
    // Last to first, which leaves the bindings in the order that freezing sorts them into.
    for (let i = slots.length - 1; i >= 0; i--) workspace.bind(node, store.position(i), slots[i].value);
    workspace.bind(node, store.spellingLabel, spelling);
    workspace.bind(node, store.identityLabel, atomOf(store.reserved(identity)));
    return node;
  }
}

function itemsIn(values: Iterable<Ref>, done: Done): number {
  let count = 0;
  for (const value of values) count += done.get(value) ?? 1;
  return count;
}

/** The first of each group of equal items, in an order that equal sets of one store agree on. */
function inSetOrder(unifier: Unifier, items: readonly Slot[]): Slot[] {
  const { workspace } = unifier;
  const rankOf = (value: Ref): number => {
    if (kindOf(value) === ATOM) return value;
    return kindOf(value) === OPAQUE ? workspace.follow(value, workspace.store.identityLabel) : 0;
  };
  const byRank = new Map<number, Slot[]>();
  for (const item of items) {
    const alike = byRank.get(rankOf(item.value));
    if (!alike) byRank.set(rankOf(item.value), [item]);
    else if (!alike.some(({ value }) => equal(workspace, value, item.value))) alike.push(item);
  }
  const inOrder = (alike: Slot[]) => {
    if (alike.length === 1) return alike;
    const frozen = alike.map((item) => ({ item, skeleton: unifier.freeze(item.value) }));
    return frozen.sort((a, b) => a.skeleton - b.skeleton).map(({ item }) => item);
  };
  return [...byRank].sort(([a], [b]) => a - b).flatMap(([, alike]) => inOrder(alike));
}
