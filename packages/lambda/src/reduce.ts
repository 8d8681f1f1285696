// Substitution and reduction.
import { LimitError } from "@patr/text";
import { type Recursion, run } from "./recursion.ts";
import { bound, free, isRedex, Term, withReferents } from "./term.ts";

/** Far more than the meaning of a sentence of thousands of words takes, and less than a second's work. */
const MAX_STEPS = 2_000_000;

/** A change to some variables. `depth` counts the binders passed on the way down. */
interface Rewrite {
  touches(term: Term, depth: number): boolean;
  replace(variable: Term, depth: number): Term;
}

/** Puts `value(i)` for each free variable `i`, from left to right. No value may need a binder around it. */
export function substitute(term: Term, value: (index: number) => Term): Term {
  return new Rewriter().apply(term, { touches: ({ open }) => open, replace: ({ index }) => value(index) });
}

/** Numbers the free variables in the order in which they first occur. `order` has the old number of each. */
export function renumber(term: Term): { term: Term; order: number[] } {
  const renumbered = new Map<number, Term>();
  const result = substitute(term, (index) => {
    if (!renumbered.has(index)) renumbered.set(index, free(renumbered.size));
    return renumbered.get(index) as Term;
  });
  return { term: result, order: [...renumbered.keys()] };
}

/** Applies every lambda and merges all boxes, innermost first. Throws a `LimitError` if that does not end. */
export function normalForm(term: Term): Term {
  return term.normal ? term : run(new Rewriter().reduced(term));
}

class Rewriter {
  #steps = 0;

  apply(term: Term, rewrite: Rewrite): Term {
    return rewrite.touches(term, 0) ? run(this.#rewritten(term, 0, rewrite)) : term;
  }

  *reduced(start: Term): Recursion<Term> {
    let term = start;
    while (!term.normal) {
      this.#step();
      const parts: Term[] = [];
      for (const part of term.parts) parts.push(part.normal ? part : yield this.reduced(part));
      term = term.withParts(parts);
      if (isRedex(term)) term = term.kind === "application" ? this.#applied(term) : this.#joined(term);
    }
    return term;
  }

  *#rewritten(term: Term, depth: number, rewrite: Rewrite): Recursion<Term> {
    const inner = term.binds ? depth + 1 : depth;
    this.#step();
    if (term.parts.length === 0) return rewrite.replace(term, depth);
    const parts: Term[] = [];
    for (const part of term.parts)
      parts.push(rewrite.touches(part, inner) ? yield this.#rewritten(part, inner, rewrite) : part);
    return term.withParts(parts);
  }

  #applied({ parts: [lambda, argument] }: Term): Term {
    return this.apply(lambda.parts[0], {
      touches: ({ reach }, depth) => reach > depth,
      replace: (variable, depth) => {
        if (variable.index > depth) return bound(variable.index - 1);
        // `\x.?f(x)` hands a variable straight on, and what it is handed to can then stay as it is.
        return argument.kind === "bound" && argument.index === 0 ? variable : this.#shifted(argument, depth, 0);
      },
    });
  }

  /** Moves the binders of referents out of a merge or an antecedent, and makes one box of two. */
  #joined({ kind, parts }: Term): Term {
    const left = opened(parts[0]);
    const right = kind === "merge" ? opened(parts[1]) : { names: [], body: parts[1] };
    const a = this.#shifted(left.body, right.names.length, 0);
    const b = this.#shifted(right.body, left.names.length, right.names.length);
    const merges = kind === "merge" && a.kind === "box" && b.kind === "box";
    return withReferents([...left.names, ...right.names], merges ? oneBox(a, b) : new Term(kind, [a, b]));
  }

  /** The term as it must be when `count` new binders come between the `kept` nearest it and the rest. */
  #shifted(term: Term, count: number, kept: number): Term {
    if (count === 0) return term;
    return this.apply(term, {
      touches: ({ reach }, depth) => reach > depth + kept,
      replace: ({ index }) => bound(index + count),
    });
  }

  #step(): void {
    if (++this.#steps > MAX_STEPS)
      throw new LimitError("reduction", `a meaning was still not reduced after ${MAX_STEPS} steps`);
  }
}

function opened(term: Term): { names: string[]; body: Term } {
  const names: string[] = [];
  let body = term;
  for (; body.kind === "referent"; body = body.parts[0]) names.push(body.name);
  return { names, body };
}

function oneBox(a: Term, b: Term): Term {
  const referents = [a, b].flatMap(({ parts, index }) => parts.slice(0, index));
  const conditions = [a, b].flatMap(({ parts, index }) => parts.slice(index));
  return new Term("box", [...referents, ...conditions], "", referents.length);
}
