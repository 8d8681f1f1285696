// Finds the names that a file has, and what each is. It goes by the look of the text and not by the readers, since names
// are wanted most while a file is half written and cannot be read.
import type { Document } from "../projects/project.ts";
import type { Name, NameKind, Syntax } from "../protocol.ts";

export interface Occurrence {
  readonly text: string;
  readonly kind: NameKind;
  readonly from: number;
  readonly to: number;
  /** A `constituent` is a rule's own symbol at the head of a path. */
  readonly use: "definition" | "use" | "constituent";
  /** The feature that a feature or a value is written under. */
  readonly under?: string;
}

type Note = (text: string, from: number, kind: NameKind, more?: Pick<Partial<Occurrence>, "use" | "under">) => void;

export function occurrencesIn({ role, text }: Pick<Document, "role" | "text">, syntax: Syntax): Occurrence[] {
  const found: Occurrence[] = [];
  const note: Note = (text, from, kind, more) =>
    found.push({ text, kind, from, to: from + text.length, use: "use", ...more });
  const { notation, comment } = syntax;
  if (role === "lexicon" || role === "analyses") inRecords(blanked(text, comment), note);
  else if (notation === "dcg" && (role === "grammar" || role === "included")) inProlog(text, note);
  else if (role === "grammar" && notation === "patr") inPatr(blanked(text, comment), note);
  else if (role === "grammar") inNltk(text, note);
  return found;
}

/** Each name of a project, once. */
export function namesIn(files: readonly Document[], syntax: Syntax): Name[] {
  const names = new Map<string, { text: string; kind: NameKind; count: number; under: Set<string> }>();
  for (const { text, kind, use, under } of files.flatMap((file) => occurrencesIn(file, syntax))) {
    if (use === "constituent") continue;
    const name = names.get(`${kind} ${text}`) ?? { text, kind, count: 0, under: new Set() };
    names.set(`${kind} ${text}`, name);
    name.count++;
    if (under !== undefined) name.under.add(under);
  }
  return [...names.values()].map((name) => ({ ...name, under: [...name.under] }));
}

/** Comments become spaces, so that offsets stay. */
function blanked(text: string, comment: string): string {
  const remarks = new RegExp(`\\u{${comment.codePointAt(0)?.toString(16)}}.*`, "gu");
  return text.replace(remarks, (remark) => " ".repeat(remark.length));
}

// ---- PATR-II

const PATR_TOKEN = /<->|->|<=|=>|==|[<>=:[\]{}()/]|(?:[^\s<>=:[\]{}()/.-]|-(?!>)|\.(?=\S))+/g;
const KEYWORD = /^\\?(rule|let|define|constraint|word|parameter|lexicon|comment)$/i;
/** The index of a symbol, as in `NP_1`. */
const INDEX = /_\w+$/;

/** `start` is the keyword of the statement that the text is in, where it does not begin with one. */
function inPatr(text: string, note: Note, start = ""): void {
  const tokens = [...text.matchAll(PATR_TOKEN)];
  let statement = start;
  /** What comes next: the name that a statement opens with, the daughters of a rule, or equations. */
  let part: "name" | "daughters" | "body" = "body";
  /** The labels so far of a path that is open. */
  let path: string[] | undefined;
  let feature: string | undefined;
  let [isValue, isSet] = [false, false];
  const skipTo = (sign: string, from: number) => {
    let at = from;
    while (at < tokens.length && tokens[at][0] !== sign) at++;
    return at;
  };
  for (let at = 0; at < tokens.length; at++) {
    const { 0: token, index } = tokens[at];
    const after = tokens[at + 1]?.[0];
    // A grammar of words has a category called Word, and a keyword may also be a feature or a value.
    const opensLine = index === 0 || text[index - 1] === "\n";
    const isName =
      part === "name" || path || isValue || after === ":" || (part === "daughters" && /^word$/i.test(token));
    if (KEYWORD.test(token) && !start && (!isName || (opensLine && part !== "name"))) {
      statement = token.replace("\\", "").toLowerCase();
      [part, path, isValue] = [/^(rule|let|define|constraint)$/.test(statement) ? "name" : "body", undefined, false];
      if (statement === "word") at = skipTo(":", at);
      else if (statement === "rule" && after === "{") at = skipTo("}", at);
    } else if (statement === "" || statement === "parameter" || statement === "comment") continue;
    else if (token === "<") [part, path, isValue] = ["body", [], false];
    else if (token === ">") path = undefined;
    else if (/^(<->|->|<=|=>|==|[=:[\]{}()/])$/.test(token)) {
      if (token === ":" && part === "daughters") part = "body";
      // The atoms of a set, as in `{a b}`, are all values.
      isSet = token === "{" && isValue;
      isValue = part === "body" && (/^(=|<=|=>|:)$/.test(token) || isSet);
    } else if (part === "name") {
      const isRule = statement === "rule";
      note(isRule ? token.replace(INDEX, "") : token, index, isRule ? "category" : "template", { use: "definition" });
      part = isRule ? "daughters" : "body";
      if (!isRule && /^(be|as|is)$/i.test(after ?? "")) at++;
    } else if (part === "daughters") note(token.replace(INDEX, ""), index, "category");
    else if (path) {
      const isRoot = path.length === 0 && (statement === "rule" || statement === "define");
      if (!isRoot) note(token, index, "feature", { under: path.length > Number(statement === "rule") ? feature : "" });
      else if (statement === "rule") note(token.replace(INDEX, ""), index, "category", { use: "constituent" });
      path.push(token);
      feature = token;
    } else if (after === ":") {
      note(token, index, "feature");
      feature = token;
    } else if (isValue) {
      const isDefinition = statement !== "rule" && statement !== "constraint";
      if (feature === "cat") note(token, index, "category", { use: isDefinition ? "definition" : "use" });
      else note(token.replace(/^!/, ""), index + Number(token[0] === "!"), "value", { under: feature });
      isValue = isSet;
    } else if (/^[\p{L}\p{N}+-]/u.test(token)) note(token, index, "template");
  }
}

