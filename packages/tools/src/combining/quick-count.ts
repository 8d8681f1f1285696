// A quick lower bound on the clashes between two structures: the shallow paths at which both have atoms, and differ.
import { ATOM, COMPLEX, kindOf, type Ref, type Workspace } from "@patr/dag";

const MAX_DEPTH = 3;
/** No more paths than this are numbered. */
const MAX_PATHS = 512;

/** The number of a path at each even index, and its atom after it. */
export type Demands = Int32Array;
/** The atom at each numbered path, or 0. */
export type Offers = Int32Array;

export class QuickCount {
  /** For each path, the numbers of its extensions, by label. The empty path is number 0. */
  readonly #paths = [new Map<number, number>()];

  demandsOf(workspace: Workspace, root: Ref): Demands {
    const atoms: number[] = [];
    // A shared node is visited once, so that a clash in it counts once.
    const seen = new Set([root]);
    const waiting = [{ node: root, path: 0, depth: 1 }];
    for (const { node, path, depth } of waiting) {
      for (const [label, value] of workspace.arcs(node)) {
        const goesOn = kindOf(value) === COMPLEX && depth < MAX_DEPTH && !seen.has(value);
        const longer = goesOn || kindOf(value) === ATOM ? this.#extended(path, label) : undefined;
        if (longer === undefined) continue;
        if (goesOn) waiting.push({ node: value, path: longer, depth: depth + 1 });
        else atoms.push(longer, value);
        if (goesOn) seen.add(value);
      }
    }
    return Int32Array.from(atoms);
  }

  offersOf(workspace: Workspace, root: Ref): Offers {
    const atoms = this.demandsOf(workspace, root);
    const offers = new Int32Array(this.#paths.length);
    for (let i = 0; i < atoms.length; i += 2) offers[atoms[i]] = atoms[i + 1];
    return offers;
  }

  #extended(path: number, label: number): number | undefined {
    const paths = this.#paths;
    if (!paths[path].has(label) && paths.length < MAX_PATHS) paths[path].set(label, paths.push(new Map()) - 1);
    return paths[path].get(label);
  }
}

export function exceeds(demands: Demands, offers: Offers, allowance: number): boolean {
  let left = allowance;
  for (let i = 0; i < demands.length; i += 2) {
    const offer = demands[i] < offers.length ? offers[demands[i]] : 0;
    if (offer !== 0 && offer !== demands[i + 1] && --left < 0) return true;
  }
  return false;
}
