// PC-PATR's command language.

import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import type { ChartOptions } from "@patr/chart";
import { readText, writeWhole } from "@patr/files";
import { AnaEntries, AnaReader, readPatr, readPatrLexicon, sentencesOf } from "@patr/formats";
import { type Entry, type Grammar, makeLexicon } from "@patr/grammar";
import { MemoryGuard, normalise, openText, PatrError, type Source, SourceError, type TextFile } from "@patr/text";
import { withMorphology } from "@patr/words";
import { Destination, forFile } from "../files/destination.ts";
import { encodedLike } from "../files/encoding.ts";
import { lexiconLine, lexiconRecord } from "../files/lexicon.ts";
import {
  type FileInUse,
  hasContent,
  isSameFile,
  lostWord,
  refusalToOverwrite,
  requireReplaceable,
} from "../files/overwriting.ts";
import { Parsing } from "../parsing/parsing.ts";
import { disambiguate, type ParseContext, parseFile, parseSentence } from "../parsing/texts.ts";
import { Console, type Host } from "./console.ts";
import { COMMANDS, helpOn, REFUSAL } from "./help.ts";
import type { KimmoFiles } from "./kimmo.ts";
import { CommandLine, keysOf, UnknownKeyword } from "./line.ts";
import { KIMMO_PARTS, Settings } from "./settings.ts";

export const PROMPT = "PC-PATR>";
const MAX_TAKE_DEPTH = 16;

export interface SessionHost extends Host {
  /** The next line that the user types, or nothing at the end of the input. */
  ask(prompt: string): Promise<string | undefined>;
  readonly folder: string;
  readonly parserOptions: ChartOptions;
  /** The encoding of files that are not Unicode. */
  readonly encoding?: string;
}

interface LoadedLexicon {
  /** The word after `load`. */
  readonly command: string;
  /** Its files as they were named, and in full. */
  readonly names: readonly string[];
  readonly paths: readonly string[];
  /** The encoding that each was saved in. */
  readonly encodings: readonly string[];
  readonly entries: Entry[];
}

export class Session {
  readonly console: Console;
  isOver = false;
  readonly #host: SessionHost;
  readonly #settings = new Settings();
  #folder: string;
  /** The take files that are being run, innermost last. */
  readonly #takes: string[] = [];
  #grammar: { readonly name: string; readonly path: string; readonly model: Grammar } | undefined;
  #lexicon: LoadedLexicon | undefined;
  #kimmo: KimmoFiles | undefined;
  #context: ParseContext | undefined;

  constructor(host: SessionHost) {
    this.#host = host;
    this.#folder = host.folder;
    this.console = new Console(host, () => this.#settings.switches.warnings);
  }

  /** Runs commands until they end or one is `exit`. A word that is no command stops them, as it may not be a take file. */
  async take(text: string, name?: string): Promise<void> {
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      if (this.isOver) return;
      if (line.trim()) this.console.progress(`${PROMPT}${line}\n`);
      if (await this.execute(line, name && `${name}:${index + 1}`)) continue;
      this.console.error(`the rest of ${name ?? "the commands"} is not run`);
      return;
    }
  }

