// Takes a transducer's output apart, by its symbols, into words with lemmas and tags.
import { tagName } from "./symbols.ts";

/** A symbol of the output. */
export interface OutputSymbol {
  readonly text: string;
  readonly isTag: boolean;
}

/** Letters with the names of their tags. */
export interface Stem {
  letters: string;
  readonly tags: string[];
}

/** A word, or a clitic. A compound has several stems, and only the last one inflects. */
export interface Word {
  readonly stems: Stem[];
  /** The rest of its lemma, which follows its tags in Apertium: ` de menos` in `echar<vblex># de menos`. */
  tail: string;
}

/** After a tag, `+` starts another word. `#` starts the next stem of a compound, or if no tag follows, the first word's tail. */
export function wordsIn(output: readonly OutputSymbol[]): Word[] {
  const lastTag = output.findLastIndex(({ isTag }) => isTag);
  let stem: Stem = { letters: "", tags: [] };
  const words: Word[] = [{ stems: [stem], tail: "" }];
  let isInTail = false;
  for (const [index, { text, isTag }] of output.entries()) {
    const isTagged = stem.tags.length > 0;
    if (isTag) stem.tags.push(tagName(text));
    if (isInTail) words[0].tail += text;
    else if (text === "+" && isTagged && index < lastTag) {
      // Where tags come before the lemma, a plus sign only parts them from it.
      if (stem.letters === "") continue;
      stem = { letters: "", tags: [] };
      words.push({ stems: [stem], tail: "" });
    } else if (text.endsWith("#") && stem.letters !== "" && index < lastTag && (isTagged || !output[index + 1].isTag)) {
      stem = { letters: "", tags: [] };
      words[words.length - 1].stems.push(stem);
    } else if (text === "#" && isTagged && index > lastTag) isInTail = true;
    else if (!isTag) stem.letters += text;
  }
  return words;
}

export const lemmaOf = ({ stems, tail }: Word): string => stems.map(({ letters }) => letters).join("") + tail;

/** The lemma, and then each tag but the first as a grammatical label: `ox.PL`. */
export function glossOf({ letters, tags }: Stem): string {
  return [letters, ...tags.slice(1).map((tag) => tag.toUpperCase())].filter(Boolean).join(".");
}
