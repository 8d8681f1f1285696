// Finds the pure part of a DCG. Each branch of each rule becomes a pure rule, with its unifications made.
//
//   noun(N) --> [W], { lex(W, N) }           one rule for each fact, so each is a lexical entry of `noun`
//   np(N) --> [D], { det(D, N) }, noun(N)    `det` becomes a category of words, with an entry for each fact
//   pn(X) --> { name(X, Words) }, Words      one rule for each fact, with the words that it lists
//   s --> np(A), vp(B), { fits(A, B) }       `fits` becomes an empty daughter, with a rule for each fact
//
// Any other goal is ignored, which can only add parses. A branch whose words cannot be followed is left out.
import type { Cell } from "@patr/cells";
import type { Span } from "@patr/text";
import type { Clause, Predicate } from "../../database/predicate.ts";
import type { Engine } from "../../engine.ts";
import { isNumber } from "../../heap/boxes.ts";
import { isVariable } from "../../heap/heap.ts";
import { TR } from "../../heap/registers.ts";
import { withQuery } from "../../machine/query.ts";
import { unqualified } from "../../modules/qualified.ts";
import { instantiate, recordVariant } from "../../terms/record.ts";
import { isAcyclic, isGround, variablesOf } from "../../terms/walk.ts";
import type { DcgStart } from "../starts.ts";
import type { Survey } from "../survey.ts";
import { ClauseBody, type Goal, type Threaded, thread, withoutUnifications } from "./branches.ts";
import { LookUps } from "./look-ups.ts";
import { PhraseWriter, TooLarge } from "./phrases.ts";
import type { Impurity, PureGrammar, PurePhrase, PureRule } from "./pure.ts";
import { UndefinedCalls } from "./undefined.ts";

/** What the purifier needs of a program that has been loaded. */
export interface Program {
  readonly engine: Engine;
  readonly survey: Survey;
  readonly spans: ReadonlyMap<Clause, Span>;
  readonly readsCharacters: boolean;
  /** A start need not have a rule with `-->`, nor be called by one. */
  readonly starts: readonly Predicate[];
  /** The term that a word of a sentence is given as. */
  terminalFor(word: string): Cell;
}

/** Options multiply, so a rule may have this many more branches than it has goals. */
const MAX_BRANCHES = 4096;
const CONTROLS: Readonly<Record<string, string>> = {
  "!/0": "a cut",
  "->/2": "a condition",
  "*->/2": "a condition",
  "\\+/1": "a negation",
};
/** These only write, so nothing is lost with them. */
const OUTPUT = /^(write|writeln|writeq|print|nl|tab|debug|format(?=\/[12]))\//;
const ANY_WORD = "word";
/** For each test that a word may be put to, the open category that it leaves. */
const WORD_TESTS: Readonly<Record<string, string>> = {
  "nonvar/1": ANY_WORD,
  "atomic/1": ANY_WORD,
  "atom/1": "atom",
  "number/1": "number",
  "integer/1": "integer",
};
const SAMPLE_NUMBERS = ["1", "2"];

/** The fact that has given a branch its list of words, and the places of what the head said before that. */
interface Listing {
  readonly fact: Clause | undefined;
  readonly own: readonly (Span | undefined)[];
}

/** The clause that is being read. */
interface Reading {
  readonly predicate: Predicate;
  readonly head: Cell;
  readonly body: ClauseBody;
  readonly span: Span;
}

export class Purifier implements PureGrammar {
  readonly rules: PureRule[] = [];
  readonly impurities: Impurity[] = [];
  readonly undefinedCalls: { message: string; span: Span }[] = [];
  readonly incomplete = new Set<string>();
  readonly #program: Program;
  readonly #engine: Engine;
  readonly #writer: PhraseWriter;
  readonly #lookUps: LookUps;
  readonly #undefined: UndefinedCalls;
  /** Those that have been met, which grows while they are read. */
  readonly #nonterminals: Set<Predicate>;
  /** The categories of look-ups, by their variants. One whose solutions are endless has none. */
  readonly #lookUpCategories = new Map<string, string | undefined>();
  /** The open categories that rules use, each with the place of its first use. */
  readonly #open = new Map<string, Span>();
  readonly #said = new Set<string>();

