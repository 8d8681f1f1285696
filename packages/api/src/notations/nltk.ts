import type { ChartOptions } from "@patr/chart";
import { type NltkFormat, readNltk, readNltkCategory } from "@patr/formats";
import type { Entry, Grammar as Model, Token, Value } from "@patr/grammar";
import { Source } from "@patr/text";
import { chartLanguage, type Dialect, type Engine } from "../language.ts";
import { watchingStart } from "./implied-start.ts";
import type { Reader } from "./notation.ts";

const PLAIN: Dialect = { engine: watchingStart };
const QUOTED_DECIMAL = /(?<=['"])-?\d[\d.e-]*(?=['"])/g;

export const read: Reader = ({ grammar, format }) =>
  chartLanguage(readNltk(grammar, format as NltkFormat), format === "fcfg" ? withFeatures(grammar) : PLAIN);

function withFeatures({ text }: Source): Dialect {
  let quoted: ReadonlySet<string> | undefined;
  const isQuoted = (number: string): boolean => {
    quoted ??= new Set(text.match(QUOTED_DECIMAL));
    return quoted.has(number);
  };
  const adopt = (model: Model, entry: Entry): Entry => {
    const features = entry.features.map((each) =>
      each.kind === "equation" ? { ...each, value: asSpelled(each.value, isQuoted) } : each,
    );
    return withOwnCategory(model, { ...entry, features });
  };
  const engine = (model: Model, { fallback, ...options }: ChartOptions): Engine => {
    const adopted = (entries?: readonly Entry[]) => entries?.map((entry) => adopt(model, entry));
    const inner = watchingStart(model, { ...options, fallback: fallback && ((token) => adopted(fallback(token))) });
    const own = (token: Token) => (token.entries ? { ...token, entries: adopted(token.entries) } : token);
    return { parse: (tokens) => inner.parse(tokens.map(own)) };
  };
  return { readStart: readNltkCategory, adopt, engine };
}

/** NLTK can write 21.5 only in quotes. If the grammar does so, that number in a word's features means the same text. */
function asSpelled(value: Value, isQuoted: (number: string) => boolean): Value {
  if (typeof value === "number") return isQuoted(`${value}`) ? `${value}` : value;
  if (typeof value !== "object" || value === null) return value;
  if (value.kind === "list") return { ...value, items: value.items.map((item) => asSpelled(item, isQuoted)) };
  if (value.kind !== "structure") return value;
  return { ...value, features: value.features.map((each) => ({ ...each, value: asSpelled(each.value, isQuoted) })) };
}

/** A word from outside may write its category as the grammar would: `N[NUM=pl, SEM=<\x.owl(x)>]`. */
function withOwnCategory({ conventions }: Model, entry: Entry): Entry {
  const hasFeatures = conventions.falseByDefault === undefined ? /\[/ : /[[/]/;
  if (!entry.category || !hasFeatures.test(entry.category)) return entry;
  const { category, constraints } = readNltkCategory(new Source(`the category of "${entry.word}"`, entry.category));
  return { ...entry, category, features: [...constraints, ...entry.features] };
}
