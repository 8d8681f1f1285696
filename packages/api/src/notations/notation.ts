import type { Alternatives } from "@patr/chart";
import { type DictionaryOptions, lexiconFormatOf, NOTATIONS, type Notation, notationOf } from "@patr/formats";
import type { Files } from "@patr/prolog";
import {
  codeOf,
  type Diagnostic,
  needlessInvisible,
  openText,
  PatrError,
  type Source,
  type TextFile,
} from "@patr/text";
import type { ASSISTANTS } from "../input/assistants.ts";
import type { Language } from "../language.ts";
import type { DictionaryReaders } from "../lexicons/readers.ts";
import type { Rendering } from "../results/rendering.ts";
import type { ownMessageFor } from "../tools/own-messages.ts";

/** The contents of a file. Bytes may be UTF-8, UTF-16, Latin-1, or in the `encoding` that is named. */
export type Text = string | Uint8Array;

/** A text with the file name that messages should show. */
export interface NamedText {
  /** The file name. */
  readonly name: string;
  /** The contents. */
  readonly text: Text;
}

/** How to read a grammar. */
export interface GrammarOptions extends DictionaryOptions {
  /** If not given, it follows from the extension of `name`, or else from the text. */
  readonly format?: Notation;
  /** The file name that messages show. */
  readonly name?: string;
  /** One or more lexicons: in PC-PATR's format, CSV, TSV, LIFT or MDF. The text of each, or its name, tells which. */
  readonly lexicon?: Text | NamedText | readonly (Text | NamedText)[];
  /**
   * One or more analysers, for the words that the lexicon lacks: transducers as AT&T text, which may be gzipped; or
   * PC-KIMMO's rules, lexicon files and word grammar.
   */
  readonly morphology?: Text | NamedText | readonly (Text | NamedText)[];
  /** Which column of AT&T text is the written word: the third (`input`) or the fourth. It is guessed if not given. */
  readonly surface?: "input" | "output";
  /** Cuts each word, in every way, into the stems, prefixes (`un-`), suffixes (`-ler`) and clitics (`=nya`) of the lexicon. */
  readonly splitMorphs?: boolean;
  /** The comment character of PATR-II files. It is detected if not given. */
  readonly comment?: string;
  /** Which gloss of a word is its `rootgloss` feature, as with PC-PATR's `set rootgloss`. */
  readonly rootGloss?: "off" | "on" | "leftheaded" | "rightheaded" | "all";
  /** Makes words match whatever their case. Those that differ only in case become readings of one word. */
  readonly ignoreCase?: boolean;
  /** The language of the words, such as `tr`. It decides how case is ignored, and how a parser splits text. */
  readonly locale?: string;
  /** The encoding of files that are not Unicode, by any name that `TextDecoder` knows. Latin-1 unless given. */
  readonly encoding?: string;
}

/** A grammar's files, decoded and ready for the reader of their notation. */
export interface Sources extends ReadingOptions {
  readonly format: Notation;
  readonly grammar: Source;
  /** Whether no grammar was given, so that there are only words. `grammar` then has a rule only so that it can be read. */
  readonly isRuleless: boolean;
  readonly lexicons: readonly Source[];
  /** These are not decoded yet, since they may be gzipped. */
  readonly morphology: readonly NamedText[];
  /** The readers of those lexicons that are not PC-PATR's. */
  readonly dictionaryReaders?: DictionaryReaders;
  /** What is doubtful in how the files were saved. */
  readonly warnings: readonly Diagnostic[];
  /** For a DCG that was loaded from a file: the other files, which it may load in turn. */
  readonly files?: Files;
  // The code that not every entry point has.
  readonly alternatives?: Alternatives;
  readonly assistants?: typeof ASSISTANTS;
  readonly rendering?: Rendering;
  readonly ownMessageFor?: typeof ownMessageFor;
}

/** The options that say how files are read, as opposed to those that give the files and their notation. */
const READING_OPTIONS = [
  "comment",
  "rootGloss",
  "ignoreCase",
  "locale",
  "encoding",
  "markers",
  "writingSystem",
  "glossLanguage",
  "surface",
  "splitMorphs",
] as const;

export type ReadingOptions = Pick<GrammarOptions, (typeof READING_OPTIONS)[number]>;

/** Only those options, out of an object that may hold anything else. */
export function readingOptionsIn(given: ReadingOptions): ReadingOptions {
  return Object.fromEntries(READING_OPTIONS.map((name) => [name, given[name]]));
}

export type Reader = (sources: Sources) => Language;

/** If a text has no telling name, and looks like none of the `expected` notations, it is taken for the first of them. */
export function sourcesOf(
  text: Text | undefined,
  given: GrammarOptions,
  expected: readonly Notation[] = NOTATIONS,
): Sources {
  const { name = "grammar", lexicon = [], morphology = [], ...options } = given;
  const isRuleless = text === undefined && (given.lexicon ?? given.morphology) !== undefined;
  const file = fileOf(isRuleless ? "Rule S -> X" : (text as Text), name, options.encoding);
  const grammar = file.source;
  const format = isRuleless ? "patr" : (options.format ?? notationOf(name, grammar.text, expected));
  if (!NOTATIONS.includes(format)) throw new PatrError(`format must be one of ${NOTATIONS.join(", ")}, not ${format}`);
  const lexicons = namedTexts(lexicon, "lexicon").map((each) => fileOf(each.text, each.name, options.encoding));
  if (lexicons.length > 0 && format === "dcg") throw new PatrError(`${name}: a DCG takes no lexicon`);
  if (format !== "patr" && lexicons.some(({ source }) => lexiconFormatOf(source, options) === "pcpatr"))
    throw new PatrError(
      `${name}: only a PATR-II grammar takes a lexicon in PC-PATR's format, and this is in the ${format} notation`,
    );
  const warnings = [file, ...lexicons].flatMap((each) => [...each.warnings, ...invisibleIn(each.source)]);
  const files = {
    grammar,
    lexicons: lexicons.map(({ source }) => source),
    morphology: namedTexts(morphology, "morphology"),
  };
  return { ...options, ...files, format, isRuleless, warnings };
}

/** Whether the grammar may have the directive `message:`. Only then is it worth explaining a failure to its user. */
export const hasOwnMessages = ({ grammar }: Sources): boolean => /message:/i.test(grammar.text);

/** A text that has no name of its own gets this one. */
function namedTexts(given: Text | NamedText | readonly (Text | NamedText)[], name: string): NamedText[] {
  return [given].flat().map((each) => {
    if (isText(each)) return { name, text: each };
    if (isText(each?.text)) return each;
    throw new TypeError(`the text of ${each?.name ?? name} must be a string or a Uint8Array`);
  });
}

/** A warning about the first character outside a comment line that makes two names differ unseen. */
function invisibleIn(source: Source): Diagnostic[] {
  if (!needlessInvisible(source.text)) return [];
  const found = needlessInvisible(source.text.replace(/^[^\S\n]*[;|#%].*/gm, (comment) => " ".repeat(comment.length)));
  if (!found) return [];
  const message = `${codeOf(found[0])} cannot be seen here, but makes this differ from the same text without it`;
  return [{ severity: "warning", message, span: source.span(found.index, found.index + found[0].length) }];
}

const isText = (file: unknown): file is Text => typeof file === "string" || file instanceof Uint8Array;

function fileOf(text: Text, name: string, encoding: string | undefined): TextFile {
  if (!isText(text)) throw new TypeError(`the text of ${name} must be a string or a Uint8Array`);
  return openText(name, text, encoding);
}
