// A grammar in PATR-II notation, as PC-PATR spells it, with its lexicons.
import {
  CompiledGrammar,
  type Entry,
  findContradictions,
  type Grammar,
  type LexicalRule,
  type Mapping,
  MOTHER,
  makeLexicon,
  type Rule,
  type Start,
} from "@patr/grammar";
import {
  type Diagnostic,
  formatPlace,
  normalise,
  type Source,
  SourceError,
  summarise,
  visibleSource,
} from "@patr/text";
import type { DictionaryContext, DictionaryOptions, DictionaryReader } from "../lexicons/formats.ts";
import { type Markers, readLexicon, USUAL_MARKERS } from "../lexicons/pcpatr.ts";
import type { RootGloss } from "../root-gloss.ts";
import { Parameters } from "./parameters.ts";
import { Reporter, suggestion } from "./reporter.ts";
import { RuleReader, withOpenCategory } from "./rules.ts";
import { detectComment } from "./syntax/comment.ts";
import { Derivations } from "./syntax/derivations.ts";
import { parseStatement } from "./syntax/parse.ts";
import { splitStatements } from "./syntax/statements.ts";
import type { Assignment, Name, Statement } from "./syntax/syntax.ts";
import type { Token } from "./syntax/tokens.ts";
import { Values } from "./values.ts";
import { takeWeight } from "./weights.ts";

export interface PatrOptions {
  /** If there are any, the grammar's own `Word` entries are passed over. */
  readonly lexicons?: readonly Source[];
  /** Gives the reader of a lexicon that is not in PC-PATR's format. It is passed in, so that this loads without them. */
  readonly dictionaryReader?: (lexicon: Source) => DictionaryReader | undefined;
  readonly dictionaryOptions?: DictionaryOptions;
  /** Whether the grammar only stands in for one. The templates that entries name are then left out without a warning. */
  readonly isRuleless?: boolean;
  /** The comment character, or "" for none. If absent, it is detected in each file. */
  readonly comment?: string;
  readonly rootGloss?: RootGloss;
  readonly markers?: Partial<Markers>;
  /** Receives what was compiled to look for contradictions, which a parser can take over as its `compiled` option. */
  readonly onCompiled?: (compiled: CompiledGrammar) => void;
}

/** Each suggestion looks at every template. */
const MAX_SUGGESTIONS = 20;

/** Throws a `SourceError` with every error in the grammar and the lexicons. */
export function readPatr(source: Source, options: PatrOptions = {}): Grammar {
  const { lexicons = [] } = options;
  const reporter = new Reporter(visibleSource(source));
  const comment = options.comment ?? detectComment(reporter.source.text);
  const derivations = new Derivations(reporter.memory);
  const all = splitStatements(reporter, comment);
  const isOverridden = ([keyword]: readonly Token[]) => keyword.type === "word" && lexicons.length > 0;
  const overriddenWords = all.filter(isOverridden).map(([keyword, name = keyword]) => {
    const span = reporter.span(name);
    return { word: normalise(span.source.text.slice(span.start, span.end)), span };
  });
  const templates = new Set(
    all.flatMap(([{ type }, name]) => (type === "template" && name ? (name as Name).value : [])),
  );
  const statements = all.flatMap((tokens): Statement | Statement[] => {
    if (isOverridden(tokens)) return [];
    const weighted = takeWeight(tokens, templates, reporter);
    const statement = parseStatement(tokens, derivations, reporter);
    return statement && weighted ? { ...statement, weighted } : (statement ?? []);
  });
  const { words, ...definitions } = interpret(statements, reporter);

  const reporters = [reporter];
  const entries = [withKnownCalls(words, definitions, reporter)];
  for (const lexicon of lexicons) {
    const own = new Reporter(visibleSource(lexicon));
    reporters.push(own);
    const read = options.dictionaryReader?.(lexicon);
    const context = { ...options.dictionaryOptions, grammar: definitions };
    const listed = read ? read(own, context) : entriesIn(own, options, comment);
    entries.push(withKnownCalls(listed, definitions, options.isRuleless ? undefined : own));
  }
  const errors = reporters.flatMap((each) => each.all("error"));
  if (errors.length > 0) throw new SourceError(errors);

  const conventions = { ...definitions.conventions, comment: comment || undefined };
  const grammar: Grammar = { ...definitions, conventions, lexicon: makeLexicon(entries.flat()), warnings: [] };
  const compiled = new CompiledGrammar(grammar);
  for (const { message, span } of findContradictions(compiled, reporter.memory)) reporter.warn(message, span);
  options.onCompiled?.(compiled);
  return { ...grammar, overriddenWords, warnings: summarise(reporters.flatMap((each) => each.all("warning"))) };
}

/** The entries of a lexicon alone, whose names are left to be looked up in whichever grammar uses them. */
export function readPatrLexicon(source: Source, options: PatrOptions): { entries: Entry[]; warnings: Diagnostic[] } {
  const reporter = new Reporter(visibleSource(source));
  const entries = entriesIn(reporter, options);
  if (reporter.all("error").length > 0) throw new SourceError(reporter.all("error"));
  return { entries, warnings: summarise(reporter.all("warning")) };
}

