// Not every derivation is a parse. That has two causes, and both depend on what lies above an edge:
//
// - a node contains another with the same rule, result and words;
// - a retested constraint fails once the features from above have come down (`retests.ts`).
//
// So an edge that lies on a cycle, or that reaches such a constraint, is evaluated once for each context in which it is
// reached, with only the packed nodes that are valid there. Each such pair of an edge and a context is an edge of the
// `RootedForest`. Where nothing above matters, the pair keeps the edge's own number, so that the rest of the forest can be
// used as it is. The chart's forest is not changed. Below the new top, every derivation is a parse.
//
// A count needs all the pairs, and there may be exponentially many. Ranking unfolds only those that it comes to.
import type { Budget } from "../budget.ts";
import { expansionKey, expansionOf, singleDerivation } from "../items/expansions.ts";
import type { Completion } from "../items/items.ts";
import type { Components } from "./components.ts";
import { CYCLIC, type DerivationCounts, RETESTED } from "./counts.ts";
import { type EdgeId, isCompletion, NO_EDGE, NO_PACKED_NODE, type Origin, type PackedNode } from "./forest.ts";
import { NO_VIEWS, type Retests, type Views } from "./retests.ts";
import type { RootedForest } from "./rooted-forest.ts";

interface Context extends Views {
  /** The edges above that lie on a cycle with this one, each with its expansion, sorted. */
  readonly above: readonly string[];
}

/** The packed nodes of an edge on a cycle, divided by whether they depend on the context. */
interface Division {
  readonly dependent: readonly PackedNode[];
  /** The last of a list of copies of the others, which all the edge's contexts share. */
  readonly shared: PackedNode;
}

/** The entries of a pair in two maps, and its context, apart from what grows with the edges above it. */
const CELLS_PER_PAIR = 96;
const NOTHING: readonly never[] = [];
const NO_CONTEXT: Context = { ...NO_VIEWS, above: NOTHING };

export class Unfolding {
  /** The edge to use in place of the forest's top. */
  readonly top: EdgeId;
  readonly #forest: RootedForest;
  readonly #counts: DerivationCounts;
  readonly #components: Components | undefined;
  readonly #retests: Retests | undefined;
  readonly #budget: Budget;
  /** The flags of an edge that may reach a retest. One that reaches a cycle may lack `RETESTED` and yet reach one. */
  readonly #retestFlags: number;
  readonly #made = new Map<string, EdgeId>();
  /** The own edges that have no packed nodes yet, with their contexts. */
  readonly #waiting = new Map<EdgeId, Context>();
  readonly #divisions = new Map<EdgeId, Division>();
  #cells = 0;

  /**
   * `counts` gives the flags and the cycles, and must be of another view of the same forest and roots. `retests` is
   * needed only if some rule has a retested constraint.
   */
  constructor(forest: RootedForest, counts: DerivationCounts, retests: Retests | undefined, budget: Budget) {
    this.#forest = forest;
    this.#counts = counts;
    this.#components = counts.components(budget);
    this.#retests = retests;
    this.#budget = budget;
    this.#retestFlags = counts.flagsOf(forest.top) & RETESTED ? RETESTED | CYCLIC : 0;
    this.top = this.#inContext(forest.top, forest.top, NO_CONTEXT);
  }

  /** Roughly the memory that it has taken, in cells. */
  get size(): number {
    return this.#forest.size + this.#cells;
  }

