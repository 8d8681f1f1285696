import type { Span } from "./source.ts";
import { displayWidth } from "./unicode.ts";

/** Something wrong or doubtful at a place in a file. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span: Span;
}

/** Code points shown on each side of a fault, since generated grammars have lines of many kilobytes. */
const CONTEXT = 70;

/** `FILE:LINE:COLUMN` */
export function formatPlace({ source, start }: Span): string {
  const { line, column } = source.position(start);
  return `${source.name}:${line}:${column}`;
}

/** The span's first line with its number, and carets under the span. */
export function formatSpan({ source, start, end }: Span): string {
  const { line } = source.position(start);
  const { text } = source;
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const lineEnd = lineStart + source.line(line).length;
  const markEnd = Math.max(start, Math.min(end, start + 2 * CONTEXT, lineEnd));
  // A code point takes at most two units, so this much of a long line is enough.
  const reach = 2 * CONTEXT + 1;
  const characters = (from: number, to: number) => [...text.slice(from, to).replace(/\p{Cc}/gu, " ")];
  const left = characters(Math.max(lineStart, start - reach), start);
  const right = characters(markEnd, Math.min(lineEnd, markEnd + reach));
  const before = (left.length > CONTEXT ? "…" : "") + left.slice(-CONTEXT).join("");
  const marked = characters(start, markEnd).join("");
  const after = right.slice(0, CONTEXT).join("") + (right.length > CONTEXT ? "…" : "");
  const carets = " ".repeat(displayWidth(before)) + "^".repeat(Math.max(1, displayWidth(marked.trimEnd())));
  return `  ${line} | ${(before + marked + after).trimEnd()}\n  ${" ".repeat(`${line}`.length)} | ${carets}`;
}

/** `FILE:LINE:COLUMN: what is wrong`, then the line, underlined, unless the text is empty. */
export function formatDiagnostic({ severity, message, span }: Diagnostic): string {
  const heading = `${formatPlace(span)}: ${severity === "warning" ? "warning: " : ""}${message}`;
  return span.source.text === "" ? heading : `${heading}\n${formatSpan(span)}`;
}

/** Keeps the first of the warnings that say the same, and has it count the others. Errors all stay. */
export function summarise(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const repeats = new Map<string, number>();
  const firsts = diagnostics.filter(({ severity, message }) => {
    if (severity === "error") return true;
    const seen = repeats.get(message);
    repeats.set(message, seen === undefined ? 0 : seen + 1);
    return seen === undefined;
  });
  return firsts.map((first) => {
    const more = first.severity === "warning" ? repeats.get(first.message) : 0;
    return more ? { ...first, message: withRepeats(first.message, more) } : first;
  });
}

const withRepeats = (message: string, more: number): string =>
  `${message} (and in ${more} more ${more > 1 ? "places" : "place"})`;

/** However long the input, no more than so many places are told apart. */
const MAX_PLACES = 100_000;

/** The same for warnings that come one at a time, and must be shown as they come. */
export class Repeats {
  /** By message: the places that it has been about, and how many of them are accounted for. */
  readonly #warnings = new Map<string, { readonly places: Set<string>; told: number }>();
  #places = 0;

  /** Whether to show a warning, which is so only for the first that has its message. */
  isFirst(message: string, place: string): boolean {
    const known = this.#warnings.get(message);
    if (this.#places < MAX_PLACES && !known?.places.has(place)) {
      this.#places++;
      if (known) known.places.add(place);
      else this.#warnings.set(message, { places: new Set([place]), told: 1 });
    }
    return !known;
  }

  /** A line for each message that has been held back since this was last asked. */
  summary(): string[] {
    const lines: string[] = [];
    for (const [message, warning] of this.#warnings) {
      if (warning.places.size > warning.told)
        lines.push(`warning: ${withRepeats(message, warning.places.size - warning.told)}`);
      warning.told = warning.places.size;
    }
    return lines;
  }
}
