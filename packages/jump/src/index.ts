/**
 * Symbol numbering and jump tables (Dawson, Ramakrishnan and Ramakrishnan).
 * @module jump
 */
export { orderSymbols } from "./numbering.ts";
export { JumpTables, type TableUsage, VOID } from "./tables.ts";
