// Explains a sentence that has trees by its categories, but no parse. It searches for the trees with the fewest clashes,
// diagnoses a sample of them, and ranks those. If the exhaustive search passes a limit, a beam search takes over.
import type { Token } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { type Deadline, within } from "../deadline.ts";
import { Diagnosis } from "./diagnosis/diagnosis.ts";
import type { TracingContext } from "./diagnosis/tracer.ts";
import type { Clashes } from "./explanation.ts";
import { Ranking } from "./ranking/ranking.ts";
import type { BackboneForest } from "./search/backbone-forest.ts";
import { derivationsOf } from "./search/derivations.ts";
import { type PackedNode, Search } from "./search/search.ts";

/** The shares of what is left of the limits that the exhaustive search, the beam search and the diagnoses may take. */
const EXHAUSTIVE_SHARE = 0.5;
const BEAM_SHARE = 0.7;
const DIAGNOSIS_SHARE = 0.6;
const BEAM = 2;
const MAX_CLASHES = 256;
const MAX_DIAGNOSES = 300;

export class ClashFinder {
  readonly #context: TracingContext;
  readonly #deadline: Deadline;
  readonly #search: Search;
  /** The most clashes that the present run of the search allows a tree. */
  #bound = 1;

  constructor(context: TracingContext, forest: BackboneForest, deadline: Deadline) {
    this.#context = context;
    this.#deadline = deadline;
    this.#search = new Search(context.rules, forest);
  }

  /**
   * `parses` tests a sentence in which a word has been replaced. The result is undefined if no number of clashes gives
   * a tree, as when a rule contradicts itself.
   */
  explain(parses: (tokens: readonly Token[]) => boolean): Clashes | undefined {
    const { rules, tokens } = this.#context;
    const exhaustive = within(() => this.#deepen(EXHAUSTIVE_SHARE, Infinity));
    const fewest = !(exhaustive instanceof LimitError);
    if (!fewest && exhaustive.limit === "memory") rules.forget();
    const diagnoses = fewest ? exhaustive : this.#deepen(BEAM_SHARE, BEAM);
    if (diagnoses.length === 0) return undefined;
    rules.deadline = this.#deadline.share(1);
    return { kind: "clash", analyses: new Ranking(rules, tokens, parses).best(diagnoses), fewest };
  }

  /** Raises the bound until some tree is within it. */
  #deepen(share: number, beam: number): Diagnosis[] {
    this.#context.rules.deadline = this.#deadline.share(share);
    // It finds nothing that the next run will not, but shows where there is no phrase without a clash.
    if (beam === Infinity) this.#search.run(0, beam);
    for (; this.#bound <= MAX_CLASHES; this.#bound += beam === Infinity ? Math.ceil(this.#bound / 4) : this.#bound) {
      const diagnoses = this.#diagnose(this.#search.run(this.#bound, beam));
      if (diagnoses.length > 0) return diagnoses;
    }
    return [];
  }

  #diagnose(roots: readonly PackedNode[]): Diagnosis[] {
    const deadline = this.#deadline.share(DIAGNOSIS_SHARE);
    const diagnoses: Diagnosis[] = [];
    for (const derivation of derivationsOf(roots)) {
      const diagnosis = new Diagnosis(this.#context, derivation);
      if (diagnosis.clashes.length > 0) diagnoses.push(diagnosis);
      if (diagnoses.length === MAX_DIAGNOSES || (diagnoses.length > 0 && deadline.secondsLeft === 0)) break;
    }
    return diagnoses;
  }
}
