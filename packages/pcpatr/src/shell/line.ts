// The words of one command.
import { PatrError } from "@patr/text";

/** A word that is none of those that can stand in its place. */
export class UnknownKeyword extends PatrError {}

export class CommandLine {
  #rest: string;
  /** The keywords read so far, in full. */
  readonly #read: string[] = [];

  constructor(text: string) {
    this.#rest = text.trim();
  }

  /** All that is left. */
  get rest(): string {
    return this.#rest;
  }

  /** The next word, which may be in double quotes. */
  optional(): string | undefined {
    const [taken = "", quoted, bare] = /^(?:"([^"]+)"|(\S+))\s*/.exec(this.#rest) ?? [];
    this.#rest = this.#rest.slice(taken.length);
    return quoted ?? bare;
  }

  /** Takes all that is left as one word, if `fits` accepts it. */
  whole(fits: (text: string) => boolean): string | undefined {
    const rest = this.#rest;
    if (!rest || !fits(rest)) return undefined;
    this.#rest = "";
    return rest;
  }

  word(what: string): string {
    const word = this.optional();
    if (word === undefined) throw this.fault(`needs ${what}`);
    return word;
  }

  number(): number {
    const word = this.word("a number");
    if (!/^\d+$/.test(word)) throw this.fault(`needs a whole number, not ${word}`);
    return Number(word);
  }

  seconds(): number {
    const word = this.word("a number of seconds");
    if (!/^\d+(\.\d*)?$|^\.\d+$/.test(word)) throw this.fault(`needs a number of seconds, not ${word}`);
    return Number(word);
  }

  /** A keyword may be in any case, and cut short if only one starts so. `short` has those that stand for one anyway. */
  keyword<Word extends string>(words: readonly Word[], short: Record<string, Word> = {}): Word {
    const typed = this.word(`one of ${words.join(", ")}`);
    const start = typed.toLowerCase();
    const exact = Object.hasOwn(short, start) ? short[start] : words.find((word) => word === start);
    const fitting = exact ? [exact] : words.filter((word) => word.startsWith(start));
    if (fitting.length > 1) throw new PatrError(`${typed} could mean ${fitting.join(" or ")}`);
    if (fitting.length === 0 && this.#read.length === 0)
      throw new UnknownKeyword(`there is no command ${typed}: type help for a list`);
    if (fitting.length === 0) throw this.fault(`needs one of ${words.join(", ")}, not ${typed}`);
    this.#read.push(fitting[0]);
    return fitting[0];
  }

  isOn(): boolean {
    return this.keyword(["on", "off"]) === "on";
  }

  fault(complaint: string): PatrError {
    return new PatrError(`"${this.#read.join(" ")}" ${complaint}`);
  }
}

export const keysOf = <Table extends object>(table: Table) => Object.keys(table) as (keyof Table & string)[];
