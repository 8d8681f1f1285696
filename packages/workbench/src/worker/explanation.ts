// An explanation laid out for the page. Its wording is that of `patr explain`.
import { type explainFully, type Forest, TreeView } from "@patr/api";
import type { ParseTree } from "@patr/chart";
import { printPath } from "@patr/grammar";
import {
  counted,
  entryText,
  explanationLine,
  headline,
  labelled,
  listed,
  pathText,
  progressText,
  toSvg,
  treePicture,
  valueIn,
} from "@patr/render";
import { forFlags, LimitError, type Span } from "@patr/text";
import {
  type Analysis,
  type Choice,
  type Clash,
  type Clashes,
  type Explanation,
  MAX_CHOICES,
  type NoTree,
  type Phrase,
  type Side,
  type Stretch,
  valueText,
} from "@patr/tools";
import { baseName } from "../projects/project.ts";
import type { Block, ExplanationView, FragmentView, Prose, Section, SideView } from "../protocol.ts";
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

/** `local` has the clashes inside a sentence that has no tree. `advice` is said first, if there is any. */
export function explanationView(
  { found, local, remark }: ReturnType<typeof explainFully>,
  forest: Forest,
  advice: Prose,
): ExplanationView {
  const [first, ...rest] = sectionsOf(found, forest.words);
  const notes = [advice, remark ? sentenceOf(forFlags(remark.trim(), [])) : []].filter((note) => note.length > 0);
  const opening = { ...first, blocks: [...notes.map((note) => paragraph(...note)), ...first.blocks] };
  const isFailure = found.kind !== "parsed" && found.kind !== "limit";
  const parts = isFailure ? [...fragmentSections(forest), ...localSections(local)] : [];
  // The fragments say more than the many rules that came as far as the stop.
  const isLate = ({ aside }: Section) => aside || found.kind === "no-tree";
  return {
    kind: "explanation",
    sections: [opening, ...rest.filter((each) => !isLate(each)), ...parts, ...rest.filter(isLate)],
  };
}

/** The first sections of some things, and a last one that says how many are left out. */
function firstOf<Item>(
  items: readonly Item[],
  sectionOf: (item: Item, index: number) => Section,
  what: string,
): Section[] {
  const rest = items.length - MAX_LISTED;
  const more =
    rest > 0 ? [{ heading: [`Only the first ${MAX_LISTED} of ${items.length} ${what} are shown`], blocks: [] }] : [];
  return [...items.slice(0, MAX_LISTED).map(sectionOf), ...more];
}

/** The same for the items of a list. */
function listOf<Item>(items: readonly Item[], proseOf: (item: Item) => Prose): Block {
  const rest = items.length - MAX_LISTED;
  return {
    kind: "list",
    items: [...items.slice(0, MAX_LISTED).map(proseOf), ...(rest > 0 ? [[`and ${rest} more`]] : [])],
  };
}

