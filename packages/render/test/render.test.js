import { ChartParser } from "@patr/chart";
import { Source } from "@patr/text";
import { describe, expect, test } from "vitest";
import { readNltk } from "../../formats/src/index.ts";
import { drawMatrix, drawTree, FORMATS, featuresJson, matrixPicture, toSvg, treePicture } from "../src/index.ts";

function parse(grammar, sentence) {
  const tokens = sentence.split(" ").map((text) => ({ text }));
  return new ChartParser(readNltk(new Source("g", grammar), "fcfg")).parse(tokens).tree(0n);
}

function write(format, tree, sentence) {
  const { opening = "", write, closing = "", bind = ([part]) => part } = FORMATS[format];
  const report = { sentence, status: "ok", count: 1n, trees: [tree], unknown: [], nearest: [], fields: [] };
  return opening + bind([write(report, {})]) + closing;
}

const structure = (arcs) => ({ kind: "structure", arcs: new Map(Object.entries(arcs)) });
const goats = parse(
  "S -> NP 'and' VP\nNP -> Det N\nVP -> V E\nDet -> 'the'\nN -> '山羊'\nV -> 'go'\nE ->",
  "the 山羊 and go",
);
const tagged = parse("S[A=(1)[B=?x, CC=[1, 2]], D->(1), E=?x] -> 'a'", "a").built;

describe("text", () => {
  test("draws a tree with its words on one line, by their width on a terminal", () => {
    expect(`\n${drawTree(goats)}`).toMatchInlineSnapshot(`
      "
                  S
          ┌───────┴┬──────┐
         NP        │     VP
       ┌──┴──┐     │    ┌─┴─┐
      Det    N     │    V   E
       │     │     │    │
      the  山羊   and  go"
    `);
  });

  test("draws an outline if the tree is too wide", () => {
    expect(`\n${drawTree(goats, { width: 10 })}`).toMatchInlineSnapshot(`
      "
      S
      ├─ NP
      │  ├─ Det  the
      │  └─ N  山羊
      ├─ and
      └─ VP
         ├─ V  go
         └─ E"
    `);
  });

  test("tags shared values in a matrix", () => {
    expect(`\n${drawMatrix(tagged)}`).toMatchInlineSnapshot(`
      "
      [ *type*: S
        A:      #1 [ B:  #2 []
                     CC: < 1
                           2 > ]
        D:      #1
        E:      #2 ]"
    `);
  });
});

describe("JSON", () => {
  test("unfolds shared values, and cuts only cycles", () => {
    const { built } = parse("S[A=(1)[B=?x, C=[D->(1)]], E->(1)] -> 'a'", "a");
    const unfolded = { B: null, C: { D: { $ref: ["A"] } } };
    expect(JSON.parse(featuresJson(built))).toEqual({ "*type*": "S", A: unfolded, E: unfolded });
  });

  test("repeats nothing if unfolding would explode", () => {
    let node = structure({ end: "here" });
    for (let depth = 0; depth < 60; depth++) node = structure({ left: node, right: node });
    const { left, right } = JSON.parse(featuresJson(node));
    expect([right, left.right]).toEqual([{ $ref: ["left"] }, { $ref: ["left", "left"] }]);
  });
});

describe("pictures", () => {
  test("identify each node and each cell", () => {
    const { nodes, body } = treePicture(goats);
    const labels = [...body.matchAll(/data-node="(\d+)".*>(\w+)<\/text>/g)];
    expect(labels.map(([, index]) => nodes[index].category)).toEqual(labels.map(([, , label]) => label));
    expect(labels).toHaveLength(7);
    const matrix = matrixPicture(tagged);
    expect(matrix.body.match(/data-cell/g)).toHaveLength(matrix.nodes.length);
    expect(matrix.body.match(/(?<=data-tag=")\d/g)).toEqual(["1", "2", "1", "2"]);
    expect(new Set(toSvg(matrix).match(/(?<= (fill|stroke)=")\w+/g))).toEqual(new Set(["currentColor", "none"]));
  });

  test("put the first word of a right-to-left sentence on the right", () => {
    const xOf = (body, word) => Number(new RegExp(`x="(\\d+)"[^<]*>${word}<`).exec(body)[1]);
    const isMirrored = (first, second) => {
      const { body } = treePicture(parse(`S -> '${first}' '${second}'`, `${first} ${second}`));
      return xOf(body, first) > xOf(body, second);
    };
    expect([isMirrored("שלום", "עולם"), isMirrored("hello", "עולם")]).toEqual([true, false]);
  });
});

describe("a user's text stays text", () => {
  const word = '</text><a&"\u0001\\input{x}$%#_^~]';
  const tree = parse(`S[F=':-)<&'] -> '${word}'`, word);

  test("in SVG", () => {
    const svg = write("svg", tree, word);
    expect(svg).toContain(">&lt;/text&gt;&lt;a&amp;&quot;\uFFFD\\input{x}$%#_^~]</text>");
    expect(new Set(svg.match(/(?<=<)\w+/g))).toEqual(new Set(["svg", "g", "text", "path", "rect"]));
  });

  test("in LaTeX", () => {
    const latex = write("latex", tree, word);
    expect(latex).toContain(
      String.raw`\textbackslash{}input\textbraceleft{}x\textbraceright{}\$\%\#\_\textasciicircum{}\textasciitilde{}]}}, tier=word]`,
    );
    expect(latex).toContain(String.raw`{F} & {:-\symbol{41}\textless{}\&}`);
    expect(latex).not.toContain("\\input");
  });
});

/** A right-branching tree, whose root has a structure as deep as itself. */
function deepTree(depth) {
  let tree = "end";
  let built = structure({ last: "end" });
  for (let id = 0; id < depth; id++) {
    built = structure({ rest: built });
    const features = id === depth - 1 ? built : structure({});
    tree = { category: "S", children: ["a", tree], constituents: [], start: 0, end: 1, id, built: features, features };
  }
  return tree;
}

test.each(Object.keys(FORMATS))("%s writes a tree and a structure 16,000 deep, in proportion", (format) => {
  const [half, whole] = [8000, 16_000].map((depth) => write(format, deepTree(depth), "a"));
  expect(whole).toContain("end");
  expect(whole.length / half.length).toBeLessThan(2.2);
});
