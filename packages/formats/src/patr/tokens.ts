// The tokens of PATR-II notation. They are as large as they can be, a run of plain equations or a plain structure being one,
// since nearley spends on each token many times what moo does.
import { normalise } from "@patr/text";
import moo from "moo";
import type { Assignment, Brackets, Extent, Name, Pair, PathSyntax } from "./syntax.ts";

/** A keyword in lower case, a sign or a word with a fixed part to play. A sign's type is its text. */
export interface Mark extends Extent {
  readonly type: string;
  readonly value: string;
}

export interface Equations {
  readonly type: "equations";
  readonly equations: Assignment[];
  readonly start: number;
  end: number;
}

export type Token = Mark | PathSyntax | Equations | Brackets | (Pair & Extent);

/** Tells the generated grammar that `%x` means a token of type x. */
export const tokenTypes = {
  reset() {},
  next: () => undefined,
  save() {},
  formatError: () => "",
  has: (_: string) => true,
};

export const between = (first: Extent, last: { readonly end: number }): Extent => ({
  start: first.start,
  end: last.end,
});

/** A path that lacks its `>` takes in all up to the next one. Grammars in use have such slips, and PC-PATR loads them. */
const LONGEST_RUN_ON = 400;
const SIGNS = ["<->", "->", "=>", "<=", "==", "=", "(", ")", "{", "}", "[", "]", ":", "<", ">", "."];

/**
 * A lexer for files with this comment character, or with none. A slash divides tokens only in the state `rule`.
 * The other states read one token that has a spelling of its own.
 */
export function makeLexer(comment: string): moo.Lexer {
  const c = comment.replace(/[\\^$.*+?()[\]{}|/-]/g, "\\$&");
  const remark = c ? `${c}[^\\n]*` : "[]";
  const stretch = (pattern: string) => ({ match: new RegExp(pattern), lineBreaks: true });
  const space = stretch(`\\s+|${remark}`);
  // The arrow of a rule on a later line closes no path.
  const closer = ">(?<!\\n[^<>]*->)";
  const path = `<[^<>=${c}]*(?:${remark}\\n[^<>=${c}]*)*${closer}`;
  const state = (slash: string): moo.Rules => {
    const delimiters = `\\s(){}[\\]<>=:${c}${slash}`;
    const name = `(?!\\.)(?:[^${delimiters}.-]|-(?!>)|\\.(?![\\s${c}]|$))+`;
    const plainPath = `<[^<>=${c}]*${closer}`;
    return {
      space,
      equation: stretch(`${plainPath}[ \\t]*<?=[ \\t]*(?:${plainPath}|${name})\\s*`),
      path: stretch(`(?!<->)${path}`),
      runOnPath: stretch(`<(?!=|->)(?:[^>${c}]|${remark}\\n){1,${LONGEST_RUN_ON}}>(?=\\s*<?=)`),
      logical: new RegExp(`[&~](?=[&~]*(?:[${delimiters}]|$))`),
      name: new RegExp(name),
      sign: slash ? [...SIGNS, slash] : SIGNS,
    };
  };
  return moo.states({
    definition: state(""),
    rule: state("/"),
    id: { space, ruleId: { ...stretch("\\{[^}]*\\}"), next: "rule" }, unclosed: { match: "{", next: "rule" } },
    spelling: { spelling: { match: /[^\n][^:\n]*:/, next: "definition" } },
    line: { space: { ...stretch("[^\\n]*\\n|[^\\n]+"), next: "definition" } },
  });
}

/** Makes paths and equations from their text. Equal paths share one list of labels. */
export class Paths {
  readonly #labels = new Map<string, readonly string[]>();
  readonly #comment: string;

  constructor(comment: string) {
    this.#comment = comment;
  }

  /** `text` includes the angle brackets. */
  path(text: string, start: number): PathSyntax {
    let labels = this.#labels.get(text);
    if (!labels) {
      const lines = text.slice(1, -1).split("\n");
      const bare = lines.map((line) => (this.#comment ? line.split(this.#comment)[0] : line)).join(" ");
      labels = normalise(bare).match(/[<=]|[^\s<=]+/g) ?? [];
      this.#labels.set(text, labels);
    }
    return { type: "path", labels, start, end: start + text.length };
  }

  equation(text: string, start: number): Assignment {
    const path = this.path(text.slice(0, text.indexOf(">") + 1), start);
    const sign = text.indexOf("=");
    const rest = text.slice(sign + 1).trimStart();
    const at = start + text.length - rest.length;
    const written = rest.trimEnd();
    const value = written.startsWith("<") ? this.path(written, at) : nameAt(written, at);
    return { type: text[sign - 1] === "<" ? "<=" : "=", path, value, start, end: value.end };
  }
}

export function nameAt(text: string, start: number): Name {
  return { type: "name", value: normalise(text), start, end: start + text.length };
}
