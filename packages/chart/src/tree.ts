// One parse, taken out of the forest.
import type { Skeleton } from "@patr/dag";
import type { ComplexNode, Entry, Expansion, Rule, Token } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import { expansionOf, keyOf, type Phrase } from "./edges.ts";
import { ANYWHERE, type Forest, isCompletion, type Origin, type Reading } from "./forest.ts";
import { type Choice, type Ranking, weightOf } from "./ranking.ts";
import type { ParseTree } from "./results.ts";
import { builtFeatures, featuresThroughout, rebuilt } from "./tree-features.ts";

/** What the trees of one sentence share. */
export interface Grove {
  readonly forest: Forest;
  readonly ranking: Ranking;
  readonly combiner: Combiner;
  readonly tokens: readonly Token[];
  readonly weighted: boolean;
  /** Numbers for the entries and the subtrees that have been asked about. */
  readonly ids: Map<Entry | string, number>;
}

const NO_CHILDREN: (Tree | string)[] = [];

export class Tree implements ParseTree {
  readonly start: number;
  readonly end: number;
  children = NO_CHILDREN;
  probability: number | undefined;
  readonly #grove: Grove;
  readonly #root: Tree;
  readonly #phrase: Phrase;
  readonly #choice: Choice;
  #skeleton: Skeleton | undefined;
  #features: ComplexNode | undefined;
  #built: ComplexNode | undefined;
  #id: number | undefined;

  private constructor(grove: Grove, root: Tree | undefined, edge: number, rank: bigint, start: number) {
    const { forest } = grove;
    this.#grove = grove;
    this.#root = root ?? this;
    this.#phrase = forest.labels[edge] as Phrase;
    this.#choice = grove.ranking(edge, rank);
    this.start = start;
    this.end = forest.startOf(edge) === ANYWHERE ? start : forest.endOf(edge);
  }

  /** The tree of this rank under a finished edge that starts the sentence. */
  static of(grove: Grove, top: number, rank: bigint): Tree {
    const nodes = [new Tree(grove, undefined, top, rank, 0)];
    for (let i = 0; i < nodes.length; i++) nodes[i].#grow(nodes);
    for (const node of grove.weighted ? nodes.toReversed() : []) {
      node.probability = weightOf(node.#origin);
      for (const child of node.children) if (child instanceof Tree) node.probability *= child.probability as number;
    }
    return nodes[0];
  }

  /** Finds its children, from the last to the first, and adds those that are phrases to `nodes`. */
  #grow(nodes: Tree[]): void {
    const grove = this.#grove;
    const { forest, tokens } = grove;
    if (!isCompletion(this.#origin)) {
      const words = this.end - this.start === 1 ? undefined : tokens.slice(this.start, this.end);
      this.children = [words ? words.map(({ text }) => text).join(" ") : tokens[this.start].text];
      return;
    }
    let count = 0;
    for (let { bundle } = this.#origin; bundle.parent; bundle = bundle.parent) count++;
    this.children = new Array(count);
    for (let link = this.#choice, end = this.end; count > 0; ) {
      const edge = forest.rightOf(link.pack);
      const start = forest.startOf(edge) === ANYWHERE ? end : forest.startOf(edge);
      const isWord = (forest.labels[edge] as Phrase).dag === undefined;
      const child = isWord ? tokens[start].text : new Tree(grove, this.#root, edge, link.right, start);
      if (child instanceof Tree) nodes.push(child);
      this.children[--count] = child;
      if (count > 0) link = grove.ranking(forest.leftOf(link.pack), link.left);
      end = start;
    }
  }

  get #origin(): Origin {
    return this.#grove.forest.origins[this.#choice.pack];
  }

  get #expansion(): Expansion | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? expansionOf(origin, this.#choice.way) : undefined;
  }

  get #reading(): Reading | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? undefined : origin;
  }

  get category(): string {
    return this.#phrase.name;
  }

  get rule(): Rule | undefined {
    return this.#expansion?.rule.rule;
  }

  get entry(): Entry | undefined {
    return this.#reading?.entry;
  }

  get constituents(): readonly number[] {
    return this.#expansion?.daughters ?? [];
  }

  get built(): ComplexNode {
    this.#built ??= builtFeatures(this.#grove.combiner, this.#skeletonOf());
    return this.#built;
  }

  get features(): ComplexNode {
    if (!this.#features) {
      const nodes = this.#root.#nodes();
      const indices = new Map(nodes.map((node, index) => [node, index]));
      const derivation = nodes.map((node) => ({
        skeleton: node.#skeletonOf(),
        expansion: node.#expansion,
        daughters: node.children.map((child) => (child instanceof Tree ? indices.get(child) : undefined)),
      }));
      for (const [index, features] of featuresThroughout(this.#grove.combiner, derivation).entries())
        nodes[index].#features = features;
    }
    return this.#features as ComplexNode;
  }

  get id(): number {
    if (this.#id === undefined) for (const node of this.#nodes().reverse()) node.#id ??= node.#identify();
    return this.#id as number;
  }

  /** Its features as it was built. If the chart deferred some, all the rules below are run again. */
  #skeletonOf(): Skeleton {
    const { combiner } = this.#grove;
    if (combiner.settings.deferred.size === 0 || !this.#expansion) return combiner.phrases.skeletonOf(this.#phrase);
    for (const node of this.#skeleton === undefined ? this.#nodes().reverse() : []) {
      if (!node.#expansion || node.#skeleton !== undefined) continue;
      const found = node.children.map((child) =>
        child instanceof Tree ? child.#skeletonOf() : combiner.compiled.builder.leaf,
      );
      node.#skeleton = rebuilt(combiner, node.#expansion, found);
    }
    return this.#skeleton as Skeleton;
  }

  /** Its children have their ids already. */
  #identify(): number {
    const { ids } = this.#grove;
    const numberOf = (key: Entry | string): number => ids.get(key) ?? (ids.set(key, ids.size).get(key) as number);
    const reading = this.#reading;
    const origin = reading ? `${numberOf(reading.entry)}.${reading.index}` : keyOf(this.#expansion as Expansion);
    return numberOf(
      `${this.start} ${origin} ${this.children.map((child) => (child instanceof Tree ? child.#id : ""))}`,
    );
  }

  /** This node and all below it, each after its parent. */
  #nodes(): Tree[] {
    const nodes: Tree[] = [this];
    for (const node of nodes) for (const child of node.children) if (child instanceof Tree) nodes.push(child);
    return nodes;
  }
}
