// The form in which expressions are worked on. Variables are numbers, so no substitution can capture one, and
// a part without variables is never looked at again, however long the meaning around it grows.
//
//   kind          name              index                              parts
//   constant      its name
//   free                            its number in the whole term
//   bound                           binders between it and its own
//   a binder      as it was written                                    body
//   box                             number of referents                referents, then conditions
//   any other                                                          as in `Expression`, left to right
//
// A box only lists its referents, as `bound` terms. Each is bound by a `referent`, a binder that is never printed
// and stands outside all the merges and the implication that the box is part of.
import { LimitError } from "@patr/text";
import type { Expression } from "./expression.ts";

export type TermKind = Exclude<Expression["kind"], "variable"> | "free" | "bound" | "referent";

/** Parts may be shared, so a few steps can make a term that is too large ever to print. */
const MAX_SIZE = 1_000_000;
const BINDERS = new Set<TermKind>(["lambda", "exists", "all", "iota", "referent"]);
const NO_PARTS: readonly Term[] = [];

export class Term {
  readonly kind: TermKind;
  readonly parts: readonly Term[];
  readonly name: string;
  readonly index: number;
  readonly binds: boolean;
  /** How many binders it needs around it. */
  readonly reach: number;
  /** Whether it holds a free variable. */
  readonly open: boolean;
  /** Whether nothing in it can be reduced. */
  readonly normal: boolean;
  readonly size: number;

  constructor(kind: TermKind, parts: readonly Term[], name = "", index = 0) {
    this.kind = kind;
    this.parts = parts;
    this.name = name;
    this.index = index;
    this.binds = BINDERS.has(kind);
    this.reach = kind === "bound" ? index + 1 : 0;
    this.open = kind === "free";
    this.normal = !isRedex(this);
    this.size = 1;
    for (const part of parts) {
      this.reach = Math.max(this.reach, this.binds ? part.reach - 1 : part.reach);
      this.open ||= part.open;
      this.normal &&= part.normal;
      this.size += part.size;
    }
    if (this.size > MAX_SIZE) throw new LimitError("reduction", `a meaning grew past ${MAX_SIZE} symbols`);
  }

  /** The same term if the parts are the same. */
  withParts(parts: readonly Term[]): Term {
    const same = parts.every((part, i) => part === this.parts[i]);
    return same ? this : new Term(this.kind, parts, this.name, this.index);
  }
}

export const constant = (name: string): Term => new Term("constant", NO_PARTS, name);
export const free = (index: number): Term => new Term("free", NO_PARTS, "", index);
export const bound = (index: number): Term => new Term("bound", NO_PARTS, "", index);

/** `body` under a binder for each referent, the first outermost. */
export function withReferents(names: readonly string[], body: Term): Term {
  return names.reduceRight((inner, name) => new Term("referent", [inner], name), body);
}

export function isRedex({ kind, parts }: Term): boolean {
  switch (kind) {
    case "application":
      return parts[0].kind === "lambda";
    case "implies":
      return parts[0].kind === "referent";
    case "merge":
      return parts.some((part) => part.kind === "referent") || parts.every((part) => part.kind === "box");
    default:
      return false;
  }
}
