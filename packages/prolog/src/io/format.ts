// The directives of `format/2`.
import type { Cell } from "@patr/cells";
import { evaluate } from "../arithmetic/evaluate.ts";
import { anyText, atomicText, codeArgument } from "../builtins/text/text.ts";
import { Float, type Integer, isInteger, LETTER_BYTES, type Numeric, numberOf } from "../heap/boxes.ts";
import { Fault } from "../heap/errors.ts";
import type { Heap } from "../heap/heap.ts";
import { NIL } from "../heap/symbols.ts";
import type { Syntax } from "../syntax/reader.ts";
import { QUOTED, type WriteOptions, writeTerm } from "../syntax/writer.ts";
import { naturalArgument, wrongType } from "../terms/arguments.ts";
import { unlist } from "../terms/walk.ts";

const DIRECTIVE = /[^~]+|~(?:(\d+)|(\*)|`(.))?(.?)/gsu;
/** The directives that write as many characters as their number says. */
const REPEATING = "cndDf|+";
const DEFAULT_COLUMN_WIDTH = 8;
const MAX_DIGITS = 100;

const formatError = (message: string): Fault => new Fault(["format", message]);

/** An integer with a point before its last `places` digits. */
function decimal(value: Integer, places: number, isGrouped = false): string {
  const digits = `${value < 0 ? -value : value}`.padStart(places + 1, "0");
  const whole = digits.slice(0, digits.length - places);
  const grouped = isGrouped ? BigInt(whole).toLocaleString("en-US") : whole;
  return (value < 0 ? "-" : "") + grouped + (places > 0 ? `.${digits.slice(-places)}` : "");
}

function fixed(number: Numeric, places: number): string {
  const value = number instanceof Float ? number.value : number;
  if (typeof value === "number" && (Math.abs(value) < 1e21 || !Number.isFinite(value))) {
    return value.toFixed(Math.min(places, MAX_DIGITS)) + "0".repeat(Math.max(0, places - MAX_DIGITS));
  }
  return decimal(BigInt(value) * 10n ** BigInt(places), places);
}

const real = (number: Numeric): number => (number instanceof Float ? number.value : Number(number));
const withLongExponent = (text: string): string => text.replace(/(?<=e[-+])\d$/, (digit) => `0${digit}`);

/** Text that is laid out in columns. */
class Columns {
  #done = "";
  /** The text since the last column stop, cut at each `~t`, and the fill characters between the pieces. */
  #pieces = [""];
  #fills: string[] = [];
  #start: number;

  constructor(column: number) {
    this.#start = column;
  }

  get start(): number {
    return this.#start;
  }

  get column(): number {
    return this.#start + [...this.#pieces.join("")].length;
  }

  add(text: string): void {
    const lineStart = text.lastIndexOf("\n") + 1;
    if (lineStart > 0) this.#close(this.#pieces.join("") + text.slice(0, lineStart), 0);
    this.#pieces[this.#pieces.length - 1] += text.slice(lineStart);
  }

  fill(char: string): void {
    this.#fills.push(char);
    this.#pieces.push("");
  }

  stop(column: number): void {
    const room = Math.max(0, column - this.column);
    if (this.#fills.length === 0) this.fill(" ");
    const share = Math.floor(room / this.#fills.length);
    const pads = this.#fills.map((char, i, all) => char.repeat(i === all.length - 1 ? room - share * i : share));
    this.#close(this.#pieces.map((piece, i) => piece + (pads[i] ?? "")).join(""), this.column + room);
  }

  toString(): string {
    return this.#done + this.#pieces.join("");
  }

  #close(text: string, column: number): void {
    this.#done += text;
    this.#pieces = [""];
    this.#fills = [];
    this.#start = column;
  }
}

/** The text of a directive that runs a goal, which takes its arguments from `next`. Nothing for any other directive. */
export type CallingDirective = (letter: string, count: number | undefined, next: () => Cell) => string | undefined;

/** The text for a template and its arguments, when the output stands at `column`. */
export function format(
  engine: Heap & Syntax,
  template: Cell,
  list: Cell,
  column: number,
  calling: CallingDirective,
): string {
  const { items, tail } = unlist(engine, list);
  const args = (tail === NIL ? items : [list]).reverse();
  const out = new Columns(column);

  function next(): Cell {
    if (args.length === 0) throw formatError("too few arguments");
    return args.pop() as Cell;
  }
  function integer(): Integer {
    const term = next();
    if (!isInteger(engine, term)) throw wrongType("integer", term);
    return numberOf(engine, term) as Integer;
  }
  const written = (options: WriteOptions): string => writeTerm(engine, engine, next(), options);

  function text(letter: string, count: number | undefined): string {
    switch (letter) {
      case "w":
        return written({ numberVars: true });
      case "p":
      case "q":
        return written(QUOTED);
      case "k":
        return written({ quoted: true, ignoreOps: true });
      case "a":
        return atomicText(engine, next(), "atomic");
      case "s":
        return anyText(engine, next());
      case "c":
        return String.fromCodePoint(codeArgument(engine, next())).repeat(count ?? 1);
      case "d":
      case "D":
        return decimal(integer(), count ?? 0, letter === "D");
      case "f":
        return fixed(evaluate(engine, next()), count ?? 6);
      case "e":
        return withLongExponent(real(evaluate(engine, next())).toExponential(Math.min(count ?? 6, MAX_DIGITS)));
      case "g":
        return withLongExponent(real(evaluate(engine, next())).toPrecision(Math.min(count || 6, MAX_DIGITS)));
      case "r":
      case "R":
        if (!count || count < 2 || count > 36) throw formatError("a radix is from 2 to 36");
        return BigInt(integer()).toString(count)[letter === "R" ? "toUpperCase" : "toString"]();
      case "n":
        return "\n".repeat(count ?? 1);
      case "N":
        return out.column > 0 ? "\n" : "";
      case "i":
        next();
        return "";
      case "~":
        return "~";
      default:
        throw formatError(`there is no directive ~${letter}`);
    }
  }

  for (const [whole, digits, star, char, letter] of anyText(engine, template).matchAll(DIRECTIVE)) {
    const count = digits ? Number(digits) : star ? naturalArgument(engine, next()) : char?.codePointAt(0);
    if (count && REPEATING.includes(letter))
      engine.memory.useText(count, "|+".includes(letter) ? LETTER_BYTES : undefined);
    if (letter === undefined) out.add(whole);
    else if (letter === "t") out.fill(String.fromCodePoint(count ?? 0x20));
    else if (letter === "|") out.stop(count ?? out.column);
    else if (letter === "+") out.stop(out.start + (count ?? DEFAULT_COLUMN_WIDTH));
    else out.add(calling(letter, count, next) ?? text(letter, count));
  }
  if (args.length > 0) throw formatError("too many arguments");
  return out.toString();
}
