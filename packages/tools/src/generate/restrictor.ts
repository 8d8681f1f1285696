// Restriction for the generator (Shieber 1985): it decides what is kept of a phrase, so that there are few
// different ones. Leaving something out can only let more sentences through, and the parser then rejects those.
import { ATOM, kindOf, LEAF, OPAQUE, type Ref, type Skeleton, type Unifier } from "@patr/dag";
import type { CompiledGrammar, Entry, Grammar } from "@patr/grammar";
import { constraintsOf, type Fact, factsOf, patternsOf } from "../facts.ts";

/** A feature to which words give more values than this is taken to hold their meanings. */
export const MANY_VALUES = 24;

export class Restrictor {
  readonly #unifier: Unifier;
  /** The atoms that are told apart. All others become one. */
  readonly #distinct: ReadonlySet<Ref>;
  readonly #other: Ref;

  constructor(compiled: CompiledGrammar, unifier: Unifier, entries: readonly Entry[]) {
    const { atoms } = compiled.builder;
    this.#unifier = unifier;
    this.#distinct = new Set(distinctAtoms(compiled.grammar, entries).map((atom) => atoms.refOf(atom)));
    this.#other = atoms.refOf("\0other");
  }

  /** A phrase without its spelling, its gloss and its computed values, so that phrases which behave alike are one. */
  phrase(skeleton: Skeleton): Skeleton {
    const unifier = this.#unifier;
    const { workspace } = unifier;
    const copies = new Map<Ref, Ref>();
    const copyOf = (node: Ref): Ref => {
      if (kindOf(node) === ATOM) return this.#distinct.has(node) ? node : this.#other;
      if (!copies.has(node)) copies.set(node, workspace.fresh(kindOf(node) === OPAQUE ? LEAF : kindOf(node)));
      return copies.get(node) as Ref;
    };
    unifier.begin();
    const root = copyOf(unifier.load(skeleton));
    for (const [node, copy] of copies)
      if (kindOf(node) !== OPAQUE)
        for (const [label, value] of workspace.arcs(node)) workspace.bind(copy, label, copyOf(value));
    return unifier.freeze(root);
  }
}

type Atom = Exclude<Fact["value"], object>;

/** The atoms that can matter: all that rules mention, and those that words have under a feature with few values. */
function distinctAtoms(grammar: Grammar, entries: readonly Entry[]): Atom[] {
  const byLabel = new Map<string | undefined, Set<Atom>>();
  for (const fact of entries.flatMap((entry) => factsOf(constraintsOf(grammar, entry)))) {
    const label = fact.path.labels.at(-1);
    for (const atom of atomsIn(fact)) byLabel.set(label, (byLabel.get(label) ?? new Set()).add(atom));
  }
  return [
    ...atomsOfRules(grammar),
    ...entries.flatMap(({ category }) => category ?? []),
    ...[...byLabel.values()].flatMap((atoms) => (atoms.size > MANY_VALUES ? [] : [...atoms])),
  ];
}

/** The atoms that rules, lexical rules and the start category mention. */
export function atomsOfRules({ rules, start, lexicalRules }: Grammar): Atom[] {
  const constraints = rules.flatMap(({ constraints, logicalConstraints }) => [
    ...constraints,
    ...logicalConstraints.flatMap(({ condition }) => patternsOf(condition)),
  ]);
  const names = [
    start.category,
    ...rules.flatMap(({ constituents, unions }) => [
      ...constituents.map(({ category }) => category),
      ...unions.map(({ source }) => source),
    ]),
    ...[...lexicalRules.values()].flatMap(({ mappings }) => mappings.map(({ from }) => from)),
  ];
  return [
    false,
    ...names.filter((name) => typeof name === "string"),
    ...factsOf([...constraints, ...start.constraints]).flatMap(atomsIn),
  ];
}

/** A list's length is an atom too. */
export function atomsIn({ value }: Fact): Atom[] {
  if (typeof value !== "object" || value === null) return [value];
  if (value.kind === "list") return [BigInt(value.items.length)];
  return value.kind === "default" ? [value.atom] : [];
}
