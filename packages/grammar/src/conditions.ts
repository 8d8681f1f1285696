// Logical constraints, which test what is already in a structure and add nothing to it.
import { ABSENT, matches, type Ref, type Skeleton, type Unifier, type Workspace } from "@patr/dag";
import type { Builder } from "./builder.ts";
import type { Condition, LogicalConstraint } from "./model.ts";

/** The node at the end of a path, or `ABSENT`. */
export function followPath(workspace: Workspace, from: Ref, labels: readonly string[]): Ref {
  let node = workspace.resolve(from);
  for (const name of labels) {
    const label = workspace.store.symbols.find(name);
    node = label === undefined ? ABSENT : workspace.follow(node, label);
  }
  return node;
}

export class Conditions {
  readonly #builder: Builder;
  readonly #patterns = new Map<Condition, readonly Skeleton[]>();

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  /** Whether a constraint holds of the constituent that its path starts at. It does if the path leads nowhere. */
  holds(unifier: Unifier, { path, condition }: LogicalConstraint, constituent: Ref): boolean {
    const node = followPath(unifier.workspace, constituent, path.labels);
    return node === ABSENT || this.#test(unifier, condition, node, []);
  }

  #test(unifier: Unifier, condition: Condition, node: Ref, captures: Ref[]): boolean {
    if (condition.kind === "not") return !this.#test(unifier, condition.operand, node, captures);
    if (condition.kind === "has") {
      let patterns = this.#patterns.get(condition);
      if (!patterns) {
        patterns = this.#builder.expand(condition.constraints, [this.#builder.leaf], "node");
        this.#patterns.set(condition, patterns);
      }
      return patterns.some((pattern) => matches(unifier.workspace, unifier.peek(pattern), node, captures));
    }
    const left = this.#test(unifier, condition.left, node, captures);
    if (condition.kind === (left ? "or" : "and")) return left;
    // An arrow tests its right side whatever the left gave, since that side may bind a capture.
    const right = this.#test(unifier, condition.right, node, captures);
    if (condition.kind === "implies") return !left || right;
    return condition.kind === "iff" ? left === right : right;
  }
}
