import { findInvisible } from "@patr/text";
import { Float, isCode, type Numeric, shrink } from "../heap/boxes.ts";
import { nameCharacter } from "./invisible.ts";

/** The two joiners and the Mongolian vowel separator, which decide the shapes of the letters beside them. */
const JOINERS = String.raw`\u200C\u200D\u180E`;

export const UNCLOSED_QUOTE = "this quote is never closed";

/** A mistake in the text from `start` to `end`. */
export class Misreading {
  readonly message: string;
  readonly start: number;
  readonly end: number;

  constructor(message: string, start: number, end: number) {
    this.message = message;
    this.start = start;
    this.end = end;
  }
}

export interface Token {
  /** `codes` is in double quotes, and `string` and `binary` are the same with `s` or `b` in front. */
  readonly kind:
    | "name"
    | "quoted"
    | "variable"
    | "number"
    | "codes"
    | "back"
    | "string"
    | "binary"
    | "punctuation"
    | "end"
    | "eof";
  readonly text: string;
  readonly value: Numeric;
  readonly start: number;
  readonly end: number;
}

const LAYOUT = /\s+|%.*|\/\*[\s\S]*?\*\//y;
const ASCII_WORD = /\w*/y;
const WORD = new RegExp(String.raw`[\p{L}\p{M}\p{N}_${JOINERS}]*`, "uy");
const STARTS_WITH_JOINER = new RegExp(`^[${JOINERS}]`);
const BYTE_ORDER_MARK = "\uFEFF";
/** A byte order mark is layout, as where files were joined, unless it parts what would be read differently without it. */
const PARTING_MARK = /(?<=[^\s([{,|.])\uFEFF+(?=[^\s)\]},|%])/y;
const SYMBOLS = /[-+*/\\^<>=~:.?@#&$]+/y;
const OTHER_SYMBOLS = /(?:(?![\0-\x7f])[\p{S}\p{P}])+/uy;
const NUMBER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+\.\d+(?:[eE][-+]?\d+|Inf)?|\d+[eE][-+]?\d+|\d+/y;
/** What follows the first digits of an integer that is written in groups, as `1_000_000` is. */
const DIGIT_GROUPS = /(?:_\d+)+/y;
const RADIX_DIGITS = /'[\da-zA-Z]+/y;
const NUMERIC_ESCAPE = /x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;
const CONTINUATION = /c\s*/y;
const PLAIN_TEXT = /[^'"`\\\n]*/y;
const END = /\.(?=\s|%|$)/y;

/** The characters that a backslash and a letter stand for. */
export const ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", e: "\x1b", s: " ", "\n": "" }),
);

export const startsVariable = (word: string): boolean =>
  word[0] < "\x80" ? word[0] === "_" || (word[0] >= "A" && word[0] <= "Z") : /^[\p{Lu}\p{Lt}]/u.test(word);

export class Tokenizer {
  readonly text: string;
  offset: number;
  /** Whether a backslash in quotes starts an escape sequence. */
  hasEscapes = true;
  /** Whether quoted text may have a line end in it. */
  quotesLines = false;

  constructor(text: string, offset = 0) {
    this.text = text;
    this.offset = offset;
  }

  /** A tokenizer that reads another text in the same way. */
  over(text: string): Tokenizer {
    const { hasEscapes, quotesLines } = this;
    return Object.assign(new Tokenizer(text), { hasEscapes, quotesLines });
  }

  /** After a mistake, the offset has moved past it. */
  next(): Token {
    if (this.text[this.offset] === BYTE_ORDER_MARK) this.#refusePartingMark();
    while (this.#match(LAYOUT));
    const start = this.offset;
    const first = this.text[start];
    if (first === undefined) return this.#token("eof", "", start);
    if ("()[]{},|".includes(first)) return this.#token("punctuation", this.text[this.offset++], start);
    if (first >= "0" && first <= "9") return this.#token("number", "", start, this.#number());
    if (first === "'") return this.#token("quoted", this.#quoted(), start);
    if (first === '"' || first === "`") return this.#token(first === '"' ? "codes" : "back", this.#quoted(), start);
    if (first === "!" || first === ";") return this.#token("name", this.text[this.offset++], start);
    let word = this.#match(ASCII_WORD);
    if (this.text[this.offset] >= "\x80") word = this.#restOfWord(word, start);
    if ((word === "s" || word === "b") && this.text[this.offset] === '"') {
      return this.#token(word === "s" ? "string" : "binary", this.#quoted(), start);
    }
    if (word) return this.#token(startsVariable(word) ? "variable" : "name", word, start);
    if (this.#match(END)) return this.#token("end", ".", start);
    if (this.text.startsWith("/*", start)) {
      this.offset = this.text.length;
      throw new Misreading("this comment is never closed", start, this.offset);
    }
    const symbols = this.#match(SYMBOLS) || this.#match(OTHER_SYMBOLS);
    if (symbols) return this.#token("name", symbols, start);
    this.offset += (this.text.codePointAt(start) as number) > 0xffff ? 2 : 1;
    throw this.#stray(start);
  }

  #refusePartingMark(): void {
    const start = this.offset;
    if (this.#match(PARTING_MARK)) throw this.#stray(start);
  }

  #restOfWord(asciiPart: string, start: number): string {
    const word = asciiPart + this.#match(WORD);
    const invisible = STARTS_WITH_JOINER.test(word) ? 0 : findInvisible(word);
    if (invisible >= 0) throw this.#stray(start + invisible);
    return word;
  }

  #stray(at: number): Misreading {
    return new Misreading(`${nameCharacter(this.text, at)} cannot be used outside quotes`, at, at + 1);
  }

  #token(kind: Token["kind"], text: string, start: number, value: Numeric = 0): Token {
    return { kind, text, value, start, end: this.offset };
  }

  #match(pattern: RegExp): string {
    const start = this.offset;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  #number(): Numeric {
    const start = this.offset;
    if (this.text.startsWith("0'", start)) return this.#characterCode();
    const digits = this.#match(NUMBER);
    if (digits.endsWith("Inf")) return new Float(Number.POSITIVE_INFINITY);
    if (!digits.startsWith("0x") && /[.eE]/.test(digits)) {
      if (!Number.isFinite(Number(digits))) throw new Misreading("this number is too large", start, this.offset);
      return new Float(Number(digits));
    }
    const groups = this.#match(DIGIT_GROUPS);
    if (groups) return shrink(BigInt(digits + groups.replaceAll("_", "")));
    const radix = Number(digits);
    const end = this.offset;
    const places = radix >= 2 && radix <= 36 ? [...this.#match(RADIX_DIGITS).slice(1)] : [];
    const values = places.map((place) => Number.parseInt(place, radix));
    if (values.length > 0 && !values.includes(Number.NaN)) {
      return shrink(values.reduce((sum, place) => sum * BigInt(radix) + BigInt(place), 0n));
    }
    this.offset = end;
    return Number.isSafeInteger(radix) ? radix : BigInt(digits);
  }

  #characterCode(): number {
    const start = this.offset;
    this.offset += 2;
    const code = this.text.codePointAt(this.offset);
    let character = code === undefined ? "" : String.fromCodePoint(code);
    if (character === "\\" && this.hasEscapes) character = this.#escape() ?? "";
    else this.offset += this.text.startsWith("''", this.offset) ? 2 : character.length;
    if (!character) throw new Misreading("expected a character after 0'", start, this.offset);
    return character.codePointAt(0) as number;
  }

  #quoted(): string {
    const start = this.offset;
    const quote = this.text[this.offset++];
    let text = "";
    let mistake: Misreading | undefined;
    for (;;) {
      text += this.#match(PLAIN_TEXT);
      const at = this.offset;
      const next = this.text[at];
      if (next === undefined || (next === "\n" && !this.quotesLines)) {
        // Most likely the quote is a stray one, so the clause ends where it seems to.
        this.offset = start + 1;
        throw new Misreading(UNCLOSED_QUOTE, start, at);
      }
      if (next === "\\" && this.hasEscapes) {
        const escaped = this.#escape();
        if (escaped === undefined) mistake ??= new Misreading("there is no such escape sequence", at, this.offset);
        text += escaped;
      } else if (next === quote && this.text[at + 1] !== quote) {
        this.offset++;
        if (mistake) throw mistake;
        return text;
      } else {
        text += next;
        this.offset += next === quote ? 2 : 1;
      }
    }
  }

  #escape(): string | undefined {
    this.offset++;
    const numeric = this.#match(NUMERIC_ESCAPE);
    if (numeric) {
      const code = /^\d/.test(numeric) ? Number.parseInt(numeric, 8) : Number.parseInt(numeric.slice(1), 16);
      return isCode(code) ? String.fromCodePoint(code) : undefined;
    }
    // SWI-Prolog's `\c` leaves out the layout that follows it.
    if (this.#match(CONTINUATION)) return "";
    const letter = this.offset < this.text.length ? this.text[this.offset++] : "x";
    return "\\'\"`".includes(letter) ? letter : ESCAPES.get(letter);
  }
}

/** The number that the whole text spells, after any layout. */
export function parseNumber(text: string): Numeric | undefined {
  // Digits are grouped only in a program: the word `1_000` is no number.
  if (/\d_\d/.test(text)) return undefined;
  const tokens = new Tokenizer(text);
  try {
    const first = tokens.next();
    const isSigned = first.kind === "name" && (first.text === "-" || first.text === "+");
    const { kind, value, start, end } = isSigned ? tokens.next() : first;
    if (kind !== "number" || end !== text.length || (isSigned && start !== first.end)) return undefined;
    return first.text === "-" ? negative(value) : value;
  } catch (error) {
    if (error instanceof Misreading) return undefined;
    throw error;
  }
}

export const negative = (value: Numeric): Numeric =>
  value instanceof Float ? new Float(-value.value) : value === 0 ? 0 : -value;
