// The search for the trees with the fewest clashes. It is a bottom-up chart parse that keeps to the sentence's backbone
// forest, lets unification go on after a clash, and takes the edges with the fewest clashes from its agenda first.
//
// It is run with a rising bound on the clashes of a whole tree. Each run leaves a lower bound at every item of the
// forest. The next run allows an item only as many clashes as the rest of a tree leaves room for.
import type { FoundWord } from "@patr/chart";
import { RestrictedValueNeeded, type Skeleton } from "@patr/dag";
import { FIRST_DOT, UNNAMED } from "@patr/grammar";
import { type Completion, type Cost, costAsRoot, type MemoisedRules, type RuleState } from "../../rule-states.ts";
import { ActiveItem, type BackboneForest, PassiveItem } from "./backbone-forest.ts";
import { SearchRestriction } from "./restriction.ts";

/** An active edge, which has the state of a rule, or a passive edge, which has a structure and a category's name. */
export interface Edge {
  readonly node: SearchNode;
  readonly state: RuleState | undefined;
  readonly skeleton: Skeleton;
  readonly name: string;
  /** The fewest clashes that it can be made with, and the packed nodes that have so few. The first lies on no cycle. */
  clashes: number;
  packed: PackedNode[];
}

/**
 * One way of making an edge, and the clashes that this last step adds.
 *
 *   a word                          `word`
 *   a rule with no daughters yet    nothing
 *   a rule that found a daughter    `left` (active), `right` (passive) and `daughterWins`
 *   a rule that ended               `left` and `completion`
 *   the root of a tree              `right`
 */
export interface PackedNode extends Cost {
  readonly left?: Edge;
  readonly right?: Edge;
  readonly daughterWins?: boolean;
  readonly word?: FoundWord;
  readonly completion?: Completion;
}

const FREE: Cost = { clashes: 0, assumed: [] };
const NOT_WANTED = -1;
/** The most edges that a beam search takes at one item, where it has to leave out some that have no clash. */
const WIDEST_BEAM = 16;

/** An item of the backbone forest that some tree uses, with the edges that the search has found for it. */
export class SearchNode {
  readonly item: ActiveItem | PassiveItem;
  /** What it is made of. For a passive item, these are active items. For an active one, an active and a passive in turn. */
  readonly parts: SearchNode[] = [];
  /** At each even index, a node that it combines with. After that comes the node of the result. */
  readonly combinations: SearchNode[] = [];
  /** For an active item at which its rule can end, the node of the mother. */
  mother: SearchNode | undefined;
  /** Its edges have at least this many clashes, as far as earlier runs have shown. */
  lowerBound = 0;
  /** The most clashes that its edges may have in this run, or `NOT_WANTED`. */
  maxClashes = NOT_WANTED;
  edges: Map<RuleState | Skeleton, Edge> | undefined;
  /** The edges that have been taken from the agenda, by rising number of clashes. */
  taken: Edge[] = [];

  constructor(item: ActiveItem | PassiveItem) {
    this.item = item;
  }
}

export class Search {
  readonly #rules: MemoisedRules;
  readonly #nodes = new Map<ActiveItem | PassiveItem, SearchNode>();
  readonly #roots: SearchNode[];
  /** Whether the roots are phrases within the sentence, of which the start category asks nothing. */
  readonly #isPartial: boolean;
  /** By number of clashes. */
  #agenda: Edge[][] = [];
  readonly #restriction: SearchRestriction;
  /** Whether a run without clashes has ended since the restriction last changed. */
  #hasRunWithoutClashes = false;
  /** Whether the present run allows any clash. If not, it assumes nothing of a restricted value, like the parser. */
  #allowsClashes = false;

