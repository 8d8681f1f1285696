import type { ChartOptions } from "@patr/chart";
import { type NltkFormat, readNltk, readNltkCategory } from "@patr/formats";
import type { Entry, Grammar as Model, Token } from "@patr/grammar";
import { Source } from "@patr/text";
import { chartLanguage, type Dialect, type Engine } from "../language.ts";
import { watchingStart } from "./implied-start.ts";
import type { Reader } from "./notation.ts";

const PLAIN: Dialect = { engine: watchingStart };
const WITH_FEATURES: Dialect = { readStart: readNltkCategory, adopt, engine: adopting };

export const read: Reader = ({ grammar, format }) =>
  chartLanguage(readNltk(grammar, format as NltkFormat), format === "fcfg" ? WITH_FEATURES : PLAIN);

/** A word from outside may write its category as the grammar would: `N[NUM=pl, SEM=<\x.owl(x)>]`. */
function adopt({ conventions }: Model, entry: Entry): Entry {
  const hasFeatures = conventions.falseByDefault === undefined ? /\[/ : /[[/]/;
  if (!entry.category || !hasFeatures.test(entry.category)) return entry;
  const { category, constraints } = readNltkCategory(new Source(`the category of "${entry.word}"`, entry.category));
  return { ...entry, category, features: [...constraints, ...entry.features] };
}

function adopting(model: Model, { fallback, ...options }: ChartOptions): Engine {
  const adopted = (entries?: readonly Entry[]) => entries?.map((entry) => adopt(model, entry));
  const engine = watchingStart(model, { ...options, fallback: fallback && ((token) => adopted(fallback(token))) });
  const own = (token: Token) => (token.entries ? { ...token, entries: adopted(token.entries) } : token);
  return { parse: (tokens) => engine.parse(tokens.map(own)) };
}
