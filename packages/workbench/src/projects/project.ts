// A project: a grammar with its other files, and the sentence being tried.
import type { GrammarOptions, ParserOptions } from "@patr/api";
import { Source } from "@patr/text";

/** What a file is for, and what the page calls that. An included file is read only if another file names it. */
export const ROLES = {
  grammar: "grammar",
  lexicon: "lexicon",
  analyser: "analyser",
  corpus: "corpus",
  analyses: "analysed text",
  included: "included",
  unused: "not used",
} as const;
export type Role = keyof typeof ROLES;

export interface Document {
  /** No two files of a project have the same name. */
  readonly name: string;
  readonly role: Role;
  /** As a `Source` has it, so that the editor and the readers agree about offsets. */
  readonly text: string;
}

export type Options = Pick<GrammarOptions, "format" | "comment" | "rootGloss" | "ignoreCase" | "locale"> &
  Pick<GrammarOptions, "markers" | "writingSystem" | "glossLanguage" | "surface" | "splitMorphs"> &
  Pick<ParserOptions, "start" | "splitWords">;

/** All that an answer depends on, but for the sentence. */
export interface Sources {
  readonly files: readonly Document[];
  readonly options: Options;
}

/** What a link, an example or the server brings. */
export interface Contents extends Sources {
  readonly sentence: string;
}

/** What a project is without the user's edits. */
export interface Origin extends Contents {
  /** `example:`, `given:` or `own:`, and what tells it from others of its kind. */
  readonly id: string;
  readonly title: string;
  readonly files: readonly (Document & { readonly disk?: OnDisk })[];
  /** Why the server could not be asked for its files, if the last attempt failed. They may then be out of date. */
  readonly serverError?: string;
}

/** What the server says of a file that it has on disk. */
export interface OnDisk {
  readonly version?: string;
  readonly encoding?: string;
  /** What suggests that it is in another encoding, if anything does. */
  readonly warning?: string;
  /** Why it cannot be saved, if it cannot. */
  readonly readOnly?: string;
  /** Why it cannot be read now, if it cannot. */
  readonly error?: string;
}

/** A project as the page shows it: its origin with the edits. */
export interface Project extends Origin {
  readonly files: readonly ProjectFile[];
}

export interface ProjectFile extends Document {
  /** The text that its origin has now, or that it came with. */
  readonly original: string;
  readonly disk?: OnDisk;
  /** Another text for it. The user must choose between the two. */
  readonly conflict?: { readonly text: string; readonly from: "origin" | "tab" | "opened" | "download" };
  /** Whether it is kept only for its edits, since its origin no longer has it. */
  readonly isLeftOver?: boolean;
}

export const baseName = (name: string): string => name.replace(/.*[/\\]/, "");
export const isEdited = ({ text, original }: ProjectFile): boolean => text !== original;
export const grammarIn = <File extends Document>(files: readonly File[]): File | undefined =>
  files.find(({ role }) => role === "grammar");

/** Only what a parser or a link takes of a project. */
export function sourcesOf({ files, options }: Sources): Sources {
  return { files: files.map(({ name, role, text }) => ({ name, role, text })), options };
}

/** Equality of plain data, in which an undefined field is the same as none. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => same(a[key as keyof object], b[key as keyof object]));
}

export function originOf(id: string, { files, options, sentence }: Contents): Origin {
  const tidy = files.map(({ name, role, text }) => ({ name, role, text: new Source(name, text).text }));
  return { id, title: baseName((grammarIn(files) ?? files[0]).name), files: tidy, options, sentence };
}
