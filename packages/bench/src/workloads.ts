// The grammars and sentences that the chart's experiments run on.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readBytes } from "@patr/files";
import { decode, PatrError, Source } from "@patr/text";
import { readCorpus } from "@patr/tools";
import type { Lab } from "./lab.ts";

export interface Workload {
  readonly name: string;
  /** Paths. */
  readonly grammar: string;
  readonly lexicons?: readonly string[];
  readonly sentences: readonly string[];
}

export const wordsOf = (sentence: string): string[] => sentence.trim().split(/\s+/);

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
    const rows = readFileSync(answers, "utf8").trim().split("\n");
    return [{ name, grammar, lexicons, sentences: rows.map((row) => JSON.parse(row).sentence) }];
  });
}

function sentencesIn(path: string): string[] {
  const sentences = Array.from(readCorpus(new Source(path, decode(readBytes(path)))).items, ({ sentence }) => sentence);
  if (sentences.length === 0) throw new PatrError(`${path}: there are no sentences`);
  return sentences;
}
