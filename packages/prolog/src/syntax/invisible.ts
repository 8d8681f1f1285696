// Characters that take no room on the screen, and so make two names differ that look the same.
//
// These are the invisible characters of `@patr/text`, and some more: a variation selector, a filler or a grapheme joiner
// that has nothing to shape. The two sets cannot be one. In a DCG, "a" followed by U+FE0F is the word "a", while in the
// other notations it is a word of its own, and grammars of both kinds keep their meaning.
import { codeOf, type Diagnostic, normalise, type Source } from "@patr/text";

const IGNORABLE = String.raw`\p{Default_Ignorable_Code_Point}`;
/** The two joiners and the Mongolian vowel separator, which decide the shapes of the letters beside them. */
export const JOINERS = String.raw`\u200C\u200D\u180E`;
/** ASCII, and the scripts whose letters neither join nor have variants to select. */
const UNSHAPED = String.raw`\0-\x7f\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}`;
const SHAPED = `[^${UNSHAPED}${IGNORABLE}]`;
/** The tags that follow the picture of a flag, and say which flag it is. */
const TAGS = String.raw`\u{E0020}-\u{E007F}`;
const MAX_RUN = 8;

/**
 * A zero-width or direction character that is no part of any spelling. A joiner or a variation selector is one only
 * where it has no neighbour that it could shape.
 */
const INVISIBLE = new RegExp(
  `(?=\\p{Cf})(?![${JOINERS}${TAGS}])${IGNORABLE}|` +
    `(?=${IGNORABLE})(?<!${SHAPED}${IGNORABLE}{0,${MAX_RUN}})${IGNORABLE}(?!${IGNORABLE}{0,${MAX_RUN}}${SHAPED})`,
  "gu",
);

const NOT_ASCII = /[\x80-\uffff]/;

/** The offset of the first invisible character, or -1. */
export const findInvisible = (text: string): number => (NOT_ASCII.test(text) ? text.search(INVISIBLE) : -1);

export const replaceInvisible = (text: string, replace: (character: string) => string): string =>
  NOT_ASCII.test(text) ? text.replace(INVISIBLE, replace) : text;

/** The text as it looks. Its accents are composed, since what was removed may have stood before one. */
export const visibleText = (text: string): string =>
  findInvisible(text) < 0 ? text : normalise(replaceInvisible(text, () => ""));

/** The warning about an invisible character that counts, as one in quotes does. */
export function invisibleWarning(source: Source, at: number): Diagnostic {
  const message = `${nameCharacter(source.text, at)} is part of this text: remove it, or write it as an escape sequence`;
  return { severity: "warning", message, span: source.span(at, at + 1) };
}

/** Names the character at an offset, as in `the invisible character U+200B`. */
export function nameCharacter(text: string, offset: number): string {
  const character = String.fromCodePoint(text.codePointAt(offset) as number);
  const kind = findInvisible(character) < 0 ? "character" : "invisible character";
  return `the ${kind} ${codeOf(character)}`;
}
