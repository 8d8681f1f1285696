// Takes trees out of the packed forest that the search has built. There may be very many, so it takes only one through
// each step that adds a clash.
import type { Skeleton } from "@patr/dag";
import type { Entry, Expansion, LogicalConstraint } from "@patr/grammar";
import type { RuleState } from "../../rule-states.ts";
import type { Edge, PackedNode } from "./search.ts";

/** A tree that may have clashes. */
export interface Derivation {
  /** The root is first, and each node comes after its parent. */
  readonly nodes: readonly DerivationNode[];
  /** How many clashes the root has with what the grammar asks of it. */
  readonly clashesWithStart: number;
  /** The restricted features whose values were assumed to fit somewhere in the tree. */
  readonly assumed: ReadonlySet<number>;
}

/** A phrase has a `use`, and a word of the lexicon has an `entry`. A word in a rule has neither, and no category. */
export interface DerivationNode {
  readonly category: string | undefined;
  /** Vertices of the lattice. */
  readonly start: number;
  readonly end: number;
  /** For a word, what was typed. */
  readonly text?: string;
  readonly skeleton: Skeleton;
  readonly entry: Entry | undefined;
  readonly use: RuleUse | undefined;
  /** Indices of nodes. */
  readonly parent: number | undefined;
  readonly children: readonly number[];
}

/** How a rule was applied at a node. */
export interface RuleUse extends Expansion {
  /** For each daughter, whether its values stayed at a clash. */
  readonly daughterWins: readonly boolean[];
  /** How many pairs of values clashed, and which logical constraints failed. */
  readonly clashes: number;
  readonly failed: readonly LogicalConstraint[];
}

/** A packed node of an edge, and the route to that edge from a root. The route of a root has only the packed node. */
interface Route {
  readonly packed: PackedNode;
  readonly edge?: Edge;
  readonly above?: Route;
}

export function clashCountOf({ nodes, clashesWithStart }: Derivation): number {
  return nodes.reduce((sum, { use }) => (use ? sum + use.clashes + use.failed.length : sum), clashesWithStart);
}

/** Lazily, one tree for each root without clashes, and one through each packed node that adds a clash. */
export function* derivationsOf(roots: readonly PackedNode[]): Iterable<Derivation> {
  const routes: Route[] = roots.map((packed) => ({ packed }));
  const seen = new Set<Edge>();
  for (const route of routes) {
    const { left, right, clashes } = route.packed;
    if (clashes > 0 || (!route.above && right?.clashes === 0)) yield derivationAlong(route);
    for (const edge of [left, right]) {
      if (!edge || edge.clashes === 0 || seen.has(edge)) continue;
      seen.add(edge);
      for (const packed of edge.packed) routes.push({ packed, edge, above: route });
    }
  }
}

/** The tree that follows a route, and takes the first packed node of every edge off the route. */
function derivationAlong(last: Route): Derivation {
  const onRoute = new Map<Edge | undefined, PackedNode>();
  for (let route: Route | undefined = last; route; route = route.above) onRoute.set(route.edge, route.packed);
  const top = onRoute.get(undefined) as PackedNode;
  const assumed = new Set(top.assumed);
  // The route is followed only once from each edge, since it may go round a cycle.
  const packedNodeOf = (edge: Edge): PackedNode => {
    const packed = onRoute.get(edge) ?? edge.packed[0];
    onRoute.delete(edge);
    for (const label of packed.assumed) assumed.add(label);
    return packed;
  };
  const nodes: DerivationNode[] = [];
  const waiting: { edge: Edge; parent?: number }[] = [{ edge: top.right as Edge }];
  for (const [index, { edge, parent }] of waiting.entries()) {
    const { word, completion, left } = packedNodeOf(edge);
    const steps: { daughter: number; packed: PackedNode }[] = [];
    for (let active = left; active; ) {
      const packed = packedNodeOf(active);
      if (packed.right) steps.push({ daughter: (active.state as RuleState).dot, packed });
      active = packed.left;
    }
    steps.reverse();
    const use: RuleUse | undefined = completion && {
      rule: ((left as Edge).state as RuleState).rule,
      daughters: steps.map(({ daughter }) => daughter),
      options: completion.options,
      daughterWins: steps.map(({ packed }) => packed.daughterWins === true),
      clashes: steps.reduce((sum, { packed }) => sum + packed.clashes, completion.clashes - completion.failed.length),
      failed: completion.failed,
    };
    const { start, end } = edge.node.item;
    const category = word && !word.entry ? undefined : edge.name;
    const children = steps.map(({ packed }) => waiting.push({ edge: packed.right as Edge, parent: index }) - 1);
    nodes.push({
      category,
      start,
      end,
      text: word?.text,
      skeleton: edge.skeleton,
      entry: word?.entry,
      use,
      parent,
      children,
    });
  }
  return { nodes, clashesWithStart: top.clashes, assumed };
}
