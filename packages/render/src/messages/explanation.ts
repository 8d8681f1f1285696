// An explanation in words.
import { printPath, SLASH } from "@patr/grammar";
import { formatPlace, formatSpan, LimitError, revealed, type Span } from "@patr/text";
import {
  type Analysis,
  type Choice,
  type Clash,
  type Clashes,
  type Explanation,
  messageOf,
  type NoTree,
  type Option,
  type Origin,
  type Phrase,
  type Side,
  valueText,
} from "@patr/tools";
import { morphOf } from "@patr/words";
import { pennSpelling } from "../brackets.ts";
import { counted, listed, quoted, shortened } from "./prose.ts";
import { progressText } from "./words.ts";

const MAX_CHOICES = 5;
const MAX_OPTIONS = 6;
const MAX_EXPECTATIONS = 8;
const MAX_OTHERS = 3;

/** The heart of an explanation, in one line. */
export function explanationLine(explanation: Explanation): string {
  switch (explanation.kind) {
    case "parsed":
      return counted(explanation.count, "parse");
    case "unknown-word": {
      const words = explanation.words.map(({ text, suggestions }) => {
        const hint = suggestions.length > 0 ? ` (did you mean ${listed(suggestions.map(quoted), "or")}?)` : "";
        return quoted(revealed(text)) + hint;
      });
      return `the grammar does not know ${listed([...new Set(words)], "or")}`;
    }
    case "clash":
      return analysisLine(explanation.analyses[0]);
    case "no-tree":
      return stopLine(explanation);
    default:
      return explanation.message;
  }
}

/** The whole of it, with up to `analyses` of its analyses in full. */
export function explanationText(explanation: Explanation, analyses = 1): string {
  switch (explanation.kind) {
    case "parsed": {
      const { choices } = explanation;
      const rest = choices.length - MAX_CHOICES;
      const more = rest > 0 ? [`The parses differ in other places too.`] : [];
      return paragraphs(explanationLine(explanation), ...choices.slice(0, MAX_CHOICES).map(choiceText), ...more);
    }
    case "clash":
      return clashesText(explanation, analyses);
    case "no-tree":
      return noTreeText(explanation);
    case "unknown-word": {
      const lines = explanation.words.flatMap(({ text, progress = [] }) =>
        progress.map((each) => progressText(text, each)),
      );
      return paragraphs(`no parse: ${explanationLine(explanation)}`, [...new Set(lines)].join("\n"));
    }
    case "impure":
      return paragraphs(`no parse: ${explanation.message}`);
    default:
      return paragraphs(`stopped: ${explanationLine(explanation)}`);
  }
}

const paragraphs = (...parts: string[]): string => `${parts.filter(Boolean).join("\n\n")}\n`;
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const at = (span: Span | undefined): string => (span ? ` at ${formatPlace(span)}` : "");
const named = ({ text, category }: Phrase): string => (text === "" ? `an empty ${category}` : quoted(shortened(text)));
export const labelled = ({ text, category }: Phrase): string =>
  category === undefined ? shortened(text) : `[${category} ${shortened(text)}]`.replace(" ]", "]");

// ---- Clashes

function clashesText({ analyses, fewest, limit }: Clashes, shown: number): string {
  const size = counted(analyses[0].clashes.length, "clash", "clashes");
  const within =
    limit === "timeout" ? "in the time" : `within the limit on ${limit === "memory" ? "memory" : "meanings"}`;
  const verdict = fewest ? `the best analysis has ${size}` : `the best analysis found ${within} has ${size}`;
  const full = analyses
    .slice(0, shown)
    .map((analysis, index) => (index > 0 ? "Or else:\n\n" : "") + analysisText(analysis));
  const lines = [...new Set(analyses.slice(shown).map(analysisLine))].filter(
    (line) => line !== analysisLine(analyses[0]),
  );
  const others = lines.length > 0 ? ["Other analyses have as few:", ...indented(lines.slice(0, MAX_OTHERS))] : [];
  return paragraphs(`no parse: ${verdict}`, ...full, others.join("\n"));
}

/** The clashes inside a sentence that has no tree. It is empty if there are none. */
export function localClashesText(analyses: readonly Analysis[] | LimitError): string {
  if (analyses instanceof LimitError) return `\nThe search for clashes within it was stopped: ${analyses.message}\n`;
  if (analyses.length === 0) return "";
  const heading = `There would be fewer phrases but for ${analyses.length === 1 ? "this clash" : "these clashes"}:`;
  return `\n${paragraphs(heading, ...analyses.map(analysisText))}`;
}

