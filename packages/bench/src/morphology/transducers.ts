// The transducers and the words of the benchmark of analysers. All are in foma's dialect, so that flookup can be given them.
import { Random } from "@patr/tools";

const LETTERS = [..."aaabdeeefghiiikkllmnnooprrssttuuvyäö"];
const CLASSES = 8;
const CASES = ["Nom", "Gen", "Acc", "Dat", "Loc", "Abl"];
const EPSILON = "@0@";
/** One word in so many has a letter changed, so that some are unknown. */
const MISSPELT_ONE_IN = 5;
const MAX_LETTERS = 30;

/** An analyser of about so many arcs: a trie of random stems, in several declensions, with a flag for a prefix. */
export function madeUpTransducer(arcCount: number): string {
  const random = new Random(1);
  const spelling = (length: number) => Array.from({ length }, () => random.pick(LETTERS) as string);
  const lines: string[] = [];
  const [START, STEMS, END] = [0, 1, 2];
  let states = END + 1 + CLASSES;
  const arc = (from: number, lexical: string, surface: string, to = states++): number => {
    lines.push(`${from}\t${to}\t${lexical}\t${surface}`);
    return to;
  };
  const ending = (from: number, tag: string, length: number, to?: number): number =>
    arc(
      spelling(length).reduce((state, letter) => arc(state, EPSILON, letter), from),
      tag,
      EPSILON,
      to,
    );
  arc(START, EPSILON, EPSILON, STEMS);
  arc(ending(START, "Neg+", 2), "@P.NEG.on@", "@P.NEG.on@", STEMS);
  for (let declension = 0; declension < CLASSES; declension++) {
    const stem = END + 1 + declension;
    const noun = arc(declension % 2 ? arc(stem, "@D.NEG@", "@D.NEG@") : stem, "+N", EPSILON);
    for (const number of [ending(noun, "+Sg", 0), ending(noun, "+Pl", 1)])
      for (const [index, name] of CASES.entries()) ending(number, `+${name}`, Math.min(index, 3), END);
  }
  const trie = new Map<string, number>();
  while (lines.length < arcCount) {
    let state = STEMS;
    for (const letter of spelling(3 + Math.floor(7 * random.next()))) {
      const key = `${state} ${letter}`;
      if (!trie.has(key)) trie.set(key, arc(state, letter, letter));
      state = trie.get(key) as number;
    }
    arc(state, EPSILON, EPSILON, END + 1 + Math.floor(CLASSES * random.next()));
  }
  return `${lines.join("\n")}\n${END}\n`;
}

/** The largest transducer in lt-print's output, as foma would write it. */
export function fromLtPrint(text: string): string {
  const largest = text.split(/^--$/m).reduce((a, b) => (b.length > a.length ? b : a));
  const lines = largest
    .split("\n")
    .filter(Boolean)
    .map((line) => line.replaceAll("ε", EPSILON).split("\t"));
  const arcs = lines
    .filter(({ length }) => length > 2)
    .map(([from, to, surface, lexical]) => [from, to, lexical, surface].join("\t"));
  return `${[...arcs, ...lines.filter(({ length }) => length <= 2).map(([state]) => state)].join("\n")}\n`;
}

/** Different words, from random walks through a transducer. */
export function wordsOf(transducer: string, count: number): string[] {
  const random = new Random(2);
  const leaving = new Map<string, string[][]>();
  const finals = new Set<string>();
  for (const fields of transducer.split("\n").map((line) => line.split("\t"))) {
    if (fields.length < 4) finals.add(fields[0]);
    else if (!leaving.get(fields[0])?.push(fields)) leaving.set(fields[0], [fields]);
  }
  const words = new Set<string>();
  while (words.size < count) {
    const letters: string[] = [];
    for (
      let state = "0";
      leaving.has(state) && letters.length < MAX_LETTERS && !(finals.has(state) && random.next() < 0.5);
    ) {
      const [, target, , surface] = random.pick(leaving.get(state) as string[][]) as string[];
      if (!/^@.+@$/.test(surface)) letters.push(surface);
      state = target;
    }
    if (MISSPELT_ONE_IN * random.next() < 1)
      letters[Math.floor(letters.length * random.next())] = random.pick(LETTERS) as string;
    if (letters.length > 0 && !letters.includes(" ")) words.add(letters.join(""));
  }
  return [...words];
}
