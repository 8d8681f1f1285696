// What `patr test` writes about a corpus, as text or as JSON.
import { causeOf, Failures, type ItemParser, repairWarning, Summary, warningAbout } from "@patr/api";
import { changeText, counted, failureText, isStarredAndUnknown, summaryText } from "@patr/render";
import { formatDiagnostic, formatPlace } from "@patr/text";
import type { CorpusResult, CorpusRun } from "@patr/tools";
import type { Terminal } from "./terminal.ts";
import { warnIfOverridden } from "./warnings.ts";

export interface PrintFlags {
  readonly all?: boolean;
  /** Unless it is given, there is a summary if more than `FEW` grammatical sentences have no parse. */
  readonly summary?: boolean;
  readonly format: "text" | "json";
}

/** Without `--all`, the most unused rules that are listed, failures that are explained, and comments that get a warning. */
export const FEW = 10;
/** The failures come first in the JSON, so that each can be written at once. */
const JSON_OPENING = '{"failures":[';

/** Shows each result as it comes, and keeps only what the summary needs. */
export class CorpusPrinter {
  /** How many sentences reached a limit. */
  unanswered = 0;
  /** What is wrong with each sentence that could not be read. */
  readonly unread: string[] = [];
  readonly #terminal: Terminal;
  readonly #parser: ItemParser;
  readonly #flags: PrintFlags;
  readonly #most: number;
  readonly #starredAndUnknown: CorpusResult[] = [];
  readonly #summary = new Summary();
  #failures: Failures | undefined;
  readonly #waiting: CorpusResult[] = [];
  #hasSummary: boolean;
  #written = 0;
  #explained = 0;
  #comments = 0;
  #hasUnknownWords = false;

  constructor(terminal: Terminal, parser: ItemParser, flags: PrintFlags) {
    this.#terminal = terminal;
    this.#parser = parser;
    this.#flags = flags;
    this.#most = flags.all ? Infinity : FEW;
    this.#hasSummary = flags.summary ?? flags.format === "json";
  }

  async report(result: CorpusResult): Promise<void> {
    const { item, status, changes } = result;
    const { grammar } = this.#parser.parser;
    const warning = warningAbout(result);
    if (warning && this.#comments++ < this.#most) this.#terminal.warn(formatDiagnostic(warning));
    const repaired = repairWarning(result);
    if (repaired) this.#terminal.warn(formatDiagnostic(repaired));
    if (status === "unknown-word" && !this.#hasUnknownWords) warnIfOverridden(this.#terminal, grammar);
    this.#hasUnknownWords ||= status === "unknown-word";
    if (isStarredAndUnknown(result)) this.#starredAndUnknown.push(result);
    if (changes.some(({ kind }) => kind === "limit")) this.unanswered++;
    if (this.#terminal.sinceReaderLeft() !== undefined) return;
    if (item.grammatical && this.#flags.summary !== false) this.#tally(result);
    if (changes.length === 0) return;
    const explains = status === "no-parse" && this.#explained++ < this.#most;
    const cause = explains ? causeOf(grammar, this.#parser.parse(item).forest) : undefined;
    if (this.#flags.format === "text")
      return this.#terminal.write(`${this.#terminal.forCommand(failureText(result, cause))}\n`);
    const { sentence, grammatical, span } = item;
    const texts = changes.map((change) => changeText(change, result));
    const failure = { place: formatPlace(span), sentence, grammatical, status, changes: texts, cause };
    await this.#terminal.write(`${this.#written++ === 0 ? JSON_OPENING : ","}\n${JSON.stringify(failure)}`);
  }

  refuse(message: string): void {
    this.unread.push(message);
    this.#terminal.warn(message);
  }

  /** Explaining is slow, so the first few failures wait until it is known that a summary will be written. */
  #tally(result: CorpusResult): void {
    if (result.status === "ok" || this.#hasSummary) this.#add(result);
    else if (this.#waiting.push(result) > FEW) {
      this.#hasSummary = true;
      for (const each of this.#waiting.splice(0)) this.#add(each);
    }
  }

  #add({ item, status, unknown }: CorpusResult): void {
    const hasCause = status === "no-parse" || status === "unknown-word";
    if (hasCause) this.#failures ??= new Failures(this.#parser.parser);
    const failure = hasCause ? this.#failures?.of(this.#parser.parse(item).forest) : undefined;
    this.#summary.add({ sentence: item.sentence, status, unknown: [...unknown], ...failure });
  }

  async summarise(run: CorpusRun): Promise<void> {
    const more = this.#comments - this.#most;
    if (more > 0) this.#terminal.warn(`warning: ${counted(more, "more comment")} after a sentence, which --all shows`);
    if (this.#flags.format === "json") return this.#endJson(run);
    if (this.#hasSummary) await this.#terminal.write(`${this.#summary}\n\n`);
    await this.#terminal.write(summaryText(run, this.#starredAndUnknown, this.#most));
  }

  /** The verdict. It stays out of the way of JSON. */
  async conclude(line: string): Promise<void> {
    if (this.#flags.format === "json") this.#terminal.warn(line);
    else await this.#terminal.write(`${line}\n`);
  }

  #endJson({ total, coverage, overgeneration, unusedRules }: CorpusRun): Promise<void> {
    const rest = JSON.stringify({
      errors: this.unread,
      sentences: total + this.unread.length,
      coverage,
      overgeneration,
      unusedRules: unusedRules.map(({ text, span }) => ({ rule: text, place: span && formatPlace(span) })),
      summary: this.#hasSummary ? this.#summary : undefined,
    });
    return this.#terminal.write(`${this.#written === 0 ? JSON_OPENING : ""}\n],${rest.slice(1)}\n`);
  }
}
