// An explanation laid out for the page. Its wording is that of `patr explain`.
import type { ParseTree } from "@patr/chart";
import {
  counted,
  explanationLine,
  headline,
  labelled,
  listed,
  pathText,
  toSvg,
  treePicture,
  valueIn,
} from "@patr/render";
import { forFlags, type Span } from "@patr/text";
import {
  type Analysis,
  type Choice,
  type Clash,
  type Clashes,
  type Explanation,
  type NoTree,
  type Phrase,
  type Side,
  type Stretch,
  valueText,
} from "@patr/tools";
import type { Block, ExplanationView, Prose, Section, SideView } from "../protocol.ts";
import { MAX_DRAWN, matrixView } from "./matrix.ts";
import { at, placeOf } from "./session.ts";

/** The most choices, options, expectations or clashes that are shown. */
const MAX_LISTED = 12;
const MAX_ANALYSES = 4;
/** Of each structure in a clash. */
const ROWS = 14;
/** The characters shown on each side of an equation, and of the equation itself. */
const CONTEXT = 60;
const MAX_EXCERPT = 600;

export function explanationView(explanation: Explanation, words: readonly string[]): ExplanationView {
  return { kind: "explanation", sections: sectionsOf(explanation, words) };
}

function sectionsOf(explanation: Explanation, words: readonly string[]): Section[] {
  switch (explanation.kind) {
    case "clash":
      return clashSections(explanation, words);
    case "no-tree":
      return [noTreeSection(explanation)];
    case "parsed":
      if (explanation.choices.length > 0) return explanation.choices.slice(0, MAX_LISTED).map(choiceSection);
      return [
        {
          heading: [explanation.count === 1n ? "There is just one parse" : "No differences were found in the time"],
          blocks: [],
        },
      ];
    case "unknown-word":
      return explanation.words.slice(0, MAX_LISTED).map((word) => ({
        heading: ["The grammar does not know ", { words: word.text }],
        blocks: offers(
          "Did you mean",
          word.suggestions.map((other) => replaced(words, word, other)),
        ),
      }));
    default:
      return [{ heading: sentenceOf(forFlags(explanation.message, [])), blocks: [] }];
  }
}

const paragraph = (...text: Prose): Block => ({ kind: "paragraph", text });
const phraseOf = (phrase: Phrase): Prose =>
  phrase.text === ""
    ? [`an empty ${phrase.category}`]
    : [phrase.category ? `${phrase.category} ` : "", { words: phrase.text }];
const bracketed = (phrases: readonly Phrase[]): Prose => phrases.flatMap((phrase) => [{ code: labelled(phrase) }, " "]);

/** What a message has in quotes is words of the sentence, which may run the other way. */
function sentenceOf(message: string): Prose {
  const capitalised = message.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return capitalised.split(/"(.+?)"/).map((piece, index) => (index % 2 ? { words: piece } : piece));
}

function replaced(words: readonly string[], { start, end }: Stretch, replacement: string): string {
  return words.toSpliced(start, end - start, replacement).join(" ");
}

function offers(lead: string, sentences: readonly string[]): Block[] {
  return sentences.length > 0 ? [paragraph(`${lead} `, ...sentences.map((sentence) => ({ sentence })))] : [];
}

// ---- Clashes

function clashSections({ analyses: [best, ...others], fewest, limit }: Clashes, words: readonly string[]): Section[] {
  const repairs = best.repairs.map((repair) => replaced(words, repair, repair.replacement));
  const clashes = best.clashes.slice(0, MAX_LISTED).map((clash, index) => ({
    heading: sentenceOf(headline(clash, best)),
    blocks: [...clashBlocks(clash), ...(index === 0 ? offers("With another word it parses:", repairs) : [])],
  }));
  const size = counted(best.clashes.length, "clash", "clashes");
  const tree = {
    heading: [
      `The best analysis${fewest ? "" : ` found ${limit === "timeout" ? "in the time" : "within the limits"}`} has ${size}`,
    ],
    blocks: treeBlocks(best),
  };
  const asides = others.slice(0, MAX_ANALYSES - 1).map((other) => ({
    heading: ["Or else: ", ...sentenceOf(headline(other.clashes[0], other))],
    aside: true,
    blocks: [...clashBlocks(other.clashes[0]), ...treeBlocks(other)],
  }));
  return [...clashes, tree, ...asides];
}

