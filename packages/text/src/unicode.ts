import { lazyPattern } from "./pattern.ts";

const UNSEEN = lazyPattern(String.raw`[\p{Cc}\p{Default_Ignorable_Code_Point}]`, "gu");
const PLAIN_ASCII = /^[ -~]*$/;
const ZERO_WIDTH = lazyPattern(String.raw`[\p{Mn}\p{Me}\p{Cf}]`);
const DOUBLE_WIDTH = lazyPattern(
  String.raw`[\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]`,
);

/**
 * The characters that cannot be seen and are no part of any word's spelling, as the inside of a character class:
 * the soft hyphen, the zero-width spaces, the invisible operators, and the marks of direction.
 */
export const INVISIBLE = String.raw`\u00AD\u061C\u200B\u200E\u200F\u202A-\u202E\u2060-\u2064\u2066-\u206F\uFEFF`;
/** The zero-width non-joiner and joiner. */
const JOINERS = "\u200C\u200D";
const ZERO_WIDTH_CLASS = `[${INVISIBLE}${JOINERS}]`;
const ZERO_WIDTH_RUNS = new RegExp(`${ZERO_WIDTH_CLASS}+`, "g");
/** A letter of a script in which a joiner can change the spelling, or a picture that can be joined to another. */
const JOINABLE = String.raw`[^\p{scx=Latin}\p{scx=Greek}\p{scx=Cyrillic}\p{scx=Common}\p{scx=Inherited}]|\p{Extended_Pictographic}`;
/** Matches at the start of a zero-width run that has such a letter on either side. */
const BESIDE_JOINABLE = lazyPattern(
  `(?<=${JOINABLE})|${ZERO_WIDTH_CLASS}+(?!${ZERO_WIDTH_CLASS})(?:${JOINABLE})`,
  "uy",
);
const IGNORABLE = lazyPattern(String.raw`\p{DI}`);

/**
 * Replaces each character that cannot be seen. A joiner is not one beside a letter that it can affect, as in Persian.
 * This is what "invisible" means in every notation.
 */
export function replaceInvisible(text: string, replace: (character: string, offset: number) => string): string {
  return text.replace(ZERO_WIDTH_RUNS, (run, start: number) => {
    let joins: boolean | undefined;
    return run.replace(/./g, (character, index: number) => {
      if (!JOINERS.includes(character)) return replace(character, start + index);
      joins ??= isBesideJoinable(text, start);
      return joins ? character : replace(character, start + index);
    });
  });
}

function isBesideJoinable(text: string, start: number): boolean {
  const pattern = BESIDE_JOINABLE();
  pattern.lastIndex = start;
  return pattern.test(text);
}

export const withoutInvisible = (text: string): string => replaceInvisible(text, () => "");

/** The offset of the first invisible character, or -1. */
export function findInvisible(text: string): number {
  let first = -1;
  replaceInvisible(text, (_, offset) => {
    if (first < 0) first = offset;
    return "";
  });
  return first;
}

/**
 * Finds an invisible character that `withoutInvisible` keeps, in a place where it changes nothing that can be seen: a
 * non-joiner at the edge of a word in Arabic script, or a variation selector or its like after a letter of ASCII.
 */
export function needlessInvisible(text: string): RegExpExecArray | null {
  if (!/[\u0300-\uFFFF]/.test(text) || !IGNORABLE().test(text)) return null;
  const edge = String.raw`(?<=\p{scx=Arabic})\u200C(?![\p{L}\p{M}\u200C])|(?<![\p{L}\p{M}\u200C])\u200C(?=\p{scx=Arabic})`;
  return new RegExp(String.raw`${edge}|(?<=[A-Za-z])(?![${INVISIBLE}\u200C\u200D])\p{DI}`, "u").exec(text);
}

/** Unicode's normal form C, in which composed and decomposed accents are the same text. */
export function composed(text: string): string {
  return PLAIN_ASCII.test(text) ? text : text.normalize("NFC");
}

/** The form in which names and words are compared: composed, and without the characters that cannot be seen. */
export function normalise(text: string): string {
  return PLAIN_ASCII.test(text) ? text : withoutInvisible(text).normalize("NFC");
}

/** A character's name for a message, such as `U+200C`. */
export function codeOf(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A word for a message, with each character that cannot be seen written as its code. */
export function revealed(word: string): string {
  return word.replace(UNSEEN(), (character) => `<${codeOf(character)}>`);
}

/** How many columns of a terminal the text takes. */
export function displayWidth(text: string): number {
  if (PLAIN_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += ZERO_WIDTH().test(character) ? 0 : DOUBLE_WIDTH().test(character) ? 2 : 1;
  return width;
}
