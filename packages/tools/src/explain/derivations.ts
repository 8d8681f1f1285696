// Trees taken out of the search's forest: one through each place where a clash may lie.
import type { Skeleton } from "@patr/dag";
import type { CompiledRule, Entry } from "@patr/grammar";
import type { Ending, Stage } from "../combining/stages.ts";
import type { Edge, Pack } from "./search.ts";

/** A node of a tree with clashes. A word in a rule has neither an entry nor a use, and no category. */
export interface Derived {
  readonly category: string | undefined;
  readonly start: number;
  readonly end: number;
  readonly skeleton: Skeleton;
  readonly entry: Entry | undefined;
  readonly use: RuleUse | undefined;
  /** Indices of nodes. */
  readonly parent: number | undefined;
  readonly children: number[];
}

export interface RuleUse extends Pick<Ending, "chosen" | "failed"> {
  readonly rule: CompiledRule;
  /** For each child, its index among the rule's constituents. */
  readonly daughters: readonly number[];
  /** How many values clashed, apart from the logical constraints that failed. */
  readonly clashes: number;
}

export interface Derivation {
  /** Each after its parent. */
  readonly nodes: readonly Derived[];
  readonly clashesWithStart: boolean;
}

/** A pack, and the way down to it from a root. */
interface Route {
  readonly pack: Pack;
  readonly edge?: Edge;
  readonly above?: Route;
}

/** Lazily, one tree for each root without clashes, and one through each pack that adds a clash. */
export function* derivationsOf(roots: readonly Pack[]): Iterable<Derivation> {
  const routes: Route[] = roots.map((pack) => ({ pack }));
  const seen = new Set<Edge>();
  for (const route of routes) {
    const { left, right, clashes } = route.pack;
    if (clashes > 0 || (!route.above && right?.clashes === 0)) yield derivationAlong(route);
    for (const edge of [left, right]) {
      if (!edge || edge.clashes === 0 || seen.has(edge)) continue;
      seen.add(edge);
      for (const pack of edge.packs) routes.push({ pack, edge, above: route });
    }
  }
}

function derivationAlong(last: Route): Derivation {
  const chosen = new Map<Edge | undefined, Pack>();
  for (let route: Route | undefined = last; route; route = route.above) chosen.set(route.edge, route.pack);
  // A choice is taken once, since a route may go round a cycle.
  const packOf = (edge: Edge): Pack => {
    const pack = chosen.get(edge) ?? edge.packs[0];
    chosen.delete(edge);
    return pack;
  };
  const top = chosen.get(undefined) as Pack;
  const nodes: Derived[] = [];
  const waiting: { edge: Edge; parent?: number }[] = [{ edge: top.right as Edge }];
  for (const [index, { edge, parent }] of waiting.entries()) {
    const { word, ending, left } = packOf(edge);
    const links: { daughter: number; pack: Pack }[] = [];
    for (let active = left; active; ) {
      const pack = packOf(active);
      if (pack.right) links.push({ daughter: (active.stage as Stage).place, pack });
      active = pack.left;
    }
    links.reverse();
    const use = ending && {
      ...ending,
      rule: ((left as Edge).stage as Stage).rule,
      daughters: links.map(({ daughter }) => daughter),
      clashes: links.reduce((sum, { pack }) => sum + pack.clashes, ending.clashes - ending.failed.length),
    };
    const { start, end } = edge.site.part;
    const category = word && !word.entry ? undefined : edge.name;
    const children = links.map(({ pack }) => waiting.push({ edge: pack.right as Edge, parent: index }) - 1);
    nodes.push({ category, start, end, skeleton: edge.skeleton, entry: word?.entry, use, parent, children });
  }
  return { nodes, clashesWithStart: top.clashes > 0 };
}
