// Explains a sentence that has trees by its categories, but no parse. It searches for the trees with the fewest clashes,
// diagnoses a sample of them, and ranks those. If the exhaustive search passes a limit, a beam search takes over.
import { LimitError } from "@patr/text";
import { type Deadline, within } from "../deadline.ts";
import { MemoisedRules } from "../rule-states.ts";
import { Diagnosis } from "./diagnosis/diagnosis.ts";
import type { TracingContext } from "./diagnosis/tracer.ts";
import type { Clashes } from "./explanation.ts";
import { Ranking, type RepairTest } from "./ranking/ranking.ts";
import type { BackboneForest } from "./search/backbone-forest.ts";
import { clashCountOf, type Derivation, derivationsOf } from "./search/derivations.ts";
import { withFullFeatures } from "./search/full-features.ts";
import { type PackedNode, Search } from "./search/search.ts";
import { MAX_CLASHES_IF_FINAL } from "./search/short-phrases.ts";

/** The shares of what is left of the limits that the exhaustive search, the beam search and the diagnoses may take. */
const EXHAUSTIVE_SHARE = 0.5;
const BEAM_SHARE = 0.7;
const DIAGNOSIS_SHARE = 0.6;
const BEAM = 2;
const MAX_CLASHES = 256;
/** The most trees that are diagnosed, and the most that are passed over because they have hidden clashes. */
const MAX_TREES = 300;

export class ClashFinder {
  readonly #context: TracingContext;
  readonly #deadline: Deadline;
  #separateContext: TracingContext | undefined;
  readonly #search: Search;
  /** The most clashes that the present run of the search allows a tree. */
  #bound = 1;
  /** Every tree has at least this many, as far as the runs so far have shown. */
  #fewestPossible = 1;
  /** The best of the trees that had more clashes than the search counted. It is shown if nothing better is found in time. */
  #reserve: Derivation | undefined;

  constructor(context: TracingContext, forest: BackboneForest, deadline: Deadline) {
    this.#context = context;
    this.#deadline = deadline;
    this.#search = new Search(context.rules, forest);
  }

  /** Undefined if no number of clashes gives a tree, as when a rule contradicts itself. */
  explain(isRepair: RepairTest): Clashes | undefined {
    const exhaustive = within(() => this.#deepen(EXHAUSTIVE_SHARE, Infinity));
    const fewest = !(exhaustive instanceof LimitError);
    const limit = fewest ? undefined : exhaustive.limit;
    if (limit === "memory") this.#context.rules.forget();
    const diagnoses = fewest ? exhaustive : this.#bestEffort();
    if (diagnoses.length === 0) return undefined;
    const { rules } = this.#fullContext();
    rules.deadline = this.#share(1);
    return { kind: "clash", analyses: new Ranking(rules, isRepair).best(diagnoses), fewest, limit };
  }

  /** For work on full features. It must not use the search's rule states while those may hold restricted values. */
  #fullContext(): TracingContext {
    if (!this.#search.isRestricted) return this.#context;
    this.#separateContext ??= {
      ...this.#context,
      rules: new MemoisedRules(this.#context.rules.compiled, this.#deadline),
    };
    return this.#separateContext;
  }

  #share(fraction: number): Deadline {
    return this.#deadline.share(fraction, this.#context.rules.compiled.store);
  }

  /** The result of a beam search. It throws a `LimitError` only if no tree at all has been found. */
  #bestEffort(): Diagnosis[] {
    const found = within(() => this.#deepen(BEAM_SHARE, BEAM));
    const reserve = this.#reserve ? [new Diagnosis(this.#fullContext(), this.#reserve)] : [];
    if (!(found instanceof LimitError)) return [...found, ...reserve];
    if (reserve.length === 0) throw found;
    return reserve;
  }

  /** Raises the bound until some tree is within it. */
  #deepen(share: number, beam: number): Diagnosis[] {
    this.#context.rules.deadline = this.#share(share);
    const most = this.#context.rules.areConstraintsFinal ? MAX_CLASHES_IF_FINAL : MAX_CLASHES;
    while (this.#bound <= most) {
      const { diagnoses, needed } = this.#diagnose(this.#search.run(this.#bound, beam));
      if (diagnoses.length > 0) return diagnoses;
      if (needed.size > 0) this.#search.lift(needed);
      else {
        this.#fewestPossible = this.#bound + 1;
        this.#bound += beam === Infinity ? Math.ceil(this.#bound / 4) : this.#bound;
      }
    }
    return [];
  }

  /** `needed` has the restricted features that may have hidden the clashes of the trees that were passed over. */
  #diagnose(roots: readonly PackedNode[]): { diagnoses: Diagnosis[]; needed: Set<number> } {
    const deadline = this.#share(DIAGNOSIS_SHARE);
    const diagnoses: Diagnosis[] = [];
    const needed = new Set<number>();
    let passedOver = 0;
    for (const found of derivationsOf(roots)) {
      const tree = this.#search.isRestricted ? within(() => withFullFeatures(this.#fullContext().rules, found)) : found;
      if (tree instanceof LimitError) {
        if (diagnoses.length > 0) break;
        throw tree;
      }
      const count = clashCountOf(tree);
      if (found.assumed.size > 0 && count > Math.max(clashCountOf(found), this.#fewestPossible)) {
        for (const label of found.assumed) needed.add(label);
        if (!this.#reserve || count < clashCountOf(this.#reserve)) this.#reserve = tree;
        passedOver++;
      } else {
        const diagnosis = new Diagnosis(this.#fullContext(), tree);
        if (diagnosis.clashes.length > 0) diagnoses.push(diagnosis);
      }
      if (Math.max(diagnoses.length, passedOver) === MAX_TREES) break;
      if (diagnoses.length > 0 && deadline.secondsLeft === 0) break;
      if (diagnoses.length === 0) this.#context.rules.deadline.tick(tree.nodes.length);
    }
    return { diagnoses, needed };
  }
}
