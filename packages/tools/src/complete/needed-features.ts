// The features that can decide whether a sentence is grammatical. All others are restricted, as in the chart's packing
// restriction, so that words and phrases which differ only in spelling and meaning are one. Nothing is guessed: if a
// restricted value turns out to matter, unification throws, its feature is added here, and the search starts again.
import { type CompiledGrammar, MOTHER } from "@patr/grammar";
import { type Fact, factsOf, patternsOf } from "../facts.ts";
import { MANY_VALUES } from "../generate/restrictor.ts";

/** Those that are plainly needed, so that few restarts are: the features in which rules ask a daughter for one of a few atoms. */
export function neededFeatures({ grammar, store }: CompiledGrammar): Set<number> {
  const { rules, start, conventions } = grammar;
  const facts = rules.flatMap(({ constraints }) => factsOf(constraints));
  const values = new Map<string | undefined, Set<Fact["value"]>>();
  for (const { path, value } of facts)
    if (typeof value !== "object")
      values.set(path.labels.at(-1), (values.get(path.labels.at(-1)) ?? new Set()).add(value));
  const isChoice = ({ path, value }: Fact): boolean => {
    const count = values.get(path.labels.at(-1))?.size ?? 0;
    return path.root !== MOTHER && typeof value !== "object" && count > 1 && count <= MANY_VALUES;
  };
  // A retest is made only by the parser, so nothing here would show what it reads.
  const tests = rules.flatMap(({ logicalConstraints }) => logicalConstraints);
  const names = [
    conventions.categoryFeature,
    conventions.falseByDefault ?? [],
    ...[...facts.filter(isChoice), ...factsOf(start.constraints)].map(({ path }) => path.labels),
    ...tests.map(({ path, condition }) =>
      [path.labels, ...factsOf(patternsOf(condition)).map((fact) => fact.path.labels)].flat(),
    ),
  ].flat();
  return new Set(names.map((name) => store.symbols.intern(name)));
}
