import { type Notation, readCsv, readLift, readMdf } from "@patr/formats";
import { type Grammar, grammarOf } from "../grammar.ts";
import { read as dcg } from "./dcg.ts";
import { read as nltk } from "./nltk.ts";
import { type GrammarOptions, type Reader, sourcesOf, type Text } from "./notation.ts";
import { read as patr } from "./patr.ts";

const READERS: Record<Notation, Reader> = { patr, fcfg: nltk, cfg: nltk, pcfg: nltk, dcg };
const DICTIONARY_READERS = { csv: readCsv, lift: readLift, mdf: readMdf };

/** Reads a grammar in any notation. Throws a {@link SourceError} that holds every error in its files. */
export function readGrammar(text: Text, options: GrammarOptions = {}): Grammar {
  const sources = { ...sourcesOf(text, options), dictionaryReaders: DICTIONARY_READERS };
  return grammarOf(READERS[sources.format], sources);
}
