// What an experiment gives back: plain data, which is printed as tables and saved as JSON and HTML.
import type { Ratio, Spread } from "./statistics.ts";

export type Figure = string | number | Spread | Ratio | undefined;
export type Row = Readonly<Record<string, Figure>>;

export interface Plot {
  readonly title: string;
  readonly x: string;
  readonly y: string;
  /** Whether both axes are logarithmic. */
  readonly logarithmic?: boolean;
  readonly series: readonly { readonly name: string; readonly points: readonly (readonly [number, number])[] }[];
}

/** One table. The keys of its first row head the columns. A section without rows has only its note. */
export interface Section {
  readonly title: string;
  readonly note?: string;
  readonly rows: readonly Row[];
  /** The columns that only the HTML report and the JSON have, since the table would be too wide for a terminal. */
  readonly details?: readonly string[];
  readonly plots?: readonly Plot[];
}

export interface Report {
  readonly machine: string;
  readonly runs: number;
  readonly sections: readonly Section[];
}

/** A section that says why it has no figures. */
export function skipped(title: string, reason: string): Section {
  return { title, note: `Skipped: ${reason}.`, rows: [] };
}

/** How to read the figures of a report. */
export function legendOf({ machine, runs }: Report): string {
  if (runs === 1) return `${machine}. Each time is from one run, so it cannot show whether two differ: use --runs.`;
  const times = `A time is the median of ${runs} fresh processes, ± half their range.`;
  return `${machine}. ${times} A ratio has its 95% confidence interval, which more --runs make narrower.`;
}

const isRatio = (figure: Figure): figure is Ratio => typeof figure === "object" && "ratio" in figure;

export function formatFigure(figure: Figure): string {
  if (figure === undefined) return "-";
  if (typeof figure === "string") return figure;
  if (typeof figure === "number") {
    const isWhole = Number.isInteger(figure) || Math.abs(figure) >= 100;
    return isWhole ? Math.round(figure).toLocaleString("en") : figure.toPrecision(3);
  }
  if (isRatio(figure)) return formatRatio(figure);
  const { median, min, max } = figure;
  return min === max ? formatFigure(median) : `${formatFigure(median)} ±${Math.round((50 * (max - min)) / median)}%`;
}

function formatRatio({ ratio, interval }: Ratio): string {
  if (!interval) return `${formatFigure(ratio)} (one run)`;
  const [low, high] = interval;
  const claim = low <= 1 && 1 <= high ? "no difference" : formatFigure(ratio);
  return `${claim} (${formatFigure(low)}–${formatFigure(high)})`;
}

/** A ratio is written as a number, and its interval as a field of its own beside it. */
export function formatJson(report: Report): string {
  const fieldsOf = ([column, figure]: [string, Figure]): [string, unknown][] =>
    isRatio(figure)
      ? [
          [column, figure.ratio],
          [`${column}, interval`, figure.interval],
        ]
      : [[column, figure]];
  const sections = report.sections.map((section) => ({
    ...section,
    rows: section.rows.map((row) => Object.fromEntries(Object.entries(row).flatMap(fieldsOf))),
  }));
  return `${JSON.stringify({ ...report, sections }, undefined, 1)}\n`;
}

/** As Markdown, with the columns lined up. */
export function formatSection({ title, note, rows, details = [] }: Section): string {
  const columns = Object.keys(rows[0] ?? {}).filter((column) => !details.includes(column));
  const cells = [columns, ...rows.map((row) => columns.map((column) => formatFigure(row[column])))];
  const widths = columns.map((_, i) => Math.max(3, ...cells.map((line) => line[i].length)));
  const isText = columns.map((column) => rows.some((row) => typeof row[column] === "string"));
  const [head, ...body] = cells.map((line) =>
    line.map((cell, i) => (isText[i] ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))),
  );
  const rule = widths.map((width, i) => (isText[i] ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  const table = rows.length > 0 && [head, rule, ...body].map((line) => `| ${line.join(" | ")} |`).join("\n");
  return `${[`## ${title}`, note, table].filter(Boolean).join("\n\n")}\n`;
}
