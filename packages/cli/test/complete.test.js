import { expect, test } from "vitest";
import { patr, scratchFolder } from "./helpers.js";

const { file } = scratchFolder();
const GRAMMAR = ["-g", file("go.fcfg", "S -> 'go' Place | 'go'\nPlace -> 'home' | 'away' | 'here'\n")];

test("patr complete lists the words, with their categories and examples", () => {
  expect(patr("complete", ...GRAMMAR, "--examples", "--max", "2", "go ").stdout).toBe(
    '"go ": a sentence; more than 2 words can come next\n  away  Place  "go away"\n  here  Place  "go here"\n\n',
  );
});

test("with --max 0 it says only whether any word can come", () => {
  expect(patr("complete", ...GRAMMAR, "--max", "0", "", "go home ").stdout).toBe(
    '"": some words can come next\n\n"go home ": a sentence; no word can come next\n\n',
  );
});

test("it reads a prefix on each line, and keeps the space at its end", () => {
  const { stdout } = patr(
    "complete",
    ...GRAMMAR,
    "--format",
    "jsonl",
    "-i",
    file("prefixes.txt", "go\r\n\r\ngo h\r\n \r\ngo \r\n"),
  );
  const answers = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(answers.map(({ prefix, next }) => [prefix, next.length])).toEqual([
    ["go", 1],
    ["go h", 2],
    [" ", 1],
    ["go ", 3],
  ]);
});

test("a hopeless prefix is an answer, and fails only with --strict", () => {
  const stdout = '"go go ": no sentence has "go" as word 2: expected "away", "here", "home" or the end\n\n';
  expect(patr("complete", ...GRAMMAR, "go go ")).toMatchObject({ stdout, status: 0 });
  expect(patr("complete", ...GRAMMAR, "--strict", "go go ")).toMatchObject({ stdout, status: 1 });
});
