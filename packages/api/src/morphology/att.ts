import { gunzip, readAtt, SURFACES } from "@patr/formats";
import { openText, PatrError } from "@patr/text";
import { TransducerAnalyser } from "@patr/words";
import { type AnalyserReader, GZIP_START, openingOf, refuseCompiled } from "./analysers.ts";

/** Each file is an analyser of its own. */
export const read: AnalyserReader = (files, { surface, encoding }, model) => {
  if (surface !== undefined && !SURFACES.includes(surface))
    throw new PatrError(`surface must be one of ${SURFACES.join(", ")}, not ${surface}`);
  const each = files.map((file) => {
    const { name } = file;
    const text =
      typeof file.text !== "string" && openingOf(file).startsWith(GZIP_START) ? gunzip(name, file.text) : file.text;
    refuseCompiled({ name, text });
    const { source, warnings: ofEncoding } = openText(name, text, encoding);
    const { transducers, warnings } = readAtt(source, surface);
    return { analyser: new TransducerAnalyser(source, transducers, model), warnings: [...ofEncoding, ...warnings] };
  });
  return { analysers: each.map(({ analyser }) => analyser), warnings: each.flatMap(({ warnings }) => warnings) };
};
