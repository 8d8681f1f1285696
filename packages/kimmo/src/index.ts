/**
 * PC-KIMMO as an analyser: its recogniser, with a word grammar that the chart parses.
 * @module kimmo
 */
export {};
