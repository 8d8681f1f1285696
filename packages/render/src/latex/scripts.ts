// Letters beyond ASCII in LaTeX. Left to itself, xelatex or lualatex omits a letter that its font lacks, and reports
// success. The preamble is written before any sentence is known, so each sentence lists its own letters and the fonts
// that may have them, and TeX takes the first font that does.
import { lazyPattern } from "@patr/text";

const IGNORABLE = lazyPattern(String.raw`\p{Default_Ignorable_Code_Point}`);
const ANY_LETTER = lazyPattern(String.raw`\p{L}`);
/** The part of the preamble that sets up fonts. */
export const FONT_PREAMBLE = String.raw`% pdflatex sets the letters of most European languages in the Latin script. For IPA and for other scripts, run xelatex
% or lualatex. They use the font of a \setmainfont if it has the letters, or else one that the sentence names.
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\tracinglostchars=3 % A letter that its font lacks is an error.
\ExplSyntaxOn
\msg_new:nnn {patr} {engine}
  { pdflatex~cannot~set~#1.~Run~xelatex~or~lualatex,~with~one~of~these~fonts~installed:~#2. }
\msg_new:nnn {patr} {font}
  { No~font~was~found~that~has~all~of~#1.~Install~one~of~#2,~or~name~another~with~\setmainfont. }
\bool_new:N \g_patr_found_bool
\tl_new:N \l_patr_features_tl
\cs_new_protected:Npn \patr_select:nn #1#2 { \fontspec [#1] {#2} }
\cs_new_protected:Npn \patr_check:n #1
  { \clist_map_inline:nn {#1} { \iffontchar\font \int_eval:n {${"`"}##1} ~ \else \bool_gset_false:N \g_patr_found_bool \fi } }
