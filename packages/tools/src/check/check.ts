// The entry to `check`, which runs every check for likely mistakes in a grammar. A check says nothing where it cannot
// tell a mistake from a choice.
import type { Grammar } from "@patr/grammar";
import { summarise } from "@patr/text";
import { inapplicableRules } from "./applicability.ts";
import { undefinedCategories, unproductiveCategories, unreachableCategories } from "./categories.ts";
import { cycles } from "./cycles.ts";
import type { Finding } from "./finding.ts";
import { Inventory } from "./inventory.ts";
import { duplicates, unusedTemplates } from "./redundancy.ts";
import { misspellings } from "./spelling.ts";
import { unusedTags } from "./tags.ts";

/** The checks for the gravest mistakes come first. */
const CHECKS = [
  warnings,
  overriddenWords,
  undefinedCategories,
  unproductiveCategories,
  misspellings,
  inapplicableRules,
  cycles,
  duplicates,
  unreachableCategories,
  unusedTemplates,
  unusedTags,
];

/**
 * Findings of one kind come together, in the order in which they stand in the files. Words of the `outside` categories come
 * from a program or a pattern, and may call the `outsideTemplates`.
 */
export function check(
  grammar: Grammar,
  outside: readonly string[] = [],
  outsideTemplates: readonly string[] = [],
): Finding[] {
  const inventory = new Inventory(grammar, outside, outsideTemplates);
  const byPlace = ({ span: a }: Finding, { span: b }: Finding) =>
    a.source.name.localeCompare(b.source.name, "en") || a.start - b.start;
  return CHECKS.flatMap((each) => each(inventory).sort(byPlace));
}

/** The warnings from reading the files, and those that would otherwise come only when a sentence has the word. */
function warnings({ grammar, tables }: Inventory): Finding[] {
  const ofWords = summarise(tables.entries.flatMap((entry) => tables.compiled.words.of(entry).warnings));
  return [...grammar.warnings, ...ofWords].map((warning) => ({ ...warning, kind: "reading" }));
}

/** One finding for them all, since a grammar may keep dozens of such entries from before it had a lexicon. */
function overriddenWords({ grammar: { overriddenWords = [] } }: Inventory): Finding[] {
  if (overriddenWords.length === 0) return [];
  const [{ word, span }, ...more] = overriddenWords;
  const which = more.length === 0 ? "is" : `and ${more.length} more like it are`;
  const message = `the Word entry for "${word}" ${which} ignored, since a lexicon is given`;
  return [{ kind: "reading", severity: "warning", message, span }];
}
