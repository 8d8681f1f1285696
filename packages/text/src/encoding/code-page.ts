// Telling Latin-1 from another code page that has been read as Latin-1, for want of its name.

/** For each language that is written in Latin-1, its letters outside ASCII. */
const ALPHABETS = [
  "àâæçéèêëîïôœùûüÿ", // French, Dutch and Albanian
  "äöüßéèà", // German
  "áéíóúüñ", // Spanish and Irish
  "áâãàçéêíóôõúü", // Portuguese
  "àçèéìíïòóùúü", // Italian and Catalan
  "åäöéæøüèêóòô", // Danish, Norwegian, Swedish and Finnish
  "äöõüšž", // Estonian
  "áðéíóúýþæöø", // Icelandic and Faroese
];
const EXAMINED = 1 << 16;
const WORD = /[A-Za-z\u0080-\u009F\u00A1-\uFFFF]+/g;
/** The signs that Western text has beside letters. */
const PUNCTUATION = /[‘’‚“”„«»‹›–—…·´\u00AD]|^[¡¿]|[©®™°ªº]$/g;
const MAX_SHOWN = 20;

/**
 * The first word that shows a text not to be Latin-1, with a warning about it. Another alphabet comes out as accented
 * letters alone, and another Latin one as signs inside words, or as accents that no one language has.
 */
export function foreignWord(text: string): { start: number; end: number; message: string } | undefined {
  const from = text.search(/\P{ASCII}/u);
  if (from < 0) return undefined;
  const offset = Math.max(0, from - MAX_SHOWN);
  let alphabets = ALPHABETS;
  for (const { 0: word, index } of text.slice(offset, from + EXAMINED).matchAll(WORD)) {
    const letters = word.replace(PUNCTUATION, "").toLowerCase();
    const accented = letters.match(/\P{ASCII}/gu) ?? [];
    if (accented.length === 0 || /^\P{L}$/u.test(letters)) continue;
    alphabets = alphabets.filter((alphabet) => accented.every((letter) => alphabet.includes(letter)));
    if (alphabets.length > 0 && (accented.length < 3 || accented.length < letters.length)) continue;
    const message = `this looks like a legacy code page: it is not UTF-8, and is read as Latin-1, which gives "${word.slice(0, MAX_SHOWN)}" (--encoding names the code page, such as windows-1251)`;
    return { start: offset + index, end: offset + index + word.length, message };
  }
  return undefined;
}
