// A phrase's category with its features, as an NLTK grammar writes it: `S[-INV, AGR=[NUM=sg]]/NP`.
import { type FeatureNode, printString, SLASH, TYPE } from "@patr/grammar";
import { walk } from "../walk.ts";
import type { MatrixNode } from "./matrix.ts";
import { isNode, textOf } from "./values.ts";

/** Stands for the comma between two features or items, after which a line may end. */
const COMMA = Symbol("comma");

/** Text, or a node that is still to be written. */
type Part = string | typeof COMMA | MatrixNode;

/** Writes the categories of one tree, in which an open value has the same name wherever it occurs. */
export class CategoryWriter {
  readonly #names = new Map<FeatureNode, string>();
  readonly #taken = new Set<string>();
  #numbered = 0;

  /** `nodes` are those of all the matrices. Some of their open values have names already, which expressions use. */
  constructor(nodes: Iterable<MatrixNode>) {
    for (const { value } of nodes)
      if (isNode(value) && value.kind === "leaf" && value.name) this.#taken.add(value.name);
  }

  /** The text in pieces, each but the last ending in a comma. A space or a line end belongs between two. */
  write(category: string, root: MatrixNode): string[] {
    const pieces = [""];
    walk<Part>(root, {
      enter: (part) => {
        if (typeof part === "object") return this.#partsOf(part, part === root ? category : undefined);
        pieces[pieces.length - 1] += part === COMMA ? "," : part;
        if (part === COMMA) pieces.push("");
        return [];
      },
    });
    return pieces;
  }

  /** The text of a node, with the nodes inside it still to be written. */
  #partsOf({ value, kind, tag, children }: MatrixNode, category?: string): Part[] {
    if (kind === "reference") return [`${category ?? ""}->(${tag})`];
    if (kind === "text") return [this.#simple(value)];
    const mark = tag ? `(${tag})` : "";
    if (kind === "list") return [`${mark}[`, ...separated(children.map((item) => [item])), "]"];
    const type = children.find((child) => child.label === TYPE && child.kind === "text");
    const slash = children.find((child) => child.label === SLASH);
    const name = category ?? (typeof type?.value === "string" ? type.value : type ? this.#simple(type.value) : "");
    const features = children.filter((child) => child !== type && child !== slash).map(feature);
    const bracketed = features.length > 0 || name === "" ? ["[", ...separated(features), "]"] : [];
    return [mark + name, ...bracketed, ...(slash ? ["/", slash] : [])];
  }

  #simple(value: FeatureNode): string {
    if (typeof value === "string") return printString(value);
    if (typeof value === "boolean") return value ? "True" : "False";
    if (isNode(value) && value.kind === "leaf") return value.name ?? this.#nameOf(value);
    return isNode(value) && value.kind === "expression" ? `<${textOf(value)}>` : textOf(value);
  }

  #nameOf(leaf: FeatureNode): string {
    while (!this.#names.has(leaf)) {
      const name = ++this.#numbered === 1 ? "?x" : `?x${this.#numbered}`;
      if (!this.#taken.has(name)) this.#names.set(leaf, name);
    }
    return this.#names.get(leaf) as string;
  }
}

function feature(node: MatrixNode): Part[] {
  if (typeof node.value === "boolean") return [textOf(node.value) + node.label];
  return [node.kind === "reference" ? node.label : `${node.label}=`, node];
}

function separated(items: readonly Part[][]): Part[] {
  return items.flatMap((parts, index): Part[] => (index === 0 ? parts : [COMMA, ...parts]));
}
