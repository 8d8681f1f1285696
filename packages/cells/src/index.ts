/**
 * Tagged 32-bit cells in hProlog's scheme, and the symbol table.
 * @module cells
 */
export * from "./cell.ts";
export { SymbolTable } from "./symbols.ts";
