// What matters between two other tools: start-up, a long stream, a large lexicon, and a second thread.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Parser, parseStream, readGrammar } from "@patr/api";
import type { Lab } from "../lab.ts";
import { cpuMilliseconds } from "../process.ts";
import type { Section } from "../report.ts";
import { ratioOf, spreadOf } from "../statistics.ts";

const STREAM_LENGTH = 1_000_000;
const STRETCHES = 10;
const LEXICON_SIZES = [50_000, 500_000];
const LEXICON_SENTENCES = 50_000;
const CORPUS_LENGTH = 100_000;

type Task = { grammar: string; lexicon?: string };

export async function run(lab: Lab): Promise<Section[]> {
  const sections: Section[] = [];
  for (const part of [startUp, longStream, lexicons, threads]) sections.push(await part(lab));
  return sections;
}

export function probe({ grammar, lexicon }: Task): Promise<Stretch[]> | LexiconFigures {
  return lexicon ? probeLexicon(grammar, lexicon) : probeStream(grammar);
}

async function startUp(lab: Lab): Promise<Section> {
  const args = (file: string) => ["parse", "-g", file, "--strict", "the goat bleats"];
  const nltk = join(lab.scratch, "small.fcfg");
  writeFileSync(nltk, "S -> 'the' N[NUM=?n] V[NUM=?n]\nN[NUM=sg] -> 'goat'\nV[NUM=sg] -> 'bleats'\n");
  const contenders = [
    { name: "an empty Node process", command: [process.execPath, "-e", ""] },
    ...[bundled(lab, "agreement.patr"), nltk].map((file) => ({
      name: basename(file),
      command: lab.patr(...args(file)),
    })),
  ];
  const timings = await lab.race(contenders, 10 * lab.options.runs);
  const rows = timings.map(({ name, seconds }) => ({
    run: name,
    seconds,
    ratio: ratioOf(seconds, timings[0].seconds),
  }));
  return { title: "One sentence, from start to exit", rows };
}

interface Stretch {
  readonly microseconds: number;
  readonly megabytes: number;
  readonly parsed: number;
}

async function longStream(lab: Lab): Promise<Section> {
  const grammar = bundled(lab, "agreement.patr");
  const [{ outputs }] = await lab.race([lab.probe("a long stream", "pipeline", { grammar })]);
  const runs: Stretch[][] = outputs.map((output) => JSON.parse(output));
  const rows = runs[0].map(({ parsed }, i) => ({
    sentences: ((i + 1) * STREAM_LENGTH) / STRETCHES,
    "with a parse": parsed,
    "CPU µs each": spreadOf(runs.map((stretches) => stretches[i].microseconds)).median,
    "peak MB so far": spreadOf(runs.map((stretches) => stretches[i].megabytes)).median,
  }));
  const note = "JSON Lines in and out. Every sentence brings a new word, and a tenth also an unknown one.";
  return { title: "A million sentences", note, rows };
}

async function probeStream(grammar: string): Promise<Stretch[]> {
  const parser = new Parser(readGrammar(readFileSync(grammar)));
  const length = STREAM_LENGTH / STRETCHES;
  const stretches: Stretch[] = [];
  let [count, parsed, start] = [0, 0, cpuMicroseconds()];
  for await (const line of parseStream(parser, newWords(STREAM_LENGTH), { format: "jsonl", maxTrees: 1 })) {
    if (line.includes('"status":"ok"')) parsed++;
    if (++count % length > 0) continue;
    stretches.push({ microseconds: (cpuMicroseconds() - start) / length, megabytes: peakMegabytes(), parsed });
    start = cpuMicroseconds();
  }
  return stretches;
}

interface LexiconFigures {
  readonly seconds: number;
  readonly megabytes: number;
  readonly microseconds: number;
  readonly parsed: number;
}

async function lexicons(lab: Lab): Promise<Section> {
  const grammar = bundled(lab, "agreement.patr");
  const contenders = LEXICON_SIZES.map((size) => {
    const lexicon = join(lab.scratch, `${size}.lex`);
    const kinds = ["N\n\\f Noun Singular", "V\n\\f Transitive ThirdSingular"];
    const entries = Array.from(
      { length: size },
      (_, i) => `\\w ${wordNumber(i)}\n\\c ${kinds[i % 2]}\n\\g sense${i}\n\n`,
    );
    writeFileSync(lexicon, `\\w the\n\\c Det\n\n${entries.join("")}`);
    const answers = (output: string) => (JSON.parse(output) as LexiconFigures).parsed;
    return { ...lab.probe(`${size} entries`, "pipeline", { grammar, lexicon }), answers };
  });
  const rows = (await lab.race(contenders)).map(({ outputs }, i) => {
    const of = (figure: keyof LexiconFigures) => spreadOf(outputs.map((output) => JSON.parse(output)[figure]));
    return {
      entries: LEXICON_SIZES[i],
      "CPU seconds to load": of("seconds"),
      "MB added by loading": of("megabytes"),
      "CPU µs a sentence": of("microseconds"),
      "with a parse": of("parsed"),
    };
  });
  return { title: "A large lexicon", note: "Both parse the same sentences, made of the smaller one's words.", rows };
}

