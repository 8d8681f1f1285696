// Seeded faults: how often the first explanation names the word or the line that was spoilt.
//
// Each fault starts from a sentence that parses, chosen at random, and counts only if the sentence then has no parse.
//
// - A wrong word form: one word gives way to another of its category that begins with the same three letters, or, if
//   there is none and the category is a closed class, to any other of it. The explanation names the word if it is the
//   source of a clashing value, or one of the two phrases by itself, or the place where the sentence stops,
//   or if another form is proposed for it.
// - A changed atom: in a rule, an entry or a template that the first parse uses, an atom gives way to another that the
//   same feature has somewhere. The explanation names the line if the failing equation or a value's source lies on it,
//   or, where there is no tree, the source of a category at the stop.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { modelOf, readGrammar } from "@patr/api";
import { ChartParser, type ParseTree } from "@patr/chart";
import type { Entry, Grammar, Token } from "@patr/grammar";
import { decode, Source, type Span } from "@patr/text";
import {
  type Clash,
  constraintsOf,
  Explainer,
  type Explanation,
  type Fact,
  factsOf,
  Random,
  readCorpus,
} from "@patr/tools";
import type { Lab } from "../lab.ts";
import { type Section, skipped } from "../report.ts";
import { spreadOf } from "../statistics.ts";

/** A grammar, its lexicon if it has one, and its sentences. */
type Files = readonly [grammar: string, ...lexicons: string[], sentences: string];

const ENGLISH: Files = ["grammars/english/english.patr", "grammars/english/english.lex", "corpora/english.txt"];
const REFERENCE: Record<string, Files> = {
  Alvey: ["large/alvey.fcfg", "large/alvey.txt"],
  "PAWS English": [
    "pcpatr/paws-english/Invoker.grm",
    "pcpatr/paws-english-lexicon/english.lex",
    "pcpatr/paws-english-lexicon/english.sen",
  ],
  "eng-ela": ["pcpatr/eng-ela/eng-ela.grm", "pcpatr/eng-ela/eng-ela.lex", "pcpatr/eng-ela/eng-ela.sen"],
  shieber2: ["pcpatr/shieber2/shieber2.grm", "pcpatr/shieber2/shieber2.lex", "pcpatr/shieber2/shieber2.sen"],
  "NLTK's German": ["nltk/book/german.fcfg", "nltk/book/german.fcfg.jsonl"],
};
const FAULTS = 100;
const KINDS = ["wrong word form", "changed atom"] as const;
const STEM = 3;
const CLOSED_CLASS = 30;
const MAX_TRIES = 500;

export interface Fault {
  readonly description: string;
  readonly grammar: Grammar;
  readonly tokens: readonly Token[];
  isNamedBy(explanation: Explanation): boolean;
}

export async function run(lab: Lab): Promise<Section[]> {
  const { grammar, lexicons = [], corpus, runs, onProgress } = lab.options;
  const others = Object.entries(grammar ? {} : REFERENCE).flatMap(([name, files]) => {
    const paths = files.map((file) => lab.reference(file));
    return paths.includes(undefined) ? [] : { name, paths: paths as string[] };
  });
  const first =
    grammar && corpus
      ? { name: "your grammar", paths: [grammar, ...lexicons, corpus] }
      : { name: "English", paths: ENGLISH.map((file) => join(lab.root, file)) };
  const each = FAULTS / 2 / Object.keys(REFERENCE).length;
  const plan = [
    { ...first, faults: FAULTS - each * others.length },
    ...others.map((other) => ({ ...other, faults: each })),
  ];
  const totals = new Array<number>(runs).fill(0);
  let done = 0;
  const rows = plan.flatMap(({ name, paths, faults }) => {
    const subject = new Subject(paths);
    return KINDS.map((kind) => {
      const trials = totals.flatMap((_, run) =>
        subject.faults(kind, faults / KINDS.length, new Random(run + 1)).map((fault) => {
          onProgress?.(name, done++, runs * FAULTS);
          const start = performance.now();
          const named = fault.isNamedBy(new Explainer(fault.grammar).explain(fault.tokens));
          totals[run] += Number(named);
          return { named, seconds: (performance.now() - start) / 1000 };
        }),
      );
      const { median, max } = spreadOf(trials.map(({ seconds }) => seconds));
      const named = trials.filter((trial) => trial.named).length;
      return { grammar: name, fault: kind, seeded: trials.length, named, "median s": median, "longest s": max };
    });
  });
  onProgress?.("", done, done);
  const note = `The first explanation names the fault in ${totals.reduce((a, b) => a + b)} of ${done}. By seed, from 1: ${totals.join(", ")}.`;
  const missing = !grammar && others.length === 0;
  return [
    { title: "Seeded faults", note, rows },
    ...(missing ? [skipped("Seeded faults in other people's grammars", "it needs --reference")] : []),
  ];
}

export class Subject {
  readonly #sources: readonly Source[];
  readonly #grammar: Grammar;
  readonly #parser: ChartParser;
  readonly #sentences: readonly Token[][];
  readonly #entries: readonly Entry[];
  /** The atoms that each feature has somewhere. */
  readonly #atoms = new Map<string | undefined, Set<Fact["value"]>>();

