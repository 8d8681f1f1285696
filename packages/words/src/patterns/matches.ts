// Finds where patterns match in a sentence. A match covers whole words, and may also take in the punctuation around them
// that splitting has dropped, as a quoted string takes in its quotation marks.
import { type Match, NO_KEY, type Token, type WorkBudget } from "@patr/grammar";
import { type Offsets, offsetsInSource } from "../lattice/lattice.ts";
import type { Accepted, Matcher } from "./pattern.ts";

/** A token, or one character that was dropped between two. */
interface Piece extends Offsets {
  /** Absent if it was dropped. */
  readonly token?: Token;
  /** The number of tokens before it. */
  readonly index: number;
}

/** The pieces from `first` to `last` are accepted by a pattern. */
interface Found {
  readonly first: Piece;
  readonly last: Piece;
  readonly accepted: Accepted;
}

const indexAfter = ({ index, token }: Piece): number => index + (token ? 1 : 0);

/** The tokens of `text`, each with the matches that start at it. A match that has no word, such as `""`, becomes one. */
export function withMatches(
  text: string,
  tokens: readonly Token[],
  matchers: readonly Matcher[],
  budget: WorkBudget,
  mayAddWords = true,
): Token[] {
  // In a lattice, tokens that are listed side by side need not follow one another.
  if (tokens.length > 1 && tokens[0].from !== undefined)
    return tokens.flatMap((token) => withMatches(token.text, [token], matchers, budget));
  const offsets = offsetsInSource(text, tokens);
  const pieces = piecesOf(text, tokens, offsets);
  const found = matchers.map((matcher) => matchesOf(matcher, text, pieces, budget));
  const wordless = new Map<number, Token>();
  for (const { first, last } of found.flat())
    if (first.index === indexAfter(last)) wordless.set(first.index, { text: text.slice(first.start, last.end) });
  if (wordless.size > 0 && mayAddWords) {
    const more = [...tokens, []].flatMap((token, index) => [wordless.get(index) ?? [], token].flat());
    return withMatches(text, more, matchers, budget, false);
  }
  const matches = tokens.map((): Match[] => []);
  for (const [i, matcher] of matchers.entries()) {
    for (const { first, last, accepted } of found[i]) {
      const matched = text.slice(first.start, last.end);
      const entries = first.index < indexAfter(last) && matcher.entriesFor(matched, accepted);
      if (entries)
        matches[first.index].push({
          length: indexAfter(last) - first.index,
          token: { text: matched, key: NO_KEY, entries },
        });
      budget.tick(1);
    }
  }
  return tokens.map((token, index) => (matches[index].length > 0 ? { ...token, matches: matches[index] } : token));
}

function piecesOf(text: string, tokens: readonly Token[], offsets: readonly Offsets[]): Piece[] {
  const pieces: Piece[] = [];
  for (let index = 0; index <= tokens.length; index++) {
    const from = offsets[index - 1]?.end ?? 0;
    for (const mark of text.slice(from, offsets[index]?.start).matchAll(/\S/gu))
      pieces.push({ start: from + mark.index, end: from + mark.index + mark[0].length, index });
    if (index < tokens.length) pieces.push({ ...offsets[index], token: tokens[index], index });
  }
  return pieces;
}

/** For each run of words, the shortest text that the pattern accepts. A token that brings its own readings is in none. */
function matchesOf(matcher: Matcher, text: string, pieces: readonly Piece[], budget: WorkBudget): Found[] {
  const shortest = new Map<string, Found>();
  /** A dropped mark that closes one match cannot open another, or `"a" b "c"` would have the string `" b "`. */
  const closing = new Set<Piece>();
  for (const [start, first] of pieces.entries()) {
    if (!first.token && closing.has(first)) continue;
    let isShortest = true;
    for (let end = start; end < pieces.length && !pieces[end].token?.entries; end++) {
      const last = pieces[end];
      const run = text.slice(first.start, last.end);
      const words = indexAfter(last) - first.index;
      budget.tick(1 + (run.length >> 6));
      if (!matcher.mayStart(run)) break;
      const accepted = run === "" ? undefined : matcher.accept(run);
      if (!accepted) continue;
      if (isShortest) closing.add(last);
      // Punctuation alone is a word only if it has an opening and a closing mark, and the pattern needs both.
      const counts = words > 0 || (isShortest && end > start);
      isShortest = false;
      const key = `${first.index} ${words}`;
      const other = shortest.get(key);
      if (counts && (!other || run.length < other.last.end - other.first.start))
        shortest.set(key, { first, last, accepted });
    }
  }
  return [...shortest.values()];
}
