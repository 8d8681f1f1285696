import { reportJson } from "./json.ts";
import type { Look, Report } from "./report.ts";
import { reportBrackets, reportText } from "./text.ts";

/** A way of writing a run of sentences. */
export interface Format {
  /** What comes before the first sentence, and after the last. */
  readonly opening?: string;
  readonly closing?: string;
  /** The text for one sentence, with its last line ended. */
  write(report: Report, look: Look): string;
}

/** The values of `--format`, the default first. */
export const FORMATS = {
  text: { write: reportText },
  jsonl: { write: (report) => `${reportJson(report)}\n` },
  brackets: { write: reportBrackets },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
