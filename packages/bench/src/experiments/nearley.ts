// Context-free grammars, beside nearley. Both get the same rules and the same tokens.
import { Parser, readGrammar } from "@patr/api";
import nearley from "nearley";
import type { Lab } from "../lab.ts";
import { type Section, type Spread, spreadOf } from "../report.ts";

/** A mother and its daughters. A symbol that starts with a capital is a category, and any other a word. */
type Rules = readonly (readonly string[])[];
const rulesOf = (...lines: string[]): Rules => lines.map((line) => line.split(" "));
const isCategory = (symbol: string) => /^[A-Z]/.test(symbol);

const ARITHMETIC = rulesOf(
  ...["Sum Sum + Product", "Sum Sum - Product", "Sum Product"],
  ...["Product Product * Factor", "Product Product / Factor", "Product Factor"],
  ...["Factor ( Sum )", "Factor - Factor", "Factor Name", "Name x", "Name y", "Name z"],
);
const ATTACHMENT = rulesOf(
  ...["S NP VP", "VP saw NP", "VP VP PP", "NP NP PP", "NP the N", "PP near NP"],
  ...["N owl", "N fox"],
);

/** How many inputs of how many tokens. */
const SIZES = [
  [10_000, 20],
  [200, 1000],
  [4, 50_000],
];
const PHRASES = [2, 4, 6, 8, 10, 11, 12, 20, 40, 80];
/** nearley keeps every parse apart, so with more it runs out of memory. */
const MOST_PHRASES_FOR_NEARLEY = 11;

interface Task {
  readonly parser: "patr" | "nearley";
  readonly rules: Rules;
  readonly inputs: readonly (readonly string[])[];
}

/** Each gives a function that parses, has a tree of the first parse built, and counts the parses. */
const PARSERS: Record<Task["parser"], (rules: Rules) => (tokens: readonly string[]) => number | bigint> = {
  patr(rules) {
    const written = (symbol: string) => (isCategory(symbol) ? symbol : `'${symbol}'`);
    const text = rules.map(([mother, ...daughters]) => `${mother} -> ${daughters.map(written).join(" ")}`).join("\n");
    const parser = new Parser(readGrammar(text, { format: "cfg" }));
    return (tokens: readonly string[]) => {
      const forest = parser.parse(tokens);
      return forest.tree() ? forest.count : 0;
    };
  },
  nearley(rules) {
    const ParserRules = rules.map(([name, ...daughters]) => ({
      name,
      symbols: daughters.map((symbol) => (isCategory(symbol) ? symbol : { literal: symbol })),
    }));
    const grammar = nearley.Grammar.fromCompiled({ ParserRules, ParserStart: rules[0][0] });
    // Its default lexer takes the items of an array as it would the characters of a string.
    return (tokens: readonly string[]) => new nearley.Parser(grammar).feed(tokens as unknown as string).results.length;
  },
};

export function probe({ parser, rules, inputs }: Task): { seconds: number; parses: string[] } {
  const start = performance.now();
  const parses = inputs.map(PARSERS[parser](rules));
  return { seconds: (performance.now() - start) / 1000, parses: parses.map(String) };
}

export async function run(lab: Lab): Promise<Section[]> {
  return [await unambiguous(lab), await ambiguous(lab)];
}

async function unambiguous(lab: Lab): Promise<Section> {
  const rows = [];
  for (const [count, length] of SIZES) {
    const random = randomNumbers();
    const inputs = Array.from({ length: count }, () => formula(length, random));
    const { patr, nearley } = await race(lab, ARITHMETIC, inputs, true);
    const ratio = nearley && nearley.median / patr.median;
    rows.push({
      inputs: count,
      "tokens in each": length,
      "patr, s": patr,
      "nearley, s": nearley,
      "times as fast": ratio,
    });
  }
  return {
    title: "Beside nearley: arithmetic, which is unambiguous",
    note: "Each reads its grammar, parses and builds every tree, in a fresh process.",
    rows,
  };
}

async function ambiguous(lab: Lab): Promise<Section> {
  const results: ({ phrases: number } & Awaited<ReturnType<typeof race>>)[] = [];
  for (const phrases of PHRASES) {
    const tokens = `the owl saw the fox${" near the owl".repeat(phrases)}`.split(" ");
    results.push({ phrases, ...(await race(lab, ATTACHMENT, [tokens], phrases <= MOST_PHRASES_FOR_NEARLEY)) });
  }
  const series = (["patr", "nearley"] as const).map((name) => ({
    name,
    points: results.flatMap(({ phrases, [name]: time }) => (time ? [[phrases, time.median] as const] : [])),
  }));
  return {
    title: "Beside nearley: prepositional phrases, which are ambiguous",
    note: `patr counts all parses and builds the first. nearley can only build them all, and is not run past ${MOST_PHRASES_FOR_NEARLEY} phrases.`,
    rows: results.map(({ phrases, parses, patr, nearley }) => ({
      phrases,
      parses: parses[0].length > 12 ? Number(parses[0]).toPrecision(3) : parses[0],
      "patr, s": patr,
      "nearley, s": nearley,
    })),
    plots: [{ title: "One ambiguous sentence", x: "prepositional phrases", y: "seconds", logarithmic: true, series }],
  };
}

async function race(lab: Lab, rules: Rules, inputs: Task["inputs"], withNearley: boolean) {
  const contenders = (withNearley ? ["patr", "nearley"] : ["patr"]).map((parser) => ({
    ...lab.probe(parser, "nearley", { parser, rules, inputs }),
    answers: (output: string) => JSON.parse(output).parses,
  }));
  const timings = await lab.race(contenders);
  const times: Spread[] = timings.map(({ outputs }) => spreadOf(outputs.map((output) => JSON.parse(output).seconds)));
  return { patr: times[0], nearley: times.at(1), parses: JSON.parse(timings[0].outputs[0]).parses as string[] };
}

/** A formula of about `length` tokens. */
function formula(length: number, random: (below: number) => number): string[] {
  const tokens: string[] = [];
  let open = 0;
  for (;;) {
    for (; random(4) === 0; open++) tokens.push("(");
    tokens.push("xyz"[random(3)]);
    for (; open > 0 && random(3) === 0; open--) tokens.push(")");
    if (tokens.length + open >= length) return [...tokens, ...")".repeat(open)];
    tokens.push("+-*/"[random(4)]);
  }
}

/** Park and Miller's generator, so that every run has the same inputs. */
function randomNumbers(): (below: number) => number {
  let state = 1;
  return (below) => {
    state = (state * 48_271) % 0x7fff_ffff;
    return state % below;
  };
}
