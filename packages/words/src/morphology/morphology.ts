// Gives the words of a lattice the readings that come from cutting them into morphs, and from analysers.
import {
  type AnalysisProgress,
  entriesFor,
  type Grammar,
  type Token,
  tablesOf,
  type WordAnalysis,
  type WorkBudget,
  wordKey,
} from "@patr/grammar";
import { LimitError } from "@patr/text";
import type { Lattice, LatticeEdge } from "../lattice/lattice.ts";
import { WORD_END, WORD_START, type WordLattice, wholeWord, withWordParts } from "../lattice/word-parts.ts";
import { morphOf } from "./affixes.ts";
import { AnalysedWords, latticeOfAnalyses } from "./analysed-words.ts";
import { MorphSplitter } from "./morph-splitter.ts";

/** The most words that an analyser is asked about as one. */
const MAX_JOINED = 8;

/** How far an unknown word got: with the analyser of this name, or else in being cut into morphs. */
export interface WordProgress extends AnalysisProgress {
  readonly analyser?: string;
}

const keyOf = ({ text, key }: Token): string => key ?? wordKey(text);

/** A grammar that needs this class carries it, so that a bundle for other grammars can leave it out. */
type GrammarWithMorphology = Grammar & { readonly Morphology?: typeof Morphology };

/** The grammar with these analysers, or with its words cut into morphs. */
export function withMorphology(
  grammar: Grammar,
  how: Pick<Grammar, "analysers" | "splitsMorphs">,
): GrammarWithMorphology {
  return { ...grammar, ...how, Morphology: how.splitsMorphs || how.analysers?.length ? Morphology : undefined };
}

/** Undefined if the grammar lists all its words. */
export function morphologyOf(grammar: GrammarWithMorphology): Morphology | undefined {
  return grammar.Morphology && new grammar.Morphology(grammar);
}

export class Morphology {
  readonly #grammar: Grammar;
  readonly #splitter: MorphSplitter | undefined;
  readonly #analysed: AnalysedWords | undefined;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#splitter = grammar.splitsMorphs ? new MorphSplitter(grammar) : undefined;
    this.#analysed = grammar.analysers?.length ? AnalysedWords.of(grammar.analysers) : undefined;
  }

  /** The lattice must have its entries of several words joined already. Tokens that bring entries are left alone. */
  expand(given: Lattice, budget: WorkBudget): Lattice {
    const lattice = given.isLine ? this.#withLongestAnalysed(given, budget) : given;
    const words = lattice.edges.map(({ token }) => {
      const word = (!token.entries && this.readingsOf(token, budget)) || wholeWord(this.#unlessAffix(token));
      budget.tick(word.edges.length);
      return word;
    });
    return withWordParts(lattice, words);
  }

  /** What the lexicon makes of a word, whole or cut. Undefined if it makes nothing of it. */
  listed(token: Token, budget: WorkBudget): WordLattice | undefined {
    if (this.#splitter) return this.#splitter.cut(token, budget);
    return entriesFor(this.#grammar.lexicon, keyOf(token)) && wholeWord(token);
  }

  analysesOf(token: Token, budget: WorkBudget): readonly WordAnalysis[] {
    return this.#analysed?.analysesOf(token, budget) ?? [];
  }

  /** As in PC-PATR, the analysers are asked only about a word that the lexicon lacks. */
  readingsOf(token: Token, budget: WorkBudget): WordLattice | undefined {
    const listed = this.listed(token, budget);
    const isOnlyTerminal = listed?.edges.length === 1 && !entriesFor(this.#grammar.lexicon, keyOf(token));
    if (listed && !isOnlyTerminal) return listed;
    const analysed = latticeOfAnalyses(token, this.analysesOf(token, budget));
    if (!analysed) return listed;
    const isTerminal = tablesOf(this.#grammar.rules).backbone.literalOf(keyOf(token)) !== undefined;
    if (!isTerminal || analysed.edges.some(({ part }) => !part)) return analysed;
    return { ...analysed, edges: [{ from: WORD_START, to: WORD_END, token }, ...analysed.edges] };
  }

  /** A word that passes a limit counts as known, so that it stays whole and the parser reports the limit. */
  knows(token: Token): boolean {
    try {
      return this.readingsOf(token, { tick() {} }) !== undefined;
    } catch (error) {
      if (error instanceof LimitError) return true;
      throw error;
    }
  }

  progress(token: Token, budget: WorkBudget): WordProgress[] {
    const ofCuts = this.#splitter ? [this.#splitter.progress(token, budget)] : [];
    return [...ofCuts, ...(this.#analysed?.progress(token, budget) ?? [])];
  }

  /** An affix that stands by itself has no readings, since it would attach across a space. */
  #unlessAffix(token: Token): Token {
    const isAffix = this.#splitter && !token.entries && morphOf(keyOf(token)).kind !== undefined;
    return isAffix ? { text: token.text, key: "", entries: [] } : token;
  }

  /** An analyser may know several words as one. As with the lexicon's own such entries, the longest is taken. */
  #withLongestAnalysed(lattice: Lattice, budget: WorkBudget): Lattice {
    const analysed = this.#analysed;
    if (!analysed || !this.#grammar.analysers?.some(({ continues }) => continues)) return lattice;
    const bare = new Map(lattice.edges.filter(({ token }) => !token.entries).map((edge) => [edge.from, edge]));
    const reached = new Set([0]);
    const joined: LatticeEdge[] = [];
    for (const first of lattice.edges.toSorted((a, b) => a.from - b.from)) {
      if (!reached.has(first.from)) continue;
      let longest = first;
      let { token } = first;
      const later: number[] = [];
      for (let next = bare.get(first.to); next && later.length + 1 < MAX_JOINED; next = bare.get(next.to)) {
        if (token.entries || !analysed.continues(token, budget)) break;
        token = { text: `${token.text} ${next.token.text}`, key: token.key && `${token.key} ${next.token.key}` };
        later.push(next.index);
        if (analysed.analysesOf(token, budget).length > 0)
          longest = { ...first, to: next.to, token, laterIndices: [...later] };
      }
      joined.push(longest);
      reached.add(longest.to);
    }
    return lattice.withEdges(joined.sort((a, b) => a.to - b.to));
  }
}
