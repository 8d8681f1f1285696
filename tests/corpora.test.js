// Every bundled grammar has a corpus of its name, passes it, and generates only sentences that parse.
// A grammar over tags has no words to generate, and its corpus, in CoNLL-U, has a test file of its own.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";

const nameOf = (file) => file.replace(/\..*/, "");
const files = readdirSync("grammars", { recursive: true }).map((file) => `grammars/${file.replaceAll("\\", "/")}`);
const corpora = readdirSync("corpora").map((file) => `corpora/${file}`);
const grammars = files
  .filter((file) => /\.(patr|fcfg|cfg|pcfg|pl|dcg)$/.test(file))
  .map((file) => {
    const lexicon = file.replace(/\.patr$/, ".lex");
    const flags = ["-g", file, ...(lexicon !== file && files.includes(lexicon) ? ["-l", lexicon] : [])];
    if (readFileSync(file, "utf8").includes("--split-morphs")) flags.push("--split-morphs");
    const stem = `corpora/${nameOf(file.split("/").at(-1))}`;
    const isTagged = corpora.includes(`${stem}.conllu`);
    return { file, flags, isTagged, corpus: isTagged ? `${stem}.conllu` : `${stem}.txt` };
  });

function patr(args, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["dist/patr.js", ...args], {
    input,
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

test("every corpus has a grammar", () => {
  expect(corpora.filter((corpus) => !grammars.some((grammar) => grammar.corpus === corpus))).toEqual([]);
});

describe.each(grammars)("$file", ({ flags, isTagged, corpus }) => {
  test.skipIf(isTagged)("passes its corpus", () => {
    expect(patr(["test", ...flags, corpus])).toMatch(/^overgeneration: .*\n[\s\S]*\d sentences passed\n$/m);
  });

  test("has no likely mistakes", () => {
    expect(patr(["check", ...flags])).toBe("no likely mistakes\n");
  });

  test.skipIf(isTagged)("generates sentences that parse", () => {
    const sentences =
      patr(["generate", ...flags, "-n", "100"]) + patr(["generate", ...flags, "-n", "50", "--seed", "1"]);
    const answers = patr(["parse", ...flags, "--strict", "--format", "jsonl", "--max-trees", "0"], sentences);
    expect(answers.trimEnd().split("\n")).toHaveLength(150);
  });
});
