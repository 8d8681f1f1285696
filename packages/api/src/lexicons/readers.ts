// The readers of CSV, LIFT and MDF are handed to a notation's reader, so that it loads without their libraries.
import { type DictionaryFormat, type DictionaryOptions, type DictionaryReader, lexiconFormatOf } from "@patr/formats";
import { PatrError, type Source } from "@patr/text";

export type DictionaryReaders = Partial<Record<DictionaryFormat, DictionaryReader>>;

/** It is undefined for a lexicon in PC-PATR's format. */
export function dictionaryReaderFor(
  lexicon: Source,
  options: DictionaryOptions & { readonly dictionaryReaders?: DictionaryReaders },
): DictionaryReader | undefined {
  const format = lexiconFormatOf(lexicon, options);
  if (format === "pcpatr") return undefined;
  const read = options.dictionaryReaders?.[format];
  if (read) return read;
  throw new PatrError(
    `${lexicon.name}: a lexicon in ${format.toUpperCase()} needs the readGrammar of "patrkit" itself`,
  );
}
