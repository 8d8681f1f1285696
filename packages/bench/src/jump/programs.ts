// Programs of the kinds that the jump-table paper measures, cut down to what indexing sees of them.

export type Key = string | number;

/** A head or a goal is its predicate's name and then its symbols, in preorder. */
export interface Program {
  readonly heads: readonly (readonly Key[])[];
  readonly goals: readonly (readonly Key[])[];
}

const GOALS = 20_000;

/** Park and Miller's generator, so that every process sees the same program. */
function seeded(): (below: number) => number {
  let state = 1995;
  return (below) => {
    state = (state * 16807) % 2147483647;
    return state % below;
  };
}

const names = (stem: string, count: number): string[] => Array.from({ length: count }, (_, i) => `${stem}${i}`);
const rows = (text: string): string[][] => text.split(",").map((row) => row.trim().split(/\s+/));

/** Its goals are its heads, one in four with a last symbol taken from another head of the same predicate. */
function programOf(heads: readonly (readonly Key[])[]): Program {
  const random = seeded();
  const goals = Array.from({ length: GOALS }, () => {
    const [head, other] = [heads[random(heads.length)], heads[random(heads.length)]];
    return random(4) === 0 && other[0] === head[0] ? [...head.slice(0, -1), other[other.length - 1]] : head;
  });
  return { heads, goals };
}

/** Regions on a grid of 12 by 12, each with its capital and its neighbours. */
function borders(): Program {
  const SIDE = 12;
  const regions = names("region", SIDE * SIDE);
  const heads = regions.flatMap((region, i) => [
    ["capital", region, `city${i}`],
    ...[i - SIDE, i - 1, i + 1, i + SIDE].filter((j) => j in regions).map((j) => ["borders", region, regions[j]]),
  ]);
  return programOf(heads);
}

function colouring(): Program {
  const colours = ["red", "green", "blue", "yellow"];
  return programOf(colours.flatMap((a) => colours.filter((b) => b !== a).map((b) => ["next", a, b])));
}

/** Facts about compounds, with integers among their keys. */
function chemistry(): Program {
  const random = seeded();
  const [compounds, groups, elements] = [names("compound", 500), names("group", 40), names("element", 12)];
  const pick = (choices: readonly string[]) => choices[random(choices.length)];
  const heads = compounds.flatMap((compound) => [
    ...Array.from({ length: 3 }, () => ["has", compound, pick(groups)]),
    ...Array.from({ length: 7 }, () => ["bond", compound, random(60), pick(elements), pick(elements)]),
  ]);
  return programOf(heads);
}

export const PROGRAMS = new Map<string, () => Program>([
  ["borders", borders],
  ["Dutch flag", () => programOf(rows("sort nil, sort cons red, sort cons white, sort cons blue"))],
  [
    "LL(1) parser",
    () =>
      programOf(
        rows(`move statement if, move statement while, move statement name, move statement begin, move sum name,
          move sum number, move sum open, move terms plus, move terms minus, move terms close, move terms then,
          move terms do, move terms end, move factors times, move factors over, move factors plus, move factors minus,
          move factors close, move factors then, move factors do, move factors end, move factor name,
          move factor number, move factor open`),
      ),
  ],
  [
    "rewriting",
    () =>
      programOf(
        rows(`equal and, equal or, equal not not, equal not and, equal implies, equal plus plus, equal plus zero,
          equal times plus, equal times times, equal times zero, equal append append, equal append nil,
          equal reverse append, equal reverse reverse, equal length reverse, equal length append, equal length nil,
          equal member append, equal member reverse, equal less plus, equal less times, equal less length, equal if if`),
      ),
  ],
  ["map colouring", colouring],
  ["chemistry", chemistry],
]);
