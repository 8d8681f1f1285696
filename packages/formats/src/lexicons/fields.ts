// SIL's standard format, in which the lexicons of PC-PATR, PC-KIMMO and Toolbox are written. A field is opened by a
// backslash marker at the start of a line, and runs on to the next such line.
import { normalise } from "@patr/text";

/** Some text of a file, and its offset there. */
export interface Stretch {
  readonly text: string;
  readonly start: number;
}

/** The text is all that follows the marker, which includes its backslash. */
export interface Field extends Stretch {
  readonly marker: string;
}

const MARKER = /\S+/y;

export function* fieldsOf(text: string): Generator<Field> {
  for (let at = text.startsWith("\\") ? 0 : nextField(text, 0); at < text.length; ) {
    MARKER.lastIndex = at;
    const [marker] = MARKER.exec(text) as RegExpExecArray;
    const start = at + marker.length;
    at = nextField(text, start);
    yield { marker, text: text.slice(start, at), start };
  }
}

/** In the order in which they first occur. */
export function markersIn(text: string): Set<string> {
  const markers = new Set<string>();
  for (const { marker } of fieldsOf(text)) markers.add(marker);
  return markers;
}

function nextField(text: string, from: number): number {
  return text.indexOf("\n\\", from) + 1 || text.length;
}

/** Comments become spaces, so that offsets stay. */
export function withoutComments(text: string, comment: string): string {
  if (comment === "" || !text.includes(comment)) return text;
  const remarks = new RegExp(`${comment.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}[^\\n]*`, "g");
  return text.replace(remarks, (remark) => " ".repeat(remark.length));
}

/** The text in its normal form, with single spaces. It is undefined if there is none. */
export function tidy(written: string | undefined): string | undefined {
  const text = written?.trim();
  return text ? normalise(/\s/.test(text) ? text.replace(/\s+/g, " ") : text) : undefined;
}

/** Where a stretch lies, without the spaces around it. */
export function extentOf({ text, start }: Stretch): { start: number; end: number } {
  const written = text.trim();
  const first = start + Math.max(0, text.indexOf(written));
  return { start: first, end: first + written.length };
}
