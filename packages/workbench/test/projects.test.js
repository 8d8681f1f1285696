import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { EXAMPLES } from "../src/projects/examples.ts";
import { readLink, writeLink } from "../src/projects/link.ts";
import { projectOf, roleOf, withSavedEdits } from "../src/projects/project.ts";
import { inspect } from "../src/worker/inspect.ts";
import { LINK_1 } from "./stored.js";

const contents = (text, sentence = "") => ({
  files: [{ name: "g.patr", role: "grammar", text }],
  options: {},
  sentence,
});
const linkOf = (data) => `#v1.${deflateSync(JSON.stringify(data)).toString("base64url")}`;

test("a link gives back what went into it", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary" }), fc.string({ unit: "grapheme" }), async (text, sentence) => {
      const link = await writeLink(contents(text, sentence));
      expect(link).toMatch(/^#v1\.[\w-]+$/);
      expect(await readLink(link)).toEqual(contents(text, sentence));
    }),
    { numRuns: 30 },
  ));

test("a link of version 1 opens whole", async () => {
  expect(await readLink(LINK_1)).toEqual({
    files: [
      { name: "g.patr", role: "grammar", text: "Rule S -> N" },
      { name: "g.lex", role: "lexicon", text: "\\w коза\n\\c N\n" },
    ],
    options: { start: "S" },
    sentence: "коза",
  });
});

test.each([
  ["cut short", LINK_1.slice(0, -9), "cannot be read"],
  ["not base64", "#v1.%%%", "cannot be read"],
  ["no project", linkOf([1]), "cannot be read"],
  ["without files", linkOf({ ...contents(""), files: [] }), "cannot be read"],
  ["with a number for a text", linkOf(contents(7)), "cannot be read"],
  ["from the future", "#v2.anything", "a later release"],
])("a link that is %s is refused", (_, link, message) => expect(readLink(link)).rejects.toThrow(message));

test("files too large for an address make no link", () =>
  expect(writeLink(contents(randomBytes(1_600_000).toString("base64")))).rejects.toThrow("too large"));

test.each([
  // At its source now; edited in the browser, from "old"; what opens; whether the user is told.
  ["old", "old", "old", false],
  ["new", "old", "new", false],
  ["old", "mine", "mine", false],
  ["mine", "mine", "mine", false],
  ["new", "mine", "mine", true],
])("a file that is %s at its source and %s in the browser opens as %s", (source, edit, text, told) => {
  const saved = projectOf("id", contents("old"));
  const edited = { ...saved, files: [{ ...saved.files[0], text: edit }] };
  const { project, conflicts } = withSavedEdits(projectOf("id", contents(source)), edited);
  expect(project.files).toMatchObject([{ text, original: source }]);
  expect(conflicts.length > 0).toBe(told);
});

test("a setting chosen in the page stays, and one from an earlier command line does not", () => {
  const saved = projectOf("id", { ...contents(""), options: { start: "NP", comment: "|" } });
  const chosen = { ...saved, options: { ...saved.options, rootGloss: "all" } };
  const fresh = projectOf("id", { ...contents(""), options: { comment: ";" } });
  expect(withSavedEdits(fresh, chosen).project.options).toEqual({ comment: ";", rootGloss: "all" });
});

test("an edited file stays when its source no longer has it", () => {
  const fresh = projectOf("id", contents(""));
  const lexicon = (name, text) => ({ name, role: "lexicon", text, original: "old" });
  const saved = { ...fresh, files: [...fresh.files, lexicon("edited.lex", "mine"), lexicon("untouched.lex", "old")] };
  expect(withSavedEdits(fresh, saved).project.files.map(({ name }) => name)).toEqual(["g.patr", "edited.lex"]);
});

test.each([
  ["A.GRM", "", "grammar"],
  ["rules.txt", "Rule S -> NP VP", "grammar"],
  ["words.txt", "; words\n\\w goat\n\\c N", "lexicon"],
  ["text.txt", "\\a < n goat >\n\\w goat", "analyses"],
  ["test.sen", "# S -> NP VP\nthe goat\n  ==> (S the goat)", "corpus"],
])("%s is known for what it is", (name, text, role) => expect(roleOf(name, text)).toBe(role));

test.each(EXAMPLES)("the example $title opens on a tree", async (example) => {
  const inspection = await inspect({
    ...example,
    view: "tree",
    rank: 0n,
    node: 0,
    path: [],
    asBuilt: false,
    unfolded: false,
  });
  expect(inspection).toMatchObject({ status: "ok", view: { kind: "tree" } });
});
