// A Toolbox dictionary with the markers of MDF, the Multi-Dictionary Formatter. Only the order of the fields says how
// they nest, and projects differ in that order.
import type { Entry, Weighted } from "@patr/grammar";
import type { Span } from "@patr/text";
import type { Reporter } from "../patr/reporter.ts";
import { borrowedSenses, DictionaryEntries, hasCategory, nameOf, oneOf, type Sense } from "./dictionary.ts";
import { FeatureFieldReader } from "./feature-fields.ts";
import { extentOf, type Field, fieldsOf, markersIn, tidy } from "./fields.ts";
import { type DictionaryContext, markerOf } from "./formats.ts";
import { type MdfMarkers, mdfMarkers, type Role } from "./mdf-markers.ts";

/** A field that is not empty, and whose marker has a use. */
interface Value {
  readonly use: Role | readonly string[];
  readonly text: string;
  readonly span: Span;
  readonly field: Field;
}

/** The word of a record or of a subentry, with the fields that belong to it. */
interface Headword {
  /** It is undefined if the field is empty. */
  readonly word: string | undefined;
  readonly span: Span;
  readonly isSubentry: boolean;
  readonly values: Value[];
  senses: readonly Sense[];
}

/** Font codes: `fv:word`, `|fv{some words}` and `|bbold|r`. */
const FONT_CODE = /(?<!\S)f[bveinrs]:(?=\S)|\|\w+\{([^{}]*)\}|\|[bi]([^|]*)\|r/g;

export function readMdf(reporter: Reporter, context: DictionaryContext): Entry[] {
  const { text } = reporter.source;
  const present = markersIn(text);
  const markers = mdfMarkers([...present], context);
  const start = Math.max(0, text.search(/\S/));
  const top = { start, end: start + 1 };
  if (!present.has(markers.markerFor.word)) {
    const message = `no line starts with ${markers.markerFor.word}: --markers word=MARKER names another for the headword`;
    if (/^(?!\\_)\s*\S/m.test(text)) reporter.error(message, top);
    return new DictionaryEntries(reporter, context).finish();
  }
  for (const marker of Object.values(context.markers ?? {}).map(markerOf))
    if (!present.has(marker)) reporter.warn(`the marker ${marker} is named, but no line starts with it`, top);
  warnOfMistypedMarkers(reporter, markers);
  return new MdfReader(reporter, context, markers).read();
}

/** Toolbox takes an indented marker for text, and one in other letter case for another marker. In a typed file they are slips. */
function warnOfMistypedMarkers(reporter: Reporter, { uses }: MdfMarkers): void {
  const byLowerCase = new Map([...uses.keys()].map((marker) => [marker.toLowerCase(), marker]));
  const slips = new Map<string, { start: number; end: number; count: number }>();
  for (const { 0: whole, 1: indent, 2: marker, index } of reporter.source.text.matchAll(/^([ \t]*)(\\\S+)/gm)) {
    const meant = byLowerCase.get(marker.toLowerCase());
    if (meant === undefined || (indent === "" && uses.has(marker))) continue;
    const message = indent
      ? "an indented marker is read as more text of the field before it"
      : `the marker ${marker} is skipped, since it is not ${meant}`;
    const slip = slips.get(message) ?? { start: index + indent.length, end: index + whole.length, count: 0 };
    slips.set(message, { ...slip, count: slip.count + 1 });
  }
  for (const [message, { count, ...place }] of slips)
    reporter.warn(count > 1 ? `${message} (${count} lines)` : message, place);
}

class MdfReader {
  readonly #reporter: Reporter;
  readonly #markers: MdfMarkers;
  readonly #entries: DictionaryEntries;
  readonly #features: FeatureFieldReader;
  /** The headwords of the records, by their words, and again with their homonym numbers. */
  readonly #records = new Map<string | undefined, Headword[]>();
  readonly #numbered = new Map<string, Headword>();

