// PATR-II notation as it is written, before any name is looked up.
import type { Weighted } from "@patr/grammar";

/** Offsets in the source. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Extent {
  readonly type: "name";
  readonly value: string;
}

export interface PathSyntax extends Extent {
  readonly type: "path";
  readonly labels: readonly string[];
}

/** `[label: value  template  {...}]` */
export interface Brackets extends Extent {
  readonly type: "brackets";
  readonly items: readonly (Pair | Name | ValueSet)[];
}

export interface Pair {
  readonly type: "pair";
  readonly label: Name;
  readonly value: ValueSyntax | null;
}

/** `{atom [structure] ...}` */
export interface ValueSet extends Extent {
  readonly type: "set";
  readonly items: readonly (Name | Brackets)[];
}

export type ValueSyntax = Name | PathSyntax | Brackets | ValueSet;

/** A path, then `=`, `<=` or `=>`, then a value. */
export interface Assignment extends Extent {
  readonly type: "=" | "<=" | "=>";
  readonly path: PathSyntax;
  readonly value: ValueSyntax;
}

export interface Check extends Extent {
  readonly type: "==";
  readonly path: PathSyntax;
  readonly expression: Expression;
}

/** `{ clauses / clauses }` */
export interface Choice extends Extent {
  readonly type: "choice";
  readonly options: readonly (readonly Clause[])[];
}

export type Clause = Assignment | Check | Choice;

/** What a template or a word is made of. */
export type Part = Assignment | Name | Brackets | ValueSet;

export interface Connective extends Extent {
  readonly type: "&" | "/" | "->" | "<->";
}

export interface Expression {
  readonly type: "expression";
  readonly first: Operand;
  readonly rest: readonly (readonly [Connective, Operand])[];
  readonly end: number;
}

export type Operand = Brackets | Name | Expression | { readonly type: "~"; readonly operand: Operand; end: number };

/** Alternatives, each a sequence. */
export type RightSide = readonly (readonly (Name | Group)[])[];

export interface Group extends Extent {
  readonly type: "group";
  readonly optional: boolean;
  readonly inside: RightSide;
}

export interface RuleSyntax extends Extent {
  readonly type: "rule";
  readonly id?: string;
  readonly mother: Name;
  readonly daughters: RightSide;
  readonly clauses: readonly Clause[];
}

export type Statement = Unweighted & { readonly weighted?: Weighted };

type Unweighted =
  | RuleSyntax
  | { readonly type: "let"; readonly name: Name; readonly parts: readonly Part[] }
  | { readonly type: "word"; readonly name: Name; readonly parts: readonly Part[] }
  | { readonly type: "define"; readonly name: Name; readonly mappings: readonly Assignment[] }
  | { readonly type: "constraint"; readonly name: Name; readonly expression: Expression }
  | ({ readonly type: "parameter"; readonly words: readonly (Name | PathSyntax)[] } & Extent);
