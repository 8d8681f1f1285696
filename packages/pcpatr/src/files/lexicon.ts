// The lexicon as text, for `save lexicon` and `show lexicon`.
import type { Markers } from "@patr/formats";
import type { Entry } from "@patr/grammar";
import type { Span } from "@patr/text";

const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end);

/** Each feature as it was written, after the weight if there is one. */
function featuresOf({ features, weightSpan }: Entry): string[] {
  const written = features.map((each) => (each.kind === "call" ? each.name : textOf(each.span).replace(/\s+/g, " ")));
  return weightSpan ? [textOf(weightSpan).replace(/\s/g, ""), ...written] : written;
}

export function lexiconRecord(entry: Entry, markers: Markers): string {
  const indent = " ".repeat(markers.features.length + 1);
  const features = featuresOf(entry).map((text, index) =>
    index === 0 ? text : text.startsWith("<") ? `\n${indent}${text}` : ` ${text}`,
  );
  const fields = [
    [markers.record, markers.record === markers.word ? undefined : ""],
    [markers.word, entry.word],
    [markers.category, entry.category],
    [markers.gloss, entry.gloss],
    [markers.rootGloss, entry.rootGloss],
    [markers.features, features.join("")],
  ];
  return `${fields.flatMap(([marker, text]) => (text === undefined ? [] : `${`${marker} ${text}`.trimEnd()}\n`)).join("")}\n`;
}

export function lexiconLine(entry: Entry): string {
  const { word, gloss = "?", rootGloss = "?", category = "?" } = entry;
  return `${[word, `'${gloss}'`, `'${rootGloss}'`, `${category} ;`, ...featuresOf(entry)].join("  ")}\n`;
}
