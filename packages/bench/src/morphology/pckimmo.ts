// Englex with its word grammar, beside PC-KIMMO. The answers of the two are compared too.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { modelOf } from "@patr/api";
import { loadGrammar } from "@patr/api/node";
import type { Analyser } from "@patr/grammar";
import { Random } from "@patr/tools";
import type { Contender, Lab } from "../lab.ts";
import { type Section, skipped } from "../report.ts";
import { ratioOf, spreadOf } from "../statistics.ts";

const TITLE = "Englex, beside PC-KIMMO";
const WORDS = 5000;
/** The analyser is loaded so many times, and each time analyses the list twice. */
const ROUNDS = 4;

export interface KimmoTask {
  /** The rules, the lexicon and the word grammar. */
  readonly description: readonly string[];
  readonly words: readonly string[];
}

interface Recognised {
  /** For each round, the seconds of its first and its second pass. */
  readonly rounds: readonly (readonly number[])[];
  /** As PC-KIMMO writes it. */
  readonly output: string;
}

export async function kimmoSection(lab: Lab): Promise<Section> {
  const description = ["rul", "lex", "grm"].flatMap((type) => lab.reference(`morphology/englex/english.${type}`) ?? []);
  const texts = ["text/en_ewt-ud-dev.conllu", "treebank/train.trees"].flatMap((name) => lab.reference(name) ?? []);
  const peer = lab.find("pckimmo");
  if (description.length < 3 || texts.length < 2) return skipped(TITLE, "it needs --reference");
  if (!peer) return skipped(TITLE, "pckimmo was not found");
  const words = wordsIn(texts);
  const [ours, theirs, idle] = await lab.race([
    lab.probe("patr", "morphology", { description, words } satisfies KimmoTask),
    pckimmo(lab, peer, description, words),
    pckimmo(lab, peer, description, []),
  ]);
  const results = ours.outputs.map((output): Recognised => JSON.parse(output));
  const expected = answersIn(readFileSync(join(lab.scratch, `${words.length}.out`), "utf8"), words);
  const differences = answersIn(results[0].output, words).filter((answer, at) => answer !== expected[at]).length;
  const rival = spreadOf(theirs.seconds.runs.map((seconds) => words.length / (seconds - idle.seconds.median)));
  const row = (analyser: string, round: number, pass: number) => {
    const speed = spreadOf(results.map(({ rounds }) => words.length / rounds[round][pass]));
    return { analyser, "words a second": speed, "times as fast": ratioOf(speed, rival) };
  };
  const rows = [
    { analyser: "PC-KIMMO", "words a second": rival, "times as fast": 1 },
    row("patr, cold", 0, 0),
    row("patr, warm", ROUNDS - 1, 0),
    row("patr, second pass", ROUNDS - 1, 1),
  ];
  const note = [
    `${words.length} different words, of which ${differences} get other analyses or another number of parses.`,
    "Warm is after loading the analyser again, so no cache is left. In the second pass, each sequence of classes of",
    "morphemes has been parsed before. There is no cache of words, and loading is not counted.",
  ];
  return { title: TITLE, note: note.join(" "), rows };
}

/** A sample of the words in a CoNLL-U file and a file of trees, in small letters. */
function wordsIn(paths: readonly string[]): string[] {
  const text = paths.map((path) => readFileSync(path, "utf8")).join("\n");
  const found = text.match(/(?<=^\d+\t)[a-z][a-z'-]*(?=\t)|(?<= )[a-z][a-z'-]*(?=\))/gim) ?? [];
  const random = new Random(1);
  const ranked = [...new Set(found.map((word) => word.toLowerCase()))].map((word) => ({ word, rank: random.next() }));
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, WORDS)
    .map(({ word }) => word);
}

/** It runs in the folder of the description, where it looks for the files that the lexicon includes. */
function pckimmo(lab: Lab, program: string, description: readonly string[], words: readonly string[]): Contender {
  const [input, output, take] = ["txt", "out", "tak"].map((type) => join(lab.scratch, `${words.length}.${type}`));
  const loads = ["rules", "lexicon", "grammar"].map((part, at) => `load ${part} ${resolve(description[at])}`);
  const commands = [
    "set warnings off",
    ...loads,
    "set tree off",
    "set features off",
    `file recognize ${input} ${output}`,
  ];
  writeFileSync(input, words.map((word) => `${word}\n`).join(""));
  writeFileSync(take, `${commands.join("\n")}\nquit\n`);
  return {
    name: `PC-KIMMO, ${words.length} words`,
    command: [resolve(program), "-t", take],
    cwd: dirname(description[0]),
  };
}

/** For each word, its forms and glosses with their numbers of parses, in an order of their own. */
function answersIn(output: string, words: readonly string[]): string[] {
  const answers: string[][] = [];
  for (const [line, word, analysis, count] of output.matchAll(/^(\S+)$|^(\S+ {5}.*)\s+(\d+) parses? found/gm)) {
    if (word && word === words[answers.length]) answers.push([]);
    else answers.at(-1)?.push(analysis ? `${analysis.trim()} ${count}` : line);
  }
  return answers.map((lines) => lines.sort().join("\n"));
}

const NO_LIMIT = { tick() {} };

/** The analyser is called itself, so no cache of words is in the way. */
export async function probeKimmo({ description, words }: KimmoTask): Promise<Recognised> {
  const rounds: number[][] = [];
  let output = "";
  for (let round = 0; round < ROUNDS; round++) {
    const [analyser] = modelOf(await loadGrammar(undefined, { morphology: description })).analysers as Analyser[];
    const pass = (): number => {
      const start = performance.now();
      let lines = "";
      for (const word of words) {
        lines += `${word}\n`;
        for (const { form, gloss, tokens } of analyser.analyse(word, NO_LIMIT))
          lines += `${form}     ${gloss}\n${tokens[0].entries.length} parses found\n`;
      }
      output = Buffer.from(lines).toString();
      return (performance.now() - start) / 1000;
    };
    rounds.push([pass(), pass()]);
  }
  return { rounds, output };
}
