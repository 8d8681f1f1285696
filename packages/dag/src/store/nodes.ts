// The kinds of node, and the integers that refer to nodes.
import {
  type ATT,
  addressOf,
  atom,
  indexOf,
  integerOf,
  isSmallInteger,
  type LIST,
  pointer,
  type REF,
  type SIMPLE,
  type STRING,
  type STRUCT,
  smallInteger,
  tagOf,
} from "@patr/cells";

/**
 * An atom, or a pointer to a node in a workspace. It is laid out as a cell: its tag is the kind of the node, and its
 * address is the node's slot. A pointer is valid only in the attempt that gave it, unless its frame was retained.
 */
export type Ref = number & { readonly brand: "Ref" };

/** A typed array that holds refs. */
export interface RefArray extends Int32Array {
  [index: number]: Ref;
}

export const refArray = (length: number): RefArray => new Int32Array(length) as Int32Array as RefArray;

/** What following an absent arc gives. It is the pointer to slot 0, which no node has. */
export const ABSENT = 0 as Ref;

// Each kind is one of the tags of cells. It is written as a number, which the bundler can put in place of the name.

/** An unconstrained node. */
export const LEAF: typeof REF = 0b000;
export const ATOM: typeof SIMPLE = 0b010;
/** A default, which yields to any other value. Its atom is under `Store.defaultLabel`. */
export const DEFAULT: typeof ATT = 0b101;
export const COMPLEX: typeof STRUCT = 0b110;
/** A list. Its items are under `Store.position`, and their number is under `Store.lengthLabel`. */
export const SEQUENCE: typeof LIST = 0b111;
/**
 * A value that unifies only with its equals. Its arcs are an atom under `Store.identityLabel`, another under
 * `Store.spellingLabel` that no comparison looks at, and its parts under `Store.position`.
 */
export const OPAQUE: typeof STRING = 0b001;

/** A value that was left out: see `unify/restricted.ts`. It takes the tag that hProlog's scheme leaves free. */
export const RESTRICTED = 0b100;

// These are the operations on cells, under the types that they have for refs.
export const kindOf = tagOf as unknown as (ref: Ref) => number;
export const slotOf = addressOf as unknown as (node: Ref) => number;
export const refTo = pointer as unknown as (kind: number, slot: number) => Ref;
export const atomOf = atom as unknown as (symbol: number) => Ref;
export const symbolOf = indexOf as unknown as (atom: Ref) => number;

/** An atom that is a small number. No grammar can write one, so it can stand for an index. */
export const indexAtom = smallInteger as unknown as (index: number) => Ref;
export const isIndexAtom = isSmallInteger as unknown as (ref: Ref) => boolean;
export const indexIn = integerOf as unknown as (atom: Ref) => number;
