// Writes the answers of a run back into the corpus file, for `patr test --update`.
import { Revision, type TextFile } from "@patr/text";
import { type Assertion, escapeOf, lengthBeforeRemark, type Part, spelled } from "./assertions.ts";
import type { CorpusItem } from "./corpus.ts";
import { COMMENT, indentOf } from "./lines.ts";
import type { CorpusResult } from "./run.ts";

/**
 * A corpus file with today's answers in it. Counts, trees and values change, and no other byte does. What is recorded
 * for a sentence that reached a limit stays as it is.
 */
export class CorpusUpdate {
  readonly revision: Revision;

  constructor(file: TextFile) {
    this.revision = new Revision(file, escapeOf);
  }

  /** The results must come in the order of the corpus. */
  record(result: CorpusResult): void {
    if (result.status === "limit") return;
    this.#recordCount(result);
    const found = new Map<Assertion, string | undefined>();
    for (const change of result.changes) if (change.kind === "assertion") found.set(change.assertion, change.found);
    for (const assertion of result.item.assertions)
      if (found.has(assertion)) this.#recordAnswer(result.item, assertion, found.get(assertion));
  }

  #recordCount({ item, count, changes }: CorpusResult): void {
    const { record, star, grammatical } = item;
    if (record.start === record.end) {
      if (grammatical || count > 0n) this.revision.replace(record.start, record.end, `${count}: `);
      return;
    }
    // `True` and `False` are judgements, and give way to a count only when they no longer say what happens.
    if (!changes.some(({ kind }) => kind === "count")) return;
    this.revision.replace(record.start, record.end, `${count}`);
    if (!grammatical && star.start === star.end) this.revision.replace(star.start, star.end, "*");
  }

  /** Without an answer to put in its place, the assertion goes. */
  #recordAnswer({ sentence, span }: CorpusItem, assertion: Assertion, answer: string | undefined): void {
    const [written, ...later] = assertion.parts;
    const first = { ...written, to: written.from + lengthBeforeRemark(assertion, answer) };
    if (answer === undefined) this.#remove({ ...first, from: 0 });
    else {
      const { line, from, to } = first;
      const before = from === to && line.text[from - 1] === "=" ? " " : "";
      const after = (to < written.to ? " #" : "") + (/^\S/.test(line.text.slice(to)) ? " " : "");
      // A note straight after the equals sign could be taken for the value, so an empty value is then an escaped space.
      const text = spelled(answer, assertion, sentence) || (to < line.text.length ? escapeOf(" ") : "");
      this.revision.replace(line.start + from, line.start + to, before + text + after);
    }
    const sentenceIndent = span.start - (span.source.text.lastIndexOf("\n", span.start) + 1);
    for (const part of later) {
      // A line that is not indented may have been meant as a sentence, so it stays as a comment.
      if (indentOf(part.line) > sentenceIndent) this.#remove(part);
      else this.revision.replace(part.line.start, part.line.start, "# ");
    }
  }

  /** A note on the line stays, as a comment. */
  #remove({ line, to }: Part): void {
    const note = line.text.slice(to).trimStart();
    if (note === "") this.revision.replace(line.lineStart, line.lineEnd, "");
    else this.revision.replace(line.start, line.start + line.text.length - note.length, COMMENT.test(note) ? "" : "# ");
  }
}
