// Asks a grammar's analysers about words, and turns the analyses into edges.
import type { Analyser, AnalysisProgress, Token, WordAnalysis, WorkBudget } from "@patr/grammar";
import { wordKey } from "@patr/grammar";
import { normalise } from "@patr/text";
import { FIRST_INNER, WORD_END, WORD_START, type WordEdge, type WordLattice } from "../lattice/word-parts.ts";

/** When so many words and analyses are remembered, all are forgotten. */
const MAX_REMEMBERED = 20_000;

/** The analyses of recent words. A word that comes again then has the same entries, whose structures are built already. */
export class AnalysedWords {
  static readonly #shared = new WeakMap<readonly Analyser[], AnalysedWords>();
  readonly #analysers: readonly Analyser[];
  readonly #known = new Map<string, readonly WordAnalysis[]>();
  #size = 0;

  private constructor(analysers: readonly Analyser[]) {
    this.#analysers = analysers;
  }

  static of(analysers: readonly Analyser[]): AnalysedWords {
    const words = AnalysedWords.#shared.get(analysers) ?? new AnalysedWords(analysers);
    AnalysedWords.#shared.set(analysers, words);
    return words;
  }

  analysesOf(token: Token, budget: WorkBudget): readonly WordAnalysis[] {
    const spellings = spellingsOf(token);
    if (spellings.length === 1) return this.#analyse(spellings[0], budget);
    // Two spellings may give one analysis.
    const earlier = new Set<string>();
    return spellings.flatMap((spelling) => {
      const analyses = this.#analyse(spelling, budget).filter(({ form }) => !earlier.has(form));
      for (const { form } of analyses) earlier.add(form);
      return analyses;
    });
  }

  /** Whether some word with a space in it may start with this token. */
  continues(token: Token, budget: WorkBudget): boolean {
    return this.#analysers.some(
      (analyser) => analyser.continues && spellingsOf(token).some((text) => analyser.continues?.(text, budget)),
    );
  }

  /** For each analyser, on the spelling with which it got furthest. */
  progress(token: Token, budget: WorkBudget): (AnalysisProgress & { readonly analyser: string })[] {
    return this.#analysers.map((analyser) => ({
      analyser: analyser.name,
      ...spellingsOf(token)
        .map((spelling) => analyser.progress(spelling, budget))
        .reduce((best, each) => (each.length > best.length ? each : best)),
    }));
  }

  #analyse(word: string, budget: WorkBudget): readonly WordAnalysis[] {
    let analyses = this.#known.get(word);
    if (analyses) return analyses;
    analyses = this.#analysers.flatMap((analyser) => analyser.analyse(word, budget));
    if (this.#size > MAX_REMEMBERED) {
      this.#known.clear();
      this.#size = 0;
    }
    this.#known.set(word, analyses);
    this.#size += 1 + analyses.length;
    return analyses;
  }
}

/** The word as typed, and with a plain apostrophe. Where case is ignored, also in small letters, and as a name. */
function spellingsOf({ text, key }: Token): string[] {
  const typed = normalise(text);
  if (key === undefined) return [...new Set([typed, wordKey(typed)])];
  const [initial = ""] = key;
  const isTypedCapital = !typed.startsWith(initial);
  const name = (isTypedCapital ? [...typed][0] : initial.toUpperCase()) + key.slice(initial.length);
  return [...new Set([typed, key, name])];
}

/** All the analyses that are one token share an edge. Each of the others has a path of its own. */
export function latticeOfAnalyses(token: Token, analyses: readonly WordAnalysis[]): WordLattice | undefined {
  const entries = analyses.flatMap(({ tokens }) => (tokens.length === 1 ? tokens[0].entries : []));
  const edges: WordEdge[] =
    entries.length > 0 ? [{ from: WORD_START, to: WORD_END, token: { ...token, entries } }] : [];
  const counts: number[] = [];
  for (const { tokens } of analyses) {
    let from = WORD_START;
    for (const [index, { text, entries }] of tokens.length > 1 ? tokens.entries() : []) {
      const part = { word: token.text, isFirst: index === 0, isLast: index === tokens.length - 1, offsets: undefined };
      const to = part.isLast ? WORD_END : FIRST_INNER + counts.push(index + 1) - 1;
      // Its text is a lemma, so it has a key that no rule has as a word.
      edges.push({ from, to, token: { text, key: "", entries, weight: index === 0 ? token.weight : undefined }, part });
      from = to;
    }
  }
  return edges.length > 0 ? { edges, counts } : undefined;
}
