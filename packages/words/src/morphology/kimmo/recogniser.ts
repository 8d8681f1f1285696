// Two-level recognition: a depth-first search through the word, the lexicon and the rules at once.
import type { AnalysisProgress, WorkBudget } from "@patr/grammar";
import { VOID } from "@patr/jump";
import { LimitError } from "@patr/text";
import { type Alphabet, BOUNDARY_SYMBOL, bitOf, NULL_SYMBOL } from "./alphabet.ts";
import { RuleProduct } from "./automaton.ts";
import { INITIAL, type Morpheme, REJECTED, START_STATE, type TwoLevelRules } from "./description.ts";
import { LetterTrees } from "./letter-trees.ts";
import { END_OF_WORD, EVERYTHING } from "./lookahead.ts";

/** The limits on one word. */
const MAX_STEPS = 2_000_000;
const MAX_RESULTS = 10_000;
/** So many steps of the search are as much work as one step of the parser. */
const STEPS_PER_TICK = 64;

/** The morphemes that a path has finished, the last first. */
interface Path {
  readonly morpheme: Morpheme;
  /** How many letters of the word had been read at its end, and the state of the rules there. */
  readonly position: number;
  readonly state: number;
  readonly before: Path | undefined;
}

/** A point of the search that is still to be tried. */
interface Configuration {
  readonly node: number;
  readonly position: number;
  readonly state: number;
  readonly path: Path | undefined;
  /**
   * Whether the last pair was an insertion, `0:y`. An insertion between two morphemes is made at the start of the second,
   * so that it is found once. So just after one, a morpheme may end only if the word does.
   */
  readonly isAfterInsertion: boolean;
}

/** A feasible pair, by its number, with its lexical side. */
interface Move {
  readonly pair: number;
  readonly lexical: number;
}

/** What a search tells about a word that it does not recognise. */
interface Watcher {
  reached(configuration: Configuration): void;
  refused(path: Path, rule: string): void;
}

export class Recogniser {
  /** The letters of the alphabet that are always deleted, such as a mark of stress. */
  readonly unwritten: readonly string[];
  readonly #alphabet: Alphabet;
  readonly #rules: RuleProduct;
  readonly #trees: LetterTrees;
  /** By surface symbol. Those of `NULL_SYMBOL` are the deletions. */
  readonly #moves: Move[][];
  readonly #boundaryPair: number | undefined;

