// Why a sentence fails, for the person who typed it. It names only words: no file, category or feature.
import type { ParseResult } from "@patr/chart";
import { listed, quoted, shortened } from "@patr/render";
import { nearest, revealed } from "@patr/text";
import { type Offsets, offsetsInSource } from "@patr/words";
import type { Completion } from "../tools/complete.ts";

/** Why a sentence has no parse, in terms for the person who typed it. */
export interface Failure {
  /**
   * With `unexpected-word`, no sentence goes on with that word. With `unfinished`, more must follow. With `clash`, the
   * message is the grammar's own, for the rule that fails. With `no-parse`, the place could not be found.
   */
  readonly kind: "unknown-word" | "unexpected-word" | "unfinished" | "clash" | "no-parse" | "limit";
  /** One or two sentences of English, with no file names and no features. It is plain text, and quotes what was typed. */
  readonly message: string;
  /** What to underline in `Forest.sentence`, as arguments for `slice`. With `unfinished`, it is the empty end. */
  readonly offsets: { readonly start: number; readonly end: number };
  /** The words that the message proposes: those most like the typed one, or else all that fit, if they are five at most. */
  readonly suggestions: readonly string[];
}

/** What is known of a sentence that fails. The functions are costly, and give nothing if the grammar does not allow them. */
export interface FailureSources {
  /** The completion of the sentence, with its last word taken as finished. */
  completion(): Completion | undefined;
  /** The grammar's own message for a clash, with the positions of the words. */
  clash(): { message: string; start: number; end: number } | undefined;
  nearest(word: string): string[];
}

const MAX_SUGGESTIONS = 5;

const shown = (word: string): string => quoted(revealed(shortened(word)));
const question = (words: readonly string[]): string =>
  words.length > 0 ? ` Did you mean ${listed(words.map(shown), "or")}?` : "";

export function failureOf(sentence: string, result: ParseResult, sources: FailureSources): Failure {
  const whole = { start: sentence.length - sentence.trimStart().length, end: sentence.trimEnd().length };
  const general = (kind: Failure["kind"], message: string): Failure => ({
    kind,
    message,
    offsets: whole.start < whole.end ? whole : { start: 0, end: 0 },
    suggestions: [],
  });
  if (result.status === "limit") return general("limit", "This is too long or too complex to be understood.");
  const ofWords = offsetsInSource(sentence, result.tokens);
  const clash = result.status === "no-parse" ? sources.clash() : undefined;
  const [first, last] = clash ? [ofWords[Math.floor(clash.start)], ofWords[Math.ceil(clash.end) - 1]] : [];
  if (clash && first && last)
    return { kind: "clash", message: clash.message, offsets: { start: first.start, end: last.end }, suggestions: [] };
  const completion = sources.completion();
  // Words inside a quotation that is still open are not unknown.
  if (
    completion &&
    !completion.stop &&
    (result.status === "no-parse" || completion.next.some(({ placeholder, sure }) => placeholder && sure !== false))
  )
    return completion.next.some(({ sure }) => sure !== false)
      ? unfinished(sentence, completion)
      : general("no-parse", "This was not understood.");
  const stop = completion?.stop;
  const unknown = result.status === "unknown-word" ? ofWords[firstUnknown(result)] : undefined;
  if (unknown) return unknownWord(sentence, unknown, sources, stop?.offsets.start === unknown.start ? stop : undefined);
  return stop?.text ? unexpectedWord(stop) : general("no-parse", "This was not understood.");
}

/** The same word may also stand, and be known, in a name or in the match of a pattern. */
function firstUnknown({ tokens, unknown, lattice }: ParseResult): number {
  const covered = new Set(
    lattice.edges.flatMap(({ token, index, laterIndices }) => (token.entries?.length ? [index, ...laterIndices] : [])),
  );
  const indices = tokens.flatMap(({ text }, index) => (text === unknown[0] ? index : []));
  return indices.find((index) => !covered.has(index)) ?? indices[0];
}

function unknownWord(sentence: string, offsets: Offsets, sources: FailureSources, stop: Completion["stop"]): Failure {
  const word = sentence.slice(offsets.start, offsets.end);
  const fitting = stop ? alike(word, stop) : [];
  const suggestions = fitting.length > 0 ? fitting : sources.nearest(word);
  const message = `${shown(word)} is not a known word.`;
  if (suggestions.length > 0 || !stop)
    return { kind: "unknown-word", message: message + question(suggestions), offsets, suggestions };
  return { kind: "unknown-word", offsets, ...withExpected(message, stop.expected) };
}

function unexpectedWord(stop: NonNullable<Completion["stop"]>): Failure {
  const { text, offsets, expected, couldEnd } = stop;
  const suggestions = alike(text, stop);
  const message = `${shown(text)} does not fit here.`;
  const kind = "unexpected-word";
  if (suggestions.length > 0) return { kind, message: message + question(suggestions), offsets, suggestions };
  return {
    kind,
    offsets,
    ...withExpected(couldEnd && expected.length === 0 ? `${message} Nothing more was expected.` : message, expected),
  };
}

function unfinished(sentence: string, { next }: Completion): Failure {
  const message = sentence.trim() === "" ? "Nothing was typed." : "This is not finished.";
  return {
    kind: "unfinished",
    offsets: { start: sentence.length, end: sentence.length },
    ...withExpected(message, next),
  };
}

const alike = (word: string, { expected }: NonNullable<Completion["stop"]>): string[] =>
  nearest(
    word,
    expected.flatMap((offer) => (offer.placeholder ? [] : offer.word)),
  );

/** A few of very many words would mislead, so they are named only if they are all there are. */
function withExpected(message: string, offers: Completion["next"]): Pick<Failure, "message" | "suggestions"> {
  if (offers.length === 0 || offers.length > MAX_SUGGESTIONS) return { message, suggestions: [] };
  const suggestions = offers.map(({ word }) => word);
  const names = offers.map(({ word, placeholder }) => (placeholder ? word : shown(word)));
  return { message: `${message} Expected ${listed(names, "or")}.`, suggestions };
}
