// Follows the values of one tree back to the rules and entries that say them.
import type { Skeleton } from "@patr/dag";
import { among, type ComplexNode, type Constraint, type Entry, MOTHER, type Path, type Token } from "@patr/grammar";
import type { Span } from "@patr/text";
import { unifyLeniently } from "../combining/lenient.ts";
import type { Stages } from "../combining/stages.ts";
import { below, constraintsOf, type Fact, factsOf, kindOfValue, WHOLE } from "../facts.ts";
import { phraseOf } from "../spans.ts";
import { distance, valueAt } from "../values.ts";
import { type Cell, cellsOf, isSameValue, labelsOf, merge, type Provenance, structureOf } from "./cells.ts";
import type { Derived, RuleUse } from "./derivations.ts";
import type { Origin, Phrase } from "./explanation.ts";
import { borneOutBy, Replay } from "./replay.ts";

/** Stands for the start category where the index of a node is wanted. */
const START = -1;

export class Tracer {
  readonly nodes: readonly Derived[];
  readonly #stages: Stages;
  readonly #tokens: readonly Token[];
  readonly #falseByDefault: string | undefined;
  readonly #sources = new Map<Origin, { readonly node: number; readonly fact: Fact | undefined }>();

  constructor(stages: Stages, tokens: readonly Token[], nodes: readonly Derived[]) {
    this.nodes = nodes;
    this.#stages = stages;
    this.#tokens = tokens;
    this.#falseByDefault = stages.compiled.grammar.conventions.falseByDefault;
  }

  phrase(node: number): Phrase {
    return phraseOf(this.#tokens, this.nodes[node]);
  }

  features(node: number): ComplexNode {
    return this.#stages.featuresOf(this.nodes[node].skeleton);
  }

  origin(first: Provenance): Origin {
    let provenance = first;
    while ("trail" in provenance) {
      const { node } = provenance;
      const path = labelsOf(provenance.trail);
      const value = valueAt(this.features(node), path) ?? false;
      const { entry } = this.nodes[node];
      const cell = (entry ? this.#reading(node, entry) : this.replay(node).constituent(MOTHER)).follow(path);
      const source = cell?.rivals.find((rival) => isSameValue(rival.value, value)) ?? cell;
      if (!source?.provenance) break;
      provenance = source.provenance;
    }
    const { node } = provenance;
    const fact = "fact" in provenance ? provenance.fact : undefined;
    const { entry, use } = this.nodes[node] ?? {};
    const owner = node === START ? this.#stages.compiled.grammar.start.span : (entry ?? use?.rule.rule)?.span;
    const origin: Origin = {
      kind: node === START ? "start" : entry ? "entry" : "rule",
      phrase: this.phrase(node === START ? 0 : node),
      owner,
      span: owner || fact?.template ? (fact?.span ?? owner) : undefined,
      template: fact?.template?.name,
    };
    if (node !== START) this.#sources.set(origin, { node, fact });
    return origin;
  }

  /** The node and the fact behind an origin that this tracer gave. */
  sourceOf(origin: Origin) {
    return this.#sources.get(origin);
  }

  /** The rule of a node, applied to its daughters. */
  replay(node: number): Replay {
    const { compiled } = this.#stages;
    const { use, children } = this.nodes[node];
    const { rule, daughters, chosen } = use as RuleUse;
    const { constraints, unions, constituents, span } = rule.rule;
    const replay = new Replay(
      compiled,
      node,
      daughters.map((daughter, i) => [daughter, this.#cells(children[i])]),
    );
    const present = [MOTHER, ...daughters];
    const isPresent = (side: Path | string) => typeof side === "string" || present.includes(side.root);
    const facts = this.#factsWith(
      among(constraints, (index) => present.includes(index)),
      chosen,
    );
    const { category } = constituents[MOTHER];
    if (category !== undefined)
      replay.apply({ path: below(WHOLE, compiled.grammar.conventions.categoryFeature), value: category, span });
    const phrases = present.filter((index) => constituents[index].word === undefined);
    for (const fact of closed(facts, phrases, span)) replay.apply(fact);
    for (const union of unions) if (isPresent(union.target) && isPresent(union.source)) replay.unite(union);
    return replay;
  }

  /** What the start category asks, applied to the root. */
  replayStart(): Replay {
    const { compiled } = this.#stages;
    const { constraints, span } = compiled.grammar.start;
    const replay = new Replay(compiled, START, [[MOTHER, this.#cells(0)]]);
    for (const fact of closed(factsOf(constraints), [MOTHER], span)) replay.apply(fact);
    return replay;
  }

  /** A node's structure, with all that comes down to it from the rules above. */
  seenFromAbove(node: number): Cell {
    const line = [node];
    for (let above = this.nodes[node].parent; above !== undefined; above = this.nodes[above].parent) line.push(above);
    let view: Cell | undefined;
    for (let i = line.length - 1; i > 0; i--) {
      const { use, children } = this.nodes[line[i]];
      const replay = this.replay(line[i]);
      if (view) merge(view, replay.constituent(MOTHER));
      view = replay.constituent((use as RuleUse).daughters[children.indexOf(line[i - 1])]);
    }
    return view ?? this.#cells(node);
  }

  /** Of an entry and what its lexical rules make of it, that which is most like the word in the tree. */
  #reading(node: number, entry: Entry): Cell {
    const { compiled } = this.#stages;
    const features = this.features(node);
    const replay = new Replay(compiled, node, []);
    for (const fact of factsOf(constraintsOf(compiled.grammar, entry), { choose: borneOutBy(() => features) }))
      replay.apply(fact);
    const readings = [replay.constituent(MOTHER)];
    for (const feature of entry.features) {
      const rule = feature.kind === "call" ? compiled.grammar.lexicalRules.get(feature.name) : undefined;
      if (rule) readings.push(...readings.map((input) => replay.derive(rule, input)));
    }
    const distanceOf = (cell: Cell) => distance(structureOf(cell, this.#falseByDefault), features);
    return readings.reduce((best, next) => (distanceOf(next) < distanceOf(best) ? next : best));
  }

  /** The facts of a rule, given the option that it took in each disjunction. */
  #factsWith(constraints: readonly Constraint[], chosen: readonly Skeleton[]): Fact[] {
    const { compiled, unifier } = this.#stages;
    unifier.begin();
    const root = unifier.load(compiled.builder.empty);
    for (const option of chosen) unifyLeniently(unifier.workspace, root, unifier.load(option));
    const arcs = unifier.workspace.arcs(unifier.workspace.dereference(root));
    const thawed = compiled.thaw(unifier, [...arcs.values()]);
    const labels = [...arcs.keys()];
    return factsOf(constraints, {
      choose: borneOutBy((index) => thawed[labels.indexOf(compiled.store.position(index))]),
    });
  }

  #cells(node: number): Cell {
    return cellsOf(this.features(node), node, this.#falseByDefault);
  }
}

/** With an empty structure for each constituent that the facts are silent on, since that says that it has no slash. */
function closed(facts: Fact[], constituents: readonly number[], span: Span): Fact[] {
  const isSilent = (root: number) =>
    !facts.some(({ path, value }) => path.root === root && kindOfValue(value) === "structure");
  const value = { kind: "structure", features: [] } as const;
  return [...facts, ...constituents.filter(isSilent).map((root) => ({ path: { root, labels: [] }, value, span }))];
}
