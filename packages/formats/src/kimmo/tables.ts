// The state tables of a rules file, and the column that each feasible pair has in each.
import { type FeasiblePair, REJECTED, START_STATE, type TwoLevelRule } from "@patr/words";
import type { Reporter } from "../patr/reporter.ts";
import type { Scanner, Token } from "./scanner.ts";

/** One side of a column's head: the symbols that it fits, or undefined if it fits any. */
export type Side = ReadonlySet<number> | undefined;

export interface Column {
  readonly lexical: Side;
  readonly surface: Side;
  /** Its lexical side, as it is written. */
  readonly token: Token;
}

export interface Heading {
  readonly name: string;
  readonly stateCount: number;
  readonly columnCount: number;
  /** The place of its name. */
  readonly start: number;
  readonly end: number;
}

/** The first character of a rule's name, whatever it is, is also its closing quote. */
const NAME = /(\S)(.*?)\1/uy;
const STATE = /(\d+)[ \t]*([:.])/y;

export function readHeading(scanner: Scanner): Heading {
  const { start } = scanner.peek();
  const [written, , name] = scanner.match(NAME) ?? scanner.expected("the name of a rule, in quotes");
  const stateCount = scanner.number("the number of states", 1);
  const columnCount = scanner.number("the number of columns", 1);
  return { name: name.trim(), stateCount, columnCount, start, end: start + written.length };
}

export function readRows(scanner: Scanner, { stateCount, columnCount }: Heading): TwoLevelRule["rows"] {
  const rows = [];
  for (let state = START_STATE; state <= stateCount; state++) {
    const token = scanner.peek();
    const label =
      scanner.match(STATE) ?? scanner.expected(`"${state}:" or "${state}." to start a row of ${columnCount}`);
    if (Number(label[1]) !== state) scanner.fail(`expected the row of state ${state}`, token);
    const next: number[] = [];
    while (next.length < columnCount)
      next.push(scanner.number(`a state from 0 to ${stateCount} in column ${next.length + 1}`, REJECTED, stateCount));
    rows.push({ isFinal: label[2] === ":", next });
  }
  return rows;
}

export interface Table {
  readonly heading: Heading;
  readonly heads: readonly Column[];
  readonly rows: TwoLevelRule["rows"];
}

/** A pair goes to the column that covers it and the fewest others, or of several such to the leftmost. */
export function columnsOf(
  { heading, heads, rows }: Table,
  pairs: readonly FeasiblePair[],
  nameOf: (pair: FeasiblePair) => string,
  reporter: Reporter,
): TwoLevelRule["columns"] {
  const covers = ({ lexical, surface }: Column, pair: FeasiblePair) =>
    (lexical?.has(pair.lexical) ?? true) && (surface?.has(pair.surface) ?? true);
  const sizes = heads.map((head) => pairs.filter((pair) => covers(head, pair)).length);
  const bySize = [...heads.keys()].sort((a, b) => sizes[a] - sizes[b]);
  const ties = new Set<number>();
  const columns = pairs.map((pair) => {
    reporter.memory.tick();
    const [first, second]: (number | undefined)[] = bySize.filter((column) => covers(heads[column], pair));
    if (first === undefined || second === undefined || sizes[first] < sizes[second] || ties.has(second)) return first;
    ties.add(second);
    // A tie between columns that lead to the same states is harmless.
    if (rows.some(({ next }) => next[first] !== next[second])) {
      const message = `${nameOf(pair)} fits columns ${first + 1} and ${second + 1} equally well, and goes to the first`;
      reporter.warn(message, heads[second].token);
    }
    return first;
  });
  const uncovered = pairs.filter((_, pair) => columns[pair] === undefined).map(nameOf);
  const others = uncovered.length > 1 ? ` or ${uncovered.length - 1} other pairs` : "";
  if (uncovered.length > 0)
    reporter.warn(`this rule has no column for ${uncovered[0]}${others}, which can therefore never occur`, heading);
  return columns;
}