\cs_new_protected:Npn \patr_try:nnn #1#2#3
  {
    \group_begin:
      \bool_gset_true:N \g_patr_found_bool
      #3 \patr_check:n {#2}
      \str_if_eq:nnT {#1} {Latin} { { \itshape \patr_check:n {#2} } { \bfseries \patr_check:n {#2} } }
      \bool_if:NT \g_patr_found_bool { \tl_gset_eq:cc { g_patr_#1_tl } { f@family } }
    \group_end:
  }
% \findfont{script}{letters}{fonts} chooses the font for one script in one sentence.
\NewDocumentCommand \findfont {mmm}
  {
    \tl_gset_eq:cN { g_patr_#1_tl } \rmdefault
    \sys_if_engine_pdftex:TF
      {
        \clist_map_inline:nn {#2}
          { \cs_if_exist:cF { u8: \tl_to_str:n {##1} } { \clist_map_break:n { \msg_error:nnnn {patr} {engine} {##1} {#3} } } }
      }
      {
        \tl_set:Nx \l_patr_features_tl { \str_if_eq:nnF {#1} {Latin} { Script=#1, } \sys_if_engine_luatex:T { Renderer=HarfBuzz } }
        \patr_try:nnn {#1} {#2} {}
        \bool_if:NTF \g_patr_found_bool
          { \str_if_eq:nnF {#1} {Latin} { \patr_try:nnn {#1} {#2} { \exp_args:NV \addfontfeatures \l_patr_features_tl } } }
          {
            \clist_map_inline:nn {#3}
              {
                \IfFontExistsTF {##1} { \patr_try:nnn {#1} {#2} { \exp_args:NV \patr_select:nn \l_patr_features_tl {##1} } } {}
                \bool_if:NT \g_patr_found_bool { \clist_map_break: }
              }
          }
        \bool_if:NF \g_patr_found_bool { \msg_error:nnnn {patr} {font} {#2} {#3} }
        \str_if_eq:nnT {#1} {Latin} { \tl_set_eq:NN \rmdefault \g_patr_Latin_tl \normalfont }
      }
  }
\NewDocumentCommand \inscript {mm} { { \usefont {\encodingdefault} { \tl_use:c { g_patr_#1_tl } } {m} {n} #2 } }
\ExplSyntaxOff
\ifLuaTeX
  \newcommand\righttoleft[1]{\mbox{\textdir TRT #1}}\newcommand\lefttoright[1]{\mbox{\textdir TLT #1}}
\else\TeXXeTstate=1
  \newcommand\righttoleft[1]{\mbox{\beginR#1\endR}}\newcommand\lefttoright[1]{\mbox{\beginL#1\endL}}
\fi
`;

/** These have IPA, Greek and Cyrillic in varying measure. */
const GENERAL_FONTS = ["Charis SIL", "Doulos SIL", "Gentium Plus", "CMU Serif", "Noto Serif", "Times New Roman"];
/** These have many scripts and symbols, and are tried after the fonts that are made for a script. */
const LAST_FONTS = ["FreeSerif.otf", "DejaVu Sans"];

/**
 * The scripts that need a font of their own, as Unicode names them. Any other letter is set with the Latin ones. A sign
 * that several scripts share goes to the first of them, so the three that lend the most signs lead.
 */
const SCRIPTS =
  `Arabic Devanagari Han Adlam Armenian Balinese Bengali Canadian_Aboriginal Cherokee Coptic Ethiopic Georgian
  Gujarati Gurmukhi Hangul Hebrew Hiragana Javanese Kannada Katakana Khmer Lao Lisu Malayalam Mongolian Myanmar Nko
  Oriya Sinhala Syriac Tamil Telugu Thaana Thai Tibetan Tifinagh Vai Yi`.split(/\s+/);
const RIGHT_TO_LEFT_SCRIPTS = ["Adlam", "Arabic", "Hebrew", "Nko", "Syriac", "Thaana"];

/** The names that `fontspec` has for scripts, where they differ from Unicode's. */
const FONTSPEC_NAMES: Record<string, string | undefined> = {
  Canadian_Aboriginal: "Canadian Syllabics",
  Han: "CJK Ideographic",
  Hiragana: "Kana",
  Katakana: "Kana",
  Nko: "N'Ko",
};

/** The fonts for a script, by its name in `fontspec`, where they are not Noto Serif and Noto Sans with that name. */
const OWN_FONTS: Record<string, readonly string[] | undefined> = {
  Arabic: ["Noto Naskh Arabic", "Scheherazade New", "Amiri"],
  "Canadian Syllabics": ["Noto Sans Canadian Aboriginal"],
  "CJK Ideographic": ["Noto Serif CJK SC", "Noto Sans CJK SC", "SimSun", "Songti SC"],
  Hangul: ["Noto Serif CJK KR", "Noto Sans CJK KR", "Malgun Gothic"],
  Kana: ["Noto Serif CJK JP", "Noto Sans CJK JP", "Yu Gothic"],
  "N'Ko": ["Noto Sans NKo"],
};

function fontsFor(script: string): string[] {
  if (script === "Latin") return [...GENERAL_FONTS, ...LAST_FONTS];
  return [...(OWN_FONTS[script] ?? [`Noto Serif ${script}`, `Noto Sans ${script}`]), ...LAST_FONTS];
}

const NON_ASCII = /\P{ASCII}/u;
const NUMBER_OR_SIGN = lazyPattern(String.raw`(\p{Nd}+(?:[.,:]\p{Nd}+)*|[\p{P}\p{S}])`);
/** In a line that runs from right to left, each of these is drawn as its partner. */
const MIRRORED = "()[]{}<>«»";

/** They take a few milliseconds to build, which a run that writes no LaTeX is spared. */
let patterns: ReturnType<typeof buildPatterns> | undefined;

function buildPatterns() {
  const ofScript = (script: string) => String.raw`\p{Script_Extensions=${script}}`;
  // Accents and joiners have the script Inherited, and stay with the letter before them.
  const inherited = String.raw`\p{Script=Inherited}`;
  const runs = SCRIPTS.map((script) => `(${ofScript(script)}[${ofScript(script)}${inherited}]*)`);
  const rightToLeft = `[${RIGHT_TO_LEFT_SCRIPTS.map(ofScript).join("")}]`;
  const letter = String.raw`(?=\p{L})(?!${ofScript("Latin")})${rightToLeft}`;
  return {
    /** A run of one script, in the group that has that script's position; or else one other character. */
    run: new RegExp(String.raw`(?![${ofScript("Latin")}${inherited}])(?:${runs.join("|")})|\P{ASCII}`, "gu"),
    /** Letters that are written from right to left, with all that stands between them. */
    rightToLeft: new RegExp(String.raw`(${letter}(?:\P{L}*${letter})*\p{M}*)`, "u"),
  };
}

/** Replaces each run of a script, and each other character beyond ASCII, which counts as Latin. */
function replaceRuns(text: string, replace: (run: string, script: string) => string): string {
  patterns ??= buildPatterns();
  return text.replace(patterns.run, (run, ...groups) => {
    const script = SCRIPTS[groups.slice(0, SCRIPTS.length).indexOf(run)] ?? "Latin";
    return replace(run, FONTSPEC_NAMES[script] ?? script);
  });
}

/** Text with its scripts and directions marked. `escaped` is to make the signs of ASCII harmless. */
export function inScripts(text: string, escaped: (text: string) => string): string {
  if (!NON_ASCII.test(text)) return escaped(text);
  patterns ??= buildPatterns();
  const marked = (piece: string) => replaceRuns(escaped(piece), markedRun);
  // FLEx writes accents apart from their letters, and pdflatex can set them only when they are composed.
  const composed = text.normalize("NFC");
  const pieces = composed.split(patterns.rightToLeft);
  const isOneDirection = pieces.length === 3 && !ANY_LETTER().test(pieces[0] + pieces[2]);
  if (isOneDirection) return rightToLeft(composed, marked);
  return pieces.map((piece, index) => (index % 2 === 0 ? marked(piece) : rightToLeft(piece, marked))).join("");
}

function markedRun(run: string, script: string): string {
  if (script !== "Latin") return `\\inscript{${script}}{${run}}`;
  // Direction marks and the like are invisible, and most fonts have nothing for them.
  return IGNORABLE().test(run) ? "" : run;
}

/** A number is written from left to right in any script. Each sign has a box too, or xelatex would not reverse a row of them. */
function rightToLeft(text: string, marked: (text: string) => string): string {
  const mirrored = (sign: string) => (MIRRORED.includes(sign) ? MIRRORED[MIRRORED.indexOf(sign) ^ 1] : sign);
  const pieces = text
    .split(NUMBER_OR_SIGN())
    .map((piece, index) => (index % 2 === 0 ? marked(piece) : `\\lefttoright{${marked(mirrored(piece))}}`));
  return `\\righttoleft{${pieces.join("")}}`;
}

/** The lines that choose a font for each script in a sentence's LaTeX. One that is all ASCII needs none. */
export function fontChoices(latex: string): string {
  if (!NON_ASCII.test(latex)) return "";
  const letters = new Map<string, Set<string>>();
  replaceRuns(latex, (run, script) => {
    const known = letters.get(script) ?? new Set();
    for (const letter of run) known.add(letter);
    letters.set(script, known);
    return run;
  });
  const lines = [...letters].map(
    ([script, known]) => `\\findfont{${script}}{${[...known].join(",")}}{${fontsFor(script).join(", ")}}\n`,
  );
  return lines.join("");
}