  constructor(program: Program) {
    const { engine, survey } = program;
    this.#program = program;
    this.#engine = engine;
    this.#writer = new PhraseWriter(engine, program.readsCharacters);
    this.#lookUps = new LookUps(engine);
    this.#undefined = new UndefinedCalls(engine, survey.called);
    this.#nonterminals = new Set([...survey.rules.keys(), ...program.starts]);
    for (const predicate of this.#nonterminals) this.#writer.nonterminal(predicate);
    for (const predicate of this.#nonterminals)
      for (const clause of predicate.clauses) withQuery(engine, () => this.#readClause(clause));
    if (this.#open.size > 0) {
      const words = this.rules.flatMap(({ daughters }) => daughters.filter((daughter) => typeof daughter === "string"));
      const samples = this.#open.has("number") || this.#open.has("integer") ? SAMPLE_NUMBERS : [];
      const all = new Set([...words, ...this.#writer.vocabulary, ...samples]);
      // They come first, since a fragment takes the last of a word's categories.
      this.rules = [...all].flatMap((word) => (word === "[]" ? [] : this.openRulesFor(word))).concat(this.rules);
    }
    engine.abolishTables();
  }

  has(predicate: Predicate): boolean {
    return this.#nonterminals.has(predicate);
  }

  openRulesFor(word: string): PureRule[] {
    if (this.#open.size === 0) return [];
    return withQuery(this.#engine, () => {
      const terminal = this.#program.terminalFor(word);
      const kinds = !isNumber(terminal) ? ["atom"] : /^-?\d+$/.test(word) ? ["number", "integer"] : ["number"];
      return [ANY_WORD, ...kinds].flatMap((kind) => {
        const span = this.#open.get(kind);
        return span ? [{ head: this.#openPhrase(kind, terminal, span), daughters: [word], span }] : [];
      });
    });
  }

  /** The phrase that a parse must be. Nothing if its arguments are too large. */
  phraseOf({ predicate, term }: DcgStart, span: Span): PurePhrase | undefined {
    const engine = this.#engine;
    try {
      const args = withQuery(engine, () =>
        this.#writer.args(engine.args(unqualified(engine, instantiate(engine, term))), [], span),
      );
      return { category: this.#writer.nonterminal(predicate), isLookUp: false, args };
    } catch (thrown) {
      if (thrown instanceof TooLarge) return undefined;
      throw thrown;
    }
  }

  #readClause(clause: Clause): void {
    const engine = this.#engine;
    const { survey, spans } = this.#program;
    const { owner: predicate } = clause;
    // A clause that a directive has asserted has no place of its own.
    const span = spans.get(clause) ?? survey.places.get(predicate) ?? [...survey.places.values()][0];
    const [head, goals] = engine.args(instantiate(engine, clause.record));
    const body = new ClauseBody(engine, head, goals, predicate.module, span);
    const reading = { predicate, head, body, span };
    for (const goal of body.goals) {
      const message = this.#undefined.messageFor(goal);
      if (message) this.undefinedCalls.push({ message, span: goal.place.span });
    }
    let branchesLeft = MAX_BRANCHES + body.goals.length;
    for (const branch of body.branches()) {
      if (--branchesLeft < 0) {
        this.#leaveOut(reading, span, `has more than ${MAX_BRANCHES} combinations of options`);
        return;
      }
      const mark = engine.registers[TR];
      try {
        this.#readBranch(reading, branch);
      } catch (thrown) {
        if (!(thrown instanceof TooLarge)) throw thrown;
        this.#leaveOut(reading, span, "has a term that is cyclic or too large");
      }
      engine.undo(mark);
    }
  }

  #readBranch(reading: Reading, branch: readonly Goal[], listing?: Listing): void {
    const engine = this.#engine;
    const goals = withoutUnifications(engine, branch);
    if (goals && this.#readWithListedWords(reading, goals)) return;
    const threaded = goals && thread(engine, reading.head, goals);
    if (goals && !threaded) this.#leaveOut(reading, reading.span, "has pushback, or handles the list of words itself");
    if (!threaded) return;
    const foreign = threaded.items.find(
      (item) => typeof item === "object" && this.#lookUps.definitionOf(item)?.isLibrary,
    );
    if (typeof foreign === "object") {
      const isVariableCall = /^(phrase|call)\//.test(foreign.indicator);
      const cause = isVariableCall
        ? "calls a nonterminal that is a variable"
        : `calls the library's ${foreign.indicator}`;
      this.#leaveOut(reading, foreign.place.span, cause);
      return;
    }
    const words = threaded.items.filter((item) => typeof item === "number");
    const tests = threaded.tests.map((goal) => this.#asRelation(goal, words));
    const pure = tests.filter((goal) => this.#lookUps.isPure(goal));
    const isEntry = words.length === 1 && threaded.items.length === 1;
    const wordsIn = ({ term }: Goal) => variablesOf(engine, term).filter((variable) => words.includes(variable)).length;
    const atOnce = pure.filter((goal) => isEntry || wordsIn(goal) > 1 || this.#lookUps.definitionOf(goal)?.isLibrary);
    const own = listing?.own ?? this.#ownPlaces(reading);
    const rest = { items: threaded.items, tests: tests.filter((goal) => !atOnce.includes(goal)) };
    const hasEnd = this.#lookUps.forEach(atOnce, (fact) => {
      const origin =
        words.length === threaded.items.length ? (listing?.fact ?? (isEntry ? fact : undefined)) : undefined;
      const factSpan = origin && this.#program.spans.get(origin);
      this.#addRule(reading, rest, factSpan ? own : reading.body.headPlace.args, factSpan ?? reading.span);
    });
    if (!hasEnd) this.#addRule(reading, { items: threaded.items, tests }, reading.body.headPlace.args, reading.span);
  }

  /** Where a look-up gives a list of words, as in `{ lex(Words) }, Words`, reads the branch once for each of its solutions. */
  #readWithListedWords(reading: Reading, goals: readonly Goal[]): boolean {
    const engine = this.#engine;
    const bodies = goals.flatMap(({ indicator, term }) => (indicator === "phrase/3" ? [engine.arg(term, 0)] : []));
    if (bodies.length === 0) return false;
    const givesBody = ({ term }: Goal) => variablesOf(engine, term).some((variable) => bodies.includes(variable));
    const lookUp = goals.find((goal) => givesBody(goal) && this.#lookUps.isPure(goal));
    if (!lookUp) return false;
    const [others, own] = [goals.filter((goal) => goal !== lookUp), this.#ownPlaces(reading)];
    return this.#lookUps.forEach([lookUp], (fact) => this.#readBranch(reading, others, { fact, own }));
  }

  /** What the head says itself is placed there. An argument that is still a variable will be placed at the fact that binds it. */
  #ownPlaces({ head, body }: Reading): (Span | undefined)[] {
    return this.#engine.args(head).map((arg, i) => (isVariable(arg) ? undefined : body.headPlace.args[i]));
  }

  /** A word is known when it is tested, so `memberchk/2` on it and a list of constants does what `member/2` would. */
  #asRelation(goal: Goal, words: readonly Cell[]): Goal {
    const engine = this.#engine;
    const [word, list] = engine.args(goal.term);
    if (goal.indicator !== "memberchk/2" || !words.includes(word) || !isGround(engine, list)) return goal;
    return {
      ...goal,
      term: engine.build(["member", word, list]),
      module: engine.database.modules.named(engine.atom("lists")),
    };
  }

  #addRule(reading: Reading, { items, tests }: Threaded, headPlaces: readonly (Span | undefined)[], span: Span): void {
    const engine = this.#engine;
    const unused = new Set(tests);
    const daughters = items.map((item) =>
      typeof item === "number" ? this.#terminal(engine.deref(item), unused, reading.span) : this.#nonterminal(item),
    );
    if (daughters.includes(undefined)) return;
    for (const goal of unused) {
      const phrase = this.#lookUp(goal, undefined);
      if (phrase) daughters.push(phrase);
      else this.#ignore(reading, goal);
    }
    const args = this.#writer.args(engine.args(reading.head).slice(0, -2), headPlaces, span);
    const head = { category: this.#writer.nonterminal(reading.predicate), isLookUp: false, args };
    this.rules.push({ head, daughters: daughters as (PurePhrase | string)[], span });
  }

  #nonterminal(goal: Goal): PurePhrase {
    const engine = this.#engine;
    const definition = this.#lookUps.definitionOf(goal);
    const category = this.#writer.nonterminal(
      definition ?? engine.database.resolve(engine.functorOf(goal.term), goal.module),
    );
    if (definition?.trie) this.#nonterminals.add(definition);
    if (!definition?.count) this.incomplete.add(category);
    const args = this.#writer.args(engine.args(goal.term).slice(0, -2), goal.place.args, goal.place.span);
    return { category, isLookUp: false, args };
  }

  /** A variable takes the first of the `tests` that says what words it can be. Nothing if no word can match. */
  #terminal(terminal: Cell, tests: Set<Goal>, span: Span): PurePhrase | string | undefined {
    const engine = this.#engine;
    if (!isVariable(terminal)) return this.#writer.word(terminal);
    const about = [...tests].filter(({ term }) => variablesOf(engine, term).includes(terminal));
    for (const goal of about) {
      const phrase = this.#lookUp(goal, terminal);
      if (phrase && tests.delete(goal)) return phrase;
    }
    const test = about.find(
      ({ indicator, term }) => Object.hasOwn(WORD_TESTS, indicator) && engine.arg(term, 0) === terminal,
    );
    if (test) tests.delete(test);
    const kind = test ? WORD_TESTS[test.indicator] : ANY_WORD;
    if (!this.#open.has(kind)) this.#open.set(kind, span);
    return this.#openPhrase(kind, terminal, span);
  }

  #openPhrase(kind: string, terminal: Cell, span: Span): PurePhrase {
    const category = this.#writer.category(`open ${kind}`, [kind, `any_${kind}`]);
    this.incomplete.add(category);
    return { category, isLookUp: true, args: this.#writer.args([terminal], [], span) };
  }

  /** A goal as a daughter that covers `word`, or no word. Nothing if it is not pure, or has no end of solutions. */
  #lookUp(goal: Goal, word: Cell | undefined): PurePhrase | undefined {
    const engine = this.#engine;
    if (!this.#lookUps.isPure(goal)) return undefined;
    if (!isAcyclic(engine, goal.term)) throw new TooLarge();
    const key = `${recordVariant(engine, engine.list([goal.module.name, goal.term, ...(word === undefined ? [] : [word])]))}`;
    if (!this.#lookUpCategories.has(key)) this.#lookUpCategories.set(key, this.#defineLookUp(key, goal, word));
    const category = this.#lookUpCategories.get(key);
    if (category === undefined) return undefined;
    return {
      category,
      isLookUp: true,
      args: this.#writer.args(engine.args(goal.term), goal.place.args, goal.place.span),
    };
  }

  #defineLookUp(key: string, goal: Goal, word: Cell | undefined): string | undefined {
    const engine = this.#engine;
    const name = engine.symbols.text(engine.functorOf(goal.term));
    const constants = engine.args(goal.term).flatMap((arg) => this.#writer.word(arg) ?? []);
    const label = [name, ...constants].join("_");
    const category = this.#writer.category(key, [word === undefined ? `{${label}}` : label]);
    const count = this.rules.length;
    const hasEnd = this.#lookUps.forEach([goal], (fact) => {
      const span = (fact && this.#program.spans.get(fact)) ?? goal.place.span;
      const daughters = word === undefined ? [] : [this.#terminal(engine.deref(word), new Set(), span)];
      const head = { category, isLookUp: true, args: this.#writer.args(engine.args(goal.term), [], span) };
      if (!daughters.includes(undefined))
        this.rules.push({ head, daughters: daughters as (PurePhrase | string)[], span });
    });
    if (this.rules.length === count) this.incomplete.add(category);
    return hasEnd ? category : undefined;
  }

  #ignore(reading: Reading, goal: Goal): void {
    const { indicator, place } = goal;
    if (OUTPUT.test(indicator)) return;
    const why = this.#lookUps.isPure(goal) ? "has too many solutions to list" : "does more than look up facts";
    const lost = Object.hasOwn(CONTROLS, indicator)
      ? `has ${CONTROLS[indicator]}. The chart does without it, and so may find parses that Prolog does not`
      : `calls ${indicator}, which ${why}. The chart ignores it, and so lacks what it tests and what it binds`;
    this.#note(reading, place.span, lost, false);
  }

  #leaveOut(reading: Reading, span: Span, cause: string): void {
    this.incomplete.add(this.#writer.nonterminal(reading.predicate));
    this.#note(reading, span, `${cause}. The chart leaves that out, and so lacks the parses that use it`, true);
  }

  #note({ predicate, span: rule }: Reading, span: Span, text: string, leavesOut: boolean): void {
    const message = `this rule for ${this.#writer.indicator(predicate)} ${text}`;
    const key = `${span.source.name} ${span.start} ${message}`;
    if (!this.#said.has(key))
      this.impurities.push({ message, span, rule, category: this.#writer.nonterminal(predicate), leavesOut });
    this.#said.add(key);
  }
}
