// What the generator knows of a grammar, whichever sentences it is asked for: the classes of words, the possible
// lengths of phrases, and the goals that each rule passes down to its daughters. The checks use these tables too.
import { ABSENT, type Skeleton, unify } from "@patr/dag";
import {
  ANY,
  CompiledGrammar,
  constituentOf,
  type Entry,
  entriesFor,
  type Grammar,
  MOTHER,
  type Production,
  RuleApplication,
  UNNAMED,
  wordsOf,
} from "@patr/grammar";
import { formatPlace, LimitError, MemoryGuard, PatrError } from "@patr/text";
import { Deadline, within } from "../deadline.ts";
import { MemoisedRules, type RuleState } from "../rule-states.ts";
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
  /** It works in the workspace of `rules`, and tolerates no clash. */
  readonly application: RuleApplication;
  readonly lengths: Lengths;
  /** The keys of the goals that nothing meets, which no later search need try. */
  readonly failedGoals = new Set<string>();
  readonly restrictor: Restrictor;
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
    this.application = new RuleApplication(compiled, this.rules.unifier);
    this.restrictor = new Restrictor(compiled, this.rules.unifier, entries);
    const classes = new Map<string, WordClass>();
    const added = new Set([...(lexicon.added ?? [])].flatMap(([, homonyms]) => homonyms.map(({ word }) => word)));
    const add = (category: number, skeleton: Skeleton, text: string, weight = 1): void => {
      memory.tick();
      const { length } = text.split(/\s/);
      if (text === "" || (length > 1 && !grammar.conventions.multiwordEntries && !added.has(text))) return;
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

  /** A sentence must meet one of these. */
  startGoals(): Skeleton[] {
    const {
      compiled,
      rules: { unifier },
    } = this;
    return compiled.start.map((start) => {
      unifier.begin();
      const root = unifier.load(start);
      unify(unifier.workspace, root, unifier.load(compiled.builder.categoryOnly(compiled.grammar.start.category)));
      return unifier.freeze(this.restrictor.shallow(unifier.workspace.dereference(root)));
    });
  }

  restricted(skeleton: Skeleton): Skeleton {
    if (!this.#phrases.has(skeleton)) this.#phrases.set(skeleton, this.restrictor.phrase(skeleton));
    return this.#phrases.get(skeleton) as Skeleton;
  }

  meets(skeleton: Skeleton, goal: Skeleton): boolean {
    const { unifier } = this.rules;
    unifier.begin();
    return unify(unifier.workspace, unifier.load(skeleton), unifier.load(goal));
  }

  /** What a daughter must be like if the mother is to meet `goal`; or undefined if the mother cannot. */
  goalFor(state: RuleState, daughter: number, goal: Skeleton): Skeleton | undefined {
    const known = this.#goals.get(state) ?? new Map<string, Skeleton | undefined>();
    const key = `${daughter} ${goal}`;
    if (!known.has(key)) this.#goals.set(state, known.set(key, this.#goalFor(state, daughter, goal)));
    return known.get(key);
  }

  #goalFor({ rule, present, dag }: RuleState, daughter: number, goal: Skeleton): Skeleton | undefined {
    const { unifier } = this.rules;
    const { workspace } = unifier;
    const restrictor = this.restrictor;
    unifier.begin();
    const root = unifier.load(dag);
    const wanted = restrictor.shallow(unifier.load(goal), restrictor.overwrittenBy(rule.model));
    if (!this.application.addEquations(root, rule.equationsAt(daughter, present))) return undefined;
    if (!unify(workspace, constituentOf(unifier, root, MOTHER), wanted)) return undefined;
    const node = constituentOf(unifier, root, daughter);
    const isWord = node === ABSENT || rule.model.constituents[daughter].word !== undefined;
    return isWord ? this.compiled.builder.leaf : unifier.freeze(restrictor.shallow(node));
  }

  /** The category in a structure, or "". */
  nameOf(skeleton: Skeleton): string {
    const { unifier } = this.rules;
    unifier.begin();
    return this.compiled.categoryIn(unifier, unifier.load(skeleton)) ?? "";
  }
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
