/**
 * Readers, one folder for each notation: text in, grammar model or tokens out.
 * @module formats
 */

export { type NltkFormat, readNltk, readNltkCategory } from "./nltk/reader.ts";
export { detectComment } from "./patr/comment.ts";
export { type Markers, USUAL_MARKERS } from "./patr/lexicon.ts";
export { type PatrOptions, ROOT_GLOSSES, type RootGloss, readPatr, readPatrLexicon } from "./patr/reader.ts";
