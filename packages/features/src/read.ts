import { readNltkFeatures, readPatrFeatures } from "@patr/formats";
import type { ComplexNode, Equation, FeatureNode } from "@patr/grammar";
import { isNode } from "@patr/render";
import { PatrError, Source, SourceError } from "@patr/text";
import type { FeatureData, FeatureDatum } from "@patr/words";
import { Arena } from "./arena.ts";
import { graphOf } from "./data.ts";
import { Operand } from "./operand.ts";
import { asAncestor, copiesOf } from "./operations.ts";
import { type FeatureStructure, structureOf } from "./structure.ts";

/** The options of {@link readFeatures}. */
export interface FeatureOptions {
  /**
   * The notation: PATR-II's, which is the default, or NLTK's. For data it decides how numbers and truth values are
   * read, as a grammar's notation does for a token.
   */
  format?: "patr" | "fcfg";
  /** What messages call the text, such as the name of its file. */
  name?: string;
}

/**
 * Makes a feature structure from text or from plain data. In data, an object or an array that occurs twice is one
 * shared value. Malformed text throws a {@link SourceError}, and data that has no such form a {@link PatrError}.
 */
export function readFeatures(
  input: string | FeatureData | ReadonlyMap<string, FeatureDatum> | FeatureStructure,
  options: FeatureOptions = {},
): FeatureStructure {
  if (Object(options) !== options) throw new PatrError('the options must be an object such as { format: "fcfg" }');
  const { format = "patr", name = "features" } = options;
  if (format !== "patr" && format !== "fcfg") throw new PatrError(`the format must be patr or fcfg, not ${format}`);
  if (ArrayBuffer.isView(input) || input instanceof String)
    throw new PatrError("the text of a feature structure must be a plain string");
  if (typeof input !== "string") {
    const graph = graphOf(input, format);
    return structureOf(asAncestor(graph) ?? copiesOf([new Operand(graph)])[0]);
  }
  const source = new Source(name, input);
  const equations = format === "patr" ? readPatrFeatures(source) : readNltkFeatures(source);
  const graph = solve(equations, format === "patr" ? outlineOf(equations) : undefined);
  return structureOf(asAncestor(graph) ?? graph);
}

/** The most general structure that satisfies some equations. */
function solve(equations: readonly Equation[], outline?: ComplexNode): ComplexNode {
  const arena = Arena.temporary();
  const { builder, unifier, writer } = arena;
  const start = outline ? arena.skeletonOf(outline) : builder.empty;
  unifier.begin();
  const root = unifier.load(start);
  writer.open(root, "node");
  for (const { path, value, span } of equations) {
    if (writer.equate(path, writer.nodeFor(value))) continue;
    const subject = path.labels.length > 0 ? `this value of <${path.labels.join(" ")}>` : "this";
    throw new SourceError([
      { severity: "error", message: `${subject} clashes with another part of the structure`, span },
    ]);
  }
  builder.computed.evaluate(unifier, [root]);
  return arena.thaw(root) as ComplexNode;
}

/**
 * A structure with the paths of some equations, and no values. PATR-II has an equation for each atom, and without this
 * each would search all the arcs that the earlier ones have added.
 */
function outlineOf(equations: readonly Equation[]): ComplexNode {
  const root = new Map<string, FeatureNode>();
  for (const { path } of equations) {
    let arcs = root;
    for (const [i, label] of path.labels.entries()) {
      const below = arcs.get(label) ?? null;
      if (isNode(below) && below.kind === "structure") arcs = below.arcs as typeof root;
      else if (i === path.labels.length - 1) arcs.set(label, { kind: "leaf" });
      else {
        const inner: typeof root = new Map();
        arcs.set(label, { kind: "structure", arcs: inner });
        arcs = inner;
      }
    }
  }
  return { kind: "structure", arcs: root };
}
