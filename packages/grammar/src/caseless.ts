// A grammar that ignores case: its words are listed, and must be looked up, in lower case.
import { wordKey } from "./lexicon.ts";
import type { Entry, Grammar, Rule } from "./model.ts";

/** Greek has two small sigmas, and the small form of Turkish İ keeps a dot of its own. */
export function caselessKey(word: string): string {
  return wordKey(word.toLowerCase().replaceAll("ς", "σ").replaceAll("i\u0307", "i"));
}

/** Words that differ only in case become homonyms. Their entries keep their spelling. */
export function withoutCase(grammar: Grammar): Grammar {
  const { read, added, longest } = grammar.lexicon;
  const merged = new Map<string, readonly Entry[]>();
  for (const [word, entries] of [...read, ...(added ?? [])]) {
    const key = caselessKey(word);
    merged.set(key, merged.get(key)?.concat(entries) ?? entries);
  }
  return { ...grammar, rules: grammar.rules.map(ruleWithoutCase), lexicon: { read: merged, longest } };
}

function ruleWithoutCase(rule: Rule): Rule {
  const constituents = rule.constituents.map((each) => (each.word ? { ...each, word: caselessKey(each.word) } : each));
  return { ...rule, constituents };
}
