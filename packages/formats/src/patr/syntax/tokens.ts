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
/** So many comments in a row are one token. The regular expression needs room for each. */
const MAX_REMARKS = 100;
const SIGNS = ["<->", "->", "=>", "<=", "==", "=", "(", ")", "{", "}", "[", "]", ":", "<", ">", "."];

/**
 * A lexer for files with this comment character, or with none. A slash divides tokens only in the state `rule`.
 * The other states read one token that has a spelling of its own.
 */
export function makeLexer(comment: string): moo.Lexer {
  const c = comment.replace(/[\\^$.*+?()[\]{}|/-]/g, "\\$&");
  const remark = c ? `${c}[^\\n]*` : "[]";
  const stretch = (pattern: string) => ({ match: new RegExp(pattern), lineBreaks: true });
  const space = stretch(`\\s*(?:${remark}\\s*){1,${MAX_REMARKS}}|\\s+`);
  // The arrow of a rule on a later line closes no path.
  const closer = ">(?<!\\n[^<>]*->)";
  const path = `<[^<>=${c}]*(?:${remark}\\n[^<>=${c}]*)*${closer}`;
  const state = (slash: string): moo.Rules => {
    const delimiters = `\\s(){}[\\]<>=:${c}${slash}`;
    const name = `(?!\\.)(?:[^${delimiters}.-]|-(?!>)|\\.(?![\\s${c}]|$))+`;
    const plainPath = `<[^<>=${c}]*${closer}`;
    return {
      space,
      equation: new RegExp(`${plainPath}[ \\t]*<?=[ \\t]*(?:${plainPath}|${name})\\s*`),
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

/** Makes names, paths and equations from their text. Equal paths share one list of labels, and equal labels one string. */
export class Paths {
  readonly #paths = new Map<string, readonly string[]>();
  readonly #labels = new Map<string, string>();
  readonly #comment: string;

  constructor(comment: string) {
    this.#comment = comment;
  }

  /** `text` includes the angle brackets. */
  path(text: string, start: number): PathSyntax {
    return { type: "path", labels: this.#paths.get(text) ?? this.#read(text), start, end: start + text.length };
  }

  equation(text: string, start: number): Assignment {
    const path = this.path(text.slice(0, text.indexOf(">") + 1), start);
    const sign = text.indexOf("=");
    const rest = text.slice(sign + 1).trimStart();
    const at = start + text.length - rest.length;
    const written = rest.trimEnd();
    const value = written[0] === "<" ? this.path(written, at) : this.name(written, at);
    return { type: text[sign - 1] === "<" ? "<=" : "=", path, value, start, end: value.end };
  }

  name(text: string, start: number): Name {
    return { type: "name", value: this.#labels.get(text) ?? this.#label(text), start, end: start + text.length };
  }

  #label(text: string): string {
    const label = normalise(text);
    this.#labels.set(text, label);
    return label;
  }

  #read(text: string): readonly string[] {
    let bare = text.slice(1, -1);
    if (this.#comment && bare.includes(this.#comment))
      bare = bare
        .split("\n")
        .map((line) => line.split(this.#comment)[0])
        .join(" ");
    const written = bare.match(/[<=]|[^\s<=]+/g) ?? [];
    const labels = new Array<string>(written.length);
    for (let i = 0; i < written.length; i++) labels[i] = this.#labels.get(written[i]) ?? this.#label(written[i]);
    this.#paths.set(text, labels);
    return labels;
  }
}

/** A token with the place of `name`. */
export const markAt = (type: string, value: string, { start, end }: Extent): Mark => ({ type, value, start, end });
