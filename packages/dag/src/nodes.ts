// The kinds of node, and the tags of the cells that point to them.
import { ATT, type Cell, LIST, REF, SIMPLE, STRING, STRUCT, tagOf } from "@patr/cells";

/** An atom, which is its own cell; or a tagged pointer to a node of a workspace, which is the paper's molecule. */
export type Ref = Cell;

/** What following an absent arc gives. It is the pointer to slot 0, which no node has. */
export const ABSENT: Ref = 0;

/** An unconstrained node. */
export const LEAF = REF;
export const ATOM = SIMPLE;
/** A default, which yields to any other value. Its atom is under `Store.defaultLabel`. */
export const SOFT = ATT;
export const COMPLEX = STRUCT;
/** Its items are under `Store.position`, and their number under `Store.lengthLabel`. */
export const SEQUENCE = LIST;
/**
 * A value that unifies only with its equals. Its arcs are an atom under `Store.identityLabel`, another under
 * `Store.spellingLabel` that no comparison looks at, and its slots under `Store.position`.
 */
export const OPAQUE = STRING;

/** A value that was left out: see `seal.ts`. It takes the tag that hProlog's scheme leaves free. */
export const SEALED = 0b100;

export const kindOf: (ref: Ref) => number = tagOf;