  constructor(reporter: Reporter, context: DictionaryContext, markers: MdfMarkers) {
    this.#reporter = reporter;
    this.#markers = markers;
    this.#entries = new DictionaryEntries(reporter, context);
    this.#features = new FeatureFieldReader(reporter);
  }

  read(): Entry[] {
    const headwords = this.#headwords();
    for (const headword of headwords) {
      headword.senses = groupedBySense(headword.values).map((values) => this.#senseOf(values));
      const { word, isSubentry, values } = headword;
      if (isSubentry) continue;
      if (!this.#records.get(word)?.push(headword)) this.#records.set(word, [headword]);
      for (const { text } of having(values, "homonym")) this.#numbered.set(`${word} ${text}`, headword);
    }
    for (const headword of headwords) this.#add(headword);
    return this.#entries.finish();
  }

  #headwords(): Headword[] {
    const headwords: Headword[] = [];
    let [record, current]: (Headword | undefined)[] = [];
    for (const field of fieldsOf(this.#reporter.source.text)) {
      const use = this.#markers.uses.get(field.marker);
      if (use === undefined) continue;
      this.#reporter.memory.tick();
      const text = tidy(field.text.replace(FONT_CODE, "$1$2"));
      const span = this.#reporter.span(extentOf(field));
      if (use === "word" || (use === "subentry" && text)) {
        current = { word: text, span, isSubentry: use === "subentry", values: [], senses: [] };
        if (use === "word") record = current;
        headwords.push(current);
      } else if (text && current) {
        if (use === "sense" && record && current !== record && returnsTo(record, current, text)) current = record;
        current.values.push({ use, text, span, field });
      }
    }
    return headwords;
  }

  #senseOf(values: readonly Value[]): Sense {
    const joined = (role: Role) =>
      having(values, role)
        .map(({ text }) => text)
        .join("; ") || undefined;
    let weighted: Weighted | undefined;
    const features = values.flatMap(({ use, text, span, field }): Entry["features"] => {
      if (typeof use !== "string")
        return [
          oneOf(
            use,
            text
              .split(/ ?[/,;] ?/)
              .filter(Boolean)
              .map(nameOf),
            span,
          ),
        ];
      if (use !== "features") return [];
      const read = this.#features.read(field);
      weighted = read.weighted ?? weighted;
      return read.features;
    });
    return { category: joined("category"), gloss: joined("gloss") ?? joined("definition"), features, weighted };
  }

  #add(headword: Headword): void {
    const { word, span, isSubentry, values } = headword;
    if (word === undefined) {
      if (values.length > 0) this.#entries.lacks(`word (${this.#markers.markerFor.word})`, span);
      return;
    }
    // FLEx lists a subentry by its word alone, and gives it a record of its own.
    if (isSubentry && !hasCategory(headword) && this.#pointedTo(word).length > 0) return;
    const mainsOf = (minor: Headword) =>
      having(minor.values, "main").flatMap(({ text }) => listed(text).flatMap((each) => this.#pointedTo(each)));
    const borrowed = hasCategory(headword) ? [] : borrowedSenses(headword, mainsOf);
    const forms = [{ text: word, span, features: [] }, ...this.#otherForms(values)];
    for (const sense of borrowed.length > 0 ? borrowed : headword.senses) {
      if (sense.category === undefined) this.#entries.lacks(`category (${this.#markers.markerFor.category})`, span);
      for (const form of forms)
        this.#entries.add(form.text, form.span, { ...sense, features: [...sense.features, ...form.features] });
    }
  }

  /** The citation form, the variants, and those forms of the paradigm that are more than an ending. */
  #otherForms(values: readonly Value[]): { text: string; span: Span; features: Entry["features"] }[] {
    return values.flatMap(({ use, text, span }, index) => {
      if (use === "citation") return { text, span, features: [] };
      if (use === "variant")
        return listed(text).map((form) => ({ text: this.#homonym(form)?.word ?? form, span, features: [] }));
      if (use !== "paradigm-form") return [];
      const label = values[index - 1]?.use === "paradigm-label" ? values[index - 1] : undefined;
      const features = label ? [oneOf(["variant"], [nameOf(label.text)], label.span)] : [];
      return listed(text).flatMap((form) => (/^[-=]|[-=]$/.test(form) ? [] : { text: form, span, features }));
    });
  }

  #pointedTo(pointer: string): readonly Headword[] {
    const homonym = this.#homonym(pointer);
    return homonym ? [homonym] : (this.#records.get(pointer) ?? []);
  }

  /** The record that a pointer such as `se2` or `se 2` means. A number that is no homonym's may be a tone. */
  #homonym(pointer: string): Headword | undefined {
    return this.#records.has(pointer) ? undefined : this.#numbered.get(pointer.replace(/(?<=[^\d ]) ?(\d+)$/, " $1"));
  }
}

const having = (values: readonly Value[], role: Role): Value[] => values.filter(({ use }) => use === role);

/** The forms in a list, without the remarks in parentheses that follow them. */
function listed(text: string): string[] {
  return text
    .replace(/ \([^()]*\)/g, "")
    .split(/[;,]/)
    .flatMap((form) => form.trim() || []);
}

/** Where subentries lie within senses, a sense number that goes on from the record's last one ends the subentry. */
function returnsTo(record: Headword, subentry: Headword, number: string): boolean {
  const follows = ({ values }: Headword) =>
    Number(values.findLast(({ use }) => use === "sense")?.text) + 1 === Number(number);
  return follows(record) && !follows(subentry);
}

/** The fields of one sense, and which of them it has had. */
interface Group {
  readonly values: Value[];
  readonly has: Set<Value["use"]>;
  /** Whether a gloss or a definition has come since its category and its number. */
  isFilled: boolean;
}

const newGroup = (): Group => ({ values: [], has: new Set(), isFilled: false });

/**
 * The fields of each sense. There is at least one. A category holds until the next, and a sense number may come before
 * or after it. What comes before both, and the features that follow a category, hold for the senses numbered after them.
 */
function groupedBySense(values: readonly Value[]): Value[][] {
  const first = (role: Role) => values.findIndex(({ use }) => use === role);
  const isGlossFirst = first("gloss") >= 0 && first("gloss") < first("category");
  const groups = [newGroup()];
  for (const value of values) {
    if (startsSense(value.use, groups[groups.length - 1], isGlossFirst, groups.length > 1)) groups.push(newGroup());
    const group = groups[groups.length - 1];
    group.values.push(value);
    group.has.add(value.use);
    if (value.use === "category" || value.use === "sense") group.isFilled = false;
    else if (value.use === "gloss" || value.use === "definition") group.isFilled = true;
  }
  const sharedGlosses = isGlossFirst ? having(beforeNumber(groups[0].values), "gloss") : [];
  let inherited: Value[] = [];
  return groups.map(({ values: own, has }) => {
    const all = [...(has.has("category") ? [] : inherited), ...own, ...(has.has("gloss") ? [] : sharedGlosses)];
    const features = beforeNumber(own).filter(({ use }) => use === "features" || typeof use !== "string");
    if (has.has("category")) inherited = [...having(own, "category"), ...features];
    return all;
  });
}

/** The fields that come before a sense number. There are none if there is no number. */
function beforeNumber(values: readonly Value[]): Value[] {
  return values.slice(
    0,
    Math.max(
      0,
      values.findIndex(({ use }) => use === "sense"),
    ),
  );
}

function startsSense(use: Value["use"], { has, isFilled }: Group, isGlossFirst: boolean, isLater: boolean): boolean {
  if (use === "sense") return has.has("sense") || (isFilled && has.has("category"));
  if (use === "gloss") return isGlossFirst && has.has("category") && has.has("gloss") && !has.has("sense");
  if (use !== "category") return false;
  return has.has("category") ? isFilled || has.has("gloss") : isFilled && isLater && !isGlossFirst;
}
