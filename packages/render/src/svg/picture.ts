// Pieces of SVG. Every colour is `currentColor`, so a picture takes the colour of the page that it is put in.
import { displayWidth } from "@patr/text";

/** Elements that lie between (0, 0) and (`width`, `height`), in pixels. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly body: string;
}

export const FONT_SIZE = 14;
export const LINE_HEIGHT = 20;
/** From the middle of a line down to its baseline. */
const BASELINE = 5;
const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** No font is at hand to measure with. These widths, in ems, are Helvetica's, rounded up. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[ijl'|]/, 0.26],
  [/[ft !,./:;I[\]\\]/, 0.29],
  [/[r()"*`{}-]/, 0.36],
  [/[cksvxyzJ^]/, 0.51],
  [/[mwMW%@]/, 0.92],
  [/[\p{Lu}&]/u, 0.73],
  [/[ -~]/, 0.58],
];
const OTHER_WIDTH = 0.64;

export function widthOf(text: string): number {
  let ems = 0;
  for (const character of text)
    ems += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER_WIDTH * displayWidth(character);
  return Math.ceil(ems * FONT_SIZE);
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Characters that XML cannot hold at all become U+FFFD. */
function escaped(text: string): string {
  return text.replace(/[&<>"\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (character) => ENTITIES[character] ?? "\uFFFD");
}

/** Text whose line has its middle at `y`. */
export function text(content: string, x: number, y: number, attributes = ""): string {
  return `<text x="${x}" y="${y + BASELINE}"${attributes && ` ${attributes}`}>${escaped(content)}</text>`;
}

export function stroke(path: string, attributes = ""): string {
  return `<path d="${path}" fill="none" stroke="currentColor"${attributes && ` ${attributes}`}/>`;
}

/** An unseen box, for a page to catch clicks with or to colour. */
export function area(x: number, y: number, width: number, height: number): string {
  return `<rect class="area" x="${x}" y="${y}" width="${width}" height="${height}" rx="4" fill-opacity="0"/>`;
}

export function line(content: string, attributes: string): Picture {
  // Bold letters are wider.
  return {
    width: Math.ceil(1.12 * widthOf(content)),
    height: LINE_HEIGHT,
    body: text(content, 0, LINE_HEIGHT / 2, attributes),
  };
}

/** The pictures one under another, or side by side. */
export function arrange(pictures: readonly Picture[], direction: "down" | "across", gap: number): Picture {
  const [along, breadth] = direction === "down" ? (["height", "width"] as const) : (["width", "height"] as const);
  const whole = { width: 0, height: 0, body: "" };
  for (const picture of pictures) {
    const offset = whole.body ? whole[along] + gap : 0;
    whole.body += `<g transform="translate(${direction === "down" ? `0 ${offset}` : offset})">\n${picture.body}\n</g>\n`;
    whole[along] = offset + picture[along];
    whole[breadth] = Math.max(whole[breadth], picture[breadth]);
  }
  return whole;
}

/** A whole SVG element, which can stand in a file or in a page. */
export function toSvg({ width, height, body }: Picture, margin = 4): string {
  const [wide, high] = [width + 2 * margin, height + 2 * margin];
  const size = `width="${wide}" height="${high}" viewBox="${-margin} ${-margin} ${wide} ${high}"`;
  const style = `font-family="${FONT}" font-size="${FONT_SIZE}" fill="currentColor" direction="ltr"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>\n${body.trimEnd()}\n</svg>\n`;
}
