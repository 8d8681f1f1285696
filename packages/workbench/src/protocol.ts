// What the page asks of its workers, and what they answer. Every question brings all that its answer depends on, so a
// worker can be ended at any moment and another take its place.
import type { Notation, Status } from "@patr/api";
import type { Document, Options, Sources } from "./projects/project.ts";

export interface Services {
  /** The verdict on a sentence, and one view of it. */
  inspect(query: Query): Promise<Inspection>;
  /** The words that can finish the last one of a sentence, or follow it. */
  nextWords(query: Sources & Trial): Promise<NextWords>;
  /** What is wrong or doubtful in the files. */
  review(sources: Sources): Promise<Review>;
  /** Runs the corpus. */
  test(sources: Sources): Promise<CorpusView>;
  /** Finds why each of some sentences has no parse. The causes come one by one, as progress. */
  causes(query: CausesQuery): Promise<true>;
  /** The chosen tree, or its chosen node's matrix, as text to be pasted elsewhere. */
  render(query: RenderQuery): Promise<string>;
}

export interface Question {
  readonly service: keyof Services;
  /** A file comes without its text if that is the same as in the last question to this worker. */
  readonly input: { readonly files: readonly (Omit<Document, "text"> & Partial<Document>)[] };
}

/** What each service says before its answer: a verdict, how far the corpus has come, or the cause for one sentence. */
export interface Progress {
  readonly inspect: Inspection;
  readonly test: string;
  readonly causes: { readonly index: number; readonly cause: Prose };
}

export type Reply = { readonly progress: unknown } | { readonly answer: unknown } | { readonly failure: string };

/** A stretch of one of the project's files. */
export interface Place {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From the start of that line. Both are in UTF-16 code units. */
  readonly offset: number;
  readonly length: number;
}

/** Running text, with pieces of a grammar, values that clash, words of the sentence, places, sentences to try, and offers. */
export type Prose = readonly (
  | string
  | { readonly code: string }
  | { readonly value: string }
  | { readonly words: string }
  | { readonly place: Place }
  | { readonly sentence: string }
  | Offer
)[];

/** A button, and what it changes: some settings, or the grammar's text and the sentence. */
export interface Offer {
  readonly offer: string;
  readonly options?: Options;
  readonly example?: { readonly grammar: string; readonly sentence: string };
}

// ---- A sentence

export interface Trial {
  readonly sentence: string;
  /** For a sentence of an analysed text, its place there. Another with the same words may have other analyses. */
  readonly occurrence?: Place;
}

export interface Query extends Sources, Trial, TreeChoice {
  /** Absent if the verdict is enough. */
  readonly view?: "tree" | "explanation" | "chart";
  /** If the chart is being stepped through: the index of the last edge to show, or `FIRST_WORD`. */
  readonly step?: number;
}

export interface RenderQuery extends Sources, Trial, TreeChoice {
  readonly what: "tree" | "matrix";
  readonly format: "svg" | "latex";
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
  readonly view?: TreeView | ExplanationView | ChartView | StepView | Remark;
}

export interface NextWords {
  /** What the words are. */
  readonly lead: Prose;
  /** `sentence` is what the box has once the word is taken. A placeholder, such as `<Num>`, has none. */
  readonly words: readonly {
    word: string;
    categories: readonly string[];
    isSure: boolean;
    sentence: string | undefined;
  }[];
  readonly isCut: boolean;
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
  /** Those of the chosen node. */
  readonly features: Features;
  readonly meaning: string | undefined;
  /** If the sentence's words were taken apart: each of the node's words, over its morphs and their glosses. */
  readonly interlinear: readonly (readonly string[])[];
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

/** A matrix, a DCG's nonterminal with its arguments, or the reason why they cannot be shown. */
export type Features = Matrix | { readonly term: string } | string;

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
  | { readonly kind: "tree"; readonly svg: string; readonly marked: readonly number[] }
  | { readonly kind: "fragments"; readonly fragments: readonly FragmentView[] };

/** A phrase of the best cover, or without a tree, a word that is in none. */
export interface FragmentView {
  readonly text: string;
  readonly svg?: string;
}

export interface SideView {
  readonly caption: Prose;
  readonly origin: Prose;
  readonly features: Features;
}

/** Some words, and their columns in the chart. A word has several columns if it has been taken apart. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface ChartView {
  readonly kind: "chart";
  readonly words: readonly Stretch[];
  /** Shorter ones first. */
  readonly spans: readonly SpanView[];
}

export interface SpanView extends Stretch {
  readonly category: string;
  readonly structures: number;
  readonly used: boolean;
}

/** Stands for the first step at which an edge covers a word. Any edges before it are empty, and are not drawn. */
export const FIRST_WORD = -1;

/** The chart as it was when one edge had just been added. */
export interface StepView {
  readonly kind: "step";
  readonly words: readonly Stretch[];
  /** The edges so far, in the order in which they were added. */
  readonly edges: readonly EdgeView[];
  /** How many there are in all, and whether the chart has more than those. */
  readonly total: number;
  readonly isCut: boolean;
  /** Those of the last edge's mother. */
  readonly features: Features;
}

export interface EdgeView extends Stretch {
  readonly category: string;
  /** Its dotted rule, without features. */
  readonly rule: string;
  readonly isPassive: boolean;
}

// ---- The files

export interface Problem {
  /** `info` is for an impure rule of a DCG, which is no mistake. */
  readonly severity: "error" | "warning" | "info";
  readonly message: string;
  readonly place: Place | undefined;
}

export interface Review {
  readonly syntax: Syntax | undefined;
  readonly problems: readonly Problem[];
  /** What the editor may offer as completions. */
  readonly names: readonly Name[];
}

export type NameKind = "category" | "feature" | "value" | "template";

export interface Name {
  readonly text: string;
  readonly kind: NameKind;
  /** How often it is written. */
  readonly count: number;
  /** The features that a feature or a value is written under. */
  readonly under: readonly string[];
}

/** How the grammar is written, as far as highlighting cares. */
export interface Syntax {
  readonly notation: Notation;
  readonly comment: string;
}

export const NOTATION_NAMES: Record<Notation, string> = {
  patr: "PATR-II",
  fcfg: "NLTK's FCFG",
  cfg: "NLTK's CFG",
  pcfg: "NLTK's PCFG",
  dcg: "Prolog DCG",
};

export interface CorpusView {
  readonly summary: string;
  readonly rows: readonly Row[];
  readonly unusedRules: readonly Prose[];
  /** Each corpus that lacks some of today's answers, with those in it. */
  readonly updates: readonly Pick<Document, "name" | "text">[];
}

export interface CausesQuery extends Sources {
  readonly trials: readonly Trial[];
}

export interface Row extends Trial {
  readonly starred: boolean;
  readonly outcome: "pass" | "fail";
  readonly answer: string;
  readonly changes: readonly Prose[];
  /** Whether it should have a parse and has none, so that there is a cause to look for. */
  readonly hasCause: boolean;
  readonly place: Place | undefined;
}
