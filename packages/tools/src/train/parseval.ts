// Labelled brackets, counted as evalb counts them with its COLLINS.prm (the PARSEVAL measures).
import { type BracketedTree, bareLabel, isPreterminal, isRootLabel, traverse } from "@patr/formats";

export interface BracketCounts {
  /** The brackets of the recorded tree, of the parse, and of both. */
  readonly recorded: number;
  readonly found: number;
  readonly matched: number;
}

/** Words with these tags in the recorded tree take up no room in either tree. */
const PUNCTUATION = new Set([",", ":", ".", "``", "''"]);

/** Compares two trees over the same words. Without a parse, every recorded bracket is missed. */
export function compareBrackets(recordedTree: BracketedTree, parse: BracketedTree | undefined): BracketCounts {
  const positions = positionsIn(recordedTree);
  const recorded = bracketsOf(recordedTree, positions);
  const found = parse ? bracketsOf(parse, positions) : [];
  const unmatched = new Map<string, number>();
  for (const bracket of recorded) unmatched.set(bracket, (unmatched.get(bracket) ?? 0) + 1);
  let matched = 0;
  for (const bracket of found) {
    const left = unmatched.get(bracket);
    if (!left) continue;
    unmatched.set(bracket, left - 1);
    matched++;
  }
  return { recorded: recorded.length, found: found.length, matched };
}

/** For each position between words, the number of words before it that are not punctuation. */
function positionsIn(tree: BracketedTree): number[] {
  const positions = [0];
  const open: string[] = [];
  for (const node of traverse(tree)) {
    if (node === null) open.pop();
    else if (typeof node !== "string") open.push(node.category);
    else positions.push(positions[positions.length - 1] + (PUNCTUATION.has(open[open.length - 1]) ? 0 : 1));
  }
  return positions;
}

function bracketsOf(tree: BracketedTree, positions: readonly number[]): string[] {
  const brackets: string[] = [];
  const open: { phrase: BracketedTree; start: number }[] = [];
  let words = 0;
  for (const node of traverse(tree)) {
    // In a parse, an entry of several words is one leaf.
    if (typeof node === "string") words += node.split(" ").length;
    else if (node !== null) open.push({ phrase: node, start: positions[words] });
    else {
      const { phrase, start } = open.pop() as (typeof open)[number];
      const label = bareLabel(phrase.category);
      if (start === positions[words] || isPreterminal(phrase) || isRootLabel(label)) continue;
      brackets.push(`${label === "PRT" ? "ADVP" : label} ${start} ${positions[words]}`);
    }
  }
  return brackets;
}
