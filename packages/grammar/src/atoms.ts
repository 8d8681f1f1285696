import { atom, type Cell, indexOf } from "@patr/cells";
import type { Store } from "@patr/dag";
import type { Atom } from "./model.ts";

/** The cells of atoms. One that is not a string gets a reserved symbol, so `3` is never `"3"`. */
export class Atoms {
  readonly #store: Store;
  readonly #cells = new Map<Atom, Cell>();
  readonly #values = new Map<Cell, Atom>();

  constructor(store: Store) {
    this.#store = store;
  }

  cellOf(value: Atom): Cell {
    if (typeof value === "string") return atom(this.#store.symbols.intern(value));
    let cell = this.#cells.get(value);
    if (cell === undefined) {
      cell = atom(this.#store.reserved(`=${value}`));
      this.#cells.set(value, cell);
      this.#values.set(cell, value);
    }
    return cell;
  }

  valueOf(cell: Cell): Atom {
    const value = this.#values.get(cell);
    return value === undefined ? this.#store.symbols.nameOf(indexOf(cell)) : value;
  }
}
