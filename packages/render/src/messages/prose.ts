// Small pieces of English for messages.

const MAX_LENGTH = 60;

export const quoted = (text: string): string => `"${text}"`;

/** `1 parse`, `2 parses` */
export function counted(count: number | bigint, one: string, many = `${one}s`): string {
  return `${count} ${Number(count) === 1 ? one : many}`;
}

/** `a, b or c` */
export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}` : items.join("");
}

/** A long text loses its middle. */
export function shortened(text: string): string {
  const characters = [...text];
  if (characters.length <= MAX_LENGTH) return text;
  const start = characters.slice(0, MAX_LENGTH / 2).join("");
  const end = characters.slice(-MAX_LENGTH / 2).join("");
  return `${start.replace(/ \S*$/, "")} … ${end.replace(/^\S* /, "")}`;
}
