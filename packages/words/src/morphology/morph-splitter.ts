// Cuts a word, in every way, into the morphs that a grammar lists: any prefixes and proclitics, then one stem, then any
// suffixes and enclitics. The grammar's rules join them again, and so decide which cuts are right.
import {
  type AnalysisProgress,
  type Grammar,
  type Morph,
  type Token,
  tablesOf,
  type WorkBudget,
  wordKey,
  wordsOf,
} from "@patr/grammar";
import { LimitError, normalise } from "@patr/text";
import { FIRST_INNER, WORD_END, WORD_START, type WordLattice } from "../lattice/word-parts.ts";
import { joinMorphs, morphOf } from "./affixes.ts";

/** The most morphs that may be found in one word, in all its cuts together. */
export const MAX_MORPHS = 10_000;

/** A word of the lexicon, or one that a rule has as a daughter. */
interface Listed {
  readonly key: string;
  readonly kind: Morph["kind"];
  /** Its marks, each of which may be empty. */
  readonly before: string;
  readonly after: string;
}

/** A point in a word that some morphs lead up to. */
interface Point {
  readonly offset: number;
  readonly hasStem: boolean;
  readonly arriving: Found[];
  /** Whether more morphs lead on from it to the end of the word. */
  isLive: boolean;
}

/** A morph in a word. A mark that was typed lies outside `start` and `end`. */
interface Found {
  readonly from: Point;
  readonly listed: Listed;
  readonly start: number;
  readonly end: number;
}

/** The morphs by their letters, and the most letters that one has. */
interface MorphIndex {
  readonly byForm: ReadonlyMap<string, readonly Listed[]>;
  readonly longest: number;
}

/** Words are cut with their accents apart, so that a morph may be a tone mark, or part of a Hangul syllable. */
const decomposed = (text: string): string => text.normalize("NFD");

export class MorphSplitter {
  static readonly #indexes = new WeakMap<Grammar["lexicon"], MorphIndex>();
  readonly #index: MorphIndex;

  constructor(grammar: Grammar) {
    this.#index = MorphSplitter.#indexes.get(grammar.lexicon) ?? indexOf(grammar);
    MorphSplitter.#indexes.set(grammar.lexicon, this.#index);
  }

  /** Undefined if there is no cut. The word itself is one of the cuts if it is a stem. */
  cut(token: Token, budget: WorkBudget): WordLattice | undefined {
    const letters = decomposed(token.key ?? wordKey(token.text));
    const points = this.#pointsIn(letters, token, budget);
    const last = points.find(({ offset, hasStem }) => offset === letters.length && hasStem);
    if (!last) return undefined;
    last.isLive = true;
    for (const point of points.toReversed())
      if (point.isLive) for (const { from } of point.arriving) from.isLive = true;
    const inner = points.filter((point) => point.isLive && point !== points[0] && point !== last);
    const vertices = new Map(inner.map((point, i) => [point, FIRST_INNER + i]));
    vertices.set(points[0], WORD_START).set(last, WORD_END);
    const typed = new TypedWord(token.text, letters);
    const edges = [...inner, last].flatMap((point) =>
      point.arriving.map(({ from, listed, start, end }) => {
        const ends = { from: vertices.get(from) as number, to: vertices.get(point) as number };
        const [isFirst, isLast] = [from === points[0], point === last];
        if (isFirst && isLast) return { ...ends, token };
        const text = listed.before + typed.slice(start, end) + listed.after;
        const part = { word: token.text, isFirst, isLast, offsets: typed.offsetsOf(start, end) };
        return { ...ends, token: { text, key: listed.key, weight: isFirst ? token.weight : undefined }, part };
      }),
    );
    return { edges, counts: inner.map(({ offset }) => offset) };
  }

