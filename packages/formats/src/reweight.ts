// Writing weights into the files of a grammar, and keeping all else in them.
import type { Entry, Rule } from "@patr/grammar";
import { Revision, type Span, type TextFile, withoutInvisible } from "@patr/text";
import { WEIGHT } from "./nltk/categories.ts";
import { spellWeight } from "./nltk/writer.ts";

/** A rule or an entry of one file, and its new weight. */
export type NewWeight = readonly [item: Rule | Entry, weight: number];

/** The offsets are those of the item's source, which lacks the characters that cannot be seen. */
type Edit = readonly [start: number, end: number, text: string];

/** A weight, or what may look like one in a right side of NLTK's: quoted text, or a list as the value of a feature. */
const WEIGHT_OR_OTHER = new RegExp(
  String.raw`\\.|\$'(?:\\.|[^'\\])*'|'[^']*'|"[^"]*"|[=[,]\s*\[[^[\]]*\]|(${WEIGHT.source})`,
  "g",
);

/** `kind` is that of the file: a grammar in one of NLTK's notations or in PATR-II, or a PC-PATR lexicon. */
export function withWeights(
  file: TextFile,
  kind: "nltk" | "patr" | "lexicon",
  weights: readonly NewWeight[],
): Revision {
  const lineEnd = /\r\n?|\n/.exec(file.text)?.[0] ?? "\n";
  const revision = new Revision(file, (character) => character);
  const offsetInFile = offsetsIn(file.source.text);
  let previousEnd = 0;
  for (const [item, weight] of weights.toSorted(([a], [b]) => spanOf(a).end - spanOf(b).end)) {
    const [start, end, text] =
      kind === "nltk" ? nltkEdit(item, spellWeight(weight), previousEnd) : patrEdit(item, weight, kind, lineEnd);
    revision.replace(offsetInFile(start), offsetInFile(end), text);
    previousEnd = spanOf(item).end;
  }
  return revision;
}

const spanOf = ({ span }: Rule | Entry) => span as Span;

/** The span of an alternative starts with its line's left side, so it holds the alternatives before it. */
function nltkEdit(item: Rule | Entry, written: string, previousEnd: number): Edit {
  const { source, start, end } = spanOf(item);
  const from = Math.max(start, previousEnd);
  const old = [...source.text.slice(from, end).matchAll(WEIGHT_OR_OTHER)].findLast((match) => match[1]);
  if (!old || item.weight === undefined) return [end, end, ` ${written}`];
  return [from + old.index, from + old.index + old[0].length, written];
}

function patrEdit(item: Rule | Entry, weight: number, kind: "patr" | "lexicon", lineEnd: string): Edit {
  const { source, end } = spanOf(item);
  // The weight of an entry needs its decimal point.
  const written = Number.isInteger(weight) ? `[${weight}.0]` : spellWeight(weight);
  if (item.weightSpan) return [item.weightSpan.start, item.weightSpan.end, written];
  if ("constituents" in item) return [end, end, ` ${written}`];
  if (kind === "patr") {
    const afterColon = source.text.indexOf(":", end) + 1;
    return [afterColon, afterColon, ` ${written}`];
  }
  const markers = /\n\\\S*/g;
  markers.lastIndex = end;
  let afterMarker: number | undefined;
  for (let field = markers.exec(source.text); field && field[0] !== "\n\\w"; field = markers.exec(source.text))
    if (field[0] === "\n\\f") afterMarker = markers.lastIndex;
  if (afterMarker !== undefined) return [afterMarker, afterMarker, ` ${written}`];
  // A record has a category, so a field follows its word, and the new one can go before that.
  const nextField = source.text.indexOf("\n\\", end) + 1;
  return [nextField, nextField, `\\f ${written}${lineEnd}`];
}

/** A function from rising offsets in the visible part of a text to those in the whole. */
function offsetsIn(whole: string): (offset: number) => number {
  const visible = withoutInvisible(whole);
  let [inVisible, inWhole] = [0, 0];
  return (offset) => {
    for (; inVisible < offset; inWhole++) if (whole[inWhole] === visible[inVisible]) inVisible++;
    return inWhole;
  };
}
