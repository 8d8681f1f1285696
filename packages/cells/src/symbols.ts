import { MAX_SYMBOLS } from "./cell.ts";

/** V8 makes no shorter string a view into another. One that is not copied is found again by its address alone. */
const SHORTEST_VIEW = 13;

/** Gives each name a dense id, which never changes and fits the index field of a cell. */
export class SymbolTable {
  readonly #ids = new Map<string, number>();
  readonly #names: string[] = [];
  /** The length of all its names together. */
  characters = 0;

  get size(): number {
    return this.#names.length;
  }

  /** The id of `name`, which is the next free one if the name is new. Throws a `RangeError` when none is left. */
  intern(name: string): number {
    let id = this.#ids.get(name);
    if (id === undefined) {
      // A name may be a view into a large piece of input, which the table must not keep alive. This copies it.
      const own = name.length < SHORTEST_VIEW ? name : ` ${name}`.slice(1);
      id = this.add(own);
      this.#ids.set(own, id);
      this.characters += own.length;
    }
    return id;
  }

  /** A new id that has this name but is not found by it, as a functor's is. */
  add(name: string): number {
    if (this.#names.length === MAX_SYMBOLS) throw new RangeError(`more than ${MAX_SYMBOLS} symbols`);
    return this.#names.push(name) - 1;
  }

  /** The id of `name` if it has one. */
  find(name: string): number | undefined {
    return this.#ids.get(name);
  }

  nameOf(id: number): string {
    return this.#names[id];
  }
}
