import { ALTERNATIVES } from "@patr/chart";
import { type Notation, readCsv, readLift, readMdf } from "@patr/formats";
import { type Grammar, grammarOf } from "../grammar.ts";
import { ASSISTANTS } from "../input/assistants.ts";
import { withAnalysers } from "../morphology/analysers.ts";
import { read as att } from "../morphology/att.ts";
import { read as kimmo } from "../morphology/kimmo.ts";
import { RENDERING } from "../results/renderers.ts";
import { ownMessageFor } from "../tools/own-messages.ts";
import { read as dcg } from "./dcg.ts";
import { read as nltk } from "./nltk.ts";
import { type GrammarOptions, type Reader, type Sources, sourcesOf, type Text } from "./notation.ts";
import { read as patr } from "./patr.ts";

const READERS: Record<Notation, Reader> = { patr, fcfg: nltk, cfg: nltk, pcfg: nltk, dcg };
const DICTIONARY_READERS = { csv: readCsv, lift: readLift, mdf: readMdf };
const ANALYSER_READERS = { att, kimmo };

/**
 * Reads a grammar in any notation. Throws a {@link SourceError} that holds every error in its files. For {@link analyse}
 * alone, the text may be `undefined` if there is a `lexicon` or a `morphology`.
 */
export function readGrammar(text: Text | undefined, options: GrammarOptions = {}): Grammar {
  return readGrammarAmong(undefined, text, options);
}

/** The same, where one file may name others among these `files`. */
export function readGrammarAmong(files: Sources["files"], text: Text | undefined, options: GrammarOptions): Grammar {
  const sources = {
    ...sourcesOf(text, options),
    files,
    dictionaryReaders: DICTIONARY_READERS,
    alternatives: ALTERNATIVES,
    assistants: ASSISTANTS,
    rendering: RENDERING,
    ownMessageFor,
  };
  return grammarOf(withAnalysers(READERS[sources.format], ANALYSER_READERS), sources);
}
