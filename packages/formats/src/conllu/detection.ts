// Telling CoNLL-U from plain text.

export const CONLLU_EXTENSIONS = ["conllu", "conllup", "conll"];

/** The comments that usually open a file. A file of plain sentences may have one of them too. */
export const CONLLU_OPENING = /^#\s*(sent_id|text|newdoc|newpar|generator)\b(\s*=|\s+id\b|\s*$)/;

const HEADER = /^#\s*global\.columns\s*=/;
const ROW = /^\d+([-.]\d+)?(\t[^\t]*){9}\s*$/;

/** Whether a line is the header of CoNLL-U Plus, or a row of ten columns. Nobody writes either as plain text. */
export const isSurelyConllu = (line: string): boolean => HEADER.test(line) || ROW.test(line);
