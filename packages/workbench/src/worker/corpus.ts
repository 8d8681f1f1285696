// The corpus, and the sentences of any analysed text, with today's answers.
import { causeOf, type Forest, ItemParser, revisionOf, splitComment } from "@patr/api";
import { changeText } from "@patr/render";
import { forFlags, openText, PatrError, SourceError, type TextFile } from "@patr/text";
import { type CorpusItem, type CorpusResult, CorpusRun, readCorpus } from "@patr/tools";
import type { Sources } from "../projects/project.ts";
import type { CausesQuery, CorpusView, Progress, Prose, Row } from "../protocol.ts";
import { withQuotedWords } from "./explanation.ts";
import { verdictOf } from "./inspect.ts";
import { at, caught, placeOf, type Session, sessionOf } from "./session.ts";

/** The milliseconds between two words on how far it has come. */
const PROGRESS_INTERVAL = 400;
const MAX_STOPPED = 3;
/** After this many milliseconds, no more causes are looked for. */
const TIME_FOR_CAUSES = 30_000;

interface CorpusReport {
  readonly file: TextFile;
  readonly run: CorpusRun;
  readonly results: readonly CorpusResult[];
}

export async function test(sources: Sources, onProgress: (progress: string) => void): Promise<CorpusView> {
  const session = await sessionOf(sources);
  if (session instanceof PatrError) return withoutRows("The grammar has errors.");
  const onResult = counter(onProgress);
  const corpora = sources.files.filter(({ role, text }) => role === "corpus" && text.trim());
  const reports: CorpusReport[] = [];
  try {
    for (const { name, text } of corpora) {
      const file = openText(name, text);
      const items = withAnalyses(readCorpus(file.source).items, session);
      const run = new CorpusRun({ items }, new ItemParser(session.grammar, session.options).forCorpus());
      const results: CorpusResult[] = [];
      for (const result of run) {
        results.push(result);
        onResult(result);
      }
      reports.push({ file, run, results });
    }
  } catch (error) {
    return withoutRows(error instanceof SourceError ? "The corpus has errors." : caught(error).message);
  }
  const analysed = session.analysed.map((input) => {
    const forest = session.parser.parse(input.sentence);
    onResult(forest);
    return analysedRowOf(input, forest);
  });
  const [first, ...others] = reports.map(({ run }) => run.unusedRules);
  const unused = first?.filter(({ span }) => others.every((rules) => rules.some((other) => other.span === span)));
  const updates = reports.map(({ file, results }) => ({
    name: file.source.name,
    text: revisionOf(file, results).text(),
  }));
  return {
    summary: summaryOf(reports, analysed),
    rows: [...reports.flatMap(({ results }) => results.map(rowOf)), ...analysed],
    unusedRules: (unused ?? []).map(({ text, span }) => [{ code: text }, ...at(span)]),
    updates: updates.filter(({ text }, index) => text !== corpora[index].text),
  };
}

const withoutRows = (summary: string): CorpusView => ({ summary, rows: [], unusedRules: [], updates: [] });

/** A corpus's words get their analyses from the analysed texts, just as typed ones do. */
function* withAnalyses(items: Iterable<CorpusItem>, session: Session): Iterable<CorpusItem> {
  for (const item of items) {
    if (session.analysed.length === 0) yield item;
    else yield { ...item, input: { sentence: session.analyse(splitComment(session.grammar, item.sentence)) } };
  }
}

export async function causes(query: CausesQuery, onProgress: (progress: Progress["causes"]) => void): Promise<true> {
  const session = await sessionOf(query);
  const deadline = performance.now() + TIME_FOR_CAUSES;
  for (const [index, trial] of query.trials.entries()) {
    if (session instanceof PatrError) break;
    const cause = performance.now() < deadline ? causeOf(session.grammar, session.parse(trial)) : undefined;
    onProgress({ index, cause: withPlace(forFlags(cause ?? "click the sentence to see why", [])) });
  }
  return true;
}

/** A cause may end in the place of its equation, which becomes a link. */
function withPlace(cause: string): Prose {
  const [, text = cause, file, line] = /^(.*) \((.+):(\d+):\d+\)$/s.exec(cause) ?? [];
  return [
    ...withQuotedWords(text),
    ...(file ? [" at ", { place: { file, line: Number(line), offset: 0, length: 0 } }] : []),
  ];
}

/** Gives what is to be called after each sentence. It throws if too many of them in a row reach a limit. */
function counter(onProgress: (progress: string) => void): (result: Pick<CorpusResult, "status">) => void {
  let done = 0;
  let stopped = 0;
  let last = performance.now();
  return ({ status }) => {
    done++;
    stopped = status === "limit" ? stopped + 1 : 0;
    if (stopped === MAX_STOPPED)
      throw new PatrError(`${MAX_STOPPED} sentences in a row reached a limit, so the rest were not tried.`);
    if (performance.now() - last < PROGRESS_INTERVAL) return;
    last = performance.now();
    onProgress(`Parsing sentence ${done}…`);
  };
}

function rowOf(result: CorpusResult): Row {
  const { item, changes, comment = "" } = result;
  return {
    sentence: item.sentence.slice(0, item.sentence.length - comment.length).trimEnd(),
    starred: !item.grammatical,
    outcome: changes.length > 0 ? "fail" : "pass",
    answer: verdictOf(result),
    changes: changes.map((change) => [forFlags(changeText(change, result), [])]),
    hasCause: changes.length > 0 && result.status === "no-parse",
    place: placeOf(item.span),
  };
}

/** As for `patr test`, a sentence of an analysed text must have a parse, unless it is marked as ungrammatical. */
function analysedRowOf({ text, fields, error, place }: Session["analysed"][number], forest: Forest): Row {
  const { status } = forest;
  const starred = fields?.some(([name, json]) => name === "grammatical" && json === "false") ?? false;
  const passes = !error && status !== "limit" && (status === "ok") !== starred;
  const hasCause = !passes && !error && status === "no-parse";
  const why = error ?? (status === "ok" ? "it is marked as ungrammatical" : forFlags(forest.message, []));
  return {
    sentence: text,
    occurrence: place,
    starred,
    outcome: passes ? "pass" : "fail",
    answer: error ? "unreadable" : verdictOf(forest),
    changes: passes || hasCause ? [] : [withQuotedWords(why)],
    hasCause,
    place,
  };
}

function summaryOf(reports: readonly CorpusReport[], analysed: readonly Row[]): string {
  const sum = (count: (run: CorpusRun) => number) => reports.reduce((total, { run }) => total + count(run), 0);
  const share = (kind: "coverage" | "overgeneration") => [sum((r) => r[kind].parsed), sum((r) => r[kind].total)];
  const total = sum((run) => run.total);
  const shares = {
    pass: [total - sum(({ failures }) => failures), total],
    "grammatical sentences parse": share("coverage"),
    "starred sentences parse": share("overgeneration"),
    "analysed sentences parse": [analysed.filter(({ answer }) => /^\d/.test(answer)).length, analysed.length],
  };
  const parts = Object.entries(shares).flatMap(([what, [some, all]]) => (all > 0 ? `${some} of ${all} ${what}` : []));
  return (
    parts.join(" · ") || "There is no corpus yet. Add the sentence to begin one, or open a text file or an ANA file."
  );
}
