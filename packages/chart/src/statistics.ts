import type { Unifier } from "@patr/dag";

/** The work that parsing took. What an earlier sentence left in the parser's caches is not done or counted again. */
export interface Counters {
  /** Unifications of a daughter with a phrase that were run. */
  readonly unifications: number;
  /** Those of them that failed. */
  readonly failures: number;
  /** Quick checks that failed. One may save unifying with several rules that want the same category. */
  readonly filtered: number;
  /** Edges, active and passive. */
  readonly edges: number;
  /** Cells, of four bytes each, that were written in copying and freezing feature structures. */
  readonly cellsCopied: number;
  /** Updates that were recorded in environments. Only the sharing unifier has this counter and the next three. */
  readonly updateRecords: number;
  /** How often two environments were merged. */
  readonly environmentMerges: number;
  /** How often an environment was asked for the update of one node. */
  readonly updateLookups: number;
  /** Updates that were read out of environments all at once, on loading a molecule. */
  readonly updatesRestored: number;
}

type UnifierCounters = Pick<Unifier, "cellsCopied" | "records" | "merges" | "lookups" | "restored">;

export const countersOf = ({ cellsCopied, records, merges, lookups, restored }: Unifier): UnifierCounters => ({
  cellsCopied,
  records,
  merges,
  lookups,
  restored,
});

/** What a parser has done, over all its sentences. */
export class Statistics implements Counters {
  unifications = 0;
  failures = 0;
  filtered = 0;
  edges = 0;
  cellsCopied = 0;
  updateRecords = 0;
  environmentMerges = 0;
  updateLookups = 0;
  updatesRestored = 0;

  /** Adds what a unifier has done since its counters were `before`. */
  addWorkOf(unifier: Unifier, before: UnifierCounters): void {
    this.cellsCopied += unifier.cellsCopied - before.cellsCopied;
    this.updateRecords += unifier.records - before.records;
    this.environmentMerges += unifier.merges - before.merges;
    this.updateLookups += unifier.lookups - before.lookups;
    this.updatesRestored += unifier.restored - before.restored;
  }

  /** The work done since an earlier result of this method, or in all. */
  since(earlier: Counters = NO_WORK): Counters {
    return {
      unifications: this.unifications - earlier.unifications,
      failures: this.failures - earlier.failures,
      filtered: this.filtered - earlier.filtered,
      edges: this.edges - earlier.edges,
      cellsCopied: this.cellsCopied - earlier.cellsCopied,
      updateRecords: this.updateRecords - earlier.updateRecords,
      environmentMerges: this.environmentMerges - earlier.environmentMerges,
      updateLookups: this.updateLookups - earlier.updateLookups,
      updatesRestored: this.updatesRestored - earlier.updatesRestored,
    };
  }
}

export const NO_WORK: Counters = Object.freeze({ ...new Statistics() });
