import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BUILTINS } from "../src/builtins/index.ts";
import { programOf } from "../src/compiler/assemble.ts";
import { libraryText } from "../src/library/index.ts";
import { start } from "./engines.js";

const names = new Set([
  ...[...BUILTINS.keys()].map((indicator) => indicator.replace(/\/\d+$/, "")),
  ...libraryText().keys(),
]);

test("the manual names every built-in", () => {
  const manual = ["prolog", "terms"].map((page) => readFileSync(`docs/${page}.md`, "utf8")).join("");
  const isNamed = (name) => ["`", "/", "("].some((after) => manual.includes(`\`${name}${after}`));
  expect([...names].filter((name) => !/^[$.|]/.test(name) && !isNamed(name))).toEqual([]);
});

test("the library calls only predicates that exist", () => {
  const { engine, run } = start("");
  const missing = [];
  const seen = new Set();
  for (const name of libraryText().keys()) {
    for (let arity = 0; arity < 8; arity++)
      seen.add(engine.database.system(engine.symbols.functor(engine.atom(name), arity)));
  }
  for (const predicate of seen) {
    for (const clause of predicate?.clauses ?? []) {
      for (const step of programOf(engine, clause).steps) if (step.predicate) seen.add(step.predicate);
    }
    if (predicate?.kind === "undefined") missing.push(`${engine.symbols.text(predicate.functor)}/${predicate.arity}`);
  }
  expect(missing).toEqual([]);
  expect(run("last([a, b], X), write(X)")).toBe("b");
});
