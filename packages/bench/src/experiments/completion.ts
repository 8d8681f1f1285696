// What a keystroke costs in completion, how that grows with a list of names, and what features add to a filter by categories.
import { type Completion, type Grammar, modelOf, Parser } from "@patr/api";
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
/** The time of parsing a sentence again is the median of so many. */
const REPEATS = 5;
const NAMES_TURNS = 40;
/** So many sentences are typed into another parser first, so that the code is compiled. */
const WARM_UP = 10;

type Task = { readonly workload: Workload; readonly names?: number };

/** For each keystroke: its milliseconds, and those as a multiple of the parse of its whole sentence. */
interface Costs {
  readonly times: number[];
  readonly ratios: number[];
}

interface Keystrokes {
  readonly fresh: Costs;
  readonly again: Costs;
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
    for (const [sentence, field] of [
      ["typed again", "again"],
      ["new", "fresh"],
    ] as const) {
      costs.push({
        grammar: workload.name,
        keystrokes: runs[0][field].times.length,
        sentence,
        "median ms": over((run) => percentile(run[field].times, 0.5)),
        "95% ms": over((run) => percentile(run[field].times, 0.95)),
        "most ms": over((run) => percentile(run[field].times, 1)),
        "median over the parse": over((run) => percentile(run[field].ratios, 0.5)),
        "95% over the parse": over((run) => percentile(run[field].ratios, 0.95)),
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
    "Each sentence that parses is typed letter by letter, twice, and every keystroke asks for all the offers. A new sentence has " +
    "only what earlier ones have taught the parser, and is compared with its first parse. Typed again, it is compared with a repeated parse.";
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
  const other = new Parser(await load(workload));
  const sentences = workload.sentences.filter((sentence) => other.parse(sentence).status === "ok");
  for (const prefix of sentences.slice(0, WARM_UP).flatMap(prefixesOf)) other.complete(prefix);
  // Completion parses its prefixes too, so the first parses are timed with a parser of their own.
  const plain = new Parser(await load(workload));
  const firstParses = sentences.map((sentence) => timed(() => plain.parse(sentence)));
  const parser = new Parser(await load(workload));
  const result: Keystrokes = {
    fresh: { times: [], ratios: [] },
    again: { times: [], ratios: [] },
    offers: 0,
    unsettled: 0,
    byCategories: 0,
    prefixes: 0,
  };
  const type = (sentence: string, { times, ratios }: Costs, parse: number): Completion[] =>
    prefixesOf(sentence).map((prefix) => {
      const start = performance.now();
      const completion = parser.complete(prefix);
      times.push(performance.now() - start);
      ratios.push(times[times.length - 1] / parse);
      return completion;
    });
  const spaced: string[] = [];
  for (const [index, sentence] of sentences.entries()) {
    for (const { prefix, next } of type(sentence, result.fresh, firstParses[index])) {
      if (/\S$/.test(prefix)) continue;
      spaced.push(prefix);
      result.offers += next.length;
      result.unsettled += next.filter(({ sure }) => sure === false).length;
    }
    type(
      sentence,
      result.again,
      timed(() => plain.parse(sentence), REPEATS),
    );
  }
  const countByCategories = categoryFilter(parser.grammar);
  const byCategories = sum(spaced.map((prefix) => countByCategories(prefix === "" ? [] : wordsOf(prefix))));
  return { ...result, byCategories, prefixes: spaced.length };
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
