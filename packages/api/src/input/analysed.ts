import { AnaEntries, AnaRecord } from "@patr/formats/ana";
import { insideOf, modelOf } from "../grammar.ts";
import type { Parser } from "../parser.ts";
import { ReadyToken, type Sentence } from "../tokens.ts";
import type { Input } from "./input.ts";

const makers = new WeakMap<Parser, { readonly name: string; readonly entries: AnaEntries }>();

/** An input's sentence with the entries of its analyses, which are made on the thread that parses it. */
export function sentenceOf(parser: Parser, { sentence, analyses }: Input): Sentence {
  if (!analyses) return sentence;
  const { name, records } = analyses;
  let maker = makers.get(parser);
  if (maker?.name !== name) {
    const { rootGloss } = insideOf(parser.grammar).sources;
    maker = { name, entries: new AnaEntries(modelOf(parser.grammar, "an ANA file"), { name, rootGloss }) };
    makers.set(parser, maker);
  }
  const { entries } = maker;
  return records.map((fields) => new ReadyToken(entries.tokenOf(new AnaRecord(fields))));
}
