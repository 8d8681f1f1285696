// Names, words and weights as a .pcfg file spells them, so that the reader gives them back unchanged.

/** A backslash goes before each character that cannot stand at its place in a name. */
export function spellCategory(name: string): string {
  return name.replace(/^[^\p{L}\p{N}\p{M}_/]|[^\p{L}\p{N}\p{M}_/^<>-]/gu, "\\$&");
}

export function spellWord(word: string): string {
  if (!word.includes("'")) return `'${word}'`;
  return word.includes('"') ? `$'${word.replace(/['\\]/g, "\\$&")}'` : `"${word}"`;
}

/** A weight from 0 to 1 in brackets, with all its digits. It has no exponent, which NLTK could not read. */
export function spellWeight(weight: number): string {
  const [digits, exponent] = `${weight}`.split("e-");
  return exponent ? `[0.${"0".repeat(Number(exponent) - 1)}${digits.replace(".", "")}]` : `[${digits}]`;
}
