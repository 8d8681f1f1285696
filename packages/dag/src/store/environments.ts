// The environments of molecules whose frames are numbered locally. Such a molecule is always loaded first, so each of its
// nodes has the same slot every time. Its environment is then a virtual-copy array of height two, indexed by slot: a
// version has a leaf for each page of the workspace, and shares with the version before it every leaf that is unchanged.
//
// A parse keeps tens of thousands of these, and never frees one. As objects they would be work for the garbage collector,
// so they all lie in one array, and an environment is known by its offset there.
//
//   environment:  | number of frames | number of pages | the skeleton of each frame | the leaf of each page |
//   leaf:         | a bit for each slot of the page that has an update | those updates, by rising slot |
import { ABSENT, type Ref } from "./nodes.ts";
import { enlarged } from "./runs.ts";
import type { Skeleton } from "./store.ts";
import { PAGE_BITS, PAGE_SIZE, type Workspace } from "./workspace.ts";

const FRAME_COUNT = 0;
const PAGE_COUNT = 1;
const FRAMES = 2;

const SLOT_BITS = 0;
const UPDATES = 1;

/** The array starts with zeros, which read both as the environment without frames and as the leaf without updates. */
export const EMPTY = 0;

export class LocalEnvironments {
  readonly #workspace: Workspace;
  #cells = new Int32Array(256);
  #top = EMPTY + FRAMES;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The memory in use, in cells. */
  get size(): number {
    return this.#top;
  }

  /** Enters the frames of an environment into an empty workspace, and gives them their updates. Returns how many. */
  load(environment: number): number {
    const workspace = this.#workspace;
    const cells = this.#cells;
    const leaves = this.#leavesOf(environment);
    for (let at = environment + FRAMES; at < leaves; at++) workspace.enter(cells[at] as Skeleton);
    let restored = 0;
    for (let page = 0; page < cells[environment + PAGE_COUNT]; page++) {
      const leaf = cells[leaves + page];
      let at = leaf + UPDATES;
      for (let bits = cells[leaf + SLOT_BITS]; bits !== 0; bits &= bits - 1, restored++)
        workspace.restore((page << PAGE_BITS) + lowestOneIn(bits), cells[at++] as Ref);
    }
    return restored;
  }

  /** The version of the environment `loaded` that has the frames and the updates of the present attempt. */
  commit(loaded: number): number {
    const { frames, frameCount, slotCount, changed, changes } = this.#workspace;
    const pageCount = slotCount >> PAGE_BITS;
    const environment = this.#top;
    const leaves = environment + FRAMES + frameCount;
    const most = leaves + pageCount + Math.min(changes, pageCount) * (UPDATES + PAGE_SIZE);
    if (most > this.#cells.length) this.#cells = enlarged(this.#cells, most);
    const cells = this.#cells;
    this.#top = leaves + pageCount;
    cells[environment + FRAME_COUNT] = frameCount;
    cells[environment + PAGE_COUNT] = pageCount;
    for (let frame = 0; frame < frameCount; frame++) cells[environment + FRAMES + frame] = frames[frame];
    // The other leaves are `EMPTY` already, since nothing has been written there.
    const shared = this.#leavesOf(loaded);
    for (let page = 0; page < cells[loaded + PAGE_COUNT]; page++) cells[leaves + page] = cells[shared + page];
    for (let i = 0; i < changes; i++) {
      const page = changed[i] >> PAGE_BITS;
      // A leaf that lies after this version is its own, and has all the updates of its page.
      if (cells[leaves + page] < environment) cells[leaves + page] = this.#newLeaf(page);
    }
    return environment;
  }

  #newLeaf(page: number): number {
    const cells = this.#cells;
    const leaf = this.#top;
    let top = leaf + UPDATES;
    let bits = 0;
    for (let index = 0; index < PAGE_SIZE; index++) {
      const update = this.#workspace.updateOf((page << PAGE_BITS) + index);
      if (update === ABSENT) continue;
      bits |= 1 << index;
      cells[top++] = update;
    }
    cells[leaf + SLOT_BITS] = bits;
    this.#top = top;
    return leaf;
  }

  #leavesOf(environment: number): number {
    return environment + FRAMES + this.#cells[environment + FRAME_COUNT];
  }
}

const lowestOneIn = (bits: number): number => 31 - Math.clz32(bits & -bits);
