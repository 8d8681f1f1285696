// The categories of an .fcfg file that have only simple features in ASCII, such as `NP[+WH, AGR=[NUM=?n], LEX='who']`.
//
// A large grammar has thousands of them, and writes the same few features over and over. So each category, each stretch
// between two brackets and each feature is read once, and all that are written alike share the result. Such features
// have no offsets, since they stand in many places. Apart from that, the general reader would give the same structure.
import { type Feature, type Structure, TYPE, type Value } from "@patr/grammar";
import { type Category, wordValue } from "./categories.ts";
import type { Scanner } from "./scanner.ts";

/** The most features in a bracket, from the innermost out. A larger category could overflow the pattern's stack. */
const MAX_FEATURES = [16, 16, 32, 64];
const MAX_DEPTH = MAX_FEATURES.length;

function bracket(depth: number): string {
  const nested = depth > 1 ? String.raw`|\w*${bracket(depth - 1)}` : "";
  return String.raw`\[ *(?:(?:[+-]\w+|\w+=(?:\??\w+|'\w*'${nested})) *(?:, *|(?=\]))){0,${MAX_FEATURES[depth - 1]}}\]`;
}

/** The only fault that such a category can have is a feature that is given twice. */
const PLAIN_CATEGORY = new RegExp(String.raw`\w[\w-]*${bracket(MAX_DEPTH)}(?![^\S\n]*/)`, "y");
/** Balanced brackets, whatever is in them. */
const balanced = (depth: number): string =>
  String.raw`\[[^[\]]*${depth > 1 ? String.raw`(?:${balanced(depth - 1)}[^[\]]*)*` : ""}\]`;
/** Finds that fault: a label, then whole features, and then the same label. */
const REPEATED_LABEL = new RegExp(
  String.raw`[[,] *[+-]?(\w+)\b(?:[^,[\]]*(?:${balanced(MAX_DEPTH - 1)} *)?,)+? *[+-]?\1\b`,
);
/** That search takes quadratic time, so reading a category that is longer than this is quicker than searching it. */
const MAX_DEFERRED = 128;
const STRETCHES = /[^[\]]*[[\]]/g;
const PIECES = /[^ ,[\]]+/g;
const NONE: readonly never[] = [];

/** The text up to the next bracket. If that opens, the text ends with the label and the name of a nested structure. */
interface Stretch {
  readonly features: readonly Feature[];
  readonly nested: { readonly label: string; readonly type: readonly Feature[] } | undefined;
  /** For each of its labels, that label's entry in `#lastBrackets`. */
  readonly lastBrackets: readonly number[][];
}

const featureOf = (label: string, value: Value): Feature => ({ label, value, start: 0, end: 0 });

