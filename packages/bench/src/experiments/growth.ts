// How the cost grows with the sentence, where the grammar says that it should grow slowly.
import { readFileSync } from "node:fs";
import type { Lab } from "../lab.ts";
import type { Section } from "../report.ts";
import { compare, timesOf } from "../trial.ts";
import { improvised, translation } from "../workloads.ts";

const attaching = (phrases: number): string => `Ada sees the goat${" on the hill".repeat(phrases)}`;

export async function run(lab: Lab): Promise<Section[]> {
  return [await chains(lab), await attachments(lab), await translations(lab)];
}

async function chains(lab: Lab): Promise<Section> {
  const rows = [];
  for (const rule of ["S -> S 'a' | 'a'", "S -> 'a' S | 'a'"]) {
    const lengths = [10_000, 100_000];
    const trials = lengths.map((words) => ({
      workload: improvised(lab, "chain.cfg", rule, ["a ".repeat(words)]),
      options: {},
      firstTree: true,
    }));
    const results = await compare(lab, trials);
    for (const [i, result] of results.entries()) {
      rows.push({
        grammar: rule.replace("|", "or"),
        words: lengths[i],
        ...timesOf(result),
        "MB held": result.held,
        "times as long, cold": result.cold.median / results[0].cold.median,
        "times as long, warm": result.warm.median / results[0].warm.median,
        "times the memory": result.held / results[0].held,
      });
    }
  }
  return { title: "A sentence ten times as long", note: "The count and the first tree, start-up apart.", rows };
}

async function attachments(lab: Lab): Promise<Section> {
  const counts = [10, 20, 40, 80];
  const results = await compare(
    lab,
    counts.map((phrases) => ({ workload: untranslated(lab, phrases), options: {} })),
  );
  return {
    title: "Counting the attachments of prepositional phrases",
    note: "Time that grows as the cube of the length is at most 8 times that of the row before.",
    rows: results.map((result, i) => ({
      phrases: counts[i],
      parses: Number(result.counts[0]).toPrecision(4),
      ...timesOf(result),
      "of the row before": i > 0 ? result.warm.median / results[i - 1].warm.median : undefined,
    })),
  };
}

async function translations(lab: Lab): Promise<Section> {
  const PHRASES = 30;
  const workloads = [untranslated(lab, PHRASES), translation(lab, [attaching(PHRASES)])];
  const results = await compare(
    lab,
    workloads.map((workload) => ({ workload, options: {}, firstTree: true })),
  );
  return {
    title: `A translation, and ${PHRASES} prepositional phrases`,
    note: "The count, and the first tree with its features, loading apart.",
    rows: results.map((result, i) => ({
      grammar: i === 0 ? "without the translation" : "with it",
      parses: result.counts[0],
      ...timesOf(result),
      cold: result.cold.median / results[0].cold.median,
      warm: result.warm.median / results[0].warm.median,
    })),
  };
}

/** The translation grammar without the equations that mention `trans`. */
function untranslated(lab: Lab, phrases: number) {
  const text = readFileSync(translation(lab, []).grammar, "utf8");
  const stripped = text.replace(/<[^<>]*\btrans\b[^<>]*>\s*=\s*(<[^<>]*>|\w+)/g, "");
  return improvised(lab, "untranslated.patr", stripped, [attaching(phrases)]);
}
