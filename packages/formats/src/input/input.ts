import type { Grammar } from "@patr/grammar";
import type { Sentence } from "@patr/words";
import type { Field } from "../ana/records.ts";
import type { Commented } from "../text/comments.ts";

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly text: string;
  /** Why it cannot be read, if it cannot. Its text is then only an excerpt. */
  readonly error?: string;
}

/** A sentence to be parsed, or a piece of input that should have been one. */
export interface Input {
  readonly sentence: Sentence;
  /** The sentence as it was written, if that is not just its tokens with spaces between. */
  readonly text?: string;
  /** The records of an ANA file that its words come from. */
  readonly analyses?: { readonly name: string; readonly records: readonly Field[][] };
  /** What came with it and is passed through. Each value is JSON text. */
  readonly fields?: readonly (readonly [name: string, json: string])[];
  /** `FILE:LINE`, for a message about it. */
  readonly place?: string;
  /** What is wrong with it, if it cannot be parsed. */
  readonly error?: string;
  /** What is doubtful in how it was read. */
  readonly warning?: string;
}

export type Inputs = Iterable<Input> | AsyncIterable<Input>;

export interface InputOptions {
  /** The file name that messages show. */
  readonly name: string;
  readonly splitSentences?: boolean;
  readonly locale?: string;
  /** The grammar that will parse the sentences, unless it is a DCG. */
  readonly grammar?: Grammar;
  /** Given if a line of plain text may end in one of PC-PATR's comments. */
  readonly splitComment?: (line: string) => Commented;
}

/** Reads one format of input. It must give each sentence as soon as it has seen the end of it. */
export type InputReader = (lines: AsyncIterable<Line>, options: InputOptions) => AsyncIterable<Input>;

export function refused({ number, text }: Line, name: string, error: string): Input {
  return { sentence: text.trim(), place: `${name}:${number}`, error };
}

/** A message about an input, after its place if it has one. */
export const withPlace = ({ place }: Input, message: string): string => (place ? `${place}: ${message}` : message);
