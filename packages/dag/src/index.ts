/**
 * Skeletons, molecules and environments; unification, subsumption and priority union.
 * @module dag
 */
export { equal, matches, plainlyClashes, subsumes } from "./compare.ts";
export { CopyingUnifier } from "./copying.ts";
export { ABSENT, ATOM, COMPLEX, kindOf, LEAF, OPAQUE, type Ref, SEALED, SEQUENCE, SOFT } from "./nodes.ts";
export { QuasiDestructiveUnifier } from "./quasi-destructive.ts";
export { enlarged, RUN_HEADER, Runs } from "./runs.ts";
export { lookInto, SealBroken, sealed } from "./seal.ts";
export { type Numbering, SharingUnifier } from "./sharing.ts";
export { type Skeleton, Store } from "./store.ts";
export { type Dag, Unifier } from "./unifier.ts";
export { type Manner, unify } from "./unify.ts";
export { assign, priorityUnion, redirect } from "./union.ts";
export { isShallow, nodesUnder } from "./walk.ts";
export type { Workspace } from "./workspace.ts";
