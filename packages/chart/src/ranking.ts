// Numbering the trees under each edge from 0, so that any one of them can be built without the others.
import type { Grammar } from "@patr/grammar";
import { type Census, waysOf } from "./census.ts";
import { type Forest, isCompletion, NONE, type Origin } from "./forest.ts";

/** The top of one tree: a pack, one of its origin's ways, and the rank of the tree under each of its parts. */
export interface Choice {
  readonly pack: number;
  readonly way: bigint;
  readonly left: bigint;
  readonly right: bigint;
}

/** `rank` is below the edge's count. */
export type Ranking = (edge: number, rank: bigint) => Choice;

export function weightOf(origin: Origin): number {
  return (isCompletion(origin) ? origin.state.rule.rule.weight : origin?.entry.weight) ?? 1;
}

const weightedGrammars = new WeakMap<Grammar, boolean>();

export const isWeighted = ({ weight }: { weight?: number }): boolean => weight !== undefined;

/** Whether any rule or entry of the grammar has a weight, used or not. */
export function hasWeights(grammar: Grammar): boolean {
  let found = weightedGrammars.get(grammar);
  if (found === undefined) {
    const { read, added } = grammar.lexicon;
    found = [grammar.rules, ...read.values(), ...new Map(added).values()].some((part) => part.some(isWeighted));
    weightedGrammars.set(grammar, found);
  }
  return found;
}

/** Pack by pack, as the digits of a number in mixed radix. */
export function inOrderFound(forest: Forest, census: Census): Ranking {
  return (edge, rank) => {
    const packs = forest.packsOf(edge);
    let index = 0;
    let rest = rank;
    while (rest >= census.countOfPack(packs[index])) rest -= census.countOfPack(packs[index++]);
    const pack = packs[index];
    const ways = waysOf(forest.origins[pack]);
    const rights = census.countOf(forest.rightOf(pack));
    return { pack, way: rest % ways, right: (rest / ways) % rights, left: rest / ways / rights };
  };
}

interface Scored extends Choice {
  /** The logarithm of the tree's weight, which could itself underflow. */
  readonly score: number;
}

interface Queue {
  readonly best: Scored[];
  /** A binary heap. */
  readonly candidates: Scored[];
  /** Candidates whose parts may not have been ranked that far yet. */
  readonly unscored: Choice[];
}

/** Best first, by Huang and Chiang's lazy algorithm (2005), with a stack in place of recursion. */
export function byWeight(forest: Forest, census: Census): Ranking {
  const queues = new Map<number, Queue>();
  const queueOf = (edge: number): Queue => {
    let queue = queues.get(edge);
    if (!queue) {
      const packs = forest.packsOf(edge).filter((pack) => census.countOfPack(pack) > 0n);
      queue = {
        best: [],
        candidates: [],
        unscored: packs.map((pack) => ({ pack, way: 0n, left: 0n, right: 0n })).reverse(),
      };
      queues.set(edge, queue);
    }
    return queue;
  };
  const scoreOf = (edge: number, rank: bigint): number | undefined =>
    edge === NONE ? 0 : queueOf(edge).best[Number(rank)]?.score;

  /** Each choice is the successor of exactly one other, which is at least as good. */
  const addSuccessors = ({ pack, way, left, right }: Choice, unscored: Choice[]): void => {
    if (way + 1n < waysOf(forest.origins[pack])) unscored.push({ pack, way: way + 1n, left, right });
    if (way > 0n) return;
    if (right + 1n < census.countOf(forest.rightOf(pack))) unscored.push({ pack, way, left, right: right + 1n });
    if (right === 0n && left + 1n < census.countOf(forest.leftOf(pack)))
      unscored.push({ pack, way, left: left + 1n, right });
  };

  return (top, topRank) => {
    for (const wanted = [{ edge: top, rank: topRank }]; wanted.length > 0; ) {
      const { edge, rank } = wanted[wanted.length - 1];
      const { best, candidates, unscored } = queueOf(edge);
      const choice = unscored.at(-1);
      if (rank < best.length) wanted.pop();
      else if (choice) {
        const { pack } = choice;
        const left = scoreOf(forest.leftOf(pack), choice.left);
        const right = scoreOf(forest.rightOf(pack), choice.right);
        if (left === undefined) wanted.push({ edge: forest.leftOf(pack), rank: choice.left });
        else if (right === undefined) wanted.push({ edge: forest.rightOf(pack), rank: choice.right });
        else {
          unscored.pop();
          push(candidates, { ...choice, score: left + right + Math.log(weightOf(forest.origins[pack])) });
        }
      } else {
        const next = popBest(candidates);
        best.push(next);
        addSuccessors(next, unscored);
      }
    }
    return queueOf(top).best[Number(topRank)];
  };
}

function push(heap: Scored[], item: Scored): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].score < item.score; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = item;
}

function popBest(heap: Scored[]): Scored {
  const best = heap[0];
  const last = heap.pop() as Scored;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].score > heap[child].score) child++;
    if (heap[child].score <= last.score) break;
    heap[at] = heap[child];
    at = child;
  }
  if (heap.length > 0) heap[at] = last;
  return best;
}
