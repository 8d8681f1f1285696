const MAX_COMPARED_LENGTH = 64;

/** The candidates that `word` is most likely a slip for, best first. A difference of case alone is the smallest slip. */
export function nearest(word: string, candidates: Iterable<string>, count = 3): string[] {
  if (word.length > MAX_COMPARED_LENGTH) return [];
  const folded = word.toLowerCase();
  const reach = word.length <= 4 ? 1 : 2;
  const close: { candidate: string; distance: number }[] = [];
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > reach) continue;
    const distance = editDistance(folded, candidate.toLowerCase(), reach);
    if (distance <= reach && distance < word.length) close.push({ candidate, distance });
  }
  close.sort((a, b) => a.distance - b.distance || (a.candidate < b.candidate ? -1 : 1));
  return close.slice(0, count).map(({ candidate }) => candidate);
}

/** Insertions, deletions, substitutions and swaps of neighbours. Any result above `reach` only means "too far". */
export function editDistance(a: string, b: string, reach: number): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    if (Math.min(...row) > reach) return reach + 1;
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}
