import { drawPlot, escapeMarkup } from "./plot.ts";
import { formatFigure, legendOf, type Report, type Section } from "./report.ts";

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; margin: 2rem auto; max-width: 84rem; padding: 0 1rem; }
table { border-collapse: collapse; margin: 1rem 0; font-variant-numeric: tabular-nums; }
th, td { border-bottom: 1px solid #ddd; padding: 0.2rem 0.7rem; text-align: right; }
.text { text-align: left; }
p { max-width: 50rem; }
svg { max-width: 100%; }`;

/** A page that needs no other file. */
export function formatHtml(report: Report): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>patrkit benchmarks</title>
<style>${STYLE}</style>
<h1>patrkit benchmarks</h1>
<p>${escapeMarkup(legendOf(report))}</p>
${report.sections.map(sectionHtml).join("\n")}
</html>
`;
}

function sectionHtml({ title, note, rows, plots = [] }: Section): string {
  const columns = Object.keys(rows[0] ?? {});
  const line = (tag: string, contentOf: (column: string) => string): string => {
    const cells = columns.map((column) => {
      const isText = rows.some((row) => typeof row[column] === "string");
      return `<${tag}${isText ? ' class="text"' : ""}>${escapeMarkup(contentOf(column))}</${tag}>`;
    });
    return `<tr>${cells.join("")}</tr>`;
  };
  const body = rows.map((row) => line("td", (column) => formatFigure(row[column])));
  return [
    `<h2>${escapeMarkup(title)}</h2>`,
    note && `<p>${escapeMarkup(note)}</p>`,
    rows.length > 0 && `<table>\n${line("th", (column) => column)}\n${body.join("\n")}\n</table>`,
    ...plots.map(drawPlot),
  ]
    .filter(Boolean)
    .join("\n");
}
