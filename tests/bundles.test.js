// What the small entry points load, and that a bundle of each runs with nothing of Node's.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { describe, expect, test } from "vitest";

const ENTRIES = {
  vca: { packages: ["vca"], code: 'VirtualArray.empty().set(3, "x").get(3)' },
  dag: {
    packages: ["cells", "dag", "features", "formats", "grammar", "jump", "lambda", "render", "text", "vca", "words"],
    code: 'readFeatures("[a: #1 [] b: #1]").unify(readFeatures("[a=x]", { format: "fcfg" })).get("b")',
  },
};

describe.each(Object.entries(ENTRIES))("patrkit/%s", async (name, { packages, code }) => {
  const { output } = await build({
    input: `dist/lib/${name}.js`,
    platform: "browser",
    write: false,
    output: { format: "iife", name: "library" },
    treeshake: false,
  });

  test("loads no chart, no tools and no Prolog", () => {
    const files = output[0].moduleIds.filter((id) => id.startsWith(resolve("dist")));
    const sources = files.flatMap((file) => readFileSync(file, "utf8").match(/(?<=^\/\/.* packages\/)\w+/gm) ?? []);
    expect([...new Set(sources)].sort()).toEqual(packages);
  });

  test("runs with only what a browser has", () => {
    expect(
      runInNewContext(`${output[0].code}; Object.assign(globalThis, library); ${code}`, {
        TextDecoder,
        TextEncoder,
        performance,
      }),
    ).toBe("x");
  });
});

/** A page that imports from the built package, minified, with the sources that are left in it. */
async function pageOf(code) {
  const input = resolve("page.js");
  const plugins = [
    { name: "page", resolveId: (id) => (id === input ? id : null), load: (id) => (id === input ? code : null) },
  ];
  const { output } = await build({
    input,
    plugins,
    onLog: (_, log) => expect.fail(log.message),
    platform: "browser",
    write: false,
    output: { format: "iife", minify: true },
  });
  const files = Object.entries(output[0].modules).flatMap(([id, { renderedLength }]) =>
    id !== input && !id.startsWith("\0") && renderedLength > 0 ? id : [],
  );
  const sources = files.flatMap((file) => readFileSync(file, "utf8").match(/(?<=^\/\/.* packages\/)\S+/gm) ?? []);
  const run = () => runInNewContext(`${output[0].code}; answer`, { TextDecoder, TextEncoder, performance });
  return { sources, run, kilobytes: gzipSync(output[0].code, { level: 9 }).length / 1000 };
}

const LEFT_OUT =
  /^(prolog|kimmo|pcpatr|files)\/|^tools\/src\/(explain|check|corpus|train|generate\/(generator|tabled))|^render\/src\/(svg|latex|xml|text\/tree)|^formats\/src\/(dcg|att|kimmo|conllu|lexicons\/(csv|lift|mdf)\.)|^words\/src\/morphology\/(kimmo|transducer)/;

describe.each([
  ["fcfg", "S -> 'go' P\nP -> 'home'", "patr/syntax", 110],
  ["patr", "Rule S -> V P. Word go: <cat> = V. Word home: <cat> = P.", "nltk/reader", 119],
])("a page with patrkit/%s", (name, grammar, otherReader, mostKilobytes) => {
  const imports = `import { Parser, readGrammar } from "patrkit/${name}";`;

  test(`parses, repairs and completes in ${mostKilobytes} kB, with no Prolog, tools or renderers`, async () => {
    const { sources, run, kilobytes } = await pageOf(`${imports}
      const parser = new Parser(readGrammar(${JSON.stringify(grammar)}), { repair: true });
      globalThis.answer = [parser.parse("go hoem").tree().text, parser.complete("go ").next[0].word, parser.parse("go").failure.kind];
      try { parser.parse("go home").format() } catch (error) { answer.push(error.message) }`);
    expect(run()).toEqual([
      "go home",
      "home",
      "unfinished",
      expect.stringContaining('import { renderers } from "patrkit"'),
    ]);
    expect(sources).toContain("chart/src/chart.ts");
    expect(sources.filter((file) => LEFT_OUT.test(file) || file.includes(otherReader))).toEqual([]);
    expect(kilobytes).toBeLessThan(mostKilobytes);
  });
});

test("a page that imports the renderers draws, and still has no Prolog", async () => {
  const { run, sources } =
    await pageOf(`import { Parser, readGrammar } from "patrkit/fcfg"; import { renderers } from "patrkit";
    const forest = new Parser(readGrammar("S -> 'go'", { renderers })).parse("go");
    globalThis.answer = [forest.format("brackets"), forest.tree().draw().split(/\\s+/).at(-1), [...forest.edges()].length];`);
  expect(run()).toEqual(["(S go)\n", "go", 1]);
  expect(sources.filter((file) => file.startsWith("prolog/"))).toEqual([]);
});
