// Times an analyser on a list of words, in a process of its own.
import { modelOf } from "@patr/api";
import { loadGrammar } from "@patr/api/node";
import type { Analyser } from "@patr/grammar";

export interface AnalysisTask {
  /** What `-m` would name. */
  readonly files: readonly string[];
  readonly words: readonly string[];
  /** How often the list is gone through, after once to warm up. */
  readonly rounds: number;
}

export interface Analysed {
  readonly seconds: number;
  /** For each word, the forms of its analyses. */
  readonly forms: readonly (readonly string[])[];
}

const NO_LIMIT = { tick() {} };

/** The analyser is called itself, so no cache of words is in the way. Its answers are put into lines, as a peer's are. */
export async function probe({ files, words, rounds }: AnalysisTask): Promise<Analysed> {
  const [analyser] = modelOf(await loadGrammar(undefined, { morphology: files })).analysers as Analyser[];
  const forms = words.map((word) => analyser.analyse(word, NO_LIMIT).map(({ form }) => form));
  const start = performance.now();
  for (let round = 0; round < rounds; round++) {
    let lines = "";
    for (const word of words) for (const { form } of analyser.analyse(word, NO_LIMIT)) lines += `${word}\t${form}\n`;
    Buffer.from(lines);
  }
  return { seconds: (performance.now() - start) / 1000, forms };
}
