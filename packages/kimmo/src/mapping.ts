// From the parse of a word to an entry of the sentence grammar, by its lexical rule `MapKimmoFeatures`.
import {
  CompiledGrammar,
  type ComplexNode,
  type Entry,
  type EntryAnalysis,
  type Equation,
  type FeatureNode,
  type Grammar,
  type LexicalRule,
  MOTHER,
  makeLexicon,
  type Value,
} from "@patr/grammar";
import type { Span } from "@patr/text";
import { placeholderIn, type WordParse } from "./word-grammar.ts";

export const MAPPING_RULE = "MapKimmoFeatures";

/** What the entries of all words with one parse have in common. */
export interface EntryPattern {
  readonly category: string;
  readonly gloss: string | undefined;
  readonly equations: readonly Equation[];
  /** The equations whose values are placeholders. */
  readonly open: readonly Equation[];
}

export class Mapping {
  readonly #sentences: Grammar;
  readonly #rule: LexicalRule | undefined;
  /** The features of the result that hold its category and its gloss. */
  readonly #conventions: Grammar["conventions"];
  #compiled: CompiledGrammar | undefined;

  /** If the grammar for sentences lacks the rule, an entry has the whole structure of the word. */
  constructor(words: Grammar, sentences: Grammar) {
    this.#sentences = sentences;
    this.#rule = sentences.lexicalRules.get(MAPPING_RULE);
    this.#conventions = (this.#rule ? sentences : words).conventions;
  }

  /** It is undefined if the result has no category. */
  patternOf({ features, span }: WordParse): EntryPattern | undefined {
    const { categoryFeature, glossFeature = "" } = this.#conventions;
    const result = this.#rule ? this.#apply(this.#rule, features, span) : features;
    const [category, gloss] = [categoryFeature, glossFeature].map((label) => atomOf(result.arcs.get(label)));
    if (category === undefined) return undefined;
    const all = equationsOf(result, span);
    const isOpen = ({ value }: Equation) => placeholderIn(value) !== undefined;
    return { category, gloss, equations: all.filter((each) => !isOpen(each)), open: all.filter(isOpen) };
  }

  /** `atoms` are what the placeholders stand for. */
  entryOf(pattern: EntryPattern, atoms: readonly string[], word: string, analysis: EntryAnalysis, span: Span): Entry {
    const filled = (atom: string) => atoms[placeholderIn(atom) ?? -1] ?? atom;
    const category = filled(pattern.category);
    const gloss = pattern.gloss && filled(pattern.gloss);
    const features: Entry["features"][number][] = pattern.equations.slice();
    for (const { kind, path, value, span } of pattern.open)
      features.push({ kind, path, value: filled(value as string), span });
    // An entry's own category has its template applied first. This one comes last, so that it is what yields at a clash.
    const hasTemplate = this.#rule !== undefined && this.#sentences.templates.has(category);
    if (hasTemplate) features.push({ kind: "call", name: category, span });
    return { word, category: hasTemplate ? undefined : category, gloss, features, analysis, span };
  }

  /** The paths in the structure of a word that are mapped to this path of its entry. */
  sourcesOf(labels: readonly string[]): (readonly string[])[] {
    if (!this.#rule) return [labels];
    return this.#rule.mappings.flatMap(({ out, from }) =>
      Array.isArray(from) && out.every((label, i) => label === labels[i])
        ? [[...from, ...labels.slice(out.length)]]
        : [],
    );
  }

  #apply(rule: LexicalRule, input: ComplexNode, span: Span): ComplexNode {
    if (!this.#compiled || this.#compiled.size > MAX_CELLS) this.#compiled = new CompiledGrammar(bare(this.#sentences));
    const { words, builder } = this.#compiled;
    const [skeleton] = words.of({ word: "", features: equationsOf(input, span) }).skeletons;
    const output = words.derive(rule, skeleton);
    builder.unifier.begin();
    return this.#compiled.thaw(builder.unifier, [builder.unifier.load(output)])[0] as ComplexNode;
  }
}

/** The store in which the rule is applied is dropped when it has grown to this size. */
const MAX_CELLS = 1 << 22;

/** A grammar with no built-in features, since this lexical rule, unlike others, keeps none of those of its input. */
function bare(grammar: Grammar): Grammar {
  const { parseIdentity, multiwordEntries, attributeOrder, restrictor } = grammar.conventions;
  const conventions = { parseIdentity, multiwordEntries, attributeOrder, restrictor, categoryFeature: "" };
  return { ...grammar, conventions, rules: [], templates: new Map(), lexicon: makeLexicon([]) };
}

function atomOf(node: FeatureNode | undefined): string | undefined {
  return typeof node === "string" ? node : typeof node === "object" && node?.kind === "default" ? node.atom : undefined;
}

/** An equation for each end of a path, and for each further path to a shared value. */
function equationsOf(root: ComplexNode, span: Span): Equation[] {
  const equations: Equation[] = [];
  const paths = new Map<FeatureNode, readonly string[]>([[root, []]]);
  for (const [holder, above] of paths) {
    for (const [label, node] of isStructure(holder) ? holder.arcs : []) {
      const labels = [...above, label];
      const first = paths.get(node);
      if (!first && typeof node === "object") paths.set(node, labels);
      if (!first && isStructure(node) && node.arcs.size > 0) continue;
      const value = first ? ({ kind: "path", path: { root: MOTHER, labels: first } } as const) : modelValueOf(node);
      equations.push({ kind: "equation", path: { root: MOTHER, labels }, value, span });
    }
  }
  return equations;
}

const isStructure = (node: FeatureNode): node is ComplexNode => typeof node === "object" && node?.kind === "structure";

/** PATR-II has only atoms, defaults, leaves and structures, and a structure that comes here is empty. */
function modelValueOf(node: FeatureNode): Value {
  return isStructure(node) ? { kind: "structure", features: [] } : (node as Value);
}
