const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\n\\": "\n&#92;",
};
/**
 * XML cannot hold most control characters, and its readers turn a carriage return into a line feed. A backslash that
 * starts a line would open a field of an ANA file.
 */
const SPECIAL_IN_CONTENT = /[&<>]|\n\\|[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/gu;
/** In an attribute, readers turn any tab or line end into a space. */
const SPECIAL_IN_ATTRIBUTE = /[&<>"\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;
/** Most text is printable ASCII with none of those, which is far quicker to tell. */
const HARMLESS = /^[ !#-%'-;=?-~]*$/;

function escaped(text: string, special: RegExp): string {
  return HARMLESS.test(text) ? text : text.replace(special, (found) => REFERENCES[found] ?? "\uFFFD");
}

export const characters = (text: string): string => escaped(text, SPECIAL_IN_CONTENT);

/** With the space before it; nothing if there is no value. */
export function attribute(name: string, value: string | undefined): string {
  return value === undefined ? "" : ` ${name}="${escaped(value, SPECIAL_IN_ATTRIBUTE)}"`;
}
