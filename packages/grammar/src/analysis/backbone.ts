// A grammar's context-free backbone: its categories, numbered, and its rules as automata over them.
import { SymbolTable } from "@patr/cells";
import { orderSymbols } from "@patr/jump";
import { MemoryGuard } from "@patr/text";
import { wordKey } from "../model/lexicon.ts";
import { type Constituent, MOTHER, type Rule } from "../model/model.ts";
import { type Automaton, automatonOf, FIRST_DOT } from "./automaton.ts";

/** The category of a daughter that may be any phrase. */
export const ANY = 0;
/** The category of a mother that is named by its features, once they are known. */
export const UNNAMED = 1;
/** Stands for every category that no rule names. */
export const OTHER = 2;

/** A word in a rule counts as a category of its own, with this before its name. No grammar can write it. */
const LITERAL = "\0";
const SPECIAL = ["any", "unnamed", "other"].map((name) => `${LITERAL}${LITERAL}${name}`);

export interface Production {
  readonly rule: Rule;
  /** Its index among the grammar's rules. */
  readonly index: number;
  /** The category of each constituent. */
  readonly categories: readonly number[];
  readonly automaton: Automaton;
}

export class Backbone {
  readonly productions: readonly Production[];
  /** By the category of their mother. */
  readonly productionsOf: readonly (readonly Production[])[];
  /** Whether some daughter may be any phrase. */
  readonly hasWildcards: boolean;
  readonly #names = new SymbolTable();

  constructor(rules: readonly Rule[]) {
    const names = this.#names;
    const memory = new MemoryGuard("the grammar");
    const automata = rules.map((rule) => {
      memory.tick();
      return automatonOf(rule);
    });
    for (const name of SPECIAL) names.intern(name);
    // The first daughters of each mother's rules are the keys of one jump table.
    const keys = new Map<string, string[]>();
    rules.forEach(({ constituents }, index) => {
      const mother = nameOf(constituents[MOTHER], MOTHER);
      if (!keys.has(mother)) keys.set(mother, []);
      for (const first of automata[index].next[FIRST_DOT]) keys.get(mother)?.push(nameOf(constituents[first], first));
    });
    for (const name of orderSymbols<string>(keys.values())) names.intern(name);
    this.productions = rules.map((rule, index) => ({
      rule,
      index,
      categories: rule.constituents.map((constituent, at) => names.intern(nameOf(constituent, at))),
      automaton: automata[index],
    }));
    const productionsOf = this.lists<Production>();
    for (const production of this.productions) productionsOf[production.categories[MOTHER]].push(production);
    this.productionsOf = productionsOf;
    this.hasWildcards = this.productions.some(({ categories }) => categories.includes(ANY));
  }

  /** The number of categories. */
  get size(): number {
    return this.#names.size;
  }

  /** An empty list for each category. */
  lists<T>(): T[][] {
    return Array.from({ length: this.size }, () => []);
  }

  categoryOf(name: string): number {
    return this.#names.find(name) ?? OTHER;
  }

  /** The category of a word, given by its key, if a rule has it as a daughter. */
  literalOf(key: string): number | undefined {
    return this.#names.find(LITERAL + key);
  }

  isLiteral(category: number): boolean {
    return category > OTHER && this.#names.nameOf(category).startsWith(LITERAL);
  }

  /** The keys of the words that rules have as daughters. */
  *literals(): Iterable<string> {
    for (let category = 0; category < this.size; category++)
      if (this.isLiteral(category)) yield this.#names.nameOf(category).slice(LITERAL.length);
  }
}

function nameOf({ category, word }: Constituent, index: number): string {
  if (word !== undefined) return LITERAL + wordKey(word);
  return category ?? SPECIAL[index === MOTHER ? UNNAMED : ANY];
}
