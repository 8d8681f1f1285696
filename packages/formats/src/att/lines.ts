// The lines of AT&T text. An arc is `from, to, symbol, symbol` and a final state is `state`, each with tabs between and
// perhaps a weight after. A line `--` starts another transducer. Files have millions of lines, so no line is split into strings.
import { composed, type Diagnostic, MemoryGuard, type Source } from "@patr/text";
import { EPSILON, flagOf, RESERVED_SYMBOLS } from "@patr/words";

/** A file with more faults than this is most likely no transducer. */
const MAX_ERRORS = 20;
const [TAB, NEWLINE, SPACE, ZERO, POINT] = [9, 10, 32, 48, 46];
/** The most fields of a line: those of a weighted arc, and the empty one after lt-print's last tab. */
const MAX_FIELDS = 6;
/** States are renumbered only if their numbers pass the count of lines by this factor. */
const MAX_SPARSENESS = 4;
/** The characters of most alphabets have codes below this. */
const SMALL_CODES = 0x2000;
const NOT_A_STATE = -1;
const EPSILONS = ["@0@", "@_EPSILON_SYMBOL_@", "<eps>"];

/** One transducer, with its columns as they stand. */
export interface Section {
  readonly symbols: string[];
  readonly firstUses: number[];
  stateCount: number;
  sources: Int32Array;
  targets: Int32Array;
  /** The third column and the fourth. */
  input: Int32Array;
  output: Int32Array;
  weights: Float32Array | undefined;
  readonly finals: Map<number, number>;
}

export class AttLines {
  readonly sections: Section[] = [];
  readonly errors: Diagnostic[] = [];
  /** What tells the dialects apart. */
  hasWeightColumn = false;
  hasTrailingTabs = false;
  hasEpsilonSymbol = false;
  readonly #source: Source;
  readonly #text: string;
  /** The columns of all the sections, one after another. */
  readonly #sources: Int32Array;
  readonly #targets: Int32Array;
  readonly #input: Int32Array;
  readonly #output: Int32Array;
  readonly #weights: Float32Array;
  #arcCount = 0;
  /** Where each field of the present line starts, and then where another would. */
  readonly #starts = new Int32Array(MAX_FIELDS + 1);
  /** The section in hand: its first arc, and the numbers of its symbols, by their text and, for a single character, by its code. */
  #section = emptySection();
  #firstArc = 0;
  #isWeighted = false;
  readonly #numbers = new Map<string, number>();
  readonly #ofCharacter = new Int32Array(SMALL_CODES);

  constructor(source: Source) {
    const { text } = source;
    let lines = 1;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
    const BYTES_PER_ARC = 60;
    MemoryGuard.forFile(source.name).require(BYTES_PER_ARC * lines);
    this.#source = source;
    this.#text = text;
    this.#sources = new Int32Array(lines);
    this.#targets = new Int32Array(lines);
    this.#input = new Int32Array(lines);
    this.#output = new Int32Array(lines);
    this.#weights = new Float32Array(lines);
    for (let start = 0; start < text.length && this.errors.length < MAX_ERRORS; ) start = this.#readLine(start) + 1;
    this.#endSection();
  }

