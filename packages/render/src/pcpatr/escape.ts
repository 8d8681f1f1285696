const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n\\": "\n&#92;" };
/** XML cannot hold most control characters. A backslash that starts a line would open a field of an ANA file. */
const SPECIAL = /[&<>"]|\n\\|[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu;
/** Most text is printable ASCII with none of those, which is far quicker to tell. */
const HARMLESS = /^[ !#-%'-;=?-~]*$/;

export function characters(text: string): string {
  if (HARMLESS.test(text)) return text;
  return text.replace(SPECIAL, (special) => (special === '"' ? special : (ENTITIES[special] ?? "\uFFFD")));
}

/** With the space before it; nothing if there is no value. */
export function attribute(name: string, value: string | undefined): string {
  if (value === undefined) return "";
  return ` ${name}="${HARMLESS.test(value) ? value : value.replace(SPECIAL, (special) => ENTITIES[special] ?? "\uFFFD")}"`;
}
