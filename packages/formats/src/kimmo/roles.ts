// How to tell the files of a PC-KIMMO description apart.
import { type Source, withoutInvisible } from "@patr/text";
import { DECLARATIONS } from "./declarations.ts";

/** `entries` is a file that the main lexicon file includes. Any other file is `other`, as the word grammar is. */
export type KimmoRole = "rules" | "lexicon" | "entries" | "other";

/** A line that starts with a letter or a backslash. The comment character is not known yet, but is neither. */
const FIRST_WORD = /^[^\S\n]*(\\?[A-Za-z]\S*)/m;
/** A grammar may write its keywords with a backslash. */
const GRAMMAR_KEYWORD = /^[^\S\n]*\\?rule\b[^\\]*(->|=)/im;

/** The first word of a file tells. */
export function kimmoRoleOf(source: Source): KimmoRole {
  const text = withoutInvisible(source.text);
  const first = FIRST_WORD.exec(text)?.[1] ?? "";
  if (first === "ALPHABET" || (first === "COMMENT" && /^\s*ALPHABET\b/m.test(text))) return "rules";
  if (DECLARATIONS.includes(first)) return "lexicon";
  return first.startsWith("\\") && !GRAMMAR_KEYWORD.test(text) ? "entries" : "other";
}
