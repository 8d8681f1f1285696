// The matrices of all the phrases of one tree, which share values with each other.
import { type ComplexNode, type FeatureNode, TYPE } from "@patr/grammar";
import { type MatrixNode, unfold } from "./matrix.ts";
import { Tags } from "./tags.ts";
import { arcsOf } from "./values.ts";

/** A shared value that takes at most this many nodes is written out again in each phrase that has it. */
const MAX_REPEATED = 12;

interface Phrase {
  readonly category: string;
  readonly features: ComplexNode;
}

/**
 * For each phrase, the nodes of its matrix without its category. Tags run through the whole tree. A large shared value
 * is written out once, so that the matrices stay in proportion to the graph: at its own phrase if it is all of one,
 * and otherwise where it first occurs. `tagging` says whether every shared value has a tag, as in PATR-II, or only the
 * structures that a reference needs, as in NLTK.
 */
export function phraseMatrices(phrases: readonly Phrase[], tagging: "shared" | "referenced"): MatrixNode[][] {
  const roots = new Set<FeatureNode>(phrases.map(({ features }) => features));
  const written = new Set<FeatureNode>();
  const matrices = phrases.map(({ category, features }) => {
    const here = new Set<FeatureNode>();
    const nodes = unfold(features, ({ value, parent }) => {
      if (tagging === "referenced" && !arcsOf(value)) return true;
      if (here.has(value)) return false;
      here.add(value);
      if (written.has(value) || (parent && roots.has(value))) return isSmall(value);
      written.add(value);
      return true;
    });
    return withoutCategory(nodes, category);
  });
  const all = matrices.flat();
  const referenced = new Set(all.filter(({ kind }) => kind === "reference").map(({ value }) => value));
  const tags = new Tags(phrases.map(({ features }) => features));
  for (const node of all) if (tagging === "shared" || referenced.has(node.value)) node.tag = tags.numberOf(node.value);
  return matrices;
}

/** A value with a cycle is never small. */
function isSmall(value: FeatureNode): boolean {
  const reached = [value];
  for (const each of reached) {
    const arcs = arcsOf(each) ?? [];
    if (reached.length + arcs.length > MAX_REPEATED) return false;
    for (const [, inner] of arcs) reached.push(inner);
  }
  return true;
}

function withoutCategory(nodes: MatrixNode[], category: string): MatrixNode[] {
  const { children } = nodes[0];
  const at = children.findIndex(({ label, value }) => (label === TYPE || label === "cat") && value === category);
  if (at < 0) return nodes;
  const [removed] = children.splice(at, 1);
  return nodes.filter((node) => node !== removed);
}
