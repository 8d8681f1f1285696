// Follows a value from an entry that PC-KIMMO made into the word's own tree, and so to the morph or the rule that gives it.
import { wordsFound } from "@patr/chart";
import { ANY, CompiledGrammar, type EntryAnalysis, type Grammar, type WordParseInput } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { latticeOf } from "@patr/words";
import { Deadline, within } from "../../deadline.ts";
import type { Fact } from "../../facts.ts";
import { MemoisedRules } from "../../rule-states.ts";
import { SentenceText } from "../../spans.ts";
import { valueAt } from "../../values.ts";
import type { Origin } from "../explanation.ts";
import { BackboneForest } from "../search/backbone-forest.ts";
import { derivationsOf } from "../search/derivations.ts";
import { Search } from "../search/search.ts";
import { type LinkedPath, Provenance, type Source } from "./provenance.ts";
import { Tracer } from "./tracer.ts";

/** In seconds, for one value. After that, the origin names only the analysis. */
const TIMEOUT = 1;

const compiledGrammars = new WeakMap<Grammar, CompiledGrammar>();
/** Many trees of a sentence have the same clash, so each value of an analysis is traced once. */
const traced = new WeakMap<EntryAnalysis, Map<string, Origin | undefined>>();

/** The origin of a value. If a word grammar gave it, the places are those of the morpheme or the rule there. */
export function originWithMorph(tracer: Tracer, source: Source): Origin {
  const origin = tracer.origin(source);
  const { node = 0, fact } = tracer.sourceOf(origin) ?? {};
  const analysis = tracer.nodes[node].entry?.analysis;
  // A template here is one of the sentence grammar.
  if (!analysis?.wordParse || typeof fact?.value !== "string" || fact.template) return origin;
  const known = traced.get(analysis) ?? new Map<string, Origin | undefined>();
  const key = [...fact.path.labels, fact.value].join(" ");
  traced.set(analysis, known);
  if (!known.has(key)) {
    const input = analysis.wordParse(fact.path.labels);
    const found = within(() => originInWord(input, fact.value));
    known.set(key, found instanceof LimitError ? undefined : found);
  }
  const inner = known.get(key);
  if (!inner) return origin;
  const { kind, phrase, owner, span, template } = inner;
  const morph = kind === "entry" ? analysis.morphs[phrase.start] : undefined;
  // The tracer knows an origin by its identity, so it is changed in place.
  return Object.assign(
    origin,
    { owner, span, template },
    morph && { morph: { form: morph.form, gloss: morph.gloss, kind: morph.kind } },
  );
}

/** It takes the first parse of the word that has the value. */
function originInWord({ grammar, tokens, paths }: WordParseInput, value: Fact["value"]): Origin | undefined {
  const compiled = compiledGrammars.get(grammar) ?? new CompiledGrammar(grammar);
  compiledGrammars.set(grammar, compiled);
  const { backbone } = compiled.tables;
  const deadline = new Deadline(TIMEOUT);
  const rules = new MemoisedRules(compiled, deadline);
  const context = { rules, provenance: new Provenance(compiled), sentence: new SentenceText(latticeOf(tokens)) };
  const goal = grammar.start.category === undefined ? ANY : backbone.categoryOf(grammar.start.category);
  const forest = new BackboneForest(backbone, goal, wordsFound(compiled, tokens), tokens.length, deadline);
  for (const { nodes } of derivationsOf(new Search(rules, forest).run(0, Infinity))) {
    const tracer = new Tracer(context, nodes);
    const labels = paths.find((each) => valueAt(tracer.features(0), each) === value);
    const path = labels?.reduce<LinkedPath | undefined>((before, label) => ({ label, before }), undefined);
    if (path) return tracer.origin({ node: 0, path });
  }
  return undefined;
}
