// The policy that lets unification and rule application go on after a clash. It counts the clashes, and gives up once
// there are more than a given number. A logical constraint that fails counts as one clash, or else is final.
import type { LogicalConstraint, RulePolicy } from "@patr/grammar";

const NONE: readonly never[] = [];

export class ClashCounter implements RulePolicy {
  clashes = 0;
  /** The logical constraints that have failed. */
  failed: readonly LogicalConstraint[] = NONE;
  /** The features whose restricted values were assumed to fit. Each may hide clashes that have not been counted. */
  assumed: readonly number[] = NONE;
  #maxClashes = 0;
  readonly #areConstraintsFinal: boolean;
  readonly #mayAssume: boolean;

  /** Unless it `mayAssume` that a restricted value fits, unification throws when it needs one. */
  constructor(areConstraintsFinal: boolean, mayAssume = true) {
    this.#mayAssume = mayAssume;
    this.#areConstraintsFinal = areConstraintsFinal;
  }

  get isExhausted(): boolean {
    return this.clashes >= this.#maxClashes;
  }

  /** Starts a new count. */
  reset(maxClashes: number): void {
    this.clashes = 0;
    this.failed = NONE;
    this.assumed = NONE;
    this.#maxClashes = maxClashes;
  }

  tolerates(): boolean {
    return ++this.clashes <= this.#maxClashes;
  }

  toleratesFailure(check: LogicalConstraint): boolean {
    if (this.#areConstraintsFinal) return false;
    this.failed = [...this.failed, check];
    return this.tolerates();
  }

  assumesFit(label: number): boolean {
    if (!this.#mayAssume) return false;
    if (!this.assumed.includes(label)) this.assumed = [...this.assumed, label];
    return true;
  }
}
