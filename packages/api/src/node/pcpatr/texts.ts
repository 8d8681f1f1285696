// Parsing a sentence, a file of sentences or an ANA text, and writing what PC-PATR would.
import { AnaEntries, AnaReader, AnaRecord, HEADING, sentencesOf } from "@patr/formats/ana";
import { inputXml } from "@patr/render";
import { decode, PatrError } from "@patr/text";
import type { Write } from "../output.ts";
import type { Console } from "./console.ts";
import { hasStrays, readable, readSaved } from "./encoding.ts";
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
  say(unknown + (failure ? NOT_PARSED + failure : ""));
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
  const { text, mark, newline, encode } = readSaved(bytes);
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
  write(encode(added(`${HEADING} ${grammarName}\n`)));
  const readableRecord = ({ fields }: AnaRecord) =>
    new AnaRecord(fields.map((field) => ({ ...field, text: readable(field.text) })));
  const interpreted = hasStrays(text)
    ? (records: AnaRecord[]) => records.map(readableRecord)
    : (records: AnaRecord[]) => records;
  for (const saved of sentencesOf(text, reader)) {
    const records = interpreted(saved);
    const number = tally.sentences + 1;
    console.warnOnce(records.flatMap((record) => entries.doubtAbout(record) ?? []));
    const tokens = records.map((record) => entries.tokenOf(record));
    const { result, count, failure = "", parses } = parse(job, tokens);
    const used = result.usedEntries();
    const survivors = (record: AnaRecord, at: number) =>
      record.keeping(tokens[at].entries.flatMap((entry, index) => (used[at].has(entry) ? index : [])));
    const kept = count > 0n ? saved.map(survivors) : saved;
    const tell = (text: string) => {
      console.log(text);
      if (switches.verbose) console.progress(text);
    };
    tell(`${number} ${tokens.map((token) => `${token.text} `).join("")}\n${failure && NOT_PARSED + failure}`);
    const writesParses = switches["write-ample-parses"];
    let written = (number === 1 ? reader.preamble : "") + kept.join("");
    if (writesParses) {
      for (const ending of [newline, newline + newline]) if (!written.endsWith(ending)) written += newline;
      written += added(`${failure && `\\failure ${failure}`}\\parse\n`);
    }
    write(encode(written));
    if (writesParses || switches.verbose || console.logName) {
      for (const piece of parsing.show(
        parses,
        true,
        number,
        settings.tree === "xml" ? inputXml(interpreted(kept)) : "",
      )) {
        if (!failure) tell(piece);
        if (writesParses) write(encode(added(piece)));
      }
    }
    if (!failure) tell("\n");
    if (writesParses) write(encode(added("\\endparse\n\n")));
    tally.add(count, true);
  }
  if (tally.sentences === 0 && text.trim())
    throw new PatrError(`${name}: this is not an ANA file: no line starts with \\a`);
  tally.close();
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
