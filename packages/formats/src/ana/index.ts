// An entry point of its own, so that those who need only this do not load the readers of grammars.
export { AnaEntries } from "./entries.ts";
export { morphsOf } from "./morphs.ts";
export { type Analysis, AnaReader, AnaRecord, FINAL_PUNCTUATION, type Field, HEADING, sentencesOf } from "./records.ts";
