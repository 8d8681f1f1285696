// What the entry points that do without the parser load, and that a bundle of each runs with nothing of Node's.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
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
