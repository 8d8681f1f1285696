import { formatFigure, type Plot } from "./report.ts";

const WIDTH = 640;
const HEIGHT = 340;
const AREA = { left: 70, right: 460, top: 40, bottom: 290 };
/** Okabe and Ito's colours, which most colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

export const escapeMarkup = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

interface Axis {
  readonly ticks: readonly number[];
  place(value: number): string;
}

function axisFor(values: readonly number[], logarithmic: boolean, from: number, to: number): Axis {
  const scale = logarithmic ? Math.log10 : (value: number) => value;
  const greatest = Math.max(...values) || 1;
  const unit = 10 ** Math.floor(Math.log10(greatest / 5));
  const step = logarithmic ? 1 : unit * ([1, 2, 5].find((times) => greatest <= 6 * unit * times) ?? 10);
  const low = logarithmic ? Math.floor(scale(Math.min(...values))) : 0;
  const steps = Math.max(1, Math.ceil((scale(greatest) - low) / step));
  return {
    ticks: Array.from({ length: steps + 1 }, (_, i) => (logarithmic ? 10 ** (low + i) : i * step)),
    place: (value) => (from + ((to - from) * (scale(value) - low)) / (steps * step)).toFixed(1),
  };
}

/** A line chart, as an SVG document. */
export function drawPlot({ title, x, y, logarithmic = false, series }: Plot): string {
  const { left, right, top, bottom } = AREA;
  const lines = series.map(({ name, points }) => ({
    name,
    points: points.filter((point) => !logarithmic || Math.min(...point) > 0),
  }));
  const all = lines.flatMap(({ points }) => points);
  const across = axisFor(
    all.map(([value]) => value),
    logarithmic,
    left,
    right,
  );
  const up = axisFor(
    all.map(([, value]) => value),
    logarithmic,
    bottom,
    top,
  );
  const text = (at: string, content: string, anchor = "middle") =>
    `<text ${at} text-anchor="${anchor}">${escapeMarkup(content)}</text>`;
  const tick = (value: number) => (value < 1 ? `${Number(value.toPrecision(3))}` : formatFigure(value));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="12">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(`x="${left}" y="22" font-weight="bold"`, title, "start"),
    text(`x="${(left + right) / 2}" y="${HEIGHT - 12}"`, x),
    text(`transform="translate(16 ${(top + bottom) / 2}) rotate(-90)"`, y),
    ...across.ticks.map((value) => text(`x="${across.place(value)}" y="${bottom + 18}"`, tick(value))),
    ...up.ticks.flatMap((value) => [
      `<path d="M${left} ${up.place(value)}H${right}" stroke="#ddd"/>`,
      text(`x="${left - 8}" y="${up.place(value)}" dy="4"`, tick(value), "end"),
    ]),
    ...lines.flatMap(({ name, points }, i) => {
      const colour = COLOURS[i % COLOURS.length];
      const places = points.map(([a, b]) => [across.place(a), up.place(b)]);
      return [
        `<polyline points="${places.join(" ")}" fill="none" stroke="${colour}" stroke-width="2"/>`,
        ...places.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="2.5" fill="${colour}"/>`),
        `<path d="M${right + 16} ${top + 20 * i}h18" stroke="${colour}" stroke-width="3"/>`,
        text(`x="${right + 40}" y="${top + 20 * i + 4}"`, name, "start"),
      ];
    }),
    "</svg>\n",
  ].join("\n");
}
