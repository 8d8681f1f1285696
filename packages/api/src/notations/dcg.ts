// A definite clause grammar as a language. A parse is the start nonterminal with its arguments bound.
import { DEFAULTS, type ParseResult, type ParseTree, stopped } from "@patr/chart";
import { type ChartedDcg, type DcgAnswer, DcgGrammar } from "@patr/formats";
import { type ComplexNode, printValue, withoutCase } from "@patr/grammar";
import { Compound, type DcgResult, type Value, Variable } from "@patr/prolog";
import { LimitError, MemoryGuard, PatrError } from "@patr/text";
import { type Lattice, latticeOf } from "@patr/words";
import type { Language } from "../language.ts";
import type { Reader } from "./notation.ts";

export const read: Reader = ({ grammar, files, encoding }) =>
  languageOf(DcgGrammar.read(grammar, files && { ...files, encoding }));

/** `caselessKey` is given if the grammar ignores case. */
function languageOf(dcg: DcgGrammar, caselessKey?: (word: string) => string): Language {
  let charted: ChartedDcg | undefined;
  return {
    model: undefined,
    warnings: dcg.warnings,
    words: () => dcg.words(),
    withEntries() {
      throw new PatrError("words cannot be added to a DCG: its lexicon is part of its program");
    },
    adopt: (entry) => entry,
    withMorphology() {
      throw new PatrError(
        "a DCG takes no analyser, and its words are not cut into morphs: its lexicon is part of its program",
      );
    },
    withoutCase: (keyOf) => languageOf(dcg.withKeys(keyOf), keyOf),
    withStart: (text) => languageOf(dcg.withStart(text), caselessKey),
    withTerms,
    onChart() {
      if (charted) return charted;
      const spelled = dcg.onChart();
      charted = caselessKey ? { ...spelled, model: withoutCase(spelled.model, caselessKey) } : spelled;
      return charted;
    },
    engine({ timeout = DEFAULTS.timeout, fallback, best = false }) {
      if (fallback) throw new PatrError("a DCG takes no fallback: give it a rule that accepts any word");
      return {
        parse(tokens, seconds = timeout) {
          const lattice = latticeOf(tokens);
          try {
            return resultOf(lattice, parsePaths(dcg, lattice, seconds, best), best);
          } catch (error) {
            if (error instanceof LimitError) return stopped(tokens, { name: error.limit, message: error.message });
            throw error;
          }
        },
      };
    },
  };
}

/** One path of a lattice, and what the DCG made of it. */
interface ParsedPath extends DcgAnswer {
  readonly words: readonly string[];
}

/**
 * A DCG reads a list, so each path of a lattice is parsed in turn, all within one timeout. It returns the paths that have
 * parses. If none has, it returns the first path that fails for some other reason than an unknown word, or else the first.
 * A DCG has no weights, so where only the best parse is wanted, it stops at the first.
 */
function parsePaths(dcg: DcgGrammar, lattice: Lattice, timeout: number, firstOnly: boolean): ParsedPath[] {
  const deadline = performance.now() + 1000 * timeout;
  const memory = new MemoryGuard("the parses");
  const parsed: ParsedPath[] = [];
  let failed: ParsedPath | undefined;
  for (const tokens of lattice.paths()) {
    const words = tokens.map(({ text }) => text);
    const secondsLeft = failed || parsed.length > 0 ? Math.round(deadline - performance.now()) / 1000 : timeout;
    const answer =
      secondsLeft > 0 ? answerWithin(() => dcg.parse(words, secondsLeft, firstOnly), lattice.isLine) : undefined;
    if (!answer) {
      const cause = "a DCG parses each path of a lattice in turn";
      throw new LimitError("timeout", `parsing passed its limit of ${timeout} s (--timeout raises it); ${cause}`);
    }
    memory.tick(words.length);
    if (answer.count > 0) parsed.push({ ...answer, words });
    else if (!failed || (failed.unknown.length > 0 && answer.unknown.length === 0)) failed = { ...answer, words };
    if (firstOnly && parsed.length > 0) break;
  }
  return parsed.length > 0 || !failed ? parsed : [failed];
}

