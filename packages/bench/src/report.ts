// What an experiment gives back: plain data, which is printed as tables and saved as JSON and HTML.

/** The median of several runs, and their range. */
export interface Spread {
  readonly median: number;
  readonly min: number;
  readonly max: number;
}

export type Figure = string | number | Spread | undefined;

export interface Plot {
  readonly title: string;
  readonly x: string;
  readonly y: string;
  /** Whether both axes are logarithmic. */
  readonly logarithmic?: boolean;
  readonly series: readonly { readonly name: string; readonly points: readonly (readonly [number, number])[] }[];
}

/** One table. Its rows all have the same keys, which head the columns. A section without rows has only its note. */
export interface Section {
  readonly title: string;
  readonly note?: string;
  readonly rows: readonly Readonly<Record<string, Figure>>[];
  readonly plots?: readonly Plot[];
}

export interface Report {
  readonly machine: string;
  readonly runs: number;
  readonly sections: readonly Section[];
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  return { median, min: sorted[0], max: sorted[sorted.length - 1] };
}

/** A section that says why it has no figures. */
export function skipped(title: string, reason: string): Section {
  return { title, note: `Skipped: ${reason}.`, rows: [] };
}

export function formatFigure(figure: Figure): string {
  if (figure === undefined) return "-";
  if (typeof figure === "string") return figure;
  if (typeof figure === "number") {
    const isWhole = Number.isInteger(figure) || Math.abs(figure) >= 100;
    return isWhole ? Math.round(figure).toLocaleString("en") : figure.toPrecision(3);
  }
  const { median, min, max } = figure;
  return min === max ? formatFigure(median) : `${formatFigure(median)} ±${Math.round((50 * (max - min)) / median)}%`;
}

/** As Markdown, with the columns lined up. */
export function formatSection({ title, note, rows }: Section): string {
  const columns = Object.keys(rows[0] ?? {});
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