function analysisText(analysis: Analysis): string {
  const repairs = analysis.repairs.map(({ text, replacement }) => `${quoted(replacement)} for ${quoted(text)}`);
  const ending = [
    `The analysis is ${bracketsOf(analysis)}`,
    ...(repairs.length > 0 ? [`The sentence parses with ${repairs.join(", or ")}.`] : []),
  ];
  const variants = analysis.variants.map((sides) => variantText(sides, analysis));
  return [...analysis.clashes.map((clash) => clashText(clash, analysis)), ...variants, ending.join("\n")]
    .filter(Boolean)
    .join("\n\n");
}

/** Only what the clashes do not say already. */
function variantText(sides: readonly Side[], { clashes }: Analysis): string {
  const said = new Set(clashes.flatMap((clash) => clash.sides.map(testedValue)));
  const lines = sides.map(testedValue).filter((line) => !said.has(line));
  return lines.length > 0
    ? ["With other readings, the same equation fails because", ...indented(lines)].join("\n")
    : "";
}

function bracketsOf({ nodes }: Analysis): string {
  const texts: string[] = [];
  for (const [index, { category, children, text }] of [...nodes.entries()].reverse()) {
    const word = children.length === 0 && text ? text.split(" ").map(pennSpelling).join(" ") : "";
    const inside = children.reduce((before, child) => `${before} ${texts[child]}`, word && ` ${word}`);
    texts[index] = category === undefined ? word : `(${pennSpelling(category)}${inside})`;
  }
  return texts[0];
}

function clashText(clash: Clash, analysis: Analysis): string {
  const details =
    clash.kind === "condition" ? clash.sides.map(testedValue) : [difference(clash), ...clash.sides.map(source)];
  const heading = `${formatPlace(clash.span)}: ${headline(clash, analysis)}`;
  return [heading, formatSpan(clash.span), ...indented([messageOf(clash) ?? "", ...details].filter(Boolean))].join(
    "\n",
  );
}

function analysisLine(analysis: Analysis): string {
  const [clash, ...rest] = analysis.clashes;
  const more = rest.length > 0 ? `, and ${counted(rest.length, "more clash", "more clashes")}` : "";
  const message = messageOf(clash);
  return `${message ? `${message}: ` : ""}${clashLine(clash, analysis)} (${formatPlace(clash.span)}${more})`;
}

/** What clashes, without its place in the grammar. */
export function clashLine(clash: Clash, analysis: Analysis): string {
  const given = clash.sides.filter(({ value }) => value !== undefined).slice(0, MAX_OTHERS);
  const tested = given.map((side) => `${pathText(side)} is ${valueIn(side)}`);
  const cause = clash.kind === "condition" ? listed(tested, "and") : difference(clash);
  return `${headline(clash, analysis)}${cause && `: ${cause}`}`;
}

export function headline({ kind, node, rule, sides }: Clash, { nodes }: Analysis): string {
  const phrases = sides.flatMap(({ phrase }) => phrase ?? []);
  const subject = named(phrases[0] ?? nodes[node]);
  if (kind === "start") return `${subject} is not what the start category asks for`;
  if (kind === "condition") return `${subject} fails a constraint of ${rule.text}`;
  const [first, second] = phrases;
  const areTwo = second && (first.start !== second.start || first.end !== second.end);
  return areTwo
    ? `${subject} and ${named(second)} do not combine by ${rule.text}`
    : `${subject} does not fit ${rule.text}`;
}

/** `<agr num> is sg in "the dog" but pl in "bark"` */
function difference({ kind, sides: [first, second] }: Clash): string {
  if (!second) return "";
  const asker = kind === "start" ? "the start category" : "the rule";
  const place = ({ phrase }: Side) => `in ${phrase ? named(phrase) : asker}`;
  const start = `${pathText(first)} is ${valueIn(first)} ${place(first)}`;
  if (pathText(first) !== pathText(second))
    return `${start}, but ${pathText(second)} is ${valueIn(second)} ${place(second)}`;
  return second.phrase
    ? `${start} but ${valueIn(second)} ${place(second)}`
    : `${start}, but ${asker} wants ${valueIn(second)}`;
}

function source(side: Side): string {
  return side.origin ? `${valueIn(side)} comes from ${originText(side)}` : "";
}

function testedValue(side: Side): string {
  if (side.value === undefined) return `${pathText(side)} is absent`;
  return `${pathText(side)} is ${valueIn(side)}${side.origin ? `, from ${originText(side)}` : ""}`;
}

