// Runs the built library on the rows of cases/*.jsonl. Each is a small input with the answer that another parser gives.
//
//   nltk, pcpatr   `grammar`, `extension`, `lexicon` and `sentence` are the input. The answer is `parses`, perhaps with
//                  `unknown` words, and with the `trees`, `features` or `sem` of all parses. `error` says that the
//                  grammar is refused, and `limit` that a limit is reached; with `orLimit`, a limit is allowed in place
//                  of the answer. A row with `settings` is parsed in a PC-PATR session that runs those commands first,
//                  and only its `parses` are checked.
//   prolog         `goal` is run after loading `program`, and writes `stdout`.
//
// The answers are those of NLTK 3.8, of PC-PATR 1.4.6, and of SWI-Prolog 9 and GNU Prolog, or of the `oracle` alone.
// Where we depart from them on purpose, `peer` says what they do, and the expected answer is model-labelled.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Parser, readGrammar, SourceError } from "../dist/lib/index.js";
import { runPcPatr } from "../dist/lib/node.js";
import { Prolog } from "../dist/lib/prolog.js";

const MAX_TREES = 20;

function rowsOf(name) {
  const lines = readFileSync(new URL(`cases/${name}.jsonl`, import.meta.url), "utf8").match(/.+/g);
  return lines.map((line) => JSON.parse(line)).map((row) => [row.id, row]);
}

/** Features as PC-PATR prints them: sorted, and without the values that are still open. */
function printedFeatures(value) {
  if (value === null || typeof value !== "object") return value === null ? null : String(value);
  const arcs = Object.keys(value)
    .sort()
    .map((label) => [label, printedFeatures(value[label])])
    .filter(([, inner]) => inner !== null);
  return arcs.length > 0 ? Object.fromEntries(arcs) : null;
}

/** A meaning with its variables numbered in the order in which they appear, since each parser invents other names. */
function withNumberedVariables(meaning) {
  const numbers = new Map();
  return meaning.replace(/\?\w+|\b[a-z]\d*\b(?=[.,)\]])/g, (variable) => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return `#${numbers.get(variable)}`;
  });
}

/** For each field of a row that lists all parses: the field of a result, and the form in which the two are compared. */
const VIEWS = {
  trees: ["tree", (tree) => tree.normalize()],
  features: ["features", (features) => JSON.stringify(printedFeatures(features)).normalize()],
  sem: ["sem", withNumberedVariables],
};

function checkParse(row, saved) {
  const lexicon = row.lexicon && saved(row.lexicon);
  const read = () => readGrammar(saved(row.grammar), { name: `grammar.${row.extension}`, lexicon });
  if (row.error) {
    expect(read).toThrow(SourceError);
    expect(read).toThrow(/^grammar\.\w+:\d+:\d+: /);
    return;
  }
  const answer = JSON.parse(new Parser(read()).parse(row.sentence).format("jsonl", { maxTrees: MAX_TREES }));
  if (row.limit || (row.orLimit && answer.status === "limit")) {
    expect(answer.status).toBe("limit");
    return;
  }
  expect({ parses: answer.parses, unknown: row.unknown && answer.unknown }).toEqual({
    parses: row.parses,
    unknown: row.unknown,
  });
  for (const [field, [resultField, view]] of Object.entries(VIEWS)) {
    if (!row[field]) continue;
    const found = answer.results.map((result) => view(result[resultField]));
    expect(found.sort()).toEqual(row[field].map(view).sort());
  }
}

async function checkWithSettings(row, saved) {
  const folder = mkdtempSync(join(tmpdir(), "patr-case-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = { "case.grm": row.grammar, "case.lex": row.lexicon, "case.sen": `${row.sentence}\n` };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), saved(text));
  const commands = [...row.settings, "load grammar case.grm", "load lexicon case.lex", "file parse case.sen out.txt"];
  const { errors } = await runPcPatr(saved(commands.join("\n")), { folder });
  expect(errors).toEqual([]);
  expect(readFileSync(join(folder, "out.txt"), "utf8")).toMatch(new RegExp(`^${row.parses} parses? found`, "m"));
}

function filesInMemory() {
  const contents = new Map();
  return {
    read: (path) => (contents.has(path) ? Buffer.concat(contents.get(path)) : undefined),
    write(path) {
      contents.set(path, []);
      return { write: (bytes) => contents.get(path).push(Buffer.from(bytes)), close() {} };
    },
  };
}

function checkProgram(row) {
  const output = [];
  const prolog = new Prolog({ output: (text) => output.push(text), files: filesInMemory() });
  prolog.consult(row.program);
  // Only the output counts, and some goals bind variables to cyclic terms, which an answer cannot hold.
  expect(prolog.once(`\\+ \\+ (${row.goal})`)).toBeDefined();
  expect(output.join("")).toBe(row.stdout);
}

describe.each([
  ["as written", (text) => text],
  ["with CRLF", (text) => text.replace(/\r?\n/g, "\r\n")],
])("%s,", (_, saved) => {
  test.each(rowsOf("nltk"))("NLTK: %s", (_, row) => checkParse(row, saved));
  test.each(rowsOf("pcpatr"))("PC-PATR: %s", (_, row) => (row.settings ? checkWithSettings : checkParse)(row, saved));
});

test.each(rowsOf("prolog"))("Prolog: %s", (_, row) => checkProgram(row));
