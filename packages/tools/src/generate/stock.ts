// What generation works with, whichever sentences it is after: the words, the lengths, and what rules pass down.
import { ABSENT, type Skeleton, unify } from "@patr/dag";
import {
  ANY,
  CONTRADICTORY,
  CompiledGrammar,
  constituentOf,
  type Entry,
  entriesFor,
  type Grammar,
  MOTHER,
  type Production,
  UNNAMED,
  wordsOf,
} from "@patr/grammar";
import { formatPlace, LimitError, MemoryGuard } from "@patr/text";
import { type Stage, Stages } from "../combining/stages.ts";
import { Deadline, within } from "../deadline.ts";
import { Lengths } from "./lengths.ts";
import { Restrictor } from "./restrictor.ts";

const ENTRY_TIMEOUT = 10;

/** Words that behave alike. */
export interface WordClass {
  readonly category: number;
  readonly length: number;
  readonly skeleton: Skeleton;
  readonly words: { readonly text: string; readonly weight: number }[];
}

export class Stock {
  readonly compiled: CompiledGrammar;
  readonly entries: readonly Entry[];
  readonly stages: Stages;
  readonly lengths: Lengths;
  /** The keys of the goals that nothing meets, which no later search need try. */
  readonly hopeless = new Set<string>();
  readonly restrictor: Restrictor;
  /** By category. */
  readonly #classes: WordClass[][];
  /** For all that is worked out about the whole grammar, here and by those who use this. */
  readonly memory = new MemoryGuard("the grammar, with all its entries built,");
  readonly #phrases = new Map<Skeleton, Skeleton>();
  readonly #goals = new Map<Stage, Map<string, Skeleton | undefined>>();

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
    this.stages = new Stages(compiled, new Deadline(Infinity));
    this.restrictor = new Restrictor(compiled, this.stages.unifier, entries);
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
      stages: { unifier },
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
    const { unifier } = this.stages;
    unifier.begin();
    return unify(unifier.workspace, unifier.load(skeleton), unifier.load(goal));
  }

  /** What a daughter must be like if the mother is to meet `goal`; or undefined if the mother cannot. */
  goalFor(stage: Stage, daughter: number, goal: Skeleton): Skeleton | undefined {
    const known = this.#goals.get(stage) ?? new Map<string, Skeleton | undefined>();
    const key = `${daughter} ${goal}`;
    if (!known.has(key)) this.#goals.set(stage, known.set(key, this.#goalFor(stage, daughter, goal)));
    return known.get(key);
  }

  #goalFor({ rule, present, dag }: Stage, daughter: number, goal: Skeleton): Skeleton | undefined {
    const { unifier } = this.stages;
    const { workspace } = unifier;
    const restrictor = this.restrictor;
    const step = rule.equationsAt(daughter, present);
    if (step === CONTRADICTORY) return undefined;
    unifier.begin();
    const root = unifier.load(dag);
    const wanted = restrictor.shallow(unifier.load(goal), restrictor.overwrittenBy(rule.rule));
    if (step !== undefined && !unify(workspace, root, unifier.load(step))) return undefined;
    if (!unify(workspace, constituentOf(unifier, root, MOTHER), wanted)) return undefined;
    const node = constituentOf(unifier, root, daughter);
    const isWord = node === ABSENT || rule.rule.constituents[daughter].word !== undefined;
    return isWord ? this.compiled.builder.leaf : unifier.freeze(restrictor.shallow(node));
  }

  /** The category in a structure, or "". */
  nameOf(skeleton: Skeleton): string {
    const { unifier } = this.stages;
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
