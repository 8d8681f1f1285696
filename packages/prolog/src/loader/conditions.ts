// Conditional compilation: `:- if(Goal)`, `:- elif(Goal)`, `:- else` and `:- endif`.
import type { Cell } from "@patr/cells";
import type { Span } from "@patr/text";
import { known } from "../heap/symbols.ts";

const [IF, ELIF, ELSE, ENDIF] = [known("if", 1), known("elif", 1), known("else"), known("endif")];

export const isConditional = (functor: Cell): boolean => [IF, ELIF, ELSE, ENDIF].includes(functor);

interface Section {
  readonly span: Span;
  /** A section is `waiting` until one of its conditions holds, and `done` after that branch. */
  state: "waiting" | "taking" | "done";
  hasElse: boolean;
}

/** The sections that are open in one file, outermost first. */
export class Conditions {
  readonly #open: Section[] = [];

  get isSkipping(): boolean {
    return (this.#open.at(-1)?.state ?? "taking") !== "taking";
  }

  /** The places of the `:- if` directives that have not been closed. */
  get unclosed(): Span[] {
    return this.#open.map(({ span }) => span);
  }

  /** Obeys a directive, and says what is wrong if it is out of place. `holds` runs its goal. */
  take(functor: Cell, span: Span, holds: () => boolean): string | undefined {
    if (functor === IF) this.#open.push({ span, state: this.isSkipping ? "done" : "waiting", hasElse: false });
    const section = this.#open.at(-1);
    if (!section) return "there is no :- if before this";
    if (functor === ENDIF) this.#open.pop();
    else if (section.hasElse) {
      section.state = "done";
      return "this comes after the :- else of its :- if";
    } else if (section.state !== "waiting") section.state = "done";
    else if (functor === ELSE || holds()) section.state = "taking";
    section.hasElse = functor === ELSE;
    return undefined;
  }
}
