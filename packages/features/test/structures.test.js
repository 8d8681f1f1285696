import { formatDiagnostic, PatrError, SourceError } from "@patr/text";
import { describe, expect, test } from "vitest";
import { readFeatures } from "../src/index.ts";

const patr = (text) => readFeatures(text);
const nltk = (text) => readFeatures(text, { format: "fcfg" });
const BALLAST = readFeatures({ z: Object.fromEntries(Array.from({ length: 200 }, (_, i) => [i, "x"])) });

/** Each row is tried on small structures, which are copied, and with either operand large, which is then shared. */
describe.each([
  ["small", (a) => a, (b) => b],
  ["large on the left", (a) => a.unify(BALLAST), (b) => b],
  ["large on the right", (a) => a, (b) => b.unify(BALLAST)],
])("unification, %s", (_, onLeft, onRight) => {
  const check = (read) => (left, right, result) => {
    const found = onLeft(read(left)).unify(onRight(read(right)));
    const expected = result && onLeft(onRight(read(result)));
    expect(`${found}`).toBe(`${expected}`);
    if (result) expect(found.equals(expected)).toBe(true);
  };

  test.each([
    ["[a: #1 [] b: #1]", "[a: [c: x] b: [d: y]]", "[a: #1 [c: x d: y] b: #1]"],
    ["[a: #1 [] b: #1]", "[a: x b: y]", undefined],
    ["[a: x]", "[a: [b: x]]", undefined],
    ["#1 [a: #1]", "[a: [a: [b: x]]]", "#1 [a: #1 b: x]"],
    ["[a: [b: #1 []] c: #1]", "[a: #1 [] c: #1]", "[a: #1 [b: #1] c: #1]"],
    ["[a: !x]", "[a: y]", "[a: y]"],
    ["[a: y]", "[a: !x]", "[a: y]"],
    ["[a: !x]", "[a: !y]", "[a: !x]"],
    ["[a: !x]", "[a: [b: y]]", "[a: [b: y]]"],
    ["[a: []]", "[a: !x]", "[a: !x]"],
  ])("%s and %s make %s", check(patr));

  test.each([
    ["[A=?x, B=?x]", "[A=1, C=?x]", "[A=1, B=1, C=?y]"],
    ["[A=1]", "[A='1']", undefined],
    ["[+A]", "[A=True]", "[+A]"],
    ["[A=None]", "[A=1]", undefined],
    ["[A=[]]", "[A=1]", undefined],
    ["[A=[1, ?x]]", "[A=[?x, [B=2]]]", "[A=[1, [B=2]]]"],
    ["[A=[1]]", "[A=[1, 2]]", undefined],
    ["NP[A=1]", "?c[B=2]", "NP[A=1, B=2]"],
    ["NP", "VP", undefined],
    ["[A=S[]/NP]", "[A=[B=1]]", undefined],
    ["[A=S[]]", "[A=S[]/NP]", undefined],
    ["[A=S[]/?x]", "[A=S[]/NP[A=1]]", "[A=S[]/NP[A=1]]"],
    ["[S=<\\x.see(x)>, A=1]", "[S=<\\y.hear(y)>]", undefined],
    ["[S={a, b}]", "[S={b, a}, T=(1, (2, 3))]", "[S={a, b}, T=(1, (2, 3))]"],
    ["[S=<?f(ada)>, F=?f]", "[F=<\\x.sing(x)>]", "[S=<sing(ada)>, F=<\\x.sing(x)>]"],
    ["[S=(?a + ?b), A=?a, B=?b]", "[A=(1, 2), B=(3)]", "[S=(1, 2, 3), A=(1, 2), B=(3)]"],
    ["[S=<see(?x)>, A=?x]", "[T=<hear(?x)>, B=?x]", "[S=<see(?x)>, A=?x, T=<hear(?x2)>, B=?x2]"],
    ["[S=<see(?x)>, A=?x, T=?x]", "[S=<see(ada)>, A=ada]", "[S=<see(ada)>, A=ada, T=ada]"],
    ["[A=<see(?x)>, S=?x]", "[A=<see(?y)>, S=?y]", "[A=<see(?x)>, S=?x]"],
    ["[S=<see(?x)>]", "[S=<see(ada)>]", undefined],
    ["[S=([A=?x], 1), B=?x]", "[B=2]", "[S=([A=2], 1), B=2]"],
  ])("%s and %s make %s", check(nltk));

  test("expressions that differ only in their bound variables unify", () => {
    expect(onLeft(nltk("[S=<\\x.see(x)>]")).unify(onRight(nltk("[S=<\\y.see(y)>]")))).toBeDefined();
  });
});

