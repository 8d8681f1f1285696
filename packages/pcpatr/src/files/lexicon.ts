// The lexicon as text, for `save lexicon` and `show lexicon`.
import type { Markers } from "@patr/formats";
import type { Entry } from "@patr/grammar";

/** Each feature as it was written. */
function featuresOf({ features }: Entry): string[] {
  return features.map((feature) => {
    if (feature.kind === "call") return feature.name;
    const { source, start, end } = feature.span;
    return source.text.slice(start, end).replace(/\s+/g, " ");
  });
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
