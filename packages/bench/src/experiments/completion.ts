// What a keystroke costs in completion, how that grows with a list of names, and what features add to a filter by categories.
import { type Grammar, modelOf, Parser } from "@patr/api";
import { loadGrammar } from "@patr/api/node";
import { QuasiDestructiveUnifier } from "@patr/dag";
import { CompiledGrammar, entriesFor, wordsOf as listedWords, makeLexicon, wordKey } from "@patr/grammar";
import { COMPLETE_TIMEOUT, Completer, Random } from "@patr/tools";
import type { Lab } from "../lab.ts";
import type { Row, Section } from "../report.ts";
import { ratioOf, spreadOf, sum } from "../statistics.ts";
import { sampleOf, type Workload, wordsOf, workloadsOf } from "../workloads.ts";

const FIRST_OFFERS = 20;
const NAME_COUNTS = [500, 50_000];
/** A time that is measured warm is the median of so many. */
const REPEATS = 5;
const NAMES_TURNS = 40;

type Task = { readonly workload: Workload; readonly names?: number };

/** For each keystroke, milliseconds: the first time, warm, warm with a cap, and for a warm parse of its whole sentence. */
interface Keystrokes {
  readonly first: number[];
  readonly warm: number[];
  readonly capped: number[];
  readonly parse: number[];
  /** Counts of words, over the prefixes that end in a space. */
  offers: number;
  unsettled: number;
  byCategories: number;
  prefixes: number;
}

const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];

export async function run(lab: Lab): Promise<Section[]> {
  const all = workloadsOf(lab).map((workload) => sampleOf(workload, lab.options));
  const workloads = lab.options.grammar ? all : all.filter(({ name }) => name === "English" || name === "Alvey");
  const costs: Row[] = [];
  const offers: Row[] = [];
  for (const workload of workloads) {
    const [{ outputs }] = await lab.race([lab.probe(workload.name, "completion", { workload })]);
    const runs = outputs.map((output): Keystrokes => JSON.parse(output));
    const over = (figure: (run: Keystrokes) => number) => spreadOf(runs.map(figure));
    for (const [when, field] of [
      ["warm", "warm"],
      [`warm, first ${FIRST_OFFERS}`, "capped"],
      ["first time", "first"],
    ] as const) {
      costs.push({
        grammar: workload.name,
        keystrokes: runs[0].warm.length,
        pass: when,
        "median ms": over((run) => percentile(run[field], 0.5)),
        "95% ms": over((run) => percentile(run[field], 0.95)),
        "95% over the parse": over((run) =>
          percentile(
            run[field].map((time, i) => time / run.parse[i]),
            0.95,
          ),
        ),
      });
    }
    offers.push({
      grammar: workload.name,
      prefixes: runs[0].prefixes,
      "offers each": over((run) => run.offers / run.prefixes),
      "% unsettled": over((run) => (100 * run.unsettled) / run.offers),
      "wrong offers by categories alone": over((run) => (run.byCategories - run.offers) / run.prefixes),
    });
  }
  const note =
    "Each sentence that parses is typed letter by letter. The first time, only what earlier sentences have taught is known. " +
    "Warm, the same parser has had the corpus once, so it knows the states that these prefixes lead to. The parse is warm in all.";
  return [
    { title: "A keystroke, beside the parse of its whole sentence", note, rows: costs },
    {
      title: "The offers after each word",
      note: `The time budget is the default, ${COMPLETE_TIMEOUT} s.`,
      rows: offers,
    },
    ...(lab.options.grammar ? [] : [await withNames(lab, workloads[0])]),
  ];
}

async function withNames(lab: Lab, workload: Workload): Promise<Section> {
  const timings = await lab.raceInTurns(
    NAME_COUNTS.map((names) => lab.probe(`${names} names`, "completion", { workload, names }, "turns")),
  );
  const results = timings.map(({ outputs }) =>
    outputs.map((output): { first: number; each: number } => JSON.parse(output)),
  );
  const costs = results.map((runs) => spreadOf(runs.map(({ each }) => each)));
  const rows = NAME_COUNTS.map((names, index) => ({
    names,
    "ms for a keystroke": costs[index],
    "times the fewest": ratioOf(costs[index], costs[0]),
    "seconds for the very first": spreadOf(results[index].map(({ first }) => first)),
  }));
  const note = `The English grammar with made-up names, a tenth of them of two words. Sentences with those are typed, warm.`;
  return { title: `The first ${FIRST_OFFERS} offers, with a list of names`, note, rows };
}

