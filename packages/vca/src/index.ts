/**
 * Virtual-copy arrays: persistent 2^k-ary trees (Pereira 1985, section 5).
 * @module vca
 */
export { type PersistentArrays, type VirtualArray, VirtualArrays, type Visitor } from "./arrays.ts";
