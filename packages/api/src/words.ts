// Splitting text into words, with an eye on the words that a grammar knows.
import { PatrError } from "@patr/text";

/** The segmenter takes time in the square of a text's length, so a longer run without a space is cut. */
const RUN = /\S{1,2048}/gu;
/** The most segments that are put together again to make a known word. */
const MAX_PARTS = 8;
const PUNCTUATION = /^[\p{P}\p{Cf}]+$/u;

/** The language is not taken from the environment, so that every machine splits a text alike. */
export function segmenterFor(granularity: "word" | "sentence", locale = "en"): Intl.Segmenter {
  try {
    return new Intl.Segmenter(locale, { granularity });
  } catch (cause) {
    throw new PatrError(`${locale} is not a language tag such as en or pt-BR`, { cause });
  }
}

/**
 * The words of a text. A known word stays whole, even with a hyphen or a full stop in it, and
 * punctuation is dropped unless it is known.
 */
export function splitWords(text: string, segmenter: Intl.Segmenter, isKnown: (word: string) => boolean): string[] {
  const words: string[] = [];
  for (const run of text.match(RUN) ?? []) {
    const segments = isKnown(run) ? [{ segment: run }] : [...segmenter.segment(run)];
    for (let start = 0; start < segments.length; ) {
      const parts = segments.slice(start, start + MAX_PARTS).map(({ segment }) => segment);
      while (parts.length > 1 && !isKnown(parts.join(""))) parts.pop();
      const word = parts.join("");
      if (!PUNCTUATION.test(word) || isKnown(word)) words.push(word);
      start += parts.length;
    }
  }
  return words;
}
