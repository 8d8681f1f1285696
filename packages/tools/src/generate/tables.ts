// What the generator knows of a grammar, whichever sentences it is asked for: the classes of words, the possible
// lengths of phrases, and the goals that each rule passes down to its daughters. The checks use these tables too.
import type { Skeleton } from "@patr/dag";
import {
  ANY,
  CompiledGrammar,
  type Entry,
  entriesFor,
  type Grammar,
  type Production,
  UNNAMED,
  wordsOf,
} from "@patr/grammar";
import { formatPlace, LimitError, MemoryGuard, PatrError } from "@patr/text";
import { Deadline, within } from "../deadline.ts";
import { MemoisedRules, type RuleState } from "../rule-states.ts";
import { Goals } from "./goals.ts";
import { Lengths } from "./lengths.ts";
import { Restrictor } from "./restrictor.ts";

const ENTRY_TIMEOUT = 10;

/** Words with the same category, the same number of tokens and the same restricted structure. */
export interface WordClass {
  readonly category: number;
  readonly length: number;
  readonly skeleton: Skeleton;
  readonly words: { readonly text: string; readonly weight: number }[];
}

export class GenerationTables {
  readonly compiled: CompiledGrammar;
  readonly entries: readonly Entry[];
  readonly rules: MemoisedRules;
  readonly goals: Goals;
  readonly lengths: Lengths;
  /** The keys of the goals that nothing meets, which no later search need try. */
  readonly failedGoals = new Set<string>();
  readonly #restrictor: Restrictor;
  /** By category. */
  readonly #classes: WordClass[][];
  /** Watches the memory taken by all that is worked out about the whole grammar, here and in the checks. */
  readonly memory = new MemoryGuard("the grammar, with all its entries built,");
  readonly #phrases = new Map<Skeleton, Skeleton>();
  readonly #goals = new Map<RuleState, Map<string, Skeleton | undefined>>();

  /** Building the structures of one entry may take `seconds`. */
  constructor(grammar: Grammar, maxLength: number, seconds = ENTRY_TIMEOUT) {
    const { lexicon } = grammar;
    const compiled = new CompiledGrammar(grammar);
    const { backbone } = compiled.tables;
    const entries = [...wordsOf(lexicon)].flatMap((word) => entriesFor(lexicon, word) ?? []);
    const { memory } = this;
    for (const entry of entries) {
      memory.tick();
      build(compiled, entry, seconds);
    }
    this.compiled = compiled;
    this.entries = entries;
    this.rules = new MemoisedRules(compiled, new Deadline(Infinity));
    this.goals = new Goals(this.rules);
    this.#restrictor = new Restrictor(compiled, this.rules.unifier, entries);
    const classes = new Map<string, WordClass>();
    const canBeTyped = typingTest(grammar);
    const add = (category: number, skeleton: Skeleton, text: string, weight = 1): void => {
      memory.tick();
      const { length } = text.split(/\s/);
      if (!canBeTyped(text)) return;
      const key = `${category} ${length} ${skeleton}`;
      if (!classes.get(key)?.words.push({ text, weight }))
        classes.set(key, { category, length, skeleton, words: [{ text, weight }] });
    };
    for (const entry of entries)
      for (const skeleton of compiled.words.of(entry).skeletons)
        add(backbone.categoryOf(this.nameOf(skeleton)), this.restricted(skeleton), entry.word, entry.weight);
    for (const word of backbone.literals()) add(backbone.literalOf(word) as number, compiled.builder.leaf, word);
    this.#classes = backbone.lists();
    for (const each of classes.values()) this.#classes[each.category].push(each);
    this.#classes[ANY] = [...classes.values()].filter(({ category }) => !backbone.isLiteral(category));
    this.lengths = new Lengths(backbone, classes.values(), maxLength);
  }

  /** The words and the rules that may give a phrase of a category. */
  sourcesOf(category: number): (WordClass | Production)[] {
    const { backbone } = this.compiled.tables;
    if (backbone.isLiteral(category)) return this.#classes[category];
    const { productions, productionsOf } = backbone;
    return [
      ...this.#classes[category],
      ...(category === ANY ? productions : [...productionsOf[category], ...productionsOf[UNNAMED]]),
    ];
  }

  restricted(skeleton: Skeleton): Skeleton {
    if (!this.#phrases.has(skeleton)) this.#phrases.set(skeleton, this.#restrictor.phrase(skeleton));
    return this.#phrases.get(skeleton) as Skeleton;
  }

  /** What a daughter must be like if the mother is to meet `goal`; or undefined if the mother cannot. */
  goalFor(state: RuleState, daughter: number, goal: Skeleton): Skeleton | undefined {
    const known = this.#goals.get(state) ?? new Map<string, Skeleton | undefined>();
    const key = `${daughter} ${goal}`;
    if (!known.has(key)) this.#goals.set(state, known.set(key, this.goals.ofDaughter(state, daughter, goal)));
    return known.get(key);
  }

  /** The category in a structure, or "". */
  nameOf(skeleton: Skeleton): string {
    const { unifier } = this.rules;
    unifier.begin();
    return this.compiled.categoryIn(unifier, unifier.load(skeleton)) ?? "";
  }
}

/** Tells whether some text gives a word. None gives an empty one, nor one with spaces that the notation does not join. */
export function typingTest({ lexicon, conventions }: Grammar): (word: string) => boolean {
  const added = new Set([...(lexicon.added ?? [])].flatMap(([, homonyms]) => homonyms.map(({ word }) => word)));
  return (word) => word !== "" && (conventions.multiwordEntries || !/\s/.test(word) || added.has(word));
}

/** Makes an entry's structures, which the compiled grammar then keeps. Throws a `LimitError` that names the entry. */
function build({ builder, words, store }: CompiledGrammar, entry: Entry, seconds: number): void {
  const word = within(() => builder.within(new Deadline(seconds, store), () => words.of(entry)));
  if (!(word instanceof LimitError)) return;
  const place = entry.span ? `${formatPlace(entry.span)}: ` : "";
  throw new LimitError(word.limit, `${place}"${entry.word}" cannot be built: ${word.message}`);
}

/** Throws a `PatrError` if some of the grammar's words come from an analyser. `done` is what is to be done with sentences. */
export function requireListedWords({ analysers = [] }: Grammar, done: string): void {
  if (analysers.length > 0)
    throw new PatrError(
      `${analysers[0].name}: the words of an analyser cannot be listed, so sentences are ${done} only from a lexicon`,
    );
}
