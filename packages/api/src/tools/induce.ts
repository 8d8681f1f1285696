import { type Diagnostic, PatrError } from "@patr/text";
import { inducePcfg } from "@patr/tools";
import { type ReadTreesOptions, readingFor, type Treebank, treesOf } from "./treebank.ts";

/** How to induce a PCFG. */
export interface InduceOptions extends Omit<ReadTreesOptions, "raw"> {
  /** Words that occur at most so many times become `UNK`, and the grammar then reads every unknown word as that. */
  readonly rare?: number;
}

/**
 * The text of a .pcfg file with the rules of some bracketed trees, weighted by relative frequency. Each malformed tree
 * is skipped with a warning. Throws a {@link SourceError} if there is no tree at all.
 */
export function induceGrammar(
  treebank: Treebank,
  options: InduceOptions = {},
): { text: string; warnings: Diagnostic[] } {
  const { rare = 0, keepTags } = options;
  if (!Number.isInteger(rare) || rare < 0) throw new PatrError(`rare must be a whole number, 0 or more, not ${rare}`);
  const warnings: Diagnostic[] = [];
  return { text: inducePcfg(treesOf(treebank, options, warnings, readingFor({ keepTags })), rare), warnings };
}
