// Without `%start`, NLTK starts from the first left side in the file, features and all, which is often not meant.
import { BasicChartParser, type ChartOptions } from "@patr/chart";
import { MOTHER, type Grammar as Model, type Start } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { ParsingEngine } from "../language.ts";

/** Each costs another parse of a sentence that has failed. */
const MAX_ALTERNATIVES = 3;

/** A parser that warns of a sentence that fails only because the start is implied. */
export function watchingStart(model: Model, options: ChartOptions): ParsingEngine {
  const parser = new BasicChartParser(model, options);
  if (!model.start.implied) return parser;
  let alternatives: BasicChartParser[] | undefined;
  return {
    parse(tokens, timeout) {
      const result = parser.parse(tokens, timeout);
      if (result.status !== "no-parse") return result;
      alternatives ??= likelyStarts(model)
        .slice(0, MAX_ALTERNATIVES)
        .map(
          (category) =>
            new BasicChartParser({ ...model, start: { ...model.start, category, constraints: [] } }, options),
        );
      const meant = alternatives.find((alternative) => alternative.parse(tokens, timeout).status === "ok")?.grammar
        .start;
      return meant ? Object.assign(result, { warnings: [...result.warnings, warning(model.start, meant)] }) : result;
    },
  };
}

function warning({ category, span }: Start, meant: Start): Diagnostic {
  const demand = meant.category === category ? "must have these features" : "must be of this category";
  const message = `with no %start, a parse ${demand}, and a sentence failed only for that`;
  return { severity: "warning", message: `${message}: add "%start ${meant.category}"`, span };
}

/** The start without its features; then the phrases that it can be a part of but never hold, those in fewest others first. */
function likelyStarts({ start, rules }: Model): string[] {
  if (start.category === undefined) return [];
  const up = new Map<string, Set<string>>();
  const down = new Map<string, Set<string>>();
  for (const { constituents } of rules) {
    const mother = constituents[MOTHER].category;
    for (const { category } of constituents.slice(MOTHER + 1)) {
      if (mother === undefined || category === undefined) continue;
      up.set(category, (up.get(category) ?? new Set<string>()).add(mother));
      down.set(mother, (down.get(mother) ?? new Set<string>()).add(category));
    }
  }
  const { category: first, constraints } = start;
  const below = closure(down, first);
  const above = [...closure(up, first)].filter((category) => !below.has(category)).reverse();
  const parentsOf = (category: string) => [...(up.get(category) ?? [])].filter((mother) => mother !== category).length;
  return [...(constraints.length > 0 ? [first] : []), ...above.sort((a, b) => parentsOf(a) - parentsOf(b))];
}

/** All that `links` lead to from a category, itself included. */
function closure(links: ReadonlyMap<string, ReadonlySet<string>>, category: string): Set<string> {
  const reached = new Set([category]);
  for (const each of reached) for (const next of links.get(each) ?? []) reached.add(next);
  return reached;
}
