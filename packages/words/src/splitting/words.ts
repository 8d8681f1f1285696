// Splitting text into words, with an eye on the words that a grammar knows.
import { INVISIBLE, lazyPattern, MemoryGuard, normalise, withoutInvisible } from "@patr/text";
import { type Piece, withoutPunctuation, withoutRedundantBrackets } from "./punctuation.ts";

/** JavaScript counts U+FEFF as white space, but it is as invisible inside a word as any other zero-width character. */
export const WORD = /[\S\uFEFF]+/g;
/** The segmenter takes time in the square of a text's length, so a longer run without a space is cut. */
const RUN = /[\S\uFEFF]{1,2048}/gu;
/** The most segments that are put together again to make a known word. */
const MAX_PARTS = 8;
/** A sign or a decimal point, and then a digit. After a word or a closing bracket, a minus is an operator and no sign. */
const NUMBER_OPENING = String.raw`(?<![\p{L}\p{N}\p{M}\p{Pe}%.])(?:[-+−–±]\.?|\.)[${INVISIBLE}]*(?=\p{Nd})`;
/** A number up to the digits of its exponent, as in `1e-5`. */
const BEFORE_EXPONENT = String.raw`(?:[-+−]?\d[\d.]*[eE][-+−](?=\d))`;
const BEFORE_DIGITS = lazyPattern(`(?<![\\p{L}\\p{N}])${BEFORE_EXPONENT}|${NUMBER_OPENING}`, "uy");
/** With more pieces than this, there must be memory for the arrays that the later steps make of them. */
const MANY_PIECES = 10_000;
const BYTES_PER_PIECE = 50;
const OPERATOR = /^[!#%&*+\-./:<=>?@\\^|~！＜＝＞]+$/;

const isVisible = (word: string): boolean => normalise(word) !== "";

/** The words between the white space of a text. */
export function spacedWords(text: string): string[] {
  const words = text.match(WORD) ?? [];
  return withoutInvisible(text).length === text.length ? words : words.filter(isVisible);
}

/**
 * The words of a text. A known word stays whole, even with a hyphen or a full stop in it. Sentence punctuation is
 * dropped unless it is known, and every other symbol is a token or part of one.
 */
export function splitWords(text: string, segmenter: Intl.Segmenter, isKnown: (word: string) => boolean): string[] {
  const pieces = withSigns(text, piecesOf(text, segmenter, isKnown));
  const kept = withoutPunctuation(text, pieces);
  return withoutRedundantBrackets(text, withOperators(kept)).map((piece) => piece.text);
}

function piecesOf(text: string, segmenter: Intl.Segmenter, isKnown: (word: string) => boolean): Piece[] {
  const memory = new MemoryGuard("the sentence");
  const pieces: Piece[] = [];
  for (const { 0: run, index } of text.matchAll(RUN)) {
    const segments = isKnown(run) ? [run] : Array.from(segmenter.segment(run), ({ segment }) => segment);
    let start = index;
    for (let next = 0; next < segments.length; ) {
      const parts = segments.slice(next, next + MAX_PARTS);
      while (parts.length > 1 && !isKnown(parts.join(""))) parts.pop();
      const word = parts.join("");
      if (isVisible(word)) pieces.push({ text: word, start, end: start + word.length, isKnown: isKnown(word) });
      memory.tick();
      start += word.length;
      next += parts.length;
    }
  }
  if (pieces.length > MANY_PIECES) memory.require(BYTES_PER_PIECE * pieces.length);
  return pieces;
}

/** A sign or a decimal point joins the digits after it. */
function withSigns(text: string, pieces: readonly Piece[]): Piece[] {
  const opening = BEFORE_DIGITS();
  return joined(pieces, (first) => {
    opening.lastIndex = pieces[first].start;
    if (!opening.test(text)) return first + 1;
    let last = first;
    while (pieces[last].end <= opening.lastIndex) last++;
    return last + 1;
  });
}

/** Symbols that touch make one operator, such as `!=`. */
function withOperators(pieces: readonly Piece[]): Piece[] {
  const isSymbol = (index: number): boolean => OPERATOR.test(normalise(pieces[index].text));
  return joined(pieces, (first) => {
    let end = first + 1;
    if (isSymbol(first)) while (pieces[end]?.start === pieces[end - 1].end && isSymbol(end)) end++;
    return end;
  });
}

/** Makes one piece of each group, unless the grammar knows all its parts. `endOf` says where a group ends. */
function joined(pieces: readonly Piece[], endOf: (first: number) => number): Piece[] {
  const result: Piece[] = [];
  for (let first = 0; first < pieces.length; ) {
    const group = pieces.slice(first, endOf(first));
    first += group.length;
    if (group.length === 1 || group.every(({ isKnown }) => isKnown)) for (const piece of group) result.push(piece);
    else {
      const text = group.map((piece) => piece.text).join("");
      result.push({ text, start: group[0].start, end: group[group.length - 1].end, isKnown: false });
    }
  }
  return result;
}
