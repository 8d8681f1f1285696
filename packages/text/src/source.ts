import { withoutInvisible } from "./unicode.ts";

/** A place in a file. Lines and columns count from 1, and a column is a Unicode code point. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The stretch `source.text.slice(start, end)`. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Control-Z, with which DOS editors ended a file. */
const DOS_END = "\x1A";

/** A named text. However it was saved, `text` has no byte order mark and its lines end in LF. */
export class Source {
  /** The file name that messages show. */
  readonly name: string;
  /** The text that offsets refer to. */
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(name: string, text: string) {
    this.name = name;
    const unmarked = text.slice(text.startsWith("\uFEFF") ? 1 : 0, text.endsWith(DOS_END) ? -1 : undefined);
    this.text = unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
  }

  /** The stretch between two offsets. */
  span(start: number, end: number = start): Span {
    return { source: this, start, end };
  }

  /** The line and column of an offset. */
  position(offset: number): Position {
    const starts = this.#starts();
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    let column = 1;
    for (const _ of this.text.slice(starts[low], offset)) column++;
    return { line: low + 1, column };
  }

  /** The text of a line, without its ending. */
  line(line: number): string {
    const starts = this.#starts();
    return this.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
  }

  #starts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1))
        this.#lineStarts.push(at + 1);
    }
    return this.#lineStarts;
  }
}

/** The source as it looks, without the characters that cannot be seen. Its lines keep their numbers. */
export function visibleSource(source: Source): Source {
  const text = withoutInvisible(source.text);
  return text.length === source.text.length ? source : new Source(source.name, text);
}
