// PC-PATR's comments after a sentence. Only corpora and the command's lines of plain text have them.
import { normalise } from "@patr/text";
import { WORD } from "@patr/words";
import { extensionOf } from "../extension.ts";

/** The most characters of a comment that a warning quotes. */
const MAX_QUOTED = 60;

export interface Commented {
  readonly sentence: string;
  readonly comment?: string;
}

/** A comment starts at a word, other than the first, that starts with the comment character and is not in the lexicon. */
export function splitComment(line: string, sign: string | undefined, isKnown: (word: string) => boolean): Commented {
  if (!sign || !line.includes(sign)) return { sentence: line };
  const [, ...later] = line.matchAll(WORD);
  const start = later.find(([word]) => normalise(word).startsWith(sign) && !isKnown(word))?.index;
  return start === undefined ? { sentence: line } : { sentence: line.slice(0, start), comment: line.slice(start) };
}

/** The warning about a comment in a file, if it needs one. In PC-PATR's own files of sentences, comments are expected. */
export function commentWarning(comment: string | undefined, fileName = ""): string | undefined {
  if (comment === undefined || extensionOf(fileName) === "sen") return undefined;
  const quoted = comment.length > MAX_QUOTED ? `${comment.slice(0, MAX_QUOTED).trimEnd()}…` : comment;
  return `"${quoted}" is taken for a comment, and is not parsed`;
}
