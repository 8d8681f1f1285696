// The lines of NLTK's three formats: rules, `%start` and `%unknown`. They differ only in how a category is written.
import {
  type Constituent,
  type Constraint,
  type Entry,
  type Equation,
  type Grammar,
  MOTHER,
  makeLexicon,
  type Rule,
  SLASH,
  type Start,
  type Structure,
  TYPE,
} from "@patr/grammar";
import { normalise, type Source, type Span, summarise, visibleSource } from "@patr/text";
import { type Category, CategoryReader, WEIGHT } from "./categories.ts";
import { DeferredEntry, type FeatureReader } from "./deferred-entry.ts";
import { PlainCategoryReader } from "./plain-categories.ts";
import { Scanner } from "./scanner.ts";
import { withoutUnfinished } from "./start.ts";
import { readString } from "./strings.ts";

export type NltkFormat = "cfg" | "pcfg" | "fcfg";

const NONE: readonly never[] = [];
/** No phrase can have this category. */
const UNMATCHED: Constituent = { name: "[]", category: "[]" };
/** A backslash makes any character part of a name, as in `PRP\$`. */
const PLAIN_NAME = /(?:[\p{L}\p{N}\p{M}_/]|\\\S)(?:[\p{L}\p{N}\p{M}_/^<>\p{Join_Control}-]|\\\S)*/uy;
/** The same, if it is all ASCII, which is several times as quick to match. */
const ASCII_NAME = /[\w/][\w/^<>-]*(?=[ \n])/y;
const TERMINAL = /'[^'\n]*'|"[^"\n]*"/y;
/** After a dollar sign, a quoted word has Python's escapes, so that it can hold both kinds of quote. */
const ESCAPED_TERMINAL = /\$(?=['"])/y;
const ARROW = /[^\S\n]*->/y;
/** How far from 1 the probabilities of a category may add up. */
const TOLERANCE = 0.01;
/** What follows the left side in a line that has only lexical entries. */
const ONLY_WORDS =
  /[^\S\n]*->(?: *(?:'[^'\n]*'|"[^"\n]*") *(?:\[[\d.]+\] *)?(?:\|(?= *['"])|(?=[#\n]))){1,1000}(?=[#\n])/y;
const DIRECTIVE = /[a-zA-Z]+/y;

/** Reads a grammar in one of NLTK's formats. Throws a `SourceError` that holds every error in the file. */
export function readNltk(source: Source, format: NltkFormat): Grammar {
  return new GrammarReader(visibleSource(source), format).read();
}

/** Reads one category as an .fcfg file writes it, such as `N[NUM=pl]`. */
export function readNltkCategory(written: Source): { category?: string; constraints: Constraint[] } {
  const source = visibleSource(written);
  const scanner = new Scanner(source);
  const category = scanner.attempt(() => {
    scanner.skip(/\s*/y);
    const read = new CategoryReader(scanner).read(MOTHER) ?? scanner.expected("a category");
    if (!scanner.sees(/\s*$/y)) scanner.expected("the end of the category", adviceOn(scanner));
    return read;
  });
  if (!category || scanner.errors.length > 0) throw scanner.failure();
  const constraints = [...constraintsOf(category, MOTHER, source)];
  return category.name === undefined ? { constraints } : { category: category.name, constraints };
}

class GrammarReader {
  readonly #source: Source;
  readonly #format: NltkFormat;
  readonly #scanner: Scanner;
  readonly #categories: CategoryReader;
  readonly #plainCategories: PlainCategoryReader;
  readonly #locate: Equation["locate"];
  readonly #readFeatures: FeatureReader;
  /** In a .pcfg: for each category, the sum of its probabilities, and where its first rule starts. */
  readonly #totals = new Map<string, { total: number; start: number }>();
  readonly #rules: Rule[] = [];
  readonly #entries: Entry[] = [];
  /** One constituent for each name, shared by all rules. */
  readonly #constituents = new Map<string | undefined, Constituent>();
  #declaredStart: Category | undefined;
  #firstMother: Category | undefined;
  #unknown: { word: string; start: number; end: number } | undefined;

  constructor(source: Source, format: NltkFormat) {
    this.#source = source;
    this.#format = format;
    this.#scanner = new Scanner(source);
    this.#categories = new CategoryReader(this.#scanner);
    this.#plainCategories = new PlainCategoryReader(this.#scanner);
    this.#locate = locatorFor(source);
    this.#readFeatures = (start) =>
      constraintsOf(this.#plainCategories.readDeferred(start), MOTHER, source, this.#locate);
  }

  read(): Grammar {
    const scanner = this.#scanner;
    const statement = () => (scanner.peek() === "%" ? this.#directive() : this.#rule());
    for (; scanner.at < scanner.text.length; scanner.nextLine()) if (!scanner.atEnd()) scanner.attempt(statement);
    if (!this.#firstMother && scanner.errors.length === 0) scanner.report("the grammar has no rules", 0, 0);
    const unknown = this.#unknown;
    if (unknown && scanner.errors.length === 0 && !this.#entries.some(({ word }) => word === unknown.word))
      scanner.report(`no category has the word "${unknown.word}" alone on its right side`, unknown.start, unknown.end);
    if (!this.#firstMother || scanner.errors.length > 0) throw scanner.failure();
    for (const [name, { total, start }] of this.#totals) {
      if (Math.abs(total - 1) < TOLERANCE) continue;
      const message = `the probabilities of ${name} add up to ${Number(total.toPrecision(6))}, not 1`;
      scanner.warn(message, start, start + name.length);
    }
    return {
      conventions: {
        parseIdentity: "instance",
        categoryFeature: TYPE,
        ...(this.#categories.usesSlash && { falseByDefault: SLASH }),
        ...(unknown && { unknownWord: unknown.word }),
        multiwordEntries: false,
        attributeOrder: NONE,
        restrictor: NONE,
      },
      rules: this.#rules,
      start: this.#start(this.#firstMother),
      lexicon: makeLexicon(this.#entries),
      templates: new Map(),
      lexicalRules: new Map(),
      warnings: summarise(scanner.warnings),
    };
  }

  #start(firstMother: Category): Start {
    const category = this.#declaredStart ?? {
      ...firstMother,
      structure: firstMother.structure && withoutUnfinished(firstMother.structure),
    };
    return {
      category: category.name,
      constraints: constraintsOf(category, MOTHER, this.#source, this.#locate),
      implied: !this.#declaredStart,
      span: this.#source.span(category.start, category.end),
    };
  }

  #directive(): void {
    const scanner = this.#scanner;
    const start = scanner.at++;
    scanner.peek();
    const name = scanner.take(DIRECTIVE);
    if (name === "start") this.#startDirective();
    else if (name === "unknown") this.#unknownDirective();
    else scanner.fail("the only directive is %start, besides %unknown: a comment begins with #", start);
  }

  #unknownDirective(): void {
    const scanner = this.#scanner;
    if (!/['"]/.test(scanner.peek())) scanner.expected("a quoted word after %unknown");
    const start = scanner.at;
    const word = this.#terminal().word as string;
    if (this.#unknown) scanner.warn("a later %unknown overrides this one", this.#unknown.start, this.#unknown.end);
    this.#unknown = { word, start, end: scanner.at };
    if (!scanner.atEnd()) scanner.expected("the end of the line");
  }

  #startDirective(): void {
    const scanner = this.#scanner;
    scanner.peek();
    const category = this.#category(MOTHER) ?? scanner.expected("a category after %start");
    if (!scanner.atEnd()) scanner.expected("the end of the line", adviceOn(scanner));
    const earlier = this.#declaredStart;
    if (earlier) scanner.warn("a later %start overrides this one", earlier.start, earlier.end);
    this.#declaredStart = category;
  }

  #rule(): void {
    const scanner = this.#scanner;
    const mother = this.#mother();
    this.#firstMother ??= mother;
    const constraints = constraintsOf(mother, MOTHER, this.#source, this.#locate);
    do this.#alternative(mother, constraints);
    while (scanner.accept("|"));
  }

  /** Reads the left side and the arrow. */
  #mother(): Category {
    const scanner = this.#scanner;
    const mother = this.#category(MOTHER) ?? scanner.expected("a category to start a rule", adviceOnStart(scanner));
    if (scanner.skip(ARROW)) return mother;
    // A plain name may hold an arrow, so `S->X` is split only now that no other arrow has come.
    const arrow = scanner.text.slice(mother.start, mother.end).indexOf("->");
    if (this.#format === "fcfg" || arrow < 0) scanner.expected('"->"', adviceOn(scanner));
    const end = mother.start + arrow;
    scanner.at = end + "->".length;
    return { ...mother, name: normalise(scanner.text.slice(mother.start, end)), end };
  }

  #alternative(mother: Category, ofMother: readonly Constraint[]): void {
    const scanner = this.#scanner;
    scanner.memory.tick();
    const constituents = [this.#constituent(mother)];
    let constraints = ofMother;
    let weight: number | undefined;
    let end = scanner.at;
    if (this.#format === "fcfg") this.#categories.startAlternative();
    for (let next = scanner.peek(); next !== "|" && !scanner.atEnd(); next = scanner.peek()) {
      scanner.memory.tick();
      if (next === "'" || next === '"') constituents.push(this.#terminal());
      else if (next === "$" && scanner.skip(ESCAPED_TERMINAL)) constituents.push(this.#escapedTerminal());
      else if (next === "[" && scanner.sees(WEIGHT)) weight = this.#weight(weight);
      else {
        const index = constituents.length;
        const daughter = this.#category(index) ?? scanner.expected("a category or a quoted word", adviceOn(scanner));
        const isSplitOff = next === "[" && index > 1 && /[^\]'"]/.test(scanner.text[end - 1]);
        if (isSplitOff)
          scanner.warn(
            'the space before "[" makes this a daughter of its own, which nothing matches',
            end,
            daughter.end,
          );
        constituents.push(isSplitOff && !daughter.name ? UNMATCHED : this.#constituent(daughter));
        if (daughter.structure)
          constraints = constraints.concat(constraintsOf(daughter, index, this.#source, this.#locate));
      }
      end = scanner.at;
    }
    if (this.#format === "pcfg") {
      weight ??= 0;
      const sum = this.#totals.get(constituents[MOTHER].name);
      if (sum) sum.total += weight;
      else this.#totals.set(constituents[MOTHER].name, { total: weight, start: mother.start });
    }
    const span = this.#source.span(mother.start, end);
    if (mother.features === "deferred")
      this.#entries.push(
        new DeferredEntry(constituents[1].word as string, mother.name, this.#readFeatures, weight, span),
      );
    else this.#add(constituents, constraints, weight, span);
  }

  #add(constituents: Constituent[], constraints: readonly Constraint[], weight: number | undefined, span: Span): void {
    const word = constituents.length === 2 ? constituents[1].word : undefined;
    // An array that has grown keeps room for 16 more items, and a copy does not.
    if (word === undefined)
      this.#rules.push({
        constituents: constituents.slice(),
        constraints,
        unions: NONE,
        logicalConstraints: NONE,
        weight,
        span,
      });
    else this.#entries.push({ word, category: constituents[MOTHER].category, features: constraints, weight, span });
  }

  #category(index: number): Category | undefined {
    if (this.#format === "fcfg") {
      if (index === MOTHER) this.#categories.startRule();
      // The first mother may be the start category, whose features are needed at once.
      const deferBefore = index === MOTHER && this.#firstMother ? ONLY_WORDS : undefined;
      return this.#plainCategories.read(deferBefore) ?? this.#categories.read(index);
    }
    const scanner = this.#scanner;
    const start = scanner.at;
    const name = scanner.take(ASCII_NAME) ?? scanner.takeName(PLAIN_NAME)?.replace(/\\(.)/gu, "$1");
    return name ? { name, structure: undefined, start, end: scanner.at } : undefined;
  }

  #constituent({ name, structure }: Category): Constituent {
    if (name === undefined) {
      const type = structure?.features.find(({ label }) => label === TYPE);
      return { name: type ? this.#scanner.text.slice(type.start, type.end) : "[]" };
    }
    let constituent = this.#constituents.get(name);
    if (!constituent) {
      constituent = { name, category: name };
      this.#constituents.set(name, constituent);
    }
    return constituent;
  }

  #terminal(): Constituent {
    const scanner = this.#scanner;
    const start = scanner.at;
    const quote = scanner.text[start];
    if (!scanner.skip(TERMINAL)) scanner.fail(`this word has no closing ${quote}`, start, start + 1);
    const word = normalise(scanner.quoted(start + 1, scanner.at - 1));
    if (word === "") scanner.warn("empty quotes match an empty token: for an empty rule, write nothing", start);
    else if (/\s/.test(word))
      scanner.warn("a quoted word with a space in it is one token, which splitting at spaces never gives", start);
    return { name: quote + word + quote, word };
  }

  #escapedTerminal(): Constituent {
    const start = this.#scanner.at;
    const word = readString(this.#scanner) as string;
    return { name: `$${this.#scanner.text.slice(start, this.#scanner.at)}`, word };
  }

  #weight(earlier: number | undefined): number {
    const scanner = this.#scanner;
    const start = scanner.at;
    const written = scanner.take(WEIGHT)?.slice(1, -1).trim();
    const weight = Number(written?.replace(",", "."));
    if (Number.isNaN(weight)) scanner.report(`${written} is not a number`, start);
    else if (weight > 1) scanner.report(`a probability cannot be ${written}: the most is 1`, start);
    if (earlier !== undefined) scanner.warn('this probability replaces an earlier one: a "|" may be missing', start);
    return weight;
  }
}

function constraintsOf(
  category: Category,
  root: number,
  source: Source,
  locator?: Equation["locate"],
): readonly Constraint[] {
  const { structure, start, end } = category;
  if (!structure || (structure.features.length === 0 && !structure.tag)) return NONE;
  const locate = category.features === "shared" ? locator : undefined;
  return [{ kind: "equation", path: { root, labels: NONE }, value: structure, span: source.span(start, end), locate }];
}

/** A function that reads the plain category in a span again, with the offsets of its features. Only the tools need them. */
function locatorFor(source: Source): Equation["locate"] {
  const located = new Map<number, Structure>();
  let scanner: Scanner | undefined;
  return ({ start }) => {
    if (!located.has(start)) {
      scanner ??= new Scanner(source);
      scanner.at = start;
      located.set(start, new CategoryReader(scanner).read(MOTHER)?.structure as Structure);
    }
    return located.get(start) as Structure;
  };
}

function adviceOnStart(scanner: Scanner): string | undefined {
  return scanner.peek() === "|" ? "to go on with a rule, end the line before with \\" : adviceOn(scanner);
}

function adviceOn(scanner: Scanner): string | undefined {
  return scanner.peek() === "[" ? 'features need an .fcfg file, and no space before the "["' : undefined;
}
