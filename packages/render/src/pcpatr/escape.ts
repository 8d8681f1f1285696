const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n\\": "\n&#92;" };
/** XML cannot hold most control characters. A backslash that starts a line would open a field of an ANA file. */
const SPECIAL = /[&<>"]|\n\\|[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu;

export function characters(text: string): string {
  return text.replace(SPECIAL, (special) => (special === '"' ? special : (ENTITIES[special] ?? "\uFFFD")));
}

/** With the space before it; nothing if there is no value. */
export function attribute(name: string, value: string | undefined): string {
  return value === undefined ? "" : ` ${name}="${value.replace(SPECIAL, (special) => ENTITIES[special] ?? "\uFFFD")}"`;
}
