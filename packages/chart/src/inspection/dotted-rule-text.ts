// A dotted rule as text: `VP[NUM=sg] -> TV • NP`.
import {
  type Body,
  type ComplexNode,
  type Conventions,
  FIRST_DOT,
  isTerm,
  printValue,
  quotedText,
  type Rule,
  TYPE,
} from "@patr/grammar";
import type { DottedRule } from "../items/dotted-rules.ts";

export const DOT = "•";

/** A category with its features, written as in NLTK's grammars; or a DCG's nonterminal with its arguments. */
export function labelText(
  category: string,
  mother: ComplexNode,
  { categoryFeature, hasArguments }: Conventions,
): string {
  const { arcs } = mother;
  if (hasArguments) return isTerm(mother) ? printValue(mother) : category;
  const features = [...arcs].filter(([label]) => label !== categoryFeature);
  return printValue({ kind: "structure", arcs: new Map([[TYPE, category], ...features]) }, "brief");
}

/** The daughters that a dotted rule has found. */
export function foundText(last: DottedRule): string[] {
  const names: string[] = [];
  for (let dotted = last; dotted.via; dotted = dotted.via.source) names.push(nameOf(last.rule.model, dotted.dot));
  return names.reverse();
}

/** What may still come, with PATR-II's brackets for the daughters that are optional or alternatives. */
export function remainingText({ rule: { model }, dot }: DottedRule): string[] {
  const all: Body = model.body ?? { kind: "sequence", parts: [...model.constituents.keys()].slice(1) };
  return dot === FIRST_DOT ? bodyText(model, all) : (textAfter(model, all, dot) ?? []);
}

/** What follows the daughter `dot` in a part of the body, or undefined if the part does not have that daughter. */
function textAfter(rule: Rule, body: Body, dot: number): string[] | undefined {
  if (typeof body === "number") return body === dot ? [] : undefined;
  if (body.kind === "optional") return textAfter(rule, body.part, dot);
  for (const [index, part] of body.parts.entries()) {
    const rest = textAfter(rule, part, dot);
    const later = rest && body.kind === "sequence" ? body.parts.slice(index + 1) : [];
    if (rest) return [...rest, ...later.flatMap((each) => bodyText(rule, each))];
  }
  return undefined;
}

function bodyText(rule: Rule, body: Body): string[] {
  if (typeof body === "number") return [nameOf(rule, body)];
  if (body.kind === "optional") return [`(${bodyText(rule, body.part).join(" ")})`];
  const parts = body.parts.map((part) => bodyText(rule, part));
  return body.kind === "sequence" ? parts.flat() : [`{${parts.map((names) => names.join(" ")).join(" / ")}}`];
}

function nameOf({ constituents }: Rule, index: number): string {
  const { name, word } = constituents[index];
  return word === undefined ? name : quotedText(word);
}
