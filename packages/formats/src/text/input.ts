import { segmenterFor } from "@patr/words";
import { type Input, type InputOptions, type InputReader, type Line, refused } from "../input/input.ts";
import { MAX_LINE_LENGTH } from "../input/lines.ts";
import { type Commented, commentWarning } from "./comments.ts";

/** One sentence a line, or running text. */
export const read: InputReader = (lines, options) => (options.splitSentences ? runningText : byLine)(lines, options);

async function* byLine(lines: AsyncIterable<Line>, { name, splitComment }: InputOptions): AsyncIterable<Input> {
  for await (const line of lines) {
    const text = line.text.trim();
    if (line.error) yield refused(line, name, line.error);
    else if (text) yield commentedInput(text, splitComment?.(text) ?? { sentence: text }, { name, line: line.number });
  }
}

/** A line of plain text, which may end in a comment. `origin` is absent if it comes from no file. */
export function commentedInput(
  text: string,
  { sentence, comment }: Commented,
  origin?: { name: string; line: number },
): Input {
  const place = origin && `${origin.name}:${origin.line}`;
  if (comment === undefined) return { sentence, place };
  return { sentence, text, place, warning: commentWarning(comment, origin?.name) };
}

/** The segmenter takes time in the square of a text's length, so it gets this much new text, after this much old. */
const PIECE = 2048;
const CONTEXT = 256;

/** A blank line always ends a sentence, and any other line end is a space. */
async function* runningText(lines: AsyncIterable<Line>, options: InputOptions): AsyncIterable<Input> {
  const { name, locale } = options;
  const segmenter = segmenterFor("sentence", locale);
  /** The sentence in hand: the part in which no end can be found any more, and the rest. */
  let settled = "";
  let open = "";
  /** The last line of text. A sentence's end is seen on the line where it is, or on the next. */
  let number = 1;
  function* finish(end: string): Iterable<Input> {
    const sentence = (settled + end).trim().replace(/[^\S\uFEFF]+/g, " ");
    settled = open = "";
    if (sentence) yield { sentence, place: `${name}:${number}` };
  }
  for await (const line of lines) {
    const text = `${line.text.trim()} `;
    if (line.error || text === " " || settled.length > MAX_LINE_LENGTH) yield* finish(open);
    if (line.error) yield refused(line, name, line.error);
    if (text !== " ") number = line.number;
    for (let at = 0; at < text.length && !line.error; at += PIECE) {
      const segments = [...segmenter.segment(open + text.slice(at, at + PIECE))].map(({ segment }) => segment);
      const last = segments.pop() ?? "";
      for (const segment of segments) yield* finish(segment);
      settled += last.slice(0, -CONTEXT);
      open = last.slice(-CONTEXT);
    }
  }
  yield* finish(open);
}
