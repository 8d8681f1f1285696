import type { Analyser, AnalysisProgress, Entry, Grammar, Morph, WordAnalysis, WorkBudget } from "@patr/grammar";
import { lexicalFormOf, type Morpheme, type Recogniser } from "@patr/words";
import { type EntryPattern, Mapping } from "./mapping.ts";
import { morphOf } from "./morphs.ts";
import { tokensOf, type WordGrammar } from "./word-grammar.ts";

/** The parses of patterns are forgotten when they take more than so many equations and characters of keys. */
const MAX_REMEMBERED = 1 << 21;
/** Parsing a sequence is about as much work, for each morpheme, as so many steps of the parser. */
const STEPS_PER_MORPHEME = 16;

export class KimmoAnalyser implements Analyser {
  readonly name: string;
  readonly #recogniser: Recogniser;
  readonly #words: { readonly grammar: WordGrammar; readonly mapping: Mapping } | undefined;
  readonly #morphs = new Map<Morpheme, Morph>();
  /** By the key of a pattern, an item for each of its parses. It is undefined for a parse that gives no entry. */
  readonly #parses = new Map<string, readonly (EntryPattern | undefined)[]>();
  #remembered = 0;

  /** `sentences` is the grammar that the entries are for. */
  constructor(name: string, recogniser: Recogniser, grammar: WordGrammar | undefined, sentences: Grammar) {
    this.name = name;
    this.#recogniser = recogniser;
    this.#words = grammar && { grammar, mapping: new Mapping(grammar.model, sentences) };
  }

  analyse(word: string, budget: WorkBudget): WordAnalysis[] {
    const analyses: WordAnalysis[] = [];
    for (const morphemes of this.#recogniser.recognise(word, budget)) {
      budget.tick(1);
      const analysis = this.#words ? this.#parsed(word, morphemes, budget) : this.#analysisOf(morphemes, []);
      if (analysis) analyses.push(analysis);
    }
    return analyses;
  }

  progress(word: string, budget: WorkBudget): AnalysisProgress {
    const [morphemes] = this.#recogniser.recognise(word, budget);
    if (!morphemes) return this.#recogniser.progress(word, budget);
    return { length: word.length, form: lexicalFormOf(morphemes), reason: "the word grammar has no parse for that" };
  }

  /** The word grammar makes the categories. Without one, no name reaches the grammar for sentences. */
  symbols(): [] | undefined {
    return this.#words ? undefined : [];
  }

  /** Each parse gives an entry, even if it equals another. Without a parse there is no analysis. */
  #parsed(word: string, morphemes: readonly Morpheme[], budget: WorkBudget): WordAnalysis | undefined {
    if (!this.#words || morphemes.length === 0) return undefined;
    const { grammar, mapping } = this.#words;
    const { key, atoms } = grammar.patternOf(morphemes);
    let parses = this.#parses.get(key);
    if (!parses) {
      parses = grammar.parse(morphemes, word).map((parse) => mapping.patternOf(parse));
      this.#remember(key, parses);
      budget.tick(STEPS_PER_MORPHEME * morphemes.length);
    }
    if (parses.length === 0) return undefined;
    const entries: Entry[] = [];
    const whole = this.#analysisOf(morphemes, parses.some(Boolean) ? [{ text: word, entries }] : []);
    const wordParse = (labels: readonly string[]) => ({
      grammar: grammar.model,
      tokens: tokensOf(morphemes),
      paths: mapping.sourcesOf(labels),
    });
    const analysis = { form: whole.form, morphs: whole.morphs, wordParse };
    const { span } = morphemes[whole.morphs.findIndex(({ kind }) => kind === undefined)] ?? morphemes[0];
    for (const pattern of parses) if (pattern) entries.push(mapping.entryOf(pattern, atoms, word, analysis, span));
    budget.tick(entries.length);
    return whole;
  }

  #remember(key: string, parses: readonly (EntryPattern | undefined)[]): void {
    if (this.#remembered > MAX_REMEMBERED) {
      this.#parses.clear();
      this.#remembered = 0;
    }
    this.#parses.set(key, parses);
    this.#remembered += parses.reduce((sum, parse) => sum + 1 + (parse?.equations.length ?? 0), key.length);
  }

  #analysisOf(morphemes: readonly Morpheme[], tokens: WordAnalysis["tokens"]): WordAnalysis {
    let gloss = "";
    for (const morpheme of morphemes) gloss += morpheme.gloss ?? "";
    return { form: lexicalFormOf(morphemes), gloss, morphs: morphemes.map((each) => this.#morphOf(each)), tokens };
  }

  #morphOf(morpheme: Morpheme): Morph {
    let morph = this.#morphs.get(morpheme);
    if (!morph) {
      morph = morphOf(morpheme, this.#recogniser.unwritten);
      this.#morphs.set(morpheme, morph);
    }
    return morph;
  }
}
