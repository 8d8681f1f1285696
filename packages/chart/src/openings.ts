// The bundles that have found nothing. A large grammar has far more than any corpus uses, so each is made on demand.
import { type CompiledGrammar, FIRST_DOT, type Production } from "@patr/grammar";
import { JumpTables } from "@patr/jump";
import type { Cores } from "./cores.ts";
import { Bundle } from "./edges.ts";
import type { Phrases } from "./phrases.ts";

/** The rules for one mother that may start with one category. */
interface Opening {
  readonly productions: Production[];
  bundle: Bundle | undefined;
}

export class Openings {
  readonly #compiled: CompiledGrammar;
  readonly #cores: Cores;
  readonly #phrases: Phrases;
  readonly #openings: Opening[] = [];
  readonly #tables = new JumpTables();
  /** By mother: the jump table from a category to the index of its opening. */
  readonly #tableOf = new Map<number, number>();
  readonly #empty = new Map<number, Bundle>();

  constructor(compiled: CompiledGrammar, cores: Cores, phrases: Phrases) {
    this.#compiled = compiled;
    this.#cores = cores;
    this.#phrases = phrases;
  }

  /** The bundle, with one wish, of a mother's rules that may start with `category`. There must be some. */
  startingWith(mother: number, category: number): Bundle {
    const table = this.#tableOf.get(mother) ?? this.#sort(mother);
    const opening = this.#openings[this.#tables.get(table, category)];
    opening.bundle ??= this.#bundleOf(mother, opening.productions, category);
    return opening.bundle;
  }

  /** The bundle of a mother's rules that may do without daughters. */
  empty(mother: number): Bundle {
    let bundle = this.#empty.get(mother);
    if (!bundle) {
      const productions = this.#compiled.tables.backbone.productionsOf[mother];
      bundle = this.#bundleOf(
        mother,
        productions.filter(({ automaton }) => automaton.final[FIRST_DOT]),
      );
      this.#empty.set(mother, bundle);
    }
    return bundle;
  }

  #sort(mother: number): number {
    const productions = this.#compiled.tables.backbone.productionsOf[mother];
    const indices = new Map<number, number>();
    for (let i = 0; i < productions.length; i++) {
      const production = productions[i];
      const firsts = production.automaton.next[FIRST_DOT];
      for (let n = 0; n < firsts.length; n++) {
        const category = production.categories[firsts[n]];
        const index = indices.get(category);
        if (index === undefined)
          indices.set(category, this.#openings.push({ productions: [production], bundle: undefined }) - 1);
        else if (this.#openings[index].productions.at(-1) !== production)
          this.#openings[index].productions.push(production);
      }
    }
    const table = this.#tables.add([...indices.keys()], [...indices.values()]);
    this.#tableOf.set(mother, table);
    return table;
  }

  #bundleOf(mother: number, productions: readonly Production[], category?: number): Bundle {
    const rules = productions.map((production) => this.#compiled.rule(production));
    return new Bundle(this.#phrases.takeIds(1), this.#cores.opening(mother, rules, category), true);
  }
}
