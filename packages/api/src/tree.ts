import { type ParseTree, wordsOfTree } from "@patr/chart";
import { type FeatureStructure, type Json, structureOf } from "@patr/features";
import { bracketed, FEATURE_CHOICES, meaningOf, treeJson } from "@patr/render";
import { PatrError } from "@patr/text";
import { type FoldActions, fold } from "./results/fold.ts";
import { type Rendering, requireRendering } from "./results/rendering.ts";
import { type Schema, validated } from "./results/schema.ts";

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
  /** Its words as they were typed, joined by spaces. */
  readonly text: string;
  /**
   * Its features as plain data, or the value at a path in them, as a Standard Schema gives them back. Throws a
   * {@link SchemaError} if they do not fit.
   */
  read<Output>(schema: Schema<Output>, ...path: (string | number)[]): Output;
  /**
   * Its value, worked out from the bottom up by a function for each rule or category. A phrase that has no function passes
   * the values of its parts on to the phrase above it. A word has no value.
   */
  fold<Value>(actions: FoldActions<Value>): Value;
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
  readonly #rendering: Rendering | undefined;
  #children: readonly (Tree | string)[] | undefined;

  constructor(node: ParseTree, isRoot: boolean, rendering: Rendering | undefined) {
    this.#rendering = rendering;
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
      typeof child === "string" ? child : new TreeView(child, false, this.#rendering),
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

  get text(): string {
    return this.words.map(({ text }) => text).join(" ");
  }

  read<Output>(schema: Schema<Output>, ...path: (string | number)[]): Output {
    let value: unknown = this.features.toJSON();
    for (const step of path)
      value = Object(value) === value && Object.hasOwn(value as object, step) ? Object(value)[step] : undefined;
    return validated(schema, value, `the ${path.join(" ") || "features"} of this ${this.category}`);
  }

  fold<Value>(actions: FoldActions<Value>): Value {
    return fold(this, actions, TreeView.nodeOf);
  }

  draw(given?: number | DrawOptions): string {
    const options = typeof given === "object" && given !== null ? given : { width: given };
    checkDrawOptions(options);
    return requireRendering(this.#rendering, "draw").draw(this.#node, options);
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
