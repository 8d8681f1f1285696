// Exact counting where not every derivation is a parse. That has two causes, and both depend on what lies above an edge:
//
// - a node contains another with the same rule, result and words;
// - a retested constraint fails once the features from above have come down (`retests.ts`).
//
// So a flagged edge is evaluated once for each context in which it is reached, with only the packed nodes that are valid
// there. Each such pair of an edge and a context is an edge of the `RootedForest`. The chart's forest is not changed, and
// its edges without flags are used as they are. Below the new top, every derivation is a parse.
import type { Budget } from "../budget.ts";
import { expansionKey, expansionOf, singleDerivation } from "../items/expansions.ts";
import type { Completion } from "../items/items.ts";
import { CYCLIC, type DerivationCounts } from "./counts.ts";
import { type EdgeId, isCompletion, NO_EDGE, type Origin, type PackedNode } from "./forest.ts";
import { NO_VIEWS, type Retests, type Views } from "./retests.ts";
import type { RootedForest } from "./rooted-forest.ts";

interface Context extends Views {
  /** The edges above that have the same span, each with its expansion, sorted. */
  readonly above: readonly string[];
}

/** An edge, a context, and the new edge that stands for the two. */
interface Task {
  readonly edge: EdgeId;
  readonly context: Context;
  readonly inContext: EdgeId;
}

const NOTHING: readonly never[] = [];

export class Unfolding {
  readonly #forest: RootedForest;
  readonly #counts: DerivationCounts;
  readonly #retests: Retests | undefined;
  readonly #budget: Budget;
  readonly #made = new Map<string, EdgeId>();
  readonly #waiting: Task[] = [];

  /** `counts` gives the flags. `retests` is needed only if some rule has a retested constraint. */
  constructor(forest: RootedForest, counts: DerivationCounts, retests: Retests | undefined, budget: Budget) {
    this.#forest = forest;
    this.#counts = counts;
    this.#retests = retests;
    this.#budget = budget;
  }

  /** Returns the edge to use in place of the forest's top. */
  run(): EdgeId {
    const forest = this.#forest;
    const top = this.#inContext(forest.top, forest.top, { ...NO_VIEWS, above: NOTHING });
    for (let task = this.#waiting.pop(); task; task = this.#waiting.pop()) {
      for (const packed of forest.packedNodesOf(task.edge)) {
        const origin = forest.originOf(packed);
        if (!isCompletion(origin)) this.#add(task, packed, task.context, origin);
        else for (let n = 0n; n < origin.derivations; n++) this.#addIfValid(task, packed, singleDerivation(origin, n));
      }
    }
    return top;
  }

  #addIfValid(task: Task, packed: PackedNode, completion: Completion): void {
    const { edge, context } = task;
    const forest = this.#forest;
    this.#budget.tick();
    const expansion = expansionOf(completion);
    const use = `${edge} ${expansionKey(expansion)}`;
    if (context.above.includes(use) || this.#retests?.pass(expansion, context) === false) return;
    const needed = { earlier: this.#isFlagged(forest.leftOf(packed)), last: this.#isFlagged(forest.rightOf(packed)) };
    const { views, flows } = this.#retests?.viewsOfDaughters(completion.set, expansion, context, needed) ?? NO_VIEWS;
    this.#add(task, packed, { views, flows, above: [...context.above, use].sort() }, completion);
  }

  /** The last view in the context is that of the right part, and the others are those of the left part's daughters. */
  #add({ edge, inContext }: Task, packed: PackedNode, { views, flows, above }: Context, origin: Origin): void {
    const forest = this.#forest;
    const left = this.#inContext(forest.leftOf(packed), edge, { views: views.slice(0, -1), flows, above });
    const right = this.#inContext(forest.rightOf(packed), edge, { views: views.slice(-1), flows, above });
    forest.addPackedNode(inContext, packed, left, right, origin);
    this.#budget.tick();
  }

  /** The edge that stands for `edge` as a part of `parent`. */
  #inContext(edge: EdgeId, parent: EdgeId, context: Context): EdgeId {
    if (!this.#isFlagged(edge)) return edge;
    const forest = this.#forest;
    // Only an edge with the span of those above can repeat one of them.
    const mayRepeat =
      this.#counts.flagsOf(edge) & CYCLIC && parent !== forest.top && forest.forest.haveSameSpan(edge, parent);
    const above = mayRepeat ? context.above : NOTHING;
    const key = `${edge} ${context.views} ${context.flows} ${above.join(";")}`;
    let inContext = this.#made.get(key);
    if (inContext === undefined) {
      inContext = forest.addEdge(edge);
      this.#budget.allowEdges(forest.edgeCount);
      this.#made.set(key, inContext);
      this.#waiting.push({ edge, inContext, context: { views: context.views, flows: context.flows, above } });
    }
    return inContext;
  }

  #isFlagged(edge: EdgeId): boolean {
    return edge !== NO_EDGE && this.#counts.flagsOf(edge) !== 0;
  }
}