  constructor(rules: MemoisedRules, forest: BackboneForest) {
    this.#rules = rules;
    this.#isPartial = forest.isPartial;
    this.#restriction = new SearchRestriction(rules.unifier);
    this.#roots = forest.roots.map((item) => this.#nodeOf(item));
    for (const [item, node] of this.#nodes) {
      const { parts } = node;
      for (const part of item instanceof PassiveItem ? item.completed : item.links) parts.push(this.#nodeOf(part));
      if (item instanceof PassiveItem) for (const active of parts) active.mother = node;
      for (let i = 0; item instanceof ActiveItem && i < parts.length; i += 2) {
        parts[i].combinations.push(parts[i + 1], node);
        parts[i + 1].combinations.push(parts[i], node);
      }
      rules.deadline.tick();
    }
  }

  /** Whether the edges lack some features, so that a tree must be given its full ones. */
  get isRestricted(): boolean {
    return this.#restriction.isInUse;
  }

  /**
   * A packed node for each root with at most `bound` clashes. Each item keeps only `beam` edges that have any clash, so
   * the search is exhaustive only if that is infinite.
   */
  run(bound: number, beam: number): PackedNode[] {
    // This ends, because each round restricts a new feature or lifts a restriction for good.
    for (;;) {
      try {
        // A run without clashes shows where there is no phrase without one, and which features the rules really read.
        if (beam === Infinity && !this.#hasRunWithoutClashes) {
          this.#fill(0, beam);
          this.#hasRunWithoutClashes = true;
        }
        this.#fill(bound, beam);
        return this.#roots.flatMap(({ taken }) => taken.flatMap((edge) => this.#asRoot(edge, bound)));
      } catch (error) {
        this.#restartAfter(error);
      }
    }
  }

  /** Lifts the restriction of these features, for all later runs. */
  lift(labels: Iterable<number>): void {
    for (const label of labels) this.#restartAfter(new RestrictedValueNeeded(label));
  }

  #restartAfter(error: unknown): void {
    this.#restriction.adaptTo(error);
    this.#rules.forget();
    this.#hasRunWithoutClashes = false;
    for (const node of this.#nodes.values()) node.lowerBound = 0;
  }

  #fill(bound: number, beam: number): void {
    // If not even the run without clashes has ended, the edges without clashes are too many as well.
    const widest = beam === Infinity || this.#hasRunWithoutClashes ? Infinity : WIDEST_BEAM;
    this.#agenda = Array.from({ length: bound + 1 }, () => []);
    this.#allowsClashes = bound > 0;
    this.#shareOut(bound);
    for (const node of this.#nodes.values()) this.#initialise(node);
    for (const [clashes, edges] of this.#agenda.entries()) {
      for (const edge of edges) {
        const { taken } = edge.node;
        const isOutsideBeam =
          taken.length >= beam && (taken[taken.length - beam].clashes > 0 || taken.length >= widest);
        if (edge.clashes === clashes && !isOutsideBeam) this.#take(edge);
      }
    }
    if (beam === Infinity)
      for (const node of this.#nodes.values())
        node.lowerBound = node.taken[0]?.clashes ?? Math.max(node.lowerBound, node.maxClashes + 1);
  }

  #nodeOf(item: ActiveItem | PassiveItem): SearchNode {
    let node = this.#nodes.get(item);
    if (!node) {
      node = new SearchNode(item);
      this.#nodes.set(item, node);
    }
    return node;
  }

  /**
   * Sets each node's `maxClashes`, from the roots down and the largest first. A part may have as many as its whole,
   * less the lower bound of the other part.
   */
  #shareOut(bound: number): void {
    const waiting = Array.from({ length: bound + 1 }, (): SearchNode[] => []);
    const raise = (node: SearchNode, clashes: number): void => {
      if (clashes <= node.maxClashes || clashes < node.lowerBound) return;
      node.maxClashes = clashes;
      waiting[clashes].push(node);
    };
    for (const node of this.#nodes.values()) node.maxClashes = NOT_WANTED;
    for (const root of this.#roots) raise(root, bound);
    for (let clashes = bound; clashes >= 0; clashes--) {
      for (const { item, parts } of waiting[clashes])
        for (let i = 0; i < parts.length; i++)
          raise(parts[i], clashes - (item instanceof PassiveItem ? 0 : parts[i ^ 1].lowerBound));
    }
  }

  /** Drops a node's edges from the last run, and adds those that need no daughter. */
  #initialise(node: SearchNode): void {
    const { item } = node;
    if (node.edges) node.taken = [];
    node.edges = undefined;
    if (node.maxClashes === NOT_WANTED) return;
    if (item instanceof PassiveItem) {
      for (const word of item.words) this.#add(this.#passiveEdge(node, word.skeleton, word.name), 0, { ...FREE, word });
    } else if (item.dot === FIRST_DOT) {
      const state = this.#rules.start(this.#rules.compiled.rule(item.production));
      if (state) this.#add(this.#activeEdge(node, state), 0, FREE);
    }
  }

  /** Combines an edge with all that were taken before it, and ends its rule if that can be done here. */
  #take(edge: Edge): void {
    const { node, state, clashes } = edge;
    const { combinations, mother } = node;
    node.taken.push(edge);
    for (let i = 0; i < combinations.length; i += 2) {
      const { taken } = combinations[i];
      const result = combinations[i + 1];
      for (let k = 0; k < taken.length && clashes + taken[k].clashes <= result.maxClashes; k++) {
        if (state) this.#combine(edge, taken[k], result);
        else this.#combine(taken[k], edge, result);
      }
    }
    if (!state || !mother || clashes > mother.maxClashes) return;
    for (const completion of this.#rules.complete(state, mother.maxClashes - clashes)) {
      if (clashes + completion.clashes > mother.maxClashes) continue;
      const packed = { left: edge, completion, clashes: completion.clashes, assumed: completion.assumed };
      const result = this.#passiveEdge(mother, this.#restriction.apply(completion.skeleton), completion.name);
      this.#add(result, clashes + completion.clashes, packed);
    }
  }

