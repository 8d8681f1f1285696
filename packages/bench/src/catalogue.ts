import type { Experiment } from "./lab.ts";

interface Listing {
  readonly summary: string;
  readonly load: () => Promise<Experiment>;
}

export const EXPERIMENTS = new Map<string, Listing>([
  [
    "alvey",
    { summary: "the Alvey grammar, beside SWI-Prolog's tabling", load: () => import("./experiments/alvey.ts") },
  ],
]);

/** Those that run if none is named. They need only the bundled grammars. */
export const USUAL = ["alvey"];
