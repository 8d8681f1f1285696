// The analyses of single words, as `patr analyse` shows them, and how far the analysis of an unknown word got.
import { revealed } from "@patr/text";
import type { AnalysedWord, WordReading } from "@patr/tools";
import type { WordProgress } from "@patr/words";
import { featuresJson } from "../features/json.ts";
import { drawMatrix } from "../text/matrix.ts";
import { counted, quoted, shortened } from "./prose.ts";

export function progressText(word: string, { analyser, length, form, reason }: WordProgress): string {
  const shown = (text: string) => quoted(revealed(shortened(text)));
  const [done, rest] = [word.slice(0, length), word.slice(length)];
  const taken = form === "" || form === done ? "" : `, as ${revealed(shortened(form))}`;
  const who = analyser ?? "cutting into morphs";
  const extent =
    length === 0
      ? `cannot start on ${shown(word)}`
      : rest === ""
        ? `reads all of ${shown(word)}${taken}`
        : `gets as far as ${shown(done)} in ${shown(word)}${taken}`;
  const usual = rest === "" ? "no word ends there" : `nothing fits ${shown([...rest][0])}`;
  return `${who} ${extent}${length === 0 ? ":" : ", but"} ${reason ?? usual}`;
}

/** The word and its verdict, then each analysis. A blank line ends it. */
export function analysedWordText(
  { word, analyses, unjoined, progress, limit }: AnalysedWord,
  withFeatures: boolean,
): string {
  const verdict = limit
    ? `stopped: ${limit}`
    : analyses.length > 0
      ? counted(analyses.length, "analysis", "analyses")
      : "no analysis";
  const lines = [
    ...(withFeatures ? analyses.flatMap((analysis) => readingLines(analysis, true)) : headingsOf(analyses)),
    ...(analyses.length > 0 ? [] : unjoined).map((form) => `${form}: no rule joins these morphs`),
    ...progress.map((each) => progressText(word, each)),
  ];
  return `${[`${revealed(word)}: ${verdict}`, ...lines.map((line) => `  ${line}`)].join("\n")}\n\n`;
}

/** Analyses that differ only in their features share a line. */
function headingsOf(analyses: readonly WordReading[]): string[] {
  const counts = new Map<string, number>();
  for (const [heading] of analyses.map((each) => readingLines(each, false)))
    counts.set(heading, (counts.get(heading) ?? 0) + 1);
  return [...counts].map(([heading, count]) => (count > 1 ? `${heading}  (${count} readings)` : heading));
}

function readingLines(
  { form, gloss, category, features, weight, parts }: WordReading,
  withFeatures: boolean,
): string[] {
  const heading = [
    revealed(form),
    parts ? undefined : category,
    gloss && `‘${revealed(gloss)}’`,
    weight ? `weight ${weight}` : undefined,
  ];
  const matrix = withFeatures && features && !parts ? drawMatrix(features).split("\n") : [];
  const below = [...matrix, ...(withFeatures ? (parts ?? []) : []).flatMap((part) => readingLines(part, true))];
  return [heading.filter(Boolean).join("  "), ...below.map((line) => `  ${line}`)];
}

/** A line of `patr analyse --format jsonl`, without its ending. */
export function analysedWordJson({ word, analyses, unjoined, progress, limit }: AnalysedWord): string {
  const rest = {
    unjoined: unjoined.length > 0 ? unjoined : undefined,
    progress: progress.length > 0 ? progress : undefined,
    message: limit,
  };
  const ending = JSON.stringify(rest).slice(1);
  return `{"word":${JSON.stringify(word)},"analyses":[${analyses.map(readingJson)}]${ending === "}" ? "" : ","}${ending}`;
}

function readingJson({ form, gloss, category, features, weight, morphs, parts }: WordReading): string {
  const plain = JSON.stringify({
    form,
    gloss,
    category,
    weight,
    morphs: morphs.map(({ form, gloss, kind }) => ({ form, gloss, kind })),
  });
  return `${plain.slice(0, -1)}${features ? `,"features":${featuresJson(features)}` : ""}${parts ? `,"parts":[${parts.map(readingJson)}]` : ""}}`;
}
