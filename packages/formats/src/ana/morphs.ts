// The morphemes of an analysis, which is written `prefixes < category root category root > suffixes`.
import type { RootGloss } from "../root-gloss.ts";

export interface Morph {
  readonly kind: "prefix" | "root" | "suffix";
  readonly name: string;
  /** A root's own category. */
  readonly category?: string;
}

export function morphsOf(analysis: string): Morph[] {
  const morphs: Morph[] = [];
  let kind: Morph["kind"] = "prefix";
  let category: string | undefined;
  const words = analysis.match(/\S+/g) ?? [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "<" || word === ">") {
      kind = word === "<" ? "root" : "suffix";
      category = undefined;
    } else if (kind === "root" && category === undefined) category = word;
    else {
      morphs.push({ kind, name: word, category });
      category = undefined;
    }
  }
  return morphs;
}

export function rootGlossOf(morphs: readonly Morph[], which: RootGloss): string | undefined {
  const roots = morphs.filter(({ kind }) => kind === "root").map(({ name }) => name);
  if (which === "off" || roots.length === 0) return undefined;
  return which === "all" ? roots.join(" ") : roots.at(which === "rightheaded" ? -1 : 0);
}
