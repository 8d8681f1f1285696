// The analyses of one word: what the parser would make of it, wherever it stood in a sentence.
import { type ChartOptions, ChartParser, type ParseTree, phrasesFound, treesOfPhrase, wordsOfTree } from "@patr/chart";
import { QuasiDestructiveUnifier } from "@patr/dag";
import {
  CompiledGrammar,
  type ComplexNode,
  type Entry,
  entriesFor,
  type Grammar,
  type Morph,
  type Token,
  type WordAnalysis,
  wordKey,
} from "@patr/grammar";
import { type Diagnostic, LimitError } from "@patr/text";
import {
  joinMorphs,
  type Lattice,
  LatticeBuilder,
  latticeOf,
  type Morphology,
  morphOf,
  morphologyOf,
  type WordProgress,
} from "@patr/words";
import { Deadline, within } from "./deadline.ts";

export const ANALYSE_TIMEOUT = 10;
export const MAX_ANALYSES = 10_000;
/** Weights are stored in single precision, so further digits mean nothing. */
const WEIGHT_DIGITS = 7;
const MAX_KEPT_CELLS = 1 << 22;

export interface WordReading {
  readonly form: string;
  readonly gloss?: string;
  readonly morphs: readonly Morph[];
  /** For several words that are written as one, these two are the first one's. */
  readonly category?: string;
  readonly features?: ComplexNode;
  /** A transducer's weight, if it is not 0. */
  readonly weight?: number;
  /** Present if it is several words that are written as one. */
  readonly parts?: readonly WordReading[];
}

export interface AnalysedWord {
  readonly word: string;
  readonly analyses: readonly WordReading[];
  /** The cuts into morphs that no rule makes one phrase of. */
  readonly unjoined: readonly string[];
  /** For a word that has no analysis and no cut. */
  readonly progress: readonly WordProgress[];
  /** The message of the limit that was passed, if one was. There are no analyses then. */
  readonly limit?: string;
  readonly warnings: readonly Diagnostic[];
}

export class WordAnalyser {
  readonly #grammar: Grammar;
  readonly #morphology: Morphology | undefined;
  readonly #timeout: number;
  /** It joins morphs. Without it, every cut is an analysis. */
  readonly #parser: ChartParser | undefined;
  #compiled!: CompiledGrammar;
  #unifier!: QuasiDestructiveUnifier;
  #deadline = new Deadline(0);
  #warnings: Diagnostic[] = [];

  constructor(grammar: Grammar, { timeout = ANALYSE_TIMEOUT }: Pick<ChartOptions, "timeout"> = {}) {
    this.#grammar = grammar;
    this.#morphology = morphologyOf(grammar);
    this.#timeout = timeout;
    this.#parser = grammar.rules.length > 0 ? new ChartParser(grammar, { timeout, allPhrases: true }) : undefined;
    this.#compile();
  }

