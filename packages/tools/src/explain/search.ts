// The search for the trees with the fewest clashes: bottom-up within a sentence's outline, cheapest edges first.
import type { FoundWord } from "@patr/chart";
import type { Skeleton } from "@patr/dag";
import { FIRST_DOT, UNNAMED } from "@patr/grammar";
import { type Ending, Stage, type Stages } from "../combining/stages.ts";
import { Item, type Outline, Slot } from "./outline.ts";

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
  /** What it is made of: a slot of each of its items, and an item of each pair of an item and a slot. */
  readonly sources: Site[] = [];
  /** What it combines with, at each even index, and after it where the result goes. */
  readonly moves: Site[] = [];
  /** For an item at which its rule can end, the slot of the mother. */
  mother: Site | undefined;
  /** Its edges have at least this many clashes, as far as earlier runs have shown. */
  floor = 0;
  /** The clashes that its edges may have in this run, given those that the rest of a tree must have. */
  allowance = -1;
  /** Those that have been taken from the agenda, by rising number of clashes. */
  taken: Edge[] = [];
  edges: Map<Stage | Skeleton, Edge> | undefined;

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

  constructor(stages: Stages, outline: Outline) {
    this.#stages = stages;
    this.#roots = outline.roots.map((slot) => this.#siteOf(slot));
    for (const [part, site] of this.#sites) {
      const { sources } = site;
      for (const source of part instanceof Slot ? part.items : part.links) sources.push(this.#siteOf(source));
      if (part instanceof Slot) for (const item of sources) item.mother = site;
      for (let i = 0; part instanceof Item && i < sources.length; i += 2) {
        sources[i].moves.push(sources[i + 1], site);
        sources[i + 1].moves.push(sources[i], site);
      }
      stages.deadline.tick();
    }
  }

  /**
   * A pack for each root with at most `bound` clashes. Each site keeps only `beam` edges that have any clash, so the
   * search is exhaustive only if that is infinite. Runs with rising bounds learn from one another.
   */
  run(bound: number, beam: number): Pack[] {
    this.#agenda = Array.from({ length: bound + 1 }, () => []);
    this.#allow(bound);
    for (const site of this.#sites.values()) this.#open(site);
    for (const [clashes, edges] of this.#agenda.entries()) {
      for (const edge of edges) {
        const { taken } = edge.site;
        const isCrowded = taken.length >= beam && taken[taken.length - beam].clashes > 0;
        if (edge.clashes === clashes && !isCrowded) this.#take(edge);
      }
    }
    if (beam === Infinity)
      for (const site of this.#sites.values())
        site.floor = site.taken[0]?.clashes ?? Math.max(site.floor, site.allowance + 1);
    return this.#roots.flatMap(({ taken }) => taken.flatMap((edge) => this.#asRoot(edge, bound)));
  }

  #siteOf(part: Item | Slot): Site {
    let site = this.#sites.get(part);
    if (!site) {
      site = new Site(part);
      this.#sites.set(part, site);
    }
    return site;
  }

  /** From the roots down, the largest allowances first. A part is allowed what its whole is, less its sister's floor. */
  #allow(bound: number): void {
    const waiting = Array.from({ length: bound + 1 }, (): Site[] => []);
    const raise = (site: Site, allowance: number): void => {
      if (allowance <= site.allowance || allowance < site.floor) return;
      site.allowance = allowance;
      waiting[allowance].push(site);
    };
    for (const site of this.#sites.values()) site.allowance = -1;
    for (const root of this.#roots) raise(root, bound);
    for (let allowance = bound; allowance >= 0; allowance--) {
      for (const { part, sources } of waiting[allowance])
        for (let i = 0; i < sources.length; i++)
          raise(sources[i], allowance - (part instanceof Slot ? 0 : sources[i ^ 1].floor));
    }
  }

  #open(site: Site): void {
    const { part } = site;
    if (site.edges) site.taken = [];
    site.edges = undefined;
    if (site.allowance < 0) return;
    if (part instanceof Slot) for (const word of part.words) this.#add(site, word, 0, { word, clashes: 0 });
    else if (part.place === FIRST_DOT) {
      const stage = this.#stages.opening(this.#stages.compiled.rule(part.production));
      if (stage) this.#add(site, stage, 0, { clashes: 0 });
    }
  }

  #take(edge: Edge): void {
    const { site, stage, clashes } = edge;
    const { moves, mother } = site;
    site.taken.push(edge);
    for (let i = 0; i < moves.length; i += 2) {
      const { taken } = moves[i];
      const target = moves[i + 1];
      for (let k = 0; k < taken.length && clashes + taken[k].clashes <= target.allowance; k++) {
        if (stage) this.#combine(edge, taken[k], target);
        else this.#combine(taken[k], edge, target);
      }
    }
    if (!stage || !mother || clashes > mother.allowance) return;
    for (const ending of this.#stages.finish(stage, mother.allowance - clashes))
      this.#add(mother, ending, clashes + ending.clashes, { left: edge, ending, clashes: ending.clashes });
  }

  #combine(left: Edge, right: Edge, site: Site): void {
    const { production, place } = site.part as Item;
    const isUnnamed = (right.site.part as Slot).category === UNNAMED;
    if (isUnnamed && (production.rule.constituents[place].category ?? right.name) !== right.name) return;
    const before = left.clashes + right.clashes;
    this.#stages.deadline.tick();
    const steps = this.#stages.advance(left.stage as Stage, place, right.skeleton, site.allowance - before);
    for (let i = 0; i < steps.length; i++) {
      const { stage, clashes } = steps[i];
      this.#add(site, stage, before + clashes, { left, right, clashes });
    }
  }

  #add(site: Site, label: Stage | FoundWord | Ending, clashes: number, pack: Pack): void {
    if (clashes > site.allowance) return;
    const key = label instanceof Stage ? label : label.skeleton;
    site.edges ??= new Map();
    let edge = site.edges.get(key);
    if (!edge) {
      edge =
        label instanceof Stage
          ? { site, stage: label, skeleton: label.dag, name: "", clashes: Infinity, packs: [] }
          : { site, stage: undefined, skeleton: label.skeleton, name: label.name, clashes: Infinity, packs: [] };
      site.edges.set(key, edge);
    }
    if (clashes === edge.clashes) edge.packs.push(pack);
    else if (clashes < edge.clashes) {
      edge.clashes = clashes;
      edge.packs = [pack];
      this.#agenda[clashes].push(edge);
    }
    this.#stages.deadline.keep();
  }

  #asRoot(right: Edge, bound: number): Pack[] {
    const { category = right.name } = this.#stages.compiled.grammar.start;
    const clashes = this.#stages.clashesWithStart(right.skeleton);
    return category === right.name && right.clashes + clashes <= bound ? [{ right, clashes }] : [];
  }
}
