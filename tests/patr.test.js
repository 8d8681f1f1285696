// Runs the cases in patr/*.txt. A case is a title, a grammar (and after `---` a lexicon), and what must come of it:
//
//   ! LINE:COLUMN: message      every error or warning, in order
//   > sentence                  then `==> COUNT`, and optionally a line for each parse: its tree, or its root's features
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatDiagnostic, Parser, readGrammar, SourceError } from "../packages/api/src/entries/index.ts";
import { readText } from "./read-text.js";

const FOLDER = new URL("patr/", import.meta.url);
const MANNERS = [{}, { algorithm: "earley" }, { packing: false }, { unifier: "copying" }];

const brief = (diagnostic) =>
  formatDiagnostic(diagnostic)
    .split("\n")[0]
    .replace(/^grammar:/, "");

/** `[a:1 b:[c:2]]`, without the category and empty values. */
function written(value, isRoot) {
  if (typeof value !== "object") return value;
  const arcs = Object.entries(value).filter(([label, inner]) => inner !== null && !(isRoot && label === "cat"));
  return `[${arcs.map(([label, inner]) => `${label}:${written(inner)}`).join(" ")}]`;
}

function check(body) {
  const [files, ...sentences] = body.replace(/^! .*\n/gm, "").split(/^> /m);
  const [text, lexicon] = files.split("---\n");
  const faults = [...body.matchAll(/^! (.*)/gm)].map(([, fault]) => fault);
  expect(faults.length + sentences.length).toBeGreaterThan(0);
  let grammar;
  try {
    grammar = readGrammar(text, { format: "patr", lexicon });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    expect(error.diagnostics.map(brief)).toEqual(faults);
    expect(sentences).toEqual([]);
    return;
  }
  const warnings = new Set(grammar.warnings.map(brief));
  for (const parser of MANNERS.map((manner) => new Parser(grammar, manner))) {
    for (const [sentence, count, ...parses] of sentences.map((lines) => lines.trim().split("\n"))) {
      const forest = parser.parse(sentence);
      for (const warning of forest.warnings) warnings.add(brief(warning));
      expect(`${sentence} ==> ${forest.count}`).toBe(`${sentence} ${count}`);
      const show = (tree) => (parses[0].startsWith("(") ? `${tree}` : written(tree.toJSON().features, true));
      if (parses.length > 0) expect([...forest].map(show).sort()).toEqual(parses.sort());
    }
  }
  expect([...warnings]).toEqual(faults);
}

describe.each(readdirSync(FOLDER))("%s", (file) => {
  const cases = readText(new URL(file, FOLDER)).split(/^# /m).slice(1);
  test.each(cases.map((text) => /(.*)\n([\s\S]*)/.exec(text).slice(1)))("%s", (_, body) => check(body));
});
