// Parsing a sentence, a file of sentences or an ANA text, and writing what PC-PATR would.
import { AnaEntries, AnaReader, AnaRecord, HEADING, sentencesOf } from "@patr/formats/ana";
import { inputXml } from "@patr/render";
import { decode, PatrError } from "@patr/text";
import type { Write } from "../output.ts";
import type { Console } from "./console.ts";
import { readable, readSaved } from "./encoding.ts";
import type { Outcome, Parsing } from "./parsing.ts";
import type { Settings } from "./settings.ts";

const NOT_PARSED = "**** Not able to parse this sentence ****\n";
/** The last row of the statistics is for this many parses or more. */
const MANY = 10;

export interface Job {
  readonly parsing: Parsing;
  readonly settings: Settings;
  readonly console: Console;
  /** Whether any word of the lexicon has a gloss. */
  readonly withGlosses: boolean;
}

/** Gives the count. */
export function parseSentence(job: Job, sentence: string, write: (text: string) => void): bigint {
  const { parsing, console, withGlosses } = job;
  const { result, count, failure, parses } = parse(
    job,
    (sentence.match(/\S+/g) ?? []).map((text) => ({ text })),
  );
  const unknown = result.unknown.map((word) => `    "${word}" is not in the lexicon\n`).join("");
  const say = (text: string) => {
    write(text);
    console.log(text);
  };
  console.log(`${sentence}\n`);
  if (unknown || failure) say(unknown + (failure ? NOT_PARSED + failure : ""));
  if (parses.count === 0n) return count;
  for (const piece of parsing.show(parses, withGlosses)) say(piece);
  say("\n");
  return count;
}

/** `isEchoed` says whether each sentence is written before its parses, and the statistics after the last. */
export function parseFile(job: Job, bytes: Uint8Array, write: (text: string) => void, isEchoed: boolean): void {
  const { settings, console } = job;
  const tally = new Tally(job);
  for (const line of decode(bytes).split(/\r\n?|\n/)) {
    const sentence = settings.uncommented(line);
    if (!sentence) continue;
    if (settings.switches.verbose) console.progress(`${sentence}\n`);
    if (isEchoed && settings.tree !== "xml") write(`${sentence}\n`);
    tally.add(parseSentence(job, sentence, write), isEchoed);
  }
  const statistics = tally.close();
  if (isEchoed && !console.logName) write(statistics);
}

/** Writes the text again, with only the analyses that some parse uses. */
export function disambiguate(job: Job, name: string, grammarName: string, bytes: Uint8Array, write: Write): void {
  const { parsing, settings, console } = job;
  const { text, mark, newline, hasStrays, encode } = readSaved(bytes);
  const reader = new AnaReader(settings.finalPunctuation);
  const { rootGloss, switches } = settings;
  const entries = new AnaEntries(parsing.grammar, {
    name,
    rootGloss,
    propertyIsFeature: switches["property-is-feature"],
  });
  const added = (lines: string) => (newline === "\n" ? lines : lines.replaceAll("\n", newline));
  const tally = new Tally(job);
  write(mark);
  const interpreted = (records: AnaRecord[]) => (hasStrays ? records.map(readableRecord) : records);
  const writeAdded = (lines: string) => write(encode(added(lines)));
  writeAdded(`${HEADING} ${grammarName}\n`);
  for (const saved of sentencesOf(text, reader)) {
    const records = interpreted(saved);
    const number = tally.sentences + 1;
    console.warnOnce(records.flatMap((record) => entries.doubtAbout(record) ?? []));
    const tokens = records.map((record) => entries.tokenOf(record));
    const outcome = parse(job, tokens);
    const { result, count } = outcome;
    const used = result.usedEntries();
    const survivors = (record: AnaRecord, at: number) =>
      record.keeping(tokens[at].entries.flatMap((entry, index) => (used[at].has(entry) ? index : [])));
    const kept = count > 0n ? saved.map(survivors) : saved;
    let written = (number === 1 ? reader.preamble : "") + kept.join("");
    if (switches["write-ample-parses"])
      for (const ending of [newline, newline + newline]) if (!written.endsWith(ending)) written += newline;
    write(encode(written));
    const input = () => (settings.tree === "xml" ? inputXml(interpreted(kept)) : "");
    account(job, number, outcome, input, writeAdded);
    tally.add(count, true);
  }
  if (tally.sentences === 0 && text.trim())
    throw new PatrError(`${name}: this is not an ANA file: no line starts with \\a`);
  tally.close();
}

function readableRecord({ fields }: AnaRecord): AnaRecord {
  return new AnaRecord(fields.map((field) => ({ ...field, text: readable(field.text) })));
}

/** Shows the parses of an ANA text's sentence wherever they are wanted: in the text, in the log, and as progress. */
function account(job: Job, number: number, outcome: Outcome, input: () => string, write: (text: string) => void): void {
  const { parsing, settings, console } = job;
  const { result, failure = "", parses } = outcome;
  const { verbose, "write-ample-parses": writesParses } = settings.switches;
  if (!writesParses && !verbose && !console.logName) return;
  const inText = (text: string) => writesParses && write(text);
  const tell = (text: string) => {
    console.log(text);
    if (verbose) console.progress(text);
  };
  tell(`${number} ${result.tokens.map(({ text }) => `${text} `).join("")}\n${failure && NOT_PARSED + failure}`);
  inText(`${failure && `\\failure ${failure}`}\\parse\n`);
  for (const piece of parsing.show(parses, true, number, input())) {
    if (!failure) tell(piece);
    inText(piece);
  }
  if (!failure) tell("\n");
  inText("\\endparse\n\n");
}

function parse({ parsing, console }: Job, tokens: Parameters<Parsing["parse"]>[0]): Outcome {
  const outcome = parsing.parse(tokens);
  const { warnings, limit } = outcome.result;
  console.warnOnce(warnings);
  if (limit) console.warn(`warning: ${limit.message.replace("--timeout", '"set limit"')}`);
  return outcome;
}

/** Counts the sentences of a file by their parses. */
class Tally {
  sentences = 0;
  readonly #job: Job;
  readonly #rows = Array.from({ length: MANY + 1 }, () => 0);

  constructor(job: Job) {
    this.#job = job;
  }

  add(count: bigint, showsProgress: boolean): void {
    const row = Math.min(Number(count), MANY);
    this.#rows[row]++;
    this.sentences++;
    if (showsProgress && !this.#job.settings.switches.verbose) this.#job.console.progress("*.23456789>"[row]);
  }

  /** Shows the statistics, logs them and gives them. */
  close(): string {
    const { sentences } = this;
    const parsed = sentences - this.#rows[0];
    const percent = sentences === 0 ? 0 : Math.floor((1000 * parsed) / sentences) / 10;
    const rows = this.#rows.map((n, parses) => {
      const what = parses === MANY ? `${MANY} or more parses` : parses === 1 ? "1 parse" : `${parses} parses`;
      return n === 0 ? "" : `${`${n}`.padStart(12)} ${n === 1 ? "sentence " : "sentences"} with ${what}\n`;
    });
    const text =
      `\nFile parsing statistics: ${sentences} ${sentences === 1 ? "sentence" : "sentences"} read\n${rows.join("")}` +
      `${parsed} of ${sentences} (${percent.toFixed(1)} %) parsed at least once\n`;
    this.#job.console.progress(`${text}\n`);
    this.#job.console.log(text);
    return text;
  }
}
