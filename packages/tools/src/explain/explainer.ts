// Why a sentence has no parse, or how its parses differ.
import { type ChartOptions, ChartParser, type ParseResult, wordsFound } from "@patr/chart";
import { ANY, CompiledGrammar, type Grammar, type Token, tablesOf, wordKey, wordsOf } from "@patr/grammar";
import { LimitError, nearest } from "@patr/text";
import { Stages } from "../combining/stages.ts";
import { Deadline, within } from "../deadline.ts";
import { chartSpans, parseAllPhrases, stretchOf } from "../spans.ts";
import { choicesIn } from "./choices.ts";
import { derivationsOf } from "./derivations.ts";
import type { Clashes, Explanation, UnknownWords } from "./explanation.ts";
import { Inquest } from "./inquest.ts";
import { noTree } from "./no-tree.ts";
import { Outline } from "./outline.ts";
import { type Case, Ranking } from "./ranking.ts";
import { type Pack, Search } from "./search.ts";

/** The seconds that explaining a sentence may take, unless the options give a timeout. */
export const EXPLAIN_TIMEOUT = 10;

/** The shares of the time that is left which the exhaustive search, the narrow one and the inquests may take. */
const EXHAUSTIVE = 0.5;
const NARROW = 0.7;
const INQUESTS = 0.6;
const BEAM = 2;
const MAX_CLASHES = 256;
const MAX_INQUESTS = 300;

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
    const deadline = new Deadline(this.#timeout);
    if (result.status === "ok") {
      const choices = within(() => choicesIn(result, deadline));
      return { kind: "parsed", count: result.count, choices: choices instanceof LimitError ? [] : choices };
    }
    const compiled = new CompiledGrammar(this.#grammar, this.#options);
    const explanation = within(() =>
      compiled.builder.within(deadline, () => this.#failure(compiled, tokens, deadline)),
    );
    if (!(explanation instanceof LimitError)) return explanation;
    return { kind: "limit", message: `there is no parse, and no cause was found in ${this.#timeout} s` };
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
    const outline = new Outline(backbone, goal, words, tokens.length, deadline);
    const stages = new Stages(compiled, deadline);
    const clashes = outline.roots.length > 0 && this.#clashes(stages, outline, tokens, deadline);
    if (clashes) return clashes;
    const spans = within(() =>
      chartSpans(parseAllPhrases(grammar, tokens, { ...this.#options, timeout: deadline.secondsLeft })),
    );
    return noTree(stages, tokens, words, outline, spans instanceof LimitError ? [] : spans);
  }

  /** Undefined if no number of clashes gives a tree, as when a rule contradicts itself. */
  #clashes(stages: Stages, outline: Outline, tokens: readonly Token[], deadline: Deadline): Clashes | undefined {
    const search = new Search(stages, outline);
    const share = (part: number) => new Deadline(part * deadline.secondsLeft, stages.compiled.store);
    let bound = 1;
    const deepen = (part: number, beam: number): Case[] => {
      const limit = share(part);
      stages.deadline = limit;
      // It finds nothing that the next run will not, but shows where there is no phrase without a clash.
      if (beam === Infinity) search.run(0, beam);
      for (; bound <= MAX_CLASHES; bound += beam === Infinity ? Math.ceil(bound / 4) : bound) {
        const roots = search.run(bound, beam);
        const found = casesOf(stages, tokens, roots, share(INQUESTS));
        if (found.length > 0) return found;
      }
      return [];
    };
    const exhaustive = within(() => deepen(EXHAUSTIVE, Infinity));
    const fewest = !(exhaustive instanceof LimitError);
    const cases = fewest ? exhaustive : deepen(NARROW, BEAM);
    if (cases.length === 0) return undefined;
    stages.deadline = share(1);
    const parses = (mended: readonly Token[]) => this.#parser.parse(mended).count > 0n;
    return { kind: "clash", analyses: new Ranking(stages, tokens, parses).best(cases), fewest };
  }
}

function casesOf(stages: Stages, tokens: readonly Token[], roots: readonly Pack[], deadline: Deadline): Case[] {
  const cases: Case[] = [];
  for (const derivation of derivationsOf(roots)) {
    const inquest = new Inquest(stages, tokens, derivation);
    const clashes = inquest.clashes();
    if (clashes.length > 0) cases.push({ inquest, clashes });
    if (cases.length === MAX_INQUESTS || (cases.length > 0 && deadline.secondsLeft === 0)) break;
  }
  return cases;
}
