// The entry to `explain`. It parses a sentence, and hands it to the part that fits the result: `choices.ts` if there are
// parses, `clashes.ts` if there are trees whose features clash, and `no-tree.ts` if there is not even a tree.
import {
  type BestPhrase,
  bestCover,
  type ChartOptions,
  ChartParser,
  type FoundWord,
  type ParseResult,
  wordsFound,
} from "@patr/chart";
import { ANY, CompiledGrammar, type Entry, type Grammar, type Token, tablesOf, wordKey, wordsOf } from "@patr/grammar";
import { LimitError, nearest } from "@patr/text";
import { type Lattice, morphOf, morphologyOf } from "@patr/words";
import { Deadline, within } from "../deadline.ts";
import { MemoisedRules } from "../rule-states.ts";
import { chartSpans, parseAllPhrases, SentenceText } from "../spans.ts";
import { choicesIn } from "./choices.ts";
import { ClashFinder } from "./clashes.ts";
import { Provenance } from "./diagnosis/provenance.ts";
import type { TracingContext } from "./diagnosis/tracer.ts";
import type { Analysis, Explanation, Stretch, UnknownWords } from "./explanation.ts";
import { localClashes } from "./local-clashes.ts";
import { noTree } from "./no-tree.ts";
import type { RepairTest } from "./ranking/ranking.ts";
import { BackboneForest, type ForestOptions } from "./search/backbone-forest.ts";
import { shortPhraseTest } from "./search/short-phrases.ts";

/** The seconds that explaining a sentence may take, unless the options give a timeout. */
export const EXPLAIN_TIMEOUT = 10;

const MAX_KEPT_CELLS = 1 << 22;

export class Explainer {
  readonly #grammar: Grammar;
  readonly #options: ChartOptions;
  readonly #timeout: number;
  readonly #parser: ChartParser;
  readonly #shortPhrases = new WeakMap<Lattice, ForestOptions["isPossible"]>();
  #compiled: CompiledGrammar | undefined;

  constructor(grammar: Grammar, options: ChartOptions = {}) {
    this.#grammar = grammar;
    this.#options = options;
    this.#timeout = options.timeout ?? EXPLAIN_TIMEOUT;
    this.#parser = new ChartParser(grammar, { ...options, timeout: this.#timeout });
  }