function originText({ origin }: Pick<Side, "origin">): string {
  if (!origin) return "";
  const { kind, phrase, owner, span, template } = origin;
  const whose = {
    entry: entryText(origin),
    rule: `the rule that makes ${labelled(phrase)}`,
    start: "the start category",
  };
  return template === undefined
    ? whose[kind] + at(span)
    : `${whose[kind]}${at(owner)}, by the template ${template}${at(span)}`;
}

export function entryText({ phrase, analysis, morph, partOf }: Origin): string {
  if (analysis !== undefined && morph) {
    const gloss = morph.gloss && morph.gloss !== morph.form ? ` (${revealed(morph.gloss)})` : "";
    return `the ${morph.kind ?? "stem"} ${quoted(morph.form || "∅")}${gloss} in the analysis ${revealed(analysis)} of ${named(phrase)}`;
  }
  if (analysis !== undefined)
    return `${partOf ? `${named(phrase)} in ` : ""}the analysis ${revealed(analysis)} of ${partOf ? quoted(partOf) : named(phrase)}`;
  if (partOf === undefined) return `the entry for ${named(phrase)}`;
  return `the ${morphOf(phrase.text).kind ?? "stem"} ${named(phrase)} of ${quoted(partOf)}`;
}

export const pathText = ({ path }: Side): string => (`${path}` === SLASH ? "the slash" : printPath(path));

export function valueIn({ path, value }: Side): string {
  return path.at(-1) === SLASH && value === false ? "none" : revealed(shortened(valueText(value)));
}

// ---- No tree

/** Whether the categories allow a tree, but only by rules that cannot apply, as when a final constraint fails. */
const isRuledOut = ({ stop, expected }: NoTree): boolean =>
  stop.text === "" && stop.wordsBefore > 0 && expected.length === 0;

function stopLine({ stop, found, expected, couldEnd }: NoTree): string {
  const wanted = [...new Set(expected.flatMap((each) => each.wanted))];
  const some = wanted.length > MAX_OPTIONS ? [...wanted.slice(0, MAX_OPTIONS - 1), "another"] : wanted;
  const expectation = listed([...some, ...(couldEnd ? ["the end"] : [])], "or");
  const instead = expectation && `: expected ${expectation}`;
  if (stop.text === "")
    return instead ? `the sentence ends too early${instead}` : "no rule that can apply covers the sentence";
  const word = quoted(stop.text) + (found.length > 0 ? ` (${found.join(", ")})` : "");
  return `${stop.wordsBefore === 0 ? `no sentence starts with ${word}` : `no rule goes on with word ${stop.wordsBefore + 1}, ${word}`}${instead}`;
}

function noTreeText(explanation: NoTree): string {
  const { phrases, expected, origins } = explanation;
  const rules = expected.slice(0, MAX_EXPECTATIONS).map(({ rule, after, wanted }) => {
    const sofar = after.text === "" ? "first" : `after ${named(after)}`;
    return `${formatPlace(rule.span)}: ${rule.text} wants ${listed(wanted, "or")} ${sofar}`;
  });
  if (expected.length > MAX_EXPECTATIONS) rules.push(`and ${counted(expected.length - MAX_EXPECTATIONS, "more rule")}`);
  return paragraphs(
    isRuledOut(explanation)
      ? "no parse: there is no tree"
      : `no parse: there is no tree, even without ${explanation.hasArguments ? "arguments" : "features"}`,
    phrases.length > 0 ? `The longest phrases are ${phrases.map(labelled).join(" ")}` : "",
    [stopLine(explanation).replace(/^./, (letter) => letter.toUpperCase()), ...indented(rules)].join("\n"),
    [
      ...new Set(
        origins.map((origin) => `${named(origin.phrase)} is ${origin.phrase.category}, from ${originText({ origin })}`),
      ),
    ].join("\n"),
  );
}

// ---- Ambiguity

function choiceText({ phrase, options }: Choice): string {
  const lines = options
    .slice(0, MAX_OPTIONS)
    .map((option) => `in ${counted(option.parses, "parse")}: ${optionText(option)}`);
  if (options.length > MAX_OPTIONS) lines.push(`and ${counted(options.length - MAX_OPTIONS, "more way")}`);
  return [`${labelled(phrase)} is made in ${options.length} ways:`, ...indented(lines)].join("\n");
}

function optionText({ span, daughters, features }: Option): string {
  const values = features.map(({ path, value }) => `${printPath(path)} = ${shortened(valueText(value))}`);
  const parts = daughters && (daughters.map(labelled).join(" ") || "nothing");
  return `${parts ? `${parts}, by the rule` : "from the entry"}${at(span)}${values.length > 0 ? `, with ${values.join(", ")}` : ""}`;
}
