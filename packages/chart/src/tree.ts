// One parse, taken out of the forest.
import type { Skeleton } from "@patr/dag";
import type { ComplexNode, Entry, Expansion, Rule, Token } from "@patr/grammar";
import type { Census } from "./census.ts";
import type { Combiner } from "./combiner.ts";
import { expansionOf, keyOf, type Phrase } from "./edges.ts";
import { ANYWHERE, type Forest, isCompletion, type Origin, type Reading } from "./forest.ts";
import { type Choice, type Ranking, weightOf } from "./ranking.ts";
import type { ParseTree } from "./results.ts";
import { rebuilt, TreeFeatures } from "./tree-features.ts";

/** What the trees of one sentence share. */
export interface Grove {
  readonly forest: Forest;
  readonly census: Census;
  readonly ranking: Ranking;
  readonly combiner: Combiner;
  readonly tokens: readonly Token[];
  readonly weighted: boolean;
  /** Numbers for the entries and the subtrees that have been asked about. */
  ids?: Map<Entry | string, number>;
  features?: TreeFeatures;
}

/** What is worked out for a node only if it is asked for. */
interface Details {
  skeleton?: Skeleton;
  features?: ComplexNode;
  built?: ComplexNode;
  id?: number;
}

/** What the nodes of one tree share. */
interface Whole {
  readonly grove: Grove;
  root?: Tree;
}

const NO_CHILDREN: (Tree | string)[] = [];

/** The way to a tree of this rank. There is none to choose under an edge that has only one. */
function choiceAt({ census, ranking }: Grove, edge: number, rank = 0n): Choice | undefined {
  return census.isUnambiguous(edge) ? undefined : ranking(edge, rank);
}

function featuresIn(grove: Grove): TreeFeatures {
  grove.features ??= new TreeFeatures(grove.combiner);
  return grove.features;
}

export class Tree implements ParseTree {
  readonly start: number;
  children = NO_CHILDREN;
  probability: number | undefined;
  readonly #whole: Whole;
  readonly #edge: number;
  readonly #choice: Choice | undefined;
  #details: Details | undefined;

  private constructor(whole: Whole, edge: number, rank: bigint | undefined, start: number) {
    this.start = start;
    this.#whole = whole;
    this.#edge = edge;
    this.#choice = choiceAt(whole.grove, edge, rank);
  }

  /** The tree of this rank under the edge whose packs are the roots. */
  static of(grove: Grove, top: number, rank: bigint): Tree {
    const choice = choiceAt(grove, top, rank);
    const whole: Whole = { grove, root: undefined };
    const root = new Tree(
      whole,
      grove.forest.rightOf(choice ? choice.pack : grove.forest.lastPackOf(top)),
      choice?.right,
      0,
    );
    whole.root = root;
    for (const waiting = [root]; waiting.length > 0; ) (waiting.pop() as Tree).#grow(waiting);
    for (const node of grove.weighted ? root.#nodes().reverse() : []) {
      node.probability = weightOf(node.#origin);
      for (const child of node.children) if (child instanceof Tree) node.probability *= child.probability as number;
    }
    return root;
  }

  /** Finds its children, from the last to the first, and adds those that are phrases to `waiting`. */
  #grow(waiting: Tree[]): void {
    const { grove } = this.#whole;
    const { forest, tokens } = grove;
    let choice = this.#choice;
    let pack = choice ? choice.pack : forest.lastPackOf(this.#edge);
    let { end } = this;
    const origin = forest.origins[pack];
    if (!isCompletion(origin)) {
      const words = end - this.start === 1 ? undefined : tokens.slice(this.start, end);
      this.children = [words ? words.map(({ text }) => text).join(" ") : tokens[this.start].text];
      return;
    }
    let count = origin.bundle.length;
    const children = new Array<Tree | string>(count);
    this.children = children;
    while (count > 0) {
      const edge = forest.rightOf(pack);
      const start = forest.startOf(edge) === ANYWHERE ? end : forest.startOf(edge);
      if ((forest.labels[edge] as Phrase).dag === undefined) children[--count] = tokens[start].text;
      else {
        const child = new Tree(this.#whole, edge, choice?.right, start);
        children[--count] = child;
        waiting.push(child);
      }
      if (count === 0) break;
      const left = forest.leftOf(pack);
      choice = choiceAt(grove, left, choice?.left);
      pack = choice ? choice.pack : forest.lastPackOf(left);
      end = start;
    }
  }

  get end(): number {
    const end = this.#whole.grove.forest.endOf(this.#edge);
    return end === ANYWHERE ? this.start : end;
  }

  get #phrase(): Phrase {
    return this.#whole.grove.forest.labels[this.#edge] as Phrase;
  }

  get #known(): Details {
    this.#details ??= {};
    return this.#details;
  }

