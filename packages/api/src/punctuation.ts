// Telling the punctuation of a sentence, which may be dropped, from symbols that are part of what it says.
import { normalise } from "@patr/text";

/** A stretch of a text that may become a token. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Whether the grammar has it as a word. */
  readonly isKnown: boolean;
}

/** So much text on each side of a mark decides what it is. */
const CONTEXT = 16;
const QUOTES = String.raw`\p{Quotation_Mark}〈〉《》`;
/** Quotation marks, the Spanish opening marks, dashes, the ellipsis, and the dots between Japanese and Tibetan words. */
const ALWAYS = new RegExp(`^[${QUOTES}¿¡—―…・་]+$`, "u");
const TERMINAL = /^\p{Terminal_Punctuation}+$/u;
const HYPHEN = /^[-‐‑־]$/;
/** All that stands between a mark and the end of its word. */
const CLOSING = new RegExp(String.raw`^[\p{Terminal_Punctuation}\p{Pe}${QUOTES}]*(?:[\s—―…]|$)`, "u");
const AFTER_OPERATOR = /(?:^|[&*+/<=>^|~-])\s*$/;

export function isSentencePunctuation(text: string, piece: Piece): boolean {
  const mark = normalise(piece.text);
  if (ALWAYS.test(mark)) return true;
  if (!/^\p{P}+$/u.test(mark)) return false;
  const before = normalise(text.slice(Math.max(0, piece.start - CONTEXT), piece.start));
  const after = normalise(text.slice(piece.end, piece.end + CONTEXT));
  if (HYPHEN.test(mark)) return /[\p{L}\p{M}]$/u.test(before) && /^\p{L}/u.test(after);
  // Beside a number, an en dash is a minus or marks a range.
  if (mark === "–") return !/\p{N}\s*$/u.test(before) && !/^\s*\p{N}/u.test(after);
  if (!TERMINAL.test(mark)) return false;
  // As in 10:30 and 1..5.
  if (/\p{N}\.*$/u.test(before) && /^\.*\p{N}/u.test(after)) return false;
  // As in `x != y`, `x =! y` and `! ready`.
  if (/^[!?:！]$/.test(mark) && (/^\s*[=＝]/.test(after) || AFTER_OPERATOR.test(before))) return false;
  const isEllipsis = `${before.slice(-2)}${mark}${after.slice(0, 2)}`.includes("...") && mark === ".";
  // The marks of other scripts need no space after them, and a comma means the same without one.
  return isEllipsis || !/^[.:!?]/.test(mark) || CLOSING.test(after);
}

/** Brackets may group, as in `(a or b) and c`. They are dropped only round one word, or round the whole text. */
export function withoutIdleBrackets(text: string, pieces: readonly Piece[]): readonly Piece[] {
  const idle = new Set<number>();
  const open: number[] = [];
  pieces.forEach((piece, last) => {
    if (/^[(（]$/.test(piece.text)) open.push(last);
    const first = /^[)）]$/.test(piece.text) ? open.pop() : undefined;
    if (first === undefined || pieces[first].isKnown || piece.isKnown) return;
    const { start } = pieces[first];
    // Straight after a word, they hold its argument.
    const isAside = last === first + 2 && !(text[start] === "(" && /[\p{L}\p{N}]/u.test(text[start - 1] ?? ""));
    if (isAside || (first === 0 && last === pieces.length - 1)) idle.add(first).add(last);
  });
  return idle.size === 0 ? pieces : pieces.filter((_, index) => !idle.has(index));
}
