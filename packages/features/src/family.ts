// Structure sharing (Pereira 1985) for structures that the garbage collector must be able to free.
//
// A family is one large structure, its ancestor, and all that have been made from it by unifying smaller ones into it.
// The ancestor is a skeleton, and each of the others is a molecule over it. Their frames are numbered as a chart's are.
//
// An arena never frees anything, not even for a molecule that has been dropped. So the arena is only a cache. Each member
// keeps its history, which says how to make its molecule. When most of the arena may be garbage, the family drops it,
// and a member that is used again repeats its history in the next arena.
import { ABSENT, type ClashPolicy, type Dag, type Mode, type Ref, SharingUnifier, unify } from "@patr/dag";
import type { ComplexNode } from "@patr/grammar";
import { Arena } from "./arena.ts";

/** A path from a root, last step first. A step is the name of a feature, or a position in a list. */
export interface Path {
  readonly before: Path | undefined;
  readonly step: string | number;
}

export const ROOT: Path = { before: undefined, step: "" };

/** How a member was made: `added` was unified into the node at the path `at` of its parent. That node is its root. */
export interface History {
  readonly parent: History | undefined;
  readonly at: Path;
  readonly added: ComplexNode;
  readonly mode: Mode;
  /** The sizes of all that has been added since the ancestor, summed. */
  readonly cost: number;
}

/** An arena is dropped when it is this many times as large as what had to be put back into it. */
const MAX_GROWTH = 4;
/** An arena of fewer cells than this is not worth replacing. */
const MIN_CELLS = 1 << 15;

/** Under a policy, the right node is always rerouted to the left. So the large structure's arcs are never copied. */
const KEEP_LEFT: ClashPolicy = { tolerates: () => false };

export class Family {
  /** The ancestor's history, whose `added` is the whole of it. */
  readonly ancestor: History;
  /** The ancestor's size. */
  readonly size: number;
  /** How many arenas have been dropped. A ref is valid only in the arena that gave it. */
  generation = 0;
  arena = newArena();
  #molecules = new WeakMap<History, Dag>();
  /** The cells that went to the ancestor and to repeating histories. */
  #needed = 0;

  constructor(graph: ComplexNode, size: number) {
    this.ancestor = { parent: undefined, at: ROOT, added: graph, mode: "parsing", cost: 0 };
    this.size = size;
  }

  /** Drops the arena if it has grown too large. It is called before each operation that leaves garbage. */
  collect(): void {
    if (this.arena.size <= MIN_CELLS + MAX_GROWTH * this.#needed) return;
    this.arena = newArena();
    this.#molecules = new WeakMap();
    this.#needed = 0;
    this.generation++;
  }

  /** Starts an attempt, and gives the root of a member. */
  load(history: History): Ref {
    if (!this.#molecules.has(history)) this.#restore(history);
    const { unifier } = this.arena;
    unifier.begin();
    return unifier.load(this.#molecules.get(history) as Dag);
  }

  /**
   * Makes the molecule of a new member, in an attempt that has loaded its parent. `node` is where its path leads.
   * What is added gets new frames, so the two operands have none in common, wherever they came from. That is the paper's
   * answer to the renaming problem (section 9).
   */
  extend(node: Ref, history: History): boolean {
    const { arena } = this;
    // The order of the arcs decides which of several defaults stays, and must be the same in every arena.
    const added = arena.write(history.added, "as given");
    if (!unify(arena.unifier.workspace, node, added, history.mode, KEEP_LEFT)) return false;
    this.#molecules.set(history, arena.unifier.keep(node));
    return true;
  }

  /** Where one step leads from a node, or `ABSENT`. */
  follow(node: Ref, step: Path["step"]): Ref {
    const { workspace } = this.arena.unifier;
    const { store } = workspace;
    const label = typeof step === "number" ? store.position(step) : store.symbols.find(step);
    return label === undefined ? ABSENT : workspace.follow(node, label);
  }

  #restore(wanted: History): void {
    const { arena } = this;
    const before = arena.size;
    const missing: History[] = [];
    for (let next: History | undefined = wanted; next && !this.#molecules.has(next); next = next.parent)
      missing.push(next);
    for (const history of missing.reverse()) {
      if (history.parent) {
        const node = stepsOf(history.at).reduce(
          (from: Ref, step) => this.follow(from, step),
          this.load(history.parent),
        );
        if (!this.extend(node, history)) throw new Error("a unification failed when it was repeated");
      } else {
        const skeleton = arena.skeletonOf(history.added);
        arena.unifier.begin();
        this.#molecules.set(history, arena.unifier.keep(arena.unifier.load(skeleton)));
      }
    }
    this.#needed += Math.max(0, arena.size - before);
  }
}

const newArena = () => new Arena(({ store }) => new SharingUnifier(store, "global"));

export function stepsOf(path: Path): Path["step"][] {
  const steps: Path["step"][] = [];
  for (let rest = path; rest.before; rest = rest.before) steps.push(rest.step);
  return steps.reverse();
}
