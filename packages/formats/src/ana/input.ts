import { type Input, type InputReader, refused } from "../input/input.ts";
import { AnaReader, type AnaRecord } from "./records.ts";

/** Each analysis of a word is one of its entries, and final punctuation ends a sentence. */
export const read: InputReader = async function* (lines, { name = "input" }) {
  const inputOf = (records: readonly AnaRecord[]): Input => {
    const sentence = records.map(({ word }) => word);
    const field = records.find(({ miscounted }) => miscounted)?.miscounted;
    const analyses = { name, records: records.map(({ fields }) => fields) };
    if (!field) return { sentence, analyses, place: `${name}:${records[0]?.fields[0]?.line ?? 1}` };
    return {
      sentence,
      place: `${name}:${field.line}`,
      error: `\\${field.marker} does not have one item for each analysis`,
    };
  };
  const reader = new AnaReader();
  for await (const line of lines) {
    const records = reader.push(`${line.text}\n`, line.number);
    if (records) yield inputOf(records);
    if (line.error) yield refused(line, name, line.error);
  }
  const last = reader.end();
  if (last) yield inputOf(last);
  else if (reader.preamble.trim())
    yield { sentence: "", place: `${name}:1`, error: "this is not an ANA file: no line starts with \\a" };
};
