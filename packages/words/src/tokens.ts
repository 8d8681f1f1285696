// Words that come from a program: a tagger, a morphological analyser or a fallback.
import { type Entry, MAX_NESTING, MOTHER, type Token as ModelToken, type Value } from "@patr/grammar";
import { normalise, PatrError, Source } from "@patr/text";
import { datumOf, plainOf } from "./data.ts";

/** Features as plain data. `null` leaves a value open. In PATR-II a number is its digits, and `true` and `false` are `+` and `-`. */
export interface FeatureData {
  readonly [feature: string]: FeatureDatum | undefined;
}

/** The value of one feature in {@link FeatureData}. A `Date` is its ISO text, and a `Map` is a structure. */
export type FeatureDatum =
  | string
  | number
  | bigint
  | boolean
  | null
  | Date
  | FeatureData
  | ReadonlyMap<string, FeatureDatum>
  | readonly FeatureDatum[];

/** One way of taking a word. */
export interface Reading {
  /** Its category, such as `N`. */
  readonly category?: string;
  /** Its features, such as `{ agr: { num: "pl" } }`. */
  readonly features?: FeatureData;
  /** The names of PATR-II templates or lexical rules to apply, as in the `\f` field of a lexicon. */
  readonly templates?: readonly string[];
  /** Its gloss, as in the `\g` field of a lexicon. */
  readonly gloss?: string;
  /** Its probability, from 0 to 1. */
  readonly weight?: number;
}

/** A word with one reading of its own, or several. With none, it is looked up in the grammar. */
export interface Token extends Reading {
  /** The word as it was typed. */
  readonly text: string;
  /** Its readings, if it has more than one. */
  readonly readings?: readonly Reading[];
  /** With `to`, it makes the sentence a lattice: the token leads from this position to that later one. */
  readonly from?: number;
  /** The position at which it ends. Every path of tokens from the lowest position to the highest is parsed. */
  readonly to?: number;
}

/** Text that is split into words, or the words themselves. */
export type Sentence = string | readonly (string | Token)[];

/** Stands for the place of all that a token brings. */
export const NOWHERE = new Source("token", "").span(0);

/** Tokens that one of the project's own readers made, and that have their entries already. */
export class ReadyToken implements ModelToken {
  readonly text: string;
  readonly entries: readonly Entry[] | undefined;

  constructor({ text, entries }: ModelToken) {
    this.text = text;
    this.entries = entries;
  }
}

/** `format` names the notation of the grammar, which decides how numbers and truth values are read. */
export function tokenOf(token: string | Token, format: string): ModelToken {
  if (typeof token === "string") return { text: token };
  if (token instanceof ReadyToken) return token;
  demand(isRecord(token) && typeof token.text === "string", 'a token must be a string, or an object with a "text"');
  const isBare = !token.readings && token.category === undefined && !token.features && !token.templates;
  const read = isBare ? { text: token.text } : { text: token.text, entries: entriesOf(token, format) };
  // A program may keep anything in a token, so fields of these names that are not numbers are its own.
  const { from, to } = token;
  if (typeof from !== "number" || typeof to !== "number") return read;
  const weight = isBare ? (token.weight ?? undefined) : undefined;
  demand(isWeight(weight), `the weight of "${token.text}" must be from 0 to 1`);
  return { ...read, from, to, weight };
}

export function entriesOf(token: Token, format: string): Entry[] {
  demand(isRecord(token) && typeof token.text === "string", 'a word must be an object with a "text"');
  const { text, readings = [token] } = token;
  demand(Array.isArray(readings), `the readings of "${text}" must be an array`);
  return readings.map((reading) => entryOf(text, reading, format));
}

const isWeight = (weight: unknown): boolean =>
  weight === undefined || (typeof weight === "number" && weight >= 0 && weight <= 1);

function entryOf(text: string, reading: Reading, format: string): Entry {
  const must = (holds: boolean, part: string, be: string) => demand(holds, `${part} of "${text}" must be ${be}`);
  must(isRecord(reading), "a reading", "an object");
  const { category, templates = [], gloss, weight } = reading;
  const features = plainIn(text, reading.features) as FeatureData | undefined;
  must(category === undefined || typeof category === "string", "the category", "a string");
  must(features === undefined || isRecord(features), "the features", "an object");
  must(Array.isArray(templates) && templates.every((name) => typeof name === "string"), "the templates", "strings");
  must(gloss === undefined || typeof gloss === "string", "the gloss", "a string");
  must(isWeight(weight), "the weight", "from 0 to 1");
  const calls = templates.map((name) => ({ kind: "call", name: normalise(name), span: NOWHERE }) as const);
  const path = { root: MOTHER, labels: [] };
  const equations = [features ?? {}]
    .filter((data) => Object.keys(data).length > 0)
    .map((data) => ({ kind: "equation", path, value: modelValue(text, data, format, 0), span: NOWHERE }) as const);
  return {
    word: normalise(text).trim().replace(/\s+/g, " "),
    category: category && normalise(category),
    gloss: gloss && normalise(gloss),
    features: [...equations, ...calls],
    weight,
  };
}

/** A token with only what is read of it, since a program may keep anything else there. */
export function withoutExtras({ text, readings, ...reading }: Token): Token {
  const bare = ({ category, features, templates, gloss, weight }: Reading): Reading => {
    return { category, features, templates, gloss, weight };
  };
  return { text, readings: (readings ?? [reading]).map(bare) };
}

/** `value` is in the features of the word `text`. */
function plainIn(text: string, value: unknown): unknown {
  try {
    return plainOf(value);
  } catch (cause) {
    if (!(cause instanceof PatrError)) throw cause;
    throw new PatrError(`in the features of "${text}", ${cause.message}`, { cause });
  }
}

function modelValue(text: string, value: unknown, format: string, depth: number): Value {
  demand(depth <= MAX_NESTING, `a token's features are nested more than ${MAX_NESTING} deep`);
  const inner = (part: unknown) => modelValue(text, part, format, depth + 1);
  const datum = datumOf(plainIn(text, value), format);
  if (Array.isArray(datum)) return { kind: "list", items: Array.from(datum, inner) };
  if (!(datum instanceof Map)) return datum;
  const features = [...datum].map(([label, part]) => ({ label, value: inner(part), start: 0, end: 0 }));
  return { kind: "structure", features };
}

export function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new PatrError(message);
}
