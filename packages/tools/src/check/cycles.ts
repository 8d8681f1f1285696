// Finds the rules that can apply to their own results without taking another word: unary rules, and rules whose other
// daughters can be empty. A cycle of categories is reported only if the features let a phrase go round it.
import type { Skeleton } from "@patr/dag";
import { ANY, FIRST_DOT, MOTHER, type Production } from "@patr/grammar";
import { formatPlace } from "@patr/text";
import { Deadline, within } from "../deadline.ts";
import { factsOf } from "../facts.ts";
import { has } from "../generate/lengths.ts";
import { TabledGenerator } from "../generate/tabled-generator.ts";
import type { RuleState } from "../rule-states.ts";
import { ruleText } from "../values.ts";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";

/** A phrase that has gone through one rule so often, and is still changing, grows without end. */
const MAX_ROUNDS = 12;
const SECONDS = 10;

/** A link in a chain of phrases over the same words: a phrase, and the rule that made it of the one before. */
interface Link {
  readonly category: number;
  readonly skeleton: Skeleton;
  readonly by?: Production;
  readonly hasEmpties?: boolean;
}

export function cycles(inventory: Inventory): Finding[] {
  const search = new CycleSearch(inventory);
  within(() => search.run());
  return [...search.found.values()].flat();
}

class CycleSearch {
  readonly found = new Map<string, Finding[]>();
  readonly #inventory: Inventory;
  readonly #generator: TabledGenerator;
  /** By category, the rules in which a daughter of it can cover all the words. */
  readonly #users: Production[][];

  constructor(inventory: Inventory) {
    const { tables, backbone } = inventory;
    const isNullable = (category: number) => has(tables.lengths.of(category), 0);
    this.#inventory = inventory;
    this.#generator = new TabledGenerator(tables);
    this.#users = backbone.lists();
    for (const production of backbone.productions.filter((each) => !usesUp(each))) {
      const { automaton, categories } = production;
      const dots = new Set([FIRST_DOT]);
      for (const dot of dots) for (const next of automaton.next[dot]) if (isNullable(categories[next])) dots.add(next);
      const covering = [...dots]
        .flatMap((dot) => automaton.next[dot])
        .filter((daughter) => has(tables.lengths.rest(production, daughter), 0));
      for (const category of new Set(covering.map((daughter) => categories[daughter])))
        this.#users[category].push(production);
    }
  }

  /** Applies rules bottom-up and depth first, starting from a phrase of each category that has no other features. */
  run(): void {
    const { tables, backbone } = this.#inventory;
    const seen = new Set<string>();
    const keyOf = ({ category, skeleton }: Link) => `${category} ${skeleton}`;
    tables.rules.deadline = new Deadline(SECONDS, tables.compiled.store);
    const starts = backbone.productionsOf.flatMap(([first], category): Link[] =>
      first
        ? [{ category, skeleton: tables.compiled.builder.categoryOnly(first.rule.constituents[MOTHER].category) }]
        : [],
    );
    const path: Link[] = [];
    for (const waiting = [starts.reverse()]; waiting.length > 0; ) {
      const link = waiting[waiting.length - 1].pop();
      if (!link) {
        waiting.pop();
        path.pop();
        continue;
      }
      const again = seen.has(keyOf(link)) ? path.findIndex((earlier) => keyOf(earlier) === keyOf(link)) : -1;
      const rounds = path.filter(({ by }) => by === link.by).length;
      if (again >= 0) this.#report([...path.slice(again + 1), link], false);
      else if (rounds === MAX_ROUNDS)
        this.#report([...path.slice(path.findLastIndex(({ by }) => by === link.by) + 1), link], true);
      else if (!seen.has(keyOf(link))) {
        seen.add(keyOf(link));
        path.push(link);
        waiting.push(
          [...this.#users[link.category], ...this.#users[ANY]].flatMap((production) => this.#above(link, production)),
        );
      }
    }
  }

  /** What a rule makes of one phrase and any number of empty ones. */
  #above(link: Link, production: Production): Link[] {
    const { tables, backbone } = this.#inventory;
    const { rules } = tables;
    const { automaton, categories } = production;
    const first = rules.start(tables.compiled.rule(production));
    const reached: { state: RuleState; hasPhrase: boolean; hasEmpties: boolean }[] = first
      ? [{ state: first, hasPhrase: false, hasEmpties: false }]
      : [];
    const links: Link[] = [];
    for (const { state, hasPhrase, hasEmpties } of reached) {
      rules.deadline.keep();
      for (const { skeleton, name } of hasPhrase && automaton.final[state.dot] ? rules.complete(state, 0) : [])
        links.push({
          category: backbone.categoryOf(name),
          skeleton: tables.restricted(skeleton),
          by: production,
          hasEmpties,
        });
      for (const daughter of automaton.next[state.dot]) {
        const category = categories[daughter];
        const after = (skeleton: Skeleton) => rules.advance(state, daughter, skeleton, 0).map((step) => step.state);
        if (!hasPhrase && (category === link.category || category === ANY))
          for (const next of after(link.skeleton)) reached.push({ state: next, hasPhrase: true, hasEmpties });
        for (const next of this.#empties(category).flatMap(after))
          reached.push({ state: next, hasPhrase, hasEmpties: true });
      }
    }
    return links;
  }

  #empties(category: number): Skeleton[] {
    const { tables } = this.#inventory;
    if (!has(tables.lengths.of(category), 0)) return [];
    const { answers } = this.#generator.table(category, tables.compiled.builder.empty, 0);
    while (!this.#generator.isDone) this.#generator.step();
    return [...answers.keys()];
  }

  #report(links: readonly Link[], grows: boolean): void {
    const productions = [...new Set(links.map(({ by }) => by as Production))].sort((a, b) => a.index - b.index);
    const [{ rule, index }, ...others] = productions;
    if (this.found.has(`${index}`)) return;
    const empties = links.some(({ hasEmpties }) => hasEmpties) ? ", where other daughters are empty" : "";
    const through = others.map((other) => `${ruleText(other.rule)} (${formatPlace(other.rule.span)})`);
    const way = through.length > 0 ? `, by way of ${through.join(" and ")}` : "";
    const effect = grows ? "it makes ever larger structures, so parsing will reach a limit" : "this gives extra parses";
    this.found.set(
      `${index}`,
      finding("cycle", `${ruleText(rule)} can apply to its own result${way}${empties}: ${effect}`, rule.span),
    );
  }
}

/** Whether the mother's value at some path is a part of a daughter's, as with a list that gets shorter each time. */
function usesUp({ rule }: Production): boolean {
  return factsOf(rule.constraints).some(({ path, value }) => {
    if (typeof value !== "object" || value?.kind !== "path" || (path.root === MOTHER) === (value.path.root === MOTHER))
      return false;
    const [own, other] = path.root === MOTHER ? [path.labels, value.path.labels] : [value.path.labels, path.labels];
    return other.length > own.length && own.every((label, index) => label === other[index]);
  });
}
