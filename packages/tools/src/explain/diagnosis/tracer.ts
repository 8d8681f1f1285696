// Follows the values of one tree back to the rules and entries that give them. A value in a phrase's structure is
// traced by replaying the phrase's rule, which shows that the value came from an equation or from a path in a daughter.
import { ATOM, kindOf, type Ref, unify } from "@patr/dag";
import {
  type ComplexNode,
  derivationOf,
  type Entry,
  type FeatureNode,
  followPath,
  type LexicalRule,
  MOTHER,
  printValue,
} from "@patr/grammar";
import type { Fact } from "../../facts.ts";
import type { MemoisedRules } from "../../rule-states.ts";
import type { PlacedWord, SentenceText } from "../../spans.ts";
import { isNode, valueAt } from "../../values.ts";
import type { Origin, Phrase } from "../explanation.ts";
import type { DerivationNode, RuleUse } from "../search/derivations.ts";
import { categoryFact, factsOfEntry, factsOfRule, factsOfStart } from "./equations.ts";
import { labelsOf, type Provenance, type Source } from "./provenance.ts";
import { type Conflict, type Daughter, Replay } from "./replay.ts";

/** Stands for the start category where the index of a node is wanted. */
const START = -1;
const ROOT = 0;

/** What the trees of one sentence are traced with. */
export interface TracingContext {
  readonly rules: MemoisedRules;
  readonly provenance: Provenance;
  readonly sentence: SentenceText;
}

/** A structure, and the sources of the values at some of its paths. */
export interface TracedStructure {
  readonly features: ComplexNode;
  readonly sources: readonly (Source | undefined)[];
}

export class Tracer {
  readonly nodes: readonly DerivationNode[];
  readonly #context: TracingContext;
  readonly #provenance: Provenance;
  /** The sentence as this tree reads it, which in a lattice is one path of several. */
  readonly #sentence: SentenceText;
  readonly #facts = new Map<Origin, { readonly node: number; readonly fact: Fact | undefined }>();

