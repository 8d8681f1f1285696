// Telling the punctuation of a sentence, which may be dropped, from symbols that are part of what it says.
import { lazyPattern, normalise } from "@patr/text";

/** A stretch of a text that may become a token. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Whether the grammar has it as a word. */
  readonly isKnown: boolean;
}

/** The characters on each side of a mark that decide what it is. */
const CONTEXT = 16;
const QUOTES = String.raw`\p{Quotation_Mark}〈〉《》`;
/** Quotation marks, the Spanish opening marks, dashes, the ellipsis, and the dots between Japanese and Tibetan words. */
const ALWAYS = lazyPattern(`^[${QUOTES}¿¡—―…・་]+$`);
const PUNCTUATION = lazyPattern(String.raw`^\p{P}+$`);
const TERMINAL = lazyPattern(String.raw`^\p{Terminal_Punctuation}+$`);
const HYPHEN = /^[-‐‑־]$/;
/** In a text that has one of these, a hyphen may be a minus, and a `?` or `!` between spaces an operator. */
const FORMULA = /[*+<=>^]|\s\?\?\s/;

// These are matched against the text before a mark.
const AFTER_LETTER = lazyPattern(String.raw`[\p{L}\p{M}]$`);
const AFTER_WORD = lazyPattern(String.raw`[\p{L}\p{M}\p{N}]$`);
const AFTER_NUMBER = lazyPattern(String.raw`\p{N}\s*$`);
const AFTER_DIGIT_AND_DOTS = lazyPattern(String.raw`\p{N}\.*$`);
const AFTER_OPERATOR = /(?:^|[&*+/<=>^|~-])\s*$/;

// These are matched against the text after it.
const BEFORE_LETTER = lazyPattern(String.raw`^\p{L}`);
const BEFORE_NUMBER = lazyPattern(String.raw`^\s*\p{N}`);
const BEFORE_DOTS_AND_DIGIT = lazyPattern(String.raw`^\.*\p{N}`);
const BEFORE_SMALL_WORD = lazyPattern(String.raw`^[!?]*\s+[\p{Ll}\p{N}]`);
const BEFORE_OPERATOR = /^\s*[&*+/<=>^|＝]/;
/** Only other closing marks stand between it and the end of its word. */
const CLOSING = lazyPattern(String.raw`^[\p{Terminal_Punctuation}\p{Pe}${QUOTES}]*(?:[\s—―…]|$)`);

/** The pieces of a text, without the sentence punctuation that the grammar does not know. */
export function withoutPunctuation(text: string, pieces: readonly Piece[]): Piece[] {
  const isFormula = FORMULA.test(text);
  return pieces.filter((piece) => piece.isKnown || !isSentencePunctuation(text, piece, isFormula));
}

/** As in `5' 10"` and `f'(x)`: a straight quote that closes no quotation. */
function isPrime(text: string, { text: mark, start, end }: Piece): boolean {
  const follows = (pattern: RegExp, at: number): boolean => pattern.test(text[at - 1] ?? "");
  if (!/^['"]$/.test(mark) || !(follows(/\d/, start) || (follows(AFTER_LETTER(), start) && text[end] === "(")))
    return false;
  const earlier = text.lastIndexOf(mark, start - 1);
  return earlier < 0 || follows(AFTER_WORD(), earlier);
}

function isSentencePunctuation(text: string, piece: Piece, isFormula: boolean): boolean {
  const mark = normalise(piece.text);
  if (ALWAYS().test(mark)) return !isPrime(text, piece);
  if (!PUNCTUATION().test(mark)) return false;
  const before = normalise(text.slice(Math.max(0, piece.start - CONTEXT), piece.start));
  const after = normalise(text.slice(piece.end, piece.end + CONTEXT));
  if (HYPHEN.test(mark)) return !isFormula && AFTER_LETTER().test(before) && BEFORE_LETTER().test(after);
  // Beside a number, an en dash is a minus or marks a range.
  if (mark === "–") return !AFTER_NUMBER().test(before) && !BEFORE_NUMBER().test(after);
  if (!TERMINAL().test(mark)) return false;
  // As in 10:30 and 1..5.
  if (AFTER_DIGIT_AND_DOTS().test(before) && BEFORE_DOTS_AND_DIGIT().test(after)) return false;
  // As in `a ? b` and `x ?? y`. French has a space before these marks too, but a new sentence after them.
  if (isFormula && /^[!?]$/.test(mark) && /\s[!?]*$/.test(before) && BEFORE_SMALL_WORD().test(after)) return false;
  // As in `x != y`, `n! > 3`, `x =! y` and `! ready`.
  if (/^[!?:！]$/.test(mark) && (BEFORE_OPERATOR.test(after) || AFTER_OPERATOR.test(before))) return false;
  const isEllipsis = `${before.slice(-2)}${mark}${after.slice(0, 2)}`.includes("...") && mark === ".";
  // The marks of other scripts need no space after them, and a comma means the same without one.
  return isEllipsis || !/^[.:!?]/.test(mark) || CLOSING().test(after);
}

/** Brackets may group, as in `(a or b) and c`. They are dropped only round one word, or round the whole text. */
export function withoutRedundantBrackets(text: string, pieces: readonly Piece[]): readonly Piece[] {
  const redundant = new Set<number>();
  const open: number[] = [];
  pieces.forEach((piece, last) => {
    if (/^[(（]$/.test(piece.text)) open.push(last);
    const first = /^[)）]$/.test(piece.text) ? open.pop() : undefined;
    if (first === undefined || pieces[first].isKnown || piece.isKnown) return;
    const { start } = pieces[first];
    // Straight after a word, they hold its argument.
    const previous = text[start - 1] ?? "";
    const isArgument = text[start] === "(" && (previous === "'" || AFTER_WORD().test(previous));
    const isAside = last === first + 2 && !isArgument;
    if (isAside || (first === 0 && last === pieces.length - 1)) redundant.add(first).add(last);
  });
  return redundant.size === 0 ? pieces : pieces.filter((_, index) => !redundant.has(index));
}