/** Undefined if one of several paths runs out of time. The DCG's own message would give only that path's share. */
function answerWithin(parse: () => DcgAnswer, isOnlyPath: boolean): DcgAnswer | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof LimitError && error.limit === "timeout" && !isOnlyPath) return undefined;
    throw error;
  }
}

function resultOf(lattice: Lattice, paths: readonly ParsedPath[], firstOnly: boolean): ParseResult {
  const [{ unknown, reason, advice }] = paths;
  const count = paths.reduce((sum, path) => sum + path.count, 0);
  const span = { start: lattice.positionOf(0), end: lattice.positionOf(lattice.lastVertex) };
  const ids = new Map<string, number>();
  return {
    tokens: lattice.tokens,
    lattice,
    status: count > 0 ? "ok" : unknown.length > 0 ? "unknown-word" : "no-parse",
    count: BigInt(count),
    uncounted: firstOnly && count > 0 ? "best" : undefined,
    unknown,
    reason,
    advice,
    warnings: paths.flatMap(({ warnings }) => warnings),
    has: (rank) => rank >= 0n && rank < count,
    tree(rank) {
      let rest = Number(rank);
      for (const path of rest < 0 ? [] : paths) {
        if (rest < path.count) return treeOf(path.result(rest), path.words, span, ids);
        rest -= path.count;
      }
      throw new RangeError(`there is no parse number ${rank}`);
    },
    *[Symbol.iterator]() {
      for (const path of paths)
        for (let rank = 0; rank < path.count; rank++) yield treeOf(path.result(rank), path.words, span, new Map());
    },
  };
}

function branchesOf(value: Value): [category: string, parts: Value[]] | undefined {
  if (value instanceof Compound) return [value.name, value.args];
  if (value instanceof Map) return ["table", [...value].map((pair) => new Compound("-", pair))];
  return Array.isArray(value) ? ["list", value] : undefined;
}

/** The term as a tree, whose nodes all span the sentence. A nonterminal without arguments stands over the words. */
function treeOf(
  { value, text }: DcgResult,
  words: readonly string[],
  span: Pick<ParseTree, "start" | "end">,
  ids: Map<string, number>,
): ParseTree {
  type Node = ParseTree & { children: (ParseTree | string)[]; id: number };
  const nodes: [Node, Value[]][] = [];

  function nodeOf([category, parts]: [string, Value[]], term?: string): Node {
    const arcs = new Map([["cat", category]]);
    const features: ComplexNode = { kind: "structure", arcs: term ? arcs.set("term", term) : arcs };
    const origin = { rule: undefined, entry: undefined, constituents: [], probability: undefined };
    const node = { category, children: [], features, built: features, id: 0, ...span, ...origin };
    nodes.push([node, parts]);
    return node;
  }

  const root = nodeOf(branchesOf(value) ?? [`${value}`, [...words]], text);
  for (const [node, parts] of nodes) {
    for (const part of parts) {
      const branches = branchesOf(part);
      node.children.push(branches ? nodeOf(branches) : part instanceof Variable ? part.name : `${part}`);
    }
  }
  for (const [node] of nodes.reverse()) {
    const key = JSON.stringify([
      node.category,
      node.children.map((child) => (typeof child === "string" ? child : child.id)),
    ]);
    node.id = ids.get(key) ?? ids.size;
    ids.set(key, node.id);
  }
  return root;
}

/** A DCG's tree from the chart, with the features that a parse has: the nonterminal, and its term as text. */
function withTerms(tree: ParseTree): ParseTree {
  const { category, start, end, rule, entry, edges, constituents, probability, id } = tree;
  const shown = (features: ComplexNode): ComplexNode => {
    const term = features.arcs.size > 1 ? printValue(features) : category;
    return {
      kind: "structure",
      arcs: new Map([
        ["cat", category],
        ["term", term],
      ]),
    };
  };
  let children: ParseTree["children"] | undefined;
  let features: ComplexNode | undefined;
  return {
    ...{ category, start, end, rule, entry, edges, constituents, probability, id },
    get children() {
      children ??= tree.children.map((child) => (typeof child === "string" ? child : withTerms(child)));
      return children;
    },
    get features() {
      features ??= shown(tree.features);
      return features;
    },
    get built() {
      return shown(tree.built);
    },
  };
}
