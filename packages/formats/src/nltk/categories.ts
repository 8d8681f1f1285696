// The categories of an .fcfg file, and the values of their features.
import { type Feature, MAX_NESTING, SLASH, type Structure, TYPE, type Value } from "@patr/grammar";
import { readCollection } from "./collections.ts";
import { readLogic } from "./logic.ts";
import { END, type Scanner } from "./scanner.ts";
import { readString } from "./strings.ts";

const LETTER = String.raw`[\p{L}\p{N}\p{M}_\p{Join_Control}]`;
const NAME = String.raw`\??(?:${LETTER}|-(?!>))+`;
/** A layered feature of Universal Dependencies has its layer in brackets: `Number[psor]`. */
const LABEL = String.raw`[^\s()<>"'\-=[\],]+(?:\[[a-z\d]+\])?`;
const sticky = (pattern: string) => new RegExp(pattern, "uy");

const CATEGORY_NAME = sticky(NAME);
const FEATURE_LABEL = sticky(LABEL);
const WORD = sticky(String.raw`\??${LETTER}+|-\d+`);
const TAG = /\(\d+\)/y;
const BRACKETED = sticky(String.raw`(?:\(\d+\)[^\S\n]*)?(?:${NAME})?\[`);
/** What tells a nameless structure from a list. */
const FIRST_FEATURE = sticky(String.raw`\[\s*(?:\]|[+-]${LABEL}|${LABEL}\s*(?:=|->))`);
/** A rule's weight, which no list of features can be mistaken for. It may have a decimal comma. */
export const WEIGHT = /\[[^\S\n]*(?:\d+,\d+|[\d.]+)(?:[eE][+-]?\d+)?[^\S\n]*\]/y;
const PLAIN_FEATURE = /(?:[+-]\w+|\w+=\??\w+)(?=[,\]])/y;
const DECIMAL = /-?\d+\.\d+(?![\w.])/y;
const INTEGER = /^-?\d+$/;
const KEYWORDS = new Map<string, Value>([
  ["True", true],
  ["False", false],
  ["None", null],
]);

export interface Category {
  /** Absent if the category has no name, or a variable for one. */
  readonly name: string | undefined;
  /** Absent if the name is all there is. */
  readonly structure: Structure | undefined;
  readonly start: number;
  readonly end: number;
  /** For a plain category: its structure is shared with all that are written alike, or has not been read yet. */
  readonly features?: "shared" | "deferred";
}

