// Parsing a sentence, a file of sentences or an ANA text, and writing what PC-PATR would.

import { entriesUsed } from "@patr/chart";
import type { Write } from "@patr/files";
import { AnaEntries, AnaReader, AnaRecord, HEADING, sentencesOf } from "@patr/formats";
import { MemoryGuard, openText, PatrError, revealed, type Source, type TextFile } from "@patr/text";
import { spacedWords } from "@patr/words";
import { inputXml } from "../displays/input.ts";
import { Destination, forFile, requiredNewline, type WriteText } from "../files/destination.ts";
import { readable, readSaved } from "../files/encoding.ts";
import type { Console } from "../shell/console.ts";
import type { Settings } from "../shell/settings.ts";
import type { Parsing, SentenceResult } from "./parsing.ts";

const NOT_PARSED = "**** Not able to parse this sentence ****\n";
/** The last row of the statistics is for this many parses or more. */
const MANY = 10;

export interface ParseContext {
  readonly parsing: Parsing;
  readonly settings: Settings;
  readonly console: Console;
  /** Whether any word of the lexicon has a gloss. */
  readonly withGlosses: boolean;
}

/** Gives the count. `position` is that of the sentence in its file, from 0. */
export function parseSentence(context: ParseContext, sentence: string, destination: Destination, position = 0): bigint {
  const { parsing, console, withGlosses } = context;
  const { result, count, failure, parses } = parse(
    context,
    spacedWords(sentence).map((text) => ({ text })),
  );
  const unknown = result.unknown.map((word) => `    "${revealed(word)}" is not in the lexicon\n`).join("");
  const say = (text: string) => {
    destination.write(text);
    console.log(text);
  };
  console.log(`${sentence}\n`);
  if (unknown || failure) say(unknown + (failure ? NOT_PARSED + failure : ""));
  if (parses.count === 0n) return count;
  const write = parseWriter(context, [destination, console.logFile?.destination], position);
  for (const piece of parsing.show(parses, withGlosses)) write(piece);
  say("\n");
  return count;
}

/** Gives a function that writes the parses of the sentence `number` to each of the destinations that is there. */
function parseWriter(
  { settings }: ParseContext,
  destinations: readonly (Destination | undefined)[],
  number: number,
): WriteText {
  const writers = destinations
    .filter((destination) => destination !== undefined)
    .map((destination) => (settings.tree === "xml" ? destination.forXml(number) : destination.write));
  return (piece) => {
    for (const write of writers) write(piece);
  };
}

/** `isEchoed` says whether each sentence is written before its parses, and the statistics after the last. */
export function parseFile(context: ParseContext, source: Source, destination: Destination, isEchoed: boolean): void {
  const { settings, console } = context;
  const statistics = new Statistics(context);
  for (const line of source.text.split("\n")) {
    const sentence = settings.uncommented(line);
    if (!sentence) continue;
    if (settings.switches.verbose) console.progress(`${sentence}\n`);
    if (isEchoed && settings.tree !== "xml") destination.write(`${sentence}\n`);
    statistics.add(parseSentence(context, sentence, destination, statistics.sentences), isEchoed);
  }
  const table = statistics.close();
  if (isEchoed && !console.logFile) destination.write(table);
}

