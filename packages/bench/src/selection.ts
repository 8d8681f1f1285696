// The rows and the sentences that the user chose, in the experiments that compare unifiers.
import {
  ALGORITHMS,
  type Algorithm,
  type ChartOptions,
  NO_OPTIMISATIONS,
  UNIFIERS,
  type UnifierName,
} from "@patr/chart";

export const FILTERS = ["none", "all"] as const;
export const PACKING = ["no", "yes"] as const;

/** What is left out was not chosen, and each experiment has its default. */
export interface Selection {
  readonly unifiers?: readonly UnifierName[];
  readonly algorithms?: readonly Algorithm[];
  readonly filters?: readonly Setting["filters"][];
  readonly packing?: readonly Setting["packing"][];
  readonly minWords?: number;
  readonly maxWords?: number;
}

/** All that makes a row, apart from its unifier. The caches go on and off with the filters. */
export interface Setting {
  readonly filters: (typeof FILTERS)[number];
  readonly packing: (typeof PACKING)[number];
  readonly algorithm: Algorithm;
}

const chosen = <T>(all: readonly T[], wanted: readonly T[] = all): T[] => all.filter((value) => wanted.includes(value));

export const unifiersIn = ({ unifiers }: Selection): UnifierName[] => chosen(UNIFIERS, unifiers);

/** Pereira's setting comes first, and the parser's defaults are among the last. */
export function settingsIn(selection: Selection): Setting[] {
  return chosen(FILTERS, selection.filters).flatMap((filters) =>
    chosen(PACKING, selection.packing).flatMap((packing) =>
      chosen(ALGORITHMS, selection.algorithms).map((algorithm) => ({ filters, packing, algorithm })),
    ),
  );
}

export function optionsOf({ filters, packing, algorithm }: Setting, unifier: UnifierName): ChartOptions {
  return { ...(filters === "all" ? {} : NO_OPTIMISATIONS), packing: packing === "yes", algorithm, unifier };
}

export const allowsLength = ({ minWords = 0, maxWords = Infinity }: Selection, words: number): boolean =>
  minWords <= words && words <= maxWords;
