// No PATR file declares its comment character, so it is told from how the file is written.

export const USUAL_COMMENT = ";";

const AT_LINE_START = /^[ \t]*([;|#%])/gm;
/** Words and glosses are free text, and so are the ids of rules: a sign in them is no evidence. */
const AFTER_SPACE = /^(?!\\[wgr]\s)(?:[^\n;|{]|\{[^\n}]*\}|\{(?![^\n}]*\}))*?[\s>\].]([;|])/gm;

/** The sign that most often starts a line; else the one that most often starts a remark after text. */
export function detectComment(text: string, otherwise: string = USUAL_COMMENT): string {
  return commonest(text, AT_LINE_START) ?? (/[;|]/.test(text) ? commonest(text, AFTER_SPACE) : undefined) ?? otherwise;
}

function commonest(text: string, pattern: RegExp): string | undefined {
  const counts = new Map<string, number>();
  for (const [, sign] of text.matchAll(pattern)) counts.set(sign, (counts.get(sign) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
