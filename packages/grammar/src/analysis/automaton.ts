// A rule's right side as an automaton, in Glushkov's construction. A state is a position of the dot, and is known by
// the daughter that was found last. A path through the automaton is a form of the rule: one sequence of daughters. The
// automaton's size is at most the square of the rule's, however many forms there are.
import { type Body, MOTHER, type Rule } from "../model/model.ts";

/** The dot before any daughter. */
export const FIRST_DOT = MOTHER;

export interface Automaton {
  /** For each dot, the daughters that may come next. */
  readonly next: readonly (readonly number[])[];
  /** For each dot, whether the rule may end there. */
  readonly final: readonly boolean[];
  /** For each constituent, whether some form of the rule does without it. */
  readonly optional: readonly boolean[];
  /** How many forms the rule has. */
  readonly formCount: number;
}

interface Fragment {
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly skippable: boolean;
  readonly formCount: number;
}

/** The automata of plain sequences depend on their length alone, so rules share them. */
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
    for (const dot of left.last) for (const daughter of right.first) next[dot].push(daughter);
    return {
      first: left.skippable ? [...left.first, ...right.first] : left.first,
      last: right.skippable ? [...left.last, ...right.last] : right.last,
      skippable: left.skippable && right.skippable,
      formCount: left.formCount * right.formCount,
    };
  };

  const fragment = (part: Body, avoidable: boolean): Fragment => {
    if (typeof part === "number") {
      optional[part] = avoidable;
      return { first: [part], last: [part], skippable: false, formCount: 1 };
    }
    if (part.kind === "optional") return either([fragment(part.part, true), NOTHING]);
    if (part.kind === "sequence") return part.parts.map((each) => fragment(each, avoidable)).reduce(join, NOTHING);
    return either(part.parts.map((each) => fragment(each, avoidable || part.parts.length > 1)));
  };

  const whole = join(fragment(FIRST_DOT, false), fragment(body, false));
  const final = new Array<boolean>(size).fill(false);
  for (const dot of whole.last) final[dot] = true;
  return { next, final, optional, formCount: whole.formCount };
}

const NOTHING: Fragment = { first: [], last: [], skippable: true, formCount: 1 };

function either(parts: readonly Fragment[]): Fragment {
  return {
    first: parts.flatMap((part) => part.first),
    last: parts.flatMap((part) => part.last),
    skippable: parts.some((part) => part.skippable),
    formCount: parts.reduce((sum, part) => sum + part.formCount, 0),
  };
}

/** The daughters of each form of a rule, lazily. */
export function* formsOf({ next, final }: Automaton): Iterable<readonly number[]> {
  const waiting: number[][] = [[]];
  for (let form = waiting.pop(); form; form = waiting.pop()) {
    const dot = form.at(-1) ?? FIRST_DOT;
    if (final[dot]) yield form;
    for (const daughter of next[dot].toReversed()) waiting.push([...form, daughter]);
  }
}
