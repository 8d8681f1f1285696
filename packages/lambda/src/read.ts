// NLTK's notation for logic and for the boxes of Discourse Representation Theory.
import { normalise, SourceError, type Span } from "@patr/text";
import { type Binder, type Connective, type Expression, isBindable, named } from "./expression.ts";

/** The reader recurses, so it refuses to go deeper than this. */
const MAX_NESTING = 200;

// What an operand is read for. An operator takes the operand on its left only if it binds tighter than that.
const LAMBDA = 1;
const NEGATION = 2;
const APPLICATION = 3;
const EQUALITY = 4;
const QUANTIFIER = 5;
const CONJUNCTION = 6;
const DISJUNCTION = 7;
const IMPLICATION = 8;
const EQUIVALENCE = 9;
const WHOLE = 10;

const spelled = <T>(...rows: [string, T][]) =>
  new Map(rows.flatMap(([spellings, meaning]) => spellings.split(" ").map((each) => [each, meaning] as const)));

const NEGATIONS = new Set(["-", "!", "not"]);
const BINDERS = spelled<Binder["kind"]>(
  ["\\", "lambda"],
  ["exists exist some", "exists"],
  ["all forall", "all"],
  ["iota", "iota"],
);
const CONNECTIVES = spelled<{ kind: Connective["kind"]; level: number }>(
  ["= == !=", { kind: "equals", level: EQUALITY }],
  ["& ^ and", { kind: "and", level: CONJUNCTION }],
  ["+", { kind: "merge", level: CONJUNCTION }],
  ["| or", { kind: "or", level: DISJUNCTION }],
  ["-> => implies", { kind: "implies", level: IMPLICATION }],
  ["<-> <=> iff", { kind: "iff", level: EQUIVALENCE }],
);

/** The first group is a name or a word such as `all`; anything else is a symbol. */
const tokensWith = (symbols: string) =>
  new RegExp(String.raw`<[-=]>|[-=]>|[=!]=|[${symbols}]|((?:(?!<[-=]>)[^\s${symbols}])+)`, "gu");
