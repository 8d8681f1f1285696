import type { Experiment } from "./lab.ts";
import type { Selection } from "./selection.ts";

interface Listing {
  readonly summary: string;
  /** What the user can choose in it. */
  readonly choices?: readonly (keyof Selection)[];
  readonly load: () => Promise<Experiment>;
}

export const EXPERIMENTS = new Map<string, Listing>([
  [
    "unifiers",
    {
      summary: "Pereira's experiment: each unifier under each algorithm",
      choices: ["unifiers", "algorithms", "filters", "packing", "minWords", "maxWords"],
      load: () => import("./experiments/unifiers.ts"),
    },
  ],
  [
    "sharing",
    {
      summary: "sharing against the other unifiers, on whole corpora",
      choices: ["unifiers", "filters", "packing", "minWords", "maxWords"],
      load: () => import("./experiments/sharing.ts"),
    },
  ],
  [
    "memory",
    { summary: "virtual-copy arrays against other environments", load: () => import("./experiments/memory.ts") },
  ],
  ["jump", { summary: "jump tables against hashing", load: () => import("./experiments/jump.ts") }],
  [
    "optimisations",
    { summary: "what each optimisation is worth", load: () => import("./experiments/optimisations.ts") },
  ],
  [
    "growth",
    {
      summary: "how time and memory grow with the sentence",
      choices: ["unifiers"],
      load: () => import("./experiments/growth.ts"),
    },
  ],
  [
    "alvey",
    {
      summary: "the Alvey grammar, beside PET and SWI-Prolog's tabling",
      load: () => import("./experiments/comparisons/alvey.ts"),
    },
  ],
  [
    "treebank",
    {
      summary: "the best parse under a treebank's PCFG, beside disco-dop",
      load: () => import("./experiments/comparisons/treebank.ts"),
    },
  ],
  [
    "pipeline",
    {
      summary: "start-up, a million sentences, a large lexicon, and --jobs",
      load: () => import("./experiments/pipeline.ts"),
    },
  ],
  [
    "pcpatr",
    { summary: "PAWS, Persian and Alvey, beside PC-PATR", load: () => import("./experiments/comparisons/pcpatr.ts") },
  ],
  [
    "morphology",
    { summary: "analysers, beside flookup and PC-KIMMO", load: () => import("./experiments/morphology.ts") },
  ],
  [
    "completion",
    {
      summary: "what a keystroke costs in patr complete",
      choices: ["minWords", "maxWords"],
      load: () => import("./experiments/completion.ts"),
    },
  ],
  ["nltk", { summary: "three large grammars, beside NLTK", load: () => import("./experiments/comparisons/nltk.ts") }],
  [
    "nearley",
    { summary: "context-free grammars, beside nearley", load: () => import("./experiments/comparisons/nearley.ts") },
  ],
  [
    "explain",
    { summary: "how often patr explain names a seeded fault", load: () => import("./experiments/explain.ts") },
  ],
  ["repair", { summary: "how often a seeded typo is repaired", load: () => import("./experiments/repair.ts") }],
  [
    "prolog",
    { summary: "the Prolog core, beside other Prolog systems", load: () => import("./experiments/prolog.ts") },
  ],
  [
    "terms",
    { summary: "Prolog's tables and arrays, and its two cell layouts", load: () => import("./experiments/terms.ts") },
  ],
]);

/** Those that run if none is named. They need only the bundled grammars. */
export const USUAL = ["unifiers"];
