/**
 * Skeletons, molecules and environments; unification, subsumption and priority union.
 * @module dag
 */
export { dumpEnvironment, dumpMolecule, dumpSkeleton } from "./store/dump.ts";
export * from "./store/nodes.ts";
export { enlarged, RUN_HEADER, Runs } from "./store/runs.ts";
export { type Skeleton, Store } from "./store/store.ts";
export { isShallow, nodesUnder } from "./store/walk.ts";
export type { Workspace } from "./store/workspace.ts";
export { CopyingUnifier } from "./strategies/copying.ts";
export { QuasiDestructiveUnifier } from "./strategies/quasi-destructive.ts";
export { type Numbering, SharingUnifier } from "./strategies/sharing.ts";
export { SubgraphSharingUnifier } from "./strategies/subgraph-sharing.ts";
export { type Dag, dumpDag, Unifier } from "./strategies/unifier.ts";
export { atomsClash, equal, matches, subsumes } from "./unify/compare.ts";
export { RestrictedValueNeeded, requireValue, restrictedValue } from "./unify/restricted.ts";
export { type ClashPolicy, type Mode, unify } from "./unify/unify.ts";
export { assign, priorityUnion, redirect } from "./unify/union.ts";