function sectionsOf(explanation: Explanation, words: readonly string[]): Section[] {
  switch (explanation.kind) {
    case "clash":
      return clashSections(explanation, words);
    case "no-tree":
      return noTreeSections(explanation);
    case "parsed":
      if (explanation.choices.length > 0)
        return firstOf(
          explanation.choices,
          choiceSection,
          explanation.choices.length < MAX_CHOICES ? "choices" : "or more choices",
        );
      return [
        {
          heading: [explanation.count === 1n ? "There is just one parse" : "No differences were found in the time"],
          blocks: [],
        },
      ];
    case "unknown-word":
      return firstOf(
        explanation.words,
        (word) => ({
          heading: ["The grammar does not know ", { words: word.text }],
          blocks: [
            ...(word.progress ?? []).map((each) =>
              paragraph(
                ...withQuotedWords(
                  `${progressText(word.text, { ...each, analyser: each.analyser && baseName(each.analyser) })}.`,
                ),
              ),
            ),
            ...offers(
              "Did you mean",
              word.suggestions.map((other) => replaced(words, word, other)),
            ),
          ],
        }),
        "unknown words",
      );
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
export const withQuotedWords = (message: string): Prose =>
  message.split(/"(.+?)"/).map((piece, index) => (index % 2 ? { words: piece } : piece));

const sentenceOf = (message: string): Prose =>
  withQuotedWords(message.replace(/^[a-z]/, (letter) => letter.toUpperCase()));

function replaced(words: readonly string[], { start, end }: Stretch, replacement: string): string {
  return words.toSpliced(start, end - start, replacement).join(" ");
}

function offers(lead: string, sentences: readonly string[]): Block[] {
  return sentences.length > 0 ? [paragraph(`${lead} `, ...sentences.map((sentence) => ({ sentence })))] : [];
}

// ---- Clashes

function clashSections({ analyses: [best, ...others], fewest, limit }: Clashes, words: readonly string[]): Section[] {
  const repairs = best.repairs.map((repair) => replaced(words, repair, repair.replacement));
  const clashes = firstOf(
    best.clashes,
    (clash, index) => ({
      heading: sentenceOf(headline(clash, best)),
      blocks: [...clashBlocks(clash), ...(index === 0 ? offers("With another word it parses:", repairs) : [])],
    }),
    "clashes",
  );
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
    entry: withQuotedWords(`from ${entryText(origin)}`),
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

// ---- The parts of a sentence that fails

function fragmentSections(forest: Forest): Section[] {
  const cover = forest.fragments();
  const phrases = cover.filter(({ category }) => category !== undefined).length;
  if (phrases === 0) return [];
  let room = MAX_DRAWN;
  const fragments: FragmentView[] = [];
  for (const { text, tree } of cover) {
    const picture = tree && treePicture(TreeView.nodeOf(tree));
    room -= picture?.nodes.length ?? 1;
    if (room < 0) break;
    fragments.push({ text, svg: picture && toSvg(picture) });
  }
  const words = cover.length > phrases ? ` and ${counted(cover.length - phrases, "word")} left over` : "";
  const remarks = [
    ...(cover.incomplete ? [`The search for phrases was stopped: ${forFlags(cover.incomplete, [])}.`] : []),
    ...(room < 0 ? [`Only the first ${fragments.length} are drawn.`] : []),
  ];
  const blocks: Block[] = [{ kind: "fragments", fragments }, ...remarks.map((text) => paragraph(text))];
  return [{ heading: [`The fragments: ${counted(phrases, "phrase")}${words}`], blocks }];
}

function localSections(local: readonly Analysis[] | LimitError): Section[] {
  if (local instanceof LimitError)
    return [{ heading: ["The search for clashes within the sentence was stopped at a limit"], blocks: [] }];
  const sectionOf = (analysis: Analysis): Section => ({
    heading: sentenceOf(headline(analysis.clashes[0], analysis)),
    blocks: [paragraph("But for this clash, there would be fewer fragments."), ...clashBlocks(analysis.clashes[0])],
  });
  return firstOf(local, sectionOf, "local clashes");
}

// ---- No tree, and too many

function noTreeSections(explanation: NoTree): Section[] {
  const { expected } = explanation;
  const list = listOf(expected, ({ rule, after, wanted }): Prose => {
    const when = after.text === "" ? [" first"] : [" after ", { words: after.text }];
    return [{ code: rule.text }, ...at(rule.span), ` wants ${listed(wanted, "or")}`, ...when];
  });
  return [
    {
      heading: sentenceOf(explanationLine(explanation)),
      blocks: [paragraph(`There is no tree, even without ${explanation.hasArguments ? "arguments" : "features"}.`)],
    },
    ...(expected.length > 0 ? [{ heading: ["What the rules want there"], blocks: [list] }] : []),
  ];
}

function choiceSection({ phrase, options }: Choice): Section {
  const list = listOf(options, ({ span, daughters, features, parses }): Prose => {
    const values = features.flatMap(({ path, value }) => [", ", { code: `${printPath(path)} = ${valueText(value)}` }]);
    const made = daughters ? [...bracketed(daughters), "by the rule"] : ["from the entry"];
    return [`In ${counted(parses, "parse")}: `, ...made, ...at(span), ...values];
  });
  return { heading: [...phraseOf(phrase), ` is made in ${options.length} ways`], blocks: [list] };
}
