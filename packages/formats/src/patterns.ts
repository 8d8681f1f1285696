// The patterns that a grammar file declares. A declaration is a comment, so other parsers still read the file:
//
//   # @pattern Time /(\d\d?):(\d\d)/ HOUR=number($1) MINUTE=number($2) @example="12:30"
import { type Diagnostic, type Source, SourceError } from "@patr/text";
import type { DeclaredPattern, FeatureData } from "@patr/words";

/** Any mark may start a comment, since PATR-II lets a file choose one. */
const DIRECTIVE = /^([ \t]*[^\w\s<>([{'"})\]\\]+[ \t]*)(@pattern\b.*)/gm;
const DECLARATION = /^(@pattern\s+(\S.*?)\s+)\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+)\/([a-z]*)(?!\S)/;
const SETTING = /([^\s=]*)(?:=("[^"]*"(?!\S)|'[^']*'(?!\S)|\S*))?/g;
const GROUP = /^(number\()?\$(\w+)(\)?)$/;
const NUMERAL = /^-?\d+(\.\d+)?$/;

/** How the value of a feature follows from a match. It is undefined if the match has no such group. */
type Getter = (match: RegExpExecArray) => string | number | bigint | boolean | undefined;

/** Throws a `SourceError` if a declaration has a fault. A comment that only starts like one gets a warning. */
export function readPatterns(source: Source): { patterns: DeclaredPattern[]; warnings: Diagnostic[] } {
  const patterns: DeclaredPattern[] = [];
  const found: Diagnostic[] = [];
  for (const { 1: comment, 2: line, index } of source.text.includes("@pattern")
    ? source.text.matchAll(DIRECTIVE)
    : []) {
    const start = index + comment.length;
    const span = source.span(start, start + line.trimEnd().length);
    const fail = (message: string, at: number, length: number): void => {
      found.push({ severity: "error", message, span: source.span(start + at, start + at + length) });
    };
    const declaration = DECLARATION.exec(line);
    const pattern = declaration && patternOf(line, declaration, fail);
    if (pattern) patterns.push({ ...pattern, span });
    if (!declaration)
      found.push({
        severity: "warning",
        message: "this is only a comment: a pattern is declared as @pattern CATEGORY /EXPRESSION/",
        span,
      });
  }
  if (found.some(({ severity }) => severity === "error")) throw new SourceError(found);
  return { patterns, warnings: found };
}

function patternOf(
  line: string,
  [head, before, category, expression, flags]: RegExpExecArray,
  fail: (message: string, at: number, length: number) => void,
): Omit<DeclaredPattern, "span"> | undefined {
  let match: RegExp;
  try {
    match = new RegExp(expression.normalize("NFC"), flags);
  } catch (error) {
    return void fail((error as Error).message.replace(/^I/, "i"), before.length, head.length - before.length);
  }
  // With an empty alternative it matches the empty string, and so shows which groups it has.
  const groups = new RegExp(`${expression}|`, flags).exec("") as RegExpExecArray;
  const getters = new Map<string, Getter>();
  const templates: string[] = [];
  const options: { placeholder?: string; example?: string; gloss?: string; weight?: number } = {};
  for (const { 0: setting, 1: name, 2: value, index } of line.slice(head.length).matchAll(SETTING)) {
    const refuse = (message: string) => fail(message, head.length + index, setting.length);
    const [, number, group, closing] = GROUP.exec(value ?? "") ?? [];
    if (setting === "") continue;
    if (value === undefined && name[0] !== "@") templates.push(name);
    else if (!value || name.split(".").includes("")) refuse("expected NAME=VALUE");
    else if (name === "@weight") options.weight = Number(value);
    else if (/^@(placeholder|example|gloss)$/.test(name)) options[name.slice(1) as "gloss"] = unquoted(value);
    else if (name[0] === "@") refuse("the settings of a pattern are @placeholder, @example, @gloss and @weight");
    else if ([...getters.keys()].some((other) => `${name}.`.startsWith(`${other}.`) || other.startsWith(`${name}.`)))
      refuse(`the feature ${name} is given twice`);
    else if (/^[^"']*\$/.test(value) && (group === undefined || !number !== !closing))
      refuse("a group is written $1, $name or number($1)");
    else if (group === undefined) getters.set(name, () => constantOf(value));
    else if (!(/^\d/.test(group) ? Number(group) < groups.length : group in (groups.groups ?? {})))
      refuse(`the expression has no group ${group}`);
    else getters.set(name, getterOf(group, number !== undefined));
  }
  // Before any match, the groups are missing, and what is left are the features that every match has.
  const constant = featuresOf(getters, Object.assign([], groups, { 0: undefined }));
  return { ...options, match, category, templates, constant, features: (_, found) => featuresOf(getters, found) };
}

const unquoted = (value: string): string => value.replace(/^(["'])(.*)\1$/, "$2");

function constantOf(value: string): ReturnType<Getter> {
  if (value === "+" || value === "-") return value === "+";
  return NUMERAL.test(value) ? numberOf(value) : unquoted(value);
}

function getterOf(group: string, isNumber: boolean): Getter {
  return (match) => {
    const text = /^\d/.test(group) ? match[Number(group)] : match.groups?.[group];
    return isNumber && text !== undefined ? numberOf(text) : text;
  };
}

/** An integer keeps all its digits. */
function numberOf(text: string): number | bigint {
  if (/^[-+]?\d+$/.test(text)) return BigInt(text);
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new Error(`"${text}" is not a number`);
  return Number(text);
}

/** A name with dots in it is a path. */
function featuresOf(getters: ReadonlyMap<string, Getter>, match: RegExpExecArray): FeatureData {
  const root = Object.create(null);
  for (const [name, get] of getters) {
    const labels = name.split(".");
    let holder = root;
    for (const label of labels.slice(0, -1)) {
      holder[label] ??= Object.create(null);
      holder = holder[label];
    }
    holder[labels[labels.length - 1]] = get(match);
  }
  return root;
}
