// Lexicon files: records of fields, each opened by a backslash marker at the start of a line.
import { type Call, type Entry, type Equation, MOTHER, type Path, type Weighted } from "@patr/grammar";
import { normalise } from "@patr/text";
import type { Reporter } from "../patr/reporter.ts";
import { entryWeight, isEntryWeight } from "../patr/weights.ts";

/** The marker of each field. */
export interface Markers {
  readonly record: string;
  readonly word: string;
  readonly category: string;
  readonly features: string;
  readonly gloss: string;
  readonly rootGloss: string;
}

export const USUAL_MARKERS: Markers = {
  record: "\\w",
  word: "\\w",
  category: "\\c",
  features: "\\f",
  gloss: "\\g",
  rootGloss: "\\r",
};

export interface LexiconOptions {
  /** Empty if there are no comments. */
  readonly comment: string;
  readonly markers: Markers;
  readonly withRootGloss: boolean;
}

/** The text after a marker, and its offset. */
interface Field {
  readonly text: string;
  readonly start: number;
}

const MARKER = /\S+/y;
/** An equation, a path that fails to be one, or a name. */
const FEATURE = /<([^<>=]*)>\s*=\s*(?:<([^<>=]*)>|([^\s<]+))|<[^<\n]*|[^\s<]+/g;

export function readLexicon(reporter: Reporter, options: LexiconOptions): Entry[] {
  return new LexiconReader(reporter, options).read();
}

class LexiconReader {
  readonly #reporter: Reporter;
  readonly #options: LexiconOptions;
  readonly #paths = new Map<string, Path>();
  readonly #entries: Entry[] = [];

  constructor(reporter: Reporter, options: LexiconOptions) {
    this.#reporter = reporter;
    this.#options = options;
  }

  read(): Entry[] {
    const { markers, comment } = this.#options;
    const text = withoutComments(this.#reporter.source.text, comment);
    const known = new Set(Object.values(markers));
    let record: Map<string, Field> | undefined;
    for (let at = text.startsWith("\\") ? 0 : nextField(text, 0); at < text.length; ) {
      this.#reporter.memory.tick();
      MARKER.lastIndex = at;
      const [marker] = MARKER.exec(text) as RegExpExecArray;
      const start = at + marker.length;
      const end = nextField(text, start);
      if (marker === markers.record) {
        if (record) this.#add(record);
        record = new Map();
      }
      if (record?.has(marker) && known.has(marker))
        this.#reporter.warn(`this record has more than one ${marker} field, and only the last counts`, {
          start: at,
          end: start,
        });
      record?.set(marker, { text: text.slice(start, end), start });
      at = end;
    }
    if (record) this.#add(record);
    else if (/\S/.test(text)) {
      const start = text.search(/\S/);
      this.#reporter.error(`this is not a lexicon: no line starts with ${markers.record}`, { start, end: start + 1 });
    }
    return this.#entries;
  }

  #add(record: ReadonlyMap<string, Field>): void {
    const { markers, withRootGloss } = this.#options;
    const head = record.get(markers.word) ?? (record.get(markers.record) as Field);
    const written = head.text.trim();
    const start = head.start + Math.max(0, head.text.indexOf(written));
    const span = this.#reporter.source.span(start, start + written.length);
    const word = tidy(record.get(markers.word));
    const category = tidy(record.get(markers.category));
    if (word === undefined || category === undefined) {
      const missing = word === undefined ? `word (${markers.word})` : `category (${markers.category})`;
      this.#reporter.warn(`this record has no ${missing}, and is skipped`, span);
      return;
    }
    const gloss = record.has(markers.gloss) ? (tidy(record.get(markers.gloss)) ?? word) : undefined;
    const rootGloss = withRootGloss ? tidy(record.get(markers.rootGloss)) : undefined;
    const field = record.get(markers.features);
    const { features = [], weighted } = field ? this.#features(field) : {};
    const entry = { word, category, gloss, rootGloss, features, span };
    this.#entries.push(weighted ? { ...entry, ...weighted } : entry);
  }

  #features({ text, start }: Field): { features: (Equation | Call)[]; weighted?: Weighted } {
    const features: (Equation | Call)[] = [];
    let weighted: Weighted | undefined;
    FEATURE.lastIndex = 0;
    for (let match = FEATURE.exec(text); match; match = FEATURE.exec(text)) {
      this.#reporter.memory.tick();
      const [whole, left, right, atom] = match;
      const span = this.#reporter.source.span(start + match.index, start + match.index + whole.length);
      if (whole.startsWith("[") && whole.endsWith("]") && isEntryWeight(whole.slice(1, -1)))
        weighted = entryWeight(whole.slice(1, -1), span, this.#reporter, weighted);
      else if (!whole.startsWith("<")) {
        const name = normalise(whole);
        if (!features.some((each) => each.kind === "call" && each.name === name))
          features.push({ kind: "call", name, span });
      } else if (left === undefined || left.trim() === "" || right?.trim() === "")
        this.#reporter.warn("expected <path> = value or <path> = <path>, so this is ignored", span);
      else {
        if (atom !== undefined && /^[[{]/.test(atom))
          this.#reporter.warn("a lexicon reads brackets and braces as part of an atom: use a template", span);
        const value = right === undefined ? normalise(atom) : ({ kind: "path", path: this.#path(right) } as const);
        features.push({ kind: "equation", path: this.#path(left), value, span });
      }
    }
    return { features, weighted };
  }

  #path(text: string): Path {
    let path = this.#paths.get(text);
    if (!path) {
      path = { root: MOTHER, labels: normalise(text).trim().split(/\s+/) };
      this.#paths.set(text, path);
    }
    return path;
  }
}

function nextField(text: string, from: number): number {
  return text.indexOf("\n\\", from) + 1 || text.length;
}

/** Comments become spaces, so that offsets stay. */
function withoutComments(text: string, comment: string): string {
  if (comment === "" || !text.includes(comment)) return text;
  const remarks = new RegExp(`${comment.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}[^\\n]*`, "g");
  return text.replace(remarks, (remark) => " ".repeat(remark.length));
}

function tidy(field: Field | undefined): string | undefined {
  const text = field?.text.trim();
  return text ? normalise(/\s/.test(text) ? text.replace(/\s+/g, " ") : text) : undefined;
}
