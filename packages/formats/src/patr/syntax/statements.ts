// Cutting a grammar file into statements, each a list of tokens. Only here is it settled what is a keyword.
import { MAX_NESTING } from "@patr/grammar";
import { normalise } from "@patr/text";
import type moo from "moo";
import type { Reporter } from "../reporter.ts";
import type { Brackets, Name, Pair } from "./syntax.ts";
import { type Equations, type Mark, makeLexer, markAt, Paths, type Token } from "./tokens.ts";

const KEYWORD = /^\\?(?:rule|let|define|constraint|parameter|comment|lexicon|word|end)$|^\\co$/i;
/** The word that follows the name in each kind of definition. */
const COPULAS: Record<string, string | undefined> = { let: "be", define: "as", constraint: "is" };
const SPELLING = /[^\S\n]+\S[^:\n<>=]*:/y;
const RULE_FOR_WORD = /\bword(?:_\S*)?\s*(?:->|=)/i;
const STILL_IN_BRACKETS = /\s*[:\]}]/y;
/** The tag of a shared value, as a matrix is printed. Only a structure that stands by itself has tags. */
export const TAG = /^#\d+$/;
/** The space between a tag and its value, which is in brackets or is a name that is not the next label. */
const BEFORE_VALUE = /\s*(?=\[)|\s+(?=[^\s(){}[\]<>=:;]+(?![^\s(){}[\]<>=:;]|\s*:))/y;

/** The first token of a statement is its keyword, unless it has none. Statements that mean nothing are left out. */
export function splitStatements(reporter: Reporter, comment: string): Token[][] {
  return new Splitter(reporter, comment).run();
}

/**
 * The tokens of a text that is one feature structure, as those of a template whose body it is. The text has no keywords.
 * A tag that stands before a value is no token, and is listed under the offset of that value.
 */
export function splitStructure(reporter: Reporter, comment: string): { tokens?: Token[]; tags: Map<number, Name> } {
  const tags = new Map<number, Name>();
  const [tokens] = new Splitter(reporter, comment, tags).run();
  return { tokens, tags };
}

class Splitter {
  readonly #reporter: Reporter;
  readonly #text: string;
  readonly #comment: string;
  readonly #lexer: moo.Lexer;
  readonly #paths: Paths;
  readonly #statements: Token[][] = [];
  #tokens: Token[] = [];
  /** The keyword of the open statement; empty between statements. */
  #keyword = "";
  /** The opening signs not yet closed. */
  #open: string[] = [];
  #tooDeep = false;

  /** Present if the text is one feature structure. */
  readonly #tags: Map<number, Name> | undefined;

  constructor(reporter: Reporter, comment: string, tags?: Map<number, Name>) {
    this.#tags = tags;
    if (tags) this.#tokens = ["template", "name", "be"].map((type) => markAt(type, type, { start: 0, end: 0 }));
    this.#reporter = reporter;
    this.#text = reporter.source.text;
    this.#comment = comment;
    this.#lexer = makeLexer(comment).reset(this.#text);
    this.#paths = new Paths(comment);
  }

  run(): Token[][] {
    for (let next = this.#lexer.next(); next && this.#keyword !== "end"; next = this.#lexer.next()) {
      const { type, text, offset } = next;
      if (type === "space") continue;
      this.#reporter.memory.tick();
      if (type === "equation") this.#addEquation(text, offset);
      else if (type === "path") this.#tokens.push(this.#paths.path(text, offset));
      else if (type === "runOnPath") this.#addRunOnPath(text, offset);
      else if (type === "name") this.#addName(this.#paths.name(text, offset));
      else if (type === "ruleId")
        this.#tokens.push({ type, value: text.slice(1, -1), start: offset, end: offset + text.length });
      else if (type === "spelling") this.#addSpelling(text, offset);
      else this.#addSign({ type: text, value: text, start: offset, end: offset + text.length });
    }
    this.#close();
    return this.#statements;
  }

  #close(): void {
    const meaningless = this.#keyword === "comment" || this.#keyword === "lexicon" || this.#keyword === "end";
    if (this.#tokens.length > 0 && !meaningless && !this.#tooDeep) this.#statements.push(this.#tokens);
    this.#tokens = [];
    this.#open = [];
    this.#keyword = "";
    this.#tooDeep = false;
  }

  #addEquation(text: string, offset: number): void {
    const equation = this.#paths.equation(text, offset);
    if (equation.type === "<=" && this.#keyword !== "rule") {
      if (this.#keyword !== "comment") this.#reporter.error("a priority union can stand only in a rule", equation);
      return;
    }
    const last = this.#tokens.at(-1) as Equations | undefined;
    if (last?.type === "equations") {
      last.equations.push(equation);
      last.end = equation.end;
    } else this.#tokens.push({ type: "equations", equations: [equation], start: offset, end: equation.end });
  }

  #addRunOnPath(text: string, start: number): void {
    if (this.#keyword === "comment") return;
    const path = this.#paths.path(text, start);
    if (this.#followsOperator()) this.#tokens.push({ type: "<", value: "<", start, end: start + 1 }, path);
    else {
      this.#reporter.warn('this path has no closing ">", so it runs on to the next one', path);
      this.#tokens.push(path);
    }
  }

  #addSpelling(text: string, offset: number): void {
    const written = text.slice(0, -1).trim();
    const name = this.#paths.name(written, offset + text.indexOf(written));
    this.#tokens.push(markAt("spelling", normalise(written.replace(/\s+/g, " ")), name));
  }

  #addName(name: Name): void {
    const tokens = this.#tokens;
    if (this.#tags && TAG.test(name.value) && this.#isFollowedBy(BEFORE_VALUE, name)) {
      const earlier = this.#tags.get(name.start);
      if (earlier) this.#reporter.error("a value can have only one tag", earlier);
      this.#tags.set(BEFORE_VALUE.lastIndex, name);
      return;
    }
    const keyword = !this.#tags && KEYWORD.test(name.value) ? name.value.toLowerCase().replace("\\", "") : "";
    if (keyword && this.#opensStatement(keyword, name)) this.#begin(keyword === "co" ? "comment" : keyword, name);
    else if (tokens.length === 2 && name.value.toLowerCase() === COPULAS[this.#keyword]) {
      tokens.push(markAt(name.value.toLowerCase(), name.value, name));
      if (this.#keyword === "constraint") this.#lexer.setState("rule");
    } else if (tokens.at(-1)?.type === "label") this.#endPair(name);
    else tokens.push(name);
  }

  #addSign(sign: Mark): void {
    const tokens = this.#tokens;
    const last = tokens.at(-1);
    if (sign.type === "." && this.#keyword !== "comment" && !this.#tags) this.#close();
    else if (sign.type === "=" && this.#followsOperator()) {
      if (this.#keyword !== "comment") this.#reporter.warn('this "=" is read as an atom', sign);
      tokens.push(markAt("name", "=", sign));
    } else if (sign.type === ":" && this.#open.at(-1) === "[" && (last?.type === "name" || last?.type === "pair")) {
      tokens.pop();
      // In `[a: b: c]`, what looked like the value of a is the next label.
      const label = "label" in last ? last.value : last;
      if ("label" in last) tokens.push({ ...last, value: null });
      tokens.push(label?.type === "name" ? markAt("label", (label as Name).value, label as Name) : sign);
    } else {
      if (sign.type === "]" && last?.type === "label") this.#endPair(null);
      if ("([{".includes(sign.type)) this.#nest(sign);
      else if (")]}".includes(sign.type)) this.#open.pop();
      if (sign.type !== "]" || !this.#joinBrackets(sign)) tokens.push(sign);
    }
  }

  /** Makes one token of brackets that hold nothing but pairs. */
  #joinBrackets(closer: Mark): boolean {
    const tokens = this.#tokens;
    const at = tokens.findLastIndex(({ type }) => type !== "pair");
    if (tokens[at]?.type !== "[") return false;
    const items = tokens.splice(at + 1) as Pair[];
    const brackets: Brackets = { type: "brackets", items, start: (tokens.pop() as Mark).start, end: closer.end };
    if (tokens.at(-1)?.type === "label") this.#endPair(brackets);
    else tokens.push(brackets);
    return true;
  }

  #endPair(value: Name | Brackets | null): void {
    const label = this.#tokens.pop() as Name;
    this.#tokens.push({ type: "pair", label, value, start: label.start, end: (value ?? label).end });
  }

  #nest(sign: Mark): void {
    if (this.#open.push(sign.type) <= MAX_NESTING || this.#tooDeep || this.#keyword === "comment") return;
    this.#tooDeep = true;
    this.#reporter.error(`brackets are nested more than ${MAX_NESTING} deep`, sign);
  }

  /** A keyword is an ordinary name where a value or a new name is due. `Word` is also a common category. */
  #opensStatement(keyword: string, name: Name): boolean {
    const tokens = this.#tokens;
    const previous = tokens.at(-1);
    if (!previous) return true;
    if (keyword === "word") {
      if (!this.#beginsLine(name) || !this.#isFollowedBy(SPELLING, name)) return false;
      // After an arrow, either the rule is empty or this is its first daughter.
      if (previous.type === "->" || previous.type === "=") return !RULE_FOR_WORD.test(this.#text);
      return !["rule", "ruleId", "/"].includes(previous.type);
    }
    if (this.#keyword === "comment" || this.#keyword === "lexicon") return true;
    if (tokens.length === 1 && this.#keyword) return this.#beginsLine(name);
    if (this.#open.length > 0) return this.#beginsLine(name) && !this.#isFollowedBy(STILL_IN_BRACKETS, name);
    if (this.#keyword === "parameter") return !("value" in previous && previous.value === "is");
    return !this.#followsOperator();
  }

  #followsOperator(): boolean {
    const tokens = this.#tokens;
    return tokens.at(-2)?.type === "path" && ["=", "<=", "=>"].includes(tokens[tokens.length - 1].type);
  }

  #begin(keyword: string, name: Name): void {
    const interrupts = this.#tokens.length > 0 && !this.#beginsLine(name);
    if (keyword === "end" && interrupts && /\S/.test(this.#text.slice(name.end)))
      this.#reporter.warn(`${name.value} is a keyword, so the rest of the file is ignored`, name);
    this.#close();
    this.#keyword = keyword;
    this.#tokens.push(markAt(keyword === "let" ? "template" : keyword, name.value, name));
    if (keyword === "rule") this.#lexer.setState(this.#nextCharacter(name.end) === "{" ? "id" : "rule");
    else if (keyword === "word" && this.#isFollowedBy(SPELLING, name)) this.#lexer.setState("spelling");
    else this.#lexer.setState(keyword === "comment" ? "line" : "definition");
  }

  #beginsLine({ start }: Name): boolean {
    let at = start - 1;
    while (this.#text[at] === " " || this.#text[at] === "\t") at--;
    return at < 0 || this.#text[at] === "\n";
  }

  #isFollowedBy(pattern: RegExp, { end }: Name): boolean {
    pattern.lastIndex = end;
    return pattern.test(this.#text);
  }

  /** The first character that is neither space nor in a comment. */
  #nextCharacter(from: number): string | undefined {
    const text = this.#text;
    for (let at = from; at >= 0 && at < text.length; ) {
      if (this.#comment && text.startsWith(this.#comment, at)) at = text.indexOf("\n", at);
      else if (/\s/.test(text[at])) at++;
      else return text[at];
    }
    return undefined;
  }
}
