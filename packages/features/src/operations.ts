// Unification and subsumption of public structures. If one is much the larger, it is shared and only the other is
// copied. Otherwise both are copied into a temporary arena, and the result is a plain graph.
import { kindOf, OPAQUE, type Ref, subsumes, unify } from "@patr/dag";
import { type ComplexNode, thaw } from "@patr/grammar";
import { Arena } from "./arena.ts";
import { Operand } from "./operand.ts";

/** A structure with fewer nodes and arcs is never shared: a family's arena would take many times its memory. */
const MIN_SHARED = 128;
/** Nor is one that is not this many times as large as the other operand, which must be copied in any case. */
const MIN_RATIO = 4;

/** A structure that is read with at least this size starts its family at once. A smaller one waits until it is unified. */
const MIN_SHARED_AT_ONCE = 4096;

/** The operand that is to be shared, if either is. Finding out takes time in proportion to the smaller one. */
function toShare(a: Operand, b: Operand): Operand | undefined {
  let limit = MIN_SHARED;
  while (a.sizeUpTo(limit) >= limit && b.sizeUpTo(limit) >= limit) limit *= 2;
  const [large, small] = a.sizeUpTo(limit) >= b.sizeUpTo(limit) ? [a, b] : [b, a];
  const least = Math.max(MIN_SHARED, MIN_RATIO * small.sizeUpTo(limit));
  return large.sizeUpTo(least) >= least && small.isShareable && large.isShareable ? large : undefined;
}

/** The unification of two structures, unless they clash. Of two defaults, that of `left` stays. */
export function unifyOperands(left: Operand, right: Operand): ComplexNode | undefined {
  const large = toShare(left, right);
  if (!large) return unifyCopies(left, right);
  const small = large === left ? right : left;
  const sizes = { added: small.sizeUpTo(Infinity), own: large.sizeUpTo(0) };
  const { member, path } = large.shared;
  return member.extended(path, small.plain, sizes, large === left ? "parsing" : "extending")?.root;
}

function unifyCopies(left: Operand, right: Operand): ComplexNode | undefined {
  const arena = Arena.temporary();
  const { unifier } = arena;
  const [a, b] = loadCopies(arena, [left, right]);
  // Two expressions, tuples or sets that differ may be equal once their variables are bound, so they are compared last.
  const postponed: [Ref, Ref][] = [];
  const tolerates = (x: Ref, y: Ref) => kindOf(x) === OPAQUE && kindOf(y) === OPAQUE && postponed.push([x, y]) > 0;
  if (!unify(unifier.workspace, a, b, "parsing", { tolerates })) return undefined;
  arena.builder.computed.evaluate(unifier, [a, ...postponed.flat()]);
  return postponed.every(([x, y]) => unify(unifier.workspace, x, y)) ? (arena.thaw(a) as ComplexNode) : undefined;
}

export function subsumesOperand(general: Operand, specific: Operand): boolean {
  const large = toShare(general, specific);
  if (!large) {
    const arena = Arena.temporary();
    const [a, b] = loadCopies(arena, [general, specific]);
    return subsumes(arena.unifier.workspace, a, b);
  }
  const { member, path } = large.shared;
  const small = (large === general ? specific : general).plain;
  member.family.collect();
  const { arena } = member.family;
  const skeleton = arena.skeletonOf(small);
  const shared = member.load(path);
  const copy = arena.unifier.load(skeleton);
  const { workspace } = arena.unifier;
  return large === general ? subsumes(workspace, shared, copy) : subsumes(workspace, copy, shared);
}

/** Starts an attempt in which each operand has a frame of its own, and gives their roots. */
function loadCopies(arena: Arena, operands: readonly Operand[]): Ref[] {
  const skeletons = operands.map(({ plain }) => arena.skeletonOf(plain));
  arena.unifier.begin();
  return skeletons.map((skeleton) => arena.unifier.load(skeleton));
}

/** Copies that share no node and no name of a variable, and have their arcs in the order of printing. */
export function copiesOf(operands: readonly Operand[]): ComplexNode[] {
  if (operands.length === 0) return [];
  const arena = Arena.temporary();
  return thaw(arena.builder, arena.unifier, loadCopies(arena, operands)) as ComplexNode[];
}

/** A graph that was just read, as the ancestor of a family if it is large enough. Its parts then share that family. */
export function asAncestor(graph: ComplexNode): ComplexNode | undefined {
  const operand = new Operand(graph);
  const isLarge = operand.sizeUpTo(MIN_SHARED_AT_ONCE) >= MIN_SHARED_AT_ONCE;
  return isLarge && operand.isShareable ? operand.shared.member.root : undefined;
}
