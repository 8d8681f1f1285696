// Takes strings of words out of the generator's packed forest, which may be unfinished and may have cycles.
import type { Deadline } from "../deadline.ts";
import type { Random } from "../random.ts";
import type { ForestNode } from "./tabled-generator.ts";

/** One string, with a word chosen at random from each class. */
export function sample(root: ForestNode, random: Random): string {
  const words: string[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const [derivation] = node.derivations;
    if ("words" in derivation) words.push(random.shuffled(derivation.words, ({ weight }) => weight)[0].text);
    else waiting.push(...derivation.toReversed());
  }
  return words.join(" ");
}

/** All the different strings under a node, or `most` of them. Ambiguity costs nothing, since each node keeps a set. */
export function stringsOf(root: ForestNode, most: number, deadline: Deadline): Set<string> {
  const found = new Map<ForestNode, Set<string>>();
  let grew = false;

  /** Yields each part that it needs, which is then filled before it goes on. */
  function* fill(node: ForestNode): Iterator<ForestNode> {
    const strings = found.get(node) ?? new Set();
    const before = strings.size;
    found.set(node, strings);
    for (const derivation of node.derivations) {
      if (strings.size === most) break;
      if (!("words" in derivation)) yield* derivation;
      for (const text of "words" in derivation
        ? derivation.words.map((word) => word.text)
        : joined(derivation.map((part) => found.get(part) as Set<string>))) {
        deadline.tick();
        if (strings.add(text).size === most) break;
      }
    }
    grew ||= strings.size > before;
  }

  // On a cycle a node is used before it is full, so the work is repeated until nothing is gained.
  for (let again = true; again; ) {
    const seen = new Set([root]);
    const open = new Map([[root, fill(root)]]);
    let isCyclic = false;
    grew = false;
    for (const path = [root]; path.length > 0; ) {
      const { done, value: part } = (open.get(path[path.length - 1]) as Iterator<ForestNode>).next();
      if (done) open.delete(path.pop() as ForestNode);
      else if (seen.has(part)) isCyclic ||= open.has(part);
      else {
        seen.add(part);
        open.set(part, fill(part));
        path.push(part);
      }
    }
    again = isCyclic && grew;
  }
  return found.get(root) as Set<string>;
}

const NOTHING: ReadonlySet<string> = new Set([""]);

/** A derivation has at most two parts. */
function* joined([left = NOTHING, right = NOTHING]: readonly ReadonlySet<string>[]): Iterable<string> {
  for (const start of left) for (const end of right) yield start && end ? `${start} ${end}` : start + end;
}
