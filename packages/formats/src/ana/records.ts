// ANA files, as AMPLE and FLEx write them: one record for each word of a text, with all its analyses.
// A record keeps every character that it was read from, so that it can be written back as it came.

import { MemoryGuard } from "@patr/text";

export const FINAL_PUNCTUATION = [".", "?", "!", ":", ";"];

/** The fields that have one item for each analysis. */
const PER_ANALYSIS = new Set(["a", "d", "u", "cat", "fd", "p"]);
/** The start of `%N%first%second%`. */
const AMBIGUOUS = /^(\s*)%(\d+)%/;
const LINE_BREAK = /[\r\n]/;
const MARKER = /^\\(\S*)/;
/** The heading that a disambiguated file is given. */
export const HEADING = "\\id Grammar file used:";

export interface Field {
  readonly marker: string;
  /** All that follows the marker, up to the next one. */
  text: string;
  readonly line: number;
}

/** The items of one analysis, by marker. A field that the record lacks has none. */
export type Analysis = { readonly [marker in "d" | "u" | "cat" | "fd" | "p"]?: string } & { readonly a: string };

/** A field's text, taken apart. Without a `declared` count it is one item, which serves every analysis. */
interface Items {
  readonly declared: number | undefined;
  readonly written: readonly string[];
  /** The space on either side. */
  readonly before: string;
  readonly after: string;
}

export class AnaRecord {
  /** The first is the field of the analyses, `\a`. None may change once anything has been asked of the record. */
  readonly fields: Field[];
  #items: (Items | undefined)[] | undefined;
  #analyses: Analysis[] | undefined;

  constructor(fields: Field[] = []) {
    this.fields = fields;
  }

  field(marker: string): Field | undefined {
    const { fields } = this;
    for (let at = fields.length - 1; at >= 0; at--) if (fields[at].marker === marker) return fields[at];
    return undefined;
  }

  /** The word as it was typed. */
  get word(): string {
    const written = this.field("w")?.text.trim();
    if (written) return tidy(itemsOf(written).written[0] ?? written);
    const [analysis] = this.analyses;
    return analysis?.d?.replaceAll("-", "") ?? this.fields[0].text.trim().replace(/^%0%|%$/g, "");
  }

