// Files of sentences that are not corpora, and whose rows must not be taken for sentences.
import type { Source } from "@patr/text";
import { COMMENT, linesFrom } from "./lines.ts";

const CONLLU_HEADER = /^#\s*global\.columns\s*=/;
const CONLLU_ROW = /^\d+([-.]\d+)?(\t[^\t]*){9}$/;
const ANA_OPENING = /^\\(a|id)\s/;
const ANA_FIELD = /^\\(cat|d|fd|u|w)\s/;
/** So many lines are enough to show an ANA record. */
const ANA_LINES = 20;

/** The name of the format that a file is in, if it is one of the other kinds of input. */
export function otherFormatOf(source: Source): string | undefined {
  const lines: string[] = [];
  for (const { text } of linesFrom(source)) {
    if (lines.length === 0 && CONLLU_HEADER.test(text)) return "CoNLL-U";
    if (!COMMENT.test(text) && lines.push(text) === ANA_LINES) break;
  }
  const [first = ""] = lines;
  if (CONLLU_ROW.test(first) || (/\.conll(up?)?$/i.test(source.name) && /^1\s/.test(first))) return "CoNLL-U";
  if (ANA_OPENING.test(first) && lines.some((line) => ANA_FIELD.test(line))) return "an ANA file";
  return /\.(jsonl|ndjson)$/i.test(source.name) || isRecord(first) ? "JSON Lines" : undefined;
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
