import type { Span } from "@patr/text";
import type { CorpusReport, CorpusResult } from "./run.ts";

interface Edit {
  readonly span: Span;
  readonly text: string;
}

/**
 * The text of a corpus with today's answers in it. Counts, trees and values change, and nothing else does: neither
 * comments, order nor judgements. What is recorded for a sentence that reached a limit stays as it is.
 */
export function updateCorpus({ corpus, results }: CorpusReport): string {
  const { text } = corpus.source;
  const pieces: string[] = [];
  let copied = 0;
  for (const edit of results.flatMap(editsFor).sort((a, b) => a.span.start - b.span.start)) {
    pieces.push(text.slice(copied, edit.span.start), edit.text);
    copied = edit.span.end;
  }
  return pieces.join("") + text.slice(copied);
}

function editsFor(result: CorpusResult): Edit[] {
  if (result.status === "limit") return [];
  const edits = result.changes.flatMap((change): Edit[] => {
    if (change.kind !== "assertion") return [];
    const { span } = change.assertion;
    return [change.found === undefined ? { span: wholeLines(span), text: "" } : { span, text: change.found }];
  });
  return [...countEdits(result), ...edits];
}

function countEdits({ item, count, changes }: CorpusResult): Edit[] {
  const { record, grammatical } = item;
  if (item.count !== undefined) return item.count === count ? [] : [{ span: record, text: `${count}` }];
  if (record.start === record.end) return grammatical || count > 0n ? [{ span: record, text: `${count}: ` }] : [];
  // `True` and `False` are judgements, and give way to a count only when they no longer say what happens.
  if (!changes.some(({ kind }) => kind === "count")) return [];
  const { text } = record.source;
  const rest = text.slice(record.end, item.span.end).replace(/^\s*:\s*/, "");
  const star = grammatical || rest.startsWith("*") ? "" : "*";
  return [{ span: item.span, text: `${count}: ${star}${rest}` }];
}

function wholeLines({ source, start, end }: Span): Span {
  const next = source.text.indexOf("\n", end);
  return source.span(source.text.lastIndexOf("\n", start) + 1, next < 0 ? source.text.length : next + 1);
}
