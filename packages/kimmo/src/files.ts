// An analyser from the files of a description, which may be given in any order.
import { includesOf, type KimmoRole, kimmoRoleOf, readKimmoLexicon, readKimmoRules, readPatr } from "@patr/formats";
import type { Grammar } from "@patr/grammar";
import { type Diagnostic, PatrError, type Source } from "@patr/text";
import { Recogniser } from "@patr/words";
import { KimmoAnalyser } from "./analyser.ts";
import { MAPPING_RULE } from "./mapping.ts";
import { WordGrammar } from "./word-grammar.ts";

/**
 * `files` has the rules, the main lexicon file and perhaps a word grammar. A file that the lexicon includes is taken from
 * them too, or else from `open`. `sentences` is the grammar that the entries are for. Throws a `PatrError` if a file is missing or has errors.
 */
export function readKimmo(
  files: readonly Source[],
  sentences: Grammar,
  open: (path: string) => Source | undefined,
): { analyser: KimmoAnalyser; warnings: Diagnostic[] } {
  const [rulesFile, main] = [onlyOne(files, "rules"), onlyOne(files, "lexicon")];
  if (!rulesFile && !main)
    throw new PatrError(
      `${files[0].name}: this is neither a transducer in AT&T text, nor PC-KIMMO's rules or main lexicon file (compile lexc and its like with their own tools)`,
    );
  if (!rulesFile || !main) {
    const { name } = (rulesFile ?? main) as Source;
    throw new PatrError(`${name}: PC-KIMMO's ${NAMES[main ? "rules" : "lexicon"]} must be given with this`);
  }
  const { rules, warnings: ofRules } = readKimmoRules(rulesFile);
  const unused = new Set(files.filter((file) => file !== rulesFile && file !== main));
  const { morphemes, warnings: ofLexicon } = readKimmoLexicon(main, rules, (name) => {
    const paths = pathsBeside(main, name);
    let file =
      files.find((each) => paths.includes(each.name)) ?? files.find((each) => baseOf(each.name) === baseOf(name));
    for (const path of paths) file ??= open(path);
    if (!file) throw new PatrError(`${name} is neither beside this file nor among those that were given`);
    unused.delete(file);
    return file;
  });
  const strays = [...unused].filter((file) => kimmoRoleOf(file) === "entries");
  const warnings = [...ofRules, ...ofLexicon];
  for (const file of strays)
    warnings.push(warningAt(file, `${main.name} does not include this file, so it is not read`));
  const grammarFile = onlyOne([...unused], "other");
  const model = grammarFile && readPatr(grammarFile);
  const grammar = model && new WordGrammar(model, morphemes);
  const analyser = new KimmoAnalyser(main.name, new Recogniser(rules, morphemes), grammar, sentences);
  const ofGrammar = grammar ? [...grammar.model.warnings, ...grammar.warnings] : [];
  return { analyser, warnings: [...warnings, ...ofGrammar, ...doubtsAboutUse(main, model, sentences)] };
}

const NAMES: Record<KimmoRole, string> = {
  rules: "rules file",
  lexicon: "main lexicon file",
  entries: "file of entries",
  other: "word grammar",
};

function onlyOne(files: readonly Source[], role: KimmoRole): Source | undefined {
  const [first, second] = files.filter((file) => kimmoRoleOf(file) === role);
  if (second)
    throw new PatrError(`${second.name}: PC-KIMMO takes one ${NAMES[role]}, and ${first.name} is taken for that`);
  return first;
}

/** Warns if no word that the analyser knows can be of use to the rules for sentences. */
export function doubtsAboutUse(main: Source, words: Grammar | undefined, sentences: Grammar): Diagnostic[] {
  if (sentences.rules.length === 0 || (words && sentences.lexicalRules.has(MAPPING_RULE))) return [];
  if (!words) return [warningAt(main, "without a word grammar, PC-KIMMO gives no words to the grammar for sentences")];
  const { category, span } = words.start;
  if (sentences.rules.some(({ constituents }) => constituents.some((each) => each.category === category))) return [];
  const message = `the grammar for sentences has no lexical rule ${MAPPING_RULE}, so every word has the category ${category}`;
  return [{ severity: "warning", message, span }];
}

const warningAt = (file: Source, message: string): Diagnostic => ({ severity: "warning", message, span: file.span(0) });

/** For each file that a description includes, the paths that it may have. Throws a `PatrError` if the rules have errors. */
export function includedPaths(files: readonly Source[]): string[][] {
  const [rulesFile, main] = [onlyOne(files, "rules"), onlyOne(files, "lexicon")];
  if (!rulesFile || !main) return [];
  return includesOf(main, readKimmoRules(rulesFile).rules).map((name) => pathsBeside(main, name));
}

/** The paths that an included file may have, the likeliest first. Descriptions from DOS ignore the case of names. */
export function pathsBeside(main: Source, name: string): string[] {
  const folder = /^([/\\]|[A-Za-z]:)/.test(name) ? "" : main.name.slice(0, main.name.search(/[^/\\]*$/));
  const path = name.replaceAll("\\", "/");
  return [path, path.toLowerCase(), path.toUpperCase()].map((each) => folder + each);
}

const baseOf = (path: string): string => path.slice(path.search(/[^/\\]*$/)).toLowerCase();
