import { type Recursion, run } from "./recursion.ts";
import type { Term } from "./term.ts";

/** The one term of a table that is spelled in some way. */
export interface Interned {
  readonly term: Term;
  readonly spelling: number;
  /** The same for terms that differ only in the names of bound variables. */
  readonly identity: number;
}

/** Numbers terms, so that they can be compared at a glance. A term costs only as much as its new parts. */
export class TermTable {
  readonly #byTerm = new Map<Term, Interned>();
  readonly #bySpelling = new Map<string, Interned>();
  readonly #identities = new Map<string, number>();

  /** The number of terms, parts included. */
  get size(): number {
    return this.#byTerm.size;
  }

  intern(term: Term): Interned {
    return this.#byTerm.get(term) ?? run(this.#add(term));
  }

  *#add(term: Term): Recursion<Interned> {
    const parts: Interned[] = [];
    for (const part of term.parts) parts.push(this.#byTerm.get(part) ?? (yield this.#add(part)));
    const head = `${term.kind} ${term.index}`;
    const spelling = `${head} ${parts.map((part) => part.spelling)} ${term.name}`;
    let interned = this.#bySpelling.get(spelling);
    if (!interned) {
      const identity = `${head} ${parts.map((part) => part.identity)} ${term.binds ? "" : term.name}`;
      if (!this.#identities.has(identity)) this.#identities.set(identity, this.#identities.size);
      interned = {
        term: term.withParts(parts.map((part) => part.term)),
        spelling: this.#bySpelling.size,
        identity: this.#identities.get(identity) as number,
      };
      this.#bySpelling.set(spelling, interned);
      this.#byTerm.set(interned.term, interned);
    }
    return interned;
  }
}
