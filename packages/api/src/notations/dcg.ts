// A definite clause grammar, which runs on the Prolog core. A parse is the start nonterminal with its arguments bound.
import { DEFAULTS, type ParseResult, type ParseTree, stopped } from "@patr/chart";
import { type ComplexNode, type Token, wordKey } from "@patr/grammar";
import { Compound, Dcg, type DcgParses, type DcgResult, type DcgStart, type Value, Variable } from "@patr/prolog";
import { LimitError, normalise, PatrError } from "@patr/text";
import type { Language } from "../language.ts";
import type { Reader } from "./notation.ts";

/** The program is loaded afresh once sentences have brought this many symbols, so that a stream may be of any length. */
const MAX_NEW_SYMBOLS = 1 << 18;

export const read: Reader = ({ grammar, files }) => {
  let dcg = new Dcg(grammar, files);
  return languageOf(() => {
    if (dcg.newSymbols > MAX_NEW_SYMBOLS) dcg = new Dcg(grammar, files);
    return dcg;
  });
};

function languageOf(current: () => Dcg, startText?: string, keyOf = wordKey): Language {
  let dcg = current();
  const readStart = (): DcgStart => (startText === undefined ? dcg.start : dcg.startAt(startText));
  let start = readStart();
  const listed = new Map([...dcg.words].map((word) => [keyOf(word), word]));
  /** A word as the program spells it, if that differs only in its apostrophes or, when case is ignored, its case. */
  const spelled = (word: string): string => (dcg.words.has(word) ? word : (listed.get(keyOf(word)) ?? word));
  return {
    model: undefined,
    warnings: dcg.warnings,
    words: () => listed.keys(),
    withEntries() {
      throw new PatrError("words cannot be added to a DCG: its lexicon is part of its program");
    },
    withoutCase: (caseless) => languageOf(current, startText, caseless),
    withStart: (text) => languageOf(current, text, keyOf),
    engine({ timeout = DEFAULTS.timeout, fallback }) {
      if (fallback) throw new PatrError("a DCG takes no fallback: give it a rule that accepts any word");
      return {
        parse(tokens) {
          if (dcg !== current()) {
            dcg = current();
            start = readStart();
          }
          const words = tokens.map(({ text }) => spelled(normalise(text)));
          try {
            return resultOf(dcg, tokens, spelled, dcg.parse(start, words, timeout));
          } catch (error) {
            if (error instanceof LimitError) return stopped(tokens, { name: error.limit, message: error.message });
            throw error;
          }
        },
      };
    },
  };
}

function resultOf(
  dcg: Dcg,
  tokens: readonly Token[],
  spelled: (word: string) => string,
  { count, result, accepted }: DcgParses,
): ParseResult {
  const words = tokens.map(({ text }) => text);
  // A rule may accept any word, so one that the program never mentions is only unknown if parsing stops at it.
  const isUnknown = (word: string): boolean =>
    !dcg.readsCharacters && !dcg.words.has(spelled(normalise(word))) && Number.isNaN(Number(word));
  const unknown = accepted < words.length && isUnknown(words[accepted]) ? words.slice(accepted).filter(isUnknown) : [];
  const furthest =
    accepted < words.length
      ? `the furthest word reached is "${words[accepted]}" (word ${accepted + 1}), which no rule accepts there`
      : "the sentence ends too soon";
  const ids = new Map<string, number>();
  return {
    tokens,
    status: count > 0 ? "ok" : unknown.length > 0 ? "unknown-word" : "no-parse",
    count: BigInt(count),
    unknown,
    reason:
      count > 0
        ? undefined
        : accepted === words.length && accepted > 0
          ? `${furthest}, after "${words[accepted - 1]}"`
          : furthest,
    warnings: [],
    tree(rank) {
      if (rank < 0n || rank >= count) throw new RangeError(`there is no parse number ${rank}`);
      return treeOf(result(Number(rank)), words, ids);
    },
    *[Symbol.iterator]() {
      for (let rank = 0; rank < count; rank++) yield treeOf(result(rank), words, new Map());
    },
    usedEntries: () => tokens.map(() => new Set()),
  };
}

function branchesOf(value: Value): [category: string, parts: Value[]] | undefined {
  if (value instanceof Compound) return [value.name, value.args];
  if (value instanceof Map) return ["table", [...value].map((pair) => new Compound("-", pair))];
  return Array.isArray(value) ? ["list", value] : undefined;
}

/** The term as a tree, whose nodes all span the sentence. A nonterminal without arguments stands over the words. */
function treeOf({ value, text }: DcgResult, words: readonly string[], ids: Map<string, number>): ParseTree {
  type Node = ParseTree & { children: (ParseTree | string)[]; id: number };
  const nodes: [Node, Value[]][] = [];

  function nodeOf([category, parts]: [string, Value[]], term?: string): Node {
    const arcs = new Map([["cat", category]]);
    const features: ComplexNode = { kind: "structure", arcs: term ? arcs.set("term", term) : arcs };
    const span = { start: 0, end: words.length };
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
