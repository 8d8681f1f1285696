// A project's grammar, read once for as long as its files stay the same.
import {
  AnalysedSentences,
  explainerFor,
  type Forest,
  type Grammar,
  Parser,
  readGrammar,
  type Sentence,
  tokensOf,
} from "@patr/api";
import type { Input } from "@patr/formats";
import { inputsOf } from "@patr/formats";
import { normalise, PatrError, type Span } from "@patr/text";
import type { Explainer } from "@patr/tools";
import { type Document, keyOf, type Sources } from "../projects/project.ts";
import type { Place, Prose } from "../protocol.ts";

/** Somebody is waiting, so the limits are far below the command's. */
export const LIMITS = { timeout: 5, maxEdges: 1_000_000 };

export class Session {
  readonly parser: Parser;
  /** The sentences of the project's ANA files, each under its text. */
  readonly analysed: readonly (Input & { readonly text: string })[];
  #explainer: Explainer | undefined;
  #last: { readonly sentence: string; readonly forest: Forest } | undefined;

  constructor(grammar: Grammar, start: string | undefined, analysed: readonly Input[]) {
    this.parser = new Parser(grammar, { ...LIMITS, start });
    const sentences = new AnalysedSentences(this.grammar);
    this.analysed = analysed.map((input) => {
      return { ...input, sentence: sentences.sentenceOf(input), text: this.#wordsOf(input.sentence).join(" ") };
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

  parse(sentence: string): Forest {
    if (this.#last?.sentence !== sentence)
      this.#last = { sentence, forest: this.parser.parse(this.#analyse(sentence)) };
    return this.#last.forest;
  }

  /** A sentence of an ANA file has its own analyses. In any other, a word has those of its first occurrence there. */
  #analyse(sentence: string): Sentence {
    if (this.analysed.length === 0) return sentence;
    const words = this.#wordsOf(sentence);
    const whole = this.analysed.find(({ text }) => text === words.join(" "));
    const tokens = this.analysed.flatMap((input) => (typeof input.sentence === "string" ? [] : input.sentence));
    return whole?.sentence ?? words.map((word) => tokens.find((token) => this.#wordsOf([token])[0] === word) ?? word);
  }

  #wordsOf(sentence: Sentence): string[] {
    return tokensOf(this.grammar, sentence).map(({ text }) => normalise(text));
  }
}

let latest: { readonly key: string; readonly session: Session | PatrError } | undefined;

/** The error, if the files have one. */
export async function sessionOf({ files, options }: Sources): Promise<Session | PatrError> {
  const needed = { files: files.filter(({ role }) => role !== "corpus"), options };
  const key = keyOf(needed);
  if (latest?.key !== key) latest = { key, session: await open(needed).catch(caught) };
  return latest.session;
}

/** Lets through only the errors that bad input causes. */
export function caught(error: unknown): PatrError {
  if (error instanceof PatrError) return error;
  throw error;
}

async function open({ files, options: { start, ...options } }: Sources): Promise<Session> {
  const [{ name, text }] = files;
  const grammar = readGrammar(text, { ...options, name, lexicon: files.filter(({ role }) => role === "lexicon") });
  const analysed: Input[] = [];
  for (const file of files.filter(({ role }) => role === "analyses"))
    for await (const input of inputsOf(linesOf(file), { name: file.name })) analysed.push(input);
  return new Session(grammar, start, analysed);
}

async function* linesOf({ text }: Document) {
  for (const [index, line] of text.split("\n").entries()) yield { number: index + 1, text: line };
}

/** It goes by lines, since the source of an analysis is only an excerpt of its ANA file. */
export function placeOf({ source, start, end }: Span): Place {
  const lineStart = start === 0 ? 0 : source.text.lastIndexOf("\n", start - 1) + 1;
  return { file: source.name, line: source.position(start).line, offset: start - lineStart, length: end - start };
}

/** ` at FILE:LINE`, if there is a place. */
export const at = (span: Span | undefined): Prose => (span ? [" at ", { place: placeOf(span) }] : []);
