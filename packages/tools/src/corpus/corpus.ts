// Reads a corpus, which is a file of sentences with judgements and recorded answers. docs/tools.md describes the
// format.
import { type Input, otherFormatOf } from "@patr/formats";
import { type Diagnostic, MemoryGuard, type Source, SourceError, type Span } from "@patr/text";
import { ARROW, type Assertion, readAssertion, type Subject } from "./assertions.ts";
import { BLANK, COMMENT, type Line, lineFrom, linesFrom } from "./lines.ts";

export interface Corpus {
  readonly source: Source;
  /** Each is read when it is wanted, so that a large corpus takes little more memory than its text. */
  readonly items: Iterable<CorpusItem>;
}

export interface CorpusItem {
  readonly sentence: string;
  /** The writer's judgement, which no update changes. */
  readonly grammatical: boolean;
  /** The number of parses that was recorded, if one was. */
  readonly count: bigint | undefined;
  readonly assertions: readonly Assertion[];
  /** The line, without the white space around it. */
  readonly span: Span;
  /** The digits of the count, `True` or `False`. If there are none, it is empty and stands where they would. */
  readonly record: Span;
  /** The star, which comes after the record and its colon. If there is none, it is empty and stands where it would. */
  readonly star: Span;
  /** What is to be parsed, if the sentence comes from a file of tokens and not from a line of a corpus. */
  readonly input?: Input;
}

const VERSION = 1;
const VERSION_LINE = /^%\s*corpus\s+(\d+)$/i;
/** A digit straight after the colon makes it part of a word, such as `10:30`. */
const RECORD = new RegExp(`^(\\d+|true|false)${BLANK}*:(?!\\d)${BLANK}*`, "i");
const STAR = new RegExp(`^[*∗]${BLANK}*`);
const MAX_SENTENCE_LENGTH = 1 << 22;
/** A file with more errors than this is not a corpus, and the rest of it is not read. */
const MAX_ERRORS = 10_000;

/** Each time that a sentence has this many more assertions, there must be memory to test and report them all. */
const MANY = 1024;
const BYTES_TO_TEST = 500;

type Report = (message: string, line: Line) => void;

const FORMAT_NAMES = { conllu: "CoNLL-U", ana: "an ANA file", jsonl: "JSON Lines" };

/** The format of a file that is clearly no corpus, but input for a parser. */
export function inputFormatOf(source: Source): keyof typeof FORMAT_NAMES | undefined {
  if (VERSION_LINE.test(lineFrom(source, 0)?.text ?? "")) return undefined;
  return otherFormatOf(source.name, linesFrom(source), COMMENT);
}

/** Makes items of the inputs of one file, which must come in order. Each should parse, unless it has `"grammatical": false`. */
export function itemMaker(source: Source): (input: Input, sentence: string) => CorpusItem {
  let [line, start] = [1, 0];
  return (input, sentence) => {
    const wanted = Number(/\d+$/.exec(input.place ?? "")?.[0] ?? line);
    for (; line < wanted; line++) start += source.line(line).length + 1;
    const grammatical = !input.fields?.some(([name, json]) => name === "grammatical" && json === "false");
    const span = source.span(start);
    return { sentence, grammatical, count: undefined, assertions: [], span, record: span, star: span, input };
  };
}

/** Throws a `SourceError` that holds the errors in the file. */
export function readCorpus(source: Source): Corpus {
  const errors: Diagnostic[] = [];
  const report: Report = (message, line) => {
    if (errors.push({ severity: "error", message, span: spanOf(source, line) }) === MAX_ERRORS)
      throw new SourceError(errors);
  };
  const refusal = (message: string) => new SourceError([{ severity: "error", message, span: source.span(0) }]);
  const format = inputFormatOf(source);
  if (format)
    throw refusal(
      `this is ${FORMAT_NAMES[format]}, which patr parse reads; a corpus has a sentence on each line, and may start with "% corpus 1" to say so`,
    );
  let count = 0;
  for (const _ of itemsOf(source, report)) count++;
  if (errors.length > 0) throw new SourceError(errors);
  if (count === 0) throw refusal("the corpus has no sentences");
  return { source, items: { [Symbol.iterator]: () => itemsOf(source, () => {}) } };
}

function* itemsOf(source: Source, report: Report): Generator<CorpusItem> {
  let item: (CorpusItem & { assertions: Assertion[] }) | undefined;
  let subject: Subject | undefined;
  const memory = MemoryGuard.forFile(source.name);
  for (let line = lineFrom(source, 0); line; line = lineFrom(source, line.lineEnd)) {
    const version = VERSION_LINE.exec(line.text)?.[1];
    if (version !== undefined && Number(version) > VERSION) {
      report(`this corpus is in version ${version} of the format, which needs a later release of patrkit`, line);
      break;
    }
    if (COMMENT.test(line.text)) continue;
    if (line.text.startsWith(ARROW)) {
      const assertion: Assertion | string = readAssertion(source, line, subject ?? { sentence: "", line });
      if (typeof assertion === "string") report(assertion, line);
      else {
        if (!item) report(`${ARROW} must come after the sentence that it is about`, line);
        else if (item.assertions.push(assertion) % MANY === 0) memory.require(BYTES_TO_TEST * item.assertions.length);
        line = assertion.parts[assertion.parts.length - 1].line;
      }
      continue;
    }
    if (item) yield item;
    item = readItem(source, line);
    const isTooLong = item.sentence.length > MAX_SENTENCE_LENGTH;
    if (isTooLong) report(`this line is longer than the limit of ${MAX_SENTENCE_LENGTH} characters`, line);
    if (item.sentence === "" && item.record.start === item.record.end) report("a sentence must follow the star", line);
    subject = { sentence: isTooLong ? "" : item.sentence, line };
  }
  if (item) yield item;
}

function readItem(source: Source, line: Line): CorpusItem & { assertions: Assertion[] } {
  const { text, start, lineStart } = line;
  const [prefix, record] = RECORD.exec(text) ?? ["", ""];
  const judged = text.slice(prefix.length);
  const starred = STAR.test(judged);
  // A new count goes before a no-break space, since that is a letter in a code page which was misread as Latin-1.
  const recordStart = record ? start : lineStart + source.text.slice(lineStart, start + 1).search(/[^ \t]/);
  return {
    sentence: judged.replace(STAR, "").replace(/^\\/, ""),
    grammatical: !starred && record.toLowerCase() !== "false",
    count: /^\d/.test(record) ? BigInt(record) : undefined,
    assertions: [],
    span: spanOf(source, line),
    record: source.span(recordStart, recordStart + record.length),
    star: source.span(start + prefix.length, start + prefix.length + Number(starred)),
  };
}

const spanOf = (source: Source, { start, text }: Line): Span => source.span(start, start + text.length);
