import { AnaEntries, AnaRecord, type Input } from "@patr/formats";
import { ReadyToken, type Sentence } from "@patr/words";
import { type Grammar, insideOf, modelOf } from "../grammar.ts";

/** Gives the words of ANA files the entries of their analyses. It must run on the thread that parses them. */
export class AnalysedSentences {
  readonly #grammar: Grammar;
  #file: { readonly name: string; readonly entries: AnaEntries } | undefined;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  sentenceOf({ sentence, analyses }: Input): Sentence {
    if (!analyses) return sentence;
    const { name, records } = analyses;
    if (this.#file?.name !== name) {
      const { rootGloss } = insideOf(this.#grammar).sources;
      this.#file = { name, entries: new AnaEntries(modelOf(this.#grammar, "an ANA file"), { name, rootGloss }) };
    }
    const { entries } = this.#file;
    return records.map((fields) => new ReadyToken(entries.tokenOf(new AnaRecord(fields))));
  }
}