export class PlainCategoryReader {
  readonly #scanner: Scanner;
  readonly #categories = new Map<string, Pick<Category, "name" | "structure">>();
  readonly #stretches = new Map<string, Stretch>();
  readonly #features = new Map<string, { readonly feature: Feature; readonly lastBrackets: number[] }>();
  /** For each label and each depth, the number of the last bracket that was found to have it. */
  readonly #lastBrackets = new Map<string, number[]>();
  #brackets = 0;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  /**
   * Passes the category that comes next, if it is plain and has no fault. If a match of `deferBefore` follows it, its
   * features may be left unread.
   */
  read(deferBefore?: RegExp): Category | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    const written = scanner.take(PLAIN_CATEGORY);
    if (written === undefined) return undefined;
    const end = scanner.at;
    if (deferBefore && written.length <= MAX_DEFERRED && scanner.sees(deferBefore) && !REPEATED_LABEL.test(written))
      return { name: written.slice(0, written.indexOf("[")), structure: undefined, start, end, features: "deferred" };
    scanner.memory.tick(written.length >> 3);
    const category = this.#categoryOf(written, start);
    if (!category) scanner.at = start;
    return category;
  }

  /** The category at an offset, whose features were left unread. */
  readDeferred(start: number): Category {
    this.#scanner.at = start;
    return this.#categoryOf(this.#scanner.take(PLAIN_CATEGORY) as string, start) as Category;
  }

  #categoryOf(written: string, start: number): Category | undefined {
    const first = this.#categories.get(written) ?? this.#newCategory(written);
    const end = start + written.length;
    return first && { name: first.name, structure: first.structure, start, end, features: "shared" };
  }

  #newCategory(written: string): Pick<Category, "name" | "structure"> | undefined {
    const stretches = written.match(STRETCHES) as string[];
    const structure = this.#structureOf(stretches);
    if (!structure) return undefined;
    const name = stretches[0].slice(0, -"[".length);
    const category = { name, structure: structure.features.length > 0 ? structure : undefined };
    this.#categories.set(written, category);
    return category;
  }

  /** The first stretch is the category's name. The result is undefined if a feature is given twice. */
  #structureOf(stretches: readonly string[]): Structure | undefined {
    const outer: { features: readonly Feature[]; bracket: number; label: string }[] = [];
    let features: readonly Feature[] = NONE;
    let bracket = ++this.#brackets;
    for (let i = 1; ; i++) {
      const stretch = this.#stretches.get(stretches[i]) ?? this.#newStretch(stretches[i]);
      if (!markLabels(stretch.lastBrackets, outer.length, bracket)) return undefined;
      features = features.length === 0 ? stretch.features : features.concat(stretch.features);
      if (stretch.nested) {
        outer.push({ features, bracket, label: stretch.nested.label });
        features = stretch.nested.type;
        bracket = ++this.#brackets;
        continue;
      }
      const structure: Structure = { kind: "structure", features };
      const holder = outer.pop();
      if (!holder) return structure;
      features = holder.features.concat([featureOf(holder.label, structure)]);
      bracket = holder.bracket;
    }
  }

  #newStretch(written: string): Stretch {
    const pieces: string[] = written.match(PIECES) ?? [];
    const opening = written.endsWith("[") ? (pieces.pop() as string).split("=") : undefined;
    const features = new Array<Feature>(pieces.length);
    const lastBrackets = new Array<number[]>(pieces.length);
    for (let i = 0; i < pieces.length; i++) {
      const known = this.#features.get(pieces[i]) ?? this.#newFeature(pieces[i]);
      features[i] = known.feature;
      lastBrackets[i] = known.lastBrackets;
    }
    const nested = opening && { label: opening[0], type: opening[1] === "" ? NONE : [featureOf(TYPE, opening[1])] };
    if (nested) lastBrackets.push(this.#lastBracketsOf(nested.label));
    const stretch = { features, nested, lastBrackets };
    this.#stretches.set(written, stretch);
    return stretch;
  }

  #newFeature(written: string): { feature: Feature; lastBrackets: number[] } {
    const equals = written.indexOf("=");
    const value = written.slice(equals + 1);
    const feature =
      equals < 0
        ? featureOf(written.slice(1), written[0] === "+")
        : featureOf(written.slice(0, equals), value[0] === "'" ? value.slice(1, -1) : wordValue(value));
    const known = { feature, lastBrackets: this.#lastBracketsOf(feature.label) };
    this.#features.set(written, known);
    return known;
  }

  #lastBracketsOf(label: string): number[] {
    if (!this.#lastBrackets.has(label)) this.#lastBrackets.set(label, new Array(MAX_DEPTH).fill(0));
    return this.#lastBrackets.get(label) as number[];
  }
}

/** Notes that a bracket has some labels. It gives false if the bracket has one of them already. */
function markLabels(lastBrackets: readonly number[][], depth: number, bracket: number): boolean {
  for (let i = 0; i < lastBrackets.length; i++) {
    if (lastBrackets[i][depth] === bracket) return false;
    lastBrackets[i][depth] = bracket;
  }
  return true;
}
