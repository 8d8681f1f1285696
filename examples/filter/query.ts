// The parser of queries, and the meaning of a parse: a test of rows.
import { type FeatureValue, Parser, readGrammar, type Token, type Tree } from "patrkit/fcfg";
import { type ChemicalElement, ELEMENTS } from "./elements.ts";
import text from "./query.fcfg?raw";

type Filter = (row: ChemicalElement) => boolean;
type Value = FeatureValue | undefined;

const TESTS: Record<string, (cell: string | number, value: Value) => boolean> = {
  equals: (cell, value) => `${cell}`.toLowerCase() === `${value}`.toLowerCase(),
  contains: (cell, value) => `${cell}`.toLowerCase().includes(`${value}`.toLowerCase()),
  above: (cell, value) => Number(cell) > Number(value),
  below: (cell, value) => Number(cell) < Number(value),
};

const kinds = ["element", "metal", ...new Set(ELEMENTS.map(({ kind }) => kind))];
const words: Token[] = [
  ...kinds.flatMap((kind) => [
    { text: kind, category: "Kind", features: { NUM: "sg", KIND: kind } },
    { text: kind + (kind.endsWith("s") ? "es" : "s"), category: "Kind", features: { NUM: "pl", KIND: kind } },
  ]),
  ...ELEMENTS.map(({ name, mass }) => ({ text: name, category: "Element", features: { MASS: mass } })),
];

export const parser = new Parser(readGrammar(text, { format: "fcfg", ignoreCase: true }).withWords(words));

const childOf = (phrase: Tree, category: string): Tree =>
  phrase.children.find((child): child is Tree => typeof child !== "string" && child.category === category) ?? phrase;

/** A phrase that has no function here passes the filters of its parts up, so `Query` gets them all. */
export function filterOf(tree: Tree): Filter {
  return tree.fold<Filter>({
    Query: (filters) => (row) => filters.every((filter) => filter(row)),
    Kind: (_, { features }) => {
      const kind = `${features.get("KIND")}`;
      return (row) => kind === "element" || ` ${row.kind}`.endsWith(` ${kind}`);
    },
    Comparison: (_, phrase) => {
      const test = TESTS[`${phrase.features.get("OP")}`];
      return (row) => test(row.mass, childOf(phrase, "Element").features.get("MASS"));
    },
    "Condition -> 'whose' Column Test Value": (_, phrase) => {
      const column = childOf(phrase, "Column").text.toLowerCase() as keyof ChemicalElement;
      const test = TESTS[`${childOf(phrase, "Test").features.get("OP")}`];
      return (row) => test(row[column], childOf(phrase, "Value").features.get("V"));
    },
  });
}
