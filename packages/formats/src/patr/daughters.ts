// A rule's constituents, and which of them each symbol in its equations means.
import { type Body, type Constituent, MOTHER } from "@patr/grammar";
import type { Reporter } from "./reporter.ts";
import type { Group, Name, RightSide, RuleSyntax } from "./syntax/syntax.ts";

export const WILDCARD = "X";
/** The most alternatives into which a rule is spread out because it repeats a symbol. */
const MAX_SPREAD = 64;

/** For each set of alternatives around a daughter, the one that it is in. */
type Route = ReadonlyMap<RightSide, number>;

export class Daughters {
  readonly constituents: Constituent[] = [];
  readonly body: Body | undefined;
  /** The constituents that each symbol can mean. No two of one symbol occur together. */
  readonly meanings = new Map<string, number[]>();
  /** The symbols that occur after another of their spelling, which no equation can name. */
  readonly hidden: Name[] = [];
  readonly #routes: Route[] = [];

  private constructor(mother: Name, right: RightSide) {
    this.#add(mother, new Map());
    const body = this.#alternatives(right, new Map());
    this.body = right.length === 1 && right[0].every(({ type }) => type === "name") ? undefined : body;
  }

  static of({ mother, daughters: right }: RuleSyntax, reporter: Reporter): Daughters {
    const daughters = new Daughters(mother, right);
    if (daughters.hidden.length === 0) return daughters;
    for (const name of daughters.hidden) {
      const advice = `equations mean the first; give each an index, as in ${name.value}_1`;
      reporter.warn(`${name.value} occurs more than once in this rule, and ${advice}`, name);
    }
    // Which occurrence is the first depends on the alternatives taken.
    const flat = spread(right);
    return flat ? new Daughters(mother, flat) : daughters;
  }

  canOccurTogether(a: number, b: number): boolean {
    if (this.#routes[a].size === 0) return true;
    for (const [alternatives, taken] of this.#routes[a])
      if ((this.#routes[b].get(alternatives) ?? taken) !== taken) return false;
    return true;
  }

  #alternatives(right: RightSide, route: Route): Body {
    const parts = right.map((sequence, taken): Body => {
      const inner = right.length > 1 ? new Map([...route, [right, taken]]) : route;
      const items = sequence.map((item) => (item.type === "name" ? this.#add(item, inner) : this.#group(item, inner)));
      return items.length === 1 ? items[0] : { kind: "sequence", parts: items };
    });
    return parts.length === 1 ? parts[0] : { kind: "alternatives", parts };
  }

  #group({ optional, inside }: Group, route: Route): Body {
    const part = this.#alternatives(inside, route);
    return optional ? { kind: "optional", part } : part;
  }

  #add(symbol: Name, route: Route): number {
    const name = symbol.value;
    const category = categoryOf(name);
    const index = this.constituents.push(category === WILDCARD ? { name } : { name, category }) - 1;
    this.#routes.push(route);
    const earlier = this.meanings.get(name);
    if (!earlier) this.meanings.set(name, [index]);
    else if (earlier.some((other) => other === MOTHER || this.canOccurTogether(other, index))) this.hidden.push(symbol);
    else earlier.push(index);
    return index;
  }
}

/** A symbol without its index. */
export function categoryOf(symbol: string): string {
  const index = symbol.indexOf("_", 1);
  return index < 0 ? symbol : symbol.slice(0, index);
}

/** The same right side as alternatives that hold only symbols and single optional symbols, unless they are many. */
function spread(right: RightSide): RightSide | undefined {
  const all: (Name | Group)[][] = [];
  for (const sequence of right) {
    let starts: (Name | Group)[][] = [[]];
    for (const item of sequence) {
      const ways = waysOf(item);
      if (!ways || all.length + starts.length * ways.length > MAX_SPREAD) return undefined;
      if (ways.length === 1) for (const start of starts) start.push(...ways[0]);
      else starts = starts.flatMap((start) => ways.map((way) => [...start, ...way]));
    }
    all.push(...starts);
  }
  return all;
}

function waysOf(item: Name | Group): RightSide | undefined {
  if (item.type === "name") return [[item]];
  const ways = spread(item.inside);
  if (!ways || !item.optional) return ways;
  return ways.length === 1 && ways[0].length === 1 ? [[item]] : [[], ...ways];
}
