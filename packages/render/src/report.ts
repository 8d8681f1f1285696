import type { Counters, ParseResult, ParseTree } from "@patr/chart";
import { revealed } from "@patr/text";
import { listed } from "./messages/prose.ts";

/** A phrase of a sentence, or without a tree, a word that is in no phrase. `start` and `end` are positions. */
export interface ReportedPhrase {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Where its words lie in the text of the sentence. */
  readonly offsets: { readonly start: number; readonly end: number } | undefined;
  readonly tree: ParseTree | undefined;
}

/** A failed equation or logical constraint. `start` and `end` are positions, and cover the phrases that do not combine. */
export interface ReportedClash {
  readonly start: number;
  readonly end: number;
  /** From the first of those phrases to the value. */
  readonly path: readonly string[];
  /** The two values that differ. For a logical constraint, those that it tests. */
  readonly values: readonly string[];
  /** The grammar's own message for the equation or the rule, or else what clashes, in one line. */
  readonly message: string;
  /** The rule, such as `S -> NP VP`. */
  readonly rule: string;
  /** The place of the equation or the constraint, as `FILE:LINE:COLUMN`. */
  readonly place: string;
}

/** Why a sentence has no parse. */
export interface Failure {
  /** In one line. */
  readonly reason: string;
  /** From left to right. */
  readonly clashes: readonly ReportedClash[];
  /** If it has no tree even without features: the first token that no rule goes on with. It is empty at the end. */
  readonly stop?: {
    readonly start: number;
    readonly end: number;
    readonly text: string;
    /** The categories of that token. */
    readonly categories: readonly string[];
    /** The category of the innermost phrase that had begun, if one had. */
    readonly within?: string;
  };
}

/** A sentence that parses, in place of one that did not. */
export interface ReportedRepair {
  readonly sentence: string;
  readonly changes: readonly { readonly text: string; readonly replacement: string }[];
}

/** All that is shown of one sentence, in any format. */
export interface Report {
  readonly sentence: string;
  /** `error` is for a piece of input that could not be read as a sentence. */
  readonly status: ParseResult["status"] | "error";
  readonly count: bigint;
  /** Whether the count is only a lower bound: because just the best parse was wanted, or because of the `message`. */
  readonly isUncounted?: boolean;
  /** Those of its parses that are to be shown. */
  readonly trees: readonly ParseTree[];
  readonly unknown: readonly string[];
  /** For each unknown word, the known words that are most like it. */
  readonly nearest: readonly (readonly string[])[];
  /** Which limit was reached, what is wrong with the input, or why there is no parse. */
  readonly message: string | undefined;
  /** Its best cover, and its longest phrases of some categories, if those are to be shown. */
  readonly fragments?: readonly ReportedPhrase[];
  readonly phrases?: readonly ReportedPhrase[];
  /** The limit that stopped the search for them, if one did. */
  readonly incomplete?: string;
  /** If it was repaired: the repair whose parses these are, and then the others. */
  readonly repairs?: readonly ReportedRepair[];
  /** Why it has no parse, if that is to be shown as data. */
  readonly failure?: Failure;
  /** The work that it took, if that is to be shown. */
  readonly counters?: Counters;
  /** What came with the sentence and is passed through. Each value is JSON text, so that no number is rounded. */
  readonly fields: readonly (readonly [name: string, json: string])[];
}

/** The values of `--features`, the default first. */
export const FEATURE_CHOICES = ["root", "all"] as const;

export interface DrawOptions {
  /** With `root`, one matrix follows the tree. With `all`, each phrase has its features in the tree. */
  readonly features?: (typeof FEATURE_CHOICES)[number];
  /** Whether a word that an analyser took apart stands in the tree as its morphs, over their glosses. */
  readonly morphs?: boolean;
  /** Whether the sentence stands over each tree as an interlinear text. */
  readonly glosses?: boolean;
  /** The columns that a drawn tree may take. */
  readonly width?: number;
}

