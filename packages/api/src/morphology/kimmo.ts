import { readKimmo } from "@patr/kimmo";
import { type Diagnostic, openText } from "@patr/text";
import type { Text } from "../notations/notation.ts";
import type { AnalyserReader } from "./analysers.ts";

/** All the files are one analyser. If the grammar was loaded from disk, the files that they include may lie there. */
export const read: AnalyserReader = (given, { encoding, files }, model) => {
  const ofEncodings: Diagnostic[] = [];
  const open = (name: string, text: Text) => {
    const { source, warnings } = openText(name, text, encoding);
    ofEncodings.push(...warnings);
    return source;
  };
  const sources = given.map(({ name, text }) => open(name, text));
  const { analyser, warnings } = readKimmo(sources, model, (path) => {
    const text = files?.read(path);
    return text === undefined ? undefined : open(path, text);
  });
  return { analysers: [analyser], warnings: [...ofEncodings, ...warnings] };
};
