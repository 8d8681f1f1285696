// The transition table of a scanner for Prolog's tokens over ASCII, and the room that it takes when compressed.
import { orderSymbols } from "@patr/jump";

const ALPHABET = 128;
const escapes = (inside: string): Record<string, Record<string, RegExp>> => ({
  [`${inside} escape`]: { [inside]: /[abfnrtv\\'"`\n]/, [`${inside} octal`]: /[0-7]/, [`${inside} x`]: /x/ },
  [`${inside} octal`]: { [`${inside} octal`]: /[0-7]/, [inside]: /\\/ },
  [`${inside} x`]: { [`${inside} hex`]: /[\da-fA-F]/ },
  [`${inside} hex`]: { [`${inside} hex`]: /[\da-fA-F]/, [inside]: /\\/ },
});
const quoted = (name: string, quote: string): Record<string, Record<string, RegExp>> => ({
  [name]: { [`${name} closed`]: new RegExp(quote), [`${name} escape`]: /\\/, [name]: /[ -~]/ },
  [`${name} closed`]: { [name]: new RegExp(quote) },
  ...escapes(name),
});
const SYMBOLIC = /[-#$&*+./:<=>?@^~\\]/;

/** From each state, the first target whose pattern has the character. */
const AUTOMATON: Record<string, Record<string, RegExp>> = {
  start: {
    layout: /\s/,
    comment: /%/,
    slash: /\//,
    name: /[a-z]/,
    variable: /[A-Z_]/,
    zero: /0/,
    integer: /\d/,
    atom: /'/,
    string: /"/,
    codes: /`/,
    dot: /\./,
    symbolic: SYMBOLIC,
    solo: /[!;,|()[\]{}]/,
  },
  layout: { layout: /\s/ },
  comment: { comment: /[^\n]/ },
  slash: { block: /\*/, symbolic: SYMBOLIC },
  block: { star: /\*/, block: /./s },
  star: { solo: /\//, star: /\*/, block: /./s },
  name: { name: /\w/ },
  variable: { variable: /\w/ },
  dot: { solo: /[\s%]/, symbolic: SYMBOLIC },
  symbolic: { symbolic: SYMBOLIC },
  zero: { integer: /\d/, point: /\./, b: /b/, o: /o/, x: /x/, character: /'/ },
  integer: { integer: /\d/, point: /\./ },
  point: { fraction: /\d/ },
  fraction: { fraction: /\d/, e: /[eE]/ },
  e: { sign: /[+-]/, exponent: /\d/ },
  sign: { exponent: /\d/ },
  exponent: { exponent: /\d/ },
  b: { binary: /[01]/ },
  binary: { binary: /[01]/ },
  o: { octal: /[0-7]/ },
  octal: { octal: /[0-7]/ },
  x: { hex: /[\da-fA-F]/ },
  hex: { hex: /[\da-fA-F]/ },
  character: { "solo escape": /\\/, doubled: /'/, solo: /[ -~]/ },
  doubled: { solo: /'/ },
  solo: {},
  ...escapes("solo"),
  ...quoted("atom", "'"),
  ...quoted("string", '"'),
  ...quoted("codes", "`"),
};

/** For each method, its entries, those of its supporting tables included. */
export function scannerSizes(): { states: number; classes: number; entries: Map<string, number> } {
  const states = Object.values(AUTOMATON).map((targets) => Object.entries(targets));
  const columns = Array.from({ length: ALPHABET }, (_, code) =>
    states.map((targets) => targets.find(([, pattern]) => pattern.test(String.fromCharCode(code)))?.[0]),
  );
  const classes = [...new Map(columns.map((column) => [`${column}`, column])).values()];
  const labelSets = states.map((_, state) => classes.flatMap((column, index) => (column[state] ? [index] : [])));
  const order = orderSymbols(labelSets);
  const spanOf = (numbers: number[]) => (numbers.length > 0 ? Math.max(...numbers) - Math.min(...numbers) + 1 : 0);
  const sum = (sizes: number[]) => sizes.reduce((total, size) => total + size);
  /** Each state needs the place of its row, and its least and greatest number. */
  const bounds = 3 * states.length;
  const entries = new Map([
    ["the full table", states.length * ALPHABET],
    ["equivalent symbols", ALPHABET + states.length * classes.length],
    ["equivalent symbols and row displacement", ALPHABET + states.length + 2 * displaced(labelSets)],
    ["jump tables, classes in order of appearance", ALPHABET + bounds + sum(labelSets.map(spanOf))],
    [
      "jump tables, many-to-one SNM",
      ALPHABET + bounds + sum(labelSets.map((set) => spanOf(set.map((label) => order.indexOf(label))))),
    ],
    ["the valid transitions alone", sum(labelSets.map(({ length }) => length))],
  ]);
  return { states: states.length, classes: classes.length, entries };
}

/** The length of the array in which the rows, fullest first, each lie at the first place where they fit. */
function displaced(rows: readonly (readonly number[])[]): number {
  const taken = new Set<number>();
  for (const row of rows.toSorted((a, b) => b.length - a.length)) {
    let shift = 0;
    while (row.some((column) => taken.has(column + shift))) shift++;
    for (const column of row) taken.add(column + shift);
  }
  return Math.max(...taken) + 1;
}
