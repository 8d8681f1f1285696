// Warnings about how a clause is written.
import type { Flags } from "../flags.ts";
import { invisibleWarning } from "../syntax/invisible.ts";
import type { Reader } from "../syntax/reader.ts";
import type { Load } from "./load.ts";

/** For the clause that `reader` has just read, whose place is `load.span`. */
export function warnOfClause(load: Load, reader: Reader, flags: Flags): void {
  const { source } = load.span;
  const warn = (message: string, from: number, to?: number): void =>
    load.report({ severity: "warning", message, span: source.span(from, to) });
  if (reader.invisible !== undefined) load.report(invisibleWarning(source, reader.invisible));
  if (reader.longQuote)
    warn("this quoted text runs past what looks like the end of a clause: is a quote missing?", reader.longQuote.start);

  const lone = [...reader.variables].filter(([name, { occurrences }]) => occurrences === 1 && !name.startsWith("_"));
  if (load.checksSingletons && lone.length > 0) {
    const [names, { first }] = [lone.map(([name]) => name).join(", "), lone[0][1]];
    warn(`${names} ${lone.length > 1 ? "occur" : "occurs"} only once in this clause`, first.start, first.end);
  }

  if (load.checksQuotes && flags.double_quotes === "codes" && reader.writtenQuote) {
    load.checksQuotes = false;
    const cure = "to write the text, start with :- set_prolog_flag(double_quotes, string).";
    warn(`this writes a list of character codes: ${cure}`, reader.writtenQuote.start, reader.writtenQuote.end);
  }
}
