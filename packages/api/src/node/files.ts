import { readFileSync } from "node:fs";
import { PatrError } from "@patr/text";
import type { Grammar } from "../grammar.ts";
import { readGrammarLazily } from "../notations/lazy.ts";
import type { GrammarOptions } from "../notations/notation.ts";

/** How to load a grammar. */
export interface LoadOptions extends Omit<GrammarOptions, "name" | "lexicon"> {
  /** The paths of one or more PC-PATR lexicons. */
  readonly lexicon?: string | readonly string[];
}

/** Reads a grammar from its files. Rejects with a `PatrError` if one cannot be read, or has errors. */
export async function loadGrammar(path: string, options: LoadOptions = {}): Promise<Grammar> {
  const text = readBytes(path);
  const lexicon = [options.lexicon ?? []].flat().map((name) => ({ name, text: readBytes(name) }));
  return readGrammarLazily(text, { ...options, name: path, lexicon });
}

export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "there is no permission to use this file",
};

/** An error of the file system, in words for a user. */
export function fileError(path: string, error: unknown): PatrError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new PatrError(`${path}: ${CAUSES[code] ?? message}`, { cause: error });
}
