import { type Diagnostic, nearest, type Source, type Span } from "@patr/text";
import type { Extent } from "./syntax.ts";

/** The faults found in one file. */
export class Report {
  readonly source: Source;
  /** Each stage of reading calls this as it goes. It throws if memory is running out. */
  readonly checkMemory: () => void;
  readonly #diagnostics: Diagnostic[] = [];

  constructor(source: Source, checkMemory: () => void = () => {}) {
    this.source = source;
    this.checkMemory = checkMemory;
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
