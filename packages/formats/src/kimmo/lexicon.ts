// PC-KIMMO's lexicon: the entries of the files that its main file includes.
import type { Call } from "@patr/grammar";
import {
  type Diagnostic,
  LimitError,
  normalise,
  PatrError,
  type Source,
  SourceError,
  summarise,
  visibleSource,
} from "@patr/text";
import { INITIAL, type Morpheme, type TwoLevelRules } from "@patr/words";
import { extentOf, type Field, fieldsOf, tidy, withoutComments } from "../lexicons/fields.ts";
import { Reporter } from "../patr/reporter.ts";
import { type Declarations, type Role, readDeclarations } from "./declarations.ts";

/** Gives the file that an `INCLUDE` names. Throws a `PatrError` if it cannot. */
export type OpenIncluded = (name: string) => Source;

/** Throws a `SourceError` if the files have errors. An entry with a fault is left out, with a warning. */
export function readKimmoLexicon(
  main: Source,
  rules: TwoLevelRules,
  open: OpenIncluded,
): { morphemes: Morpheme[]; warnings: Diagnostic[] } {
  const reporter = new Reporter(visibleSource(main));
  const declarations = readDeclarations(reporter, rules.comment);
  const requireNoErrors = () => {
    if (reporter.all("error").length > 0) throw new SourceError(reporter.all("error"));
  };
  const files = declarations.includes.flatMap((name) => {
    try {
      return new Reporter(visibleSource(open(name.text)));
    } catch (error) {
      if (!(error instanceof PatrError) || error instanceof SourceError || error instanceof LimitError) throw error;
      reporter.error(error.message, name);
      return [];
    }
  });
  requireNoErrors();
  const reader = new EntryReader(rules, declarations);
  const morphemes = files.flatMap((file) => reader.read(file));
  const filled = new Set(morphemes.map(({ sublexicon }) => sublexicon));
  const warnings = () => summarise([reporter, ...files].flatMap((each) => each.all("warning")));
  if (!filled.has(INITIAL)) {
    reporter.error(`no entry is in the sublexicon ${INITIAL}, where every word starts`, { start: 0, end: 0 });
    throw new SourceError([...warnings(), ...reporter.all("error")]);
  }
  for (const name of [...declarations.alternations.values()].flat())
    if (!filled.has(name.text)) reporter.warn(`the sublexicon ${name.text} has no entries`, name);
  return { morphemes, warnings: warnings() };
}

/** The names of the files that a main lexicon file includes. */
export function includesOf(main: Source, { comment }: TwoLevelRules): string[] {
  return readDeclarations(new Reporter(visibleSource(main)), comment).includes.map(({ text }) => text);
}

/** The first token of a field. */
const tokenIn = (field: Field | undefined) => tidy(field?.text.match(/\S+/)?.[0]);

class EntryReader {
  readonly #rules: TwoLevelRules;
  readonly #declarations: Declarations;
  readonly #continuations: ReadonlyMap<string, readonly string[]>;
  /** The sublexicons that a word can reach. */
  readonly #named: ReadonlySet<string>;
  readonly #hasGlosses: boolean;

  constructor(rules: TwoLevelRules, declarations: Declarations) {
    this.#rules = rules;
    this.#declarations = declarations;
    const alternations = [...declarations.alternations];
    this.#continuations = new Map(alternations.map(([name, tokens]) => [name, tokens.map(({ text }) => text)]));
    this.#named = new Set([INITIAL, ...[...this.#continuations.values()].flat()]);
    this.#hasGlosses = [...declarations.roles.values()].includes("gloss");
  }

  read(reporter: Reporter): Morpheme[] {
    const { roles } = this.#declarations;
    const [opener] = roles.keys();
    const text = withoutComments(reporter.source.text, this.#rules.comment);
    const morphemes: Morpheme[] = [];
    let record: Map<Role, Field> | undefined;
    let features: Call[] = [];
    const finish = () => {
      const morpheme = record && this.#morphemeOf(record, features, reporter);
      if (morpheme) morphemes.push(morpheme);
    };
    for (const field of fieldsOf(text)) {
      reporter.memory.tick();
      const role = roles.get(field.marker);
      if (field.marker === opener) {
        finish();
        record = new Map();
        features = [];
      }
      if (role === undefined) continue;
      if (role === "features") features = features.concat(this.#featuresIn(field, reporter));
      else if (record?.has(role))
        reporter.warn(`this entry has more than one ${field.marker} field, and only the last counts`, markerIn(field));
      if (record) record.set(role, field);
      else reporter.warn(`this field comes before the first ${opener}, and is ignored`, markerIn(field));
    }
    finish();
    const start = text.search(/\S/);
    if (!record && start >= 0)
      reporter.warn(`this file has no entries: no line starts with ${opener}`, { start, end: start + 1 });
    return morphemes;
  }

  #morphemeOf(record: ReadonlyMap<Role, Field>, features: readonly Call[], reporter: Reporter): Morpheme | undefined {
    const { alphabet, nullCharacter, boundaryCharacter } = this.#rules;
    const head = record.get("lexical form") ?? ([...record.values()][0] as Field);
    const span = reporter.span(extentOf(head));
    const leftOut = (fault: string, field = head) =>
      void reporter.warn(`${fault}, so this entry is left out`, extentOf(field));
    const form = tokenIn(record.get("lexical form"));
    const sublexicon = tokenIn(record.get("sublexicon"));
    const alternation = tokenIn(record.get("alternation"));
    if (!form || !sublexicon || !alternation)
      return leftOut(`the ${!form ? "lexical form" : !sublexicon ? "sublexicon" : "alternation"} is missing`);
    const isNull = form === nullCharacter;
    const { symbols, stranger } = alphabet.cut(isNull ? "" : form);
    if (stranger !== undefined) return leftOut(`"${stranger}" is not in the alphabet`);
    const continuations = this.#continuations.get(alternation);
    if (!continuations && alternation !== boundaryCharacter)
      return leftOut(`there is no alternation called ${alternation}`, record.get("alternation"));
    if (!this.#named.has(sublexicon))
      reporter.warn(
        `no alternation leads to the sublexicon ${sublexicon}`,
        extentOf(record.get("sublexicon") as Field),
      );
    if (this.#hasGlosses && !isNull && !record.has("gloss")) reporter.warn("this entry has no gloss field", span);
    const gloss = tidy(record.get("gloss")?.text) ?? (record.has("gloss") && !isNull ? form : undefined);
    return { form, symbols, gloss, sublexicon, continuations, features, span };
  }

  #featuresIn(field: Field, reporter: Reporter): Call[] {
    const calls: Call[] = [];
    for (const { 0: written, index } of field.text.matchAll(/\S+/g)) {
      const start = field.start + index;
      const [name, span] = [normalise(written), reporter.source.span(start, start + written.length)];
      if (this.#declarations.features.has(name)) calls.push({ kind: "call", name, span });
      else reporter.warn(`${name} is not declared in FEATURES, and is ignored`, span);
    }
    return calls;
  }
}

const markerIn = ({ marker, start }: Field) => ({ start: start - marker.length, end: start });