  #combine(left: Edge, right: Edge, node: SearchNode): void {
    const { production, dot } = node.item as ActiveItem;
    // The backbone cannot tell the category of a phrase that only its features name.
    const isUnnamed = (right.node.item as PassiveItem).category === UNNAMED;
    if (isUnnamed && (production.rule.constituents[dot].category ?? right.name) !== right.name) return;
    const before = left.clashes + right.clashes;
    this.#rules.deadline.tick();
    const transitions = this.#rules.advance(left.state as RuleState, dot, right.skeleton, node.maxClashes - before);
    for (let i = 0; i < transitions.length; i++) {
      const { state, clashes, assumed, daughterWins } = transitions[i];
      if (before + clashes > node.maxClashes) continue;
      this.#add(this.#activeEdge(node, state), before + clashes, { left, right, daughterWins, clashes, assumed });
    }
  }

  #activeEdge(node: SearchNode, state: RuleState): Edge {
    return node.edges?.get(state) ?? this.#newEdge(node, state, state.dag, "");
  }

  #passiveEdge(node: SearchNode, skeleton: Skeleton, name: string): Edge {
    return node.edges?.get(skeleton) ?? this.#newEdge(node, undefined, skeleton, name);
  }

  #newEdge(node: SearchNode, state: RuleState | undefined, skeleton: Skeleton, name: string): Edge {
    const edge = { node, state, skeleton, name, clashes: Infinity, packed: [] };
    node.edges ??= new Map();
    node.edges.set(state ?? skeleton, edge);
    if (!state) this.#restriction.watch(node.edges, this.#allowsClashes);
    return edge;
  }

  /** Notes a way of making an edge with so many clashes in all. */
  #add(edge: Edge, clashes: number, packed: PackedNode): void {
    if (!this.#allowsClashes && packed.assumed.length > 0) throw new RestrictedValueNeeded(packed.assumed[0]);
    if (clashes === edge.clashes) edge.packed.push(packed);
    else if (clashes < edge.clashes) {
      edge.clashes = clashes;
      edge.packed = [packed];
      this.#agenda[clashes].push(edge);
    }
    this.#rules.deadline.keep();
  }

  #asRoot(right: Edge, bound: number): PackedNode[] {
    if (this.#isPartial) return [{ ...FREE, right }];
    const { category = right.name } = this.#rules.compiled.grammar.start;
    if (category !== right.name) return [];
    const cost = costAsRoot(this.#rules, right.skeleton);
    return right.clashes + cost.clashes <= bound ? [{ ...cost, right }] : [];
  }
}
