// The files that `patr workbench` was given: reading them as they are now, noticing changes, and saving edits.
import { createHash } from "node:crypto";
import { statSync, unwatchFile, watchFile } from "node:fs";
import { dirname, resolve } from "node:path";
import { unpackedFile } from "@patr/api";
import { readBytes, replaceBytes } from "@patr/files";
import { filesLoadedBy } from "@patr/formats";
import { includedPaths } from "@patr/kimmo";
import { codeOf, type Diagnostic, openText, PatrError, Revision, Source, type TextFile } from "@patr/text";

/** The milliseconds between two looks at a file. Looking, unlike the system's events, works through renames and on any drive. */
const WATCH_INTERVAL = 200;
/** A file that is not on the command line is served only if it has one of these extensions. */
const LOADABLE = /\.(pl|dcg|lex)$/i;

export interface NamedFile {
  readonly name: string;
  /** Absent for a corpus or an analysed text, which the page tells apart. */
  readonly role?: "grammar" | "lexicon" | "analyser" | "included";
}

export interface ReadFile extends NamedFile {
  readonly file: TextFile;
  /** It differs for any two contents. */
  readonly version: string;
  /** Why it cannot be saved, if it cannot. */
  readonly readOnly?: string;
}

export interface UnreadFile extends NamedFile {
  readonly error: string;
}

/** Replaces a stretch of a file's text, in which every line ends in LF. */
export interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

export class GivenFiles {
  readonly #named: readonly NamedFile[];
  readonly #encoding: string | undefined;
  readonly #watched = new Set<string>();
  #kimmoPaths: string[][] = [];
  #onChange: (() => void) | undefined;

  /** A file that is named twice has its first role. */
  constructor(named: readonly NamedFile[], encoding: string | undefined) {
    const resolved = named.map(({ name, role }) => ({ name: resolve(name), role }));
    this.#named = resolved.filter(({ name }, index) => resolved.findIndex((other) => other.name === name) === index);
    this.#encoding = encoding;
  }

  /** Throws a `PatrError` if one cannot be read. */
  warnings(): Diagnostic[] {
    return this.#named.flatMap((named) => this.#read(named).file.warnings);
  }

  /** The files as they are now, and after them those that they load. */
  read(): (ReadFile | UnreadFile)[] {
    const files = this.#named.map((named) => this.#attempt(named));
    const wanted = new Set(files.map(({ name }) => name));
    const include = (paths: readonly string[]) => {
      const names = paths.map((path) => resolve(path)).filter((name) => LOADABLE.test(name));
      const name = names.find(isFile);
      if (name && !files.some((other) => other.name === name)) {
        const readOnly = "it was not named on the command line (--include names it)";
        files.push({ ...this.#attempt({ name, role: "included" }), readOnly });
      }
      for (const each of names) wanted.add(each);
    };
    // This loop also meets the files that it adds.
    for (const loader of files) {
      if ("error" in loader || (loader.role !== "grammar" && loader.role !== "included")) continue;
      for (const paths of filesLoadedBy(loader.file.source.text))
        include(paths.map((path) => resolve(dirname(loader.name), path)));
    }
    for (const paths of this.#includedByKimmo(files)) include(paths);
    this.#watchOnly(wanted);
    return files;
  }

  /** `onChange` is called soon after any file changes, comes or goes. */
  watch(onChange: () => void): void {
    this.#onChange = onChange;
    this.read();
  }

  /**
   * Makes the changes, which are in the order of the text, and keeps every other byte. Throws a `PatrError`, and writes
   * nothing, unless the file was named, is still at that version, and can hold the new text in its encoding.
   */
  async save(name: string, version: string, changes: readonly TextChange[]): Promise<void> {
    const named = this.#named.find((other) => other.name === name);
    if (!named) throw new PatrError(`${name}: it was not named on the command line`);
    const { file, version: current, readOnly } = this.#read(named);
    if (readOnly) throw new PatrError(`${name}: ${readOnly}`);
    if (version !== current) throw new PatrError(`${name}: it changed meanwhile, and is left as it is`);
    await replaceBytes(name, file.bytes as Uint8Array, revised(file, changes));
    this.#onChange?.();
  }

  #read(named: NamedFile): ReadFile {
    const bytes = readBytes(named.name);
    const unpacked = unpackedFile(named.name, bytes);
    return {
      ...named,
      file: openText(named.name, unpacked, this.#encoding),
      version: createHash("sha256").update(bytes).digest("base64url"),
      readOnly: unpacked === bytes ? undefined : "it is compressed",
    };
  }

  /** While PC-KIMMO's files have errors, which the page shows, those that they included before are kept. */
  #includedByKimmo(files: readonly (ReadFile | UnreadFile)[]): string[][] {
    try {
      this.#kimmoPaths = includedPaths(
        files.flatMap((each) => ("file" in each && each.role === "analyser" ? each.file.source : [])),
      );
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
    }
    return this.#kimmoPaths;
  }

  #attempt(named: NamedFile): ReadFile | UnreadFile {
    try {
      return this.#read(named);
    } catch (error) {
      if (error instanceof PatrError) return { ...named, error: error.message };
      throw error;
    }
  }

  #watchOnly(names: ReadonlySet<string>): void {
    const onChange = this.#onChange;
    if (!onChange) return;
    for (const name of this.#watched) if (!names.has(name) && this.#watched.delete(name)) unwatchFile(name, onChange);
    for (const name of names) {
      if (!this.#watched.has(name)) watchFile(name, { interval: WATCH_INTERVAL, persistent: false }, onChange);
      this.#watched.add(name);
    }
  }
}

function isFile(name: string): boolean {
  try {
    return statSync(name).isFile();
  } catch {
    return false;
  }
}

/** The file's new bytes. A new line ends as most of the old ones do. */
function revised(file: TextFile, changes: readonly TextChange[]): Uint8Array {
  const { name, text } = file.source;
  const revision = new Revision(file, (character) => {
    throw new PatrError(`${name}: its encoding, ${file.encoding}, has no "${character}" (${codeOf(character)})`);
  });
  const lineEnd = usualLineEnd(file.text);
  let [wanted, end] = ["", 0];
  for (const { from, to, insert } of changes) {
    if (!(end <= from && from <= to && to <= text.length))
      throw new PatrError(`${name}: the changes do not fit this file`);
    revision.replace(from, to, insert.replaceAll("\n", lineEnd));
    wanted += text.slice(end, from) + insert;
    end = to;
  }
  // A CR that comes to stand before an LF would make one line end of two.
  if (new Source(name, revision.text()).text !== wanted + text.slice(end))
    throw new PatrError(`${name}: the new text would be read differently from this file, whose line ends may be mixed`);
  return revision.bytes();
}

function usualLineEnd(text: string): string {
  const counts = new Map([["\n", 0]]);
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}
