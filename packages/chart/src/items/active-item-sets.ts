import { type CompiledGrammar, FIRST_DOT, type Production } from "@patr/grammar";
import { JumpTables } from "@patr/jump";
import type { Core, Cores } from "./cores.ts";
import { ActiveItemSet, CELLS_PER_ITEM, type PassiveItem } from "./items.ts";

const CELLS_PER_POINTER = 2;

/** The rules for one mother that may start with one category, and their item set once it has been needed. */
interface RuleGroup {
  readonly productions: Production[];
  set: ActiveItemSet | undefined;
}

/**
 * Makes active item sets. The initial ones, which have found nothing, are made on demand, because a large grammar has
 * far more of them than any corpus uses.
 */
export class ActiveItemSets {
  /** Roughly the memory that the sets may come to take, in cells. */
  size = 0;
  readonly #compiled: CompiledGrammar;
  readonly #cores: Cores;
  readonly #groups: RuleGroup[] = [];
  readonly #tables = new JumpTables();
  /** By mother: the jump table from a first daughter's category to the index of its group. */
  readonly #tableOf = new Map<number, number>();
  readonly #daughterless = new Map<number, ActiveItemSet>();
  #nextId = 0;

  constructor(compiled: CompiledGrammar, cores: Cores) {
    this.#compiled = compiled;
    this.#cores = cores;
  }

  /** The initial set of a mother's rules that may start with `category`. There must be some. It has one expectation. */
  startingWith(mother: number, category: number): ActiveItemSet {
    const table = this.#tableOf.get(mother) ?? this.#group(mother);
    const group = this.#groups[this.#tables.get(table, category)];
    group.set ??= this.#initial(mother, group.productions, category);
    return group.set;
  }

  /** The initial set of a mother's rules that may do without daughters. */
  daughterless(mother: number): ActiveItemSet {
    let set = this.#daughterless.get(mother);
    if (!set) {
      const productions = this.#compiled.tables.backbone.productionsOf[mother];
      set = this.#initial(
        mother,
        productions.filter(({ automaton }) => automaton.final[FIRST_DOT]),
      );
      this.#daughterless.set(mother, set);
    }
    return set;
  }

  /** A new set, which must be either registered or forgotten before the next is made. */
  draft(core: Core, isFrozen: boolean, parent?: ActiveItemSet, found?: PassiveItem): ActiveItemSet {
    return new ActiveItemSet(this.#nextId, core, isFrozen, parent, found);
  }

  /** Reserves the ids of the last draft, and counts its memory. */
  register(set: ActiveItemSet): ActiveItemSet {
    const { expectations, dagCount, transitionCount, finals } = set.core;
    const ids = Math.max(1, expectations.length);
    this.#nextId += ids;
    this.size += CELLS_PER_ITEM * ids + CELLS_PER_POINTER * (dagCount + transitionCount + finals.length);
    return set;
  }

  /** Sorts a mother's rules into groups, and returns their jump table. */
  #group(mother: number): number {
    const productions = this.#compiled.tables.backbone.productionsOf[mother];
    const indices = new Map<number, number>();
    for (let i = 0; i < productions.length; i++) {
      const production = productions[i];
      const firsts = production.automaton.next[FIRST_DOT];
      for (let n = 0; n < firsts.length; n++) {
        const category = production.categories[firsts[n]];
        const index = indices.get(category);
        if (index === undefined)
          indices.set(category, this.#groups.push({ productions: [production], set: undefined }) - 1);
        else if (this.#groups[index].productions.at(-1) !== production)
          this.#groups[index].productions.push(production);
      }
    }
    const table = this.#tables.add([...indices.keys()], [...indices.values()]);
    this.#tableOf.set(mother, table);
    return table;
  }

  #initial(mother: number, productions: readonly Production[], category?: number): ActiveItemSet {
    const rules = productions.map((production) => this.#compiled.rule(production));
    return this.register(this.draft(this.#cores.initial(mother, rules, category), true));
  }
}
