// Seeded typos: how often the first repair is the sentence that was meant.
//
// The sentences of a corpus that parse are taken in turn, in a random order. One letter of each is chosen at random, and
// is omitted, swapped with the next, replaced, or has a stray letter put before it. The four slips are equally likely, and
// so are all the small letters of the corpus. A typo may make another word. If the sentence then still parses, no parser could
// notice it: such typos are counted apart, and another is drawn.
import { basename, join } from "node:path";
import { type Grammar, Parser } from "@patr/api";
import { type LoadOptions, loadGrammar } from "@patr/api/node";
import { readBytes } from "@patr/files";
import { decode, PatrError, Source } from "@patr/text";
import { Random, readCorpus } from "@patr/tools";
import type { Lab } from "../lab.ts";
import type { Section } from "../report.ts";
import { spreadOf } from "../statistics.ts";

const TYPOS = 500;
/** A corpus is given up if so many typos in a row go unnoticed. */
const MAX_UNNOTICED = 1000;
const BUNDLED: readonly [name: string, grammar: string, options?: LoadOptions][] = [
  ["english", "english/english.patr", { lexicon: "english/english.lex" }],
  ["russian", "russian/russian.patr", { lexicon: "russian/russian.lex" }],
  ["turkish", "turkish/turkish.patr", { lexicon: "turkish/turkish.lex", splitMorphs: true }],
  ["query", "query.fcfg"],
  ["logic", "logic.fcfg"],
];

export interface Trial {
  readonly meant: string;
  readonly typed: string;
  /** The place of the meant sentence among the repairs, from 0. It is -1 if that is none of them. */
  readonly rank: number;
  readonly isRepaired: boolean;
  readonly milliseconds: number;
}

export async function run(lab: Lab): Promise<Section[]> {
  const { grammar, lexicons, corpus, onProgress } = lab.options;
  const inGrammars = (path: string) => join(lab.root, "grammars", path);
  const subjects =
    grammar && corpus
      ? [{ name: basename(grammar), grammar, options: { lexicon: lexicons }, corpus }]
      : BUNDLED.map(([name, path, options]) => ({
          name,
          grammar: inGrammars(path),
          options: { ...options, lexicon: options?.lexicon && inGrammars(options.lexicon as string) },
          corpus: join(lab.root, "corpora", `${name}.txt`),
        }));
  const rows = [];
  for (const [index, subject] of subjects.entries()) {
    onProgress?.(subject.name, index, subjects.length);
    const { items } = readCorpus(new Source(subject.corpus, decode(readBytes(subject.corpus))));
    const sentences = [...items].flatMap(({ sentence, grammatical }) => (grammatical ? sentence : []));
    const { trials, unnoticed } = seedTypos(
      await loadGrammar(subject.grammar, subject.options),
      sentences,
      TYPOS,
      new Random(1),
    );
    const count = (test: (trial: Trial) => boolean) => trials.filter(test).length;
    const { median, max } = spreadOf(trials.map(({ milliseconds }) => milliseconds));
    rows.push({
      grammar: subject.name,
      typos: trials.length,
      restored: count(({ rank }) => rank === 0),
      "in first 3": count(({ rank }) => rank >= 0),
      "no repair": count(({ isRepaired }) => !isRepaired),
      unnoticed,
      "median ms": median,
      "longest ms": max,
    });
  }
  onProgress?.("", subjects.length, subjects.length);
  const note =
    "A sentence is restored if it is the first repair. The unnoticed typos, which left a sentence that parses, are not among the others.";
  return [{ title: "Seeded typos", note, rows }];
}

export function seedTypos(
  grammar: Grammar,
  corpus: readonly string[],
  count: number,
  random: Random,
): { trials: Trial[]; unnoticed: number } {
  const [plain, repairing] = [new Parser(grammar), new Parser(grammar, { repair: true })];
  const sentences = random.shuffled(
    corpus.filter((sentence) => /\p{L}/u.test(sentence) && plain.parse(sentence).status === "ok"),
  );
  if (sentences.length === 0) throw new PatrError("no sentence of the corpus parses");
  const letters = [...new Set(sentences.join("").match(/[\p{Ll}\p{Lo}]/gu))];
  const trials: Trial[] = [];
  let unnoticed = 0;
  for (let inRow = 0, turn = 0; trials.length < count; turn++) {
    const meant = spaced(sentences[turn % sentences.length]);
    const typed = spaced(withTypo(meant, letters, random));
    if (typed === meant) continue;
    if (plain.parse(typed).status === "ok") {
      unnoticed++;
      if (++inRow === MAX_UNNOTICED) throw new PatrError("this grammar accepts every typo");
      continue;
    }
    inRow = 0;
    const start = performance.now();
    const { repairs } = repairing.parse(typed);
    const milliseconds = performance.now() - start;
    trials.push({
      meant,
      typed,
      rank: repairs.findIndex(({ sentence }) => sentence === meant),
      isRepaired: repairs.length > 0,
      milliseconds,
    });
  }
  return { trials, unnoticed };
}

const spaced = (text: string): string => text.trim().replace(/\s+/g, " ");

/** The text is unchanged if the slip comes to nothing, as when a letter is replaced by itself. */
function withTypo(text: string, letters: readonly string[], random: Random): string {
  const { 0: letter, index } = random.pick([...text.matchAll(/\p{L}/gu)]) as RegExpExecArray;
  const [before, after] = [text.slice(0, index), text.slice(index + letter.length)];
  const [next = ""] = /^\p{L}/u.exec(after) ?? [];
  const stray = random.pick(letters) ?? letter;
  return before + random.pick([after, next + letter + after.slice(next.length), stray + after, stray + letter + after]);
}