  constructor(paths: readonly string[]) {
    const sources = paths.map((path) => new Source(path, decode(readFileSync(path))));
    this.#sources = sources.slice(0, -1);
    this.#grammar = grammarIn(this.#sources);
    this.#parser = new ChartParser(this.#grammar);
    this.#sentences = sentencesIn(sources[sources.length - 1]).map((sentence) =>
      sentence.split(/\s+/).map((text) => ({ text })),
    );
    this.#entries = [...this.#grammar.lexicon.read.values()].flat();
    const constraints = [
      ...this.#grammar.rules.map((rule) => rule.constraints),
      ...this.#entries.map((entry) => constraintsOf(this.#grammar, entry)),
    ];
    for (const { path, value } of constraints.flatMap((each) => factsOf(each)).filter(isAtomic)) {
      const label = path.labels.at(-1);
      this.#atoms.set(label, (this.#atoms.get(label) ?? new Set()).add(value));
    }
  }

  /** Up to `count` different faults. */
  faults(kind: (typeof KINDS)[number], count: number, random: Random): Fault[] {
    const faults = new Map<string, Fault>();
    for (let tries = 0; faults.size < count && tries < count * MAX_TRIES; tries++) {
      const tokens = random.pick(this.#sentences) ?? [];
      const [tree] = this.#parser.parse(tokens);
      if (!tree) continue;
      const nodes = [tree];
      for (const node of nodes) nodes.push(...node.children.filter((child) => typeof child !== "string"));
      const fault =
        kind === "changed atom" ? this.#changedAtom(tokens, nodes, random) : this.#wrongForm(tokens, nodes, random);
      const parser = fault && fault.grammar !== this.#grammar ? new ChartParser(fault.grammar) : this.#parser;
      if (fault && parser.parse(fault.tokens).status === "no-parse") faults.set(fault.description, fault);
    }
    return [...faults.values()];
  }

  #wrongForm(right: readonly Token[], nodes: readonly ParseTree[], random: Random): Fault | undefined {
    const { entry, start } = random.pick(nodes.filter((node) => node.entry && node.end === node.start + 1)) ?? {};
    if (!entry || start === undefined) return undefined;
    const kin = this.#entries.filter(
      ({ category, word }) => category === entry.category && word !== entry.word && !word.includes(" "),
    );
    const words = [...new Set(kin.map(({ word }) => word))];
    const forms = words.filter((word) => word.slice(0, STEM) === entry.word.slice(0, STEM));
    const text = random.pick(forms.length > 0 || words.length > CLOSED_CLASS ? forms : words);
    if (text === undefined) return undefined;
    const tokens = right.with(start, { text });
    const isTheWord = (stretch?: { start: number; end: number }) =>
      stretch?.start === start && stretch.end === start + 1;
    return {
      description: `${text} for ${entry.word} in "${textOf(tokens)}"`,
      grammar: this.#grammar,
      tokens,
      isNamedBy: (explanation) =>
        explanation.kind === "no-tree"
          ? isTheWord(explanation.stop)
          : (explanation.kind === "clash" && explanation.analyses[0].repairs.some(isTheWord)) ||
            clashesIn(explanation).some(({ sides }) =>
              sides.some(
                ({ phrase, origin }) => isTheWord(phrase) || (origin?.kind === "entry" && isTheWord(origin.phrase)),
              ),
            ),
    };
  }

  #changedAtom(tokens: readonly Token[], nodes: readonly ParseTree[], random: Random): Fault | undefined {
    const used = nodes.flatMap(({ rule, entry }) =>
      factsOf(entry ? constraintsOf(this.#grammar, entry) : (rule?.constraints ?? [])),
    );
    const fact = random.pick(used.filter(isAtomic));
    const other =
      fact && random.pick([...(this.#atoms.get(fact.path.labels.at(-1)) ?? [])].filter((atom) => atom !== fact.value));
    if (!fact || other === undefined || typeof other !== typeof fact.value) return undefined;
    const { source, start, end } = fact.span;
    const [old, replacement] = [fact.value, other].map((atom) =>
      typeof atom === "boolean" ? (atom ? "+" : "-") : `${atom}`,
    );
    const written = source.text.slice(start, end);
    const offset = typeof other === "boolean" ? written.indexOf(old) : written.lastIndexOf(old);
    if (offset < 0) return undefined;
    const text = source.text.slice(0, start + offset) + replacement + source.text.slice(start + offset + old.length);
    const { line } = source.position(start + offset);
    const isOnTheLine = (span?: Span) =>
      span?.source.name === source.name &&
      span.source.position(span.start).line <= line &&
      line <= span.source.position(span.end).line;
    return {
      description: `${replacement} in ${written} at ${source.name}:${line}, with "${textOf(tokens)}"`,
      grammar: grammarIn(this.#sources.map((each) => (each.name === source.name ? new Source(each.name, text) : each))),
      tokens,
      isNamedBy: (explanation) =>
        explanation.kind === "no-tree"
          ? explanation.origins.some(({ span }) => isOnTheLine(span))
          : clashesIn(explanation).some(
              ({ span, sides }) => isOnTheLine(span) || sides.some(({ origin }) => isOnTheLine(origin?.span)),
            ),
    };
  }
}

const isAtomic = ({ value }: Fact): boolean => typeof value !== "object";
const textOf = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join(" ");

/** Those of the first analysis, which is all that `patr explain` shows in full. */
function clashesIn(explanation: Explanation): Pick<Clash, "span" | "sides">[] {
  if (explanation.kind !== "clash") return [];
  const [{ clashes, variants }] = explanation.analyses;
  return [...clashes, ...variants.map((sides) => ({ span: clashes[0].span, sides }))];
}

function grammarIn([{ name, text }, ...lexicon]: readonly Source[]): Grammar {
  return modelOf(readGrammar(text, { name, lexicon }));
}

function sentencesIn(source: Source): string[] {
  if (!source.name.endsWith(".jsonl"))
    return [...readCorpus(source).items].flatMap(({ sentence, grammatical }) => (grammatical ? sentence : []));
  return (source.text.match(/.+/g) ?? []).map((line) => JSON.parse(line).sentence);
}
