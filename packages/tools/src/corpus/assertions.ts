// The `==>` lines of a corpus, which assert a tree or a value. This file reads them, compares them with an answer, and
// spells an answer so that it can be written in one.
import { wordKey } from "@patr/grammar";
import { normalise, type Source } from "@patr/text";
import { BLANK, COMMENT, indentOf, type Line, linesFrom } from "./lines.ts";

export const ARROW = "==>";
const AFTER_ARROW = new RegExp(`^${ARROW}${BLANK}*`);
const VALUE = new RegExp(`^<([^<>]*)>${BLANK}*=${BLANK}*`);
/** A word that starts with a comment sign. Unless it belongs to the answer, it starts a note. */
const SIGNED_WORD = /(?<=\s)[#%;]\S*/g;
const ESCAPE = /\\u\{(10[\da-f]{4}|[\da-f]{1,5})\}/gi;
const UNWRITABLE = /[\p{Cc}\u2028\u2029]|\\(?=u\{)|^[#%;]/giu;

/** Some parse has this tree, or this value at a path from its root. */
export type Assertion = Written &
  (
    | { readonly kind: "tree"; readonly isClosed: boolean }
    | { readonly kind: "value"; readonly path: readonly string[] }
  );

interface Written {
  /** The tree or the value, without notes. */
  readonly expected: string;
  /** One for each line that it is written on. */
  readonly parts: readonly Part[];
}

/** The stretch of a line that holds a value, or some of a tree. The rest of the line is a note. */
export interface Part {
  readonly line: Line;
  /** Offsets in the line's text. */
  readonly from: number;
  readonly to: number;
}

/** The sentence that an assertion is about, and its line. */
export interface Subject {
  readonly sentence: string;
  readonly line: Line;
}

/** The assertion that starts on a line, or what is wrong with it. */
export function readAssertion(source: Source, line: Line, subject: Subject): Assertion | string {
  const from = (AFTER_ARROW.exec(line.text) as RegExpExecArray)[0].length;
  if (line.text[from] === "(") return readTree(source, line, from, subject);
  const [prefix, path] = VALUE.exec(line.text.slice(from)) ?? [];
  if (prefix === undefined) return `after ${ARROW} comes a tree in brackets, or a value such as <head tense> = past`;
  const start = from + prefix.length;
  const isOnlyNote = /^[#%;]\s/.test(line.text.slice(start));
  const parts = [{ line, from: start, to: isOnlyNote ? start : endBeforeNote(line.text, start + 1) }];
  return { kind: "value", path: normalise(path).match(/\S+/g) ?? [], expected: textOf(parts), parts };
}

/**
 * A tree goes on over the lines that begin with a bracket, but only if they close it. Otherwise they are sentences.
 * In the older spelling, the brackets in a sentence's words stand in its tree as they are, and need not be in pairs.
 */
function readTree(source: Source, first: Line, from: number, subject: Subject): Assertion {
  const words = subject.sentence.match(/\S+/g) ?? [];
  const unpaired = depthOf(subject.sentence);
  const tree = (parts: Part[], isClosed: boolean): Assertion => ({
    kind: "tree",
    expected: textOf(parts),
    parts,
    isClosed,
  });
  const parts: Part[] = [];
  let depth = 0;
  let inOlderSpelling = 0;
  for (const line of linesFrom(source, first.lineStart)) {
    if (COMMENT.test(line.text)) continue;
    const isFirst = parts.length === 0;
    if (!isFirst && !/^[()]/.test(line.text)) break;
    const part = treePart(line, isFirst ? from : 0, depth, words);
    const isIndented = indentOf(line) > indentOf(subject.line);
    if (!isFirst && !isIndented && /^\s*[^\s#%;]/.test(line.text.slice(part.to))) break;
    parts.push(part);
    depth += depthOf(textOf([part]));
    if (depth <= 0) return tree(parts, true);
    if (depth === unpaired && (inOlderSpelling === 0 || isIndented)) inOlderSpelling = parts.length;
  }
  return tree(parts.slice(0, inOlderSpelling || 1), inOlderSpelling > 0);
}

/** The stretch of a line that belongs to a tree of which `depth` brackets are open. */
function treePart(line: Line, from: number, depth: number, words: readonly string[]): Part {
  const { text } = line;
  const end = endBeforeNote(text, from, words);
  let to = from;
  for (let open = depth; to < end && (open > 0 || to === from); to++) open += depthOf(text[to]);
  if (to === end) return { line, from, to };
  // In the older spelling, a word's own bracket seems to close the tree too soon.
  const later = endBeforeNote(text, to);
  const hasOwnBracket = words.some((word) => word.includes(")") && text.slice(from, later).includes(` ${word}`));
  return { line, from, to: hasOwnBracket && !text.includes("-RRB-") && text[later - 1] === ")" ? later : to };
}

/** Where a line's text ends that comes before any note. A comment sign starts no note in one of `words`. */
function endBeforeNote(text: string, from: number, words: readonly string[] = []): number {
  for (const { 0: word, index } of text.matchAll(SIGNED_WORD))
    if (index >= from && !isAmong(word, words)) return text.slice(0, index).trimEnd().length;
  return text.length;
}

function isAmong(leaf: string, words: readonly string[]): boolean {
  return words.some((word) => leaf.startsWith(word) && /^\)*$/.test(leaf.slice(word.length)));
}

function depthOf(text: string): number {
  let depth = 0;
  for (let i = 0; i < text.length; i++) depth += text[i] === "(" ? 1 : text[i] === ")" ? -1 : 0;
  return depth;
}

function textOf(parts: readonly Part[]): string {
  return parts.map(({ line, from, to }) => line.text.slice(from, to)).join("\n");
}

/** What an answer must be, as `comparable` has it. What looks like an escape or a note may be part of the answer too. */
export function readingsOf({ expected, parts }: Assertion): string[] {
  const unescaped = expected.replace(ESCAPE, (_, code) => String.fromCodePoint(Number.parseInt(code, 16)));
  const withNotes = parts.map(({ line, from }) => line.text.slice(from)).join("\n");
  return [...new Set([expected, unescaped, withNotes])].map(comparable);
}

/** Layout does not count: only white space between two words does. */
export function comparable(text: string): string {
  return wordKey(text)
    .replace(/\s+/g, " ")
    .replace(/ ?([()[\]{},:=&|]) ?/g, "$1")
    .trim();
}

/** A character as an assertion has it if it cannot stand there itself, such as `\u{A}` for a line end. */
export function escapeOf(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`;
}

/** A tree or a value as it is written in an assertion: on one line, and with nothing that would be taken for a note. */
export function spelled(answer: string, { kind }: Assertion, sentence: string): string {
  const words = kind === "tree" ? (sentence.match(/\S+/g) ?? []) : [];
  return answer
    .trim()
    .replace(UNWRITABLE, escapeOf)
    .replace(SIGNED_WORD, (word) => (isAmong(word, words) ? word : escapeOf(word[0]) + word.slice(1)));
}

/** What a remark starts with, and what a part of a formula ends with if more of the formula must follow. */
const REMARK = /^\s+(\p{L}[\p{L}\p{M}]+[,:.]?(\s|$)|\(|\/\/|--)/u;
const OPERATOR_AT_END = /[&|,=+>.-]$/;

/**
 * How much of an assertion's first part is to be replaced by `answer`. The rest may be a remark that lacks a comment sign:
 * the words after the answer itself, after a complete value, or after the last bracket of a tree that is not closed.
 */
export function lengthBeforeRemark(assertion: Assertion, answer = ""): number {
  const text = textOf(assertion.parts.slice(0, 1));
  if (assertion.kind === "tree")
    return assertion.isClosed ? text.length : text.lastIndexOf(")") + 1 || text.search(/\s|$/);
  if (answer !== "" && text.startsWith(`${answer} `)) return answer.length;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/'[^']*'|"[^"]*"|\s+|[([{}\])]/g)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (depth <= 0 && !OPERATOR_AT_END.test(text[index - 1] ?? ".") && REMARK.test(text.slice(index)))
      return index;
  }
  return text.length;
}
