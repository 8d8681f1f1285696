// Entries of several words. As in PC-PATR, each path is read from left to right, the longest entry is taken, and the
// words that it covers have no readings of their own. Tokens that bring their own entries are never joined.
import { type Entry, entriesFor, type Grammar, type Token, type WorkBudget, wordKey, wordsOf } from "@patr/grammar";
import { Lattice, type LatticeEdge } from "./lattice.ts";

/** Consecutive edges that are one token, or one entry of several words. */
interface Match {
  readonly edges: readonly LatticeEdge[];
  readonly entries: readonly Entry[] | undefined;
}

/**
 * A vertex as some paths reach it. They may not go on along any of the `excluded` sequences of edges, because an earlier
 * match would then not have been the longest.
 */
interface State {
  readonly vertex: number;
  readonly excluded: readonly (readonly LatticeEdge[])[];
  readonly leaving: { readonly match: Match; readonly target: State }[];
}

const keyOf = ({ text, key }: Token): string => key ?? wordKey(text);

export class LongestMatch {
  readonly #grammar: Grammar;
  /** The most tokens that an entry may span. */
  readonly #longest: number;
  /** The beginnings of all entries of several words. Only a lattice that branches needs them. */
  #prefixes: Set<string> | undefined;

  constructor(grammar: Grammar) {
    const { conventions, lexicon } = grammar;
    this.#grammar = grammar;
    this.#longest = conventions.multiwordEntries || lexicon.added ? lexicon.longest : 1;
  }

  /** Takes a lattice with one edge for each token, and gives one with the same paths and the entries joined. */
  join(lattice: Lattice, budget: WorkBudget): Lattice {
    if (this.#longest === 1) return lattice;
    return lattice.isLine ? this.#joinLine(lattice) : this.#joinPaths(lattice, budget);
  }

  #joinLine({ tokens, edges }: Lattice): Lattice {
    const joined: LatticeEdge[] = [];
    for (let start = 0; start < edges.length; start = joined[joined.length - 1].to) {
      let longest = edges[start];
      let key = keyOf(tokens[start]);
      const limit = tokens[start].entries ? 0 : Math.min(edges.length, start + this.#longest);
      for (let last = start + 1; last < limit && !tokens[last].entries; last++) {
        key += ` ${keyOf(tokens[last])}`;
        const entries = this.#entriesOf(key);
        if (entries) longest = edgeOf({ edges: edges.slice(start, last + 1), entries }, start, last + 1);
      }
      joined.push(longest);
    }
    return new Lattice(tokens, joined);
  }

  /**
   * Which match is the longest depends on the path, so a vertex is split into one for each of its states. Suppose that
   * "in" or "out" is followed by "front" or "back", and that "in front" is an entry. After "in" as a word of its own, only
   * "back" may follow, while after "out" both may. So the middle vertex becomes two.
   */
  #joinPaths(lattice: Lattice, budget: WorkBudget): Lattice {
    const leaving = Array.from({ length: lattice.lastVertex + 1 }, (): LatticeEdge[] => []);
    for (const edge of lattice.edges) leaving[edge.from].push(edge);
    const statesAt = leaving.map(() => new Map<string, State>());
    const stateOf = (vertex: number, excluded: State["excluded"]): State => {
      const key = `${excluded.map((edges) => edges.map(({ index }) => index).join(" ")).sort()}`;
      if (!statesAt[vertex].has(key)) statesAt[vertex].set(key, { vertex, excluded, leaving: [] });
      return statesAt[vertex].get(key) as State;
    };
    stateOf(0, []);
    for (const [vertex, states] of statesAt.entries()) {
      const matches = states.size > 0 ? this.#matchesFrom(vertex, leaving, budget) : [];
      const long = matches.flatMap(({ edges }) => (edges.length > 1 ? [edges] : []));
      for (const state of states.values()) {
        for (const match of matches) {
          const { edges } = match;
          budget.tick(1 + long.length + state.excluded.length);
          if (state.excluded.some((excluded) => startsWith(edges, excluded))) continue;
          const longer = [...state.excluded, ...long].filter((other) => other !== edges && startsWith(other, edges));
          const rests = longer.map((other) => other.slice(edges.length));
          state.leaving.push({ match, target: stateOf(edges[edges.length - 1].to, rests) });
        }
      }
    }
    return latticeOfStates(
      lattice,
      statesAt.flatMap((states) => [...states.values()]),
    );
  }

  #matchesFrom(vertex: number, leaving: readonly LatticeEdge[][], budget: WorkBudget): Match[] {
    this.#prefixes ??= prefixesOf(wordsOf(this.#grammar.lexicon));
    const matches = leaving[vertex].map((edge): Match => ({ edges: [edge], entries: undefined }));
    const begun = leaving[vertex].flatMap((edge) =>
      edge.token.entries ? [] : { edges: [edge], key: keyOf(edge.token) },
    );
    for (const { edges, key } of begun) {
      for (const next of this.#prefixes.has(key) ? leaving[edges[edges.length - 1].to] : []) {
        if (next.token.entries) continue;
        budget.tick(1);
        const longer = { edges: [...edges, next], key: `${key} ${keyOf(next.token)}` };
        const entries = this.#entriesOf(longer.key);
        if (entries) matches.push({ edges: longer.edges, entries });
        begun.push(longer);
      }
    }
    return matches;
  }

  #entriesOf(key: string): readonly Entry[] | undefined {
    const { conventions, lexicon } = this.#grammar;
    return conventions.multiwordEntries ? entriesFor(lexicon, key) : lexicon.added?.get(key);
  }
}

/** The states come in the order of their vertices. Those from which no path goes on to the end are left out. */
function latticeOfStates(original: Lattice, states: readonly State[]): Lattice {
  const live = new Set<State>();
  for (const state of states.toReversed())
    if (state.vertex === original.lastVertex || state.leaving.some(({ target }) => live.has(target))) live.add(state);
  const vertices = new Map([...live].reverse().map((state, vertex) => [state, vertex]));
  const edges = [...vertices].flatMap(([{ leaving }, from]) =>
    leaving.flatMap(({ match, target }) =>
      live.has(target) ? edgeOf(match, from, vertices.get(target) as number) : [],
    ),
  );
  const positions = [...vertices.keys()].map(({ vertex }) => original.positionOf(vertex));
  return new Lattice(
    original.tokens,
    edges.sort((a, b) => a.to - b.to),
    positions,
  );
}

function edgeOf({ edges, entries }: Match, from: number, to: number): LatticeEdge {
  const [first, ...later] = edges;
  const tokens = edges.map(({ token }) => token);
  const weights = tokens.flatMap(({ weight }) => weight ?? []);
  const weight = weights.length > 0 ? weights.reduce((product, each) => product * each) : undefined;
  const token = entries ? { text: tokens.map(({ text }) => text).join(" "), entries, weight } : first.token;
  return { from, to, token, index: first.index, laterIndices: later.map(({ index }) => index) };
}

const startsWith = (edges: readonly LatticeEdge[], prefix: readonly LatticeEdge[]): boolean =>
  prefix.every((edge, i) => edge === edges[i]);

function prefixesOf(keys: Iterable<string>): Set<string> {
  const prefixes = new Set<string>();
  for (const key of keys)
    for (let space = key.indexOf(" "); space >= 0; space = key.indexOf(" ", space + 1))
      prefixes.add(key.slice(0, space));
  return prefixes;
}
