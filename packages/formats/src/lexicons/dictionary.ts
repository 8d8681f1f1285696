// What the readers of CSV, LIFT and MDF share: from a word and one of its senses to entries that rules can use.
import { type Constraint, type Entry, MOTHER, type Value, type Weighted } from "@patr/grammar";
import { type Diagnostic, type Source, SourceError, type Span, summarise, visibleSource } from "@patr/text";
import { Reporter } from "../patr/reporter.ts";
import type { DictionaryContext, DictionaryReader } from "./formats.ts";

export interface Sense {
  /** Free text, such as `Personal pronoun` or `vt/vd`. */
  readonly category: string | undefined;
  readonly gloss: string | undefined;
  readonly features: Entry["features"];
  readonly weighted?: Weighted;
}

/** The entries of a dictionary, for a grammar that has been read without it. Throws a `SourceError` with its errors. */
export function readDictionary(
  source: Source,
  read: DictionaryReader,
  context: DictionaryContext,
): { entries: Entry[]; warnings: Diagnostic[] } {
  const reporter = new Reporter(visibleSource(source));
  const entries = read(reporter, context);
  if (reporter.all("error").length > 0) throw new SourceError(reporter.all("error"));
  return { entries, warnings: summarise(reporter.all("warning")) };
}

/**
 * Free text as a name that a rule can hold. What would divide a name becomes a hyphen. So does an underscore, which
 * would start an index. A period at the end would end the rule.
 */
export function nameOf(text: string): string {
  const parts = text.split(/[\s_(){}[\]<>=:;,|/]+/).map((part) => part.replace(/^\.+|(?<!\.)\.+$/g, ""));
  return parts.filter(Boolean).join("-") || text;
}

/** Says that a path has one of these values. */
export function oneOf(labels: readonly string[], values: readonly Value[], span: Span): Constraint {
  const options = values.map((value): Constraint[] => [
    { kind: "equation", path: { root: MOTHER, labels }, value, span },
  ]);
  return options.length === 1 ? options[0][0] : { kind: "disjunction", options, span };
}

export class DictionaryEntries {
  readonly #reporter: Reporter;
  readonly #context: DictionaryContext;
  readonly #entries: Entry[] = [];
  /** A key for each entry, since two senses often come to the same one. */
  readonly #keys = new Set<string>();
  /** The categories and templates of the grammar. */
  readonly #known: ReadonlySet<string | undefined>;
  readonly #categories = new Map<string, readonly string[]>();
  /** By what they lack: the first of the entries that are left out, and their number. */
  readonly #lacking = new Map<string, { readonly first: Span; count: number }>();

  constructor(reporter: Reporter, context: DictionaryContext) {
    const { rules, templates } = context.grammar;
    this.#reporter = reporter;
    this.#context = context;
    this.#known = new Set([
      ...rules.flatMap(({ constituents }) => constituents.map(({ category }) => category)),
      ...templates.keys(),
    ]);
  }

  /** Makes an entry for each category that the sense names. `span` is the place of the word. */
  add(word: string, span: Span, { category: written, gloss, features, weighted }: Sense): void {
    for (const category of written === undefined ? [] : this.categoriesIn(written)) {
      this.#reporter.memory.tick();
      const key = [word, category, gloss, weighted?.weight, ...features.map(keyOf)].join("\n");
      if (this.#keys.has(key)) continue;
      this.#keys.add(key);
      this.#entries.push({ word, category, gloss, features, span, ...weighted });
    }
  }

  /** A category that the grammar has stays as it is. Any other may be a list of several. */
  categoriesIn(written: string): readonly string[] {
    let categories = this.#categories.get(written);
    if (!categories) {
      const isReady = (name: string) => this.#known.has(name) || this.#context.isNotation?.(name);
      const parts = isReady(written) ? [] : written.split(/[/,;]/).flatMap((part) => part.trim() || []);
      categories = parts.length === 0 ? [written] : parts.map((part) => (isReady(part) ? part : nameOf(part)));
      this.#categories.set(written, categories);
    }
    return categories;
  }

  /** Counts an entry that is left out. `what` completes "has no". */
  lacks(what: string, span: Span): void {
    const lacking = this.#lacking.get(what);
    if (lacking) lacking.count++;
    else this.#lacking.set(what, { first: span, count: 1 });
  }

  /** Gives the entries, and warns once of each thing that others lacked. */
  finish(): Entry[] {
    for (const [what, { first, count }] of this.#lacking) {
      const several = `${count} entries have no ${what}, and are left out: this is the first`;
      this.#reporter.warn(count > 1 ? several : `this entry has no ${what}, and is left out`, first);
    }
    if (this.#entries.length === 0 && this.#lacking.size === 0)
      this.#reporter.warn("this lexicon has no entries", { start: 0, end: 0 });
    return this.#entries;
  }
}

function keyOf(feature: Entry["features"][number]): string {
  if (feature.kind === "call") return feature.name;
  if (feature.kind === "disjunction") return `{${feature.options.map((option) => option.map(keyOf))}}`;
  const { source, start, end } = feature.span;
  const isAtom = feature.kind === "equation" && typeof feature.value === "string";
  return `${feature.path.labels}=${isAtom ? feature.value : source.text.slice(start, end)}`;
}

/**
 * The senses that a variant borrows: those of the first entry, on the way from one main entry to the next, that has a
 * sense with a category. The way may be a circle.
 */
export function borrowedSenses<Item extends { readonly senses: readonly Sense[] }>(
  variant: Item,
  mainEntriesOf: (item: Item) => readonly Item[],
): Item["senses"][number][] {
  const senses: Item["senses"][number][] = [];
  const reached = new Set([variant]);
  for (const item of reached) {
    if (hasCategory(item)) for (const sense of item.senses) senses.push(sense);
    else if (reached.size < MAX_BORROWINGS) for (const main of mainEntriesOf(item)) reached.add(main);
  }
  return senses;
}

/** A variant of a variant is followed through so many entries, which keeps reading linear. */
const MAX_BORROWINGS = 100;

export const hasCategory = ({ senses }: { readonly senses: readonly Sense[] }): boolean =>
  senses.some(({ category }) => category !== undefined);
