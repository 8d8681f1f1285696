// Gives a grammar its analysers. The reader of each kind is passed in, so that it is loaded only if it is needed.
import type { Analyser, Grammar as Model } from "@patr/grammar";
import { type Diagnostic, PatrError } from "@patr/text";
import { withMorphology } from "@patr/words";
import type { NamedText, Reader, Sources } from "../notations/notation.ts";

export type AnalyserKind = "att" | "kimmo";

/** Reads all the files of one kind. `model` is the grammar for sentences, and has no rules if none was given. Throws a `PatrError` if one has faults. */
export type AnalyserReader = (
  files: readonly NamedText[],
  sources: Sources,
  model: Model,
) => { analysers: readonly Analyser[]; warnings: readonly Diagnostic[] };

/** How the files that the tools compile begin, with the command that writes one as text. */
const COMPILED = [
  ["HFST\0", "hfst-fst2txt FILE > FILE.att"],
  ["LTTB", "lt-print -H FILE > FILE.att"],
  ["##foma-net", `foma -e "load stack FILE" -e "write att FILE.att" -s`],
];
export const GZIP_START = "\x1F\x8B";
const OPENING_LENGTH = 64;

/** The first characters of a file, or its first bytes as characters. */
export function openingOf({ text }: NamedText): string {
  return typeof text === "string"
    ? text.slice(0, OPENING_LENGTH)
    : String.fromCharCode(...text.subarray(0, OPENING_LENGTH));
}

/** Throws a `PatrError` if the file is a transducer in some tool's own format. */
export function refuseCompiled(file: NamedText): void {
  const [, command] = COMPILED.find(([start]) => openingOf(file).startsWith(start)) ?? [];
  if (command)
    throw new PatrError(
      `${file.name}: this transducer must first be written as text: ${command.replaceAll("FILE", () => file.name)}`,
    );
}

export function kindOf(file: NamedText): AnalyserKind {
  refuseCompiled(file);
  const opening = openingOf(file);
  // A byte order mark, and the zero bytes of UTF-16, are passed over.
  const startsWithArc = /^\d+\s+\d+\s/.test(opening.replace(/[^\t-~]/g, ""));
  return startsWithArc || opening.startsWith(GZIP_START) || /\.att(\.gz)?$/i.test(file.name) ? "att" : "kimmo";
}

/** A reader that also reads the analysers among the sources. `readers` must have one for each kind that is there. */
export function withAnalysers(read: Reader, readers: Partial<Record<AnalyserKind, AnalyserReader>>): Reader {
  return (sources) => {
    const language = read(sources);
    const { morphology, splitMorphs = false, isRuleless } = sources;
    if (morphology.length === 0 && !splitMorphs && !isRuleless) return language;
    return language.withMorphology((given) => {
      const model = isRuleless ? { ...given, rules: [] } : given;
      const read = [...new Set(morphology.map(kindOf))].map((kind) => {
        const files = morphology.filter((file) => kindOf(file) === kind);
        const reader = readers[kind];
        if (!reader) throw new PatrError(`${files[0].name}: this kind of analyser cannot be read here`);
        return reader(files, sources, model);
      });
      return withMorphology(
        { ...model, warnings: [...model.warnings, ...read.flatMap(({ warnings }) => warnings)] },
        { analysers: read.flatMap(({ analysers }) => analysers), splitsMorphs: splitMorphs },
      );
    });
  };
}
