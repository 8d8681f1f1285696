// Rules that can apply to their own results without taking another word: alone, or with daughters that are empty.
// A cycle of categories is reported only if the features let a phrase go round it.
import type { Skeleton } from "@patr/dag";
import { ANY, FIRST_DOT, MOTHER, type Production } from "@patr/grammar";
import { formatPlace } from "@patr/text";
import type { Stage } from "../combining/stages.ts";
import { Deadline, within } from "../deadline.ts";
import { factsOf } from "../facts.ts";
import { Grower } from "../generate/grower.ts";
import { has } from "../generate/lengths.ts";
import { ruleText } from "../values.ts";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";

/** A phrase that has gone through one rule so often, and is still changing, grows without end. */
const MAX_ROUNDS = 12;
const SECONDS = 10;

/** A phrase, and the rule that made it of the phrase before. */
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
  readonly #grower: Grower;
  /** By category, the rules in which a daughter of it can cover all the words. */
  readonly #users: Production[][];

  constructor(inventory: Inventory) {
    const { stock, backbone } = inventory;
    const isNullable = (category: number) => has(stock.lengths.of(category), 0);
    this.#inventory = inventory;
    this.#grower = new Grower(stock);
    this.#users = backbone.lists();
    for (const production of backbone.productions.filter((each) => !usesUp(each))) {
      const { automaton, categories } = production;
      const places = new Set([FIRST_DOT]);
      for (const place of places)
        for (const next of automaton.next[place]) if (isNullable(categories[next])) places.add(next);
      const covering = [...places]
        .flatMap((place) => automaton.next[place])
        .filter((daughter) => has(stock.lengths.rest(production, daughter), 0));
      for (const category of new Set(covering.map((daughter) => categories[daughter])))
        this.#users[category].push(production);
    }
  }

  /** Depth first and upwards, from the barest phrase of each category. */
  run(): void {
    const { stock, backbone } = this.#inventory;
    const seen = new Set<string>();
    const keyOf = ({ category, skeleton }: Link) => `${category} ${skeleton}`;
    stock.stages.deadline = new Deadline(SECONDS, stock.compiled.store);
    const starts = backbone.productionsOf.flatMap(([first], category): Link[] =>
      first
        ? [{ category, skeleton: stock.compiled.builder.categoryOnly(first.rule.constituents[MOTHER].category) }]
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
    const { stock, backbone } = this.#inventory;
    const { stages } = stock;
    const { automaton, categories } = production;
    const opening = stages.opening(stock.compiled.rule(production));
    const reached: { stage: Stage; hasIt: boolean; hasEmpties: boolean }[] = opening
      ? [{ stage: opening, hasIt: false, hasEmpties: false }]
      : [];
    const links: Link[] = [];
    for (const { stage, hasIt, hasEmpties } of reached) {
      stages.deadline.keep();
      for (const { skeleton, name, clashes } of hasIt && automaton.final[stage.place] ? stages.finish(stage, 0) : [])
        if (clashes === 0)
          links.push({
            category: backbone.categoryOf(name),
            skeleton: stock.restricted(skeleton),
            by: production,
            hasEmpties,
          });
      for (const daughter of automaton.next[stage.place]) {
        const category = categories[daughter];
        const after = (skeleton: Skeleton) => stages.advance(stage, daughter, skeleton, 0).map((step) => step.stage);
        if (!hasIt && (category === link.category || category === ANY))
          for (const next of after(link.skeleton)) reached.push({ stage: next, hasIt: true, hasEmpties });
        for (const next of this.#empties(category).flatMap(after))
          reached.push({ stage: next, hasIt, hasEmpties: true });
      }
    }
    return links;
  }

  #empties(category: number): Skeleton[] {
    const { stock } = this.#inventory;
    if (!has(stock.lengths.of(category), 0)) return [];
    const { answers } = this.#grower.table(category, stock.compiled.builder.empty, 0);
    while (!this.#grower.isDone) this.#grower.step();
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