const load = ({ grammar, lexicons }: Workload): Promise<Grammar> => loadGrammar(grammar, { lexicon: lexicons });
const prefixesOf = (sentence: string): string[] =>
  Array.from({ length: sentence.length + 1 }, (_, end) => sentence.slice(0, end));

function timed(work: () => unknown, repeats = 1): number {
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return percentile(times, 0.5);
}

export async function probe({ workload }: Task): Promise<Keystrokes> {
  const grammar = await load(workload);
  const parser = new Parser(grammar);
  const sentences = workload.sentences.filter((sentence) => parser.parse(sentence).status === "ok");
  const first = sentences.flatMap(prefixesOf).map((prefix) => timed(() => parser.complete(prefix)));
  const result: Keystrokes = {
    first,
    warm: [],
    capped: [],
    parse: [],
    offers: 0,
    unsettled: 0,
    byCategories: 0,
    prefixes: 0,
  };
  for (const sentence of sentences) {
    for (const prefix of prefixesOf(sentence)) {
      result.warm.push(timed(() => parser.complete(prefix)));
      result.parse.push(timed(() => parser.parse(sentence), REPEATS));
    }
  }
  for (const prefix of sentences.flatMap(prefixesOf))
    result.capped.push(timed(() => parser.complete(prefix, { max: FIRST_OFFERS })));
  const countByCategories = categoryFilter(grammar);
  for (const prefix of sentences.flatMap(prefixesOf).filter((each) => !/\S$/.test(each))) {
    const { next } = parser.complete(prefix);
    result.prefixes++;
    result.offers += next.length;
    result.unsettled += next.filter(({ sure }) => sure === false).length;
    result.byCategories += countByCategories(prefix === "" ? [] : wordsOf(prefix));
  }
  return result;
}

/** Counts the words that the same completer offers when the grammar has nothing but its categories. */
function categoryFilter(grammar: Grammar): (words: readonly string[]) => number {
  const model = modelOf(grammar);
  const compiled = new CompiledGrammar(model);
  const unifier = new QuasiDestructiveUnifier(compiled.store);
  const entries = [...listedWords(model.lexicon)]
    .flatMap((key) => entriesFor(model.lexicon, key) ?? [])
    .flatMap((entry) =>
      compiled.words.of(entry).skeletons.map((skeleton) => {
        unifier.begin();
        return { word: entry.word, category: compiled.categoryIn(unifier, unifier.load(skeleton)), features: [] };
      }),
    );
  const rules = model.rules.map((rule) => ({ ...rule, constraints: [], unions: [], logicalConstraints: [] }));
  const backbone = {
    ...model,
    rules,
    start: { ...model.start, constraints: [] },
    lexicon: makeLexicon(entries),
    templates: new Map(),
  };
  const completer = new Completer(backbone, { keyOf: wordKey, open: [] });
  return (words) => {
    const tokensOf = (count: number) => words.slice(0, count).map((text) => ({ text }));
    const prefix = { words, unfinished: "", isSentence: true, tokensOf, textBetween: () => "", parsesWith: () => true };
    return completer.complete(prefix, { max: Infinity, examples: false, timeout: COMPLETE_TIMEOUT }).offers.length;
  };
}

export async function* turns({ workload, names = 0 }: Task): AsyncGenerator<void, { first: number; each: number }> {
  const random = new Random(1);
  const syllable = () => `${random.pick([..."bdfgklmnprstvz"])}${random.pick([..."aeiou"])}`;
  const word = () =>
    `${syllable()}${syllable()}${syllable()}${syllable()}`.replace(/./, (letter) => letter.toUpperCase());
  const texts = Array.from({ length: names }, (_, index) => (index % 10 === 0 ? `${word()} ${word()}` : word()));
  const parser = new Parser((await load(workload)).withWords(texts.map((text) => ({ text, category: "Name" }))));
  const sentences = texts
    .slice(0, FIRST_OFFERS)
    .map((name, index) => `${name} gave the book to ${texts[FIRST_OFFERS + index]}`);
  const typeAll = () =>
    sentences.flatMap(prefixesOf).map((prefix) => timed(() => parser.complete(prefix, { max: FIRST_OFFERS })));
  if (sentences.some((sentence) => parser.parse(sentence).status !== "ok"))
    throw new Error("a sentence with names has no parse");
  const [first] = typeAll();
  const means: number[] = [];
  while (means.length < NAMES_TURNS) {
    yield;
    const times = typeAll();
    means.push(sum(times) / times.length);
  }
  return { first: first / 1000, each: percentile(means, 0.5) };
}