function entriesIn(reporter: Reporter, { comment, markers, rootGloss = "off" }: PatrOptions, usual?: string): Entry[] {
  return readLexicon(reporter, {
    comment: comment ?? detectComment(reporter.source.text, usual),
    markers: { ...USUAL_MARKERS, ...markers },
    withRootGloss: rootGloss !== "off",
  });
}

type Definitions = DictionaryContext["grammar"];

function interpret(statements: readonly Statement[], reporter: Reporter): Definitions & { words: Entry[] } {
  const isWhole = reporter.all("error").length === 0;
  const values = new Values(reporter, definedNames(statements, reporter));
  const ruleReader = new RuleReader(reporter, values);
  const parameters = new Parameters();
  const rules: Rule[] = [];
  const lexicalRules = new Map<string, LexicalRule>();
  for (const statement of statements) {
    reporter.memory.tick();
    if (statement.type === "rule") rules.push(Object.assign(ruleReader.read(statement), statement.weighted));
    else if (statement.type === "parameter") parameters.set(statement, reporter);
    else if (statement.type === "constraint")
      values.conditions.set(statement.name.value, values.condition(statement.expression));
    else if (statement.type !== "word") {
      const [name, span] = [statement.name.value, reporter.span(statement.name)];
      if (statement.type === "let")
        values.templates.set(name, { name, constraints: values.parts(statement.parts), span });
      else lexicalRules.set(name, { name, mappings: statement.mappings.flatMap((m) => mapping(m, reporter)), span });
    }
  }
  const words = statements
    .filter((statement) => statement.type === "word")
    .map(({ name, parts, weighted }) => ({
      word: name.value,
      features: parts.flatMap((part): Entry["features"] =>
        part.type === "name" ? [{ kind: "call", name: part.value, span: reporter.span(part) }] : values.parts([part]),
      ),
      span: reporter.span(name),
      ...weighted,
    }));
  // A rule with a fault is missing from the list, so only a whole grammar can be said to lack one.
  if (isWhole) checkStart(rules, parameters.start, reporter);
  const start = startOf(rules, parameters.start, reporter);
  const { conventions } = parameters;
  const opened = rules.map((rule) => withOpenCategory(rule, conventions.categoryFeature));
  return { conventions, rules: opened, start, templates: values.templates, lexicalRules, words };
}

/** Templates, lexical rules and constraints share their names. */
function definedNames(statements: readonly Statement[], reporter: Reporter): Set<string> {
  const firsts = new Map<string, Name>();
  for (const statement of statements) {
    if (statement.type === "word" || !("name" in statement)) continue;
    const { name } = statement;
    const first = firsts.get(name.value);
    if (first) reporter.error(`${name.value} is already defined, at ${formatPlace(reporter.span(first))}`, name);
    else firsts.set(name.value, name);
  }
  return new Set(firsts.keys());
}

function mapping(assignment: Assignment, reporter: Reporter): Mapping[] {
  const { path, value, type } = assignment;
  const [out, overwrites] = [path.labels.slice(1), type === "=>"];
  if (path.labels[0] !== "out") reporter.error("a lexical rule sets paths that start with out: <out ...>", path);
  else if (value.type === "name") return [{ out, from: value.value, overwrites }];
  else if (value.type === "path" && value.labels[0] === "in") return [{ out, from: value.labels.slice(1), overwrites }];
  else if (value.type === "brackets" && value.items.length === 0) return [{ out, from: null, overwrites }];
  else reporter.error("expected an atom, [] or a path that starts with in: <in ...>", value);
  return [];
}

function checkStart(rules: readonly Rule[], declared: Name | undefined, reporter: Reporter): void {
  const mothers = new Set(rules.map((rule) => rule.constituents[MOTHER].category));
  if (rules.length === 0) reporter.error("this grammar has no rules", { start: 0, end: 0 });
  else if (declared && !mothers.has(declared.value) && !mothers.has(undefined)) {
    const hint = suggestion(declared.value, mothers as Set<string>);
    reporter.error(`no rule makes the start symbol ${declared.value}${hint}`, declared);
  }
}

function startOf([first]: readonly Rule[], declared: Name | undefined, reporter: Reporter): Start {
  if (declared) return { category: declared.value, constraints: [], implied: false, span: reporter.span(declared) };
  const span = first?.span ?? reporter.source.span(0);
  return { category: first?.constituents[MOTHER].category, constraints: [], implied: true, span };
}

/** Warns of each name that nothing defines, and takes it out so that parsing does not warn again. */
function withKnownCalls(
  entries: readonly Entry[],
  { templates, lexicalRules }: Definitions,
  reporter: Reporter | undefined,
): Entry[] {
  const messages = new Map<string, string>();
  const isKnown = (feature: Entry["features"][number]) =>
    feature.kind !== "call" || templates.has(feature.name) || lexicalRules.has(feature.name);
  return entries.map((entry) => {
    if (entry.features.every(isKnown)) return entry;
    for (const feature of entry.features) {
      if (feature.kind !== "call" || !feature.span || isKnown(feature)) continue;
      const { name } = feature;
      if (!messages.has(name)) {
        const hint = messages.size < MAX_SUGGESTIONS ? suggestion(name, templates.keys()) : "";
        messages.set(name, `there is no template or lexical rule called ${name}${hint}`);
      }
      reporter?.warn(messages.get(name) as string, feature.span);
    }
    return { ...entry, features: entry.features.filter(isKnown) };
  });
}
