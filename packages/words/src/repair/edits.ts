// The edits that may repair a sentence: as a lattice that has them all, and as sets of them, the cheapest first.
import type { Token } from "@patr/grammar";

/** Other words, or none, in place of the tokens from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly words: readonly string[];
  /** A whole number above 0. */
  readonly cost: number;
  /** Whether it respells a word that is known. A repair has one such edit at most, or anything could become anything. */
  readonly isBold?: boolean;
}

export interface EditedLattice {
  readonly tokens: readonly Token[];
  /** For each of those, the edit that it comes from, if any. */
  readonly edits: readonly (Edit | undefined)[];
}

/**
 * A lattice with a path for every choice among the edits. A lattice has no empty edges, so where words may be left out,
 * each token after them also starts before them, and at the end of the sentence, each token before them also ends there.
 */
export function latticeWithEdits(
  line: readonly Token[],
  edits: readonly Edit[],
  tokenOf: (word: string) => Token,
): EditedLattice {
  const starts = Array.from({ length: line.length + 1 }, (_, vertex) => new Set([vertex]));
  for (const { start, end, words } of edits.toSorted((a, b) => a.end - b.end))
    if (words.length === 0) for (const earlier of starts[start]) starts[end].add(earlier);
  const lattice = { tokens: [] as Token[], edits: [] as (Edit | undefined)[] };
  const add = (token: Token, start: number, end: number, edit?: Edit): void => {
    for (const from of starts[start] ?? [start]) {
      for (const to of new Set([end, starts[line.length].has(end) ? line.length : end])) {
        lattice.tokens.push({ ...token, matches: undefined, from, to });
        lattice.edits.push(edit);
      }
    }
  };
  for (const [start, token] of line.entries()) {
    add(token, start, start + 1);
    for (const match of token.matches ?? []) add(match.token, start, start + match.length);
  }
  for (const [index, edit] of edits.entries()) {
    const { start, end, words } = edit;
    // The words of one edit are joined by vertices of their own, which lie at fractions.
    const inner = (i: number) => start + (index + i / words.length) / edits.length;
    for (const [i, word] of words.entries())
      add(tokenOf(word), i === 0 ? start : inner(i), i === words.length - 1 ? end : inner(i + 1), edit);
  }
  return lattice;
}

/** Some edits up to a vertex, the last one first. */
interface Path {
  readonly vertex: number;
  readonly cost: number;
  readonly isBold: boolean;
  readonly last?: { readonly edit: Edit; readonly before: Path["last"] };
}

/**
 * Every set of edits that do not overlap and that change each token which cannot stay, the cheapest first. It is an A*
 * search, whose agenda has a stack for each cost. `mayStay` has a value for each token.
 */
export function* editSets(
  mayStay: readonly boolean[],
  edits: readonly Edit[],
): Generator<{ edits: Edit[]; cost: number }> {
  const leaving = mayStay.map((): Edit[] => []);
  for (const edit of edits) leaving[edit.start].push(edit);
  const rest = new Array<number>(mayStay.length + 1).fill(0);
  for (let vertex = mayStay.length - 1; vertex >= 0; vertex--)
    rest[vertex] = leaving[vertex].reduce(
      (least, { cost, end }) => Math.min(least, cost + rest[end]),
      mayStay[vertex] ? rest[vertex + 1] : Infinity,
    );
  const agenda: Path[][] = [];
  const push = (path: Path): void => {
    const least = path.cost + rest[path.vertex];
    if (least === Infinity) return;
    agenda[least] ??= [];
    agenda[least].push(path);
  };
  push({ vertex: 0, cost: 0, isBold: false });
  for (const stack of agenda) {
    for (let path = stack?.pop(); path; path = stack.pop()) {
      const { vertex, cost, isBold, last } = path;
      if (mayStay[vertex]) push({ ...path, vertex: vertex + 1 });
      for (const edit of leaving[vertex] ?? [])
        if (!(isBold && edit.isBold))
          push({
            vertex: edit.end,
            cost: cost + edit.cost,
            isBold: isBold || Boolean(edit.isBold),
            last: { edit, before: last },
          });
      if (vertex < mayStay.length || !last) continue;
      const chosen: Edit[] = [];
      for (let each: Path["last"] = last; each; each = each.before) chosen.push(each.edit);
      yield { edits: chosen.reverse(), cost };
    }
  }
}
