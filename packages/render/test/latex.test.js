import { expect, test } from "vitest";
import { FORMATS } from "../src/index.ts";

/** The lines that choose fonts for a sentence, and its heading. */
function opening(sentence) {
  const report = { sentence, status: "no-parse", count: 0n, trees: [], unknown: [], nearest: [], fields: [] };
  const latex = FORMATS.latex.write(report, {});
  const fonts = [...latex.matchAll(/^\\findfont\{(.*)\}\{(.*)\}\{([^,]*)/gm)].map((match) => match.slice(1));
  return { fonts, heading: /^\\textbf\{(.*)\}\\par$/m.exec(latex)[1] };
}

test("a sentence in ASCII needs no font", () => {
  expect(opening("goats bleat")).toEqual({ fonts: [], heading: "goats bleat" });
});

test("IPA letters stay as they are, and are listed with a font that has them", () => {
  expect(opening("ʃiːp ʃɛ̃")).toEqual({ fonts: [["Latin", "ʃ,ː,ɛ,\u0303", "Charis SIL"]], heading: "ʃiːp ʃɛ̃" });
});

test("accents are composed, which pdflatex needs, and direction marks are left out", () => {
  expect(opening("e\u0301te\u0301\u200e")).toEqual(opening("été"));
});

test("each script has a font of its own, and keeps its joiners", () => {
  expect(opening("क्\u200dष 山")).toEqual({
    fonts: [
      ["Devanagari", "क,्,\u200d,ष", "Noto Serif Devanagari"],
      ["CJK Ideographic", "山", "Noto Serif CJK SC"],
    ],
    heading: "\\inscript{Devanagari}{क्\u200dष} \\inscript{CJK Ideographic}{山}",
  });
});

test("a sign that several scripts share stays with the commonest of them", () => {
  expect(opening("ـها ؟").fonts.map(([script]) => script)).toEqual(["Arabic"]);
});

test("right-to-left text has its brackets mirrored, its numbers in order, and its signs escaped", () => {
  expect(opening("עז (12%)").heading).toBe(
    String.raw`\righttoleft{\inscript{Hebrew}{עז} \lefttoright{)}\lefttoright{12}\lefttoright{\%}\lefttoright{(}}`,
  );
  expect(opening("a עז b").heading).toBe(String.raw`a \righttoleft{\inscript{Hebrew}{עז}} b`);
});

test("the preamble defines each command that a sentence uses, and names the engines", () => {
  const { opening: preamble } = FORMATS.latex;
  for (const name of ["findfont", "inscript", "righttoleft", "lefttoright"])
    expect(preamble).toMatch(new RegExp(String.raw`\\(NewDocumentCommand |newcommand)\\${name}\b`));
  expect(preamble).toContain("Run~xelatex~or~lualatex");
});
