// The corpus, and the sentences of any ANA file, with today's answers.
import { examine, revisionOf } from "@patr/api";
import { changeText } from "@patr/render";
import { forFlags, PatrError, SourceError, type TextFile } from "@patr/text";
import type { CorpusResult, CorpusRun } from "@patr/tools";
import type { Sources } from "../projects/project.ts";
import type { CorpusView, Row } from "../protocol.ts";
import { verdictOf } from "./inspect.ts";
import { at, caught, LIMITS, placeOf, sessionOf } from "./session.ts";

/** The milliseconds between two words on how far it has come. */
const PROGRESS_INTERVAL = 400;
const MAX_STOPPED = 3;

interface CorpusReport {
  readonly file: TextFile;
  readonly run: CorpusRun;
  readonly results: readonly CorpusResult[];
}

export async function test(sources: Sources, onProgress: (progress: string) => void): Promise<CorpusView> {
  const session = await sessionOf(sources);
  if (session instanceof PatrError) return { summary: "The grammar has errors.", rows: [], unusedRules: [] };
  const onResult = counter(onProgress);
  const corpora = sources.files.filter(({ role, text }) => role === "corpus" && text.trim());
  const reports: CorpusReport[] = [];
  try {
    for (const { name, text } of corpora) {
      const { file, run } = examine(session.grammar, text, { ...LIMITS, name });
      const results: CorpusResult[] = [];
      for (const result of run) {
        results.push(result);
        onResult(result);
      }
      reports.push({ file, run, results });
    }
  } catch (error) {
    const summary = error instanceof SourceError ? "The corpus has errors." : caught(error).message;
    return { summary, rows: [], unusedRules: [] };
  }
  const analysed = session.analysed.map(({ sentence, text, error }): Row => {
    const forest = session.parser.parse(sentence);
    onResult(forest);
    const answer = error ?? verdictOf(forest);
    return { sentence: text, starred: false, outcome: "none", answer, changes: [], place: undefined };
  });
  const [first, ...others] = reports.map(({ run }) => run.unusedRules);
  const unused = first?.filter(({ span }) => others.every((rules) => rules.some((other) => other.span === span)));
  const updates = reports.map(({ file, results }) => ({
    file: file.source.name,
    text: revisionOf(file, results).text(),
  }));
  return {
    summary: summaryOf(reports, analysed),
    rows: [...reports.flatMap(({ results }) => results.map(rowOf)), ...analysed],
    unusedRules: (unused ?? []).map(({ text, span }) => [{ code: text }, ...at(span)]),
    update: updates.find(({ text }, index) => text !== corpora[index].text),
  };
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
    place: placeOf(item.span),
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
