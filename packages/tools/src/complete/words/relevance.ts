// Leaves out of words and phrases all that cannot decide whether a sentence is grammatical, so that those which differ only
// in spelling and meaning are one. Nothing is guessed. As in the chart's packing restriction, what is left out is replaced by
// a restricted value, and unification throws if it needs one. That is then put back, and the search starts again.
//
// Two things are left out. One is the value of each feature that is not known to be needed. The other is each rare atom: one
// that no rule mentions, and that words have only under features with many values. It is known to differ from all other
// atoms, and is needed only if it meets another rare one. So a rule can ask for one word, and all names are still one class.
import { restrict } from "@patr/chart";
import {
  ATOM,
  COMPLEX,
  kindOf,
  type Ref,
  redirect,
  restrictedValue,
  SEQUENCE,
  type Skeleton,
  type Unifier,
} from "@patr/dag";
import { type CompiledGrammar, type Entry, entriesFor, MOTHER, type Path, wordsOf } from "@patr/grammar";
import { constraintsOf, type Fact, factsOf, kindOfValue, patternsOf } from "../../facts.ts";
import { atomsIn, atomsOfRules, MANY_VALUES } from "../../generate/restrictor.ts";
import { Projection } from "./projection.ts";

const COMPUTED = ["tuple", "set", "concatenation", "union", "expression"];

export class Relevance {
  /** Goes up whenever `ofWord` changes. */
  version = 0;
  /** For the coarse search. Undefined if a rule could fail for lack of an atom. */
  readonly projection: Projection | undefined;
  readonly #compiled: CompiledGrammar;
  readonly #needed: Set<number>;
  /** For each label, the values that words have there. A computed value counts as different from all others. */
  readonly #values = new Map<number, Set<unknown>>();
  /** The label of the restricted value inside a rare atom. */
  readonly #rareLabel: number;
  /** A feature with more values than this has many. */
  #threshold = MANY_VALUES;
  /** Undefined if no atom is rare. */
  #common: Set<Ref> | undefined;