  /** `result` spares a parse, if the caller has it already, and `phrases` spares the chart that holds every phrase. */
  explain(
    tokens: readonly Token[],
    result: ParseResult = this.#parser.parse(tokens),
    phrases?: () => readonly BestPhrase[],
  ): Explanation {
    if (result.limit) return { kind: "limit", message: result.limit.message };
    if (result.status === "unknown-word") return this.#unknown(result);
    if (result.status === "ok") {
      const choices = within(() => choicesIn(result, new Deadline(this.#timeout)));
      return { kind: "parsed", count: result.count, choices: choices instanceof LimitError ? [] : choices };
    }
    const compiled = this.#compile();
    const deadline = new Deadline(this.#timeout);
    const explanation = within(() =>
      compiled.builder.within(deadline, () => this.#failure(compiled, result.lattice, deadline, phrases)),
    );
    if (!(explanation instanceof LimitError)) return explanation;
    const reason = explanation.limit === "timeout" ? ` in ${this.#timeout} s` : `, because ${explanation.message}`;
    return { kind: "limit", message: `there is no parse, and no cause was found${reason}` };
  }

  /**
   * The clashes inside a sentence that has no tree, given the phrases that it does have. If the search passes a limit, that
   * is the result. It has a time limit of its own.
   */
  localClashes({ lattice }: ParseResult, phrases: readonly BestPhrase[]): Analysis[] | LimitError {
    const compiled = this.#compile();
    const deadline = new Deadline(this.#timeout).share(1, compiled.store);
    const search = () => {
      const words = wordsFound(compiled, lattice.tokens, this.#options.fallback);
      return localClashes(
        this.#contextFor(compiled, lattice, deadline),
        words,
        phrases,
        deadline,
        this.#isPossible(compiled, lattice, words, deadline),
      );
    };
    return within(() => compiled.builder.within(deadline, search));
  }

  /** A store only grows, so the compiled grammar serves the next sentence only while it is small. */
  #compile(): CompiledGrammar {
    if (!this.#compiled || this.#compiled.size > MAX_KEPT_CELLS)
      this.#compiled = new CompiledGrammar(this.#grammar, this.#options);
    return this.#compiled;
  }

  /** Both searches in a sentence use the same test. */
  #isPossible(
    compiled: CompiledGrammar,
    lattice: Lattice,
    words: readonly FoundWord[],
    deadline: Deadline,
  ): ForestOptions["isPossible"] {
    if (!this.#shortPhrases.has(lattice))
      this.#shortPhrases.set(
        lattice,
        shortPhraseTest(new MemoisedRules(compiled, deadline), words, lattice.lastVertex),
      );
    return this.#shortPhrases.get(lattice);
  }

  #contextFor(compiled: CompiledGrammar, lattice: Lattice, deadline: Deadline): TracingContext {
    const rules = new MemoisedRules(compiled, deadline);
    return { rules, provenance: new Provenance(compiled), sentence: new SentenceText(lattice) };
  }

  #unknown({ lattice, unknown }: ParseResult): UnknownWords {
    const { lexicon, rules } = this.#grammar;
    const known = new Set([...wordsOf(lexicon), ...tablesOf(rules).backbone.literals()]);
    const suggestions = new Map([...new Set(unknown)].map((text) => [text, nearest(wordKey(text), known)]));
    // One token is several edges if an entry of several words has split a vertex next to it.
    const edges = new Map(
      lattice.edges
        .filter(({ token }) => !token.entries?.length)
        .toSorted((a, b) => a.index - b.index)
        .map((edge) => [edge.index, edge]),
    );
    const morphology = morphologyOf(this.#grammar);
    const deadline = new Deadline(this.#timeout);
    const words = [...edges.values()].flatMap(({ from, to, index, token: { text } }) => {
      const near = suggestions.get(text);
      if (!near) return [];
      const word = { start: lattice.positionOf(from), end: lattice.positionOf(to), text, suggestions: near };
      const progress = morphology && within(() => morphology.progress(lattice.tokens[index], deadline));
      return Array.isArray(progress) ? { ...word, progress } : word;
    });
    return { kind: "unknown-word", words };
  }

  #failure(
    compiled: CompiledGrammar,
    lattice: Lattice,
    deadline: Deadline,
    phrases?: () => readonly BestPhrase[],
  ): Explanation {
    const grammar = this.#grammar;
    const { tokens } = lattice;
    const { backbone } = compiled.tables;
    const goal = grammar.start.category === undefined ? ANY : backbone.categoryOf(grammar.start.category);
    const words = wordsFound(compiled, tokens, this.#options.fallback);
    const forest = new BackboneForest(backbone, goal, words, lattice.lastVertex, deadline, {
      isPossible: this.#isPossible(compiled, lattice, words, deadline),
    });
    const context = this.#contextFor(compiled, lattice, deadline);
    const isRepair: RepairTest = (word, entries) => {
      const changed = withWord(lattice, word, entries);
      return changed !== undefined && this.#parser.parse(changed, deadline.secondsLeft).count > 0n;
    };
    const clashes = forest.roots.length > 0 && new ClashFinder(context, forest, deadline).explain(isRepair);
    if (clashes) return clashes;
    const named = ({ category, start, end }: BestPhrase) => ({
      category,
      start,
      end,
      text: lattice.textBetween(start, end),
    });
    if (phrases)
      return noTree(
        context,
        words,
        forest,
        bestCover(
          lattice.lastVertex,
          lattice.edges.map(({ from, to }) => ({ start: from, end: to })),
          phrases(),
        )
          .filter((piece) => "category" in piece)
          .map(named),
      );
    const options = { ...this.#options, timeout: deadline.secondsLeft };
    const spans = within(() => chartSpans(parseAllPhrases(grammar, tokens, options)));
    return noTree(context, words, forest, spans instanceof LimitError ? [] : spans);
  }
}

/**
 * The tokens with another word, or another morph, between two positions. A lattice keeps its own words too, since they give
 * no parse. It is undefined for a part of a word whose letters are not known.
 */
function withWord(lattice: Lattice, { start, end, text }: Stretch, entries: readonly Entry[]): Token[] | undefined {
  const { tokens, edges } = lattice;
  const edge = edges.find(({ from, to }) => lattice.positionOf(from) === start && lattice.positionOf(to) === end);
  if (edge?.part) {
    const { word, offsets } = edge.part;
    const { from, to } = tokens[edge.index];
    const respelt = offsets && word.slice(0, offsets.start) + morphOf(text).form + word.slice(offsets.end);
    return respelt === undefined ? undefined : tokens.with(edge.index, { text: respelt, from, to });
  }
  return tokens[0].from === undefined || tokens[0].to === undefined
    ? tokens.toSpliced(start, end - start, { text, entries })
    : [...tokens, { text, entries, from: start, to: end }];
}
