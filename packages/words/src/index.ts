/**
 * From text to tokens.
 * @module words
 */

export { datumOf, plainOf } from "./data.ts";
export { latticeOf } from "./lattice/from-tokens.ts";
export { Lattice, type LatticeEdge, type Offsets } from "./lattice/lattice.ts";
export { LongestMatch } from "./lattice/longest-match.ts";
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
