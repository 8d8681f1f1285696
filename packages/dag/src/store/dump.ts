// Skeletons and updates as text, for debugging. Node 2 of a skeleton is written #2, and node 2 of frame 1 is 1#2.
// A nested skeleton is written as its offset: @120.
import { addressOf, type Cell, tagOf } from "@patr/cells";
import {
  ABSENT,
  ATOM,
  COMPLEX,
  DEFAULT,
  indexIn,
  isIndexAtom,
  kindOf,
  LEAF,
  OPAQUE,
  RESTRICTED,
  type Ref,
  SEQUENCE,
  slotOf,
  symbolOf,
} from "./nodes.ts";
import { ARITY, DIRECTORY, LABELS, NODE_COUNT, ROOT, type Skeleton, type Store, VALUES } from "./store.ts";
import { BINDING, BOUND_BEFORE, BOUND_LABEL, BOUND_VALUE, END, type Workspace } from "./workspace.ts";

const KIND_NAMES: Record<number, string> = {
  [LEAF]: "leaf",
  [COMPLEX]: "",
  [DEFAULT]: "default",
  [SEQUENCE]: "list",
  [OPAQUE]: "opaque",
  [RESTRICTED]: "restricted",
};

/** The nodes of a skeleton on one line: `#0 [agr: #1] #1 [number: singular]`. */
export function dumpSkeleton(store: Store, skeleton: Skeleton): string {
  const { cells } = store.skeletons;
  /** The kind of a node is in the pointers to it, and the first of those comes before the node. */
  const kinds: number[] = [];
  const valueText = (cell: number): string => {
    if (tagOf(cell as Cell) === ATOM) return atomText(store, cell as Ref);
    kinds[addressOf(cell as Cell)] = tagOf(cell as Cell);
    return `#${addressOf(cell as Cell)}`;
  };
  const root = valueText(cells[skeleton + ROOT]);
  const nested = new Map<number, Skeleton>();
  for (let i = 0; i < store.nestedCountOf(skeleton); i++)
    nested.set(store.nestedNodeOf(skeleton, i), store.nestedSkeletonOf(skeleton, i));
  const nodes = Array.from({ length: cells[skeleton + NODE_COUNT] }, (_, number) => {
    if (nested.has(number)) return `#${number} @${nested.get(number)}`;
    const body = skeleton + DIRECTORY + number + cells[skeleton + DIRECTORY + number];
    const shape = cells[body];
    const arcs = Array.from(
      { length: store.shapes[shape + ARITY] },
      (_, i) => `${store.nameOf(store.shapes[shape + LABELS + i])}: ${valueText(cells[body + VALUES + i])}`,
    );
    const kind = kinds[number] ?? LEAF;
    return `#${number} ${KIND_NAMES[kind]}${kind === LEAF ? "" : `[${arcs.join(", ")}]`}`;
  });
  return nodes.length === 0 ? root : nodes.join(" ");
}

/**
 * The environment of the present attempt, as the paper draws it: each frame with its skeleton, and below it the
 * reroutings and arc bindings of its nodes.
 */
export function dumpEnvironment(workspace: Workspace): string {
  const { store } = workspace;
  const lines: string[] = [];
  for (let frame = 0; frame < workspace.frameCount; frame++) {
    const skeleton = workspace.frames[frame];
    const base = workspace.baseOfFrame(frame);
    lines.push(`frame ${frame}: ${skeleton === workspace.blank ? "new nodes" : dumpSkeleton(store, skeleton)}`);
    for (let node = 0; node < store.skeletons.cells[skeleton + NODE_COUNT]; node++) {
      const update = workspace.updateOf(base + node);
      if (update !== ABSENT) lines.push(`  ${frame}#${node} ${updateText(workspace, update)}`);
    }
  }
  return lines.join("\n");
}

/** A molecule in the present attempt: its root, and then the environment. */
export function dumpMolecule(workspace: Workspace, root: Ref): string {
  return `root ${refText(workspace, root)}\n${dumpEnvironment(workspace)}`;
}

function updateText(workspace: Workspace, update: Ref): string {
  if (kindOf(update) !== BINDING) return `rerouted to ${refText(workspace, update)}`;
  if (update < 0) return `stands for @${-slotOf(update)}`;
  const { bindings, store } = workspace;
  const arcs: string[] = [];
  for (let at = slotOf(update); at !== END; at = bindings[at + BOUND_BEFORE])
    arcs.push(`${store.nameOf(bindings[at + BOUND_LABEL])}: ${refText(workspace, bindings[at + BOUND_VALUE] as Ref)}`);
  return `gains [${arcs.reverse().join(", ")}]`;
}

function refText(workspace: Workspace, ref: Ref): string {
  if (kindOf(ref) === ATOM) return atomText(workspace.store, ref);
  return `${workspace.frameOf(slotOf(ref))}#${slotOf(ref) - workspace.baseOf(slotOf(ref))}`;
}

const atomText = (store: Store, atom: Ref): string =>
  isIndexAtom(atom) ? `^${indexIn(atom)}` : store.nameOf(symbolOf(atom));