function probeLexicon(grammar: string, lexicon: string): LexiconFigures {
  const [begun, memory] = [cpuMicroseconds(), peakMegabytes()];
  const parser = new Parser(readGrammar(readFileSync(grammar), { lexicon: readFileSync(lexicon) }));
  const loading = { seconds: (cpuMicroseconds() - begun) / 1e6, megabytes: peakMegabytes() - memory };
  const random = seeded();
  const word = (kind: number) => wordNumber(2 * random(LEXICON_SIZES[0] / 2) + kind);
  const start = cpuMicroseconds();
  let parsed = 0;
  for (let i = 0; i < LEXICON_SENTENCES; i++)
    if (parser.parse(`the ${word(0)} ${word(1)} the ${word(0)}`).count > 0n) parsed++;
  return { ...loading, microseconds: (cpuMicroseconds() - start) / LEXICON_SENTENCES, parsed };
}

async function threads(lab: Lab): Promise<Section> {
  const {
    grammar = bundled(lab, "translation.patr"),
    lexicons = [],
    corpus = join(lab.scratch, "corpus.txt"),
  } = lab.options;
  if (!lab.options.corpus) writeFileSync(corpus, [...ambiguous(CORPUS_LENGTH)].join("\n"));
  const files = ["-g", grammar, ...lexicons.flatMap((lexicon) => ["-l", lexicon]), "-i", corpus];
  const timings = await lab.race(
    ["1", "2"].map((jobs) => ({
      name: `--jobs ${jobs}`,
      command: lab.patr("parse", ...files, "--format", "jsonl", "--max-trees", "3", "--jobs", jobs),
      answers: (output) => createHash("sha256").update(output).digest("hex"),
    })),
  );
  const rows = timings.map(({ name, seconds, megabytes }) => {
    return { run: name, seconds, MB: megabytes, "speed-up": ratioOf(timings[0].seconds, seconds) };
  });
  return { title: "Two threads", note: "The whole process, by the wall clock. The outputs are the same.", rows };
}

/** Lines of JSON for agreement.patr. Each has a noun that no other has, with a new value that goes up to the root. */
function* newWords(count: number): Iterable<string> {
  const random = seeded();
  const any = (...choices: string[]) => choices[random(choices.length)];
  for (let id = 0; id < count; id++) {
    const text = wordNumber(id);
    const noun = { text, category: "N", features: { agr: { person: "third", number: "singular", kind: text } } };
    const before = any("the", "a", "this old", "the young", "these").split(" ");
    const after = any("bleats", "sleeps", "sleep", "sees her", "likes the goats", "sees a young child").split(" ");
    yield JSON.stringify({ id, tokens: [...before, noun, ...after, ...(random(10) ? [] : [wordNumber(count + id)])] });
  }
}

/** Sentences for translation.patr, with up to three prepositional phrases. */
function* ambiguous(count: number): Iterable<string> {
  const random = seeded();
  const any = (...choices: string[]) => choices[random(choices.length)];
  const thing = () => any("Ada", "Ben", "the goat", "the goats", "an apple", "the hill", "a field", "a telescope");
  for (let i = 0; i < count; i++) {
    const modifiers = Array.from({ length: random(4) }, () => `${any("in", "on", "near", "with")} ${thing()}`);
    const verb = any("sees", `gives ${thing()}`, `persuades ${thing()} to see`, "tries to see");
    yield [thing(), verb, thing(), ...modifiers].join(" ");
  }
}

/** A different made-up word for each number. */
function wordNumber(number: number): string {
  const [consonants, vowels] = ["bdfgklmnprstvz", "aeiou"];
  const syllables = consonants.length * vowels.length;
  let word = "";
  for (let rest = number + syllables ** 2; rest > 0; rest = Math.floor(rest / syllables))
    word += consonants[rest % consonants.length] + vowels[Math.floor((rest % syllables) / consonants.length)];
  return word;
}

/** Gives whole numbers below a bound, the same on every run. */
function seeded(): (bound: number) => number {
  let state = 1985;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

const cpuMicroseconds = (): number => 1000 * cpuMilliseconds();
const bundled = ({ root }: Lab, name: string): string => join(root, "grammars", name);
const peakMegabytes = (): number => process.resourceUsage().maxRSS / 1024;
