// A project's grammar, read once for as long as its files stay the same.
import {
  AnalysedSentences,
  explainerFor,
  type Forest,
  type Grammar,
  Parser,
  type ParserOptions,
  readGrammarLazily,
  type Sentence,
  tokensOf,
} from "@patr/api";
import { type Input, inputsOf } from "@patr/formats";
import { normalise, PatrError, Source, type Span } from "@patr/text";
import { type Explainer, inputFormatOf } from "@patr/tools";
import { baseName, type Document, grammarIn, type Sources, same } from "../projects/project.ts";
import type { Place, Prose, Trial } from "../protocol.ts";

/** Somebody is waiting, so the limits are far below the command's. */
export const LIMITS = { timeout: 5, maxEdges: 1_000_000 };

/** A sentence of an analysed text. `text` is its words, with spaces between. */
type Analysed = Omit<Input, "place"> & { readonly text: string; readonly place: Place };

export class Session {
  readonly sources: Sources;
  readonly options: ParserOptions;
  readonly parser: Parser;
  readonly analysed: readonly Analysed[];
  /** For each word of the analysed texts, its first occurrence. */
  readonly #tokens = new Map<string, Exclude<Sentence, string>[number]>();
  #explainer: Explainer | undefined;
  #last: { readonly trial: Trial; readonly forest: Forest } | undefined;

  constructor(sources: Sources, grammar: Grammar, inputs: readonly (readonly [file: string, input: Input])[]) {
    const { start, splitWords } = sources.options;
    this.sources = sources;
    this.options = { ...LIMITS, splitWords };
    this.parser = new Parser(grammar, { ...this.options, start });
    const sentences = new AnalysedSentences(this.grammar);
    this.analysed = inputs.map(([file, input]) => {
      const sentence = sentences.sentenceOf(input);
      const words = this.#wordsOf(sentence);
      for (const [index, word] of typeof sentence === "string" ? [] : words.entries())
        if (!this.#tokens.has(word)) this.#tokens.set(word, sentence[index]);
      const line = Number(/\d+$/.exec(input.place ?? "")?.[0] ?? 1);
      return { ...input, sentence, text: words.join(" "), place: { file, line, offset: 0, length: 0 } };
    });
  }

  get grammar(): Grammar {
    return this.parser.grammar;
  }

  /** Throws if the grammar is not one that can be explained. */
  get explainer(): Explainer {
    this.#explainer ??= explainerFor(this.grammar, LIMITS);
    return this.#explainer;
  }

  parse({ sentence, occurrence }: Trial): Forest {
    const trial = { sentence, occurrence };
    if (!this.#last || !same(this.#last.trial, trial))
      this.#last = { trial, forest: this.parser.parse(this.analyse(trial)) };
    return this.#last.forest;
  }

  /** A sentence of an analysed text has its own analyses. In any other, a word has those of its first occurrence there. */
  analyse({ sentence, occurrence }: Trial): Sentence {
    if (this.analysed.length === 0) return sentence;
    const { splitWords, locale } = this.sources.options;
    const words = this.#wordsOf(sentence, { splitWords, locale });
    const texts = [this.#wordsOf(sentence).join(" "), words.join(" ")];
    const alike = this.analysed.filter(({ text }) => texts.includes(text));
    const whole = alike.find(({ place }) => same(place, occurrence)) ?? alike[0];
    const tokenOf = (word: string) =>
      this.#tokens.get(word) ?? (this.sources.options.ignoreCase && this.#tokens.get(word.toLocaleLowerCase(locale)));
    return whole?.sentence ?? words.map((word) => tokenOf(word) || word);
  }

  #wordsOf(sentence: Sentence, options?: { splitWords?: boolean; locale?: string }): string[] {
    return tokensOf(this.grammar, sentence, options).map(({ text }) => normalise(text));
  }
}

/** Gives a function that opens a session, and keeps the last. It gives the error instead, if the files have one. */
export function sessionCache(): (sources: Sources) => Promise<Session | PatrError> {
  let latest: { readonly sources: Sources; readonly session: Session | PatrError } | undefined;
  return async ({ files, options }) => {
    const sources = { files: files.filter(({ role }) => role !== "corpus" && role !== "unused"), options };
    if (!latest || !same(latest.sources, sources)) latest = { sources, session: await open(sources).catch(caught) };
    return latest.session;
  };
}

export const sessionOf = sessionCache();

/** Lets through only the errors that bad input causes. */
export function caught(error: unknown): PatrError {
  if (error instanceof PatrError) return error;
  throw error;
}

async function open(sources: Sources): Promise<Session> {
  const { files, options } = sources;
  const main = grammarIn(files);
  if (!main) throw new PatrError("no file is the grammar. Choose that role for one, in the menu under its tab");
  const withRole = (wanted: Document["role"]) => files.filter(({ role, text }) => role === wanted && text.trim());
  const [lexicon, analysers] = [withRole("lexicon"), withRole("analyser")];
  // PC-KIMMO's lexicon finds the files that it includes among those of the analyser.
  const morphology = analysers.length > 0 ? [...analysers, ...withRole("included")] : [];
  const read = (path: string) => fileAt(path, files)?.text;
  const grammar = await readGrammarLazily(main.text, { ...options, name: main.name, lexicon, morphology }, { read });
  const inputs: [string, Input][] = [];
  for (const { name, text } of withRole("analyses")) {
    const format = inputFormatOf(new Source(name, text)) ?? "ana";
    for await (const input of inputsOf(linesOf(text), { name, input: format })) inputs.push([name, input]);
  }
  return new Session(sources, grammar, inputs);
}

/** The file that a path leads to. One that was opened in the page has no folder, so its name is enough. */
export function fileAt(path: string, files: readonly Document[]): Document | undefined {
  const wanted = stepsOf(path);
  return files.find(({ name }) => same(stepsOf(name), wanted)) ?? files.find(({ name }) => name === baseName(path));
}

function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps;
}

async function* linesOf(text: string) {
  for (const [index, line] of text.split("\n").entries()) yield { number: index + 1, text: line };
}

/** It goes by lines, since the source of an analysis is only an excerpt of its ANA file. */
export function placeOf({ source, start, end }: Span): Place {
  const lineStart = start === 0 ? 0 : source.text.lastIndexOf("\n", start - 1) + 1;
  return { file: source.name, line: source.position(start).line, offset: start - lineStart, length: end - start };
}

/** ` at FILE:LINE`, if there is a place. */
export const at = (span: Span | undefined): Prose => (span ? [" at ", { place: placeOf(span) }] : []);
