// Splits a corpus into lines, with their offsets, and passes over the blank ones.
import { INVISIBLE, type Source } from "@patr/text";

/** White space, or a character that cannot be seen. Editors put marks of direction at the start of a line. */
export const BLANK = String.raw`[\s${INVISIBLE}]`;
const CONTENT = new RegExp(String.raw`[^\s${INVISIBLE}](?:.*[^\s${INVISIBLE}])?`, "s");
export const COMMENT = /^[#%;]/;

/** A line that is not blank. The numbers are offsets in its source. */
export interface Line {
  /** Without the blanks around it. */
  readonly text: string;
  readonly start: number;
  readonly lineStart: number;
  /** After its line end. */
  readonly lineEnd: number;
}

/** The first line that is not blank, from an offset at which a line starts. */
export function lineFrom({ text }: Source, offset: number): Line | undefined {
  const lines = /[^\n]+/g;
  lines.lastIndex = offset;
  for (let line = lines.exec(text); line; line = lines.exec(text)) {
    const content = CONTENT.exec(line[0]);
    if (!content) continue;
    const lineEnd = Math.min(text.length, lines.lastIndex + 1);
    return { text: content[0], start: line.index + content.index, lineStart: line.index, lineEnd };
  }
  return undefined;
}

export function* linesFrom(source: Source, offset = 0): Generator<Line> {
  for (let line = lineFrom(source, offset); line; line = lineFrom(source, line.lineEnd)) yield line;
}

export const indentOf = ({ start, lineStart }: Line): number => start - lineStart;
