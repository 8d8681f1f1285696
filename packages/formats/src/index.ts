/**
 * Readers, one folder for each notation or format of input: text in, grammar model or sentences out.
 * @module formats
 */

export { AnaEntries } from "./ana/entries.ts";
export { morphsOf } from "./ana/morphs.ts";
export { type Analysis, AnaReader, AnaRecord, FINAL_PUNCTUATION, HEADING, sentencesOf } from "./ana/records.ts";
export { gunzip } from "./att/gzip.ts";
export { readAtt } from "./att/reader.ts";
export { SURFACES, type Surface } from "./att/surface.ts";
export { type ChartedDcg, type DcgAnswer, DcgGrammar } from "./dcg/grammar.ts";
export { joinCharacters } from "./dcg/model.ts";
export { INPUT_FORMATS, type InputFormat, inputsOf } from "./input/formats.ts";
export type { Input, Inputs, Line } from "./input/input.ts";
export { withPlace } from "./input/input.ts";
export { linesOf, type StreamSource } from "./input/lines.ts";
export { otherFormatOf } from "./input/other-formats.ts";
export { readJson, writeJson } from "./jsonl/json.ts";
export { includesOf, readKimmoLexicon } from "./kimmo/lexicon.ts";
export { type KimmoRole, kimmoRoleOf } from "./kimmo/roles.ts";
export { readKimmoRules } from "./kimmo/rules.ts";
export { readCsv } from "./lexicons/csv.ts";
export { readDictionary } from "./lexicons/dictionary.ts";
export {
  type DictionaryFormat,
  type DictionaryOptions,
  type DictionaryReader,
  lexiconFormatOf,
} from "./lexicons/formats.ts";
export { readLift } from "./lexicons/lift.ts";
export { readMdf } from "./lexicons/mdf.ts";
export { type Markers, USUAL_MARKERS } from "./lexicons/pcpatr.ts";
export { filesLoadedBy } from "./loads.ts";
export { readNltkFeatures, readNltkValue } from "./nltk/features.ts";
export { type NltkFormat, readNltk, readNltkCategory } from "./nltk/reader.ts";
export { spellCategory, spellWeight, spellWord } from "./nltk/writer.ts";
export { NOTATIONS, type Notation, notationOf } from "./notations.ts";
export { readPatrFeatures } from "./patr/features.ts";
export { type PatrOptions, readPatr, readPatrLexicon } from "./patr/reader.ts";
export { detectComment } from "./patr/syntax/comment.ts";
export { readPatterns } from "./patterns.ts";
export { type NewWeight, withWeights } from "./reweight.ts";
export { ROOT_GLOSSES, type RootGloss } from "./root-gloss.ts";
export { type Commented, commentWarning, splitComment } from "./text/comments.ts";
export { commentedInput } from "./text/input.ts";
export { startsWithBracket, type TreeReading, treesIn } from "./trees/reader.ts";
export {
  type BracketedTree,
  bareLabel,
  isPreterminal,
  isRootLabel,
  phrasesOf,
  type RecordedTree,
  ROOT,
  traverse,
  withoutIndices,
} from "./trees/tree.ts";