  /** `matched` has the entries that patterns give the word. */
  analyse(token: Token, matched: readonly Entry[] = []): AnalysedWord {
    if (this.#compiled.size > MAX_KEPT_CELLS) this.#compile();
    this.#deadline = new Deadline(this.#timeout, this.#compiled.store);
    this.#warnings = [];
    const found = within(() => this.#compiled.builder.within(this.#deadline, () => this.#withMatched(token, matched)));
    const nothing = { word: token.text, analyses: [], unjoined: [], progress: [], warnings: this.#warnings };
    return found instanceof LimitError ? { ...nothing, limit: found.message } : { ...nothing, ...found };
  }

  #compile(): void {
    this.#compiled = new CompiledGrammar(this.#grammar);
    this.#unifier = new QuasiDestructiveUnifier(this.#compiled.store);
  }

  #withMatched(token: Token, matched: readonly Entry[]): Partial<AnalysedWord> {
    const found = this.#find(token);
    if (matched.length === 0) return found;
    const readings = matched.flatMap((entry) => this.#readingsOf(entry, token.text));
    return { ...found, analyses: [...(found.analyses ?? []), ...readings], progress: [] };
  }

  #find(token: Token): Partial<AnalysedWord> {
    const morphology = this.#morphology;
    const isCut = morphology?.listed(token, this.#deadline)?.edges.some(({ part }) => part);
    if (isCut) return this.#cutsOf(token);
    const listed = this.#entriesOf(token).flatMap((entry) => this.#readingsOf(entry, entry.word));
    if (listed.length > 0 || !morphology) return { analyses: listed };
    const analyses = morphology
      .analysesOf(token, this.#deadline)
      .flatMap((each) => this.#readingsOfAnalysis(token, each));
    return analyses.length > 0 ? { analyses } : { progress: morphology.progress(token, this.#deadline) };
  }

  #entriesOf({ text, key }: Token): readonly Entry[] {
    return entriesFor(this.#grammar.lexicon, key ?? wordKey(text)) ?? [];
  }

  #readingsOf(entry: Entry, form: string): WordReading[] {
    const [compiled, unifier] = [this.#compiled, this.#unifier];
    const { skeletons, warnings } = compiled.words.of(entry);
    this.#warnings.push(...warnings);
    const { gloss, analysis } = entry;
    return skeletons.map((skeleton) => {
      unifier.begin();
      const root = unifier.load(skeleton);
      const [category, [features]] = [compiled.categoryIn(unifier, root), compiled.thaw(unifier, [root])];
      const morphs = analysis?.morphs ?? [{ ...morphOf(form), gloss }];
      return { form, gloss, morphs, category, features: features as ComplexNode };
    });
  }

  #readingsOfAnalysis(token: Token, { form, gloss, morphs, cost, tokens }: WordAnalysis): WordReading[] {
    const whole = { form, gloss, morphs, weight: cost ? Number(cost.toPrecision(WEIGHT_DIGITS)) : undefined };
    const choices = tokens.map(({ text, entries }) => entries.flatMap((entry) => this.#readingsOf(entry, text)));
    return combinations(choices, token).map((parts) => ({
      ...parts[0],
      ...whole,
      parts: parts.length > 1 ? parts : undefined,
    }));
  }

  #cutsOf(token: Token): Partial<AnalysedWord> {
    const lattice = new LatticeBuilder(this.#grammar).build(latticeOf([token]), this.#deadline);
    const cuts: WordReading[] = [];
    for (const path of lattice.paths()) {
      const choices = path.map((each) => {
        const morph = path.length > 1 ? morphOf(each.text) : { form: each.text };
        const glosses = new Set(this.#entriesOf(each).map(({ gloss }) => gloss));
        return glosses.size > 0 ? [...glosses].map((gloss) => ({ ...morph, gloss })) : [morph];
      });
      for (const morphs of combinations<Morph>(choices, token))
        if (cuts.push(readingOfMorphs(morphs)) > MAX_ANALYSES) throw tooMany(token);
      this.#deadline.tick(path.length);
    }
    if (!this.#parser) return { analyses: cuts };
    const analyses = this.#smallestPhrases(this.#parser, token, lattice).map((tree) => ({
      ...readingOfMorphs(wordsOfTree(tree)[0].morphs),
      category: tree.category,
      features: tree.built,
    }));
    const joined = new Set(analyses.map(({ form }) => form));
    return { analyses, unjoined: [...new Set(cuts.map(({ form }) => form))].filter((form) => !joined.has(form)) };
  }

  /** The trees over the whole word that have no other such tree in them. */
  #smallestPhrases(parser: ChartParser, token: Token, { lastVertex }: Lattice): ParseTree[] {
    const result = parser.parse([token]);
    if (result.limit) throw new LimitError(result.limit.name, result.limit.message);
    this.#warnings.push(...result.warnings);
    const whole = [...phrasesFound(result)].filter(({ phrase }) => phrase.start === 0 && phrase.end === lastVertex);
    const trees: ParseTree[] = [];
    for (const category of new Set(whole.map(({ phrase }) => phrase.category))) {
      for (const tree of treesOfPhrase(result, { category, start: 0, end: lastVertex })) {
        this.#deadline.tick();
        const isSmallest = tree.children.every(
          (child) => typeof child === "string" || child.start > 0 || child.end < 1,
        );
        if (isSmallest && trees.push(tree) > MAX_ANALYSES) throw tooMany(token);
      }
    }
    return trees;
  }
}

function readingOfMorphs(morphs: readonly Morph[]): WordReading {
  const gloss = morphs.some(({ gloss }) => gloss) ? joinMorphs(morphs, ({ gloss }) => gloss ?? "?") : undefined;
  return { form: joinMorphs(morphs), gloss, morphs };
}

/** Every way of taking one item from each list. */
function combinations<T>(lists: readonly (readonly T[])[], token: Token): T[][] {
  if (lists.reduce((count, { length }) => count * length, 1) > MAX_ANALYSES) throw tooMany(token);
  return lists.reduce<T[][]>((starts, list) => starts.flatMap((start) => list.map((item) => [...start, item])), [[]]);
}

const tooMany = ({ text }: Token): LimitError =>
  new LimitError("memory", `"${text}" has more than ${MAX_ANALYSES} analyses`);