/** The outcome in one line: `2 parses`, or why there is none. */
export function verdictOf(report: Report): string {
  const { status, unknown, nearest } = report;
  const message = report.message ?? report.failure?.reason;
  switch (status) {
    case "ok":
      return (
        countText(report) +
        (report.repairs ? `, ${repairText(report.repairs[0])}` : "") +
        (message ? `; ${message}` : "")
      );
    case "no-parse": {
      // In a lattice, an unknown word stops only some of the paths, and may be on the one that was meant.
      const others = unknown.length > 0 ? `; other paths have the ${unknownText(unknown, nearest)}` : "";
      return (message ? `no parse: ${message}` : "no parse") + others;
    }
    case "unknown-word":
      return unknownText(unknown, nearest);
    default:
      return `${status === "limit" ? "stopped" : "error"}: ${message}`;
  }
}

/** `after changing "teh" to "the" and leaving out "um"` */
export function repairText({ changes }: ReportedRepair): string {
  const each = changes.map(({ text, replacement }) =>
    replacement === ""
      ? `leaving out "${revealed(text)}"`
      : `changing "${revealed(text)}" to "${revealed(replacement)}"`,
  );
  return `after ${listed(each, "and")}`;
}

function countText({ count, isUncounted, trees, message }: Report): string {
  const parses = count === 1n ? "1 parse" : `${count} parses`;
  const shown = trees.length > 0 ? `, ${trees.length} shown` : "";
  if (!isUncounted) return trees.length < count ? parses + shown : parses;
  if (message) return `parses not counted${shown}`;
  return trees.length > 0 ? "the best parse" : `at least ${parses}`;
}

/** The lines that stand under the sentence. */
export function remarksOf(report: Report): string[] {
  const clashes = (report.failure?.clashes ?? []).map(
    ({ start, end, message, place }) => `clash [${start}:${end}] ${message} (${place})`,
  );
  const others = (report.repairs ?? []).slice(1).map((repair) => `it also parses ${repairText(repair)}`);
  return [verdictOf(report), others, clashes, incompleteText(report) ?? [], countersText(report) ?? []].flat();
}

const incompleteText = ({ incomplete }: Report): string | undefined =>
  incomplete && `the phrases are incomplete: ${incomplete}`;

/** Each tree that is to be drawn, with what stands over it. A word that is in no phrase has only a caption. */
export function drawingsOf(report: Report): { caption: string | undefined; tree: ParseTree | undefined }[] {
  const captioned = (kind: string, phrases: readonly ReportedPhrase[] = []) =>
    phrases.map((phrase) => ({ caption: phraseCaption(kind, phrase), tree: phrase.tree }));
  return [
    ...report.trees.map((tree, index) => ({ caption: captionOf(report, index), tree })),
    ...captioned("fragment", report.fragments),
    ...captioned("phrase", report.phrases),
  ];
}

export function phraseCaption(kind: string, { start, end, text, tree }: ReportedPhrase): string {
  return `${kind} [${start}:${end}] ${tree?.category ?? "in no phrase"}: ${revealed(text)}`;
}

/** The counters in one line, under the names that they have in JSON. */
function countersText({ counters }: Report): string | undefined {
  const each = Object.entries(counters ?? {}).map(([name, value]) => `${name} ${value}`);
  return counters && `stats: ${each.join(", ")}`;
}

function unknownText(unknown: Report["unknown"], nearest: Report["nearest"]): string {
  const words = new Set(unknown.map((word, i) => `"${revealed(word)}"${suggestion(nearest[i])}`));
  return `unknown ${words.size > 1 ? "words" : "word"} ${[...words].join(", ")}`;
}

function suggestion(words: readonly string[]): string {
  return words.length > 0 ? ` (did you mean ${words.map((word) => `"${revealed(word)}"`).join(" or ")}?)` : "";
}

/** What stands over one of a sentence's parses, if anything needs to. */
function captionOf({ count, trees }: Report, index: number): string | undefined {
  const { probability } = trees[index];
  if (probability === undefined) return count > 1n || trees.length > 1 ? `parse ${index + 1}` : undefined;
  return `parse ${index + 1}, probability ${Number(probability.toPrecision(6))}`;
}

/** Whether a matrix follows the tree. It does if the root has more than its category, and the tree does not show it. */
export function hasRootMatrix({ built, category }: ParseTree, { features }: DrawOptions): boolean {
  return features !== "all" && (built.arcs.size > 1 || [...built.arcs.values()].some((value) => value !== category));
}
