// The tokens of PC-KIMMO's rules file and main lexicon file. White space divides them.
import { normalise, SourceError } from "@patr/text";
import type { Reporter } from "../patr/reporter.ts";

export interface Token {
  /** It is empty at the end of the file. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export const USUAL_COMMENT = ";";

const SPACE = /\s*/y;
const RUN = /\S*/y;

export class Scanner {
  readonly reporter: Reporter;
  /** A rules file may change it on the way. */
  comment: string;
  readonly #text: string;
  readonly #keywords: readonly string[];
  #at = 0;

  constructor(reporter: Reporter, keywords: readonly string[], comment: string) {
    this.reporter = reporter;
    this.comment = comment;
    this.#text = reporter.source.text;
    this.#keywords = keywords;
  }

  peek(): Token {
    const text = this.#text;
    for (this.#skip(SPACE); text.startsWith(this.comment, this.#at); this.#skip(SPACE)) this.#at = this.#lineEnd();
    const start = this.#at;
    RUN.lastIndex = start;
    const [written] = (RUN.exec(text) as RegExpExecArray)[0].split(this.comment, 1);
    return { text: normalise(written), start, end: start + written.length };
  }

  next(): Token {
    this.reporter.memory.tick();
    const token = this.peek();
    this.#at = token.end;
    return token;
  }

  /** Takes the next token if it is this one. */
  accept(text: string): boolean {
    return this.peek().text === text && this.next().text === text;
  }

  /** Whether a keyword is next, or the end of the file. */
  get endsList(): boolean {
    const { text } = this.peek();
    return text === "" || this.#keywords.includes(text);
  }

  /** The tokens up to the next keyword. */
  list(): Token[] {
    const tokens: Token[] = [];
    while (!this.endsList) tokens.push(this.next());
    return tokens;
  }

  /** The next token, which must not be a keyword. */
  name(what: string): Token {
    return this.endsList ? this.expected(what) : this.next();
  }

  /** Takes what a sticky pattern matches where the next token starts. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.peek().start;
    const found = pattern.exec(this.#text) ?? undefined;
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  number(what: string, least: number, most = Number.MAX_SAFE_INTEGER): number {
    const { text } = this.peek();
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most) this.expected(what);
    return Number(this.next().text);
  }

  expected(what: string): never {
    const token = this.peek();
    this.fail(`expected ${what}, but ${token.text ? `found "${token.text}"` : "the file ends"}`, token);
  }

  /** Throws a `SourceError` with this error and any earlier ones, since no later token can be trusted. */
  fail(message: string, { start, end }: Pick<Token, "start" | "end">): never {
    const last = this.#text.trimEnd().length;
    this.reporter.error(message, { start: Math.min(start, last), end: Math.min(end, last) });
    throw new SourceError(this.reporter.all("error"));
  }

  #skip(pattern: RegExp): void {
    pattern.lastIndex = this.#at;
    pattern.test(this.#text);
    this.#at = pattern.lastIndex;
  }

  #lineEnd(): number {
    return this.#text.indexOf("\n", this.#at) + 1 || this.#text.length;
  }
}
