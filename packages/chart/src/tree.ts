// One parse, taken out of the forest.
import type { Skeleton } from "@patr/dag";
import type { ComplexNode, Entry, Expansion, Rule, Token } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import { expansionOf, keyOf, type Phrase } from "./edges.ts";
import { ANYWHERE, type Forest, isCompletion, NONE, type Reading } from "./forest.ts";
import { type Ranking, weightOf } from "./ranking.ts";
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

export class Tree implements ParseTree {
  readonly start: number;
  readonly end: number;
  readonly children: (Tree | string)[] = [];
  probability: number | undefined;
  readonly #grove: Grove;
  readonly #root: Tree;
  readonly #phrase: Phrase;
  #expansion: Expansion | undefined;
  #reading: Reading | undefined;
  #skeleton: Skeleton | undefined;
  #features: ComplexNode | undefined;
  #built: ComplexNode | undefined;
  #id: number | undefined;

  private constructor(grove: Grove, root: Tree | undefined, edge: number, start: number) {
    const { forest } = grove;
    this.#grove = grove;
    this.#root = root ?? this;
    this.#phrase = forest.labels[edge] as Phrase;
    this.start = start;
    this.end = forest.startOf(edge) === ANYWHERE ? start : forest.endOf(edge);
  }

  /** The tree of this rank under a finished edge that starts the sentence. */
  static of(grove: Grove, top: number, topRank: bigint): Tree {
    const { forest, tokens } = grove;
    const root = new Tree(grove, undefined, top, 0);
    const nodes = [{ node: root, edge: top, rank: topRank }];
    for (const { node, edge, rank } of nodes) {
      const choice = grove.ranking(edge, rank);
      const origin = forest.origins[choice.pack];
      if (grove.weighted) node.probability = weightOf(origin);
      if (isCompletion(origin)) node.#expansion = expansionOf(origin, choice.way);
      else {
        node.#reading = origin;
        node.children.push(
          tokens
            .slice(node.start, node.end)
            .map(({ text }) => text)
            .join(" "),
        );
      }
      const daughters: { edge: number; rank: bigint }[] = [];
      for (
        let link = choice;
        forest.rightOf(link.pack) !== NONE;
        link = grove.ranking(forest.leftOf(link.pack), link.left)
      ) {
        daughters.push({ edge: forest.rightOf(link.pack), rank: link.right });
        if (forest.leftOf(link.pack) === NONE) break;
      }
      let position = node.start;
      for (const daughter of daughters.reverse()) {
        const child = new Tree(grove, root, daughter.edge, position);
        const isWord = child.#phrase.dag === undefined;
        node.children.push(isWord ? tokens[position].text : child);
        if (!isWord) nodes.push({ node: child, ...daughter });
        position = child.end;
      }
    }
    for (const { node } of grove.weighted ? nodes.reverse() : [])
      for (const child of node.children)
        if (child instanceof Tree) node.probability = (node.probability as number) * (child.probability as number);
    return root;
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
