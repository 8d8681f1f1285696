// Reading files of bracketed trees, alone or for a grammar.
import { type RecordedTree, type TreeReading, treesIn, withoutIndices } from "@patr/formats";
import { type Diagnostic, openText, SourceError } from "@patr/text";
import type { NamedText, Text } from "../notations/notation.ts";

/** One or more files of bracketed trees. */
export type Treebank = Text | NamedText | readonly (Text | NamedText)[];

/** How to read bracketed trees. */
export interface TreebankOptions {
  /** The encoding of files that are not Unicode, by any name that `TextDecoder` knows. Latin-1 unless given. */
  readonly encoding?: string;
}

/** What to keep of the Penn Treebank's annotation. */
export interface ReadTreesOptions extends TreebankOptions {
  /** Keeps function tags: `NP-SBJ-1` is then `NP-SBJ`, and not `NP`. */
  readonly keepTags?: boolean;
  /** Keeps all that is written: function tags, indices and traces. */
  readonly raw?: boolean;
}

/**
 * Reads bracketed trees. Each malformed one is skipped, with a warning that gives its place. Throws a
 * {@link SourceError} if there is no tree at all.
 */
export function readTrees(
  treebank: Treebank,
  options: ReadTreesOptions = {},
): { trees: RecordedTree[]; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  return { trees: [...treesOf(treebank, options, warnings, readingFor(options))], warnings };
}

export function readingFor({ keepTags, raw }: ReadTreesOptions): Omit<TreeReading, "warn"> {
  return raw ? { categoryOf: (label) => label, keepTraces: true } : keepTags ? { categoryOf: withoutIndices } : {};
}

export function named(file: Text | NamedText, name: string): NamedText {
  if (typeof file === "string" || file instanceof Uint8Array) return { name, text: file };
  if (typeof file?.text === "string" || file?.text instanceof Uint8Array) return file;
  throw new TypeError(`the text of the ${name} must be a string or a Uint8Array`);
}

/** The trees of all the files, lazily. What is skipped is added to `warnings`. */
export function* treesOf(
  treebank: Treebank,
  { encoding }: TreebankOptions,
  warnings: Diagnostic[],
  reading: Omit<TreeReading, "warn"> = {},
): Generator<RecordedTree> {
  const files = [treebank].flat().map((file) => named(file, "trees"));
  let isEmpty = true;
  for (const { name, text } of files) {
    const file = openText(name, text, encoding);
    warnings.push(...file.warnings);
    for (const tree of treesIn(file.source, { ...reading, warn: (warning) => warnings.push(warning) })) {
      isEmpty = false;
      yield tree;
    }
  }
  if (!isEmpty) return;
  const span = openText(files[0]?.name ?? "trees", "").source.span(0);
  const message = "there is no tree in brackets, such as (S (NP goats) (VP bleat))";
  throw new SourceError([...warnings.slice(0, MAX_CAUSES), { severity: "error", message, span }]);
}

/** So many of the warnings are shown with the error that no tree can be used. */
export const MAX_CAUSES = 5;
