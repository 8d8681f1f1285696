// Pereira's experiment (1985, section 10): copying against sharing, under Earley's and the left-corner algorithm.
import type { Lab } from "../lab.ts";
import { type Plot, type Row, type Section, skipped } from "../report.ts";
import { allowsLength, optionsOf, type Setting, settingsIn, unifiersIn } from "../selection.ts";
import { mean, ratioOf } from "../statistics.ts";
import { compare, countersOf, environmentsOf, type Result, timesOf } from "../trial.ts";
import {
  controlling,
  describeLengths,
  improvised,
  lengthsOf,
  sampleOf,
  translation,
  type Workload,
  wordsOf,
  workloadsOf,
} from "../workloads.ts";

export { turns } from "../trial.ts";

/** These keep the grid on the bundled grammar to a few minutes. */
const STRIDE = 4;
const BRIEFLY = 500;
/** The setting of the two curves. */
const UNPACKED: Setting = { filters: "all", packing: "no", algorithm: "left-corner" };

export async function run(lab: Lab): Promise<Section[]> {
  const [first, , ...reference] = workloadsOf(lab);
  if (lab.options.grammar) return [await grid(lab, first)];
  const sample = { ...first, sentences: first.sentences.filter((_, i) => i % STRIDE === 0) };
  const sections = [await grid(lab, sample, BRIEFLY)];
  for (const workload of reference) sections.push(await grid(lab, workload));
  const hasCurves = settingsIn(lab.options).some((setting) => nameOf(setting) === nameOf(UNPACKED));
  return hasCurves ? [...sections, ...(await byLength(lab)), ...(await bySize(lab))] : sections;
}

const nameOf = ({ filters, packing, algorithm }: Setting): string =>
  `${filters === "all" ? "all" : "no"} filters, ${packing === "yes" ? "" : "no "}packing, ${algorithm}`;

async function grid(lab: Lab, whole: Workload, warmFor?: number): Promise<Section> {
  const title = `Pereira's experiment on ${whole.name}`;
  const workload = sampleOf(whole, lab.options, { short: true });
  if (workload.sentences.length === 0) return skipped(title, "no sentence has a length that was asked for");
  const unifiers = unifiersIn(lab.options);
  const baseline = unifiers.includes("copying") ? "copying" : unifiers[0];
  const rows: Row[] = [];
  const plots: Plot[] = [];
  for (const setting of settingsIn(lab.options)) {
    const trials = unifiers.map((unifier) => ({ workload, options: optionsOf(setting, unifier), warmFor }));
    const results = await compare(lab, trials);
    for (const [i, result] of results.entries()) {
      rows.push({
        ...setting,
        unifier: unifiers[i],
        ...countersOf(result),
        ...environmentsOf(result),
        ...timesOf(result),
        [`of ${baseline}`]: ratioOf(result.warm, results[unifiers.indexOf(baseline)].warm),
        "peak MB": result.megabytes,
      });
    }
    if (plots.length === 0)
      plots.push(plotOf(lab, `${workload.name}: ${nameOf(setting)}`, "words", lengthsOf(workload), results));
  }
  const notes = [
    `${describeLengths(workload)}, loading apart. Pereira's setting has no filters and no packing.`,
    ...(warmFor ? ["To save time the warming is brief, so the code is only partly optimised."] : []),
  ];
  return { title, note: notes.join(" "), rows, details: ["filtered", "restored", "cold ms", "peak MB"], plots };
}

async function byLength(lab: Lab): Promise<Section[]> {
  const workload = sampleOf(translation(lab, [1, 2, 4, 8, 16, 32, 64, 128, 256].map(controlling)), lab.options);
  if (workload.sentences.length === 0) return [];
  return [await curve(lab, workload, "Cost against sentence length", "words", lengthsOf(workload))];
}

/** Each word carries a list that the rules pass up and never read. */
async function bySize(lab: Lab): Promise<Section[]> {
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
  if (!allowsLength(lab.options, wordsOf(sentences[0]).length)) return [];
  const workload = improvised(lab, "load.patr", grammar.join("\n"), sentences);
  return [await curve(lab, workload, "Cost against dag size", "nodes in each dag", sizes)];
}

async function curve(lab: Lab, workload: Workload, title: string, x: string, xs: readonly number[]): Promise<Section> {
  const unifiers = unifiersIn(lab.options);
  const results = await compare(
    lab,
    unifiers.map((unifier) => ({ workload, options: optionsOf(UNPACKED, unifier), wordsApart: true, warmFor: 1500 })),
  );
  return {
    title,
    note: "Warm milliseconds for one sentence, with all filters and no packing. The words are built beforehand.",
    rows: xs.map((value, i) => ({
      [x]: value,
      ...Object.fromEntries(unifiers.map((unifier, u) => [unifier, results[u].each[i]])),
    })),
    plots: [{ ...plotOf(lab, title, x, xs, results), logarithmic: true }],
  };
}

/** There is a result for each chosen unifier. Sentences with the same `xs` are averaged. */
function plotOf(lab: Lab, title: string, x: string, xs: readonly number[], results: readonly Result[]): Plot {
  const values = [...new Set(xs)].sort((a, b) => a - b);
  const series = unifiersIn(lab.options).map((name, u) => ({
    name,
    points: values.map((value) => [value, mean(results[u].each.filter((_, i) => xs[i] === value))] as const),
  }));
  return { title, x, y: "warm ms for one sentence", series };
}
