// Finds what could be left out of a grammar: templates that nothing uses, and rules and entries that are there twice.
import type { Constraint, Entry, Rule } from "@patr/grammar";
import { formatPlace, type MemoryGuard } from "@patr/text";
import { patternsOf } from "../facts.ts";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";

/** If more of the templates than this share are unused, they are taken to be a library for words still to come. */
const LIBRARY_SHARE = 0.5;
const FEW = 10;

export function unusedTemplates({
  grammar,
  tables,
  hasWords,
  analyserSymbols,
  outsideTemplates,
}: Inventory): Finding[] {
  if (!hasWords) return [];
  const { rules, templates, lexicalRules } = grammar;
  const used = new Set([
    ...tables.entries.map(({ category }) => category),
    ...analyserSymbols.map(({ name }) => name),
    ...outsideTemplates,
  ]);
  const waiting = new Set<Entry["features"][number]>([
    ...rules.flatMap(({ constraints, logicalConstraints }) => [
      ...constraints,
      ...logicalConstraints.flatMap(({ condition }) => patternsOf(condition)),
    ]),
    ...[...templates.values()].flatMap(({ constraints }) => constraints),
    ...tables.entries.flatMap(({ features }) => features),
  ]);
  for (const each of waiting) {
    if (each.kind === "disjunction") for (const constraint of each.options.flat()) waiting.add(constraint);
    else if (each.kind !== "equation") used.add(each.kind === "call" ? each.name : each.template.name);
  }
  const unused = [...templates.values(), ...lexicalRules.values()].filter(({ name }) => !used.has(name));
  if (unused.length > FEW && unused.length > LIBRARY_SHARE * templates.size)
    return finding(
      "unused",
      `nothing uses ${unused.length} of the templates, of which this is the first`,
      unused[0].span,
    );
  return unused.flatMap(({ name, span }) =>
    finding("unused", `nothing uses the ${templates.has(name) ? "template" : "lexical rule"} ${name}`, span),
  );
}

export function duplicates({ grammar, tables }: Inventory): Finding[] {
  const effect = grammar.conventions.parseIdentity === "derivation" ? ", so each parse with it comes twice" : "";
  const keyOfEntry = (entry: Entry) =>
    `${entry.word} ${tables.compiled.words.of(entry).skeletons.toSorted((a, b) => a - b)}`;
  return [
    ...repeats(grammar.rules, keyOfRule, tables.memory).flatMap(([first, { span }]) =>
      finding("duplicate", `this rule is already at ${formatPlace(first.span)}${effect}`, span),
    ),
    ...repeats(tables.entries, keyOfEntry, tables.memory).flatMap(([first, { word, span }]) =>
      first.span
        ? finding("duplicate", `this entry for "${word}" is already at ${formatPlace(first.span)}${effect}`, span)
        : [],
    ),
  ];
}

/** Each item that has the key of an earlier one, after the first such. */
function repeats<T>(items: readonly T[], keyOf: (item: T) => string, memory: MemoryGuard): [T, T][] {
  const firsts = new Map<string, T>();
  return items.flatMap((item): [T, T][] => {
    memory.tick();
    const key = keyOf(item);
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, item);
    return first === undefined ? [] : [[first, item]];
  });
}

const INCIDENTAL = new Set(["span", "start", "end"]);

/** The same for rules that differ only in their layout, the order of their equations and the names that they choose. */
function keyOfRule({ constituents, body, constraints, unions, logicalConstraints }: Rule): string {
  const variables = new Map<string, number>();
  const essence = (key: string, value: unknown): unknown => {
    if (INCIDENTAL.has(key)) return undefined;
    if (typeof value === "bigint") return [`${value}`];
    if (key === "template") return (value as { name: string }).name;
    if (key === "features") return (value as { label: string }[]).toSorted((a, b) => (a.label < b.label ? -1 : 1));
    if (key !== "name" || !`${value}`.startsWith("?")) return value;
    if (!variables.has(`${value}`)) variables.set(`${value}`, variables.size);
    return variables.get(`${value}`);
  };
  const textOf = (part: unknown) => JSON.stringify(part, essence);
  const symbols = constituents.map(({ category, word }) => [category, word]);
  return textOf([
    symbols,
    body,
    constraints.map((constraint: Constraint) => textOf(constraint)).sort(),
    unions,
    logicalConstraints,
  ]);
}
