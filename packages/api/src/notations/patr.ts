import { BasicChartParser } from "@patr/chart";
import { readPatr } from "@patr/formats";
import type { CompiledGrammar } from "@patr/grammar";
import { chartLanguage } from "../language.ts";
import { dictionaryReaderFor } from "../lexicons/readers.ts";
import type { Reader } from "./notation.ts";

export const read: Reader = (sources) => {
  const { grammar, lexicons, comment, rootGloss, isRuleless } = sources;
  /** Reading compiles most of the rules. The first parser takes that work over, and later ones do their own. */
  const unused: CompiledGrammar[] = [];
  const model = readPatr(grammar, {
    lexicons,
    comment,
    rootGloss,
    isRuleless,
    dictionaryReader: (lexicon) => dictionaryReaderFor(lexicon, sources),
    dictionaryOptions: sources,
    onCompiled: (compiled) => unused.push(compiled),
  });
  return chartLanguage(model, {
    engine: (changed, options) => new BasicChartParser(changed, { ...options, compiled: unused.pop() }),
  });
};
