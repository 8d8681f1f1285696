// PC-KIMMO's rules file: an alphabet, and a state table for each two-level rule.
import { type Diagnostic, type Source, SourceError, summarise, visibleSource } from "@patr/text";
import {
  Alphabet,
  BOUNDARY_SYMBOL,
  type FeasiblePair,
  FIRST_LETTER,
  NULL_SYMBOL,
  type TwoLevelRule,
  type TwoLevelRules,
} from "@patr/words";
import { Reporter } from "../patr/reporter.ts";
import { Scanner, type Token, USUAL_COMMENT } from "./scanner.ts";
import { type Column, columnsOf, readHeading, readRows, type Side, type Table } from "./tables.ts";

const KEYWORDS = ["ALPHABET", "NULL", "ANY", "BOUNDARY", "COMMENT", "SUBSET", "RULE", "END"];

/** Throws a `SourceError` if the file has errors. */
export function readKimmoRules(source: Source): { rules: TwoLevelRules; warnings: Diagnostic[] } {
  const reporter = new Reporter(visibleSource(source));
  const rules = new RulesReader(reporter).read();
  if (reporter.all("error").length > 0) throw new SourceError(reporter.all("error"));
  return { rules, warnings: summarise(reporter.all("warning")) };
}

class RulesReader {
  readonly #reporter: Reporter;
  readonly #scanner: Scanner;
  /** The letters, and the characters for null and the boundary, with their numbers; and the reverse. */
  readonly #symbols = new Map<string, number>();
  readonly #names: string[] = new Array(FIRST_LETTER);
  /** What each name that can head a column fits. */
  readonly #sides = new Map<string, Side>();
  readonly #pairs = new Map<string, FeasiblePair>();
  readonly #tables: Table[] = [];

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
    this.#scanner = new Scanner(reporter, KEYWORDS, USUAL_COMMENT);
  }

  read(): TwoLevelRules {
    const scanner = this.#scanner;
    if (scanner.accept("COMMENT")) this.#comment();
    const first = scanner.peek();
    if (first.text !== "ALPHABET") scanner.expected("ALPHABET");
    while (scanner.peek().text !== "" && !scanner.accept("END")) this.#declaration();
    if (this.#names[BOUNDARY_SYMBOL] === undefined) scanner.fail("there is no BOUNDARY declaration", first);
    const rules = scanner.accept("AUTOMATA") ? this.#twolcRules() : this.#rules();
    if (this.#pairs.size === 0)
      scanner.fail("no rule has a column with a letter on each side, so no word can be read", first);
    return {
      alphabet: new Alphabet(this.#names.slice(FIRST_LETTER)),
      pairs: [...this.#pairs.values()],
      rules,
      nullCharacter: this.#names[NULL_SYMBOL],
      boundaryCharacter: this.#names[BOUNDARY_SYMBOL],
      comment: scanner.comment,
    };
  }

  #declaration(): void {
    const scanner = this.#scanner;
    if (scanner.accept("ALPHABET")) for (const letter of scanner.list()) this.#letter(letter);
    else if (scanner.accept("NULL")) this.#symbol(this.#character(), NULL_SYMBOL);
    else if (scanner.accept("BOUNDARY")) this.#symbol(this.#character(), BOUNDARY_SYMBOL);
    else if (scanner.accept("ANY")) this.#define(this.#character(), undefined);
    else if (scanner.accept("COMMENT")) this.#comment();
    else if (scanner.accept("SUBSET")) this.#subset();
    else if (scanner.accept("RULE")) this.#table();
    else scanner.expected(`one of ${KEYWORDS.join(", ")}`);
  }

  #comment(): void {
    const scanner = this.#scanner;
    const written = scanner.comment;
    // The character may be the one that starts a comment so far.
    scanner.comment = "\n";
    const { text } = scanner.peek();
    scanner.comment = text === written ? written : this.#character().text;
  }

  #character(): Token {
    if ([...this.#scanner.peek().text].length !== 1) this.#scanner.expected("one character");
    return this.#scanner.next();
  }

  #letter(token: Token): void {
    if ((this.#symbols.get(token.text) ?? 0) >= FIRST_LETTER) this.#reporter.warn("this letter is listed twice", token);
    else this.#symbol(token, this.#names.length);
  }

  #symbol(token: Token, symbol: number): void {
    this.#define(token, new Set([symbol]));
    this.#symbols.set(token.text, symbol);
    this.#names[symbol] = token.text;
  }

  #define(token: Token, side: Side): void {
    if (this.#sides.has(token.text)) this.#reporter.error(`${token.text} has another meaning already`, token);
    else this.#sides.set(token.text, side);
  }

  #subset(): void {
    const name = this.#scanner.name("the name of a subset");
    const members = this.#scanner.list();
    if (members.length === 0) this.#reporter.error("this subset has no letters", name);
    this.#define(name, new Set(members.flatMap((member) => this.#symbolOf(member) ?? [])));
  }

  #symbolOf(token: Token): number | undefined {
    if (!this.#symbols.has(token.text)) this.#reporter.error(`${token.text} is not in the alphabet`, token);
    return this.#symbols.get(token.text);
  }

  #table(): void {
    const scanner = this.#scanner;
    const heading = readHeading(scanner);
    const [lexical, surface] = ["lexical", "surface"].map((side) => {
      const tokens: Token[] = [];
      while (tokens.length < heading.columnCount) {
        if (!this.#sides.has(scanner.peek().text))
          scanner.expected(`a letter or a subset as the ${side} side of column ${tokens.length + 1}`);
        tokens.push(scanner.next());
      }
      return tokens;
    });
    const heads = lexical.map((token, column): Column => {
      this.#declarePair(this.#symbols.get(token.text), this.#symbols.get(surface[column].text), token);
      return { lexical: this.#sides.get(token.text), surface: this.#sides.get(surface[column].text), token };
    });
    this.#tables.push({ heading, heads, rows: readRows(scanner, heading) });
  }

  /** A column with a subset or the wildcard on either side declares no pair. */
  #declarePair(lexical: number | undefined, surface: number | undefined, at: Token): void {
    if (lexical === undefined || surface === undefined) return;
    if (lexical === NULL_SYMBOL && surface === NULL_SYMBOL) this.#reporter.error("null cannot be paired with null", at);
    else if ((lexical === BOUNDARY_SYMBOL) !== (surface === BOUNDARY_SYMBOL))
      this.#reporter.error("the boundary can be paired only with itself", at);
    else this.#pairs.set(`${lexical} ${surface}`, { lexical, surface });
  }

  #rules(): TwoLevelRule[] {
    const pairs = [...this.#pairs.values()];
    const nameOf = ({ lexical, surface }: FeasiblePair) => `${this.#names[lexical]}:${this.#names[surface]}`;
    return this.#tables.map((table) => ({
      name: table.heading.name,
      columns: columnsOf(table, pairs, nameOf, this.#reporter),
      rows: table.rows,
    }));
  }

  /** Xerox's twolc writes tables without heads. After them, a line for each pair gives its column in every table. */
  #twolcRules(): TwoLevelRule[] {
    const scanner = this.#scanner;
    if (this.#tables.length > 0) scanner.fail("a file with AUTOMATA cannot have a RULE too", this.#tables[0].heading);
    const rules = [];
    while (!scanner.accept("ALIGNMENT")) {
      const heading = readHeading(scanner);
      rules.push({ ...heading, rows: readRows(scanner, heading), columns: [] as number[] });
    }
    while (!scanner.endsList) {
      const token = scanner.next();
      const [lexical, surface] = [token, scanner.name("the surface side of a pair")].map((each) =>
        this.#symbolOf(each),
      );
      const count = this.#pairs.size;
      // It pairs the boundary with null.
      this.#declarePair(lexical, lexical === BOUNDARY_SYMBOL ? lexical : surface, token);
      if (this.#pairs.size === count) scanner.fail("each line of the alignment must give a new pair", token);
      for (const { name, columns, columnCount } of rules)
        columns.push(scanner.number(`a column of "${name}", from 1 to ${columnCount}`, 1, columnCount) - 1);
    }
    return rules;
  }
}
