import type { Constraint, Entry } from "@patr/grammar";
import type { Span } from "@patr/text";

/** An entry whose features are read when they are first asked for. A text uses few of a large lexicon's words. */
export class DeferredEntry implements Entry {
  /** This is a property of each entry and not of the class, so that a copy of an entry has it too. */
  static readonly #FEATURES: PropertyDescriptor = {
    enumerable: true,
    get(this: DeferredEntry): readonly Constraint[] {
      if (typeof this.#features === "function") this.#features = this.#features(this.span.start);
      return this.#features;
    },
  };

  readonly word: string;
  readonly category: string | undefined;
  declare readonly features: readonly Constraint[];
  readonly weight: number | undefined;
  readonly span: Span;
  #features: readonly Constraint[] | FeatureReader;

  constructor(word: string, category: string | undefined, read: FeatureReader, weight: number | undefined, span: Span) {
    this.word = word;
    this.category = category;
    this.weight = weight;
    this.span = span;
    this.#features = read;
    Object.defineProperty(this, "features", DeferredEntry.#FEATURES);
  }
}

/** Reads the features of the category that starts at an offset. It must be known to have no fault. */
export type FeatureReader = (start: number) => readonly Constraint[];
