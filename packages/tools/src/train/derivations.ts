// Which rules and entries make a recorded tree. Categories alone do not tell, since rules may differ only in their
// features. So the grammar is made to read brackets around the daughters of each rule, and the tree is parsed as it is
// written (compare Pereira and Schabes 1992, who constrain the chart by brackets).
import { type ChartOptions, ChartParser, type ParseTree } from "@patr/chart";
import { type BracketedTree, isPreterminal, traverse } from "@patr/formats";
import { type Body, type Entry, type Grammar, MOTHER, type Rule, type Token } from "@patr/grammar";
import { PatrError } from "@patr/text";

/** No word of a tree has a round bracket as it is written, and these are not likely to be words of a grammar. */
const openerOf = (label: string) => `((${label}((`;
const CLOSER = "))))";
/** Stands for any word in the label of an opening bracket. */
const WORD = "'...'";

/** At most this many derivations of one tree are looked at. */
const MAX_DERIVATIONS = 1000;

export class Deriver {
  readonly #grammar: Grammar;
  readonly #parser: ChartParser;
  readonly #originals = new Map<Rule, Rule>();
  /** Whether an opening bracket names its category. It cannot if some rule leaves that to its features. */
  readonly #hasLabels: boolean;
  /** The categories that have a rule whose daughters may vary. The brackets of all others name the daughters too. */
  readonly #variable = new Set<string | undefined>();
  readonly #tokenOf: (word: string) => Token;

  constructor(grammar: Grammar, tokenOf: (word: string) => Token, options: ChartOptions) {
    this.#grammar = grammar;
    this.#tokenOf = tokenOf;
    this.#hasLabels = grammar.rules.every(({ constituents }) => constituents[MOTHER].category !== undefined);
    for (const { body, constituents } of grammar.rules)
      if (body !== undefined || constituents.some(({ category, word }) => (category ?? word) === undefined))
        this.#variable.add(constituents[MOTHER].category);
    for (const rule of grammar.rules) {
      const [mother, ...daughters] = rule.constituents.map(({ category }) => category ?? WORD);
      this.#originals.set(inBrackets(rule, openerOf(this.#labelOf(mother, daughters))), rule);
    }
    const start = { ...grammar.start, category: undefined, constraints: [] };
    this.#parser = new ChartParser({ ...grammar, rules: [...this.#originals.keys()], start }, options);
  }

  /** For each derivation of a tree, the rules and entries that it uses. If there is none, the reason in words. */
  derivationsOf(tree: BracketedTree): (Rule | Entry)[][] | string {
    const { tokens, categories, labels } = this.#written(tree);
    const result = this.#parser.parse(tokens);
    if (result.limit) return result.limit.message;
    const derivations: (Rule | Entry)[][] = [];
    try {
      for (let rank = 0n; rank < MAX_DERIVATIONS && result.has(rank); rank++) {
        const nodes = [...traverse(result.tree(rank))].filter((node) => typeof node === "object" && node !== null);
        if (nodes.length === categories.length && nodes.every(({ category }, i) => category === categories[i]))
          derivations.push((nodes as ParseTree[]).map(({ rule, entry }) => entry ?? this.#originalOf(rule)));
      }
    } catch (error) {
      if (error instanceof PatrError) return error.message;
      throw error;
    }
    if (derivations.length > 0) return derivations;
    const [unknown] = result.unknown;
    if (unknown === undefined || unknown === CLOSER) return "the grammar does not allow this tree";
    const label = labels.find((each) => openerOf(each) === unknown);
    return label === undefined ? `the word "${unknown}" is unknown` : `no rule makes ${label}`;
  }

  #originalOf(rule: Rule | undefined): Rule {
    return this.#originals.get(rule as Rule) as Rule;
  }

  /** The more that a bracket says, the fewer rules it starts. A treebank's grammar has thousands for one category. */
  #labelOf(mother: string, daughters: readonly string[]): string {
    if (!this.#hasLabels) return "";
    return this.#variable.has(mother) ? mother : [mother, "->", ...daughters].join(" ");
  }

  /** The tokens of a tree, in which an entry has no brackets, the categories of its phrases, and its brackets' labels. */
  #written(tree: BracketedTree): { tokens: Token[]; categories: string[]; labels: string[] } {
    const tokens: Token[] = [];
    const categories: string[] = [];
    const labels: string[] = [];
    const areRules: boolean[] = [];
    for (const node of traverse(tree)) {
      if (typeof node === "string") tokens.push(this.#tokenOf(node));
      else if (node !== null) {
        const isEntry =
          isPreterminal(node) && (node.children.length === 1 || this.#grammar.conventions.multiwordEntries);
        categories.push(node.category);
        areRules.push(!isEntry);
        if (isEntry) continue;
        const daughters = node.children.map((child) => (typeof child === "string" ? WORD : child.category));
        const label = this.#labelOf(node.category, daughters);
        labels.push(label);
        tokens.push({ text: openerOf(label) });
      } else if (areRules.pop()) tokens.push({ text: CLOSER });
    }
    return { tokens, categories, labels };
  }
}

/** A rule with a word before its daughters and another after them, and with no weight. */
function inBrackets(rule: Rule, opener: string): Rule {
  const [mother, ...daughters] = rule.constituents;
  const constituents = [mother, { name: opener, word: opener }, ...daughters, { name: CLOSER, word: CLOSER }];
  const parts = rule.body === undefined ? undefined : [1, shiftedBody(rule.body), constituents.length - 1];
  return {
    ...rule,
    constituents,
    body: parts && { kind: "sequence", parts },
    constraints: shifted(rule.constraints),
    unions: shifted(rule.unions),
    logicalConstraints: shifted(rule.logicalConstraints),
    weight: undefined,
  };
}

function shiftedBody(body: Body): Body {
  if (typeof body === "number") return body + 1;
  return body.kind === "optional"
    ? { ...body, part: shiftedBody(body.part) }
    : { ...body, parts: body.parts.map(shiftedBody) };
}

/** The fields of the model that hold the index of a constituent, and those under which there is none. */
const INDICES = new Set(["root", "about"]);
const WITHOUT_INDICES = new Set(["span", "template", "expression", "labels"]);

/** A part of a rule in which each daughter's index is one higher. */
function shifted<Part>(part: Part): Part {
  if (typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return part.map(shifted) as Part;
  const fields = Object.entries(part).map(([name, value]) => {
    if (INDICES.has(name)) return [name, value > MOTHER ? value + 1 : value];
    return [name, WITHOUT_INDICES.has(name) ? value : shifted(value)];
  });
  return Object.fromEntries(fields);
}
