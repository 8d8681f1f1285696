import { type Diagnostic, MemoryGuard, nearest, type Source, type Span } from "@patr/text";
import type { Extent } from "./syntax/syntax.ts";

/** Collects the errors and warnings about one file. */
export class Reporter {
  readonly source: Source;
  /** Each stage of reading counts on it the things that it keeps. */
  readonly memory: MemoryGuard;
  readonly #diagnostics: Diagnostic[] = [];

  constructor(source: Source) {
    this.source = source;
    this.memory = MemoryGuard.forFile(source.name);
  }

  span({ start, end }: Extent): Span {
    return { source: this.source, start, end };
  }

  error(message: string, at: Extent): void {
    this.#diagnostics.push({ severity: "error", message, span: this.span(at) });
  }

  warn(message: string, at: Extent): void {
    this.#diagnostics.push({ severity: "warning", message, span: this.span(at) });
  }

  /** In the order of the file. */
  all(severity: Diagnostic["severity"]): Diagnostic[] {
    return this.#diagnostics.filter((each) => each.severity === severity).sort((a, b) => a.span.start - b.span.start);
  }
}

/** The end of a message about an unknown name. */
export function suggestion(name: string, known: Iterable<string>): string {
  const [best] = nearest(name, known, 1);
  return best === undefined ? "" : `; did you mean ${best}?`;
}
