// What is written at each node of a drawn tree, in any format.
import type { ParseTree } from "@patr/chart";
import { SLASH, TYPE } from "@patr/grammar";
import { displayWidth } from "@patr/text";
import type { MatrixNode } from "./features/matrix.ts";
import { CategoryWriter } from "./features/nltk.ts";
import { phraseMatrices } from "./features/phrases.ts";
import { glossed, segmented } from "./interlinear.ts";
import type { DrawOptions } from "./report.ts";
import { type Branch, childrenOf, walk } from "./walk.ts";
import { glossOf } from "./xml/nodes.ts";

/** In a picture, the text of a label goes on to another line after about this many characters. */
export const PICTURE_COLUMNS = 32;

export interface Label {
  readonly node: Branch;
  readonly children: Label[];
  /** The word or the category, in the pieces between which a line may end. NLTK's features are part of it. */
  pieces: readonly string[];
  /** For a word that has one. */
  readonly gloss: string | undefined;
  /** For a phrase whose features are shown as a matrix: the nodes of that. */
  matrix: readonly MatrixNode[] | undefined;
}

/** The label of a tree's root, which leads to the others. */
export function labelsOf(tree: ParseTree, features: DrawOptions["features"] = "root", showsMorphs = false): Label {
  const label = (node: Branch, gloss?: string): Label => {
    const text = typeof node === "string" ? node : node.category;
    return { node, children: [], pieces: [text], gloss, matrix: undefined };
  };
  const phrases: Label[] = [];
  walk(label(tree), {
    enter(parent) {
      const { node, children } = parent;
      if (typeof node === "string") return [];
      phrases.push(parent);
      // An entry has one gloss, which stands under its first word.
      const gloss = glossOf(node, { gloss: true, glossFeature: "gloss" }) || undefined;
      const morphs = showsMorphs ? node.entry?.analysis?.morphs : undefined;
      // A clitic that is a leaf of its own keeps its mark.
      const mark = morphs?.[0]?.kind === "enclitic" ? "=" : "";
      if (morphs?.length) children.push(label(mark + segmented(morphs), glossed(morphs) || gloss));
      else for (const child of childrenOf(node)) children.push(label(child, children.length === 0 ? gloss : undefined));
      return children;
    },
  });
  if (features === "all") addFeatures(phrases);
  return phrases[0];
}

/** Features are written as the grammar's author writes them: in NLTK's categories, or else as matrices. */
function addFeatures(labels: readonly Label[]): void {
  const phrases = labels.map(({ node }) => node as ParseTree);
  const isNltk = phrases.some(({ features: { arcs } }) => arcs.has(TYPE) || arcs.has(SLASH));
  const matrices = phraseMatrices(phrases, isNltk ? "referenced" : "shared");
  const writer = isNltk && new CategoryWriter(matrices.flat());
  for (const [index, label] of labels.entries()) {
    const [root] = matrices[index];
    if (writer) label.pieces = writer.write(phrases[index].category, root);
    else if (root.children.length > 0 || root.tag) label.matrix = matrices[index];
  }
}

/** The text of a label in lines of at most `width` columns, as far as its pieces allow. */
export function linesOf({ pieces }: Pick<Label, "pieces">, width = Number.POSITIVE_INFINITY): string[] {
  const lines: string[] = [];
  let room = 0;
  for (const piece of pieces) {
    const needed = displayWidth(piece);
    if (lines.length > 0 && needed < room) {
      lines[lines.length - 1] += ` ${piece}`;
      room -= needed + 1;
    } else {
      lines.push(piece);
      room = width - needed;
    }
  }
  return lines;
}
