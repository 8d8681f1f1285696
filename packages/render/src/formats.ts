import { reportJson } from "./json.ts";
import { LATEX_CLOSING, LATEX_OPENING, reportLatex } from "./latex/report.ts";
import type { DrawOptions, Report } from "./report.ts";
import { bindPictures, reportPicture } from "./svg/report.ts";
import { reportBrackets, reportText } from "./text/report.ts";
import { XML_DOCUMENT } from "./xml/analysis.ts";

/** A way of writing a run of sentences. */
export interface Format {
  /** What comes before the first sentence, and after the last. */
  readonly opening?: string;
  readonly closing?: string;
  /** The text for one sentence, with its last line ended. */
  write(report: Report, options: DrawOptions): string;
  /** If that text depends on the sentence's position in the document, from 0: completes what `write` gave. */
  number?(part: string, position: number): string;
  /** If a document cannot be begun before all of it is known: makes it of what `write` gave for each sentence. */
  bind?(parts: readonly string[]): string;
}

/** The values of `--format`, the default first. */
export const FORMATS = {
  text: { write: reportText },
  jsonl: { write: (report, options) => `${reportJson(report, options)}\n` },
  brackets: { write: reportBrackets },
  xml: XML_DOCUMENT,
  svg: { write: reportPicture, bind: bindPictures },
  latex: { opening: LATEX_OPENING, write: reportLatex, closing: LATEX_CLOSING },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
