import { type Branch, childrenOf, walk } from "./walk.ts";

/** `(S (NP (Det the) (N goat)) (VP (V bleats)))` */
export function bracketed(tree: Branch): string {
  let text = "";
  walk(tree, {
    enter(node, depth) {
      text += (depth > 0 ? " " : "") + (typeof node === "string" ? node : `(${node.category}`);
      return childrenOf(node);
    },
    leave(node) {
      if (typeof node !== "string") text += ")";
    },
  });
  return text;
}
