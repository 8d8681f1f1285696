// From expressions to terms.
import type { Box, Connective, Expression } from "./expression.ts";
import { type Recursion, run } from "./recursion.ts";
import { bound, constant, free, Term, withReferents } from "./term.ts";

/** The term of an expression, and the names of its free variables, which are numbered as they first occur. */
export function compile(expression: Expression): { term: Term; names: string[] } {
  const compiler = new Compiler();
  return { term: run(compiler.term(expression)), names: [...compiler.freeVariables.keys()] };
}

class Compiler {
  readonly freeVariables = new Map<string, Term>();
  /** For each name, the depths of the binders that it has here. The last one holds. */
  readonly #levels = new Map<string, number[]>();
  #depth = 0;

  *term(expression: Expression): Recursion<Term> {
    switch (expression.kind) {
      case "constant":
        return constant(expression.name);
      case "variable":
        return this.#variable(expression.name);
      case "application":
        return new Term("application", [yield this.term(expression.functor), yield this.term(expression.argument)]);
      case "not":
        return new Term("not", [yield this.term(expression.operand)]);
      case "proposition":
        return new Term("proposition", [yield this.term(expression.label), yield this.term(expression.body)]);
      case "box":
      case "merge":
      case "implies":
        return yield this.#discourse(expression);
      case "lambda":
      case "exists":
      case "all":
      case "iota": {
        this.#bind([expression.variable], this.#depth++);
        const body = yield this.term(expression.body);
        this.#unbind([expression.variable]);
        this.#depth--;
        return new Term(expression.kind, [body], expression.variable);
      }
      default:
        return new Term(expression.kind, [yield this.term(expression.left), yield this.term(expression.right)]);
    }
  }

  /** All that some referents are bound in. */
  *#discourse(whole: Box | Connective): Recursion<Term> {
    const declaring = whole.kind === "implies" ? whole.left : whole;
    const names = referentsOf(declaring);
    const levels = { next: this.#depth };
    this.#bind(names, this.#depth);
    this.#depth += names.length;
    let body = yield this.#declaring(declaring, levels);
    if (whole.kind === "implies") body = new Term("implies", [body, yield this.term(whole.right)]);
    this.#unbind(names);
    this.#depth -= names.length;
    return withReferents(names, body);
  }

  /** A box's conditions mean its own referents, even if an earlier box of the merge has some with their names. */
  *#declaring(part: Expression, levels: { next: number }): Recursion<Term> {
    if (part.kind === "merge")
      return new Term("merge", [yield this.#declaring(part.left, levels), yield this.#declaring(part.right, levels)]);
    if (part.kind !== "box") return yield this.term(part);
    this.#bind(part.referents, levels.next);
    const parts = part.referents.map(() => this.#boundAt(levels.next++));
    for (const condition of part.conditions) parts.push(yield this.term(condition));
    this.#unbind(part.referents);
    return new Term("box", parts, "", part.referents.length);
  }

  #variable(name: string): Term {
    const level = this.#levels.get(name)?.at(-1);
    if (level !== undefined) return this.#boundAt(level);
    if (!this.freeVariables.has(name)) this.freeVariables.set(name, free(this.freeVariables.size));
    return this.freeVariables.get(name) as Term;
  }

  #boundAt(level: number): Term {
    return bound(this.#depth - 1 - level);
  }

  /** Of two equal names, the first holds. */
  #bind(names: readonly string[], firstLevel: number): void {
    for (let i = names.length - 1; i >= 0; i--) {
      if (!this.#levels.has(names[i])) this.#levels.set(names[i], []);
      this.#levels.get(names[i])?.push(firstLevel + i);
    }
  }

  #unbind(names: readonly string[]): void {
    for (const name of names) this.#levels.get(name)?.pop();
  }
}

/** Those of a box, or of all the boxes in a merge, from left to right. */
function referentsOf(expression: Expression): string[] {
  const names: string[] = [];
  const pending = [expression];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === "merge") pending.push(part.right, part.left);
    else if (part.kind === "box") for (const name of part.referents) names.push(name);
  }
  return names;
}
