// Makes a forest exact, so that each path through it is a parse. Two things can make a path no parse, and both depend
// on what lies above an edge:
//
// - a node contains another with the same rule, result and words;
// - a retested constraint fails once the features from above have come down.
//
// So an edge in doubt is split by its context, and keeps in each only the packs that are valid there. All other edges
// are used as they are.
import { type Skeleton, unify } from "@patr/dag";
import { constituentOf, type Expansion, MOTHER, RuleApplication } from "@patr/grammar";
import { type Census, CYCLIC } from "./census.ts";
import type { Combiner } from "./combiner.ts";
import { type Completion, expansionOf, keyOf } from "./edges.ts";
import { type Forest, isCompletion, NONE, type Origin } from "./forest.ts";

interface Views {
  /** The parent's view of a finished edge, or of each daughter of an active one, where it has one. */
  readonly views: readonly (Skeleton | undefined)[];
  /** Whether the views go on down, or only serve to retest those edges' own rules. */
  readonly flow: boolean;
}

interface Context extends Views {
  /** The edges above with the same span, each with its expansion. */
  readonly above: readonly string[];
}

const NOTHING: readonly never[] = [];
const TOP: Context = { views: NOTHING, flow: true, above: NOTHING };

/** Adds edges to the forest, and returns the one to use in place of `top`. */
export function refine(forest: Forest, census: Census, top: number, combiner: Combiner): number {
  return new Refinement(forest, census, combiner).run(top);
}

class Refinement {
  readonly #forest: Forest;
  readonly #census: Census;
  readonly #combiner: Combiner;
  readonly #retests: boolean;
  readonly #made = new Map<string, number>();
  readonly #waiting: { edge: number; refined: number; context: Context }[] = [];
  readonly #passes = new Map<string, Views>();

  constructor(forest: Forest, census: Census, combiner: Combiner) {
    this.#forest = forest;
    this.#census = census;
    this.#combiner = combiner;
    const { settings, compiled } = combiner;
    this.#retests =
      settings.unification && compiled.grammar.rules.some(({ checks }) => checks.some(({ retested }) => retested));
  }

  run(top: number): number {
    const forest = this.#forest;
    const result = this.#within(top, top, TOP);
    for (let task = this.#waiting.pop(); task; task = this.#waiting.pop()) {
      for (const pack of forest.packsOf(task.edge)) {
        const origin = forest.origins[pack];
        if (!isCompletion(origin)) this.#addPack(task.refined, task.edge, pack, task.context, origin);
        else for (let way = 0n; way < origin.ways; way++) this.#refineWay(task, pack, origin, way);
      }
    }
    return result;
  }

  #refineWay(
    task: { edge: number; refined: number; context: Context },
    pack: number,
    completion: Completion,
    way: bigint,
  ): void {
    const { edge, refined, context } = task;
    this.#combiner.budget.tick();
    const expansion = expansionOf(completion, way);
    const key = keyOf(expansion);
    if (context.above.includes(`${edge} ${key}`)) return;
    if (this.#retests && !this.#passesRetests(expansion, context)) return;
    const below = this.#retests ? this.#passDown(pack, completion, expansion, key, context) : TOP;
    const above = [...context.above, `${edge} ${key}`].sort();
    const single = completion.ways === 1n ? completion : { ...completion, firstWay: way, ways: 1n };
    this.#addPack(refined, edge, pack, { views: below.views, flow: below.flow, above }, single);
  }

  #addPack(refined: number, edge: number, pack: number, { views, flow, above }: Context, origin: Origin): void {
    const forest = this.#forest;
    const left = this.#within(forest.leftOf(pack), edge, { views: views.slice(0, -1), flow, above });
    const right = this.#within(forest.rightOf(pack), edge, { views: views.slice(-1), flow, above });
    forest.addPack(refined, left, right, origin);
    this.#combiner.budget.tick();
  }

  /** The refinement of `edge` as a part of `parent`. */
  #within(edge: number, parent: number, context: Context): number {
    const forest = this.#forest;
    if (!this.#isInDoubt(edge)) return edge;
    const above = this.#census.doubtsOf(edge) & CYCLIC && forest.haveSameSpan(edge, parent) ? context.above : NOTHING;
    const key = `${edge} ${context.views} ${context.flow} ${above.join(";")}`;
    let refined = this.#made.get(key);
    if (refined === undefined) {
      refined = forest.addEdge(forest.startOf(edge), forest.endOf(edge), forest.labels[edge]);
      this.#combiner.budget.allowEdges(forest.edgeCount);
      this.#made.set(key, refined);
      this.#waiting.push({ edge, refined, context: { views: context.views, flow: context.flow, above } });
    }
    return refined;
  }

  #passesRetests({ rule: { retests } }: Expansion, { views }: Views): boolean {
    if (views[0] === undefined || retests.length === 0) return true;
    const { scratch, compiled } = this.#combiner;
    scratch.begin();
    const seen = scratch.load(views[0]);
    return retests.every((check) => compiled.conditions.holds(scratch, check, seen));
  }

  /** A node's views of its daughters, given its parent's view of it. Only those in doubt need one. */
  #passDown(pack: number, completion: Completion, expansion: Expansion, key: string, { views, flow }: Views): Views {
    const forest = this.#forest;
    const earlier = this.#isInDoubt(forest.leftOf(pack));
    const last = this.#isInDoubt(forest.rightOf(pack));
    if (!earlier && !last) return TOP;
    const flowing = flow ? views[0] : undefined;
    const pass = `${completion.bundle.id} ${key} ${flowing} ${earlier} ${last}`;
    let below = this.#passes.get(pass);
    if (!below) {
      const count = expansion.daughters.length;
      below = this.#viewsUnder(completion, expansion, flowing, (i) => (i === count - 1 ? last : earlier));
      this.#passes.set(pass, below);
    }
    return below;
  }

  #isInDoubt(edge: number): boolean {
    return edge !== NONE && this.#census.doubtsOf(edge) !== 0;
  }

  /**
   * After a priority union, the view from above may clash with the node's own rule. Then nothing flows further, and
   * only a daughter that has no index is still retested, against that rule alone. PC-PATR does the same.
   */
  #viewsUnder(
    { bundle }: Completion,
    expansion: Expansion,
    view: Skeleton | undefined,
    isNeeded: (index: number) => boolean,
  ): Views {
    const { scratch, phrases, compiled } = this.#combiner;
    const found = bundle.daughters.map((daughter) => phrases.skeletonOf(daughter));
    scratch.begin();
    let root = new RuleApplication(compiled, scratch).apply(expansion, found);
    const flow =
      view === undefined || unify(scratch.workspace, scratch.load(view), constituentOf(scratch, root, MOTHER));
    if (!flow) {
      scratch.begin();
      root = new RuleApplication(compiled, scratch).apply(expansion, found);
    }
    const views = expansion.daughters.map((daughter, i) => {
      const { name, category } = expansion.rule.rule.constituents[daughter];
      return isNeeded(i) && (flow || name === category)
        ? scratch.freeze(constituentOf(scratch, root, daughter))
        : undefined;
    });
    return { views, flow };
  }
}