  constructor(rules: TwoLevelRules, morphemes: readonly Morpheme[]) {
    this.#alphabet = rules.alphabet;
    this.#rules = new RuleProduct(rules);
    this.#trees = new LetterTrees(morphemes, rules);
    this.#moves = Array.from({ length: rules.alphabet.size }, () => []);
    for (const [pair, { lexical, surface }] of rules.pairs.entries()) this.#moves[surface].push({ pair, lexical });
    this.#boundaryPair = this.#moves[BOUNDARY_SYMBOL][0]?.pair;
    const deletable = new Set(this.#moves[NULL_SYMBOL].map(({ lexical }) => lexical));
    const written = new Set(rules.pairs.flatMap(({ lexical, surface }) => (surface === NULL_SYMBOL ? [] : lexical)));
    this.unwritten = [...deletable].flatMap((symbol) => (written.has(symbol) ? [] : rules.alphabet.spell([symbol])));
  }

  /** The morphemes of each path, without the null entries that have no gloss. Paths that look alike are all kept. */
  recognise(word: string, budget: WorkBudget): Morpheme[][] {
    const { symbols, stranger } = this.#alphabet.cut(word);
    return stranger === undefined ? this.#search(word, symbols, budget, undefined) : [];
  }

  /** For a word that is not recognised. */
  progress(word: string, budget: WorkBudget): AnalysisProgress {
    const { symbols, stranger } = this.#alphabet.cut(word);
    let furthest: Configuration | undefined;
    let refusal: AnalysisProgress | undefined;
    this.#search(word, symbols, budget, {
      reached(configuration) {
        if (!furthest || configuration.position > furthest.position) furthest = configuration;
      },
      refused(path, rule) {
        const reason = `the rule "${rule}" does not let it end there`;
        refusal ??= { length: word.length, form: lexicalFormOf(morphemesOf(path)), reason };
      },
    });
    if (refusal && stranger === undefined) return refusal;
    const { position = 0, path, node } = furthest ?? {};
    const begun = node === undefined ? "" : this.#alphabet.spell(this.#trees.symbolsTo(node));
    return {
      length: this.#alphabet.spell(symbols.slice(0, position)).length,
      form: lexicalFormOf(morphemesOf(path)) + begun,
      ...(stranger !== undefined && { reason: `"${stranger}" is not in the alphabet` }),
    };
  }

  #search(word: string, symbols: readonly number[], budget: WorkBudget, watcher: Watcher | undefined): Morpheme[][] {
    const [rules, trees, boundary] = [this.#rules, this.#trees, this.#boundaryPair];
    rules.trim();
    const results: Morpheme[][] = [];
    const root = trees.rootOf(INITIAL);
    const first = boundary === undefined ? START_STATE : rules.move(START_STATE, boundary);
    if (root === undefined || first === REJECTED) return results;
    // A search that is to show how far it gets must also go where the next letter cannot follow.
    const wanted = symbols.map((symbol) => (watcher ? EVERYTHING : bitOf(symbol)));
    wanted.push(watcher ? EVERYTHING : END_OF_WORD);
    const stack: Configuration[] = [
      { node: root, position: 0, state: first, path: undefined, isAfterInsertion: false },
    ];
    for (let steps = 1; stack.length > 0; steps++) {
      if (steps % STEPS_PER_TICK === 0) budget.tick(1);
      if (steps + stack.length > MAX_STEPS) throw passed(word, `${MAX_STEPS} steps`);
      const here = stack.pop() as Configuration;
      const { node, position, state } = here;
      watcher?.reached(here);
      if (position < symbols.length) this.#advance(here, symbols[position], position + 1, wanted[position + 1], stack);
      this.#advance(here, NULL_SYMBOL, position, wanted[position], stack);
      const endings = trees.endingsAt(node);
      for (let i = endings.length - 1; i >= 0; i--) {
        const { morpheme, roots } = endings[i];
        if (roots ? here.isAfterInsertion || closesLoop(morpheme, here) : position < symbols.length) continue;
        const path = { morpheme, position, state, before: here.path };
        if (roots) {
          for (let r = roots.length - 1; r >= 0; r--)
            if (trees.lookaheadAt(roots[r]) & wanted[position])
              stack.push({ node: roots[r], position, state, path, isAfterInsertion: false });
          continue;
        }
        const objection = rules.objectionToEnd(state, boundary);
        if (objection) watcher?.refused(path, objection.name);
        else if (results.push(morphemesOf(path)) > MAX_RESULTS) throw passed(word, `${MAX_RESULTS} analyses`);
      }
    }
    return results;
  }

  /** Takes each feasible pair with this surface side that the lexicon and the rules allow. `wanted` is the letter after it, as a set. */
  #advance(
    { node, state, path }: Configuration,
    surface: number,
    position: number,
    wanted: number,
    stack: Configuration[],
  ): void {
    const moves = this.#moves[surface];
    const branches = this.#trees.branchesAt(node);
    for (let i = moves.length - 1; i >= 0; i--) {
      const { pair, lexical } = moves[i];
      if (!(branches & bitOf(lexical))) continue;
      const isAfterInsertion = lexical === NULL_SYMBOL;
      const child = isAfterInsertion ? node : this.#trees.child(node, lexical);
      if (child === VOID || !(this.#trees.lookaheadAt(child) & wanted)) continue;
      const next = this.#rules.move(state, pair);
      if (next !== REJECTED) stack.push({ node: child, position, state: next, path, isAfterInsertion });
    }
  }
}

/** Whether the path has had this morpheme already, at the same place in the word and in the same state of the rules. */
function closesLoop(morpheme: Morpheme, { path, position, state }: Configuration): boolean {
  for (let earlier = path; earlier !== undefined && earlier.position === position; earlier = earlier.before)
    if (earlier.morpheme === morpheme && earlier.state === state) return true;
  return false;
}

function morphemesOf(last: Path | undefined): Morpheme[] {
  const morphemes: Morpheme[] = [];
  for (let path = last; path; path = path.before)
    if (path.morpheme.symbols.length > 0 || path.morpheme.gloss) morphemes.push(path.morpheme);
  return morphemes.reverse();
}

export function lexicalFormOf(morphemes: readonly Morpheme[]): string {
  let joined = "";
  for (const { form, symbols } of morphemes) if (symbols.length > 0) joined += form;
  return joined;
}

function passed(word: string, limit: string): LimitError {
  return new LimitError("memory", `the analysis of "${word}" passed its limit of ${limit}`);
}
