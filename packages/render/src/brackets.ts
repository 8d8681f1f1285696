import { type Branch, childrenOf, walk } from "./walk.ts";

/** White space as JavaScript or Python has it, since either may read the tree. */
const SPACE = /[\s\p{Cc}]/gu;

/** A word or a category as the Penn Treebank writes it, so that it is read back as one leaf or one label. */
export function pennSpelling(text: string): string {
  if (text === "") return "_";
  return /^[!-'*-~]+$/.test(text) ? text : text.replaceAll("(", "-LRB-").replaceAll(")", "-RRB-").replace(SPACE, "_");
}

/** `(S (NP (Det the) (N goat)) (VP (V bleats)))` */
export function bracketed(tree: Branch, spell: (text: string) => string = pennSpelling): string {
  const pieces: string[] = [];
  walk(tree, {
    enter(node, depth) {
      pieces.push((depth > 0 ? " " : "") + (typeof node === "string" ? spell(node) : `(${spell(node.category)}`));
      return leavesOfEntry(node) ?? childrenOf(node);
    },
    leave(node) {
      // Some readers take a backslash and a bracket for part of a word.
      if (typeof node !== "string") pieces.push(pieces[pieces.length - 1].endsWith("\\") ? " )" : ")");
    },
  });
  return pieces.join("");
}

/** An entry that spans several tokens, such as `ice cream`, has a leaf for each. */
function leavesOfEntry(node: Branch): string[] | undefined {
  if (typeof node === "string" || !node.isMultiword) return undefined;
  const [word] = node.children;
  return typeof word === "string" ? word.split(" ") : undefined;
}