  /** For a word with no cut: the longest beginning of it that is made of morphs. */
  progress(token: Token, budget: WorkBudget): AnalysisProgress {
    const letters = decomposed(token.key ?? wordKey(token.text));
    const furthest = this.#pointsIn(letters, token, budget).at(-1) as Point;
    const typed = new TypedWord(token.text, letters);
    const morphs: Morph[] = [];
    for (let [found] = furthest.arriving; found; [found] = found.from.arriving)
      morphs.push({ form: typed.slice(found.start, found.end), kind: found.listed.kind });
    const rest = typed.slice(furthest.offset, letters.length);
    const wanted = furthest.hasStem ? "suffix or enclitic" : "stem, prefix or proclitic";
    return {
      length: typed.slice(0, furthest.offset).length,
      form: joinMorphs(morphs.reverse()),
      reason: rest === "" ? "it has no stem" : `no ${wanted} fits the start of "${rest}"`,
    };
  }

  /** From left to right, beginning with the start of the word. */
  #pointsIn(letters: string, { text }: Token, budget: WorkBudget): Point[] {
    const { byForm, longest } = this.#index;
    /** The point before the stem at each offset, and then the one after it. */
    const slots: (Point | undefined)[] = [{ offset: 0, hasStem: false, arriving: [], isLive: false }];
    let count = 0;
    for (const from of slots) {
      if (!from) continue;
      // A word may be typed with its marks, as in an interlinear text.
      const mark = from.hasStem && "-=".includes(letters[from.offset]) ? letters[from.offset] : "";
      const start = from.offset + mark.length;
      for (let end = start + 1; end <= Math.min(letters.length, start + longest); end++) {
        budget.tick(1);
        for (const listed of byForm.get(letters.slice(start, end)) ?? []) {
          if ((listed.before !== "") !== from.hasStem || (mark && mark !== listed.before)) continue;
          // An affix with two marks is a link, which another affix must follow.
          if (listed.before && listed.after && end === letters.length) continue;
          const offset = !listed.before && letters[end] === listed.after ? end + 1 : end;
          const hasStem = from.hasStem || listed.kind === undefined;
          const slot = 2 * offset + Number(hasStem);
          slots[slot] ??= { offset, hasStem, arriving: [], isLive: false };
          slots[slot].arriving.push({ from, listed, start, end });
          if (++count > MAX_MORPHS)
            throw new LimitError("memory", `the cuts of "${text}" have more than ${MAX_MORPHS} morphs in all`);
        }
      }
    }
    return slots.filter((point) => point !== undefined);
  }
}

function indexOf({ lexicon, rules }: Grammar): MorphIndex {
  const byForm = new Map<string, Listed[]>();
  let longest = 0;
  for (const key of new Set([...wordsOf(lexicon), ...tablesOf(rules).backbone.literals()])) {
    const { form, kind } = morphOf(key);
    const before = kind === "suffix" || kind === "enclitic" ? key[0] : "";
    const listed = { key, kind, before, after: key.slice(before.length + form.length) };
    const letters = decomposed(form);
    if (!byForm.get(letters)?.push(listed)) byForm.set(letters, [listed]);
    longest = Math.max(longest, letters.length);
  }
  return { byForm, longest };
}

/** Finds in a word as it was typed what lies between two offsets in its decomposed key. */
class TypedWord {
  readonly #letters: string;
  /** For each offset in the key that lies between two typed characters, the offset there. */
  readonly #offsets = new Map([[0, 0]]);

  constructor(text: string, key: string) {
    const letters = decomposed(normalise(text));
    // Folding the case, or leaving out what cannot be seen, may have changed the length.
    this.#letters = letters.length === key.length ? letters : key;
    if (decomposed(text).length !== key.length) return;
    let [inKey, inText] = [0, 0];
    for (const character of text) {
      inKey += decomposed(character).length;
      inText += character.length;
      this.#offsets.set(inKey, inText);
    }
  }

  slice(start: number, end: number): string {
    return this.#letters.slice(start, end).normalize("NFC");
  }

  offsetsOf(from: number, to: number): { start: number; end: number } | undefined {
    const [start, end] = [this.#offsets.get(from), this.#offsets.get(to)];
    return start === undefined || end === undefined ? undefined : { start, end };
  }
}
