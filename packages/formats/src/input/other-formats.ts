// Files of input that must not be taken for a list of plain sentences, as a corpus is.
import { isSurelyConllu } from "../conllu/detection.ts";
import { extensionOf } from "../extension.ts";
import { INPUT_FORMATS, type InputFormat } from "./formats.ts";

const ANA_FIELD = /^\\(cat|d|fd|u|w)\s/;
/** This many lines are enough to show an ANA record. */
const ANA_LINES = 20;

/**
 * The format that a file is in, if it is clearly not plain text. `lines` are those that are not blank, and
 * `comment` matches those that a list of sentences would skip.
 */
export function otherFormatOf(
  name: string,
  lines: Iterable<{ text: string }>,
  comment: RegExp,
): Exclude<InputFormat, "text"> | undefined {
  const { ana, conllu, jsonl } = INPUT_FORMATS;
  const sample: string[] = [];
  for (const { text } of lines) {
    if (sample.length === 0 && isSurelyConllu(text)) return "conllu";
    if (!comment.test(text) && sample.push(text) === ANA_LINES) break;
  }
  const [first = ""] = sample;
  const extension = extensionOf(name);
  if (conllu.extensions.includes(extension) && /^1\s/.test(first)) return "conllu";
  if (ana.opening.test(first) && sample.some((line) => ANA_FIELD.test(line))) return "ana";
  return jsonl.extensions.includes(extension) || isRecord(first) ? "jsonl" : undefined;
}

function isRecord(line: string): boolean {
  if (!line.startsWith("{")) return false;
  try {
    const { sentence, text, tokens } = JSON.parse(line);
    return typeof (sentence ?? text) === "string" || Array.isArray(tokens);
  } catch {
    return false;
  }
}
