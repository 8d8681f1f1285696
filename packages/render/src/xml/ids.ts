// Every id in PC-PATR's XML starts with `s` and the number of its sentence, which makes it unique in a document.
// A sentence is written before its number is known, as on a worker thread, or for several documents at once. So its
// XML has a placeholder for the number, which whoever writes the document fills in.

/** XML cannot hold this character, so escaping has removed it from the user's text. */
const PLACEHOLDER = "\0";

/** What each id starts with. */
export const ID_PREFIX = `s${PLACEHOLDER}_`;

/** Completes the ids in all or part of one sentence's XML. */
export const withSentenceNumber = (xml: string, number: number): string => xml.replaceAll(PLACEHOLDER, `${number}`);
