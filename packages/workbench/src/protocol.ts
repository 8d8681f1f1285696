// What the page asks of its workers, and what they answer. Every question brings all that its answer depends on, so a
// worker can be ended at any moment and another take its place.
import type { Notation, Status } from "@patr/api";
import type { Sources } from "./projects/project.ts";

export interface Services {
  /** The verdict on a sentence, and one view of it. */
  inspect(query: Query): Promise<Inspection>;
  /** What is wrong or doubtful in the files. */
  review(sources: Sources): Promise<Review>;
  /** Runs the corpus. */
  test(sources: Sources): Promise<CorpusView>;
}

export interface Question {
  readonly service: keyof Services;
  readonly input: Sources | Query;
}

export type Reply = { readonly progress: string } | { readonly answer: unknown } | { readonly failure: string };

/** A stretch of one of the project's files. */
export interface Place {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From the start of that line. Both are in UTF-16 code units. */
  readonly offset: number;
  readonly length: number;
}

/** Running text, with pieces of a grammar, values that clash, words of the sentence, places, and sentences to try. */
export type Prose = readonly (
  | string
  | { readonly code: string }
  | { readonly value: string }
  | { readonly words: string }
  | { readonly place: Place }
  | { readonly sentence: string }
)[];

// ---- A sentence

export interface Query extends Sources, TreeChoice {
  readonly sentence: string;
  /** Absent if the verdict is enough. */
  readonly view?: "tree" | "explanation" | "chart";
}

export interface TreeChoice {
  /** Which parse, from 0, and which of its nodes. */
  readonly rank: bigint;
  readonly node: number;
  /** The part of that node's features to show. */
  readonly path: readonly string[];
  readonly asBuilt: boolean;
  readonly unfolded: boolean;
}

export interface Inspection {
  /** `broken` is for a grammar with errors, and `blank` for no sentence. */
  readonly status: Status | "broken" | "blank";
  readonly verdict: string;
  readonly view?: TreeView | ExplanationView | ChartView | Remark;
}

/** Why there is nothing to show. */
export interface Remark {
  readonly kind: "remark";
  readonly text: Prose;
}

export interface TreeView {
  readonly kind: "tree";
  readonly rank: bigint;
  /** If the parses were not counted, this is how many are known so far: one more than has been looked at, if there is one. */
  readonly count: bigint;
  readonly isCounted: boolean;
  readonly probability: number | undefined;
  readonly svg: string;
  /** In the order of their `data-node`. */
  readonly nodes: readonly NodeView[];
  readonly node: number;
  /** Those of the chosen node, or the reason why they cannot be shown. */
  readonly features: Matrix | string;
  readonly meaning: string | undefined;
}

export interface NodeView {
  readonly category: string;
  readonly words: string;
  readonly parent: number | undefined;
  /** The rule or the entry that made it. */
  readonly maker: Prose;
  readonly place: Place | undefined;
}

/** The label of the one cell inside a folded structure. */
export const FOLDED = "…";

export interface Matrix {
  readonly svg: string;
  /** In the order of their `data-cell`. */
  readonly cells: readonly { readonly label: string; readonly parent: number | undefined }[];
  /** The cell that clashes. */
  readonly marked?: number;
}

export interface ExplanationView {
  readonly kind: "explanation";
  readonly sections: readonly Section[];
}

export interface Section {
  readonly heading: Prose;
  /** Whether it starts folded away. */
  readonly aside?: boolean;
  readonly blocks: readonly Block[];
}

export type Block =
  | { readonly kind: "paragraph"; readonly text: Prose }
  | { readonly kind: "list"; readonly items: readonly Prose[] }
  | { readonly kind: "excerpt"; readonly place: Place; readonly parts: readonly [string, string, string] }
  | { readonly kind: "sides"; readonly sides: readonly SideView[] }
  | { readonly kind: "tree"; readonly svg: string; readonly marked: readonly number[] };

export interface SideView {
  readonly caption: Prose;
  readonly origin: Prose;
  readonly features: Matrix | string;
}

export interface ChartView {
  readonly kind: "chart";
  readonly words: readonly string[];
  /** Shorter ones first. */
  readonly spans: readonly SpanView[];
}

export interface SpanView {
  readonly start: number;
  readonly end: number;
  readonly category: string;
  readonly structures: number;
  readonly used: boolean;
}

// ---- The files

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place: Place | undefined;
}

export interface Review {
  readonly syntax: Syntax | undefined;
  readonly problems: readonly Problem[];
}

/** How the grammar is written, as far as highlighting cares. */
export interface Syntax {
  readonly notation: Notation;
  readonly comment: string;
}

export interface CorpusView {
  readonly summary: string;
  readonly rows: readonly Row[];
  readonly unusedRules: readonly Prose[];
  /** The corpus with today's answers, if they are not all in it. */
  readonly update?: { readonly file: string; readonly text: string };
}

export interface Row {
  readonly sentence: string;
  readonly starred: boolean;
  /** A row that has no recorded answer to agree with neither passes nor fails. */
  readonly outcome: "pass" | "fail" | "none";
  readonly answer: string;
  readonly changes: readonly Prose[];
  readonly place: Place | undefined;
}
