// The PCFG of a treebank: each local tree is a rule, whose probability is its relative frequency.
import { type BracketedTree, isRootLabel, phrasesOf, ROOT, spellCategory, spellWeight, spellWord } from "@patr/formats";
import { MemoryGuard } from "@patr/text";

/** The word that stands for rare words in training, and for unknown ones in parsing. */
const UNKNOWN = "UNK";

class Counts extends Map<string, number> {
  add(key: string, count = 1): void {
    this.set(key, (this.get(key) ?? 0) + count);
  }

  /** The commonest first. */
  sorted(): [string, number][] {
    return [...this].sort((a, b) => b[1] - a[1]);
  }
}

/** The right sides of one category: its entries by word, and its rules as they are written. */
interface RightSides {
  readonly words: Counts;
  readonly rules: Counts;
}

/** The text of a .pcfg file. Words that occur at most `rare` times are pooled. There must be at least one tree. */
export function inducePcfg(trees: Iterable<BracketedTree>, rare: number): string {
  const categories = new Map<string, RightSides>();
  const sidesOf = (category: string): RightSides => {
    if (!categories.has(category)) categories.set(category, { words: new Counts(), rules: new Counts() });
    return categories.get(category) as RightSides;
  };
  const roots = new Counts();
  const frequencies = new Counts();
  const memory = new MemoryGuard("the grammar");
  for (const tree of trees) {
    roots.add(tree.category);
    for (const { category, children } of phrasesOf(tree)) {
      memory.tick();
      const [first] = children;
      const isEntry = children.length === 1 && typeof first === "string";
      if (isEntry) sidesOf(category).words.add(first);
      else sidesOf(category).rules.add(children.map(spellChild).join(" "));
      // A word that stands in a rule is never unknown to the parser, so it is never rare.
      for (const child of children) if (typeof child === "string") frequencies.add(child, isEntry ? 1 : Infinity);
    }
  }

  const start = startOf(roots, categories);
  for (const [root, count] of roots) if (root !== start) sidesOf(start).rules.add(spellCategory(root), count);
  const isRare = (word: string) => (frequencies.get(word) as number) <= rare;
  // A backslash at the end of a line would join it to the next.
  const lines = [`%start ${spellCategory(start)}${start.endsWith("\\") ? " #" : ""}`];
  if (rare > 0 && [...frequencies.keys()].some((word) => word === UNKNOWN || isRare(word)))
    lines.push(`%unknown ${spellWord(UNKNOWN)}`);
  for (const category of new Set([start, ...categories.keys()])) {
    const { words, rules } = sidesOf(category);
    for (const [word, count] of words) rules.add(spellWord(isRare(word) ? UNKNOWN : word), count);
    const total = [...rules.values()].reduce((sum, count) => sum + count);
    lines.push("");
    for (const [right, count] of rules.sorted())
      lines.push(`${spellCategory(category)} -> ${right && `${right} `}${spellWeight(count / total)}`);
  }
  return `${lines.join("\n")}\n`;
}

const spellChild = (child: BracketedTree | string): string =>
  typeof child === "string" ? spellWord(child) : spellCategory(child.category);

/** The category of all the roots. If they differ, it is one that goes above them, and is new unless some have it. */
function startOf(roots: Counts, categories: ReadonlyMap<string, unknown>): string {
  const labels = [...roots.keys()];
  const found = labels.length === 1 ? labels[0] : labels.find(isRootLabel);
  if (found !== undefined) return found;
  let start = ROOT;
  while (categories.has(start)) start += "_";
  return start;
}