describe.each([
  ["small", (structure) => structure],
  ["large", (structure) => structure.unify(BALLAST)],
])("the renaming problem, %s", (_, sized) => {
  const ancestor = sized(patr("[a: [n: []] b: [n: []]]"));

  test("a structure with itself is itself", () => {
    expect(ancestor.unify(ancestor)).toBe(ancestor);
  });

  test("a structure with its own part gains its features, and shares nothing with it", () => {
    const result = ancestor.unify(ancestor.get("a")).unify(patr("[n: x]"));
    expect([result.get("n"), result.get("a", "n"), result.shared]).toEqual(["x", null, []]);
  });

  test("a structure can be put inside itself, and that is no cycle", () => {
    const result = ancestor.unify(readFeatures({ a: ancestor })).unify(patr("[b: [n: x]]"));
    expect([result.get("a", "b", "n"), result.get("a", "a", "a"), result.shared]).toEqual([null, undefined, []]);
  });

  test("two descendants of one ancestor each bring their own updates", () => {
    const [left, right] = [ancestor.unify(patr("[a: [n: x]]")), ancestor.unify(patr("[a: [m: y] b: [n: y]]"))];
    expect(left.unify(right).equals(sized(patr("[a: [m: y n: x] b: [n: y]]")))).toBe(true);
    expect(left.unify(ancestor.unify(patr("[a: [n: y]]")))).toBeUndefined();
  });
});

test.each([
  ["[]", "[a: x]", true],
  ["[a: []]", "[]", false],
  ["[a: [c: x] b: [c: x]]", "[a: #1 [c: x] b: #1]", true],
  ["[a: #1 [c: x] b: #1]", "[a: [c: x] b: [c: x]]", false],
  ["[a: #1 [] b: #1]", "[a: x b: x]", true],
  ["[a: [a: [a: []]]]", "#1 [a: #1]", true],
  ["[a: !x]", "[a: !x]", true],
  ["[a: !x]", "[a: y]", false],
])("that %s subsumes %s is %s", (general, specific, verdict) => {
  expect(patr(general).subsumes(patr(specific))).toBe(verdict);
  expect(patr(general).subsumes(patr(specific).unify(BALLAST))).toBe(verdict);
});

test("very deep structures are read from data, unified, compared and printed", () => {
  const DEPTH = 15_000;
  const nested = (bottom) => Array.from({ length: DEPTH }).reduce((inner) => ({ a: inner }), bottom);
  const [left, right] = [readFeatures(nested({ x: 1 })), readFeatures(nested({ y: 2 }))];
  const both = left.unify(right).unify(patr("[z: 3]"));
  let bottom = both;
  for (let i = 0; i < DEPTH; i++) bottom = bottom.get("a");
  expect(bottom.toJSON()).toEqual({ x: "1", y: "2" });
  expect([left.subsumes(both), both.subsumes(left), both.equals(left)]).toEqual([true, false, false]);
  expect(Object.keys(both.toJSON())).toEqual(["a", "z"]);
  expect(`${left.unify(patr("#1 [a: #1]"))}`).toBe("#1 [ a: #1\n     x: 1 ]");
});

describe("PATR-II's notation", () => {
  test.each([
    ["[a: [b: x] c: <a>]", "[a: #1 [b: x] c: #1]"],
    ["<a b> = x  <c> = <a>", "[a: #1 [b: x] c: #1]"],
    ["[c: #7 a: #7[b: x]]", "[a: #1 [b: x] c: #1]"],
    ["[a: #1 x b: #1]", "[a: x b: x]"],
    ["[a: #1 !x b: #1]", "[a: !x b: <a>]"],
    ["[a: #1 b: #1]", "[a: [] b: <a>]"],
    ["\uFEFF; remark\r\n[a: x ; another\r\n a\u200B: x]\r\n", "[a: x]"],
    ["[e\u0301: e\u0301]", "[é: é]"],
  ])("%j is %s", (text, same) => expect(patr(text).equals(patr(same))).toBe(true));

  test("can give a category its slash", () => {
    expect(patr(`${nltk("S/NP")}`).equals(nltk("S/NP"))).toBe(true);
  });

  test("has no keywords", () => {
    expect(patr("[rule: let\nend: word\nword: end]").toJSON()).toEqual({ rule: "let", end: "word", word: "end" });
  });
});

test("NLTK's notation may take several lines", () => {
  const structure = nltk("\n NP[AGR=(1)[NUM='pl', PER=3],\r\n  +WH, ALSO->(1), L=[1.5, None]]/PP\n");
  expect(structure.toJSON()).toMatchObject({ "*type*": "NP", "*slash*": { "*type*": "PP" }, WH: true, L: [1.5, null] });
  expect(structure.get("ALSO")).toBe(structure.get("AGR"));
  expect(structure.get("AGR", "PER")).toBe(3);
});

