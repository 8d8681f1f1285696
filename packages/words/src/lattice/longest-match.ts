// Entries of several words. As in PC-PATR, each path is read from left to right, the longest entry of the grammar's files
// is taken, and the words that it covers have no readings of their own. An entry that a program has added, and a match of a
// pattern, hide nothing: they are further edges. Tokens that bring their own entries are never joined.
import { type Entry, entriesFor, type Grammar, type Token, type WorkBudget, wordKey, wordsOf } from "@patr/grammar";
import { Lattice, type LatticeEdge } from "./lattice.ts";

/** Consecutive edges that are one token, or one entry of several words. */
interface Run {
  readonly edges: readonly LatticeEdge[];
  readonly entries: readonly Entry[] | undefined;
  /** Whether it lies beside the longest run from its vertex, and neither hides that nor is hidden by it. */
  readonly overlaps?: boolean;
}

/**
 * A vertex as some paths reach it. They may not go on along any of the `excluded` sequences of edges, because an earlier
 * match would then not have been the longest.
 */
interface State {
  readonly vertex: number;
  readonly excluded: readonly (readonly LatticeEdge[])[];
  readonly leaving: { readonly match: Run; readonly target: State }[];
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

  /**
   * Takes a lattice with one edge for each token, and gives one with the same paths and the entries joined. With
   * `addedHide`, added entries are taken as those of the files are.
   */
  join(lattice: Lattice, budget: WorkBudget, addedHide: boolean): Lattice {
    const hasMatches = lattice.tokens.some(({ matches }) => matches !== undefined);
    if (this.#longest === 1 && !hasMatches) return lattice;
    if (lattice.isLine) return this.#joinLine(lattice, addedHide);
    const matched = (edge: LatticeEdge) => (edge.token.matches ?? []).map(({ token }) => ({ ...edge, token }));
    const whole = hasMatches ? lattice.withEdges(lattice.edges.flatMap((edge) => [edge, ...matched(edge)])) : lattice;
    return this.#longest === 1 ? whole : this.#joinPaths(whole, budget, addedHide);
  }

  #joinLine({ tokens, edges }: Lattice, addedHide: boolean): Lattice {
    const joined: LatticeEdge[] = [];
    const isReached = new Uint8Array(edges.length + 1);
    let isSorted = true;
    const add = (edge: LatticeEdge): void => {
      isSorted &&= joined.length === 0 || joined[joined.length - 1].to <= edge.to;
      isReached[edge.to] = 1;
      joined.push(edge);
    };
    for (let start = 0; start < edges.length; start++) {
      if (start > 0 && !isReached[start]) continue;
      let longest = edges[start];
      let key = keyOf(tokens[start]);
      const limit = tokens[start].entries ? 0 : Math.min(edges.length, start + this.#longest);
      for (let last = start + 1; last < limit && !tokens[last].entries; last++) {
        key += ` ${keyOf(tokens[last])}`;
        const entries = this.#entriesOf(key);
        if (!entries) continue;
        const edge = edgeOf({ edges: edges.slice(start, last + 1), entries }, start, last + 1);
        if (addedHide || this.#hides(key)) longest = edge;
        else add(edge);
      }
      add(longest);
      for (const { length, token } of tokens[start].matches ?? []) {
        const laterIndices = edges.slice(start + 1, start + length).map(({ index }) => index);
        // A tool may have put one word in place of several, after the matches were found.
        if (start + length <= edges.length) add({ from: start, to: start + length, token, index: start, laterIndices });
      }
    }
    return new Lattice(tokens, isSorted ? joined : joined.sort((a, b) => a.to - b.to));
  }

  /**
   * Which match is the longest depends on the path, so a vertex is split into one for each of its states. Suppose that
   * "in" or "out" is followed by "front" or "back", and that "in front" is an entry. After "in" as a word of its own, only
   * "back" may follow, while after "out" both may. So the middle vertex becomes two.
   */
  #joinPaths(lattice: Lattice, budget: WorkBudget, addedHide: boolean): Lattice {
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
      const matches = states.size > 0 ? this.#matchesFrom(vertex, leaving, budget, addedHide) : [];
      const long = matches.flatMap(({ edges, overlaps }) => (edges.length > 1 && !overlaps ? [edges] : []));
      for (const state of states.values()) {
        for (const match of matches) {
          const { edges } = match;
          budget.tick(1 + long.length + state.excluded.length);
          if (state.excluded.some((excluded) => startsWith(edges, excluded))) continue;
          const hiding = match.overlaps ? state.excluded : [...state.excluded, ...long];
          const longer = hiding.filter((other) => other !== edges && startsWith(other, edges));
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

  #matchesFrom(vertex: number, leaving: readonly LatticeEdge[][], budget: WorkBudget, addedHide: boolean): Run[] {
    this.#prefixes ??= prefixesOf(wordsOf(this.#grammar.lexicon));
    const matches = leaving[vertex].map((edge): Run => ({ edges: [edge], entries: undefined }));
    const begun = leaving[vertex].flatMap((edge) =>
      edge.token.entries ? [] : { edges: [edge], key: keyOf(edge.token) },
    );
    for (const { edges, key } of begun) {
      for (const next of this.#prefixes.has(key) ? leaving[edges[edges.length - 1].to] : []) {
        if (next.token.entries) continue;
        budget.tick(1);
        const longer = { edges: [...edges, next], key: `${key} ${keyOf(next.token)}` };
        const entries = this.#entriesOf(longer.key);
        if (entries) matches.push({ edges: longer.edges, entries, overlaps: !addedHide && !this.#hides(longer.key) });
        begun.push(longer);
      }
    }
    return matches;
  }

  #hides(key: string): boolean {
    const { conventions, lexicon } = this.#grammar;
    return conventions.multiwordEntries && lexicon.read.has(key);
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

function edgeOf({ edges, entries }: Run, from: number, to: number): LatticeEdge {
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
