/// <reference types="vite/client" />
// The bundled grammars. Each has the lexicon and the corpus that are named like it.
// A grammar over tags is left out, since it knows no word that could be typed.
import { baseName, type Contents, type Document, type Origin, originOf } from "./project.ts";
import { roleOf } from "./roles.ts";

const TEXTS = import.meta.glob<string>(
  ["../../../../grammars/**/*.{patr,grm,lex,cfg,fcfg,pcfg,pl,dcg}", "!**/tagged-*.patr", "../../../../corpora/*.txt"],
  { query: "?raw", import: "default", eager: true },
);

/** A grammar's opening comment shows how to run it, with a sentence in quotes. */
const SHOWN_SENTENCE = /patr parse .*"(.+)"/;

const documents = Object.entries(TEXTS).map(([path, text]): Document => {
  return { name: baseName(path), role: path.includes("/corpora/") ? "corpus" : roleOf(path, text), text };
});
const stemOf = ({ name }: Document) => name.replace(/\.\w+$/, "");

export const EXAMPLES: readonly Origin[] = documents
  .filter(({ role }) => role === "grammar")
  .toSorted((a, b) => a.name.localeCompare(b.name))
  .map((grammar) => {
    const named = (role: string) =>
      documents.filter((other) => other.role === role && stemOf(other) === stemOf(grammar));
    const files = [grammar, ...named("lexicon"), ...named("corpus")];
    const [command = "", sentence = ""] = SHOWN_SENTENCE.exec(grammar.text) ?? [];
    const options = command.includes("--split-morphs") ? { splitMorphs: true } : {};
    return originOf(`example:${grammar.name}`, { files, options, sentence });
  });

export const FIRST_EXAMPLE = "example:english.patr";

/** What a new grammar starts as. Its name has no extension, so its text decides its notation. */
export const BLANK: Contents = { files: [{ name: "untitled", role: "grammar", text: "" }], options: {}, sentence: "" };
