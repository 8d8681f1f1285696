// An analyser that looks words up in the transducers of one file, and makes lexical entries of what they write.
import {
  type AnalysedToken,
  type Analyser,
  type AnalyserSymbol,
  type AnalysisProgress,
  type Entry,
  type Equation,
  type Grammar,
  labelsOf,
  MOTHER,
  type Morph,
  type Value,
  type WordAnalysis,
  type WorkBudget,
} from "@patr/grammar";
import { composed, lazyPattern, type Source } from "@patr/text";
import { NOWHERE } from "../../tokens.ts";
import { Lookup } from "./lookup.ts";
import { glossOf, lemmaOf, type OutputSymbol, type Word, wordsIn } from "./parts.ts";
import { isTag, tagName, templateName } from "./symbols.ts";
import { tagsOf } from "./tags.ts";
import type { Transducer } from "./transducer.ts";

const COMBINING = lazyPattern(String.raw`^[\p{M}\u1160-\u11FF]`);
/** A word whose best analysis costs more than this has all its costs lowered, so that no probability rounds to 0. */
const MAX_COST = 100;

/** One transducer of the file. */
interface Section {
  readonly transducer: Transducer;
  readonly lookup: Lookup;
  readonly symbols: readonly OutputSymbol[];
  /** Whether it reads an accent as a symbol of its own. */
  readonly readsAccents: boolean;
}

/** What an analysis needs in order to make its entries. */
interface EntryMaker {
  entryOf(word: Word, text: string, analysis: Entry["analysis"], weight: number | undefined): Entry;
}

export class TransducerAnalyser implements Analyser, EntryMaker {
  readonly name: string;
  readonly continues: Analyser["continues"];
  readonly #source: Source;
  readonly #sections: readonly Section[];
  readonly #isWeighted: boolean;
  readonly #grammar: Grammar;
  #booleans: readonly string[] | undefined;

