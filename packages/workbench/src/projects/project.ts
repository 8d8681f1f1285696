// A project: a grammar with its lexicons and corpus, and the sentence being tried.
import type { GrammarOptions } from "@patr/api";
import { Source } from "@patr/text";

export const ROLES = ["grammar", "lexicon", "corpus", "analyses"] as const;
export type Role = (typeof ROLES)[number];

export interface Document {
  /** No two files of a project have the same name. */
  readonly name: string;
  readonly role: Role;
  /** As a `Source` has it, so that the editor and the readers agree about offsets. */
  readonly text: string;
}

export interface Options extends Pick<GrammarOptions, "format" | "comment" | "rootGloss" | "ignoreCase" | "locale"> {
  readonly start?: string;
}

/** All that an answer depends on, but for the sentence. The first file is the grammar. */
export interface Sources {
  readonly files: readonly Document[];
  readonly options: Options;
}

/** What a link, an example or the server brings. */
export interface Contents extends Sources {
  readonly sentence: string;
}

export interface ProjectFile extends Document {
  /** The text that it came with. */
  readonly original: string;
  /** Whether the user brought it in, and may close it again. */
  readonly added?: boolean;
}

export interface Project extends Contents {
  /** `example:`, `given:` or `own:`, and what tells it from others of its kind. */
  readonly id: string;
  readonly title: string;
  readonly files: readonly ProjectFile[];
  /** The options that it came with. */
  readonly originalOptions: Options;
}

export const baseName = (name: string): string => name.replace(/.*[/\\]/, "");
export const isEdited = ({ text, original }: ProjectFile): boolean => text !== original;

/** The same for two projects exactly if they have the same files and options. */
export function keyOf({ files, options }: Sources): string {
  return JSON.stringify([files.map(({ name, role, text }) => [name, role, text]), options]);
}

export function fileOf({ name, role, text }: Document): ProjectFile {
  const tidy = new Source(name, text).text;
  return { name, role, text: tidy, original: tidy };
}

export function projectOf(
  id: string,
  { files, options, sentence }: Contents,
  title = baseName(files[0].name),
): Project {
  return { id, title, files: files.map(fileOf), options, originalOptions: options, sentence };
}

/** What a file is for, told from its extension or else from its text. */
export function roleOf(name: string, text: string): Role {
  if (/\.(patr|grm|[fp]?cfg|pl|dcg)$/i.test(name)) return "grammar";
  if (/\.lex$/i.test(name)) return "lexicon";
  if (/\.ana$/i.test(name) || /^\\a .*</m.test(text)) return "analyses";
  if (/^\\w\s/m.test(text)) return "lexicon";
  return /^[^#%;\n]*(?<![=<])->/m.test(text) ? "grammar" : "corpus";
}

/**
 * The project as its source has it now, with the edits that were saved. An edit is never dropped: `conflicts` names the
 * files that have also changed at their source.
 */
export function withSavedEdits(fresh: Project, saved: Project): { project: Project; conflicts: string[] } {
  const conflicts: string[] = [];
  const files = fresh.files.map((file) => {
    const earlier = saved.files.find(({ name }) => name === file.name);
    if (!earlier || !isEdited(earlier) || earlier.text === file.text) return file;
    if (earlier.original !== file.original) conflicts.push(file.name);
    return { ...file, text: earlier.text };
  });
  const others = saved.files.filter(({ name }) => !files.some((file) => file.name === name));
  const kept = others.filter((file) => file.added || isEdited(file)).map((file) => ({ ...file, added: true }));
  const isChosen = ([name, value]: [string, unknown]) => value !== saved.originalOptions[name as keyof Options];
  const options = { ...fresh.options, ...Object.fromEntries(Object.entries(saved.options).filter(isChosen)) };
  return { project: { ...fresh, files: [...files, ...kept], options, sentence: saved.sentence }, conflicts };
}
