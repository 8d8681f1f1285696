// A rule's right side as an automaton, in Glushkov's construction: a state, here called a place, is the daughter
// found last. Its size is at most the square of the rule's, however many ways there are through it.
import { type Body, MOTHER, type Rule } from "./model.ts";

/** The place before any daughter. */
export const OPENING = MOTHER;

export interface Automaton {
  /** For each place, the daughters that may come next. */
  readonly next: readonly (readonly number[])[];
  /** For each place, whether the rule may end there. */
  readonly final: readonly boolean[];
  /** For each constituent, whether some way through the rule does without it. */
  readonly optional: readonly boolean[];
  /** How many ways there are through it. */
  readonly ways: number;
}

interface Fragment {
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly skippable: boolean;
  readonly ways: number;
}

const sequences = new Map<number, Automaton>();

export function automatonOf({ constituents, body }: Rule): Automaton {
  const size = constituents.length;
  if (body !== undefined) return construct(body, size);
  let automaton = sequences.get(size);
  if (!automaton) {
    automaton = construct({ kind: "sequence", parts: Array.from({ length: size - 1 }, (_, i) => i + 1) }, size);
    sequences.set(size, automaton);
  }
  return automaton;
}

function construct(body: Body, size: number): Automaton {
  const next = Array.from({ length: size }, (): number[] => []);
  const optional = new Array<boolean>(size).fill(false);

  const join = (left: Fragment, right: Fragment): Fragment => {
    for (const place of left.last) for (const daughter of right.first) next[place].push(daughter);
    return {
      first: left.skippable ? [...left.first, ...right.first] : left.first,
      last: right.skippable ? [...left.last, ...right.last] : right.last,
      skippable: left.skippable && right.skippable,
      ways: left.ways * right.ways,
    };
  };

  const fragment = (part: Body, avoidable: boolean): Fragment => {
    if (typeof part === "number") {
      optional[part] = avoidable;
      return { first: [part], last: [part], skippable: false, ways: 1 };
    }
    if (part.kind === "optional") return either([fragment(part.part, true), NOTHING]);
    if (part.kind === "sequence") return part.parts.map((each) => fragment(each, avoidable)).reduce(join, NOTHING);
    return either(part.parts.map((each) => fragment(each, avoidable || part.parts.length > 1)));
  };

  const whole = join(fragment(OPENING, false), fragment(body, false));
  const final = new Array<boolean>(size).fill(false);
  for (const place of whole.last) final[place] = true;
  return { next, final, optional, ways: whole.ways };
}

const NOTHING: Fragment = { first: [], last: [], skippable: true, ways: 1 };

function either(parts: readonly Fragment[]): Fragment {
  return {
    first: parts.flatMap((part) => part.first),
    last: parts.flatMap((part) => part.last),
    skippable: parts.some((part) => part.skippable),
    ways: parts.reduce((sum, part) => sum + part.ways, 0),
  };
}

/** The daughters of each way through a rule, lazily. */
export function* waysThrough({ next, final }: Automaton): Iterable<readonly number[]> {
  const waiting: number[][] = [[]];
  for (let way = waiting.pop(); way; way = waiting.pop()) {
    const place = way.at(-1) ?? OPENING;
    if (final[place]) yield way;
    for (const daughter of next[place].toReversed()) waiting.push([...way, daughter]);
  }
}
