// Pereira's experiment (1985, section 10): copying against sharing, under Earley's and the left-corner algorithm.
import { ALGORITHMS, NO_OPTIMISATIONS, UNIFIERS } from "@patr/chart";
import type { Lab } from "../lab.ts";
import type { Plot, Section } from "../report.ts";
import { compare, countersOf, type Result, timesOf } from "../trial.ts";
import { controlling, improvised, translation, type Workload, wordsOf, workloadsOf } from "../workloads.ts";

export { probe } from "../trial.ts";

/** Without packing, a longer sentence may have more edges than memory can hold. */
const MAX_WORDS = 12;
/** These keep the grid on the bundled grammar to under a minute. */
const STRIDE = 4;
const BRIEFLY = 200;

export async function run(lab: Lab): Promise<Section[]> {
  const [first, , ...reference] = workloadsOf(lab);
  if (lab.options.grammar) return [await grid(lab, first)];
  const sample = { ...first, sentences: first.sentences.filter((_, i) => i % STRIDE === 0) };
  const sections = [await grid(lab, sample, BRIEFLY)];
  for (const workload of reference) sections.push(await grid(lab, workload));
  return [...sections, await byLength(lab), await bySize(lab)];
}

async function grid(lab: Lab, whole: Workload, warmFor?: number): Promise<Section> {
  const short = whole.sentences.filter((sentence) => wordsOf(sentence).length <= MAX_WORDS);
  const workload = short.length > 0 ? { ...whole, sentences: short } : whole;
  const settings = [false, true].flatMap((filters) =>
    [false, true].flatMap((packing) =>
      ALGORITHMS.flatMap((algorithm) => UNIFIERS.map((unifier) => ({ filters, packing, algorithm, unifier }))),
    ),
  );
  const trials = settings.map(({ filters, ...options }) => ({
    workload,
    options: filters ? options : { ...NO_OPTIMISATIONS, ...options },
    warmFor,
  }));
  const results = await compare(lab, trials);
  const copyingBeside = (index: number) => results[index - (index % UNIFIERS.length) + UNIFIERS.indexOf("copying")];
  const lengths = workload.sentences.map((sentence) => wordsOf(sentence).length);
  return {
    title: `Pereira's experiment on ${workload.name}`,
    note: `${workload.sentences.length} sentences${workload === whole ? "" : ` of up to ${MAX_WORDS} words`}, loading apart. The first rows are his setting.${warmFor ? " To save time the warming is brief, so the code is only partly optimised." : ""}`,
    rows: settings.map(({ filters, packing, algorithm, unifier }, index) => ({
      filters: filters ? "all" : "none",
      packing: packing ? "yes" : "no",
      algorithm,
      unifier,
      ...timesOf(results[index]),
      "of copying": results[index].warm.median / copyingBeside(index).warm.median,
      ...countersOf(results[index]),
    })),
    plots: [plotOf(`${workload.name}: no filters, no packing, left-corner`, "words", lengths, results)],
  };
}

async function byLength(lab: Lab): Promise<Section> {
  const workload = translation(lab, [1, 2, 4, 8, 16, 32, 64, 128, 256].map(controlling));
  const lengths = workload.sentences.map((sentence) => wordsOf(sentence).length);
  return curve(lab, workload, "Cost against sentence length", "words", lengths);
}

/** Each word carries a list that the rules pass up and never read. */
async function bySize(lab: Lab): Promise<Section> {
  const sizes = [1, 3, 10, 30, 100, 300, 1000];
  const templates = Array.from({ length: Math.max(...sizes) }, (_, i) => `Let L${i + 1} be [rest: [L${i}]].`);
  const grammar = [
    "Let L0 be [end: yes].",
    ...templates,
    "Rule S -> S_1 W  <S load> = <S_1 load>  <S number> = <S_1 number>  <S number> = <W number>.",
    ...sizes.map((size) => `Word s${size}: <cat> = S  <load> = [L${size}].`),
    "Word w: <cat> = W  <number> = singular.",
  ];
  const sentences = sizes.map((size) => `s${size}${" w".repeat(200)}`);
  return curve(
    lab,
    improvised(lab, "load.patr", grammar.join("\n"), sentences),
    "Cost against dag size",
    "nodes in each dag",
    sizes,
  );
}

async function curve(lab: Lab, workload: Workload, title: string, x: string, xs: readonly number[]): Promise<Section> {
  const results = await compare(
    lab,
    UNIFIERS.map((unifier) => ({
      workload,
      options: { unifier, packing: false },
      wordsApart: true,
      warmFor: 1000,
    })),
  );
  return {
    title,
    note: "Warm milliseconds for one sentence, with all filters and no packing. The words are built beforehand.",
    rows: xs.map((value, i) => ({
      [x]: value,
      ...Object.fromEntries(UNIFIERS.map((unifier, u) => [unifier, results[u].each[i]])),
    })),
    plots: [{ ...plotOf(title, x, xs, results), logarithmic: true }],
  };
}

/** The first results are those of the three unifiers. Sentences with the same `xs` are averaged. */
function plotOf(title: string, x: string, xs: readonly number[], results: readonly Result[]): Plot {
  const meanAt = (value: number, { each }: Result): number => {
    const times = each.filter((_, i) => xs[i] === value);
    return times.reduce((sum, time) => sum + time) / times.length;
  };
  const values = [...new Set(xs)].sort((a, b) => a - b);
  const series = UNIFIERS.map((name, u) => ({
    name,
    points: values.map((value) => [value, meanAt(value, results[u])] as const),
  }));
  return { title, x, y: "warm ms for one sentence", series };
}
