// Telling what a file is for.
import { filesLoadedBy, kimmoRoleOf, lexiconFormatOf, notationOf } from "@patr/formats";
import { Source } from "@patr/text";
import { inputFormatOf } from "@patr/tools";
import { baseName, type Document, grammarIn, type Role } from "./project.ts";

const EXTENSIONS: readonly (readonly [RegExp, Role])[] = [
  [/\.(patr|grm|[fp]?cfg|pl|dcg)$/i, "grammar"],
  [/\.att(\.gz)?$/i, "analyser"],
  [/\.lex$/i, "lexicon"],
  [/\.ana$/i, "analyses"],
];

/** The first arc of a transducer in AT&T text. */
const FIRST_ARC = /^\d+\t\d+\t[^\t\n]+\t/;
/** A rule that makes a word, as PC-KIMMO's word grammar usually has. */
const WORD_RULE = /^rule\s+(\{[^}]*\}\s*)?word(_\d+)?\s*(=|->)/im;

/** The first that a file has decides. Each is more than a sentence of a corpus would have by chance. */
const SIGNS: readonly (readonly [RegExp, Role])[] = [
  [/^\\a .*</m, "analyses"],
  [/^\\w\s/m, "lexicon"],
  // FLEx writes a rule with an equals sign, and on the line after its name.
  [/^[ \t]*\\?rule\s*(\{[^}]*\}\s*|\s)[^\s=]+\s*=(?!=>)/im, "grammar"],
  [/^[ \t]*(let\s+\S+\s+be\s+[<[{]|word\s+[^\n:]+:\s*<|:-\s*\w)/im, "grammar"],
  [/^(?![ \t]*==>)[^#%;\n]*(?<![=<])->/m, "grammar"],
];

/** It is told from the file's extension, or else from its text. */
export function roleOf(name: string, text: string): Role {
  const source = new Source(name, text);
  if (FIRST_ARC.test(text) || /rules|lexicon/.test(kimmoRoleOf(source))) return "analyser";
  const named = EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1];
  if (named) return named;
  if (inputFormatOf(source)) return "analyses";
  if (lexiconFormatOf(source) !== "pcpatr") return "lexicon";
  return SIGNS.find(([pattern]) => pattern.test(text))?.[1] ?? "corpus";
}

/** The role of a file that joins a project. There is one grammar, and only Prolog can load another. */
export function roleOnJoining({ name, role, text }: Document, others: readonly Document[]): Role {
  if (role !== "grammar" || !grammarIn(others)) return role;
  return notationOf(name, text) === "dcg" ? "included" : "unused";
}

/** The roles of files that are opened together, in the light of each other and of the open project's files. */
export function withRolesAmong(files: readonly Document[], others: readonly Document[]): Document[] {
  const all = [...others, ...files];
  const loads = new Map(all.map((file) => [file, filesLoadedBy(file.text).flat().map(baseName)]));
  const kimmo = all.filter(({ role, text }) => role === "analyser" && !FIRST_ARC.test(text));
  const stemOf = (name: string) =>
    baseName(name)
      .toLowerCase()
      .replace(/\.lex$/, "");
  const included = kimmo.flatMap(({ text }) =>
    [...text.matchAll(/^\s*INCLUDE\s+([\w./\\-]+)/gm)].map(([, name]) => stemOf(name)),
  );
  const wordGrammar = wordGrammarAmong(files, others, kimmo);
  return files.map((file) => {
    const { name, role } = file;
    const isLoaded = [...loads].some(([by, names]) => by.name !== name && names.includes(name));
    if (isLoaded || (role !== "analyser" && role !== "grammar" && included.includes(stemOf(name))))
      return { ...file, role: "included" };
    return file === wordGrammar ? { ...file, role: "analyser" } : file;
  });
}

/**
 * PC-KIMMO's word grammar looks like any other. It is the one that makes a word, or else, of several grammars, the one that
 * names the most sublexicons. `kimmo` has the analyser's other files.
 */
function wordGrammarAmong(
  files: readonly Document[],
  others: readonly Document[],
  kimmo: readonly Document[],
): Document | undefined {
  if (kimmo.length === 0) return undefined;
  const grammars = files.filter(({ role }) => role === "grammar");
  const makesWord = grammars.find(({ text }) => WORD_RULE.test(text));
  // A lone grammar is for sentences, unless it comes with the analyser to a project that has one.
  const hasRival = grammars.length > 1 || (grammarIn(others) && files.some((file) => kimmo.includes(file)));
  if (makesWord || !hasRival) return makesWord;
  const sublexicons = kimmo.flatMap(({ text }) =>
    [...text.matchAll(/^\s*ALTERNATION\s+\S+([^;\n]*)/gm)].flatMap(([, names]) => names.match(/\S+/g) ?? []),
  );
  const named = ({ text }: Document) => {
    const names = new Set(text.split(/[\s(){}/<>=]+/));
    return ["INITIAL", ...new Set(sublexicons)].filter((name) => names.has(name)).length;
  };
  const candidates = grammars.filter((file) => named(file) > 0 && !file.text.includes("MapKimmoFeatures"));
  return candidates.toSorted((a, b) => named(b) - named(a))[0];
}