  constructor(compiled: CompiledGrammar) {
    const { grammar, store } = compiled;
    const { rules, start, conventions } = grammar;
    this.#compiled = compiled;
    this.#rareLabel = store.symbols.intern("\0rare");
    for (const key of wordsOf(grammar.lexicon))
      for (const entry of entriesFor(grammar.lexicon, key) ?? []) this.#count(entry);
    const facts = rules.flatMap(({ constraints }) => factsOf(constraints));
    const tests = rules.flatMap(({ logicalConstraints }) => logicalConstraints);
    const tested = tests.flatMap(({ condition }) => factsOf(patternsOf(condition)));
    const labelsOf = (names: readonly string[]) => names.map((name) => store.symbols.intern(name));
    // A retest is made only by the parser, so no restart would show what it needs. The others only save restarts.
    const always = labelsOf(
      [
        [conventions.categoryFeature, conventions.falseByDefault ?? []].flat(),
        ...[...tests, ...tested, ...factsOf(start.constraints)].map(({ path }) => path.labels),
      ].flat(),
    );
    const paths = facts.flatMap(pathsLookedInto);
    const ofDaughters = labelsOf(paths.flatMap(({ root, labels }) => (root === MOTHER ? [] : labels)));
    this.#needed = new Set([store.lengthLabel, store.defaultLabel, store.identityLabel, ...always, ...ofDaughters]);
    // A capture and a computed value look at an atom without unifying it, and a retest may compare two.
    const readsAtoms =
      tests.some(({ retested }) => retested) ||
      [...facts, ...tested].some(({ value }) => [...COMPUTED, "capture"].includes(kindOfValue(value)));
    if (!readsAtoms) this.#findCommonAtoms();
    const named = labelsOf(paths.flatMap(({ labels }) => labels)).filter((label) => !this.#hasManyValues(label));
    const coarse = new Set([...always, ...named]);
    this.projection = readsAtoms ? undefined : new Projection(coarse, this.ignored);
  }

  readonly ignored = { has: (label: number): boolean => !this.#needed.has(label) };

  /** Puts back what a `RestrictedValueNeeded` with this label asks for. */
  lift(label: number): void {
    if (label === this.#rareLabel) {
      const sizes = [...this.#values.values()].map(({ size }) => size).filter((size) => size > this.#threshold);
      this.#threshold = Math.min(...sizes);
      this.#common = undefined;
      if (sizes.length > 0) this.#findCommonAtoms();
    } else this.#needed.add(label);
    if (label === this.#rareLabel || this.#hasManyValues(label)) this.version++;
  }

  /** Whether a word's own spelling is left out of it. */
  hidesSpelling(word: string): boolean {
    const { grammar, store, builder } = this.#compiled;
    const { lexicalFeature } = grammar.conventions;
    if (lexicalFeature === undefined) return true;
    const label = store.symbols.intern(lexicalFeature);
    return this.#common
      ? !this.#common.has(builder.atoms.refOf(word))
      : this.#hasManyValues(label) && this.ignored.has(label);
  }

  /** A word without its rare atoms, and without those ignored features that have many values. This seldom changes. */
  ofWord(unifier: Unifier, skeleton: Skeleton): Skeleton {
    return this.#without(unifier, skeleton, { has: (label) => this.#hasManyValues(label) && this.ignored.has(label) });
  }

  /** A word or a phrase with only what is needed. */
  ofPhrase(unifier: Unifier, skeleton: Skeleton): Skeleton {
    return this.#without(unifier, skeleton, this.ignored);
  }

  #without(unifier: Unifier, skeleton: Skeleton, labels: Relevance["ignored"]): Skeleton {
    unifier.begin();
    const root = unifier.load(skeleton);
    restrict(unifier, root, labels);
    if (this.#common) this.#hideRareAtoms(unifier, unifier.workspace.dereference(root), this.#common);
    return unifier.freeze(unifier.workspace.dereference(root));
  }

  /** A rare atom becomes a list whose length is restricted. That clashes with any atom, and needs its length to meet a list. */
  #hideRareAtoms({ workspace }: Unifier, root: Ref, common: ReadonlySet<Ref>): void {
    const nodes = new Set([root]);
    const arcs: [Ref, number][] = [];
    for (const node of nodes)
      workspace.eachArc(node, (label, value) => {
        if (kindOf(value) === COMPLEX) nodes.add(value);
        else if (kindOf(value) === ATOM && !common.has(value)) arcs.push([node, label]);
      });
    for (const [holder, label] of arcs) {
      const rare = workspace.fresh(SEQUENCE);
      workspace.bind(rare, workspace.store.lengthLabel, restrictedValue(workspace, this.#rareLabel));
      redirect(workspace, holder, label, rare);
    }
  }

  #hasManyValues(label: number): boolean {
    return (this.#values.get(label)?.size ?? 0) > MANY_VALUES;
  }

  #count(entry: Entry): void {
    const { grammar } = this.#compiled;
    const { lexicalFeature, glossFeature, rootGlossFeature } = grammar.conventions;
    this.#add(grammar.conventions.categoryFeature, entry.category);
    this.#add(lexicalFeature, entry.word);
    this.#add(glossFeature, entry.gloss);
    this.#add(rootGlossFeature, entry.rootGloss);
    for (const fact of factsOf(constraintsOf(grammar, entry))) {
      const kind = kindOfValue(fact.value);
      for (const value of COMPUTED.includes(kind) ? [fact.value] : atomsIn(fact))
        this.#add(fact.path.labels.at(-1), value);
    }
  }

  #add(name: string | undefined, value: Fact["value"] | undefined): void {
    if (name === undefined || value === undefined) return;
    const label = this.#compiled.store.symbols.intern(name);
    this.#values.set(label, (this.#values.get(label) ?? new Set()).add(value));
  }

  #findCommonAtoms(): void {
    const { grammar, builder } = this.#compiled;
    const few = [...this.#values.values()].flatMap((values) => (values.size > this.#threshold ? [] : [...values]));
    const atoms = [...atomsOfRules(grammar), ...few].filter((value) => typeof value !== "object" || value === null);
    this.#common = new Set(atoms.map((atom) => builder.atoms.refOf(atom as string)));
  }
}

/** The paths at which a rule wants an atom or a complex value. An equation of two paths looks into neither of their ends. */
function pathsLookedInto({ path, value }: Fact): Path[] {
  if (typeof value !== "object" || value === null) return [path];
  return [path, ...(value.kind === "path" ? [value.path] : [])].map(({ root, labels }) => ({
    root,
    labels: labels.slice(0, -1),
  }));
}
