// The words of a tree, each with its morphs and their glosses.
import type { Morph } from "@patr/grammar";
import { morphOf, textOfWord, type WordPart, wordsOnPath } from "@patr/words";
import type { ParseTree } from "../results.ts";

export interface TreeWord {
  /** As it was typed. */
  readonly text: string;
  /** A word that was not taken apart is its own one morph. */
  readonly morphs: readonly Morph[];
}

interface Leaf extends TreeWord {
  readonly part: WordPart | undefined;
}

export function wordsOfTree(tree: ParseTree): TreeWord[] {
  return wordsOnPath(leavesOf(tree)).map((parts) => ({
    text: textOfWord(parts),
    morphs: parts.flatMap(({ morphs }) => morphs.map(({ form, gloss, kind }) => ({ form, gloss, kind }))),
  }));
}

function leavesOf(tree: ParseTree): Leaf[] {
  const leaves: Leaf[] = [];
  for (const waiting: (ParseTree | Leaf)[] = [tree]; waiting.length > 0; ) {
    const node = waiting.pop() as ParseTree | Leaf;
    if ("morphs" in node) {
      leaves.push(node);
      continue;
    }
    const edges = [...(node.edges ?? [])];
    for (const child of node.children.toReversed())
      waiting.push(typeof child === "string" ? leafOf(node, child, edges.pop()?.part) : child);
  }
  return leaves;
}

function leafOf(node: ParseTree, text: string, part: WordPart | undefined): Leaf {
  const { entry } = node;
  if (entry?.analysis?.morphs.length) return { text, part, morphs: entry.analysis.morphs };
  const gloss = entry && (entry.gloss ?? node.built.arcs.get("gloss"));
  const morph = {
    ...(part ? morphOf(text) : { form: text }),
    gloss: (typeof gloss === "string" && gloss) || undefined,
  };
  return { text, part, morphs: [morph] };
}
