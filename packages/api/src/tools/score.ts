import { bareLabel, phrasesOf, type RecordedTree, startsWithBracket, treesIn } from "@patr/formats";
import { scoreText } from "@patr/render";
import { type Diagnostic, openText } from "@patr/text";
import { compareBrackets } from "@patr/tools";
import { type Grammar, insideOf } from "../grammar.ts";
import type { NamedText } from "../notations/notation.ts";
import { Parser, type ParserOptions } from "../parser.ts";
import { type Treebank, type TreebankOptions, treesOf } from "./treebank.ts";

/** How to score a grammar against recorded trees. */
export interface TreebankTestOptions extends Omit<ParserOptions, "best" | "repair">, TreebankOptions {}

/** How the best parses of a grammar compare with recorded trees. */
export interface TreebankReport {
  /** The number of trees. */
  readonly sentences: number;
  /** How many of their sentences have a parse. */
  readonly parsed: number;
  /** How many have a parse with just the recorded brackets. */
  readonly exact: number;
  /** The labelled brackets in the recorded trees, in the parses, and in both. */
  readonly brackets: { readonly recorded: number; readonly found: number; readonly matched: number };
  /** The share of the parses' brackets that are recorded, from 0 to 1. */
  readonly precision: number;
  /** The share of the recorded brackets that the parses have. Those of a sentence with no parse are all missed. */
  readonly recall: number;
  /** The harmonic mean of precision and recall. */
  readonly f1: number;
  /** The trees that were skipped, and the sentences with no parse, each with its cause. */
  readonly warnings: readonly Diagnostic[];
  /** The scores in words. */
  toString(): string;
}

/** Parses the words of each tree, and scores the best parse against it. Throws a {@link SourceError} if there is no tree. */
export function testTrees(grammar: Grammar, treebank: Treebank, options: TreebankTestOptions = {}): TreebankReport {
  const parser = new Parser(grammar, { ...options, best: true, repair: false });
  const warnings: Diagnostic[] = [];
  const brackets = { recorded: 0, found: 0, matched: 0 };
  let [sentences, parsed, exact] = [0, 0, 0];
  for (const tree of treesOf(treebank, options, warnings)) {
    const forest = parser.parse(tree.words.map((word) => asTyped(grammar, word)));
    const best = forest.tree();
    const { recorded, found, matched } = compareBrackets(tree, best);
    brackets.recorded += recorded;
    brackets.found += found;
    brackets.matched += matched;
    sentences++;
    if (best) parsed++;
    else warnings.push({ severity: "warning", message: forest.message, span: tree.span });
    if (best && matched === recorded && matched === found) exact++;
  }
  const { recorded, found, matched } = brackets;
  const [precision, recall, f1] = [matched / found, matched / recorded, (2 * matched) / (found + recorded)];
  const scores = { sentences, parsed, exact, brackets, precision: precision || 0, recall: recall || 0, f1: f1 || 0 };
  return { ...scores, warnings, toString: () => scoreText(scores) };
}

/** A tree has `-LRB-` and `-RRB-` for the round brackets in a word. A grammar may know either spelling. */
export function asTyped(grammar: Grammar, word: string): string {
  const typed = word.replaceAll("-LRB-", "(").replaceAll("-RRB-", ")");
  const { vocabulary, keyOf } = insideOf(grammar);
  return typed === word || vocabulary.has(keyOf(word)) ? word : typed;
}

/** So many trees at the start of a file are looked at to tell it from a corpus. */
const SAMPLE = 20;

/**
 * Whether a file holds trees for a grammar, and is not a corpus whose sentences have brackets. It must start with a
 * bracket, have no line that only a corpus has, and have a phrase within a phrase whose label is one of the grammar's
 * categories and is none of its words.
 */
export function holdsTrees(grammar: Grammar, { name, text }: NamedText, encoding?: string): boolean {
  const { source } = openText(name, text, encoding);
  if (!startsWithBracket(source) || /^[^\S\n]*(?:==>|%\s*corpus\s+\d+\s*$)/im.test(source.text)) return false;
  const { vocabulary, keyOf } = insideOf(grammar);
  const categories = categoriesInRules(grammar);
  const isCategory = (label: string) => categories.has(label) && !vocabulary.has(keyOf(`(${label}`));
  const isLabelled = (tree: RecordedTree) => {
    const { source, start, end } = tree.span;
    const written = source.text.slice(start, end);
    const labels = [...phrasesOf(tree)].map(({ category }) => category);
    const isWord = (label: string) => vocabulary.has(keyOf(label)) && vocabulary.has("(");
    return (
      labels.length > 1 && labels.some((each) => isCategory(each) && !isWord(each) && written.includes(`(${each}`))
    );
  };
  let seen = 0;
  const categoryOf = (label: string) => (categories.has(label) ? label : bareLabel(label));
  for (const tree of treesIn(source, { categoryOf, warn() {} })) {
    if (isLabelled(tree)) return true;
    if (++seen === SAMPLE) break;
  }
  return false;
}

function categoriesInRules(grammar: Grammar): Set<string | undefined> {
  const rules = insideOf(grammar).language.model?.rules ?? [];
  return new Set(rules.flatMap(({ constituents }) => constituents.map(({ category }) => category)));
}
