// In the tests, using a ref after the next `begin()` throws.
//
// A ref is an integer, and the workspace only ever shifts it, masks it or stores it in a typed array. So the tests can
// give each attempt a fraction of its own, and add it to every pointer that the workspace hands out. A ref that comes
// back with another attempt's fraction is stale, unless its frame was retained. The product carries none of this.
import { ABSENT, ATOM, kindOf, slotOf } from "../packages/dag/src/store/nodes.ts";
import { Workspace } from "../packages/dag/src/store/workspace.ts";
import { SharingUnifier } from "../packages/dag/src/strategies/sharing.ts";

/** A double has room for 21 bits beside a ref. */
const STAMPS = 2 ** 21;
const STAMP = Symbol("the fraction of the present attempt");
const RETAINED = Symbol("the end of the retained slots");
let attempts = 0;

const nextStamp = () => (1 + (attempts++ % (STAMPS - 1))) / STAMPS;

function stamped(workspace, ref) {
  workspace[STAMP] ??= nextStamp();
  return ref === ABSENT || kindOf(ref) === ATOM ? ref : (ref | 0) + workspace[STAMP];
}

function checked(workspace, ref) {
  const stamp = ref - (ref | 0);
  if (stamp !== 0 && stamp !== workspace[STAMP] && !(slotOf(ref) < workspace[RETAINED]))
    throw new Error("a ref was used outside the attempt that gave it");
  return ref | 0;
}

const own = Object.fromEntries(
  Object.entries(Object.getOwnPropertyDescriptors(Workspace.prototype)).map(([name, { value }]) => [name, value]),
);

Object.assign(Workspace.prototype, {
  dropFrames() {
    own.dropFrames.call(this);
    this[STAMP] = nextStamp();
    this[RETAINED] = this.slotCount;
    // The arguments of `unify` pass through this stack, and must keep their fractions.
    if (this.stacks.pairs instanceof Int32Array) this.stacks.pairs = new Float64Array(this.stacks.pairs.length);
  },
  enter(skeleton) {
    return stamped(this, own.enter.call(this, skeleton));
  },
  fresh(kind) {
    return stamped(this, own.fresh.call(this, kind));
  },
  dereference(ref) {
    return stamped(this, own.dereference.call(this, checked(this, ref)));
  },
  dereferenceShallowly(ref) {
    return stamped(this, own.dereferenceShallowly.call(this, checked(this, ref)));
  },
  follow(node, label) {
    return own.follow.call(this, checked(this, node), label);
  },
  eachArc(node, visit) {
    own.eachArc.call(this, checked(this, node), visit);
  },
  lastBinding(node) {
    return own.lastBinding.call(this, checked(this, node));
  },
  reroute(node, target) {
    own.reroute.call(this, checked(this, node), checked(this, target));
  },
  bind(node, label, value) {
    own.bind.call(this, checked(this, node), label, checked(this, value));
  },
});

// A molecule outlives its attempt on purpose: loading it puts its frames back where they were.
const { keep } = SharingUnifier.prototype;
SharingUnifier.prototype.keep = function (root) {
  const molecule = keep.call(this, root);
  return Object.assign(molecule, { root: molecule.root | 0 });
};
