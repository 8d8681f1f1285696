// Context-free grammars, beside nearley. Both get the same rules and the same tokens.
import { Parser, readGrammar } from "@patr/api";
import nearley from "nearley";
import type { Lab } from "../../lab.ts";
import type { Section } from "../../report.ts";
import { ratioOf, type Spread, spreadOf } from "../../statistics.ts";

/** A mother and its daughters. A symbol that starts with a capital is a category, and any other a word. */
type Rules = readonly (readonly string[])[];
const isCategory = (symbol: string) => /^[A-Z]/.test(symbol);

/** Each line has a mother and its alternatives. The first alternative is the one that ends soonest. */
function rulesOf(text: string): Rules {
  return text
    .trim()
    .split(/\n */)
    .flatMap((line) => {
      const [mother, alternatives] = line.split(" -> ");
      return alternatives.split(" | ").map((daughters) => [mother, ...daughters.split(" ")]);
    });
}

const words = (stem: string, count: number) => Array.from({ length: count }, (_, i) => stem + i).join(" | ");

/** In each, the second rule makes the start category longer by one more part. */
const UNAMBIGUOUS = {
  "a fragment of English, with its words as rules": rulesOf(`
    Text -> S . | Text S .
    S -> NP VP | if S then S
    NP -> Name | Det Nom | Det Nom that VP ,
    Nom -> N | Adj Nom
    VP -> IV | TV NP | SV that S | is Adj | Adv VP
    Det -> the | a | every | no
    Name -> ${words("name", 10)}
    N -> ${words("noun", 40)}
    Adj -> ${words("adjective", 15)}
    Adv -> ${words("adverb", 5)}
    IV -> ${words("intransitive", 10)}
    TV -> ${words("transitive", 15)}
    SV -> ${words("sentential", 5)}`),
  "a small programming language": rulesOf(`
    Block -> Statement | Block Statement
    Statement -> Name = Or ; | let Name = Or ; | return Or ; | Call ; | while Or { Block } | If
    If -> if Or { Block } | if Or { Block } else { Block } | if Or { Block } else If
    Or -> And | Or or And
    And -> Not | And and Not
    Not -> Test | not Not
    Test -> Sum | Sum == Sum | Sum != Sum | Sum < Sum | Sum > Sum
    Sum -> Product | Sum + Product | Sum - Product
    Product -> Factor | Product * Factor | Product / Factor
    Factor -> Name | number | string | - Factor | ( Or ) | [ List ] | Call
    Call -> Name ( ) | Name ( List )
    List -> Or | List , Or
    Name -> name | Name . name`),
  arithmetic: rulesOf(`
    Sum -> Product | Sum + Product | Sum - Product
    Product -> Factor | Product * Factor | Product / Factor
    Factor -> name | number | - Factor | ( Sum )`),
};
const AMBIGUOUS = rulesOf(`
  S -> NP VP
  VP -> saw NP | VP PP
  NP -> the N | NP PP
  PP -> near NP
  N -> owl | fox`);

/** The inputs of one run have about this many tokens in all, and each has at least one of the `LENGTHS`. */
const TOKENS = 300_000;
const LENGTHS = [20, 1000, 50_000];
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
  const sections: Section[] = [];
  for (const [name, rules] of Object.entries(UNAMBIGUOUS)) sections.push(await unambiguous(lab, name, rules));
  return [...sections, await ambiguous(lab)];
}

async function unambiguous(lab: Lab, name: string, rules: Rules): Promise<Section> {
  const rows = [];
  for (const length of LENGTHS) {
    const inputs = sentencesOf(rules, length);
    const { patr, nearley } = await race(lab, rules, inputs, true);
    rows.push({
      inputs: inputs.length,
      "tokens in each": Math.round(inputs.flat().length / inputs.length),
      "patr, s": patr,
      "nearley, s": nearley,
      "times as fast": nearley && ratioOf(nearley, patr),
    });
  }
  return {
    title: `Beside nearley: ${name}`,
    note: `${rules.length} rules, unambiguous. Each parser reads them, parses and builds every tree, in a fresh process.`,
    rows,
  };
}

async function ambiguous(lab: Lab): Promise<Section> {
  const results: ({ phrases: number } & Awaited<ReturnType<typeof race>>)[] = [];
  for (const phrases of PHRASES) {
    const tokens = `the owl saw the fox${" near the owl".repeat(phrases)}`.split(" ");
    results.push({ phrases, ...(await race(lab, AMBIGUOUS, [tokens], phrases <= MOST_PHRASES_FOR_NEARLEY)) });
  }
  const series = (["patr", "nearley"] as const).map((name) => ({
    name,
    points: results.flatMap(({ phrases, [name]: time }) => (time ? [[phrases, time.median] as const] : [])),
  }));
  return {
    title: "Beside nearley: an ambiguous sentence as it grows",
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

/** Random sentences of a grammar in `UNAMBIGUOUS`. */
function sentencesOf(rules: Rules, length: number): string[][] {
  const MAX_DEPTH = 16;
  const random = randomNumbers();
  const derive = (symbol: string, depth: number): string[] => {
    if (!isCategory(symbol)) return [symbol];
    const alternatives = rules.filter(([mother]) => mother === symbol);
    const [, ...daughters] = alternatives[depth > MAX_DEPTH || random(2) === 0 ? 0 : random(alternatives.length)];
    return daughters.flatMap((daughter) => derive(daughter, depth + 1));
  };
  const [start, , ...more] = rules[1];
  const sentences: string[][] = [];
  for (let total = 0; total < TOKENS; total += sentences[sentences.length - 1].length) {
    const tokens = derive(start, 0);
    while (tokens.length < length) tokens.push(...more.flatMap((symbol) => derive(symbol, 0)));
    sentences.push(tokens);
  }
  return sentences;
}

/** Park and Miller's generator, so that every run has the same inputs. */
function randomNumbers(): (below: number) => number {
  let state = 1;
  return (below) => {
    state = (state * 48_271) % 0x7fff_ffff;
    return state % below;
  };
}
