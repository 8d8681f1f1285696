/**
 * From text to tokens.
 * @module words
 */

export { datumOf, plainOf } from "./data.ts";
export { LatticeBuilder } from "./lattice/builder.ts";
export { latticeOf } from "./lattice/from-tokens.ts";
export {
  Lattice,
  type LatticeEdge,
  type Offsets,
  offsetsInSource,
  textOfPath,
  textOfWord,
  type WordPart,
  wordsOnPath,
} from "./lattice/lattice.ts";
export { attachAffixes, joinMorphs, morphOf } from "./morphology/affixes.ts";
export { Alphabet, BOUNDARY_SYMBOL, FIRST_LETTER, NULL_SYMBOL } from "./morphology/kimmo/alphabet.ts";
export * from "./morphology/kimmo/description.ts";
export { lexicalFormOf, Recogniser } from "./morphology/kimmo/recogniser.ts";
export { type Morphology, morphologyOf, type WordProgress, withMorphology } from "./morphology/morphology.ts";
export { TransducerAnalyser } from "./morphology/transducer/analyser.ts";
export { EPSILON, flagOf, isTag, RESERVED_SYMBOLS } from "./morphology/transducer/symbols.ts";
export { type ArcList, Transducer } from "./morphology/transducer/transducer.ts";
export { withMatches } from "./patterns/matches.ts";
export { type DeclaredPattern, Matcher, type Pattern, PatternError } from "./patterns/pattern.ts";
export { type Edit, editSets, latticeWithEdits } from "./repair/edits.ts";
export { COSTS, MAX_LETTERS, NearMisses, plainWord } from "./repair/near-misses.ts";
export { localeNamed, segmenterFor } from "./splitting/locale.ts";
export { spacedWords, splitWords, WORD } from "./splitting/words.ts";
export {
  entriesOf,
  type FeatureData,
  type FeatureDatum,
  isRecord,
  NOWHERE,
  type Reading,
  ReadyToken,
  type Sentence,
  type Token,
  tokenOf,
  withoutExtras,
} from "./tokens.ts";
export { Vocabulary } from "./vocabulary.ts";
