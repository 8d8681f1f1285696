// Strings of words, taken out of a forest that may still be growing.
import type { Deadline } from "../deadline.ts";
import type { Random } from "../random.ts";
import type { Growth } from "./grower.ts";

/** One string, with a word chosen at random from each class. */
export function sample(root: Growth, random: Random): string {
  const words: string[] = [];
  const waiting = [root];
  for (let growth = waiting.pop(); growth; growth = waiting.pop()) {
    const [way] = growth.ways;
    if ("words" in way) words.push(random.shuffled(way.words, ({ weight }) => weight)[0].text);
    else waiting.push(...way.toReversed());
  }
  return words.join(" ");
}

/** All the different strings under a node, or `most` of them. Ambiguity costs nothing, since each node keeps a set. */
export function stringsOf(root: Growth, most: number, deadline: Deadline): Set<string> {
  const found = new Map<Growth, Set<string>>();
  let grew = false;

  /** Yields each part that it needs, which is then filled before it goes on. */
  function* fill(growth: Growth): Iterator<Growth> {
    const strings = found.get(growth) ?? new Set();
    const before = strings.size;
    found.set(growth, strings);
    for (const way of growth.ways) {
      if (strings.size === most) break;
      if (!("words" in way)) yield* way;
      for (const text of "words" in way
        ? way.words.map((word) => word.text)
        : joined(way.map((part) => found.get(part) as Set<string>))) {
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
      const { done, value: part } = (open.get(path[path.length - 1]) as Iterator<Growth>).next();
      if (done) open.delete(path.pop() as Growth);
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

/** A way has at most two parts. */
function* joined([left = NOTHING, right = NOTHING]: readonly ReadonlySet<string>[]): Iterable<string> {
  for (const start of left) for (const end of right) yield start && end ? `${start} ${end}` : start + end;
}
