// The differences between two texts. Myers's algorithm alone takes minutes on a large lexicon in which every entry has
// changed. So the texts are first cut at the lines that each has just once, as in Cohen's patience diff.
import { Change, diff } from "@codemirror/merge";

/** A stretch with more differing characters than this is compared coarsely. */
const LIMIT = { scanLimit: 500 };

/** The indexes of a line of the old text and of a line of the new one. */
type Pair = readonly [a: number, b: number];

/** The replacements that make one text into another, in order. Their offsets are those of the first. */
export function changesBetween(old: string, text: string): { from: number; to: number; insert: string }[] {
  return differences(old, text).map(({ fromA, toA, fromB, toB }) => {
    return { from: fromA, to: toA, insert: text.slice(fromB, toB) };
  });
}

/** The same in CodeMirror's form, where A is the old text and B the new. */
export function differences(old: string, text: string): Change[] {
  const [head, tail] = commonEnds(old, text);
  const [linesA, linesB] = [old, text].map((each) => each.slice(head, each.length - tail).split(/(?<=\n)/));
  const changes: Change[] = [];
  let [lineA, lineB, offsetA, offsetB] = [0, 0, head, head];
  const compareUpTo = (endA: number, endB: number) => {
    const [a, b] = [linesA.slice(lineA, endA).join(""), linesB.slice(lineB, endB).join("")];
    for (const { fromA, toA, fromB, toB } of diff(a, b, LIMIT))
      changes.push(new Change(offsetA + fromA, offsetA + toA, offsetB + fromB, offsetB + toB));
    [lineA, lineB, offsetA, offsetB] = [endA, endB, offsetA + a.length, offsetB + b.length];
  };
  for (const [endA, endB] of [...longestInOrder(uniqueLines(linesA, linesB)), [linesA.length, linesB.length]]) {
    // As many lines on both sides have most likely been changed one by one, as by Record answers.
    if (endA - lineA === endB - lineB) while (lineA < endA) compareUpTo(lineA + 1, lineB + 1);
    else compareUpTo(endA, endB);
  }
  return changes;
}

/** The lengths of the whole lines that both texts begin with and end with. After a keystroke, that is nearly all of them. */
function commonEnds(a: string, b: string): [head: number, tail: number] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  for (let at = 0; at < shorter && a[at] === b[at]; at++) if (a[at] === "\n") head = at + 1;
  for (let back = 1; head + back <= shorter && a.at(-back) === b.at(-back); back++)
    if (a.at(-back) === "\n") tail = back - 1;
  return [head, tail];
}

/** The lines that occur once in each text, in the order of the first. */
function uniqueLines(linesA: readonly string[], linesB: readonly string[]): Pair[] {
  const [inA, inB] = [linesA, linesB].map((lines) => {
    const indexes = new Map<string, number | undefined>();
    for (const [index, line] of lines.entries()) indexes.set(line, indexes.has(line) ? undefined : index);
    return indexes;
  });
  return [...inA].flatMap(([line, a]): Pair[] => {
    const b = inB.get(line);
    return a === undefined || b === undefined ? [] : [[a, b]];
  });
}

/** The longest subsequence of the pairs that is in the order of the second text too, found by patience sorting. */
function longestInOrder(pairs: readonly Pair[]): Pair[] {
  /** For each length, the pair that ends a subsequence of that length soonest. */
  const ends: Pair[] = [];
  const previous = new Map<Pair, Pair | undefined>();
  for (const pair of pairs) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle][1] < pair[1]) low = middle + 1;
      else high = middle;
    }
    previous.set(pair, ends[low - 1]);
    ends[low] = pair;
  }
  const longest: Pair[] = [];
  for (let pair = ends.at(-1); pair; pair = previous.get(pair)) longest.push(pair);
  return longest.reverse();
}
