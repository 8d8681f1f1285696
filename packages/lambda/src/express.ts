// From terms to expressions. A bound variable keeps the name that it was written with, unless that would capture.
import { type Expression, isBindable, type Name } from "./expression.ts";
import { type Recursion, run } from "./recursion.ts";
import type { Term } from "./term.ts";

/** All the uses of a bound variable share this one node, so that it can be renamed when some are already made. */
interface BoundName {
  readonly kind: "variable";
  name: string;
}

/** The expression of a term, given what each of its free variables is called. */
export function express(term: Term, freeNames: readonly Name[]): Expression {
  return run(new Namer(term, freeNames).expression(term));
}

class Namer {
  readonly #freeNames: readonly Name[];
  /** The names of constants and free variables. */
  readonly #unbound: Set<string>;
  readonly #written = new Set<string>();
  readonly #binders: BoundName[] = [];
  /** For each name, the binders around this place that still have it, the nearest last. */
  readonly #holders = new Map<string, BoundName[]>();
  #serial = 0;

  constructor(whole: Term, freeNames: readonly Name[]) {
    this.#freeNames = freeNames;
    this.#unbound = new Set(freeNames.map(({ name }) => name));
    const terms = new Set([whole]);
    for (const { kind, name, parts } of terms) {
      (kind === "constant" ? this.#unbound : this.#written).add(name);
      for (const part of parts) terms.add(part);
    }
  }

  *expression(term: Term): Recursion<Expression> {
    const { kind, name, index } = term;
    if (kind === "constant") return this.#use({ kind, name });
    if (kind === "free") return this.#use(this.#freeNames[index]);
    if (kind === "bound") return this.#use(this.#binders[this.#binders.length - 1 - index]);
    if (term.binds) this.#enter(term);
    const parts: Expression[] = [];
    for (const part of term.parts) parts.push(yield this.expression(part));
    const [first, second] = parts;
    switch (kind) {
      case "referent":
        this.#leave();
        return first;
      case "lambda":
      case "exists":
      case "all":
      case "iota":
        return { kind, variable: this.#leave(), body: first };
      case "application":
        return { kind, functor: first, argument: second };
      case "not":
        return { kind, operand: first };
      case "proposition":
        return { kind, label: first, body: second };
      case "box": {
        const referents = parts.slice(0, index).map((referent) => (referent as Name).name);
        return { kind, referents, conditions: parts.slice(index) };
      }
      default:
        return { kind, left: first, right: second };
    }
  }

  /** A referent shadows nothing, since its scope does not show. So it is never renamed after its box is made. */
  #enter({ kind, name }: Term): void {
    const shadows = this.#unbound.has(name) || Boolean(this.#holders.get(name)?.length);
    const keepsName = isBindable(name) && !(kind === "referent" && shadows);
    const binder: BoundName = { kind: "variable", name: keepsName ? name : this.#fresh(name) };
    this.#binders.push(binder);
    if (!keepsName) return;
    if (!this.#holders.has(name)) this.#holders.set(name, []);
    this.#holders.get(name)?.push(binder);
  }

  #leave(): string {
    const { name } = this.#binders.pop() as BoundName;
    this.#holders.get(name)?.pop();
    return name;
  }

  /** Renames the binders that would capture a name used here. */
  #use(used: Name): Name {
    const holders = this.#holders.get(used.name) ?? [];
    for (const captor of holders.splice(holders.lastIndexOf(used as BoundName) + 1))
      captor.name = this.#fresh(captor.name);
    return used;
  }

  /** As NLTK names them: `z1` for an individual, `e01` for an event, `F1` for a function. */
  #fresh(old: string): string {
    const prefix = old[0] === "e" ? "e0" : /^[A-Z]/.test(old) ? "F" : "z";
    for (;;) {
      const name = `${prefix}${++this.#serial}`;
      if (!this.#unbound.has(name) && !this.#written.has(name)) return name;
    }
  }
}
