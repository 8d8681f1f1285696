import { type DictionaryFormat, type DictionaryReader, lexiconFormatOf } from "@patr/formats";
import type { Sources } from "../notations/notation.ts";
import type { DictionaryReaders } from "./readers.ts";

const READERS: Record<DictionaryFormat, () => Promise<{ read: DictionaryReader }>> = {
  csv: () => import("./csv.ts"),
  lift: () => import("./lift.ts"),
  mdf: () => import("./mdf.ts"),
};

/** Loads only the readers that a grammar's lexicons need. */
export async function loadDictionaryReaders(sources: Sources): Promise<DictionaryReaders> {
  const readers: DictionaryReaders = {};
  for (const lexicon of sources.lexicons) {
    const format = lexiconFormatOf(lexicon, sources);
    if (format !== "pcpatr") readers[format] = (await READERS[format]()).read;
  }
  return readers;
}
