// Highlighting. These patterns only colour: what a file means is for its reader to say.
import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import type { Role } from "../projects/project.ts";
import type { Syntax } from "../protocol.ts";

/** A pattern, the kind of token that it matches, and the mode to go on in. In each mode the first match wins. */
type Rule = readonly [pattern: RegExp, token: string | null, next?: string];
type Modes = Readonly<Record<string, readonly Rule[]>>;

export function languageOf(role: Role, { notation, comment }: Syntax): Extension {
  if (role === "corpus") return language(CORPUS, "#");
  if (role === "analyser" || role === "unused") return [];
  if (role === "included" && notation === "dcg") return language(PROLOG, "%");
  if (role !== "grammar") return language(records(comment), comment);
  if (notation === "patr") return language(patr(comment), comment);
  return notation === "dcg" ? language(PROLOG, "%") : language(NLTK, "#");
}

/** A line begins in the mode `line`, if there is one, and otherwise in the mode that the last line left. */
function language(modes: Modes, comment: string): Extension {
  return StreamLanguage.define({
    languageData: { commentTokens: { line: comment } },
    startState: () => ({ mode: "start" }),
    token(stream, state) {
      if (stream.sol() && modes.line) state.mode = "line";
      if (stream.eatSpace()) return null;
      for (const [pattern, token, next] of modes[state.mode]) {
        if (!stream.match(pattern)) continue;
        state.mode = next ?? state.mode;
        return token;
      }
      stream.next();
      return null;
    },
  });
}

const signOf = (comment: string): string => `\\u{${comment.codePointAt(0)?.toString(16)}}`;
const remark = (comment: string): Rule => [new RegExp(`^${signOf(comment)}.*`, "u"), "comment"];
const name = (comment: string): RegExp => new RegExp(`^[^\\s(){}[\\]<>=:${signOf(comment)}]+`, "u");

function patr(comment: string): Modes {
  const word = name(comment);
  const anywhere: Rule[] = [
    remark(comment),
    [/^\\?rule(?![^\s{])/i, "keyword", "id"],
    [/^\\?(let|define|constraint|word)(?!\S)/i, "keyword", "name"],
    [/^\\?(parameter|lexicon|comment)(?![^\s:])/i, "keyword", "start"],
  ];
  const arrow: Rule = [/^(<->|->|<=|==|=>|[=~&]|\/(?!\S))/, "operator"];
  return {
    start: [
      ...anywhere,
      [/^(be|as|is)(?!\S)/i, "keyword"],
      [/^(=>|<=|=)(?=\s*[^\s<[{=])/, "operator", "value"],
      arrow,
      [/^<[^<>]*>/, "propertyName"],
      [/^[^\s[\]:]+(?=:)/, "propertyName"],
      [word, null],
    ],
    value: [
      [word, "atom", "start"],
      [/^./, null, "start"],
    ],
    name: [remark(comment), [word, "typeName", "start"], [/^./, null, "start"]],
    id: [remark(comment), [/^\{[^}]*\}?/, "labelName", "head"], [word, "typeName", "head"]],
    head: [...anywhere, arrow, [/^<[^<>]*>/, "propertyName", "start"], [/^:/, null, "start"], [word, "typeName"]],
  };
}

/** Lexicons and ANA files, in which a field opens with a marker such as `\w`. */
function records(comment: string): Modes {
  const fields: Rule[] = [
    remark(comment),
    [/^<[^<>]*>/, "propertyName"],
    [/^(=|%\d+%|%)/, "operator"],
    [/^[^\s<=%]+/, null],
  ];
  const whole = (token: string): Rule[] => [remark(comment), [new RegExp(`^[^${signOf(comment)}]+`, "u"), token]];
  return {
    line: [
      [/^\\w(?!\S)/, "keyword", "word"],
      [/^\\c(at)?(?!\S)/, "keyword", "category"],
      [/^\\\S+/, "keyword", "start"],
      ...fields,
    ],
    start: fields,
    word: whole("strong"),
    category: whole("typeName"),
  };
}

const CORPUS: Modes = {
  line: [
    [/^[#%;].*/, "comment"],
    [/^==>/, "operator", "assertion"],
    [/^(\d+|true|false)\s*:(?!\d)/i, "atom"],
    [/^[*∗].*/, "deleted"],
    [/^.+/, null],
  ],
  start: [],
  assertion: [
    [/^<[^<>]*>/, "propertyName"],
    [/^[^<]+/, "labelName"],
  ],
};

const NLTK: Modes = {
  start: [
    [/^#.*/, "comment"],
    [/^%\s*\w+/, "keyword"],
    [/^('[^']*'|"[^"]*")/, "string"],
    [/^(->|[|=/])/, "operator"],
    [/^<(->|[^>])*>/, "labelName"],
    [/^[?@][\p{L}\d_]+/u, "variableName"],
    [/^([+-][\p{L}\d_]+|[\p{L}\d_]+(?=\s*=))/u, "propertyName"],
    [/^[\p{L}\d_.]+(?=\s*[,\]])/u, "atom"],
    [/^[\p{L}\d_]+/u, "typeName"],
  ],
};

const PROLOG: Modes = {
  start: [
    [/^%.*/, "comment"],
    [/^\/\*/, "comment", "comment"],
    [/^(0'.|\d+)/, "atom"],
    [/^('(\\.|[^'\\])*'|"(\\.|[^"\\])*")/, "string"],
    [/^(-->|:-)/, "keyword"],
    [/^[\p{Lu}_][\p{L}\d_]*/u, "variableName"],
    [/^\p{L}[\p{L}\d_]*(?=\()/u, "typeName"],
    [/^\p{L}[\p{L}\d_]*/u, "atom"],
    [/^[-+*/\\^<>=~:?@#&!;|]+/, "operator"],
  ],
  comment: [
    [/^.*?\*\//, "comment", "start"],
    [/^.+/, "comment"],
  ],
};
