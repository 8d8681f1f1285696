// How the cost grows with the sentence, where the grammar says that it should grow slowly.
import { readFileSync } from "node:fs";
import type { Lab } from "../lab.ts";
import type { Section } from "../report.ts";
import { unifiersIn } from "../selection.ts";
import { ratioOf } from "../statistics.ts";
import { compare, timesOf } from "../trial.ts";
import { controlling, improvised, lengthsOf, translation } from "../workloads.ts";

const attaching = (phrases: number): string => `Ada sees the goat${" on the hill".repeat(phrases)}`;

/** These grammars use only a small part of the parser, which is soon warm. */
const warmFor = 1200;

export async function run(lab: Lab): Promise<Section[]> {
  return [await chains(lab), await attachments(lab), await translations(lab), await meanings(lab)];
}

async function chains(lab: Lab): Promise<Section> {
  const rows = [];
  for (const rule of ["S -> S 'a' | 'a'", "S -> 'a' S | 'a'"]) {
    const lengths = [10_000, 100_000];
    const trials = lengths.map((words) => ({
      workload: improvised(lab, "chain.cfg", rule, ["a ".repeat(words)]),
      options: {},
      firstTree: true,
      warmFor,
    }));
    const results = await compare(lab, trials);
    for (const [i, result] of results.entries()) {
      rows.push({
        grammar: rule.replace("|", "or"),
        words: lengths[i],
        edges: result.statistics.edges,
        ...timesOf(result),
        "MB held": result.held,
        "times as long, cold": ratioOf(result.cold, results[0].cold),
        "times as long, warm": ratioOf(result.warm, results[0].warm),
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
    counts.map((phrases) => ({ workload: untranslated(lab, phrases), options: {}, warmFor })),
  );
  return {
    title: "Counting the attachments of prepositional phrases",
    note: "Time that grows as the cube of the length is at most 8 times that of the row before.",
    rows: results.map((result, i) => ({
      phrases: counts[i],
      parses: Number(result.counts[0]).toPrecision(4),
      edges: result.statistics.edges,
      ...timesOf(result),
      "of the row before": i > 0 ? ratioOf(result.warm, results[i - 1].warm) : undefined,
    })),
  };
}

async function translations(lab: Lab): Promise<Section> {
  const PHRASES = 30;
  const workloads = [untranslated(lab, PHRASES), translation(lab, [attaching(PHRASES)])];
  const results = await compare(
    lab,
    workloads.map((workload) => ({ workload, options: {}, firstTree: true, warmFor })),
  );
  return {
    title: `A translation, and ${PHRASES} prepositional phrases`,
    note: "The count, and the first tree with its features, loading apart.",
    rows: results.map((result, i) => ({
      grammar: i === 0 ? "without the translation" : "with it",
      parses: result.counts[0],
      edges: result.statistics.edges,
      ...timesOf(result),
      cold: ratioOf(result.cold, results[0].cold),
      warm: ratioOf(result.warm, results[0].warm),
    })),
  };
}

/** Each verb adds to the translation of the one after it, so a unifier that copies whole dags takes quadratic time. */
async function meanings(lab: Lab): Promise<Section> {
  const workloads = [99, 999].map((verbs) => translation(lab, [controlling(verbs)]));
  const rows = [];
  for (const unifier of unifiersIn(lab.options)) {
    const trials = workloads.map((workload) => ({ workload, options: { unifier }, firstTree: true, wordsApart: true }));
    const results = await compare(lab, trials);
    const [short] = results;
    for (const [i, result] of results.entries()) {
      rows.push({
        unifier,
        words: lengthsOf(workloads[i])[0],
        "cells copied": result.statistics.cellsCopied,
        "times the cells": result.statistics.cellsCopied / short.statistics.cellsCopied,
        "MB held": result.held,
        "times the memory": result.held / short.held,
        ...timesOf(result),
        "times as long, cold": ratioOf(result.cold, short.cold),
        "times as long, warm": ratioOf(result.warm, short.warm),
        "peak MB": result.megabytes,
      });
    }
  }
  const note =
    "The count, and the first tree with its meaning, for ten times the words. The words are built beforehand.";
  return { title: "A meaning that grows, packing on", note, rows, details: ["cold ms", "times as long, cold"] };
}

/** The translation grammar without the equations that mention `trans`. */
function untranslated(lab: Lab, phrases: number) {
  const text = readFileSync(translation(lab, []).grammar, "utf8");
  const stripped = text.replace(/<[^<>]*\btrans\b[^<>]*>\s*=\s*(<[^<>]*>|\w+)/g, "");
  return improvised(lab, "untranslated.patr", stripped, [attaching(phrases)]);
}
