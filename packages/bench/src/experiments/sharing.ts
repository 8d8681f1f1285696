// Sharing against each of its rivals, on whole corpora.
import type { UnifierName } from "@patr/chart";
import type { Lab } from "../lab.ts";
import { type Row, type Section, skipped } from "../report.ts";
import { optionsOf, type Setting, settingsIn, unifiersIn } from "../selection.ts";
import { ratioOf } from "../statistics.ts";
import { compare, environmentsOf } from "../trial.ts";
import { persian, sampleOf, type Workload, workloadsOf } from "../workloads.ts";

const TITLE = "Sharing against its rivals";

/** By filters, and then by packing. */
const NAMES = {
  none: { no: "no filters, caches or packing", yes: "no filters, no caches" },
  all: { no: "no packing", yes: "the defaults" },
};

export async function run(lab: Lab): Promise<Section[]> {
  const [first, , ...reference] = workloadsOf(lab);
  const workloads = lab.options.grammar ? [first] : [first, ...reference, ...persian(lab)];
  const rivals = unifiersIn(lab.options).filter((unifier) => unifier !== "sharing");
  const rows: Row[] = [];
  for (const setting of settingsOf(lab)) {
    for (const whole of workloads) {
      const workload = sampleOf(whole, lab.options, { short: setting.packing === "no" });
      if (workload.sentences.length > 0) rows.push(await rowFor(lab, workload, setting, rivals));
    }
  }
  if (rows.length === 0) return [skipped(TITLE, "no sentence has a length that was asked for")];
  const note =
    "The cells that each unifier copies, how often sharing merges environments and looks an update up, and the time of " +
    "each rival as a multiple of the time of sharing. The algorithm is left-corner, and loading is not timed.";
  const details = ["failed", "edges", "records", "sharing, cold ms", "sharing, CPU ms"];
  const otherRatios = rivals.flatMap((rival) => [`${rival}, cold`, `${rival}, CPU`]);
  return [{ title: TITLE, note, rows, details: [...details, ...otherRatios] }];
}

/** Unless others are chosen, the parser's defaults and Pereira's setting. */
function settingsOf({ options: { filters, packing } }: Lab): Setting[] {
  const settings = settingsIn({ filters, packing, algorithms: ["left-corner"] }).reverse();
  return filters || packing
    ? settings
    : settings.filter((each) => (each.filters === "all") === (each.packing === "yes"));
}

async function rowFor(lab: Lab, workload: Workload, setting: Setting, rivals: readonly UnifierName[]): Promise<Row> {
  const [sharing, ...others] = await compare(
    lab,
    (["sharing", ...rivals] as const).map((unifier) => ({ workload, options: optionsOf(setting, unifier) })),
  );
  const ratios = (time: "cold" | "warm" | "cpu", heading: string = time) =>
    Object.fromEntries(rivals.map((rival, i) => [`${rival}, ${heading}`, ratioOf(others[i][time], sharing[time])]));
  const { unifications, failures, edges, updateRecords, cellsCopied } = sharing.statistics;
  return {
    grammar: workload.name,
    setting: NAMES[setting.filters][setting.packing],
    sentences: workload.sentences.length,
    tried: unifications,
    failed: failures,
    edges,
    records: updateRecords,
    ...environmentsOf(sharing),
    "sharing, cells": cellsCopied,
    ...Object.fromEntries(rivals.map((rival, i) => [`${rival}, cells`, others[i].statistics.cellsCopied])),
    "sharing, cold ms": sharing.cold,
    ...ratios("cold"),
    "sharing, warm ms": sharing.warm,
    ...ratios("warm"),
    "sharing, CPU ms": sharing.cpu,
    ...ratios("cpu", "CPU"),
  };
}
