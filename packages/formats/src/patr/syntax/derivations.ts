// Nearley sees only the types of tokens, and a large grammar has thousands of clauses but few sequences of types.
// So it parses each sequence once. Its derivation is kept, and is run again on all the tokens that have those types.
import type { MemoryGuard } from "@patr/text";
import nearley from "nearley";
import notation from "./notation.generated.ts";
import { type Token, tokenTypes } from "./tokens.ts";

/** A derivation in postfix order: a step takes the next token, or applies a rule to the results before it. */
type Step = typeof TAKE | Reduction;
const TAKE = null;

interface Reduction {
  readonly arity: number;
  readonly postprocess: ((parts: unknown[]) => unknown) | undefined;
}

/** A use of a rule, as nearley gives it. Its parts are tokens and further uses. */
class Use {
  readonly reduction: Reduction;
  readonly parts: readonly unknown[];

  constructor(reduction: Reduction, parts: readonly unknown[]) {
    this.reduction = reduction;
    this.parts = parts;
  }
}

/** What nearley keeps, beyond its published types. */
interface Internals {
  table: { scannable: { rule: { symbols: Terminal[] }; dot: number }[] }[];
  current: number;
  reportError(): string;
}

export interface Terminal {
  readonly type?: string;
  readonly literal?: string;
}

export type ClauseParse =
  | { readonly result: unknown }
  | { readonly faultAt: number; readonly expected: readonly Terminal[] };

const GRAMMAR = nearley.Grammar.fromCompiled({
  ...notation,
  ParserRules: notation.ParserRules.map(({ name, symbols, postprocess }) => {
    const reduction = { arity: symbols.length, postprocess };
    return { name, symbols, postprocess: (parts: unknown[]) => new Use(reduction, parts) };
  }),
});

export class Derivations {
  /** By a symbol and the kinds of the tokens. */
  readonly #known = new Map<string, readonly Step[]>();
  readonly #memory: MemoryGuard;

  /** Each clause counts as a step for `memory`, and so does each token that nearley takes. */
  constructor(memory: MemoryGuard) {
    this.#memory = memory;
  }

  /** Parses the tokens from `from` up to `to` as `symbol`. */
  parse(symbol: string, tokens: readonly Token[], from: number, to: number): ClauseParse {
    this.#memory.tick();
    let key = symbol;
    for (let at = from; at < to; at++) key += ` ${tokens[at].type}`;
    let steps = this.#known.get(key);
    if (!steps) {
      const parsed = derive(symbol, tokens, from, to, this.#memory);
      if (!("result" in parsed)) return parsed;
      steps = stepsOf(parsed.result as Use);
      this.#known.set(key, steps);
    }
    return { result: run(steps, tokens, from) };
  }
}

function derive(symbol: string, tokens: readonly Token[], from: number, to: number, memory: MemoryGuard): ClauseParse {
  let at = from;
  let shortage: unknown;
  // Nearley would take a name for a sign that it is spelled like, so a token's value is its type.
  const next = () => {
    // Nearley would put an error of its own in the place of one that its lexer throws.
    try {
      memory.tick();
    } catch (error) {
      shortage = error;
      throw error;
    }
    return at++ < to ? { type: tokens[at - 1].type, value: tokens[at - 1].type } : undefined;
  };
  GRAMMAR.start = symbol;
  const parser = new nearley.Parser(GRAMMAR, { lexer: { ...tokenTypes, next } as unknown as nearley.Lexer });
  const internals = parser as unknown as Internals;
  // Nearley's own message lists every derivation that was open, which takes long and helps no linguist.
  internals.reportError = () => "";
  try {
    const [result] = parser.feed("").results;
    if (result) return { result };
  } catch (error) {
    if (shortage) throw shortage;
    if (!(error instanceof Error && "token" in error)) throw error;
  }
  const expected = internals.table[internals.current].scannable.map(({ rule, dot }) => rule.symbols[dot]);
  return { faultAt: at - 1, expected };
}

function stepsOf(root: Use): Step[] {
  const steps: Step[] = [];
  for (const waiting: unknown[] = [root]; waiting.length > 0; ) {
    const part = waiting.pop();
    steps.push(part instanceof Use ? part.reduction : TAKE);
    if (part instanceof Use) waiting.push(...part.parts);
  }
  return steps.reverse();
}

function run(steps: readonly Step[], tokens: readonly Token[], from: number): unknown {
  const results: unknown[] = [];
  let [top, at] = [0, from];
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (step === TAKE) results[top++] = tokens[at++];
    else {
      const parts = results.slice(top - step.arity, top);
      top -= step.arity;
      results[top++] = step.postprocess ? step.postprocess(parts) : parts;
    }
  }
  return results[0];
}
