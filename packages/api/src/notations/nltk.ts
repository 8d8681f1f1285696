import type { ChartOptions } from "@patr/chart";
import {
  type DictionaryReader,
  type NltkFormat,
  readDictionary,
  readNltk,
  readNltkCategory,
  readNltkValue,
} from "@patr/formats";
import { addEntries, type Entry, type Grammar as Model, type Token, type Value } from "@patr/grammar";
import { Source, SourceError, type Span } from "@patr/text";
import { chartLanguage, type Dialect, type ParsingEngine } from "../language.ts";
import { dictionaryReaderFor } from "../lexicons/readers.ts";
import { watchingStart } from "./implied-start.ts";
import type { Reader, Sources } from "./notation.ts";

const PLAIN: Dialect = { engine: watchingStart };
const WITH_FEATURES: Dialect = { readStart: readNltkCategory, adopt, engine: adopting };

export const read: Reader = (sources) => {
  const model = withLexicons(readNltk(sources.grammar, sources.format as NltkFormat), sources);
  return chartLanguage(model, sources.format === "fcfg" ? WITH_FEATURES : PLAIN);
};

/** The words of the lexicons join the grammar's own. */
function withLexicons(grammar: Model, sources: Sources): Model {
  const isFeatured = sources.format === "fcfg";
  const isNotation = (category: string) => isFeatured && hasFeatures(grammar, category);
  const context = { ...sources, grammar, isNotation, readValue: isFeatured ? readNltkValue : undefined };
  return sources.lexicons.reduce((model, lexicon) => {
    const read = dictionaryReaderFor(lexicon, sources) as DictionaryReader;
    const { entries, warnings } = readDictionary(lexicon, read, context);
    const adopted = isFeatured ? entries.map((entry) => adoptInPlace(grammar, entry)) : entries;
    return { ...addEntries(model, adopted), warnings: [...model.warnings, ...warnings] };
  }, grammar);
}

/** A fault in the category of an entry from a file is reported at that entry. */
function adoptInPlace(model: Model, entry: Entry): Entry {
  try {
    return adopt(model, entry);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const message = `in the category ${entry.category}: ${error.diagnostics[0].message}`;
    throw new SourceError([{ severity: "error", message, span: entry.span as Span }]);
  }
}

function adopt(model: Model, entry: Entry): Entry {
  if (!entry.features.some((each) => each.kind === "equation" && hasDecimal(each.value)))
    return withOwnCategory(model, entry);
  const features = entry.features.map((each) =>
    each.kind === "equation" ? { ...each, value: asSpelled(model, each.value) } : each,
  );
  return withOwnCategory(model, { ...entry, features });
}

function adopting(model: Model, { fallback, ...options }: ChartOptions): ParsingEngine {
  const adopted = (entries?: readonly Entry[]) => entries?.map((entry) => adopt(model, entry));
  const engine = watchingStart(model, { ...options, fallback: fallback && ((token) => adopted(fallback(token))) });
  const own = (token: Token) => (token.entries ? { ...token, entries: adopted(token.entries) } : token);
  return { parse: (tokens, timeout) => engine.parse(tokens.map(own), timeout) };
}

function hasDecimal(value: Value): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "number";
  if (value.kind === "list") return value.items.some(hasDecimal);
  return value.kind === "structure" && value.features.some((feature) => hasDecimal(feature.value));
}

/** NLTK can write 21.5 only in quotes. If the grammar does so, that number in a word's features means the same text. */
function asSpelled(model: Model, value: Value): Value {
  if (typeof value === "number") return textsIn(model).has(`${value}`) ? `${value}` : value;
  if (typeof value !== "object" || value === null) return value;
  if (value.kind === "list") return { ...value, items: value.items.map((item) => asSpelled(model, item)) };
  if (value.kind !== "structure") return value;
  return { ...value, features: value.features.map((each) => ({ ...each, value: asSpelled(model, each.value) })) };
}

/** The results of `textsIn`. The key is a grammar's rules, which stay the same when words are added to it. */
const knownTexts = new WeakMap<Model["rules"], ReadonlySet<Value>>();

/** The strings among the values of features in a grammar's file. */
function textsIn({ rules, lexicon, start }: Model): ReadonlySet<Value> {
  let texts = knownTexts.get(rules);
  if (texts) return texts;
  const ofRules = [...rules, start].flatMap(({ constraints }) => constraints);
  const ofWords = [...lexicon.read.values()].flat().flatMap(({ features }) => features);
  const values = [...ofRules, ...ofWords].flatMap((each) => (each.kind === "equation" ? [each.value] : []));
  for (const value of values) {
    if (typeof value !== "object" || value === null) continue;
    if ("items" in value) for (const item of value.items) values.push(item);
    else if (value.kind === "structure") for (const feature of value.features) values.push(feature.value);
  }
  texts = new Set(values.filter((value) => typeof value === "string"));
  knownTexts.set(rules, texts);
  return texts;
}

/** A word from outside may write its category as the grammar would: `N[NUM=pl, SEM=<\x.owl(x)>]`. */
function withOwnCategory(model: Model, entry: Entry): Entry {
  if (!entry.category || !hasFeatures(model, entry.category)) return entry;
  const { category, constraints } = readNltkCategory(new Source(`the category of "${entry.word}"`, entry.category));
  return { ...entry, category, features: [...constraints, ...entry.features] };
}

function hasFeatures({ conventions }: Model, category: string): boolean {
  return (conventions.falseByDefault === undefined ? /\[/ : /[[/]/).test(category);
}
