// Messages about characters that take no room on the screen, and so make two names differ that look the same.
import { codeOf, type Diagnostic, findInvisible, type Source } from "@patr/text";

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
