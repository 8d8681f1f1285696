// The result of a check: a warning with its place and its kind.
import type { Diagnostic, Span } from "@patr/text";

/** A likely mistake in a grammar. */
export interface Finding extends Diagnostic {
  /** What sort of mistake. `reading` is for the warnings that come with reading the files. `impure` is no mistake: it marks
   * what the chart loses of a DCG's rule. */
  readonly kind:
    | "reading"
    | "undefined"
    | "unreachable"
    | "unproductive"
    | "inapplicable"
    | "misspelt"
    | "unused"
    | "duplicate"
    | "cycle"
    | "impure";
}

export function finding(kind: Finding["kind"], message: string, span: Span | undefined): Finding[] {
  return span ? [{ kind, severity: "warning", message, span }] : [];
}