  /** Reports any fault, and gives false if the line is no command at all. */
  async execute(text: string, place?: string): Promise<boolean> {
    const line = new CommandLine(this.#settings.uncommented(text));
    try {
      if (line.rest) await this.#dispatch(line);
      this.console.countRepeats();
      return true;
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
      this.console.error(place && !(error instanceof SourceError) ? `${place}: ${error.message}` : error.message);
      return !(error instanceof UnknownKeyword);
    }
  }

  async takeFile(name: string): Promise<void> {
    if (this.#takes.length === MAX_TAKE_DEPTH) {
      this.isOver = true;
      throw new PatrError(`take files are nested ${MAX_TAKE_DEPTH} deep: does ${name} take itself?`);
    }
    const file = this.#find(name, ".tak");
    const { text } = this.#open(file).source;
    this.#takes.push(resolve(this.#folder, file));
    await this.take(text, file).finally(() => this.#takes.pop());
  }

  loadGrammar(typed: string): void {
    const name = this.#find(typed, ".grm");
    this.#unload("grammar");
    this.console.progress(`Loading grammar from ${name}\n`);
    this.console.log(`   Grammar file used: ${name}\n`);
    const { source } = this.#open(name);
    const model = readPatr(source, { comment: this.#settings.fileComment });
    this.console.warnOnce(model.warnings);
    this.#grammar = { name, path: resolve(this.#folder, name), model };
  }

  loadLexicon(command: "lexicon" | "analysis", typed: readonly string[]): void {
    const names = typed.map((name) => this.#find(name, command === "lexicon" ? ".lex" : ".ana"));
    this.#unload("lexicon");
    const encodings: string[] = [];
    const entries = names.flatMap((name) => {
      this.console.progress(`Loading lexicon from ${name}\n`);
      const { source, encoding } = this.#open(name);
      encodings.push(encoding);
      const read = command === "lexicon" ? this.#recordsIn(source) : this.#analysesIn(source);
      this.console.progress(`${`${read.length}`.padStart(5)} lexicon entries loaded from ${name}\n`);
      return read;
    });
    const memory = new MemoryGuard("the lexicon");
    const recordOf = (entry: Entry): string => {
      memory.tick();
      return lexiconRecord(entry, this.#settings.markers);
    };
    const distinct = () => [...new Map(entries.map((entry) => [recordOf(entry), entry])).values()];
    const paths = names.map((name) => resolve(this.#folder, name));
    this.#lexicon = { command, names, paths, encodings, entries: command === "lexicon" ? entries : distinct() };
  }

  async #dispatch(line: CommandLine): Promise<void> {
    const command = line.keyword(COMMANDS, { l: "load", ls: "directory", "?": "help" });
    switch (command) {
      case "cd":
        return this.#changeFolder(line.optional() ?? homedir());
      case "clear":
        this.#kimmo = undefined;
        this.#unload("grammar");
        return this.#unload("lexicon");
      case "close":
        return this.console.closeLog();
      case "exit":
      case "quit":
        this.isOver = true;
        return;
      case "file":
        return this.#timed(() => this.#file(line));
      case "help":
        return this.console.output.write(`${helpOn(line.rest ? line.keyword(COMMANDS) : undefined)}\n`);
      case "load":
        return this.#timed(() => this.#load(line));
      case "log":
        return this.#log(line);
      case "parse":
        return this.#parse(line);
      case "save":
        return this.#save(line);
      case "set":
        this.#context = undefined;
        return this.#settings.set(line);
      case "show":
        if (!line.rest || line.keyword(["lexicon", "status"]) === "status") return this.#status();
        return this.console.output.write(this.#entries().map(lexiconLine).join(""));
      case "status":
        return this.#status();
      case "take":
        return this.takeFile(line.optional() ?? "pcpatr");
      default:
        throw line.fault(REFUSAL);
    }
  }

  async #load(line: CommandLine): Promise<void> {
    const what = line.keyword(["grammar", "lexicon", "analysis", "ample", "kimmo"], {
      a: "analysis",
      pckimmo: "kimmo",
    });
    if (what === "kimmo") return this.#loadKimmo(line);
    if (what === "ample") {
      const advice = 'give its ANA output to "file disambiguate" or "load analysis"';
      throw line.fault(`cannot be done, as that analyser is not built in: run AMPLE first, and ${advice}`);
    }
    if (what === "grammar") {
      // FLEx gives a path without quotes, and it has spaces in it on a drive that keeps no short names.
      const exists = (name: string) => existsSync(resolve(this.#folder, this.#find(name, ".grm")));
      const name = line.whole(exists) ?? line.word("a file");
      this.#warnOfRest(line);
      this.loadGrammar(name);
    } else {
      const names = [line.word("a file")];
      for (let name = line.optional(); name; name = line.optional()) names.push(name);
      this.loadLexicon(what, names);
    }
  }

  async #loadKimmo(line: CommandLine): Promise<void> {
    const part = line.keyword(keysOf(KIMMO_PARTS));
    const name = this.#find(line.optional() ?? KIMMO_PARTS[part], extname(KIMMO_PARTS[part]));
    this.#warnOfRest(line);
    const { KimmoFiles } = await import("./kimmo.ts");
    this.#kimmo ??= new KimmoFiles({
      settings: this.#settings,
      exists: (file) => existsSync(resolve(this.#folder, file)),
      open: (file) => ({ source: this.#open(file).source, path: resolve(this.#folder, file) }),
      warn: (warnings) => this.console.warnOnce(warnings),
    });
    this.#context = undefined;
    this.console.progress(`Loading PC-Kimmo ${part === "grammar" ? "word grammar" : part} from ${name}\n`);
    this.#kimmo.load(part, name);
  }

  #log(line: CommandLine): void {
    const name = line.optional() ?? "pcpatr.log";
    this.console.closeLog();
    this.console.openLog(name, this.#target(name, line, this.#filesInUse()));
  }

  #unload(what: "grammar" | "lexicon"): void {
    if (what === "grammar") this.#grammar = undefined;
    else this.#lexicon = undefined;
    this.#context = undefined;
    this.console.forgetWarnings();
  }

  #recordsIn(source: Source): Entry[] {
    const { fileComment: comment, markers, rootGloss } = this.#settings;
    const { entries, warnings } = readPatrLexicon(source, { comment, markers, rootGloss });
    this.console.warnOnce(warnings);
    return entries;
  }

  #analysesIn({ name, text }: Source): Entry[] {
    const maker = new AnaEntries(
      { templates: new Map(), lexicalRules: new Map() },
      { name, rootGloss: this.#settings.rootGloss },
    );
    const records = [...sentencesOf(text, new AnaReader())].flat();
    const memory = MemoryGuard.forFile(name);
    return records.flatMap((record) => {
      memory.tick(record.analyses.length);
      return record.analyses.map((analysis) => maker.plain(record, analysis));
    });
  }

  async #parse(line: CommandLine): Promise<void> {
    const context = this.#contextFor(line, true);
    if (line.rest) return this.#timed(() => parseSentence(context, line.rest, this.console.output));
    for (let typed = await this.#host.ask("Sentence: "); typed?.trim(); typed = await this.#host.ask("Sentence: "))
      parseSentence(context, this.#settings.uncommented(typed), this.console.output);
  }

  async #file(line: CommandLine): Promise<void> {
    const what = line.keyword(["parse", "disambiguate"]);
    const name = this.#find(line.word("an input file"), "");
    const target = line.optional();
    const context = this.#contextFor(line, what === "parse");
    const file = this.#open(name);
    const grammarName = this.#grammar?.name ?? "";
    if (target === undefined) {
      if (what === "parse") parseFile(context, file.source, this.console.output, false);
      else disambiguate(context, grammarName, file);
    } else if (what === "parse") {
      const input = { path: resolve(this.#folder, name), role: "the file of sentences" };
      await writeWhole(this.#target(target, line, [input, ...this.#filesInUse()]), (write) =>
        parseFile(context, file.source, new Destination((text) => write(forFile(text))), true),
      );
    } else {
      // A text may be disambiguated in place, even if it has also been loaded as the lexicon.
      const inUse = this.#filesInUse(this.#lexicon?.command === "lexicon");
      await writeWhole(this.#target(target, line, inUse, ".ana"), (write) =>
        disambiguate(context, grammarName, file, write),
      );
    }
  }

  async #save(line: CommandLine): Promise<void> {
    if (line.keyword(["lexicon", "status"]) === "lexicon") return this.#saveLexicon(line);
    const path = this.#target(line.optional() ?? "pcpatr.tak", line, this.#filesInUse(), ".tak");
    await writeWhole(path, (write) => write(forFile(this.#commands(dirname(path)).join(""))));
  }

  async #saveLexicon(line: CommandLine): Promise<void> {
    const name = line.word("a file");
    if (!this.#lexicon) throw line.fault("needs a lexicon: load one first");
    const path = this.#target(name, line, this.#filesInUse(false), ".lex");
    const text = this.#lexicon.entries.map((entry) => lexiconRecord(entry, this.#settings.markers)).join("");
    // The entries lack the comments and the other fields of the files that they were read from.
    const isLoaded = this.#lexicon.paths.some((loaded) => isSameFile(loaded, path));
    const lost = isLoaded ? lostWord(normalise(this.#open(name).source.text), normalise(text)) : undefined;
    if (lost) throw refusalToOverwrite(path, `this lexicon holds more than would be saved, such as "${lost}"`);
    const bytes = encodedLike(this.#lexicon.encodings, forFile(text));
    await writeWhole(path, (write) => write(bytes));
  }

  /** The path of a file that the command in `line` is to write, once it is known to be safe to replace. */
  #target(name: string, line: CommandLine, inUse: readonly FileInUse[], ownExtension?: string): string {
    const path = resolve(this.#folder, name);
    requireReplaceable(path, inUse, ownExtension);
    // The name may be cut short at a space, or be meant as a second input.
    if (line.rest && hasContent(path)) throw refusalToOverwrite(path, `its name is followed by "${line.rest}"`);
    this.#warnOfRest(line);
    return path;
  }

  #filesInUse(withLexicon = true): FileInUse[] {
    const log = this.console.logFile;
    return [
      ...(this.#grammar ? [{ path: this.#grammar.path, role: "the grammar" }] : []),
      ...((withLexicon && this.#lexicon?.paths) || []).map((path) => ({ path, role: "the lexicon" })),
      ...(this.#kimmo?.parts ?? []).flatMap(({ part, paths }) =>
        paths.map((path) => ({ path, role: `PC-KIMMO's ${part}` })),
      ),
      ...this.#takes.map((path) => ({ path, role: "a take file that is being run" })),
      ...(log ? [{ path: log.path, role: "the open log" }] : []),
    ];
  }

  /** PC-PATR passes over what follows a file's name, though it may be the rest of that name. */
  #warnOfRest({ rest }: CommandLine): void {
    if (rest) this.console.warn(`warning: "${rest}" is ignored: a name with spaces goes in double quotes`);
  }

  /** The settings come first, since they bear on how the files are read. */
  #commands(folder: string): string[] {
    const quoted = (name: string) => {
      const path = folder === this.#folder ? name : resolve(this.#folder, name);
      return /\s/.test(path) ? `"${path}"` : path;
    };
    const commands = this.#settings.commands();
    if (this.#grammar) commands.push(`load grammar ${quoted(this.#grammar.name)}`);
    if (this.#lexicon) commands.push(`load ${this.#lexicon.command} ${this.#lexicon.names.map(quoted).join(" ")}`);
    for (const { part, name } of this.#kimmo?.parts ?? []) commands.push(`load kimmo ${part} ${quoted(name)}`);
    return commands.map((command) => `${command}\n`);
  }

  #status(): void {
    const files = [
      `Grammar file: ${this.#grammar?.name ?? "(none)"}`,
      `Lexicon file: ${this.#lexicon?.names.join(" ") ?? "(none)"}`,
      ...(this.#kimmo?.parts ?? []).map(({ part, name }) => `Kimmo ${part} file: ${name}`),
      `Log file:     ${this.console.logFile?.name ?? "(none)"}`,
    ];
    const indented = (lines: readonly string[]) => lines.map((text) => `    ${text}\n`).join("");
    this.console.output.write(`Status of PC-PATR:\n${indented(files)}\n${indented(this.#settings.describe())}\n`);
  }

  /** Without a lexicon file, the grammar's own `Word` entries. */
  #entries(): readonly Entry[] {
    return this.#lexicon?.entries ?? [...(this.#grammar?.model.lexicon.read.values() ?? [])].flat();
  }

  #contextFor(line: CommandLine, needsLexicon: boolean): ParseContext {
    if (!this.#grammar) throw line.fault("needs a grammar: load one first");
    if (needsLexicon && !this.#lexicon && !this.#kimmo?.isComplete && this.#grammar.model.lexicon.read.size === 0)
      throw line.fault("needs a lexicon: load one first");
    if (!this.#context) {
      const entries = this.#entries();
      const { model } = this.#grammar;
      const analysers = this.#kimmo?.analysersFor(model);
      const grammar = withMorphology({ ...model, lexicon: makeLexicon(entries) }, { analysers });
      const parsing = new Parsing(grammar, this.#settings, this.#host.parserOptions);
      const withGlosses = entries.some(({ gloss }) => gloss !== undefined);
      this.#context = { parsing, settings: this.#settings, console: this.console, withGlosses };
    }
    return this.#context;
  }

  #changeFolder(name: string): void {
    const folder = resolve(this.#folder, name);
    if (!existsSync(folder) || !statSync(folder).isDirectory()) throw new PatrError(`${name}: there is no such folder`);
    this.#folder = folder;
  }

  async #timed(action: () => unknown): Promise<void> {
    const [start, before] = [performance.now(), process.cpuUsage()];
    await action();
    const { user, system } = process.cpuUsage(before);
    const [elapsed, u, s] = [(performance.now() - start) / 1e3, user / 1e6, system / 1e6].map((n) => n.toFixed(2));
    const timing = `  Elapsed time = ${elapsed} seconds  (CPU time = ${u}u + ${s}s)\n`;
    if (this.#settings.switches.timing) this.console.progress(timing);
  }

  /** A file to read is looked for beside the take file, then in the session's folder; with its usual extension first. */
  #find(typed: string, extension: string): string {
    const names = extname(typed) ? [typed] : [typed + extension, typed];
    const beside = dirname(this.#takes.at(-1) ?? join(this.#folder, "-"));
    const places = beside === this.#folder || isAbsolute(typed) ? [] : names.map((name) => join(beside, name));
    return [...places, ...names].find((name) => existsSync(resolve(this.#folder, name))) ?? names[0];
  }

  #open(name: string): TextFile {
    const path = resolve(this.#folder, name);
    this.console.rescueFromLog(path);
    const file = openText(name, readText(this.#folder === process.cwd() ? name : path), this.#host.encoding);
    this.console.warnOnce(file.warnings);
    return file;
  }
}
