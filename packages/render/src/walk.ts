import type { ParseTree } from "@patr/chart";

export interface Visitor<Node> {
  /** Gives the children to go on to. */
  enter(node: Node, depth: number, isFirst: boolean): readonly Node[];
  leave?(node: Node, depth: number): void;
}

/** Goes through a tree depth first, however deep it is. */
export function walk<Node>(root: Node, visitor: Visitor<Node>): void {
  const stack = [{ node: root, children: visitor.enter(root, 0, true), next: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (top.next < top.children.length) {
      const node = top.children[top.next];
      stack.push({ node, children: visitor.enter(node, stack.length, top.next++ === 0), next: 0 });
    } else {
      stack.pop();
      visitor.leave?.(top.node, stack.length);
    }
  }
}

/** A phrase or a word. */
export type Branch = ParseTree | string;

export const childrenOf = (node: Branch): readonly Branch[] => (typeof node === "string" ? [] : node.children);
