import fc from "fast-check";
import { expect, test } from "vitest";
import { changesBetween } from "../src/projects/changes.ts";

function applied(old, changes) {
  let [text, end] = ["", 0];
  for (const { from, to, insert } of changes) {
    expect(end <= from && from <= to && insert.isWellFormed() && old.slice(from, to).isWellFormed()).toBe(true);
    text += old.slice(end, from) + insert;
    end = to;
  }
  return text + old.slice(end);
}

test("the changes make the one text into the other, and split no character", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c", "😀", "😁", "\n", "\n"), maxLength: 40, size: "max" });
  fc.assert(
    fc.property(text, text, (old, wanted) => applied(old, changesBetween(old, wanted)) === wanted),
    { numRuns: 1000 },
  );
});

test("a change to every entry of a large lexicon touches nothing else, even if an entry has moved", () => {
  const entries = Array.from({ length: 20_000 }, (_, n) => `\\w w${n}\n\\c N\n\n`);
  const old = entries.join("");
  const wanted = [...entries.slice(1), entries[0]].join("").replaceAll("\\c N", "\\c Noun");
  const changes = changesBetween(old, wanted);
  expect(applied(old, changes)).toBe(wanted);
  expect(changes.reduce((removed, { from, to }) => removed + to - from, 0)).toBeLessThanOrEqual(entries[0].length);
});

test("a change to every line of a large corpus keeps the line ends", () => {
  const old = Array.from({ length: 5000 }, (_, n) => `sentence ${n}\n`).join("");
  const changes = changesBetween(old, old.replaceAll("sentence", "1: sentence"));
  expect(changes.map(({ from, to, insert }) => [to - from, insert])).toEqual(Array(5000).fill([0, "1: "]));
});
