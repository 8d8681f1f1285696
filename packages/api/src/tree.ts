import type { ParseTree } from "@patr/chart";
import { bracketed, drawTree, meaningOf, treeJson } from "@patr/render";
import { type FeatureStructure, type Json, structureOf } from "./features.ts";

/** One of the `results` of `--format jsonl`. */
export interface TreeJson {
  /** The tree in brackets. */
  tree: string;
  /** The root's features, unfolded. */
  features: { [feature: string]: Json };
  /** Groups of paths that lead to one value. */
  shared: string[][][];
  /** The root's `SEM` or `sem`, printed as NLTK prints it. */
  sem?: string;
  /** Present if the grammar has weights. */
  probability?: number;
}

/** A parse, or one of its phrases. */
export interface Tree {
  /** Its bare category, such as `NP`. */
  readonly category: string;
  /** Its phrases and words, in order. A string is a word as it was typed. */
  readonly children: readonly (Tree | string)[];
  /** The position of its first token, from 0. */
  readonly start: number;
  /** The position after its last token. */
  readonly end: number;
  /** Its features in this whole parse, with what came down from the phrases above. */
  readonly features: FeatureStructure;
  /** The value of its `SEM` or `sem` feature, reduced and printed as NLTK prints it. */
  readonly sem: string | undefined;
  /** The product of the weights in it, if the grammar has weights. */
  readonly probability: number | undefined;
  /** The tree drawn for a terminal of so many columns. */
  draw(width?: number): string;
  /** The tree in brackets: `(NP (Det the) (N goat))`. */
  toString(): string;
  /** Plain data, as `--format jsonl` writes it. */
  toJSON(): TreeJson;
}

export class TreeView implements Tree {
  readonly #node: ParseTree;
  readonly #isRoot: boolean;
  #children: readonly (Tree | string)[] | undefined;

  constructor(node: ParseTree, isRoot: boolean) {
    this.#node = node;
    this.#isRoot = isRoot;
  }

  static nodeOf(tree: Tree): ParseTree {
    return (tree as TreeView).#node;
  }

  static featureNodeOf(tree: Tree) {
    return (tree as TreeView).#featureNode();
  }

  get category(): string {
    return this.#node.category;
  }

  get children(): readonly (Tree | string)[] {
    this.#children ??= this.#node.children.map((child) =>
      typeof child === "string" ? child : new TreeView(child, false),
    );
    return this.#children;
  }

  get start(): number {
    return this.#node.start;
  }

  get end(): number {
    return this.#node.end;
  }

  get features(): FeatureStructure {
    return structureOf(this.#featureNode());
  }

  get sem(): string | undefined {
    return meaningOf(this.#featureNode());
  }

  get probability(): number | undefined {
    return this.#node.probability;
  }

  draw(width?: number): string {
    return drawTree(this.#node, width);
  }

  toString(): string {
    return bracketed(this.#node);
  }

  toJSON(): TreeJson {
    return JSON.parse(treeJson(this.#node, this.#featureNode()));
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** Nothing comes down to the root, so it needs no pass over the whole tree. */
  #featureNode() {
    return this.#isRoot ? this.#node.built : this.#node.features;
  }
}
