// The phrases of a sentence, whether or not it has a parse.
import {
  type BestPhrase,
  bestCover,
  bestPhrasesIn,
  longestPhrases,
  type ParseResult,
  type ParseTree,
} from "@patr/chart";
import type { FeatureStructure } from "@patr/features";
import { phraseJson, type ReportedPhrase } from "@patr/render";
import { PatrError } from "@patr/text";
import type { Rendering } from "./results/rendering.ts";
import { type Tree, type TreeJson, TreeView } from "./tree.ts";

/** One of the `fragments` or `phrases` of `--format jsonl`. A word that is in no phrase has no tree, and no category. */
export interface FragmentJson extends Partial<TreeJson> {
  /** The position of its first token, from 0. */
  start: number;
  /** The position after its last token. */
  end: number;
  /** The category of its tree. */
  category?: string;
  /** Its words, joined by spaces. */
  text: string;
  /** Where they lie in the sentence, as arguments for `slice`. */
  offsets?: { start: number; end: number };
}

/** A phrase of a sentence, with its most probable tree; or in a cover, a word that is in no phrase. */
export interface Fragment {
  /** The position of its first token, from 0. */
  readonly start: number;
  /** The position after its last token. */
  readonly end: number;
  /** Its bare category, if it is a phrase. */
  readonly category: string | undefined;
  /** Its words, joined by spaces. */
  readonly text: string;
  /** Where they lie in `Forest.sentence`, as arguments for `slice`. */
  readonly offsets: { readonly start: number; readonly end: number } | undefined;
  /** Its tree, if it is a phrase. It is built when it is first read. */
  readonly tree: Tree | undefined;
  /** The features of that tree's root. */
  readonly features: FeatureStructure | undefined;
  /** Plain data, as `--format jsonl` writes it. */
  toJSON(): FragmentJson;
}

/** Some fragments, from left to right. */
export interface Fragments extends ReadonlyArray<Fragment> {
  /** The message of the limit, if one stopped the search. The fragments are then made of what had been found. */
  readonly incomplete?: string;
}

/** Which phrases to give. */
export interface PhraseOptions {
  /** Only those of this category, or of these. */
  readonly category?: string | readonly string[];
  /** Only those that begin at this position or after it. */
  readonly start?: number;
  /** Only those that end at this position or before it. */
  readonly end?: number;
  /** Gives every phrase, also those that lie within another or overlap it. A longer one comes before those within it. */
  readonly nested?: boolean;
}

/** A word, or a phrase, between two vertices. */
type Piece = BestPhrase | { readonly start: number; readonly end: number; readonly text: string };

/** What a chart with every phrase has found in one sentence. */
export class SentencePhrases {
  readonly #result: ParseResult;
  readonly #rendering: Rendering | undefined;
  readonly all: readonly BestPhrase[];

  /**
   * `result` comes from a parser with `phrasesOnly`. Of phrases over the same words, one of the `goal` is preferred.
   * `shown` changes each tree that is given out.
   */
  constructor(
    result: ParseResult,
    goal: string | undefined,
    rendering: Rendering | undefined,
    shown?: (tree: ParseTree) => ParseTree,
  ) {
    const found = bestPhrasesIn(result);
    const phrases = shown ? found.map((phrase) => ({ ...phrase, tree: () => shown(phrase.tree()) })) : found;
    this.#result = result;
    this.#rendering = rendering;
    this.all = [
      ...phrases.filter(({ category }) => category !== goal),
      ...phrases.filter(({ category }) => category === goal),
    ];
  }

  /** The limit that stopped the chart, if one did. */
  get limit(): ParseResult["limit"] {
    return this.#result.limit;
  }

  /** Offsets are into `sentence`, here and in `select`. */
  cover(sentence: string): Fragments {
    const { edges, lastVertex, tokens, isLine } = this.#result.lattice;
    // A sentence that was too long to be parsed at all has no edges.
    const words =
      edges.length === 0 && isLine
        ? tokens.map(({ text }, start) => ({ start, end: start + 1, text }))
        : edges.map(({ from, to, token }) => ({
            start: from,
            end: to,
            text: token.text,
            score: Math.log(token.weight ?? 1),
          }));
    return this.#views(bestCover(lastVertex, words, this.all), sentence);
  }

  select(sentence: string, { category, start = -Infinity, end = Infinity, nested }: PhraseOptions): Fragments {
    const { lattice } = this.#result;
    const wanted = category === undefined ? undefined : categoriesOf(category);
    const phrases = this.all.filter(
      (each) =>
        (!wanted || wanted.includes(each.category)) &&
        lattice.positionOf(each.start) >= start &&
        lattice.positionOf(each.end) <= end,
    );
    const chosen = nested
      ? phrases.reverse().sort((a, b) => a.start - b.start || b.end - a.end)
      : longestPhrases(lattice.lastVertex, phrases);
    return this.#views(chosen, sentence);
  }

  #views(pieces: readonly Piece[], sentence: string): Fragments {
    const { lattice, limit } = this.#result;
    const offsetsBetween = lattice.offsetsIn(sentence);
    const views = pieces.map((piece) => {
      const [start, end] = [lattice.positionOf(piece.start), lattice.positionOf(piece.end)];
      return new FragmentView(piece, { start, end, offsets: offsetsBetween(piece.start, piece.end) }, this.#rendering);
    });
    return limit ? Object.assign(views, { incomplete: limit.message }) : views;
  }
}

/** Throws a `PatrError` if they are not names. Its message is `demand`, and then what was given. */
export function categoriesOf(
  given: string | readonly string[],
  demand = "phrases are asked for by the names of their categories, not by",
): string[] {
  const names = [given].flat();
  if (names.every((name) => typeof name === "string" && name !== "")) return names.map((name) => name.normalize());
  throw new PatrError(`${demand} ${JSON.stringify(given)}`);
}

export class FragmentView implements Fragment {
  readonly start: number;
  readonly end: number;
  readonly category: string | undefined;
  readonly offsets: Fragment["offsets"];
  readonly #piece: Piece;
  readonly #rendering: Rendering | undefined;
  #tree: Tree | undefined;

  constructor(
    piece: Piece,
    { start, end, offsets }: Pick<Fragment, "start" | "end" | "offsets">,
    rendering: Rendering | undefined,
  ) {
    this.start = start;
    this.end = end;
    this.category = "category" in piece ? piece.category : undefined;
    this.offsets = offsets;
    this.#piece = piece;
    this.#rendering = rendering;
  }

  static reported({ start, end, text, offsets, tree }: Fragment): ReportedPhrase {
    return { start, end, text, offsets, tree: tree && TreeView.nodeOf(tree) };
  }

  get tree(): Tree | undefined {
    if ("tree" in this.#piece) this.#tree ??= new TreeView(this.#piece.tree(), true, this.#rendering);
    return this.#tree;
  }

  get features(): FeatureStructure | undefined {
    return this.tree?.features;
  }

  /** In a lattice, only the tree says which words a phrase has. */
  get text(): string {
    if ("text" in this.#piece) return this.#piece.text;
    return (this.tree as Tree).text;
  }

  toJSON(): FragmentJson {
    return JSON.parse(phraseJson(FragmentView.reported(this)));
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[${this.start}:${this.end}] ${this.tree ?? this.text}`;
  }
}
