// A morpheme of the lexicon as a morph of an interlinear gloss.
import type { Morph } from "@patr/grammar";
import type { Morpheme } from "@patr/words";

/**
 * PC-KIMMO does not know what an affix is, but lexicons mark them: `+s` and `-s` are suffixes, `un+` is a prefix, and `=`
 * marks a clitic. If the form has no mark, that of the gloss counts. Signs that are `unwritten` are left out.
 */
export function morphOf({ form, symbols, gloss, span }: Morpheme, unwritten: readonly string[]): Morph {
  const written = symbols.length > 0 ? form : "";
  const kind = kindOf(written) ?? kindOf(gloss ?? "");
  const signs = unwritten.filter((letter) => !/[\p{L}\p{N}]/u.test(letter));
  const bare = (text: string) => signs.reduce((rest, sign) => rest.replaceAll(sign, ""), unmarked(text));
  return { form: bare(written), gloss: gloss && bare(gloss), kind, span };
}

function kindOf(text: string): Morph["kind"] {
  if (unmarked(text) === text) return undefined;
  if (/^[-+=]/.test(text)) return text.startsWith("=") ? "enclitic" : "suffix";
  return text.endsWith("=") ? "proclitic" : "prefix";
}

const unmarked = (text: string): string => text.replace(/^[-+=]|[-+=]$/g, "") || text;
