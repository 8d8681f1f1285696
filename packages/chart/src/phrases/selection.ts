// Choosing among the phrases of a sentence: its best cover, and its longest phrases. Positions here are vertices.

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A score is the logarithm of a probability. Without one, it is 0. */
export interface ScoredSpan extends Span {
  readonly score?: number;
}

/** The cover from some vertex to the last. */
interface Rest<Piece> {
  readonly pieces: number;
  readonly gaps: number;
  readonly score: number;
  readonly first: Piece | undefined;
}

const isAtLeastAsGood = (a: Rest<unknown>, b: Rest<unknown>): boolean =>
  (a.pieces - b.pieces || a.gaps - b.gaps || (a.score < b.score ? 1 : 0)) <= 0;

/**
 * The fewest pieces that lead from vertex 0 to the last. A piece is one of the `phrases`, or else a gap: one of the `words`
 * alone. Of equally few pieces, it takes those with the fewest gaps, then the most probable, and then those that begin
 * with the longest phrase. Of phrases over the same words, it takes the later in the list.
 */
export function bestCover<Word extends ScoredSpan, Phrase extends ScoredSpan>(
  lastVertex: number,
  words: readonly Word[],
  phrases: readonly Phrase[],
): (Word | Phrase)[] {
  const starting = Array.from(
    { length: lastVertex },
    (): { piece: Word | Phrase; gaps: number; score: number }[] => [],
  );
  for (const piece of words) starting[piece.start].push({ piece, gaps: 1, score: piece.score ?? 0 });
  for (const piece of phrases) starting[piece.start].push({ piece, gaps: 0, score: piece.score ?? 0 });
  const rests = new Array<Rest<Word | Phrase> | undefined>(lastVertex + 1).fill(undefined);
  rests[lastVertex] = { pieces: 0, gaps: 0, score: 0, first: undefined };
  for (let start = lastVertex - 1; start >= 0; start--) {
    for (const { piece, gaps, score } of starting[start].sort((a, b) => a.piece.end - b.piece.end)) {
      const rest = rests[piece.end];
      if (!rest) continue;
      const cover = { pieces: rest.pieces + 1, gaps: rest.gaps + gaps, score: rest.score + score, first: piece };
      if (!rests[start] || isAtLeastAsGood(cover, rests[start] as Rest<unknown>)) rests[start] = cover;
    }
  }
  const cover: (Word | Phrase)[] = [];
  for (let piece = rests[0]?.first; piece; piece = rests[piece.end]?.first) cover.push(piece);
  return cover;
}

/**
 * Phrases that do not overlap, from left to right. The longest is taken first, and then the longest that is clear of it,
 * and so on. Of equally long ones, the leftmost goes first, then the more probable, and then the later in the list.
 */
export function longestPhrases<Phrase extends ScoredSpan>(lastVertex: number, phrases: readonly Phrase[]): Phrase[] {
  const isTaken = new Uint8Array(lastVertex);
  const chosen: Phrase[] = [];
  const byScore = ({ score: a = 0 }: Phrase, { score: b = 0 }: Phrase) => Number(a < b) - Number(a > b);
  const lengthOf = ({ start, end }: Phrase) => end - start;
  for (const phrase of phrases
    .toReversed()
    .sort((a, b) => lengthOf(b) - lengthOf(a) || a.start - b.start || byScore(a, b))) {
    // None of those taken is shorter, so one that overlaps this phrase has its first or its last word.
    if (isTaken[phrase.start] || isTaken[phrase.end - 1]) continue;
    isTaken.fill(1, phrase.start, phrase.end);
    chosen.push(phrase);
  }
  return chosen.sort((a, b) => a.start - b.start);
}
