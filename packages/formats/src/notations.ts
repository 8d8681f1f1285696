// The notations of grammars, and how to tell which one a file is in.
import { withoutInvisible } from "@patr/text";
import { extensionOf } from "./extension.ts";

/** PATR-II as PC-PATR spells it, one of NLTK's three formats, or a definite clause grammar in Prolog. */
export type Notation = "patr" | "fcfg" | "cfg" | "pcfg" | "dcg";

const EXTENSIONS = new Map<string, Notation>(
  Object.entries({ patr: "patr", grm: "patr", fcfg: "fcfg", cfg: "cfg", pcfg: "pcfg", pl: "dcg", dcg: "dcg" } as const),
);
export const NOTATIONS = [...new Set(EXTENSIONS.values())];

/** The extension of the file's name decides, or else its text, as far as that looks like one of the `expected`. */
export function notationOf(name: string, text: string, expected: readonly Notation[] = NOTATIONS): Notation {
  const named = EXTENSIONS.get(extensionOf(name));
  if (named) return named;
  const detected = detect(withoutInvisible(text));
  return expected.includes(detected) ? detected : expected[0];
}

function detect(text: string): Notation {
  if (/^[^\S\n]*(rule|let|parameter|define|word)[^\S\n]+(?!-)[^\s]/im.test(text)) return "patr";
  const code = text.replace(/^[^\S\n]*[#%].*/gm, "");
  // A PCFG may have `-->` in a word, but every line of it ends in a weight.
  if (/-->|^:-/m.test(code) && /^(?!.* -> .*\[[\d.]+\]$).+/m.test(code)) return "dcg";
  if (!code.includes("->")) return "patr";
  const unquoted = code.replace(/\\\S|\$'(?:\\.|[^'\\\n])*'|'[^'\n]*'|"[^"\n]*"/g, "");
  if (/\[(?![\d\s.,eE-]+\])/.test(unquoted)) return "fcfg";
  return unquoted.includes("[") ? "pcfg" : "cfg";
}
