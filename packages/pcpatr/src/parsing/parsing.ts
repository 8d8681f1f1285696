// One sentence, parsed and shown under a session's settings.
import { type ChartOptions, ChartParser, type ParseResult, type ParseTree } from "@patr/chart";
import type { Grammar, Token } from "@patr/grammar";
import { commonNodes, type DisplayNode, nodesOf, type Parses, parsesXml } from "@patr/render";
import { LimitError, type LimitName } from "@patr/text";
import type { Display } from "../displays/display.ts";
import { parsesText } from "../displays/text.ts";
import type { Settings } from "../shell/settings.ts";
import { FailureMarker } from "./failures.ts";
import { bushOf } from "./salvage.ts";

/** Marking the nodes that every parse has takes a look at each parse, so it is done only up to this many. */
const MAX_COMPARED = 1000n;
const NO_PARSES: Parses = { count: 0n, limit: 1, trees: [], fails: false, common: new Set() };

export interface SentenceResult {
  readonly result: ParseResult;
  /** The count that is reported. */
  readonly count: bigint;
  /** If there is no parse, PC-PATR's line for the stage that was reached. */
  readonly failure?: string;
  /** The parses, or what is shown in their place. */
  readonly parses: Parses;
}

export class Parsing {
  readonly grammar: Grammar;
  readonly #settings: Settings;
  readonly #options: ChartOptions;
  readonly #parser: ChartParser;
  #withoutUnification: ChartParser | undefined;
  #marker: FailureMarker | undefined;

  /** It must be made anew when a setting changes. */
  constructor(grammar: Grammar, settings: Settings, options: ChartOptions) {
    const { switches, limit } = settings;
    this.grammar = grammar;
    this.#settings = settings;
    this.#options = {
      ...options,
      timeout: limit || Number.POSITIVE_INFINITY,
      unification: switches.unification,
      topDownFilter: switches["top-down-filter"],
      promoteDefaults: switches["promote-defaults"],
    };
    this.#parser = new ChartParser(grammar, this.#options);
  }

  parse(tokens: readonly Token[]): SentenceResult {
    const { switches } = this.#settings;
    const result = this.#parser.parse(tokens);
    if (result.status === "ok") {
      const count = switches["recognize-only"] ? 1n : result.count;
      const isMarked = !switches.unification && switches.failures;
      return { result, count, parses: this.#parsesOf(result, count, isMarked) };
    }
    const failed = (stage?: string, parses = NO_PARSES) => ({
      result,
      count: 0n,
      failure: stage && `**** ${stage} ****\n`,
      parses,
    });
    if (result.status === "unknown-word") return failed();
    if (result.limit) return failed(outOf(result.limit.name));
    if (!switches.failures) return failed("No output available");
    this.#withoutUnification ??= new ChartParser(this.grammar, { ...this.#options, unification: false });
    const loose = this.#withoutUnification.parse(tokens);
    if (loose.status === "ok") return failed("Turning off unification", this.#parsesOf(loose, loose.count, true));
    try {
      const bush = bushOf(this.grammar, tokens, this.#options);
      return failed('Building the largest parse "bush"', { ...NO_PARSES, count: 1n, trees: [bush] });
    } catch (error) {
      if (error instanceof LimitError) return failed(outOf(error.limit));
      throw error;
    }
  }

  /** The text, in pieces. XML has `input` as its `Input` element, and still needs its sentence's number. */
  show(parses: Parses, withGlosses: boolean, input = ""): Iterable<string> {
    const { tree, features, switches } = this.#settings;
    const display: Display = {
      tree,
      ...features,
      // Without unification the text displays have no features, but the DTD still asks for their elements in XML.
      features: features.features && (switches.unification || switches.failures || tree === "xml"),
      gloss: switches.gloss,
      trim: switches["trim-empty-features"],
      glossFeature: this.grammar.conventions.glossFeature ?? "",
    };
    return tree === "xml" ? parsesXml(parses, display, input) : parsesText(parses, display, withGlosses);
  }

  /** Unless they are marked, trees are built only as they are looked at. */
  #parsesOf(result: ParseResult, count: bigint, isMarked: boolean): Parses {
    const { ambiguities, tree } = this.#settings;
    const shown = Math.min(ambiguities, Number(count));
    const marked = isMarked ? [...firstTrees(result, shown)].map((each) => this.#mark(each)) : undefined;
    let common: ReadonlySet<number> | undefined;
    return {
      count,
      limit: ambiguities,
      trees: marked ?? { [Symbol.iterator]: () => firstTrees(result, shown) },
      fails: marked?.some((each) => nodesOf(each).some(({ failed }) => failed)) ?? false,
      get common() {
        common ??= commonNodes(count > 1n && count <= MAX_COMPARED && tree !== "off" ? result : []);
        return common;
      },
    };
  }

  #mark(tree: ParseTree): DisplayNode {
    this.#marker ??= new FailureMarker(this.grammar, this.#options);
    return this.#marker.mark(tree);
  }
}

function* firstTrees(result: ParseResult, count: number): Generator<ParseTree> {
  for (let rank = 0; rank < count; rank++) yield result.tree(BigInt(rank));
}

const outOf = (limit: LimitName): string => (limit === "timeout" ? "Out of Time" : "Out of Memory");
