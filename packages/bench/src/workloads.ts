// The grammars and sentences that the chart's experiments run on.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readBytes } from "@patr/files";
import { AnaEntries, AnaReader, sentencesOf } from "@patr/formats";
import type { Grammar, Token } from "@patr/grammar";
import { decode, PatrError, Source } from "@patr/text";
import { readCorpus } from "@patr/tools";
import type { Lab } from "./lab.ts";
import { allowsLength, type Selection } from "./selection.ts";

export interface Workload {
  readonly name: string;
  /** Paths. */
  readonly grammar: string;
  readonly lexicons?: readonly string[];
  readonly sentences: readonly string[];
  /** Whether each sentence is the text of its records in an ANA file, and not a line of words. */
  readonly isAnalysed?: boolean;
  readonly rootGloss?: "leftheaded";
}

/** Without packing, a longer sentence may have more edges than memory can hold. */
const SHORT = 12;

export const wordsOf = (sentence: string): string[] => sentence.trim().split(/\s+/);

export const jsonLinesOf = <T>(text: string): T[] => (text.match(/.+/g) ?? []).map((line) => JSON.parse(line));

const recordsOf = (text: string) => [...sentencesOf(text, new AnaReader())];

export function tokensOf({ name, sentences, isAnalysed, rootGloss }: Workload, grammar: Grammar): Token[][] {
  if (!isAnalysed) return sentences.map((sentence) => wordsOf(sentence).map((text) => ({ text })));
  const entries = new AnaEntries(grammar, { name, rootGloss });
  return sentences.map((sentence) => recordsOf(sentence)[0].map((record) => entries.tokenOf(record)));
}

export function lengthsOf({ sentences, isAnalysed }: Workload): number[] {
  return sentences.map((sentence) => (isAnalysed ? recordsOf(sentence)[0] : wordsOf(sentence)).length);
}

export function describeLengths(workload: Workload): string {
  const lengths = lengthsOf(workload).sort((a, b) => a - b);
  const range = [...new Set([lengths[0], lengths.at(-1)])].join(" to ");
  return `${lengths.length} ${lengths.length === 1 ? "sentence" : "sentences"} of ${range} words`;
}

/** The sentences of the chosen lengths. If none were chosen, `short` keeps only the short ones, provided there are any. */
export function sampleOf(workload: Workload, selection: Selection, { short = false } = {}): Workload {
  const lengths = lengthsOf(workload);
  const isChosen = selection.minWords !== undefined || selection.maxWords !== undefined;
  const range = short && !isChosen && lengths.some((words) => words <= SHORT) ? { maxWords: SHORT } : selection;
  return { ...workload, sentences: workload.sentences.filter((_, i) => allowsLength(range, lengths[i])) };
}

/** The user's grammar if one was given; else our English and translation grammars, and any reference ones. */
export function workloadsOf(lab: Lab): Workload[] {
  const { grammar, lexicons, corpus } = lab.options;
  if (grammar && corpus) return [{ name: basename(grammar), grammar, lexicons, sentences: sentencesIn(corpus) }];
  const english = {
    name: "English",
    grammar: join(lab.root, "grammars", "english", "english.patr"),
    lexicons: [join(lab.root, "grammars", "english", "english.lex")],
    sentences: sentencesIn(join(lab.root, "corpora", "english.txt")),
  };
  const mixed = [0, 1, 2, 3, 4].flatMap((verbs) =>
    [0, 1, 2, 3].map((phrases) => controlling(verbs) + " on the hill".repeat(phrases)),
  );
  return [english, translation(lab, mixed), ...referenceWorkloads(lab)];
}

export function translation(lab: Lab, sentences: readonly string[]): Workload {
  return { name: "translation", grammar: join(lab.root, "grammars", "translation.patr"), sentences };
}

/** A sentence of the translation grammar with one parse, whose translation grows with each verb. */
export function controlling(verbs: number): string {
  return verbs === 0 ? "Ada sees the goat" : `Ada tries to ${"persuade Ben to ".repeat(verbs - 1)}see the goat`;
}

/** A workload whose grammar is written to a scratch file. */
export function improvised(lab: Lab, name: string, text: string, sentences: readonly string[]): Workload {
  const grammar = join(lab.scratch, name);
  writeFileSync(grammar, text);
  return { name, grammar, sentences };
}

function referenceWorkloads(lab: Lab): Workload[] {
  const listings = [
    { name: "Alvey", files: ["large/alvey.fcfg", "large/alvey.jsonl"] },
    {
      name: "PAWS",
      files: [
        "pcpatr/paws-english/Invoker.grm",
        "pcpatr/paws-english-lexicon/expected.jsonl",
        "pcpatr/paws-english-lexicon/english.lex",
      ],
    },
  ];
  return listings.flatMap(({ name, files }) => {
    const paths = files.flatMap((file) => lab.reference(file) ?? []);
    if (paths.length < files.length) return [];
    const [grammar, answers, ...lexicons] = paths;
    const rows = jsonLinesOf<{ sentence: string }>(readFileSync(answers, "utf8"));
    return [{ name, grammar, lexicons, sentences: rows.map(({ sentence }) => sentence) }];
  });
}

/** The larger Persian grammar, if it is in the reference folder. Its words come analysed. */
export function persian(lab: Lab): Workload[] {
  const [grammar, text] = ["LargeGrammar.grm", "text.ana"].map((file) => lab.reference(`pcpatr/persian-2020/${file}`));
  if (!grammar || !text) return [];
  const sentences = recordsOf(decode(readBytes(text))).map((records) => records.join(""));
  return [{ name: "Persian", grammar, sentences, isAnalysed: true, rootGloss: "leftheaded" }];
}

function sentencesIn(path: string): string[] {
  const sentences = Array.from(readCorpus(new Source(path, decode(readBytes(path)))).items, ({ sentence }) => sentence);
  if (sentences.length === 0) throw new PatrError(`${path}: there are no sentences`);
  return sentences;
}