const LOGIC_SYMBOLS = String.raw`\-\\.(),!&^|=`;
/** Where there are no boxes, `+ : [ ]` are letters, as in `at(10:30)`. */
const LOGIC_TOKENS = tokensWith(LOGIC_SYMBOLS);
const BOX_TOKENS = tokensWith(String.raw`${LOGIC_SYMBOLS}+:[\]`);
const NAMES_A_BOX = /\bDRS\s*\(\s*\[/;
const SUGGESTS_BOXES = /\(\s*\[|\+\s*\?/;

interface Token {
  /** Empty at the end of the expression. */
  readonly text: string;
  readonly isName: boolean;
  readonly span: Span;
}

/** Reads the expression in a span, or `text` in its place. Throws a `SourceError` that points at the fault. */
export function readExpression(span: Span, text = span.source.text.slice(span.start, span.end)): Expression {
  if (NAMES_A_BOX.test(text)) return new ExpressionReader(tokenise(span, text, BOX_TOKENS)).read();
  // Nothing in a grammar says which notation it uses, so the likelier is tried first.
  const notations = SUGGESTS_BOXES.test(text) ? [BOX_TOKENS, LOGIC_TOKENS] : [LOGIC_TOKENS, BOX_TOKENS];
  const errors: SourceError[] = [];
  for (const notation of notations) {
    try {
      return new ExpressionReader(tokenise(span, text, notation)).read();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      errors.push(error);
    }
  }
  const [likelier, other] = errors.map(({ diagnostics }) => diagnostics[0].span.start);
  throw errors[other > likelier ? 1 : 0];
}

function tokenise({ source, start, end }: Span, text: string, notation: RegExp): Token[] {
  const tokens = [...text.matchAll(notation)].map(({ 0: written, 1: word, index }) => ({
    text: normalise(written),
    isName:
      word !== undefined && (word === "+" || !(NEGATIONS.has(word) || BINDERS.has(word) || CONNECTIVES.has(word))),
    span: source.span(start + index, start + index + written.length),
  }));
  return [...tokens, { text: "", isName: false, span: source.span(end) }];
}

class ExpressionReader {
  readonly #tokens: readonly Token[];
  #at = 0;
  #depth = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  read(): Expression {
    const whole = this.#expression(WHOLE);
    return this.#next.text === "" ? whole : this.#expected("an operator or the end of the expression");
  }

  get #next(): Token {
    return this.#tokens[this.#at];
  }

  #expression(context: number): Expression {
    if (++this.#depth > MAX_NESTING) this.#fail(`the expression is nested more than ${MAX_NESTING} deep`);
    let left = this.#operand();
    for (;;) {
      const { text, isName } = this.#next;
      const connective = isName ? undefined : CONNECTIVES.get(text);
      if (APPLICATION < context && this.#seesArguments()) left = this.#applied(left);
      else if (connective && connective.level < context) {
        this.#at++;
        left = { kind: connective.kind, left, right: this.#expression(connective.level) };
        if (text === "!=") left = { kind: "not", operand: left };
      } else break;
    }
    this.#depth--;
    return left;
  }

  #operand(): Expression {
    if (this.#next.text.toUpperCase() === "DRS" && this.#seesBox(1)) this.#at++;
    if (this.#seesBox(0)) return this.#box();
    const { text, isName } = this.#next;
    const binder = BINDERS.get(text);
    if (!(isName || binder || text === "(" || NEGATIONS.has(text))) this.#expected("an expression");
    this.#at++;
    if (binder) return this.#binder(binder);
    if (NEGATIONS.has(text)) return { kind: "not", operand: this.#expression(NEGATION) };
    if (isName) {
      if (this.#accept(":")) return { kind: "proposition", label: named(text), body: this.#expression(QUANTIFIER) };
      return this.#seesArguments() ? this.#applied(named(text)) : named(text);
    }
    const inner = this.#expression(WHOLE);
    this.#require(")");
    return inner;
  }

  #binder(kind: Binder["kind"]): Expression {
    const variables = [this.#variable()];
    while (this.#next.isName) variables.push(this.#variable());
    this.#accept(".");
    const body = this.#expression(kind === "lambda" ? LAMBDA : QUANTIFIER);
    return variables.reduceRight((inner, variable) => ({ kind, variable, body: inner }), body);
  }

  #variable(): string {
    const { text, isName } = this.#next;
    if (!isName) this.#expected("a variable");
    if (!isBindable(text)) this.#fail(`${text} cannot be bound: a variable is one letter, and any digits`);
    this.#at++;
    return text;
  }

  #applied(functor: Expression): Expression {
    if (functor.kind === "variable" && /^[a-z]/.test(functor.name)) {
      const message = `${functor.name} is an individual variable and takes no arguments: give a predicate a longer name`;
      this.#fail(message, this.#tokens[this.#at - 1]);
    }
    if (!["constant", "variable", "lambda", "application"].includes(functor.kind))
      this.#fail("only a name, a lambda or an application can take arguments");
    let application = functor;
    this.#at++;
    do application = { kind: "application", functor: application, argument: this.#expression(WHOLE) };
    while (this.#accept(","));
    if (!this.#accept(")")) this.#expected('"," or ")"');
    return application;
  }

  #box(): Expression {
    this.#require("(");
    const referents = this.#list(() => this.#variable());
    this.#accept(",");
    const conditions = this.#list(() => this.#expression(WHOLE));
    this.#require(")");
    return { kind: "box", referents, conditions };
  }

  #list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    this.#require("[");
    while (!this.#accept("]")) {
      if (this.#next.text === ")" || this.#next.text === "") this.#expected('"]"');
      if (items.length > 0) this.#accept(",");
      items.push(readItem());
    }
    return items;
  }

  #seesArguments(): boolean {
    return this.#sees("(") && !this.#seesBox(0);
  }

  #seesBox(ahead: number): boolean {
    return this.#sees("(", ahead) && this.#sees("[", ahead + 1);
  }

  #sees(symbol: string, ahead = 0): boolean {
    const token = this.#tokens[this.#at + ahead];
    return token?.text === symbol && !token.isName;
  }

  #accept(symbol: string): boolean {
    const seen = this.#sees(symbol);
    if (seen) this.#at++;
    return seen;
  }

  #require(symbol: string): void {
    if (!this.#accept(symbol)) this.#expected(`"${symbol}"`);
  }

  #expected(what: string): never {
    const { text } = this.#next;
    return this.#fail(`expected ${what}, but ${text ? `found "${text}"` : "the expression ends"}`);
  }

  #fail(message: string, { span } = this.#next): never {
    throw new SourceError([{ severity: "error", message, span }]);
  }
}
