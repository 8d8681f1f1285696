// The words that may come next in the sentence box.
import type { Completion, Offer } from "@patr/api";
import { PatrError } from "@patr/text";
import type { Sources } from "../projects/project.ts";
import type { NextWords, Trial } from "../protocol.ts";
import { caught, sessionOf } from "./session.ts";

/** More are looked for than are shown, so that those shown can be of many categories. */
const SEARCH = { max: 400, timeout: 0.5 };
const MAX_SHOWN = 40;
const NONE: NextWords = { lead: [], words: [], isCut: false };

/** There are none where the words cannot be listed: with an analyser, an analysed text, or a DCG that has no chart. */
export async function nextWords(query: Sources & Trial): Promise<NextWords> {
  const session = await sessionOf(query);
  if (session instanceof PatrError || session.analysed.length > 0) return NONE;
  try {
    const completion = session.parser.complete(query.sentence, SEARCH);
    const typed = query.sentence.slice(completion.start);
    const longer = completion.next.filter(({ word }) => word.toLowerCase() !== typed.toLowerCase());
    if (typed === "" || completion.stop) return viewOf(completion);
    // A word that is whole, and begins no other, is followed by the next.
    return viewOf(
      longer.length > 0 ? { ...completion, next: longer } : session.parser.complete(`${query.sentence} `, SEARCH),
    );
  } catch (error) {
    caught(error);
    return NONE;
  }
}

function viewOf({ prefix, start, next, stop, more, isSentence }: Completion): NextWords {
  const offers = stop?.expected ?? next;
  const before = prefix.slice(0, stop?.offsets.start ?? start);
  const after = stop ? prefix.slice(stop.offsets.end).trimStart() : "";
  const words = byTurns(offers)
    .slice(0, MAX_SHOWN)
    .map(({ word, categories, sure = true, placeholder }) => {
      return { word, categories, isSure: sure, sentence: placeholder ? undefined : `${before}${word} ${after}` };
    });
  const isCut = more === true || offers.length > MAX_SHOWN;
  if (stop?.text)
    return {
      lead: [words.length > 0 ? "Instead of " : "No sentence goes on with ", { words: stop.text }],
      words,
      isCut,
    };
  if (words.length === 0) return { ...NONE, lead: isSentence ? ["The sentence ends here."] : [] };
  return { lead: [start < prefix.length ? "Finish with" : "Next"], words, isCut };
}

/** The first word of each category, then the second of each, and so on. Those that are not sure come last. */
function byTurns(offers: readonly Offer[]): Offer[] {
  const counts = new Map<string | undefined, number>();
  const ranked = offers.map((offer) => {
    const turn = counts.get(offer.categories[0]) ?? 0;
    counts.set(offer.categories[0], turn + 1);
    return { offer, turn };
  });
  return ranked
    .sort((a, b) => Number(a.offer.sure === false) - Number(b.offer.sure === false) || a.turn - b.turn)
    .map(({ offer }) => offer);
}
