import type { ChartOptions } from "@patr/chart";
import { type NltkFormat, readNltk, readNltkCategory } from "@patr/formats";
import type { Entry, Grammar as Model, Token, Value } from "@patr/grammar";
import { Source } from "@patr/text";
import { chartLanguage, type Dialect, type ParsingEngine } from "../language.ts";
import { watchingStart } from "./implied-start.ts";
import type { Reader } from "./notation.ts";

const PLAIN: Dialect = { engine: watchingStart };
const WITH_FEATURES: Dialect = { readStart: readNltkCategory, adopt, engine: adopting };

export const read: Reader = ({ grammar, format }) =>
  chartLanguage(readNltk(grammar, format as NltkFormat), format === "fcfg" ? WITH_FEATURES : PLAIN);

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
  return { parse: (tokens) => engine.parse(tokens.map(own)) };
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
function withOwnCategory({ conventions }: Model, entry: Entry): Entry {
  const hasFeatures = conventions.falseByDefault === undefined ? /\[/ : /[[/]/;
  if (!entry.category || !hasFeatures.test(entry.category)) return entry;
  const { category, constraints } = readNltkCategory(new Source(`the category of "${entry.word}"`, entry.category));
  return { ...entry, category, features: [...constraints, ...entry.features] };
}