export class CategoryReader {
  usesSlash = false;
  readonly #scanner: Scanner;
  /** For each tag as written, the variable that it now stands for. They are the mother's, until a daughter defines one. */
  #tags = new Map<string, string>();
  readonly #motherTags = this.#tags;
  #index = 0;
  readonly #plainFeatures = new Map<string, Feature>();
  /** For each label, the number of the last bracket that was found to have it. */
  readonly #lastBrackets = new Map<string, number>();
  #brackets = 0;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  /** Reads the constituent with this index in its rule, if a category comes next. Each alternative counts from 1. */
  read(index: number): Category | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    this.#index = index;
    const whole = this.#category(0);
    if (!whole) return undefined;
    const end = scanner.at;
    const type = whole.features.find(({ label }) => label === TYPE);
    const name = typeof type?.value === "string" ? type.value : undefined;
    const features = name === undefined ? whole.features : whole.features.filter((feature) => feature !== type);
    return { name, structure: features.length > 0 || whole.tag ? { ...whole, features } : undefined, start, end };
  }

  /** Forgets all tags. */
  startRule(): void {
    if (this.#motherTags.size > 0) this.#motherTags.clear();
    this.#tags = this.#motherTags;
  }

  /** Forgets the tags of the daughters read so far. */
  startAlternative(): void {
    this.#tags = this.#motherTags;
  }

  #category(depth: number): Structure | undefined {
    const scanner = this.#scanner;
    this.#limit(depth);
    const tag = this.#defineTag();
    const features: Feature[] = [];
    const start = scanner.at;
    const name = scanner.takeName(CATEGORY_NAME);
    if (name) features.push({ label: TYPE, value: name[0] === "?" ? variable(name) : name, start, end: scanner.at });
    if (scanner.text[scanner.at] === "[" && !(name && scanner.sees(WEIGHT))) this.#features(features, depth);
    else if (!name) return tag ? scanner.expected("a category after the tag") : undefined;
    const end = scanner.at;
    if (scanner.accept("/")) {
      const slash = scanner.at - 1;
      features.push({ label: SLASH, value: this.#gap(depth), start: slash, end: scanner.at });
    } else scanner.at = end;
    this.#refuseRepeats(features);
    return tag ? { kind: "structure", features, tag } : { kind: "structure", features };
  }

  #gap(depth: number): Structure {
    this.usesSlash = true;
    this.#scanner.peek();
    return this.#category(depth + 1) ?? this.#scanner.expected("a category after the slash");
  }

  #features(features: Feature[], depth: number): void {
    const open = this.#scanner.at++;
    while (this.#continues(open)) {
      features.push(this.#plainFeature(depth) ?? this.#feature(depth));
      this.#separator();
    }
  }

  /** A large grammar writes the same few plain features over and over, so each is read only once. */
  #plainFeature(depth: number): Feature | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    const written = depth < MAX_NESTING ? scanner.take(PLAIN_FEATURE) : undefined;
    if (written === undefined) return undefined;
    let first = this.#plainFeatures.get(written);
    if (!first) {
      scanner.at = start;
      first = this.#feature(depth);
      this.#plainFeatures.set(written, first);
    }
    return { label: first.label, value: first.value, start, end: scanner.at };
  }

  /** Whether the bracket opened at `open` has another item. If not, passes its end. */
  #continues(open: number): boolean {
    const scanner = this.#scanner;
    scanner.memory.tick();
    const next = scanner.peek();
    if (next === END) {
      const advice = scanner.isWhole ? "" : ": to go on on the next line, end this one with \\";
      scanner.fail(`this "[" is never closed${advice}`, open, open + 1);
    }
    if (next !== "]") return true;
    scanner.at++;
    return false;
  }

  #separator(): void {
    const scanner = this.#scanner;
    const end = scanner.at;
    const next = scanner.peek();
    if (next === ",") scanner.at++;
    else if (next !== "]" && next !== END) scanner.expected('"," or "]"', adviceOn(scanner, end));
  }

  #feature(depth: number): Feature {
    const scanner: Scanner = this.#scanner;
    const start = scanner.at;
    const sign = scanner.text[start];
    const signed = (sign === "+" && !scanner.sees(/\+\s*=/y)) || sign === "-";
    if (signed) scanner.at++;
    const label = scanner.takeName(FEATURE_LABEL) ?? scanner.expected("the name of a feature");
    const labelEnd = scanner.at;
    this.#checkLabel(label, start);
    let value: Value;
    if (signed) value = sign === "+";
    else if (scanner.accept("=")) value = label === SLASH ? this.#gap(depth) : this.#value(depth + 1);
    else if (scanner.accept("->")) value = this.#reference();
    else if (scanner.text[labelEnd] === "-")
      scanner.fail("the name of a feature cannot hold a hyphen", start, labelEnd + 1);
    else
      scanner.fail(`the feature ${label} has no value: write +${label}, -${label} or ${label}=value`, start, labelEnd);
    return { label, value, start, end: scanner.at };
  }

  #checkLabel(label: string, start: number): void {
    const scanner = this.#scanner;
    if (label === SLASH) this.usesSlash = true;
    else if (label[0] === "*" && label.endsWith("*") && label !== TYPE)
      scanner.report(`${label} is not a special feature: there are only ${TYPE} and ${SLASH}`, start);
    else if (label.endsWith("?") && scanner.sees(/=\p{L}/uy))
      scanner.warn(`this is a feature called "${label}": for a variable, write ${label.slice(0, -1)}=?`, start);
  }

  #refuseRepeats(features: readonly Feature[]): void {
    if (features.length < 2) return;
    const bracket = ++this.#brackets;
    for (let i = 0; i < features.length; i++) {
      const { label, start, end } = features[i];
      if (this.#lastBrackets.get(label) === bracket)
        this.#scanner.report(`the feature ${label} is given twice in one bracket`, start, end);
      this.#lastBrackets.set(label, bracket);
    }
  }

  #value(depth: number): Value {
    const scanner = this.#scanner;
    const next = scanner.peek();
    this.#limit(depth);
    if (scanner.sees(BRACKETED)) return this.#bracketed(depth);
    if (next === "<") return { kind: "expression", expression: readLogic(scanner) };
    if (next === "(" || next === "{") return readCollection(scanner, () => this.#value(depth + 1));
    const decimal = next <= "9" ? Number(scanner.take(DECIMAL)) : Number.NaN;
    if (!Number.isNaN(decimal)) return Number.isInteger(decimal) ? BigInt(decimal) : decimal;
    return (
      readString(scanner) ??
      wordValue(scanner.takeName(WORD) ?? scanner.expected("a value", /[,\]\n]/.test(next) ? undefined : QUOTE_IT))
    );
  }

  #bracketed(depth: number): Value {
    const scanner = this.#scanner;
    const start = scanner.at;
    scanner.skip(TAG);
    const isList = scanner.peek() === "[" && !scanner.sees(FIRST_FEATURE);
    scanner.at = start;
    if (!isList) return this.#category(depth) as Structure;
    const tag = this.#defineTag();
    const items: Value[] = [];
    const open = scanner.at++;
    while (this.#continues(open)) {
      items.push(scanner.accept("->") ? this.#reference() : this.#value(depth + 1));
      this.#separator();
    }
    return tag ? { kind: "list", items, tag } : { kind: "list", items };
  }

  #defineTag(): string | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    const written = scanner.text[start] === "(" && scanner.take(TAG);
    if (!written) return undefined;
    const name = this.#index === 0 ? written : `${written}${this.#index}`;
    if (this.#tags.get(written) === name) scanner.report(`the tag ${written} is defined twice in one category`, start);
    if (this.#index > 0 && this.#tags === this.#motherTags) this.#tags = new Map(this.#motherTags);
    this.#tags.set(written, name);
    scanner.peek();
    return name;
  }

  #reference(): Value {
    const scanner = this.#scanner;
    scanner.peek();
    const start = scanner.at;
    const written = scanner.take(TAG) ?? scanner.expected('a tag such as (1) after "->"');
    const name = this.#tags.get(written);
    if (!name) scanner.report(`the tag ${written} is not defined before this point in the rule`, start);
    return variable(name ?? written);
  }

  #limit(depth: number): void {
    const { at } = this.#scanner;
    if (depth > MAX_NESTING) this.#scanner.fail(`values are nested more than ${MAX_NESTING} deep`, at, at + 1);
  }
}

const variable = (name: string): Value => ({ kind: "variable", name });

export function wordValue(word: string): Value {
  if (word[0] === "?") return variable(word);
  if (INTEGER.test(word)) return BigInt(word);
  const keyword = KEYWORDS.get(word);
  return keyword === undefined ? word : keyword;
}

const QUOTE_IT = "put quotes around a value that is not just letters, digits and _";

/** The likely cause of whatever follows an item that ended at `end`. */
function adviceOn(scanner: Scanner, end: number): string | undefined {
  const next = scanner.peek();
  if (scanner.sees(/->/y)) return 'a "]" may be missing';
  if (next === "|") return "a feature has one value, so write a rule for each";
  if (next === "/") return "as a value, a category with a slash needs brackets, as in NP[]/NP";
  if (next === "[") return 'no space may come between a name and its "["';
  return scanner.at === end && /[-.+:@$%&*!?]/.test(next) ? QUOTE_IT : undefined;
}
