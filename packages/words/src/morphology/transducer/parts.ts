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
  /** How many of the tags come before the letters, as those of prefixes do. */
  tagsBefore: number;
}

const newStem = (): Stem => ({ letters: "", tags: [], tagsBefore: 0 });

/** A word, or a clitic. A compound has several stems, and only the last one inflects. */
export interface Word {
  readonly stems: Stem[];
  /** The rest of its lemma, which follows its tags in Apertium: ` de menos` in `echar<vblex># de menos`. */
  tail: string;
}

/** After a tag, `+` starts another word. `#` starts the next stem of a compound, or if no tag follows, the first word's tail. */
export function wordsIn(output: readonly OutputSymbol[]): Word[] {
  const lastTag = output.findLastIndex(({ isTag }) => isTag);
  let stem = newStem();
  const words: Word[] = [{ stems: [stem], tail: "" }];
  let isInTail = false;
  for (const [index, { text, isTag }] of output.entries()) {
    const isTagged = stem.tags.length > 0;
    if (isTag) stem.tags.push(tagName(text));
    if (isTag && stem.letters === "") stem.tagsBefore++;
    if (isInTail) words[0].tail += text;
    else if (text === "+" && isTagged && index < lastTag) {
      // Where tags come before the lemma, a plus sign only parts them from it.
      if (stem.letters === "") continue;
      stem = newStem();
      words.push({ stems: [stem], tail: "" });
    } else if (text.endsWith("#") && stem.letters !== "" && index < lastTag && (isTagged || !output[index + 1].isTag)) {
      stem = newStem();
      words[words.length - 1].stems.push(stem);
    } else if (text === "#" && isTagged && index > lastTag) isInTail = true;
    else if (!isTag) stem.letters += text;
  }
  return words;
}

export const lemmaOf = ({ stems, tail }: Word): string => stems.map(({ letters }) => letters).join("") + tail;

/**
 * The lemma, and then each tag but the first as a grammatical label: `ox.PL`. If tags come before the lemma, the first need
 * not be a part of speech, so all are kept, in their order.
 */
export function glossOf({ letters, tags, tagsBefore }: Stem): string {
  const labels = tags.map((tag) => tag.toUpperCase());
  const hasPrefixes = letters !== "" && tagsBefore > 0;
  return (hasPrefixes ? labels.toSpliced(tagsBefore, 0, letters) : [letters, ...labels.slice(1)])
    .filter(Boolean)
    .join(".");
}