/** Writes the text again, with only the analyses that some parse uses: to a file, or else to the session's output. */
export function disambiguate(context: ParseContext, grammarName: string, input: TextFile, file?: Write): void {
  const { name } = input.source;
  const { parsing, settings, console } = context;
  const write: Write = file ?? ((content) => console.output.write(Buffer.from(content).toString()));
  const { text, mark, newline, hasStrays, encode } = readSaved(
    file ? input : openText(name, input.text.replace(/^\uFEFF/, "")),
  );
  const reader = new AnaReader(settings.finalPunctuation);
  const { rootGloss, switches } = settings;
  const entries = new AnaEntries(parsing.grammar, {
    name,
    rootGloss,
    propertyIsFeature: switches["property-is-feature"],
  });
  const ending = requiredNewline() ?? newline;
  const writeLines = (lines: string) => write(encode(ending === "\n" ? lines : lines.replaceAll("\n", ending)));
  const added = new Destination(writeLines, file ? undefined : console.output);
  const statistics = new Statistics(context);
  const memory = MemoryGuard.forFile(name);
  write(mark);
  const interpreted = (records: AnaRecord[]) => (hasStrays ? records.map(readableRecord) : records);
  added.write(`${HEADING} ${grammarName}\n`);
  for (const saved of sentencesOf(text, reader)) {
    const records = interpreted(saved);
    const number = statistics.sentences + 1;
    console.warnOnce(records.flatMap((record) => entries.doubtAbout(record) ?? []));
    const tokens = records.map((record) => {
      memory.tick(record.analyses.length);
      return entries.tokenOf(record);
    });
    const parsed = parse(context, tokens);
    const { result, count } = parsed;
    const used = entriesUsed(result);
    const survivors = (record: AnaRecord, at: number) =>
      record.keeping(tokens[at].entries.flatMap((entry, index) => (used[at].has(entry) ? index : [])));
    const kept = count > 0n ? saved.map(survivors) : saved;
    let written = forFile((number === 1 ? reader.preamble : "") + kept.join(""));
    if (switches["write-ample-parses"])
      for (const end of [ending, ending + ending]) if (!written.endsWith(end)) written += ending;
    write(encode(written));
    const words = () => (settings.tree === "xml" ? inputXml(interpreted(kept)) : "");
    account(context, number, parsed, words, added);
    statistics.add(count, true);
  }
  if (statistics.sentences === 0 && text.trim())
    throw new PatrError(`${name}: this is not an ANA file: no line starts with \\a`);
  statistics.close();
}

function readableRecord({ fields }: AnaRecord): AnaRecord {
  return new AnaRecord(fields.map((field) => ({ ...field, text: readable(field.text) })));
}

/** Shows the parses of an ANA text's sentence wherever they are wanted: in the text, in the log, and as progress. */
function account(
  context: ParseContext,
  number: number,
  parsed: SentenceResult,
  input: () => string,
  text: Destination,
): void {
  const { parsing, settings, console } = context;
  const { result, failure = "", parses } = parsed;
  const { verbose, "write-ample-parses": writesParses } = settings.switches;
  const inText = writesParses ? text : undefined;
  const reports = [console.logFile?.destination, verbose ? console.verbose : undefined];
  if (!inText && !reports.some(Boolean)) return;
  const tell = (lines: string) => {
    for (const report of reports) report?.write(lines);
  };
  tell(`${number} ${result.tokens.map((token) => `${token.text} `).join("")}\n${failure && NOT_PARSED + failure}`);
  inText?.write(`${failure && `\\failure ${failure}`}\\parse\n`);
  const write = parseWriter(context, failure ? [inText] : [inText, ...reports], number);
  for (const piece of parsing.show(parses, true, input())) write(piece);
  if (!failure) tell("\n");
  inText?.write("\\endparse\n\n");
}

function parse({ parsing, console }: ParseContext, tokens: Parameters<Parsing["parse"]>[0]): SentenceResult {
  const parsed = parsing.parse(tokens);
  const { warnings, limit } = parsed.result;
  console.warnOnce(warnings);
  if (limit) console.warn(`warning: ${limit.message}`);
  return parsed;
}

/** Counts the sentences of a file by their parses. */
class Statistics {
  sentences = 0;
  readonly #context: ParseContext;
  readonly #rows = Array.from({ length: MANY + 1 }, () => 0);

  constructor(context: ParseContext) {
    this.#context = context;
  }

  add(count: bigint, showsProgress: boolean): void {
    const row = Math.min(Number(count), MANY);
    this.#rows[row]++;
    this.sentences++;
    if (showsProgress && !this.#context.settings.switches.verbose) this.#context.console.progress("*.23456789>"[row]);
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
    this.#context.console.progress(`${text}\n`);
    this.#context.console.log(text);
    return text;
  }
}
