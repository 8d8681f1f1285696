import { type Diagnostic, formatDiagnostic } from "./diagnostic.ts";

/** The root of every error that bad input causes. Its message is fit to show to a user. */
export class PatrError extends Error {
  override name = "PatrError";
}

/** A file with more faults than this is most likely the wrong file. */
const MAX_SHOWN = 500;

/** A file has faults. The message shows each of them in its place, up to 500. */
export class SourceError extends PatrError {
  override name = "SourceError";
  /** Every fault found, in the order of the file. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const rest = diagnostics.length > MAX_SHOWN ? [`and ${diagnostics.length - MAX_SHOWN} more errors`] : [];
    super([...diagnostics.slice(0, MAX_SHOWN).map(formatDiagnostic), ...rest].join("\n"));
    this.diagnostics = diagnostics;
  }
}

/** What ran out: the time, the edges allowed, the memory for structures, or the steps of a reduction. */
export type LimitName = "timeout" | "edges" | "memory" | "reduction";

/** Work on one input was stopped. Whatever threw it can be used again. */
export class LimitError extends PatrError {
  override name = "LimitError";
  /** Which limit was reached. */
  readonly limit: LimitName;

  constructor(limit: LimitName, message: string) {
    super(message);
    this.limit = limit;
  }
}
