// Where the goals of a clause are written. The reader keeps no places, so the clause's text is scanned again.
import type { Span } from "@patr/text";
import { Misreading, Tokenizer } from "../../syntax/tokens.ts";

/** A goal or a head, with each of its arguments. */
export interface Place {
  readonly span: Span;
  readonly args: readonly Span[];
}

interface Occurrence {
  span: Span;
  readonly args: Span[];
}

export class Places {
  readonly #clause: Span;
  /** By name, the last first. Names inside arguments and lists are left out. */
  readonly #occurrences = new Map<string, Occurrence[]>();

  constructor(clause: Span) {
    this.#clause = clause;
    try {
      this.#scan();
    } catch (error) {
      if (!(error instanceof Misreading)) throw error;
    }
    for (const occurrences of this.#occurrences.values()) occurrences.reverse();
  }

  /** The next goal of this name. If there is none, as in a clause that an expansion made, it is the whole clause. */
  next(name: string): Place {
    return this.#occurrences.get(name)?.pop() ?? { span: this.#clause, args: [] };
  }

  #scan(): void {
    const { source, start, end } = this.#clause;
    const tokens = new Tokenizer(source.text, start);
    /** The goal whose arguments are being passed, and how many brackets are open in those or in a list. */
    let goal: Occurrence | undefined;
    let depth = 0;
    let argumentStart = -1;
    for (let [last, token] = [start, tokens.next()]; token.end < end; [last, token] = [token.end, tokens.next()]) {
      const mark = token.kind === "punctuation" ? token.text : "";
      if (depth === 0) {
        if (mark === "[" || (mark === "(" && goal?.span.end === token.start)) [depth, argumentStart] = [1, -1];
        if (mark !== "(" || depth === 0) goal = undefined;
        if (token.kind !== "name" && token.kind !== "quoted") continue;
        goal = { span: source.span(token.start, token.end), args: [] };
        if (!this.#occurrences.get(token.text)?.push(goal)) this.#occurrences.set(token.text, [goal]);
      } else if (depth === 1 && (mark === "," || mark === ")" || mark === "]")) {
        if (argumentStart >= 0) goal?.args.push(source.span(argumentStart, last));
        argumentStart = -1;
        if (mark === ",") continue;
        if (goal) goal.span = source.span(goal.span.start, token.end);
        [goal, depth] = [undefined, 0];
      } else {
        if (argumentStart < 0) argumentStart = token.start;
        if (mark) depth += +"([{".includes(mark) - +")]}".includes(mark);
      }
    }
  }
}
