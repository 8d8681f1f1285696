/**
 * Symbol numbering, jump tables and indexing tries (Dawson, Ramakrishnan and Ramakrishnan).
 * @module jump
 */
export { orderSymbols } from "./numbering.ts";
export { JumpTables, onesIn, type TableKind, type TableUsage, VOID } from "./tables.ts";
export { type Heads, type Indexed, type Link, type Position, Trie, WILD } from "./trie.ts";
