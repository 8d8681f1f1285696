import { atomOf, type Ref, type Store, symbolOf } from "@patr/dag";
import type { Atom } from "../model/model.ts";

/** The refs of atoms. One that is not a string gets a reserved symbol, so `3` is never `"3"`. */
export class Atoms {
  readonly #store: Store;
  readonly #refs = new Map<Atom, Ref>();
  readonly #values = new Map<Ref, Atom>();

  constructor(store: Store) {
    this.#store = store;
  }

  refOf(value: Atom): Ref {
    if (typeof value === "string") return atomOf(this.#store.symbols.intern(value));
    let ref = this.#refs.get(value);
    if (ref === undefined) {
      ref = atomOf(this.#store.reserved(`=${value}`));
      this.#refs.set(value, ref);
      this.#values.set(ref, value);
    }
    return ref;
  }

  valueOf(ref: Ref): Atom {
    const value = this.#values.get(ref);
    return value === undefined ? this.#store.symbols.nameOf(symbolOf(ref)) : value;
  }
}