  /** Returns the offset of the line's end. */
  #readLine(start: number): number {
    const text = this.#text;
    const starts = this.#starts;
    let fields = 1;
    let end = start;
    starts[0] = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === NEWLINE) break;
      if (code === TAB && fields++ < MAX_FIELDS) starts[fields - 1] = end + 1;
    }
    if (fields > MAX_FIELDS)
      this.#fail("this line has too many tabs (foma cannot write a tab as a symbol)", start, end);
    else {
      // Spaces at the end of a line mean nothing, unless one is the whole of a symbol.
      const least = starts[fields - 1] + (fields === 3 || fields === 4 ? 1 : 0);
      let last = end;
      while (last > least && text.charCodeAt(last - 1) === SPACE) last--;
      starts[fields] = last + 1;
      if (fields > 1 && starts[fields - 1] === last) {
        fields--;
        this.hasTrailingTabs = true;
      }
      if (fields > 2) this.#readArc(fields);
      else this.#readShortLine(fields, start, end);
    }
    return end;
  }

  #readArc(fields: number): void {
    const arc = this.#arcCount;
    const [from, to] = [this.#state(0), this.#state(1)];
    if (fields === MAX_FIELDS) this.#failAt(MAX_FIELDS - 1, "nothing may follow the weight of an arc");
    this.#sources[arc] = from;
    this.#targets[arc] = to;
    this.#input[arc] = this.#symbol(2);
    // An acceptor's arc has one symbol.
    this.#output[arc] = fields > 3 ? this.#symbol(3) : this.#input[arc];
    if (fields > 4) this.#weights[arc] = this.#weight(4);
    if (from !== NOT_A_STATE && to !== NOT_A_STATE) this.#arcCount++;
  }

  #readShortLine(fields: number, start: number, end: number): void {
    const isDigit = (this.#text.charCodeAt(start) - ZERO) >>> 0 < 10;
    const line = isDigit && fields === 2 ? undefined : this.#text.slice(start, end).trim();
    if (line === "--") this.#endSection();
    else if (line?.includes(" ") && isDigit) this.#fail("the fields of a line must have tabs between them", start, end);
    else if (line !== "") {
      const [state, weight] = [this.#state(0), fields > 1 ? this.#weight(1) : 0];
      const { finals } = this.#section;
      if (state !== NOT_A_STATE) finals.set(state, Math.min(weight, finals.get(state) ?? weight));
    }
  }

  #state(field: number): number {
    const [start, end] = [this.#starts[field], this.#starts[field + 1] - 1];
    let state = start < end && end - start < 10 ? 0 : NOT_A_STATE;
    for (let at = start; at < end && state !== NOT_A_STATE; at++) {
      const digit = this.#text.charCodeAt(at) - ZERO;
      state = digit >= 0 && digit < 10 ? 10 * state + digit : NOT_A_STATE;
    }
    if (state === NOT_A_STATE) this.#failAt(field, "the number of a state is expected here");
    if (state >= this.#section.stateCount) this.#section.stateCount = state + 1;
    return state;
  }

  #weight(field: number): number {
    const text = this.#text;
    const [start, end] = [this.#starts[field], this.#starts[field + 1] - 1];
    this.hasWeightColumn = true;
    let at = start;
    while (at < end && (text.charCodeAt(at) === ZERO || (at === start + 1 && text.charCodeAt(at) === POINT))) at++;
    if (at === end && start < end) return 0;
    const written = text.slice(start, end).trim();
    // The tools write a decimal comma in some locales.
    const weight = /^inf(inity)?$/i.test(written) ? Number.POSITIVE_INFINITY : Number(written.replace(",", "."));
    this.#isWeighted = true;
    if (written !== "" && weight > Number.NEGATIVE_INFINITY) return weight;
    this.#failAt(field, "a weight is expected here");
    return 0;
  }

  #symbol(field: number): number {
    const [start, end] = [this.#starts[field], this.#starts[field + 1] - 1];
    const code = end - start === 1 ? this.#text.charCodeAt(start) : SMALL_CODES;
    if (code >= SMALL_CODES) return this.#numberOf(this.#text.slice(start, end), field);
    this.#ofCharacter[code] ||= this.#numberOf(this.#text[start], field);
    return this.#ofCharacter[code];
  }

  /** Two spellings of one symbol get one number. */
  #numberOf(written: string, field: number): number {
    const known = this.#numbers.get(written);
    if (known !== undefined) return known;
    const { symbols, firstUses } = this.#section;
    const text = composed(
      written.replaceAll("@_SPACE_@", " ").replaceAll("@_TAB_@", "\t").replaceAll("@_COLON_@", ":"),
    );
    const flag = flagOf(text);
    if (text === "") this.#failAt(field, "a symbol is missing here");
    else if (flag ? flag.value === undefined && "PNU".includes(flag.operator) : /^@E\..+@$/.test(text))
      this.#failAt(field, flag ? "this flag diacritic needs a value" : "foma's flag diacritic E is not supported");
    let number = EPSILONS.includes(text) ? EPSILON : RESERVED_SYMBOLS.indexOf(text);
    this.hasEpsilonSymbol ||= number === EPSILON;
    if (number < 0) number = this.#numbers.get(text) ?? symbols.push(text) - 1;
    firstUses[number] ??= this.#starts[field];
    this.#numbers.set(written, number).set(text, number);
    return number;
  }

  #endSection(): void {
    const section = this.#section;
    const range = [this.#firstArc, this.#arcCount];
    const weights = this.#weights.subarray(...range);
    section.sources = this.#sources.subarray(...range);
    section.targets = this.#targets.subarray(...range);
    section.input = this.#input.subarray(...range);
    section.output = this.#output.subarray(...range);
    section.weights = this.#isWeighted ? weights : undefined;
    if (section.stateCount > MAX_SPARSENESS * (weights.length + section.finals.size)) renumber(section);
    if (section.stateCount > 0) this.sections.push(section);
    this.#section = emptySection();
    this.#firstArc = this.#arcCount;
    this.#isWeighted = false;
    this.#numbers.clear();
    this.#ofCharacter.fill(0);
  }

  #failAt(field: number, message: string): void {
    this.#fail(message, this.#starts[field], this.#starts[field + 1] - 1);
  }

  /** A line is reported once. */
  #fail(message: string, start: number, end: number): void {
    if ((this.errors.at(-1)?.span.start ?? -1) < this.#starts[0])
      this.errors.push({ severity: "error", message, span: this.#source.span(start, end) });
  }
}

function emptySection(): Section {
  const none = new Int32Array();
  const columns = { sources: none, targets: none, input: none, output: none, weights: undefined };
  return { symbols: [...RESERVED_SYMBOLS], firstUses: [], stateCount: 0, ...columns, finals: new Map() };
}

/** Gives the states consecutive numbers, so that a few large ones take no memory. The start keeps its 0. */
function renumber(section: Section): void {
  const numbers = new Map([[0, 0]]);
  const numberOf = (state: number) => numbers.get(state) ?? (numbers.set(state, numbers.size).get(state) as number);
  const finals = [...section.finals];
  section.sources = section.sources.map(numberOf);
  section.targets = section.targets.map(numberOf);
  section.finals.clear();
  for (const [state, weight] of finals) section.finals.set(numberOf(state), weight);
  section.stateCount = numbers.size;
}
