/**
 * Virtual-copy arrays: persistent 2^k-ary trees (Pereira 1985, section 5).
 * @module vca
 */
export { type PersistentArrays, VirtualArrays } from "./arrays.ts";
export { VirtualArray, type VirtualArrayOptions } from "./virtual-array.ts";