test.each([
  ["patr", "", "1:1", "expected a feature structure such as [a: b]"],
  ["patr", "[a: [b: x]", "1:1", 'this "[" has no closing "]"'],
  ["patr", "[a: x]]", "1:7", 'this "]" closes nothing'],
  ["patr", "[a: x\n b]", "2:2", 'expected a feature and its value, as in [a: b], but found "b"'],
  ["patr", "[a: x, b: y]", "1:5", "features are separated by spaces, with no comma"],
  ["patr", "[a: {x y}]", "1:5", "a feature structure cannot have alternatives"],
  ["patr", "[a: x a: y]", "1:7", "this value of <a> clashes with another part of the structure"],
  ["patr", "[a: #1 x b: #1 y]", "1:13", "this value of <b> clashes with another part of the structure"],
  ["patr", "[a: x a: [b: y]]", "1:2", "this value of <a> clashes with another part of the structure"],
  ["patr", "[a: #1]", "1:5", "the tag #1 occurs nowhere else"],
  ["patr", "[a: #1 #2 [b: x]]", "1:5", "a value can have only one tag"],
  ["patr", "<a> = #1 [c: x] <b> = #1", "1:7", "an equation shares a value by naming its path, not by a tag"],
  ["patr", "[a: x]. [b: y]", "1:7", "expected"],
  ["patr", "[a: #1 [] #2 [b: x]]", "1:14", "expected"],
  ["patr", "[A=1, +B]", "1:3", 'this looks like NLTK\'s notation, whose format is "fcfg"'],
  ["patr", `${"[a: ".repeat(201)}x${"]".repeat(201)}`, "1:801", "brackets are nested more than 200 deep"],
  ["fcfg", " ", "1:2", "expected a feature structure such as [A=b], but the text ends"],
  ["fcfg", "[A=1,\n B=[C=2", "2:4", 'this "[" is never closed'],
  ["fcfg", "[A=1] [B=2]", "1:7", "expected the end of the feature structure"],
  ["fcfg", "[A=1, A=2]", "1:7", "the feature A is given twice in one bracket"],
  ["fcfg", "[A->(1)]", "1:5", "the tag (1) is not defined"],
  ["fcfg", "[S=<see(>]", "1:9", "expected"],
])("in %s, %j is an error at %s", (format, text, place, message) => {
  let error;
  try {
    readFeatures(text, { format, name: "entry" });
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(SourceError);
  expect(formatDiagnostic(error.diagnostics[0])).toContain(`entry:${place}: ${message}`);
});

describe("data", () => {
  const data = { n: 3, yes: true, open: null, gone: undefined, list: [1, { a: "b" }], map: new Map([["k", "v"]]) };

  test("is read as a token's features are", () => {
    const rest = { open: null, map: { k: "v" } };
    expect(readFeatures(data).toJSON()).toEqual({ n: "3", yes: "+", list: ["1", { a: "b" }], ...rest });
    expect(readFeatures(data, { format: "fcfg" }).toJSON()).toEqual({
      n: 3,
      yes: true,
      list: [1, { a: "b" }],
      ...rest,
    });
  });

  test("shares an object that occurs twice, and may have cycles", () => {
    const agr = { n: "sg" };
    expect(readFeatures({ a: agr, b: agr, c: { n: "sg" } }).shared).toEqual([[["a"], ["b"]]]);
    const cycle = { list: [] };
    cycle.list.push(cycle, cycle.list);
    expect(readFeatures(cycle).equals(nltk("(1)[list=(2)[->(1), ->(2)]]"))).toBe(true);
  });

  test("may hold feature structures, with their sharing and their own variables", () => {
    const [a, b] = [nltk("[S=<see(?x)>, A=?x]"), nltk("[S=<hear(?x)>]")];
    const result = readFeatures({ a, b }).unify(readFeatures({ a: { A: "ada" } }));
    expect([result.get("a", "S"), result.get("b", "S")]).toEqual(["see(ada)", "hear(?x2)"]);
  });

  test("can be changed afterwards", () => {
    const large = Object.fromEntries(Array.from({ length: 3000 }, (_, i) => [i, { a: "x" }]));
    const structure = readFeatures(large);
    large[7].a = "y";
    expect(structure.get(7, "a")).toBe("x");
  });
});

test.each([
  [() => readFeatures(["a"]), "a feature structure is read from text or from an object, not from an array"],
  [() => readFeatures(undefined), "a feature structure is read from text or from an object, not from undefined"],
  [() => readFeatures({ a: [{ b: () => 1 }] }), "at <a 0 b>, a value of the type Function cannot be used as data"],
  [() => readFeatures("[]", { format: "dcg" }), "the format must be patr or fcfg, not dcg"],
  [() => readFeatures("[]", "fcfg"), 'the options must be an object such as { format: "fcfg" }'],
  [() => patr("[]").unify({ a: "b" }), "unify takes a feature structure: readFeatures makes one from text or data"],
  [() => patr("[]").subsumes(undefined), "subsumes takes a feature structure: it was given undefined, as from a clash"],
])("wrong argument %# is named", (call, message) => expect(call).toThrow(new PatrError(message)));

test("an expression can be printed even if its variable stands for a structure that contains it", () => {
  const [a, b] = ["[B=<see(?x)>,C=?x]", "[B=?y,C=[D=?y]]"].map((text) => readFeatures(text, { format: "fcfg" }));
  for (const both of [a.unify(b), b.unify(a)]) expect(both.toJSON().B).toMatch(/^see\(/);
});

test.each([
  [new TextEncoder().encode("[a: b]"), "must be a plain string"],
  [{ inner: { "e\u0301": 1, "\u00e9": 2 } }, "at <inner>, two features have one name"],
])("data that would lose something is refused: %#", (data, message) => {
  expect(() => readFeatures(data)).toThrow(message);
});