/** Lexicons and ANA files, in which a field opens with a marker. */
function inRecords(text: string, note: Note): void {
  for (const { 1: marker, 2: field, index } of text.matchAll(/^(\\(?:c|cat|f|fd)[ \t])((?:.|\n(?!\\))*)/gm)) {
    const start = index + marker.length;
    // An ANA file parts the items of several analyses by per cent signs, after their number.
    const items = field.replace(/%\d+%|%/g, (sign) => " ".repeat(sign.length));
    if (marker.startsWith("\\f"))
      inPatr(items, (name, from, kind, more) => note(name, start + from, kind, more), "word");
    else
      for (const name of items.matchAll(/\S+/g)) note(name[0], start + name.index, "category", { use: "definition" });
  }
}

// ---- NLTK's notations and Prolog

const NLTK_TOKEN =
  /#.*|'[^'\n]*'|"[^"\n]*"|->|<(?:->|[^>\n])*>|[?@%]\s*[\p{L}\p{N}_]+|[[\]\n=]|(?:[\p{L}\p{N}\p{M}_]|(?<=[\p{L}\p{N}])-(?!>))+/gu;

function inNltk(text: string, note: Note): void {
  /** For each bracket that is open, the feature whose value it is. */
  const features: string[] = [];
  let [feature, before] = ["", "\n"];
  for (const { 0: token, index } of text.matchAll(NLTK_TOKEN)) {
    if (token === "\n") features.length = 0;
    else if (token === "[") features.push(features.length > 0 ? feature : "");
    else if (token === "]") features.pop();
    else if (/^\p{L}/u.test(token)) {
      if (features.length === 0) note(token, index, "category", { use: before === "\n" ? "definition" : "use" });
      else if (before === "=") note(token, index, "value", { under: feature });
      else {
        note(token, index, "feature", { under: features.at(-1) });
        feature = token;
      }
    }
    before = token;
  }
}

const PROLOG_TOKEN =
  /%.*|\/\*[\s\S]*?\*\/|0'.|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|:-|\.(?=\s|$)|[()[\]]|[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*/gu;

/** A nonterminal or a predicate counts as a category. An atom in an argument or a list is a value. */
function inProlog(text: string, note: Note): void {
  /** For each bracket that is open, whether it holds data and not goals. */
  const brackets: boolean[] = [];
  let isHead = true;
  for (const { 0: token, index } of text.matchAll(PROLOG_TOKEN)) {
    if (token[0] === "%" || token[0] === "/") continue;
    const isData = brackets.at(-1) ?? false;
    if (token === ".") brackets.length = 0;
    else if (token === "[" || token === "(")
      brackets.push(isData || token === "[" || /[\p{L}\p{N}_']/u.test(text[index - 1] ?? ""));
    else if (token === "]" || token === ")") brackets.pop();
    else if (/^[\p{Ll}\p{Lo}]/u.test(token))
      note(token, index, isData ? "value" : "category", { use: isHead ? "definition" : "use" });
    isHead = token === ".";
  }
}
