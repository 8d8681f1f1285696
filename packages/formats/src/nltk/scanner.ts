import { codeOf, type Diagnostic, lazyPattern, MemoryGuard, normalise, type Source, SourceError } from "@patr/text";

const UNPRINTABLE = lazyPattern(String.raw`\p{C}`);
/** Stands for the end of the line, and of the text. */
export const END = "\n";

const BLANKS = /[^\S\n]*/y;
/** A backslash that ends a line, with any comment lines that follow it. */
const CONTINUATION = /\\[^\S\n]*(?:\n(?:[^\S\n]*#[^\n]*\n)*|$)/g;
const NEXT_TOKEN = lazyPattern(String.raw`[\p{L}\p{N}\p{M}_]{1,30}|->|.`, "uy");

/** Unwinds the reading of one statement, whose error is already recorded. */
class Abandoned {}

/** A position in a grammar file, and the diagnostics so far. Every pattern given to it must be sticky. */
export class Scanner {
  readonly source: Source;
  /** The source's text with continuations blanked out, so that a statement is one line and offsets still agree. */
  readonly text: string;
  /** Whether the whole text is one statement, in which the end of a line is a blank. */
  readonly isWhole: boolean;
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** The readers count on it each thing that they keep. */
  readonly memory: MemoryGuard;
  at = 0;

  constructor(source: Source, statement: "line" | "whole text" = "line") {
    this.source = source;
    this.isWhole = statement === "whole text";
    this.memory = MemoryGuard.forFile(source.name);
    const text = source.text.replace(CONTINUATION, (joint) => " ".repeat(joint.length));
    this.text = this.isWhole ? text.replaceAll("\n", " ") : text;
  }

  /** The next character that is not a blank. */
  peek(): string {
    const { text } = this;
    if (text[this.at] === " ") this.at++;
    const next = text[this.at] ?? END;
    if ((next > " " && next <= "~") || next === END) return next;
    this.skip(BLANKS);
    return text[this.at] ?? END;
  }

  /** Passes `token` if it comes next, after any blanks. */
  accept(token: string): boolean {
    this.peek();
    if (!this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  skip(pattern: RegExp): boolean {
    if (!this.sees(pattern)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Passes a match, and returns it as written. */
  take(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined;
  }

  takeName(pattern: RegExp): string | undefined {
    const name = this.take(pattern);
    return name && normalise(name);
  }

  /** Quoted text, in which a continuation is one space. */
  quoted(start: number, end: number): string {
    const written = this.source.text.slice(start, end);
    if (!written.includes("\n")) return written;
    return written
      .split(CONTINUATION)
      .map((part, index) => (index > 0 ? part.trimStart() : part))
      .reduce((joined, part) => `${joined.trimEnd()} ${part}`);
  }

  /** Whether only blanks and a comment are left on the line. */
  atEnd(): boolean {
    const next = this.peek();
    return next === END || next === "#";
  }

  /** Goes to the start of the next statement. A backslash at the end of a comment continues nothing. */
  nextLine(): void {
    const text = this.peek() === "#" ? this.source.text : this.text;
    this.at = text.indexOf("\n", this.at) + 1 || text.length;
  }

  warn(message: string, start: number, end = this.at): void {
    this.warnings.push({ severity: "warning", message, span: this.source.span(start, end) });
  }

  /** Records an error after which the statement can still be read. */
  report(message: string, start: number, end = this.at): void {
    this.memory.tick();
    this.errors.push({ severity: "error", message, span: this.source.span(start, end) });
  }

  fail(message: string, start: number, end = this.at): never {
    this.report(message, start, end);
    throw new Abandoned();
  }

  expected(what: string, advice?: string): never {
    const ended = this.peek() === END;
    const start = this.at;
    const found = ended
      ? `the ${this.isWhole ? "text" : "line"} ends`
      : `found ${describe(this.take(NEXT_TOKEN()) ?? "")}`;
    return this.fail(`expected ${what}, but ${found}${advice ? `: ${advice}` : ""}`, start);
  }

  /** The result of `read`, unless it fails. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (error instanceof Abandoned) return undefined;
      throw error;
    }
  }

  failure(): SourceError {
    return new SourceError(this.errors.toSorted((a, b) => a.span.start - b.span.start));
  }
}

function describe(token: string): string {
  if (!UNPRINTABLE().test(token)) return token === '"' ? `'"'` : `"${token}"`;
  return `the character ${codeOf(token)}`;
}