  /** The transducers are alternatives. Tags call the templates of `grammar`. */
  constructor(source: Source, transducers: readonly Transducer[], grammar: Grammar) {
    this.name = source.name;
    this.#source = source;
    this.#grammar = grammar;
    this.#isWeighted = transducers.some(({ isWeighted }) => isWeighted);
    this.#sections = transducers.map((transducer) => ({
      transducer,
      lookup: new Lookup(transducer, source.name),
      symbols: transducer.symbols.map((text) => ({ text, isTag: isTag(text) })),
      readsAccents: transducer.symbols.some((text, symbol) => transducer.isRead[symbol] && COMBINING().test(text)),
    }));
    const spaced = this.#sections.filter(({ transducer }) => transducer.isRead[transducer.symbols.indexOf(" ")]);
    const continues = (text: string, budget: WorkBudget) =>
      spaced.some(({ lookup }) => lookup.furthest(`${text} `, budget).length > text.length);
    this.continues = spaced.length > 0 ? continues : undefined;
  }

  /** Paths that write the same are one analysis, with the least of their costs. The cheapest come first. */
  analyse(word: string, budget: WorkBudget): WordAnalysis[] {
    const found: TransducerAnalysis[] = [];
    for (const section of this.#sections)
      for (const spelling of spellingsFor(section, word))
        for (const { output, cost } of section.lookup.paths(spelling, budget))
          found.push(new TransducerAnalysis(this, section, word, formOf(section, output), output, cost));
    const all = found.length > 1 ? cheapestOfEach(found) : found;
    if (!this.#isWeighted) return all;
    const least = all[0]?.cost;
    for (const each of all) each.weight = Math.exp((least < 0 || least > MAX_COST ? least : 0) - each.cost);
    return all;
  }

  progress(word: string, budget: WorkBudget): AnalysisProgress {
    let best: AnalysisProgress = { length: 0, form: "" };
    for (const section of this.#sections) {
      for (const spelling of spellingsFor(section, word)) {
        const furthest = section.lookup.furthest(spelling, budget);
        const { length } = composed(spelling.slice(0, furthest.length));
        if (length > best.length) best = { length, form: formOf(section, furthest.output) };
      }
    }
    return best;
  }

  symbols(): AnalyserSymbol[] {
    const found = new Map<string, AnalyserSymbol>();
    for (const { transducer } of this.#sections) {
      for (const { symbol, isFirst, isLater } of tagsOf(transducer)) {
        const [text, start] = [transducer.symbols[symbol], transducer.firstUses[symbol]];
        const name = templateName(tagName(text));
        const { isCategory, isTag, span } = found.get(name) ?? { span: this.#source.span(start, start + text.length) };
        found.set(name, { name, isCategory: isCategory || isFirst, isTag: isTag || isLater, span });
      }
    }
    return [...found.values()];
  }

  entryOf(word: Word, text: string, analysis: Entry["analysis"], weight: number | undefined): Entry {
    const [category, ...tags] = word.stems[word.stems.length - 1].tags.map(templateName);
    const features = [
      equation("lemma", composed(lemmaOf(word))),
      ...this.#booleanFeatures().map((name) => equation(name, name === category || tags.includes(name))),
      ...tags.filter((name) => this.#grammar.templates.has(name)).map((name) => ({ kind: "call", name }) as const),
    ];
    return { word: text, category, features, weight, analysis };
  }

  /** NLTK's notations have no templates. There, a feature with the name of a tag says whether a word has that tag. */
  #booleanFeatures(): readonly string[] {
    if (this.#grammar.conventions.parseIdentity !== "instance") return [];
    if (!this.#booleans) {
      const labels = new Set(labelsOf(this.#grammar));
      this.#booleans = this.symbols().flatMap(({ name }) => (labels.has(name) ? name : []));
    }
    return this.#booleans;
  }
}

function cheapestOfEach(analyses: TransducerAnalysis[]): TransducerAnalysis[] {
  const forms = new Set<string>();
  return analyses.sort((a, b) => a.cost - b.cost).filter(({ form }) => !forms.has(form) && forms.add(form));
}

function equation(label: string, value: Value): Equation {
  return { kind: "equation", path: { root: MOTHER, labels: [label] }, value, span: NOWHERE };
}

function spellingsFor({ readsAccents }: Section, word: string): string[] {
  return readsAccents ? [...new Set([word, word.normalize("NFD")])] : [word];
}

const symbolIn = ({ symbols }: Section, symbol: number): OutputSymbol =>
  symbol > 0 ? symbols[symbol] : { text: String.fromCodePoint(-symbol), isTag: false };

function formOf(section: Section, output: readonly number[]): string {
  let form = "";
  for (let i = 0; i < output.length; i++) form += symbolIn(section, output[i]).text;
  return section.readsAccents ? composed(form) : form;
}

/** It is taken apart only when its morphs or its entries are asked for. */
class TransducerAnalysis implements WordAnalysis {
  readonly form: string;
  readonly cost: number;
  weight: number | undefined;
  readonly #maker: EntryMaker;
  readonly #section: Section;
  readonly #word: string;
  readonly #output: readonly number[];
  #tokens: readonly AnalysedToken[] | undefined;

  constructor(
    maker: EntryMaker,
    section: Section,
    word: string,
    form: string,
    output: readonly number[],
    cost: number,
  ) {
    this.form = form;
    this.cost = cost;
    this.#maker = maker;
    this.#section = section;
    this.#word = word;
    this.#output = output;
  }

  get morphs(): Morph[] {
    return this.tokens.flatMap(({ entries }) => entries[0].analysis?.morphs ?? []);
  }

  /** The output does not say which letters of the word belong to which part, so the parts of a word are written as lemmas. */
  get tokens(): readonly AnalysedToken[] {
    if (this.#tokens) return this.#tokens;
    const words = wordsIn(this.#output.map((symbol) => symbolIn(this.#section, symbol)));
    const isWhole = words.length === 1 && words[0].stems.length === 1;
    this.#tokens = words.map((word, index) => {
      const morphs = word.stems.map((stem, at): Morph => {
        const letters = composed(stem.letters + (at === word.stems.length - 1 ? word.tail : ""));
        const kind = index > 0 && at === 0 ? "enclitic" : undefined;
        return { form: isWhole ? this.#word : letters, gloss: glossOf({ ...stem, letters }), kind };
      });
      const text = words.length === 1 ? this.#word : (index > 0 ? "=" : "") + composed(lemmaOf(word));
      const entry = this.#maker.entryOf(word, text, { form: this.form, morphs }, index === 0 ? this.weight : undefined);
      return { text, entries: [entry] };
    });
    return this.#tokens;
  }
}
