// A grammar that ignores case: its words are listed, and must be looked up, in lower case.
import { wordKey } from "./lexicon.ts";
import type { Entry, Grammar } from "./model.ts";

/** The languages whose capitals have other small letters than elsewhere: Turkish I is the capital of ı. */
const OWN_CASE_RULES = ["az", "lt", "tr"];

/** The language by whose rules the case of a locale is folded, or undefined for the rules that all others share. */
export function caseLanguageOf({ language }: Intl.Locale): string | undefined {
  return OWN_CASE_RULES.find((each) => each === language);
}

/** Greek has two small sigmas, and outside Turkish the small form of İ keeps a dot of its own. */
export function caselessKey(word: string, language?: string): string {
  const visible = wordKey(word);
  const small = language === undefined ? visible.toLowerCase() : visible.toLocaleLowerCase(language);
  return wordKey(small.replaceAll("ς", "σ").replaceAll("i\u0307", "i"));
}

/** Words that differ only in case become homonyms. Their entries keep their spelling. */
export function withoutCase(grammar: Grammar, keyOf: (word: string) => string): Grammar {
  const { read, added, longest } = grammar.lexicon;
  const merged = new Map<string, readonly Entry[]>();
  for (const [word, entries] of [...read, ...(added ?? [])]) {
    const key = keyOf(word);
    merged.set(key, merged.get(key)?.concat(entries) ?? entries);
  }
  const rules = grammar.rules.map((rule) => ({
    ...rule,
    constituents: rule.constituents.map((each) =>
      each.word ? { ...each, word: keyOf(each.word), spelling: each.spelling ?? each.word } : each,
    ),
  }));
  return { ...grammar, rules, lexicon: { read: merged, longest } };
}
