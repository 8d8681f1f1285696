// A corpus: sentences with judgements and recorded answers. docs/tools.md describes the format.
import { type Diagnostic, normalise, type Source, SourceError, type Span } from "@patr/text";

export interface Corpus {
  readonly source: Source;
  readonly items: readonly CorpusItem[];
}

export interface CorpusItem {
  readonly sentence: string;
  /** The writer's judgement, which no update changes. */
  readonly grammatical: boolean;
  /** The number of parses that was recorded, if one was. */
  readonly count: bigint | undefined;
  readonly assertions: readonly Assertion[];
  /** The line, without the white space around it. */
  readonly span: Span;
  /** What stands before the star and the sentence: the digits of the count, `True` or `False`. It may be empty. */
  readonly record: Span;
}

/** Some parse has this tree, or this value at a path from its root. The span is that of the tree or the value. */
export type Assertion =
  | { readonly kind: "tree"; readonly expected: string; readonly span: Span }
  | { readonly kind: "value"; readonly path: readonly string[]; readonly expected: string; readonly span: Span };

const VERSION = 1;
const VERSION_LINE = /^%\s*corpus\s+(\d+)$/i;
const COMMENT = /^[#%;]/;
const ARROW = "==>";
/** A digit straight after the colon makes it part of a word, such as `10:30`. */
const RECORD = /^(\d+|true|false)\s*:(?!\d)\s*/i;
const STAR = /^[*∗]\s*/;
const VALUE = /^<([^<>]*)>\s*=\s*/;

/** Throws a `SourceError` that holds every error in the file. */
export function readCorpus(source: Source): Corpus {
  const items: (CorpusItem & { assertions: Assertion[] })[] = [];
  const errors: Diagnostic[] = [];
  const report = (message: string, span: Span) => errors.push({ severity: "error", message, span });
  const lines = [...source.text.matchAll(/\S(?:.*\S)?/g)].map(({ 0: text, index }) => ({
    text,
    span: source.span(index, index + text.length),
  }));
  for (let at = 0; at < lines.length; at++) {
    const { text, span } = lines[at];
    const version = VERSION_LINE.exec(text)?.[1];
    if (version !== undefined && Number(version) > VERSION) {
      report(`this corpus is in version ${version} of the format, which needs a later release of patrkit`, span);
      break;
    }
    if (COMMENT.test(text)) continue;
    if (!text.startsWith(ARROW)) {
      const item = readItem(text, span);
      if (item.sentence === "" && item.record.end === span.start) report("a sentence must follow the star", span);
      items.push({ ...item, assertions: [] });
      continue;
    }
    const rest = text.slice(ARROW.length).trimStart();
    // A tree may go on over lines that begin with a bracket, until its own brackets close.
    for (let open = depthOf(rest); rest.startsWith("(") && open > 0 && /^[()]/.test(lines[at + 1]?.text ?? ""); )
      open += depthOf(lines[++at].text);
    const assertion = readAssertion(source.span(span.end - rest.length, lines[at].span.end));
    if (typeof assertion === "string") report(assertion, span);
    else if (items.length === 0) report(`${ARROW} must come after the sentence that it is about`, span);
    else items[items.length - 1].assertions.push(assertion);
  }
  if (items.length === 0 && errors.length === 0) report("the corpus has no sentences", source.span(0));
  if (errors.length > 0) throw new SourceError(errors);
  return { source, items };
}

function readItem(line: string, span: Span): Omit<CorpusItem, "assertions"> {
  const [prefix, record] = RECORD.exec(line) ?? ["", ""];
  const judged = line.slice(prefix.length);
  const starred = STAR.test(judged);
  return {
    sentence: judged.replace(STAR, "").replace(/^\\/, ""),
    grammatical: !starred && record.toLowerCase() !== "false",
    count: /^\d/.test(record) ? BigInt(record) : undefined,
    span,
    record: span.source.span(span.start, span.start + record.length),
  };
}

/** The assertion, or what is wrong with it. */
function readAssertion(span: Span): Assertion | string {
  const text = span.source.text.slice(span.start, span.end);
  if (text.startsWith("(")) return { kind: "tree", expected: text, span };
  const [prefix, path] = VALUE.exec(text) ?? [];
  if (prefix === undefined) return `after ${ARROW} comes a tree in brackets, or a value such as <head tense> = past`;
  return {
    kind: "value",
    path: normalise(path).match(/\S+/g) ?? [],
    expected: text.slice(prefix.length),
    span: { ...span, start: span.start + prefix.length },
  };
}

function depthOf(text: string): number {
  return text.split("(").length - text.split(")").length;
}
