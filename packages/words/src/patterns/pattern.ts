// Words that are not listed, but recognised by a regular expression or a function.
import type { Entry } from "@patr/grammar";
import { PatrError, type Span } from "@patr/text";
import { entriesOf, type FeatureData, isRecord, type Reading } from "../tokens.ts";
import { prefixMatcher, samplesOf, wholeMatcher } from "./regex.ts";

/** A kind of word that is too many to list, such as numbers, dates or quoted strings. */
export interface Pattern extends Omit<Reading, "features"> {
  /**
   * What it accepts. It is tried on each run of whole words, and must match all of that text, spaces included. A function
   * accepts by giving `true`, or the features.
   */
  readonly match: RegExp | ((text: string) => boolean | FeatureData | null | undefined);
  /** The category of a match, such as `Num`. */
  readonly category: string;
  /** Its features, or a function of its text and the groups of the expression. That refuses the match by giving `false`. */
  readonly features?: FeatureData | ((text: string, match: RegExpExecArray) => FeatureData | false | undefined);
  /** The most words of a match: 8 for a function, unless given, and any number for a regular expression. */
  readonly maxWords?: number;
  /** What completion offers for it: its category in angle brackets, unless given. */
  readonly placeholder?: string;
  /** A text that it accepts, for example sentences. Unless given, one is made from the regular expression. */
  readonly example?: string;
}

/** A pattern in a grammar's file. */
export interface DeclaredPattern extends Pattern {
  readonly span: Span;
  /** The features that do not depend on the match. */
  readonly constant: FeatureData;
}

/** The code of a pattern threw, or gave what is not features. It costs only the sentence. */
export class PatternError extends PatrError {}

const MAX_WORDS_OF_FUNCTION = 8;
const WHOLE_TEXT = /^.*/s;

/** A text that does not match as it was typed is tried in this form, with composed accents and single spaces. */
const tidied = (text: string): string => text.normalize("NFC").replace(/\s+/g, " ");

/** What a pattern has made of a text. */
export type Accepted = { readonly groups: RegExpExecArray; readonly features?: FeatureData };

/** A pattern that has been checked, and made ready for use. */
export class Matcher {
  readonly pattern: Pattern;
  /** Without any features that were written in it. */
  readonly category: string;
  readonly placeholder: string;
  readonly maxWords: number;
  readonly #format: string;
  readonly #adopt: (entry: Entry) => Entry;
  readonly #whole: RegExp;
  #prefix: RegExp | undefined;

  /** `adopt` fits an entry to the grammar, whose notation `format` names. Throws a `PatrError` if the pattern is faulty. */
  constructor(pattern: Pattern, format: string, adopt: (entry: Entry) => Entry) {
    if (!isRecord(pattern) || typeof pattern.category !== "string" || pattern.category === "")
      throw new PatrError('a pattern must be an object with a "match" and a "category"');
    const { match, category, placeholder, example } = pattern;
    const isFunction = typeof match === "function";
    const fault = (problem: string) => new PatrError(`the pattern for ${category} ${problem}`);
    if (!isFunction && typeof match?.exec !== "function")
      throw fault('needs a regular expression or a function as its "match"');
    this.pattern = pattern;
    this.maxWords = pattern.maxWords ?? (isFunction ? MAX_WORDS_OF_FUNCTION : Infinity);
    if (!(this.maxWords >= 1)) throw fault(`must have a maxWords of 1 or more, not ${this.maxWords}`);
    this.#format = format;
    this.#adopt = adopt;
    this.#whole = isFunction ? WHOLE_TEXT : wholeMatcher(match);
    this.category = this.bareEntries(category)[0].category ?? "";
    this.placeholder = placeholder ?? `<${this.category}>`;
    if (unlessThrown(() => this.accept(""))) throw fault("matches the empty string");
    if (example !== undefined && !this.entriesFor(example)) throw fault(`does not match its example, "${example}"`);
  }

  /** Whether some match may start with this text. Nothing is known of a function, so any text that is short enough may. */
  mayStart(text: string): boolean {
    const { match } = this.pattern;
    if (this.maxWords < Infinity && text.split(/\s+/).length > this.maxWords) return false;
    if (typeof match === "function") return true;
    this.#prefix ??= prefixMatcher(match);
    return this.#prefix.test(text) || this.#prefix.test(tidied(text));
  }

  /** The first step of matching, which makes no entries. */
  accept(text: string): Accepted | undefined {
    return this.#acceptExactly(text) ?? (tidied(text) === text ? undefined : this.#acceptExactly(tidied(text)));
  }

  #acceptExactly(text: string): Accepted | undefined {
    const { match } = this.pattern;
    const answer = typeof match === "function" ? this.#guarded(text, () => match(text)) : true;
    const groups = answer && this.#whole.exec(text);
    return groups ? { groups, features: isRecord(answer) ? (answer as FeatureData) : undefined } : undefined;
  }

  /** The entries of a text, if it is a match. Throws a `PatternError` if the pattern's code fails. */
  entriesFor(text: string, accepted = text === "" ? undefined : this.accept(text)): Entry[] | undefined {
    const { features } = this.pattern;
    if (!accepted) return undefined;
    return this.#guarded(text, () => {
      const own = typeof features === "function" ? features(accepted.groups.input, accepted.groups) : features;
      return own === false
        ? undefined
        : this.#entries(text, accepted.features ? { ...accepted.features, ...own } : own);
    });
  }

  /** Entries with only the features that every match has. */
  bareEntries(text: string): Entry[] {
    const { features, constant } = this.pattern as Partial<DeclaredPattern>;
    return this.#entries(text, typeof features === "function" ? constant : features);
  }

  /** A text that matches, if one is given or can be made. */
  example(): string | undefined {
    const { example, match } = this.pattern;
    if (example !== undefined || typeof match === "function") return example;
    return samplesOf(match).find((text) => text === text.trim() && unlessThrown(() => this.entriesFor(text)));
  }

  #entries(text: string, features: FeatureData | undefined): Entry[] {
    const { category, templates, gloss, weight } = this.pattern;
    return entriesOf({ text, category, templates, gloss, weight, features }, this.#format).map(this.#adopt);
  }

  #guarded<T>(text: string, run: () => T): T {
    try {
      const result = run();
      if (result instanceof Promise) throw new Error("a pattern cannot be asynchronous");
      return result;
    } catch (cause) {
      const problem = cause instanceof Error ? cause.message : String(cause);
      throw new PatternError(`the pattern for ${this.pattern.category} failed on "${text}": ${problem}`, { cause });
    }
  }
}

function unlessThrown<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}
