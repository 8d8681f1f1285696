/**
 * From text to tokens.
 * @module words
 */
export { localeNamed, segmenterFor } from "./splitting/locale.ts";
export { spacedWords, splitWords, WORD } from "./splitting/words.ts";
export { Vocabulary } from "./vocabulary.ts";