  /** None if the analyser failed on the word. */
  get analyses(): readonly Analysis[] {
    if (!this.#analyses) {
      this.#analyses = [];
      for (let index = 0; index < this.#count; index++) this.#analyses.push(this.#analysis(index));
    }
    return this.#analyses;
  }

  /** The markup before the word (`f`) or the punctuation after it (`n`), without its escapes. */
  surrounding(marker: "f" | "n"): string | undefined {
    const text = this.field(marker)?.text.replace(/^[ \t]|[\r\n]\t?/g, "");
    return text?.replace(/\\([n\\])/g, (_, escaped) => (escaped === "n" ? "\n" : "\\"));
  }

  /** The first field that has another number of items than it declares, or than there are analyses. */
  get miscounted(): Field | undefined {
    const count = this.#count;
    const isWrong = (items?: Items) =>
      items?.declared !== undefined && (items.declared !== count || items.written.length !== count);
    return count === 0 ? undefined : this.fields[this.#itemsOfFields().findIndex(isWrong)];
  }

  /** The same record with only these analyses. A single one loses its wrapper. */
  keeping(indices: readonly number[]): AnaRecord {
    if (indices.length >= this.#count || this.miscounted) return this;
    const all = this.#itemsOfFields();
    return new AnaRecord(
      this.fields.map((field, at) => {
        const items = all[at];
        if (items?.declared === undefined) return field;
        const kept = indices.map((index) => items.written[index]);
        const text = kept.length === 1 ? kept[0] : `%${kept.length}%${kept.join("%")}%`;
        return { marker: field.marker, text: items.before + text + items.after, line: field.line };
      }),
    );
  }

  toString(): string {
    return this.fields.map(({ marker, text }) => `\\${marker}${text}`).join("");
  }

  get #count(): number {
    return (this.#itemsOfFields()[0] as Items).written.length;
  }

  /** Beside the fields: the items of each that has them. */
  #itemsOfFields(): readonly (Items | undefined)[] {
    this.#items ??= this.fields.map(({ marker, text }) => (PER_ANALYSIS.has(marker) ? itemsOf(text) : undefined));
    return this.#items;
  }

  #analysis(index: number): Analysis {
    const analysis: Record<string, string | undefined> = {
      a: "",
      d: undefined,
      u: undefined,
      cat: undefined,
      fd: undefined,
      p: undefined,
    };
    const all = this.#itemsOfFields();
    for (let at = 0; at < all.length; at++) {
      const items = all[at];
      if (items) analysis[this.fields[at].marker] = tidy(items.written[items.declared === undefined ? 0 : index] ?? "");
    }
    return analysis as Analysis;
  }
}

function itemsOf(text: string): Items {
  const opening = AMBIGUOUS.exec(text);
  if (!opening) return { declared: undefined, written: [text], before: "", after: "" };
  const end = text.trimEnd().length;
  const declared = Number(opening[2]);
  const inside = text.slice(opening[0].length, text[end - 1] === "%" ? end - 1 : end);
  return { declared, written: declared === 0 ? [] : inside.split("%"), before: opening[1], after: text.slice(end) };
}

/** An item that runs over several lines is put on one. */
function tidy(item: string): string {
  const trimmed = item.trim();
  return LINE_BREAK.test(trimmed)
    ? trimmed
        .split(LINE_BREAK)
        .map((line) => line.trim())
        .filter(Boolean)
        .join(" ")
    : trimmed;
}

/** Gathers lines into sentences. What an earlier disambiguation added is left out. */
export class AnaReader {
  /** The text before the first record. */
  preamble = "";
  readonly #finalPunctuation: readonly string[];
  readonly #memory = new MemoryGuard("the ANA text");
  #records: AnaRecord[] = [];
  #skipping: "parses" | "field" | undefined;

  constructor(finalPunctuation: readonly string[] = FINAL_PUNCTUATION) {
    this.#finalPunctuation = finalPunctuation;
  }

  /** Takes a line with its ending. If it starts a sentence, the one before is given. */
  push(text: string, line: number): AnaRecord[] | undefined {
    this.#memory.tick();
    const marker = MARKER.exec(text)?.[1];
    if (this.#skips(marker, text)) return undefined;
    const finished = marker === "a" && this.#isAtSentenceEnd() ? this.end() : undefined;
    if (marker === "a") this.#records.push(new AnaRecord());
    const fields = this.#records.at(-1)?.fields;
    if (!fields) this.preamble += text;
    else if (marker === undefined) fields[fields.length - 1].text += text;
    else fields.push({ marker, text: text.slice(marker.length + 1), line });
    return finished;
  }

  /** The last sentence, if any record is left. */
  end(): AnaRecord[] | undefined {
    const records = this.#records;
    this.#records = [];
    return records.length > 0 ? records : undefined;
  }

  #isAtSentenceEnd(): boolean {
    const after = this.#records.at(-1)?.surrounding("n");
    return after !== undefined && this.#finalPunctuation.some((mark) => after.includes(mark));
  }

  #skips(marker: string | undefined, text: string): boolean {
    if (marker === "parse") this.#skipping = "parses";
    else if (marker === "endparse" || marker === "failure" || text.startsWith(HEADING)) this.#skipping = "field";
    else if (marker === "a" || (marker !== undefined && this.#skipping === "field")) this.#skipping = undefined;
    return this.#skipping !== undefined;
  }
}

/** The sentences of a whole text, whose line endings are kept. */
export function* sentencesOf(text: string, reader: AnaReader): Iterable<AnaRecord[]> {
  let number = 0;
  const lines = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/y;
  for (let line = lines.exec(text); line; line = lines.exec(text)) {
    const sentence = reader.push(line[0], ++number);
    if (sentence) yield sentence;
  }
  const last = reader.end();
  if (last) yield last;
}