function clashBlocks({ span, sides }: Clash): Block[] {
  // A logical constraint may test many paths of one structure. Those that have a value say the most.
  const telling = sides.toSorted((a, b) => Number(a.value === undefined) - Number(b.value === undefined));
  return [excerptOf(span), { kind: "sides", sides: telling.slice(0, MAX_ANALYSES).map(sideView) }];
}

function excerptOf(span: Span): Block {
  const { text } = span.source;
  const before = text.slice(Math.max(0, span.start - CONTEXT), span.start).replace(/^.*\n/s, "");
  const after = text.slice(span.end, span.end + CONTEXT).replace(/\n.*/s, "");
  const marked = text.slice(span.start, Math.min(span.end, span.start + MAX_EXCERPT));
  return { kind: "excerpt", place: placeOf(span), parts: [before.trimStart(), marked, after] };
}

function sideView(side: Side): SideView {
  const { phrase, value, features, path } = side;
  const found: Prose = value === undefined ? ["absent"] : [{ value: valueIn(side) }];
  const caption = [{ code: pathText(side) }, " is ", ...found, " in ", ...(phrase ? phraseOf(phrase) : ["the rule"])];
  return { caption, origin: originOf(side), features: matrixView(features, { rows: ROWS, clash: path }) };
}

function originOf({ origin }: Side): Prose {
  if (!origin) return [];
  const { kind, phrase, owner, span, template } = origin;
  const whose: Prose = {
    entry: ["from the entry for ", { words: phrase.text }],
    rule: ["from the rule that makes ", ...phraseOf(phrase)],
    start: ["from the start category"],
  }[kind];
  return template === undefined
    ? [...whose, ...at(span)]
    : [...whose, ...at(owner), ", by the template ", { code: template }, ...at(span)];
}

function treeBlocks({ nodes, clashes }: Analysis): Block[] {
  if (nodes.length > MAX_DRAWN) return [];
  const branches: (ParseTree | string)[] = [];
  for (const [index, { category, children, text }] of [...nodes.entries()].reverse()) {
    const below = children.length > 0 || text === "" ? children.map((child) => branches[child]) : [text];
    // A picture needs no more of a tree than this.
    branches[index] = category === undefined ? text : ({ category, children: below } as unknown as ParseTree);
  }
  const picture = treePicture(branches[0] as ParseTree);
  const marked = clashes.map(({ node }) => picture.nodes.indexOf(branches[node] as ParseTree));
  return [{ kind: "tree", svg: toSvg(picture), marked }];
}

// ---- No tree, and too many

function noTreeSection(explanation: NoTree): Section {
  const { phrases, expected } = explanation;
  const items = expected.slice(0, MAX_LISTED).map(({ rule, after, wanted }): Prose => {
    const when = after.text === "" ? [" first"] : [" after ", { words: after.text }];
    return [{ code: rule.text }, ...at(rule.span), ` wants ${listed(wanted, "or")}`, ...when];
  });
  const longest = phrases.length > 0 ? [" The longest phrases are ", ...bracketed(phrases.slice(0, MAX_DRAWN))] : [];
  return {
    heading: sentenceOf(explanationLine(explanation)),
    blocks: [paragraph("There is no tree, even without features.", ...longest), { kind: "list", items }],
  };
}

function choiceSection({ phrase, options }: Choice): Section {
  const items = options.slice(0, MAX_LISTED).map(({ span, daughters, features, parses }): Prose => {
    const values = features.flatMap(({ path, value }) => [", ", { code: `<${path.join(" ")}> = ${valueText(value)}` }]);
    const made = daughters ? [...bracketed(daughters), "by the rule"] : ["from the entry"];
    return [`In ${counted(parses, "parse")}: `, ...made, ...at(span), ...values];
  });
  return { heading: [...phraseOf(phrase), ` is made in ${options.length} ways`], blocks: [{ kind: "list", items }] };
}
