// The search for the trees with the fewest clashes: bottom-up within a sentence's outline, cheapest edges first.
import type { FoundWord } from "@patr/chart";
import type { Skeleton } from "@patr/dag";
import { OPENING, UNNAMED } from "@patr/grammar";
import { unifyLeniently } from "./lenient.ts";
import { Item, type Outline, Slot } from "./outline.ts";
import type { Ending, Stage, Stages } from "./stages.ts";

/** One way of making an edge. An active edge that has found nothing has a pack with no parts. */
export interface Pack {
  /** The active edge that went on or ended, and the finished edge that it found. */
  readonly left?: Edge;
  readonly right?: Edge;
  readonly word?: FoundWord;
  readonly ending?: Ending;
  /** Those that this pack adds. */
  readonly clashes: number;
}

/** An active edge, which lies in an item and has a stage; or a finished one, which lies in a slot. */
export interface Edge {
  readonly site: Site;
  readonly stage?: Stage;
  readonly skeleton: Skeleton;
  readonly name: string;
  /** The fewest clashes that it can be made with, and the ways of making it with so few. The first has no cycle. */
  clashes: number;
  packs: Pack[];
}

/** An item or a slot of the outline that some tree uses. */
export class Site {
  readonly part: Item | Slot;
  /** What it combines with, at each even index, and after it where the result goes. */
  readonly moves: Site[] = [];
  /** For an item at which its rule can end, the slot of the mother. */
  mother: Site | undefined;
  /** Those that have been taken from the agenda, by rising number of clashes. */
  taken: Edge[] = [];
  readonly edges = new Map<Stage | Skeleton, Edge>();

  constructor(part: Item | Slot) {
    this.part = part;
  }
}

export class Search {
  readonly #stages: Stages;
  readonly #sites = new Map<Item | Slot, Site>();
  readonly #roots: Site[];
  /** By number of clashes. */
  #agenda: Edge[][] = [];
  #bound = 0;

  constructor(stages: Stages, outline: Outline) {
    this.#stages = stages;
    this.#roots = outline.roots.map((slot) => this.#siteOf(slot));
    for (const [part, site] of this.#sites) {
      if (part instanceof Slot) for (const item of part.items) this.#siteOf(item).mother = site;
      for (let i = 0; part instanceof Item && i < part.links.length; i += 2) {
        const [item, slot] = [this.#siteOf(part.links[i]), this.#siteOf(part.links[i + 1])];
        item.moves.push(slot, site);
        slot.moves.push(item, site);
        stages.deadline.tick();
      }
    }
  }

  /**
   * A pack for each root with at most `bound` clashes. Each site keeps only `beam` edges that have any clash, so the
   * search is exhaustive only if that is infinite.
   */
  run(bound: number, beam: number): Pack[] {
    this.#bound = bound;
    this.#agenda = Array.from({ length: bound + 1 }, () => []);
    for (const site of this.#sites.values()) this.#open(site);
    for (const [clashes, edges] of this.#agenda.entries()) {
      for (const edge of edges) {
        const { taken } = edge.site;
        const isCrowded = taken.length >= beam && taken[taken.length - beam].clashes > 0;
        if (edge.clashes === clashes && !isCrowded) this.#take(edge);
      }
    }
    return this.#roots.flatMap(({ taken }) => taken.flatMap((edge) => this.#asRoot(edge)));
  }

  #siteOf(part: Item | Slot): Site {
    const site = this.#sites.get(part) ?? new Site(part);
    this.#sites.set(part, site);
    return site;
  }

  #open(site: Site): void {
    const { part } = site;
    site.taken = [];
    site.edges.clear();
    if (part instanceof Slot) for (const word of part.words) this.#add(site, word, 0, { word, clashes: 0 });
    else if (part.place === OPENING) {
      const stage = this.#stages.opening(this.#stages.compiled.rule(part.production));
      if (stage) this.#add(site, { stage, skeleton: stage.dag, name: "" }, 0, { clashes: 0 });
    }
  }

  #take(edge: Edge): void {
    const { site, stage, clashes } = edge;
    const { moves } = site;
    const allowance = this.#bound - clashes;
    site.taken.push(edge);
    for (let i = 0; i < moves.length; i += 2) {
      for (const other of moves[i].taken) {
        if (other.clashes > allowance) break;
        if (stage) this.#combine(edge, other, moves[i + 1]);
        else this.#combine(other, edge, moves[i + 1]);
      }
    }
    if (!stage || !site.mother) return;
    for (const ending of this.#stages.finish(stage, allowance)) {
      const label = { skeleton: ending.mother, name: ending.name };
      this.#add(site.mother, label, clashes + ending.clashes, { left: edge, ending, clashes: ending.clashes });
    }
  }

  #combine(left: Edge, right: Edge, site: Site): void {
    const { production, place } = site.part as Item;
    const wanted = production.rule.constituents[place].category;
    if ((right.site.part as Slot).category === UNNAMED && wanted !== undefined && wanted !== right.name) return;
    const before = left.clashes + right.clashes;
    this.#stages.deadline.tick();
    for (const { stage, clashes } of this.#stages.advance(
      left.stage as Stage,
      place,
      right.skeleton,
      this.#bound - before,
    ))
      this.#add(site, { stage, skeleton: stage.dag, name: "" }, before + clashes, { left, right, clashes });
  }

  #add(
    site: Site,
    { stage, skeleton, name }: Pick<Edge, "stage" | "skeleton" | "name">,
    clashes: number,
    pack: Pack,
  ): void {
    if (clashes > this.#bound) return;
    let edge = site.edges.get(stage ?? skeleton);
    if (!edge) {
      edge = { site, stage, skeleton, name, clashes: Infinity, packs: [] };
      site.edges.set(stage ?? skeleton, edge);
    }
    if (clashes < edge.clashes) {
      edge.clashes = clashes;
      edge.packs = [];
      this.#agenda[clashes].push(edge);
    }
    if (clashes === edge.clashes) edge.packs.push(pack);
    this.#stages.deadline.keep();
  }

  #asRoot(right: Edge): Pack[] {
    const { compiled, unifier } = this.#stages;
    const { category = right.name } = compiled.grammar.start;
    const counts = compiled.start.map((start) => {
      unifier.begin();
      return unifyLeniently(unifier.workspace, unifier.load(right.skeleton), unifier.load(start));
    });
    const clashes = Math.min(...counts);
    return category === right.name && right.clashes + clashes <= this.#bound ? [{ right, clashes }] : [];
  }
}