  get #origin(): Origin {
    const { forest } = this.#whole.grove;
    return forest.origins[this.#choice ? this.#choice.pack : forest.lastPackOf(this.#edge)];
  }

  get #expansion(): Expansion | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? expansionOf(origin, this.#choice?.way) : undefined;
  }

  get #reading(): Reading | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? undefined : origin;
  }

  get category(): string {
    return this.#phrase.name;
  }

  get rule(): Rule | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? origin.state.rule.rule : undefined;
  }

  get entry(): Entry | undefined {
    return this.#reading?.entry;
  }

  get constituents(): readonly number[] {
    return this.#expansion?.daughters ?? [];
  }

  get built(): ComplexNode {
    this.#known.built ??= featuresIn(this.#whole.grove).built(this.#skeletonOf());
    return this.#known.built;
  }

  get features(): ComplexNode {
    if (!this.#known.features) {
      const nodes = (this.#whole.root as Tree).#nodes();
      const indices = new Map(nodes.map((node, index) => [node, index]));
      const derivation = nodes.map((node) => ({
        skeleton: node.#skeletonOf(),
        expansion: node.#expansion,
        daughters: node.children.map((child) => (child instanceof Tree ? indices.get(child) : undefined)),
      }));
      for (const [index, features] of featuresIn(this.#whole.grove).throughout(derivation).entries())
        nodes[index].#known.features = features;
    }
    return this.#known.features as ComplexNode;
  }

  get id(): number {
    if (this.#known.id === undefined) for (const node of this.#nodes().reverse()) node.#known.id ??= node.#identify();
    return this.#known.id as number;
  }

  /** Its features as it was built. If the chart deferred some, all the rules below are run again. */
  #skeletonOf(): Skeleton {
    const { combiner } = this.#whole.grove;
    if (combiner.settings.deferred.size === 0 || !this.#expansion) return combiner.phrases.skeletonOf(this.#phrase);
    for (const node of this.#known.skeleton === undefined ? this.#nodes().reverse() : []) {
      if (!node.#expansion || node.#known.skeleton !== undefined) continue;
      const found = node.children.map((child) =>
        child instanceof Tree ? child.#skeletonOf() : combiner.compiled.builder.leaf,
      );
      node.#known.skeleton = rebuilt(combiner, node.#expansion, found);
    }
    return this.#known.skeleton as Skeleton;
  }

  /** Its children have their ids already. */
  #identify(): number {
    this.#whole.grove.ids ??= new Map();
    const { ids } = this.#whole.grove;
    const numberOf = (key: Entry | string): number => ids.get(key) ?? (ids.set(key, ids.size).get(key) as number);
    const reading = this.#reading;
    const origin = reading ? `${numberOf(reading.entry)}.${reading.index}` : keyOf(this.#expansion as Expansion);
    return numberOf(
      `${this.start} ${origin} ${this.children.map((child) => (child instanceof Tree ? child.#known.id : ""))}`,
    );
  }

  /** This node and all below it, each after its parent. */
  #nodes(): Tree[] {
    const nodes: Tree[] = [this];
    for (const node of nodes) for (const child of node.children) if (child instanceof Tree) nodes.push(child);
    return nodes;
  }
}
