// The facts that held at one node of a tree: those of its rule or its entry, with each disjunction decided as it was.
import type { Skeleton } from "@patr/dag";
import {
  among,
  type CompiledGrammar,
  type Entry,
  type Expansion,
  type FeatureNode,
  MOTHER,
  type Path,
  type Rule,
} from "@patr/grammar";
import type { Span } from "@patr/text";
import { constraintsOf, type Fact, type FactOptions, factsOf, kindOfValue } from "../../facts.ts";
import { isNode, valueAt } from "../../values.ts";

/** In the order in which they are written, but for the categories, which come first. */
export function factsOfRule(compiled: CompiledGrammar, { rule, daughters, options }: Expansion): Fact[] {
  const { constraints, constituents, span } = rule.model;
  const present = [MOTHER, ...daughters];
  const phrases = present.filter((index) => constituents[index].word === undefined);
  const taken = rule.endOfForm(daughters).disjunctions.map((each, at) => each[options[at]]);
  const facts = among(constraints, (index) => present.includes(index)).flatMap((constraint) => {
    if (!compiled.builder.hasOptions(constraint)) return factsOf([constraint]);
    const thawed = constituentsIn(compiled, taken.shift() as Skeleton, present);
    return factsOf([constraint], { choose: optionFoundIn((index) => thawed.get(index)) });
  });
  return [
    ...phrases.flatMap((index) => categoryFact(compiled, rule.model, index) ?? []),
    ...closed(facts, phrases, span),
  ];
}

/** That a constituent has the category that the rule's head gives it, if it gives one. */
export function categoryFact(
  { grammar }: CompiledGrammar,
  { constituents, span }: Rule,
  index: number,
): Fact | undefined {
  const { category } = constituents[index];
  const path = { root: index, labels: [grammar.conventions.categoryFeature] };
  return category === undefined ? undefined : { path, value: category, span };
}

/** `reading` is the structure that the entry came to, before any lexical rule. */
export function factsOfEntry({ grammar }: CompiledGrammar, entry: Entry, reading: () => FeatureNode): Fact[] {
  return factsOf(constraintsOf(grammar, entry), { choose: optionFoundIn(reading) });
}

/** What the grammar asks of the root of a parse. */
export function factsOfStart({ grammar: { start } }: CompiledGrammar): Fact[] {
  return closed(factsOf(start.constraints), [MOTHER], start.span);
}

/** Adds an empty structure for each constituent that has none. In NLTK's notation, that says that it has no slash. */
function closed(facts: readonly Fact[], constituents: readonly number[], span: Span): Fact[] {
  const lacksStructure = (root: number) =>
    !facts.some(({ path, value }) => path.root === root && kindOfValue(value) === "structure");
  const value = { kind: "structure", features: [] } as const;
  return [
    ...facts,
    ...constituents.filter(lacksStructure).map((root) => ({ path: { root, labels: [] }, value, span })),
  ];
}

/** What the skeleton of an option says of each of these constituents. */
function constituentsIn(
  compiled: CompiledGrammar,
  option: Skeleton,
  constituents: readonly number[],
): Map<number, FeatureNode> {
  const { unifier } = compiled.builder;
  unifier.begin();
  const arcs = unifier.workspace.arcs(unifier.load(option));
  const named = constituents.filter((index) => arcs.has(compiled.store.position(index)));
  const thawed = compiled.thaw(
    unifier,
    named.flatMap((index) => arcs.get(compiled.store.position(index)) ?? []),
  );
  return new Map(named.map((index, at) => [index, thawed[at]]));
}

/**
 * Picks the option of a disjunction that was taken, given the structures that came of it. Of the options whose facts
 * all hold there, it is the one that accounts for the most.
 */
function optionFoundIn(structureOf: (constituent: number) => FeatureNode | undefined): FactOptions["choose"] {
  const at = ({ root, labels }: Path) => valueAt(structureOf(root) ?? null, labels);
  const holds = ({ path, value }: Fact): boolean => {
    const found = at(path);
    if (typeof value !== "object" || value === null) return found === value;
    return found !== undefined && (value.kind !== "path" || found === at(value.path));
  };
  /** A default holds whatever its path has, but it accounts only for its own atom. */
  const accounts = ({ path, value }: Fact): boolean => {
    if (typeof value !== "object" || value?.kind !== "default") return true;
    const found = at(path);
    return value.atom === (isNode(found) && found.kind === "default" ? found.atom : found);
  };
  const score = (facts: readonly Fact[]) => facts.filter(accounts).length;
  return (options) => options.filter((facts) => facts.every(holds)).sort((a, b) => score(b) - score(a))[0] ?? [];
}
