// Warnings that a grammar and the flags given with it do not fit together.
import type { Grammar } from "@patr/api";
import { chartedOf, chartModelOf, insideOf, requireCategory } from "@patr/api";
import { formatPlace, nearest, normalise, PatrError } from "@patr/text";
import { morphOf } from "@patr/words";
import type { GrammarFlags } from "./flags.ts";
import type { Terminal } from "./terminal.ts";

/** A PATR-II grammar whose lexicon was forgotten would only seem not to know any word. */
export function warnIfWordless(terminal: Terminal, grammar: Grammar, flags: GrammarFlags): void {
  const { language } = insideOf(grammar);
  const [word] = language.words();
  if (grammar.format === "patr" && word === undefined && !language.model?.analysers?.length)
    terminal.warn(`${flags.grammar}: warning: this grammar has no words: name its lexicon with -l`);
}

/** A word may be unknown only because a lexicon has taken the place of the grammar's own entries. */
export function warnIfOverridden(terminal: Terminal, grammar: Grammar): void {
  const [first] = insideOf(grammar).language.model?.overriddenWords ?? [];
  if (first)
    terminal.warn(
      `${formatPlace(first.span)}: warning: the grammar's Word entries are ignored, since a lexicon is given`,
    );
}

/** A word may be unknown only because it was not cut into the affixes that the lexicon has. */
export function warnIfUncut(terminal: Terminal, grammar: Grammar): void {
  const { language } = insideOf(grammar);
  if (!language.model || language.model.splitsMorphs) return;
  // A treebank's grammar has a few words such as -LRB- and anti-, and NLTK's notations are seldom used for morphs.
  const affix = grammar.format === "patr" && [...language.words()].find((word) => morphOf(word).kind);
  if (affix)
    terminal.warn(
      `warning: the lexicon has affixes such as "${affix}", but words are not cut (--split-morphs cuts them)`,
    );
}

/** A category for unknown words is most likely mistyped if no rule could take it. */
export function warnIfUnwanted(terminal: Terminal, grammar: Grammar, categories: readonly string[] = []): void {
  const rules = categories.length > 0 ? insideOf(grammar).language.model?.rules : undefined;
  const constituents = rules?.flatMap((rule) => rule.constituents.filter(({ word }) => word === undefined));
  if (!constituents || constituents.some(({ category }) => category === undefined)) return;
  const known = new Set(constituents.map(({ category }) => category as string));
  for (const category of categories) {
    // In NLTK's notation, features may follow the name.
    if ([category, category.split(/[[/]/)[0]].some((name) => known.has(normalise(name)))) continue;
    const [close] = nearest(category, known);
    terminal.warn(`warning: no rule has the fallback category ${category}${close ? `: did you mean ${close}?` : ""}`);
  }
}

/** Phrases of a category that the grammar never names can only be words from outside, so it is most likely mistyped. */
export function warnIfUnnamed(terminal: Terminal, grammar: Grammar, categories: readonly string[] = []): void {
  for (const category of categories) {
    const model = chartModelOf(grammar, "finding phrases");
    try {
      requireCategory(model, normalise(category), "to look for");
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
      terminal.warn(`warning: ${error.message}`);
    }
  }
}

const MAX_IMPURITIES = 3;

/** The tools work on the pure part of a DCG, so the user is told what that lacks. */
export function warnIfImpure(terminal: Terminal, grammar: Grammar): void {
  const impurities = chartedOf(grammar)?.impurities ?? [];
  const first = impurities.toSorted((a, b) => +b.leavesOut - +a.leavesOut).slice(0, MAX_IMPURITIES);
  for (const { message, span } of first) terminal.warn(`${formatPlace(span)}: warning: ${message}`);
  if (impurities.length > first.length)
    terminal.warn(`warning: and ${impurities.length - first.length} more like these, which patr check lists`);
}

/** A DCG that starts with its lexicon would only seem to have one-word sentences. */
export function warnIfWrongStart(terminal: Terminal, grammar: Grammar): void {
  const advice = chartedOf(grammar)?.startAdvice;
  if (advice) terminal.warn(`warning: ${advice}`);
}
