// How a lexicon and an interlinear text mark the morphs that cannot stand alone, as in the Leipzig Glossing Rules.
import type { Morph } from "@patr/grammar";
import { lazyPattern } from "@patr/text";

/** Orthographies also write sounds with apostrophes, and tone and length with signs such as `˥` and `꞉`. */
const LETTER = String.raw`[\p{L}\p{M}'’\u02C2-\u02FF\uA700-\uA721\uA789\uA78A]`;
/**
 * Only a mark beside a letter makes an affix, so that `-1`, `=>` and `--` stay words. Digits or a colon may come between, as
 * they do for a glottal stop in `-7a`, a tone in `ma3-`, and length in `ka:-`.
 */
const STARTS_MARKED = lazyPattern(String.raw`^[-=][\d:]*${LETTER}`);
const ENDS_MARKED = lazyPattern(String.raw`${LETTER}[\d:]*[-=]$`);

const isMark = (character: string | undefined): boolean => character === "-" || character === "=";

/** The morph that a word of a lexicon stands for: `un-`, `-ler`, `ka=`, `=nya`, or else a stem. */
export function morphOf(word: string): Pick<Morph, "form" | "kind"> {
  const isBoundLeft = isMark(word[0]) && STARTS_MARKED().test(word);
  const isBoundRight = isMark(word.at(-1)) && ENDS_MARKED().test(word);
  const form = word.slice(isBoundLeft ? 1 : 0, isBoundRight ? -1 : undefined);
  if (isBoundLeft) return { form, kind: word[0] === "-" ? "suffix" : "enclitic" };
  return isBoundRight ? { form, kind: word.at(-1) === "-" ? "prefix" : "proclitic" } : { form };
}

/** The forms or the glosses of a word's morphs, joined: by `=` beside a clitic, and by `-` elsewhere. */
export function joinMorphs(morphs: readonly Morph[], textOf: (morph: Morph) => string = ({ form }) => form): string {
  const markBefore = (index: number): string =>
    morphs[index].kind === "enclitic" || morphs[index - 1].kind === "proclitic" ? "=" : "-";
  return morphs.map((morph, index) => (index > 0 ? markBefore(index) : "") + textOf(morph)).join("");
}

/** A sentence whose affixes and clitics stand apart, with their marks, as it would be written. */
export function attachAffixes(sentence: string): string {
  let written = "";
  let isOpen = true;
  for (const word of sentence.split(" ")) {
    const { form, kind } = morphOf(word);
    written += (isOpen || kind === "suffix" || kind === "enclitic" ? "" : " ") + form;
    isOpen = kind !== undefined && isMark(word.at(-1));
  }
  return written;
}
