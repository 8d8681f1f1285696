// Lexical lookup: from an edge of the lattice to the passive items that the chart starts with.
import {
  type CompiledGrammar,
  type Entry,
  entriesFor,
  entriesForUnknownWords,
  type Lookahead,
  type Token,
  wordKey,
} from "@patr/grammar";
import { type Diagnostic, normalise } from "@patr/text";
import type { LatticeEdge } from "@patr/words";
import type { Budget } from "../budget.ts";
import type { Settings } from "../options.ts";
import { readingKey } from "../packing/spurious-ambiguity.ts";
import type { EntryReading, PassiveItem } from "./items.ts";
import type { PassiveItems } from "./passive-items.ts";

/** An item without a reading is a terminal. */
export interface LexicalItem {
  readonly item: PassiveItem;
  readonly reading: EntryReading | undefined;
}

/** What a token is, wherever it stands. */
export interface ScannedToken {
  /** An unknown word has none. */
  readonly items: readonly LexicalItem[];
  readonly warnings: readonly Diagnostic[];
  /** What may start with this token, and what may end just before it. */
  readonly lookahead: Lookahead;
  /** Whether one of its entries has a weight. */
  readonly isWeighted: boolean;
}

export class LexicalItems {
  readonly #compiled: CompiledGrammar;
  readonly #passiveItems: PassiveItems;
  readonly #settings: Pick<Settings, "packing" | "fallback">;
  readonly #budget: Budget;
  /** The words of the grammar that have been looked up, by their keys or else as they were typed. */
  readonly #known = new Map<string, ScannedToken>();
  #forUnknownWords: readonly Entry[] | undefined;

  constructor(
    compiled: CompiledGrammar,
    passiveItems: PassiveItems,
    settings: Pick<Settings, "packing" | "fallback">,
    budget: Budget,
  ) {
    this.#compiled = compiled;
    this.#passiveItems = passiveItems;
    this.#settings = { packing: settings.packing, fallback: settings.fallback };
    this.#budget = budget;
  }

  scan({ token, laterIndices }: LatticeEdge): ScannedToken {
    const isReusable = this.#settings.packing && !token.entries;
    const known = isReusable ? this.#known.get(token.key ?? token.text) : undefined;
    if (known) return known;
    const { grammar, tables } = this.#compiled;
    const key = token.key ?? wordKey(token.text);
    const entries = token.entries ?? spelledAs(token, entriesFor(grammar.lexicon, key));
    const terminal = laterIndices.length === 0 ? tables.backbone.literalOf(key) : undefined;
    if (entries === undefined && terminal === undefined) return this.#scanned(this.#entriesOfUnknown(token));
    const scanned = this.#scanned(entries ?? [], terminal);
    if (isReusable) this.#known.set(token.key ?? token.text, scanned);
    return scanned;
  }

  /** The parser's fallback comes before the grammar's own entries for unknown words. */
  #entriesOfUnknown(token: Token): readonly Entry[] {
    const given = this.#settings.fallback?.(token);
    if (given?.length) return given;
    this.#forUnknownWords ??= entriesForUnknownWords(this.#compiled.grammar) ?? [];
    return this.#forUnknownWords;
  }

  #scanned(entries: readonly Entry[], terminal?: number): ScannedToken {
    const warnings: Diagnostic[] = [];
    const items = this.#itemsOf(entries, warnings);
    if (terminal !== undefined) items.push({ item: this.#passiveItems.terminal(terminal), reading: undefined });
    return {
      items,
      warnings,
      lookahead: this.#compiled.lookaheadOf(items.map(({ item }) => item.category)),
      isWeighted: entries.some(({ weight }) => weight !== undefined),
    };
  }

  #itemsOf(entries: readonly Entry[], warnings: Diagnostic[]): LexicalItem[] {
    const compiled = this.#compiled;
    const passiveItems = this.#passiveItems;
    // In NLTK's notations, identical entries count once, and the one with the highest weight stays.
    const dropsRepeats = compiled.grammar.conventions.parseIdentity === "instance" && entries.length > 1;
    const items: LexicalItem[] = [];
    const seen = new Set<number>();
    for (const entry of dropsRepeats ? entries.toSorted((a, b) => (b.weight ?? 1) - (a.weight ?? 1)) : entries) {
      const word = compiled.words.of(entry);
      for (const warning of word.warnings) warnings.push(warning);
      this.#budget.tick(word.skeletons.length);
      word.skeletons.forEach((skeleton, index) => {
        if (dropsRepeats) {
          const key = readingKey(compiled, skeleton);
          if (seen.has(key)) return;
          seen.add(key);
        }
        const item = this.#settings.packing
          ? passiveItems.interned(skeleton, word.category)
          : passiveItems.distinct(skeleton, word.category);
        items.push({ item, reading: { entry, index } });
      });
    }
    return items;
  }
}

/**
 * Words that differ only in the shape of an apostrophe are listed together. But a weight is the probability of one
 * spelling, so if the word has weighted entries as it was typed, those of its other spellings do not count.
 */
function spelledAs({ text, key }: Token, entries: readonly Entry[] | undefined): readonly Entry[] | undefined {
  if (key !== undefined || entries?.[0].weight === undefined) return entries;
  const typed = normalise(text);
  const same = entries.filter(({ word }) => normalise(word) === typed);
  return same.length > 0 ? same : entries;
}
