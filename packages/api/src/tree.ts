import { type ParseTree, wordsOfTree } from "@patr/chart";
import { type FeatureStructure, type Json, structureOf } from "@patr/features";
import { bracketed, drawInterlinear, drawTree, FEATURE_CHOICES, meaningOf, treeJson } from "@patr/render";
import { PatrError } from "@patr/text";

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
  /** With the option `morphs` or `glosses`: its words, with their morphs. */
  words?: Word[];
}

/** A part of a word. */
export interface Morph {
  /** Its letters, without the hyphen or the equals sign that joins it to the others. */
  readonly form: string;
  /** Its gloss, if it has one. */
  readonly gloss?: string;
  /** Absent for a stem. */
  readonly kind?: "prefix" | "suffix" | "proclitic" | "enclitic";
}

/** A word of a parse. */
export interface Word {
  /** The word as it was typed. */
  readonly text: string;
  /** A word that was not taken apart is its own one morph. */
  readonly morphs: readonly Morph[];
}

/** How to draw a tree. */
export interface DrawOptions {
  /** The columns that a tree in text may take before it becomes an outline: 120 unless given. */
  readonly width?: number;
  /** With `all`, every phrase has its features in the tree. With `root`, the default, it has only its category. */
  readonly features?: "root" | "all";
  /** Writes each word that an analyser took apart as its morphs, with their glosses under it. */
  readonly morphs?: boolean;
  /** Writes the words over the tree as an interlinear text, aligned with their morphs and glosses. */
  readonly glosses?: boolean;
}

/** Throws a `PatrError` if an option has a value that it cannot have. */
export function checkDrawOptions({ features }: DrawOptions): void {
  if (features !== undefined && !FEATURE_CHOICES.includes(features))
    throw new PatrError(`features must be one of ${FEATURE_CHOICES.join(", ")}, not ${features}`);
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
  /** Its words, each with its morphs and their glosses. */
  readonly words: readonly Word[];
  /** The tree drawn for a terminal, with the glosses of its words. A number is the `width`. */
  draw(options?: number | DrawOptions): string;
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

  get words(): readonly Word[] {
    return wordsOfTree(this.#node);
  }

  draw(given?: number | DrawOptions): string {
    const options = typeof given === "object" && given !== null ? given : { width: given };
    checkDrawOptions(options);
    const above = options.glosses ? `${drawInterlinear(this.#node, options.width)}\n\n` : "";
    return above + drawTree(this.#node, options);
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