  constructor(context: TracingContext, nodes: readonly DerivationNode[]) {
    this.nodes = nodes;
    this.#context = context;
    this.#provenance = context.provenance;
    this.#sentence = context.sentence.along(
      nodes.filter((node): node is DerivationNode & PlacedWord => node.text !== undefined),
    );
  }

  phrase(node: number): Phrase {
    return this.#sentence.phrase(this.nodes[node]);
  }

  features(node: number): ComplexNode {
    return this.#context.rules.featuresOf(this.nodes[node].skeleton);
  }

  /** Follows a value down the tree to the place where it is written. */
  origin(first: Source): Origin {
    let source = first;
    while ("path" in source) source = this.#sourceInNode(source.node, labelsOf(source.path));
    const { node, fact } = source;
    const { entry, use } = this.nodes[node] ?? {};
    const owner = node === START ? this.#provenance.compiled.grammar.start.span : (entry ?? use?.rule.model)?.span;
    const part = entry && this.#context.sentence.partAt(this.nodes[node]);
    const origin: Origin = {
      kind: node === START ? "start" : entry ? "entry" : "rule",
      phrase: this.phrase(node === START ? ROOT : node),
      owner,
      span: owner || fact?.template ? (fact?.span ?? owner) : undefined,
      template: fact?.template?.name,
      ...(entry?.analysis && { analysis: entry.analysis.form }),
      ...(part && { partOf: part.word }),
    };
    if (node !== START) this.#facts.set(origin, { node, fact });
    return origin;
  }

  /** The node and the fact behind an origin that this tracer gave. */
  sourceOf(origin: Origin) {
    return this.#facts.get(origin);
  }

  /** The clashes in the equations of a node's rule. */
  conflictsAt(node: number): readonly Conflict[] {
    this.#provenance.begin();
    const { conflicts } = this.#replayRule(node);
    if (conflicts.length > 0) return conflicts;
    // No single equation can be named, as when it lies in more templates than `factsOf` unfolds.
    const whole = new Replay(this.#provenance, node);
    whole.applyWhole(this.nodes[node].use as RuleUse, this.#daughtersOf(node));
    return whole.conflicts;
  }

  /** The clashes between the root and what the grammar asks of it. */
  conflictsWithStart(): readonly Conflict[] {
    this.#provenance.begin();
    const replay = new Replay(this.#provenance, START);
    replay.addDaughter({ constituent: MOTHER, node: ROOT, skeleton: this.nodes[ROOT].skeleton });
    for (const fact of factsOfStart(this.#provenance.compiled)) replay.apply(fact);
    return replay.conflicts;
  }

  /** A constituent of a node's rule, as it is when the rule's logical constraints are tested. */
  constituentAt(node: number, constituent: number, paths: readonly (readonly string[])[]): TracedStructure {
    this.#provenance.begin();
    return this.#traced(this.#replayRule(node).constituent(constituent), paths);
  }

  /** The structure of a node below the root, with all that comes down to it from the rules above. */
  seenFromAbove(node: number, paths: readonly (readonly string[])[]): TracedStructure {
    const ancestry = [node];
    for (let above = this.nodes[node].parent; above !== undefined; above = this.nodes[above].parent)
      ancestry.push(above);
    this.#provenance.begin();
    let view: Ref | undefined;
    for (let i = ancestry.length - 1; i > 0; i--) {
      const { use, children } = this.nodes[ancestry[i]];
      const replay = this.#replayRule(ancestry[i]);
      if (view !== undefined)
        unify(this.#provenance.unifier.workspace, view, replay.constituent(MOTHER), "parsing", replay);
      view = replay.constituent((use as RuleUse).daughters[children.indexOf(ancestry[i - 1])]);
    }
    return this.#traced(view as Ref, paths);
  }

  #traced(root: Ref, paths: readonly (readonly string[])[]): TracedStructure {
    const provenance = this.#provenance;
    return {
      features: provenance.valueOf(root) as ComplexNode,
      sources: paths.map((labels) => provenance.sourceOf(provenance.followPath(root, labels))),
    };
  }

  /** Where a node got the value at a path: from one of its daughters, or from its own rule or entry. */
  #sourceInNode(node: number, labels: readonly string[]): Source {
    const provenance = this.#provenance;
    const { entry } = this.nodes[node];
    provenance.begin();
    const root = entry ? this.#replayEntry(node, entry) : this.#replayRule(node).constituent(MOTHER);
    const found = provenance.followPath(root, labels);
    // At a clash the replay keeps the left value, but the tree may have gone on with the other. A path that the
    // structure lacks is one whose value is false by default.
    const displaced = provenance.displacedBy(found);
    const actual = displaced.length > 0 ? (valueAt(this.features(node), labels) ?? false) : undefined;
    const source = displaced.find(({ value }) => isLike(value, actual))?.source ?? provenance.sourceOf(found);
    return source ?? { node, fact: undefined };
  }

  #daughtersOf(node: number): Daughter[] {
    const { use, children } = this.nodes[node];
    const { rule, daughters } = use as RuleUse;
    return daughters
      .map((constituent, i) => ({ constituent, node: children[i], skeleton: this.nodes[children[i]].skeleton }))
      .filter(({ constituent }) => rule.model.constituents[constituent].word === undefined);
  }

  #replayRule(node: number): Replay {
    const { compiled } = this.#provenance;
    const use = this.nodes[node].use as RuleUse;
    const replay = new Replay(this.#provenance, node);
    for (const daughter of this.#daughtersOf(node)) replay.addDaughter(daughter);
    for (const fact of factsOfRule(compiled, use)) replay.apply(fact);
    replay.runUnions(use.rule, use.daughters, categoryFact(compiled, use.rule.model, MOTHER));
    return replay;
  }

  /** The marked structure of the reading that a word has in the tree. */
  #replayEntry(node: number, entry: Entry): Ref {
    const { compiled, unifier } = this.#provenance;
    const { base, rules } = derivationOf(compiled.words, entry, this.nodes[node].skeleton);
    const replay = new Replay(this.#provenance, node);
    let features: ComplexNode | undefined;
    const baseFeatures = () => {
      features ??= this.#context.rules.featuresOf(base);
      return features;
    };
    for (const fact of factsOfEntry(compiled, entry, baseFeatures)) replay.apply(fact);
    if (rules.length === 0) return replay.constituent(MOTHER);
    // A lexical rule may copy a feature that no equation gives, such as the word's spelling.
    const { categoryFeature, lexicalFeature, glossFeature, rootGlossFeature } = compiled.grammar.conventions;
    for (const feature of [categoryFeature, lexicalFeature, glossFeature, rootGlossFeature])
      if (feature !== undefined) replay.supply(feature, followPath(unifier.workspace, unifier.load(base), [feature]));
    return rules.reduce((input, rule) => this.#derive(node, rule, input), replay.constituent(MOTHER));
  }

  /** Applies a lexical rule to a marked structure. What is unmarked in the result is written in the rule. */
  #derive(node: number, rule: LexicalRule, input: Ref): Ref {
    const { compiled, unifier } = this.#provenance;
    const derived = unifier.load(compiled.words.derive(rule, unifier.freeze(input)));
    return this.#provenance.mark(derived, (path, written) => {
      const value = kindOf(written) === ATOM ? compiled.builder.atoms.valueOf(written) : null;
      return { node, fact: { path: { root: MOTHER, labels: labelsOf(path) }, value, span: rule.span } };
    });
  }
}

/** Any two structures are alike, since one that was displaced may have been only partly built. */
function isLike(a: FeatureNode, b: FeatureNode | undefined): boolean {
  if (!isNode(a) || !isNode(b)) return a === b;
  return a.kind === b.kind && (a.kind === "structure" || printValue(a) === printValue(b));
}
