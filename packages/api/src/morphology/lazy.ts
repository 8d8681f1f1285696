import type { Sources } from "../notations/notation.ts";
import { type AnalyserKind, type AnalyserReader, kindOf } from "./analysers.ts";

const READERS: Record<AnalyserKind, () => Promise<{ read: AnalyserReader }>> = {
  att: () => import("./att.ts"),
  kimmo: () => import("./kimmo.ts"),
};

/** The readers that these sources need, and no others. */
export async function loadAnalyserReaders({
  morphology,
}: Sources): Promise<Partial<Record<AnalyserKind, AnalyserReader>>> {
  const readers: Partial<Record<AnalyserKind, AnalyserReader>> = {};
  for (const kind of new Set(morphology.map(kindOf))) readers[kind] = (await READERS[kind]()).read;
  return readers;
}
