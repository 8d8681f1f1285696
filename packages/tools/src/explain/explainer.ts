// The entry to `explain`. It parses a sentence, and hands it to the part that fits the result: `choices.ts` if there are
// parses, `clashes.ts` if there are trees whose features clash, and `no-tree.ts` if there is not even a tree.
import { type ChartOptions, ChartParser, type ParseResult, wordsFound } from "@patr/chart";
import { ANY, CompiledGrammar, type Grammar, type Token, tablesOf, wordKey, wordsOf } from "@patr/grammar";
import { LimitError, nearest } from "@patr/text";
import { Deadline, within } from "../deadline.ts";
import { MemoisedRules } from "../rule-states.ts";
import { chartSpans, parseAllPhrases, stretchOf } from "../spans.ts";
import { choicesIn } from "./choices.ts";
import { ClashFinder } from "./clashes.ts";
import { Provenance } from "./diagnosis/provenance.ts";
import type { Explanation, UnknownWords } from "./explanation.ts";
import { noTree } from "./no-tree.ts";
import { BackboneForest } from "./search/backbone-forest.ts";

/** The seconds that explaining a sentence may take, unless the options give a timeout. */
export const EXPLAIN_TIMEOUT = 10;

export class Explainer {
  readonly #grammar: Grammar;
  readonly #options: ChartOptions;
  readonly #timeout: number;
  readonly #parser: ChartParser;

  constructor(grammar: Grammar, options: ChartOptions = {}) {
    this.#grammar = grammar;
    this.#options = options;
    this.#timeout = options.timeout ?? EXPLAIN_TIMEOUT;
    this.#parser = new ChartParser(grammar, { ...options, timeout: this.#timeout });
  }

  /** `result` spares a parse, if the caller has it already. */
  explain(tokens: readonly Token[], result: ParseResult = this.#parser.parse(tokens)): Explanation {
    if (result.limit) return { kind: "limit", message: result.limit.message };
    if (result.status === "unknown-word") return this.#unknown(result);
    if (result.status === "ok") {
      const choices = within(() => choicesIn(result, new Deadline(this.#timeout)));
      return { kind: "parsed", count: result.count, choices: choices instanceof LimitError ? [] : choices };
    }
    const compiled = new CompiledGrammar(this.#grammar, this.#options);
    const deadline = new Deadline(this.#timeout, compiled.store);
    const explanation = within(() =>
      compiled.builder.within(deadline, () => this.#failure(compiled, tokens, deadline)),
    );
    if (!(explanation instanceof LimitError)) return explanation;
    const reason = explanation.limit === "timeout" ? ` in ${this.#timeout} s` : `, because ${explanation.message}`;
    return { kind: "limit", message: `there is no parse, and no cause was found${reason}` };
  }

  #unknown({ tokens, unknown }: ParseResult): UnknownWords {
    const { lexicon, rules } = this.#grammar;
    const known = new Set([...wordsOf(lexicon), ...tablesOf(rules).backbone.literals()]);
    const texts = new Set(unknown);
    const suggestions = new Map([...texts].map((text) => [text, nearest(wordKey(text), known)]));
    const words = tokens.flatMap(({ text }, start) =>
      texts.has(text) ? { ...stretchOf(tokens, start, start + 1), suggestions: suggestions.get(text) ?? [] } : [],
    );
    return { kind: "unknown-word", words };
  }

  #failure(compiled: CompiledGrammar, tokens: readonly Token[], deadline: Deadline): Explanation {
    const grammar = this.#grammar;
    const { backbone } = compiled.tables;
    const goal = grammar.start.category === undefined ? ANY : backbone.categoryOf(grammar.start.category);
    const words = wordsFound(compiled, tokens, this.#options.fallback);
    const forest = new BackboneForest(backbone, goal, words, tokens.length, deadline);
    const context = { rules: new MemoisedRules(compiled, deadline), provenance: new Provenance(compiled), tokens };
    const parses = (repaired: readonly Token[]) => this.#parser.parse(repaired).count > 0n;
    const clashes = forest.roots.length > 0 && new ClashFinder(context, forest, deadline).explain(parses);
    if (clashes) return clashes;
    const spans = within(() =>
      chartSpans(parseAllPhrases(grammar, tokens, { ...this.#options, timeout: deadline.secondsLeft })),
    );
    return noTree(context, words, forest, spans instanceof LimitError ? [] : spans);
  }
}