  unfoldAll(): void {
    for (const cycle of this.#components?.cyclic ?? NOTHING)
      for (const edge of cycle) if (!this.#isRetested(edge)) this.unfold(edge);
    for (const edge of this.#waiting.keys()) this.unfold(edge);
  }

  /** Gives an edge the packed nodes that are valid in its context, unless it has them. Their parts are left to wait. */
  unfold(inContext: EdgeId): void {
    const forest = this.#forest;
    const context = this.#waiting.get(inContext);
    if (!context && (!this.#components?.cycleOf(inContext) || forest.isReplaced(inContext))) return;
    const edge = inContext === this.top ? forest.top : forest.originalOf(inContext);
    const { dependent, shared } = this.#divide(edge);
    let last = shared;
    for (const packed of dependent) {
      const origin = forest.originOf(packed);
      if (!isCompletion(origin)) last = this.#add(last, edge, packed, context ?? NO_CONTEXT, origin);
      else
        for (let n = 0n; n < origin.derivations; n++)
          last = this.#addIfValid(last, edge, packed, context ?? NO_CONTEXT, singleDerivation(origin, n));
    }
    forest.setPackedNodes(inContext, last);
    this.#waiting.delete(inContext);
  }

  /** Where only a cycle matters, a packed node depends on the context if it, or another by its rule, leads back. */
  #divide(edge: EdgeId): Division {
    const forest = this.#forest;
    const known = this.#divisions.get(edge);
    if (known) return known;
    const all = (edge === forest.top ? forest : forest.forest).packedNodesOf(edge);
    if (this.#isRetested(edge)) return { dependent: all, shared: NO_PACKED_NODE };
    const ruleOf = (packed: PackedNode) => {
      const origin = forest.originOf(packed);
      return isCompletion(origin) ? origin.dottedRule.rule : packed;
    };
    const leadsBack = (packed: PackedNode) =>
      this.#components?.leadsBack(forest.leftOf(packed), edge) ||
      this.#components?.leadsBack(forest.rightOf(packed), edge);
    const repeatable = new Set(all.filter(leadsBack).map(ruleOf));
    const dependent: PackedNode[] = [];
    let shared = NO_PACKED_NODE;
    for (const packed of all) {
      if (repeatable.has(ruleOf(packed))) dependent.push(packed);
      else
        shared = forest.addPackedNode(
          shared,
          packed,
          forest.leftOf(packed),
          forest.rightOf(packed),
          forest.originOf(packed),
        );
    }
    this.#budget.tickQuickly(all.length);
    this.#divisions.set(edge, { dependent, shared });
    return { dependent, shared };
  }

  /** This and `#add` return the last packed node of the list. */
  #addIfValid(
    last: PackedNode,
    edge: EdgeId,
    packed: PackedNode,
    context: Context,
    completion: Completion,
  ): PackedNode {
    const forest = this.#forest;
    this.#budget.tick();
    const expansion = expansionOf(completion);
    const use = `${edge} ${expansionKey(expansion)}`;
    if (context.above.includes(use) || this.#retests?.pass(expansion, context) === false) return last;
    const needed = { earlier: this.#isRetested(forest.leftOf(packed)), last: this.#isRetested(forest.rightOf(packed)) };
    const { views, flows } = this.#retests?.viewsOfDaughters(completion.set, expansion, context, needed) ?? NO_VIEWS;
    return this.#add(last, edge, packed, { views, flows, above: [...context.above, use].sort() }, completion);
  }

  /** The last view in the context is that of the right part, and the others are those of the left part's daughters. */
  #add(
    last: PackedNode,
    edge: EdgeId,
    packed: PackedNode,
    { views, flows, above }: Context,
    origin: Origin,
  ): PackedNode {
    const forest = this.#forest;
    const left = this.#inContext(forest.leftOf(packed), edge, { views: views.slice(0, -1), flows, above });
    const right = this.#inContext(forest.rightOf(packed), edge, { views: views.slice(-1), flows, above });
    this.#budget.tick();
    return forest.addPackedNode(last, packed, left, right, origin);
  }

  /** The edge that stands for `edge` as a part of `parent`. */
  #inContext(edge: EdgeId, parent: EdgeId, context: Context): EdgeId {
    const forest = this.#forest;
    const above = this.#components?.leadsBack(edge, parent) ? context.above : NOTHING;
    const isRetested = this.#isRetested(edge);
    if (!isRetested && above.length === 0) return edge;
    const { views, flows } = isRetested ? context : NO_VIEWS;
    const key = `${edge} ${views} ${flows} ${above.join(";")}`;
    let inContext = this.#made.get(key);
    if (inContext === undefined) {
      this.#budget.allowEdges(forest.edgeCount + 1);
      inContext = forest.addEdge(edge);
      this.#made.set(key, inContext);
      this.#cells += CELLS_PER_PAIR + key.length / 2 + 4 * above.length;
      this.#waiting.set(inContext, { views, flows, above });
    }
    return inContext;
  }

  #isRetested(edge: EdgeId): boolean {
    return edge !== NO_EDGE && (this.#counts.flagsOf(edge) & this.#retestFlags) !== 0;
  }
}
