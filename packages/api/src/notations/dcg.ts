// A definite clause grammar as a language. A parse is the start nonterminal with its arguments bound.
import { DEFAULTS, type ParseResult, type ParseTree, stopped } from "@patr/chart";
import { type DcgAnswer, DcgGrammar } from "@patr/formats";
import type { ComplexNode, Token } from "@patr/grammar";
import { Compound, type DcgResult, type Value, Variable } from "@patr/prolog";
import { LimitError, PatrError } from "@patr/text";
import type { Language } from "../language.ts";
import type { Reader } from "./notation.ts";

export const read: Reader = ({ grammar, files, encoding }) =>
  languageOf(DcgGrammar.read(grammar, files && { ...files, encoding }));

function languageOf(dcg: DcgGrammar): Language {
  return {
    model: undefined,
    warnings: dcg.warnings,
    words: () => dcg.words(),
    withEntries() {
      throw new PatrError("words cannot be added to a DCG: its lexicon is part of its program");
    },
    withoutCase: (keyOf) => languageOf(dcg.withKeys(keyOf)),
    withStart: (text) => languageOf(dcg.withStart(text)),
    engine({ timeout = DEFAULTS.timeout, fallback }) {
      if (fallback) throw new PatrError("a DCG takes no fallback: give it a rule that accepts any word");
      return {
        parse(tokens) {
          const words = tokens.map(({ text }) => text);
          try {
            return resultOf(tokens, words, dcg.parse(words, timeout));
          } catch (error) {
            if (error instanceof LimitError) return stopped(tokens, { name: error.limit, message: error.message });
            throw error;
          }
        },
      };
    },
  };
}

function resultOf(tokens: readonly Token[], words: readonly string[], answer: DcgAnswer): ParseResult {
  const { count, result, unknown, reason } = answer;
  const ids = new Map<string, number>();
  return {
    tokens,
    status: count > 0 ? "ok" : unknown.length > 0 ? "unknown-word" : "no-parse",
    count: BigInt(count),
    unknown,
    reason,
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
