// Logical constraints, which test what is already in a structure and add nothing to it.
import {
  ABSENT,
  ATOM,
  DEFAULT,
  kindOf,
  matches,
  type Ref,
  requireValue,
  type Skeleton,
  type Unifier,
  type Workspace,
} from "@patr/dag";
import type { Condition, Constraint, Equation, LogicalConstraint, Value } from "../model/model.ts";
import type { Builder } from "./builder.ts";

/** The node at the end of a path, or `ABSENT`. A path that runs into a restricted value leads nowhere. */
export function followPath(workspace: Workspace, from: Ref, labels: readonly string[]): Ref {
  return walkPath(workspace, from, labels, false);
}

/** The same, for a caller whose result depends on the node. It throws if the path runs into a restricted value. */
export function readPath(workspace: Workspace, from: Ref, labels: readonly string[]): Ref {
  return walkPath(workspace, from, labels, true);
}

function walkPath(workspace: Workspace, from: Ref, labels: readonly string[], needsValues: boolean): Ref {
  const { symbols } = workspace.store;
  let node = workspace.dereference(from);
  for (let i = 0; i < labels.length && node !== ABSENT; i++) {
    const label = symbols.find(labels[i]);
    const next = label === undefined ? ABSENT : workspace.follow(node, label);
    if (next === ABSENT && needsValues) requireValue(workspace, node);
    node = next;
  }
  return node;
}

/** An equation that asks for an atom, a capture or a mere arc, and so can be tested by following its path. */
type PathTest = Equation & { readonly value: string | Extract<Value, { kind: "capture" | "leaf" }> };

function arePathTests(constraints: readonly Constraint[]): constraints is readonly PathTest[] {
  for (let i = 0; i < constraints.length; i++) {
    const constraint = constraints[i];
    if (constraint.kind !== "equation") return false;
    const { value } = constraint;
    if (typeof value === "string") continue;
    if (typeof value !== "object" || (value?.kind !== "capture" && value?.kind !== "leaf")) return false;
  }
  return true;
}

export class Conditions {
  readonly #builder: Builder;
  readonly #patterns = new Map<readonly Constraint[], readonly Skeleton[]>();

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  /** Whether a constraint holds of the constituent that its path starts at. It does if the path leads nowhere. */
  holds(unifier: Unifier, { path, condition }: LogicalConstraint, constituent: Ref): boolean {
    const node = readPath(unifier.workspace, constituent, path.labels);
    return node === ABSENT || this.#test(unifier, condition, node, [], true);
  }

  /** `isLast` says that nothing is tested after this, so that what it would capture is of no account. */
  #test(unifier: Unifier, condition: Condition, node: Ref, captures: Ref[], isLast: boolean): boolean {
    if (condition.kind === "not") return !this.#test(unifier, condition.operand, node, captures, isLast);
    if (condition.kind === "has") {
      const { constraints } = condition;
      if (!arePathTests(constraints)) return this.#matches(unifier, constraints, node, captures);
      for (let i = 0; i < constraints.length; i++)
        if (!this.#finds(unifier.workspace, constraints[i], node, captures)) return false;
      return true;
    }
    const left = this.#test(unifier, condition.left, node, captures, false);
    if (condition.kind === (left ? "or" : "and")) return left;
    if (condition.kind === "implies" && !left && isLast) return true;
    // Otherwise an implication tests its right side whatever the left gave, since that side may bind a capture.
    const right = this.#test(unifier, condition.right, node, captures, isLast);
    if (condition.kind === "implies") return !left || right;
    return condition.kind === "iff" ? left === right : right;
  }

  /** A default counts as its atom. */
  #finds(workspace: Workspace, { path, value }: PathTest, from: Ref, captures: Ref[]): boolean {
    let found = readPath(workspace, from, path.labels);
    if (found === ABSENT) return false;
    if (typeof value !== "string" && value.kind === "leaf") return true;
    if (kindOf(found) === DEFAULT) found = workspace.follow(found, workspace.store.defaultLabel);
    else if (kindOf(found) !== ATOM) requireValue(workspace, found);
    if (typeof value === "string") return found === this.#builder.atoms.refOf(value);
    if (kindOf(found) !== ATOM) return false;
    captures[value.index] ??= found;
    return captures[value.index] === found;
  }

  /** Templates, sets and paths must first be worked out into the structures that they stand for. */
  #matches(unifier: Unifier, constraints: readonly Constraint[], node: Ref, captures: Ref[]): boolean {
    let patterns = this.#patterns.get(constraints);
    if (!patterns) {
      patterns = this.#builder.expand(constraints, [this.#builder.leaf], "node");
      this.#patterns.set(constraints, patterns);
    }
    return patterns.some((pattern) => matches(unifier.workspace, unifier.peek(pattern), node, captures));
  }
}
