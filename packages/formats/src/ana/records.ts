// ANA files, as AMPLE and FLEx write them: one record for each word of a text, with all its analyses.
// A record keeps every character that it was read from, so that it can be written back as it came.

export const FINAL_PUNCTUATION = [".", "?", "!", ":", ";"];

/** The fields that have one item for each analysis. */
const PER_ANALYSIS = new Set(["a", "d", "u", "cat", "fd", "p"]);
/** `%N%first%second%`, with whatever space is around it. */
const AMBIGUOUS = /^(\s*)%(\d+)%(.*?)%?(\s*)$/s;
const MARKER = /^\\(\S*)/;
/** The heading that a disambiguated file is given. */
export const HEADING = "\\id Grammar file used:";

export interface Field {
  readonly marker: string;
  /** All that follows the marker, up to the next one. */
  text: string;
  readonly line: number;
}

/** The items of one analysis, by marker. A field that the record lacks is absent. */
export type Analysis = { readonly [marker in "d" | "u" | "cat" | "fd" | "p"]?: string } & { readonly a: string };

export class AnaRecord {
  /** The first is the field of the analyses, `\a`. */
  readonly fields: Field[];

  constructor(fields: Field[] = []) {
    this.fields = fields;
  }

  field(marker: string): Field | undefined {
    return this.fields.findLast((field) => field.marker === marker);
  }

  /** The word as it was typed. */
  get word(): string {
    const written = this.field("w")?.text.trim();
    if (written) return itemsOf(written)[0] ?? written;
    const [analysis] = this.analyses;
    return analysis?.d?.replaceAll("-", "") ?? this.fields[0].text.trim().replace(/^%0%|%$/g, "");
  }

  /** None if the analyser failed on the word. */
  get analyses(): Analysis[] {
    const analyses: Record<string, string>[] = itemsOf(this.fields[0].text).map((a) => ({ a }));
    for (const { marker, text } of this.fields.slice(1)) {
      if (!PER_ANALYSIS.has(marker)) continue;
      const items = itemsOf(text);
      for (const [index, analysis] of analyses.entries())
        analysis[marker] = items[AMBIGUOUS.test(text) ? index : 0] ?? "";
    }
    return analyses as Analysis[];
  }

  /** The markup before the word (`f`) or the punctuation after it (`n`), without its escapes. */
  surrounding(marker: "f" | "n"): string | undefined {
    const text = this.field(marker)?.text.replace(/^[ \t]|[\r\n]\t?/g, "");
    return text?.replace(/\\([n\\])/g, (_, escaped) => (escaped === "n" ? "\n" : "\\"));
  }

  /** The first field that has another number of items than it declares, or than there are analyses. */
  get miscounted(): Field | undefined {
    const count = itemsOf(this.fields[0].text).length;
    return this.fields.find(({ marker, text }) => {
      const declared = PER_ANALYSIS.has(marker) ? AMBIGUOUS.exec(text)?.[2] : undefined;
      return count > 0 && declared !== undefined && (Number(declared) !== count || itemsOf(text).length !== count);
    });
  }

  /** The same record with only these analyses. A single one loses its wrapper. */
  keeping(indices: readonly number[]): AnaRecord {
    if (indices.length >= itemsOf(this.fields[0].text).length || this.miscounted) return this;
    const record = new AnaRecord();
    for (const field of this.fields) {
      const match = PER_ANALYSIS.has(field.marker) && AMBIGUOUS.exec(field.text);
      if (match) {
        const [, before, , inside, after] = match;
        const items = inside.split("%");
        const kept = indices.map((index) => items[index]);
        record.fields.push({
          ...field,
          text: before + (kept.length === 1 ? kept[0] : `%${kept.length}%${kept.join("%")}%`) + after,
        });
      } else record.fields.push(field);
    }
    return record;
  }

  toString(): string {
    return this.fields.map(({ marker, text }) => `\\${marker}${text}`).join("");
  }
}

function itemsOf(text: string): string[] {
  const match = AMBIGUOUS.exec(text);
  if (!match) return [tidy(text)];
  return match[2] === "0" ? [] : match[3].split("%").map(tidy);
}

const tidy = (item: string): string => item.trim().replace(/\s*[\r\n]\s*/g, " ");

/** Gathers lines into sentences. What an earlier disambiguation added is left out. */
export class AnaReader {
  /** The text before the first record. */
  preamble = "";
  readonly #finalPunctuation: readonly string[];
  #records: AnaRecord[] = [];
  #skipping: "parses" | "field" | undefined;

  constructor(finalPunctuation: readonly string[] = FINAL_PUNCTUATION) {
    this.#finalPunctuation = finalPunctuation;
  }

  /** Takes a line with its ending. If it starts a sentence, the one before is given. */
  push(text: string, line: number): AnaRecord[] | undefined {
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
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
    const sentence = reader.push(line, ++number);
    if (sentence) yield sentence;
  }
  const last = reader.end();
  if (last) yield last;
}
