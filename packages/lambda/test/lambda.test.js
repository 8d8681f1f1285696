import { Source } from "@patr/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { equivalent, freeVariables, print, readExpression, reduce, retrieve } from "../src/index.ts";

const r = String.raw;
const read = (text) => readExpression(new Source("test", text).span(0, text.length));
const reduced = (text) => print(reduce(read(text)));

describe("reading and printing", () => {
  test.each([
    [r`\x.\y.see(x)(y)`, r`(\x y.see(x))(y)`],
    [r`\x y.see(x,y)`, r`\x y.see(x,y)`],
    [r`\x.nap(x)(ada)`, r`\x.nap(x)(ada)`],
    [r`(\x y.see(x,y))(ada,bo)`, r`((\x y.see(x,y))(ada))(bo)`],
    [r`(\x.(aa & bb))(cc)`, r`\x.(aa & bb)(cc)`],
    ["some x.exist y.forall z.iota e.aa", "exists x y.all z.iota e.aa"],
    ["all x.owl(x) & rain", "(all x.owl(x) & rain)"],
    ["all x.x = y", "all x.(x = y)"],
    ["not aa == !bb", "(-aa = -bb)"],
    ["x != y", "-(x = y)"],
    ["aa and (bb ^ cc) or dd | ee", "((aa & bb & cc) | dd | ee)"],
    ["aa -> bb => cc implies dd", "(((aa -> bb) -> cc) -> dd)"],
    ["aa<->bb <=> cc->dd", "((aa <-> bb) <-> (cc -> dd))"],
    ["say(aa & bb, x = y)", "say((aa & bb),(x = y))"],
    ["at(10:30, a+b, 'Bo', [x], [y])", "at(10:30,a+b,'Bo',[x],[y])"],
    ["cafe\u0301(x)", "caf\u00e9(x)"],
    ["DRS([y x10 x2 e P] [owl(y) nap(y)])", "([e,P,x2,x10,y],[owl(y), nap(y)])"],
    ["([x],[]) + P(x) + Q(x) -> R(x)", "((([x],[]) + P(x) + Q(x)) -> R(x))"],
    ["([p],[p:([],[rain]), -([],[sun]) | ([],[])])", "([p],[prop(p, ([],[rain])), (-([],[sun]) | ([],[]))])"],
    ["?a+?b", "(?a + ?b)"],
    ["P(x) + Q(x)", "(P(x) + Q(x))"],
  ])("%s prints as %s", (text, printed) => expect(print(read(text))).toBe(printed));

  test.each([
    ["f(ada)", "1:1: f is an individual variable and takes no arguments"],
    [r`\owl.hoot(owl)`, "1:2: owl cannot be bound"],
    ["see(x,", "1:7: expected an expression, but the expression ends"],
    ["see(x y)", '1:7: expected "," or ")", but found "y"'],
    ["(aa & bb)(x)", "1:10: only a name, a lambda or an application can take arguments"],
    ["1.5", "1:2: expected an operator or the end of the expression"],
    ["DRS([x],[owl(x))", '1:16: expected "]"'],
    ["all .aa", "1:5: expected a variable"],
    ["(".repeat(100_000), "nested more than 200 deep"],
  ])("fault %# is named in its place", (text, message) => expect(() => read(text)).toThrow(message));

  test("the tree tells variables from constants", () => {
    expect(read("see(x)")).toEqual({
      kind: "application",
      functor: { kind: "constant", name: "see" },
      argument: { kind: "variable", name: "x" },
    });
    expect(freeVariables(read(r`\x.?f(x,y,@z,ada,y) & ([u],[owl(u)])`))).toEqual(["?f", "y", "@z"]);
  });
});

describe("reduction", () => {
  test.each([
    [r`(\P.all x.(owl(x) -> P(x)))(\y.hoot(y))`, "all x.(owl(x) -> hoot(x))"],
    [r`\x.((\y.nap(y))(x))`, r`\x.nap(x)`],
    [r`(\y.exists x.see(x,y))(x)`, "exists z1.see(z1,x)"],
    [r`(\y.exists x.see(x,y,z1))(x)`, "exists z2.see(z2,x,z1)"],
    [r`(\y.exists e.run(e,y))(e)`, "exists e01.run(e01,e)"],
    [r`(\y.\P.P(y))(P)`, r`\F1.F1(P)`],
    [r`(\P.exists x.(owl(x) & P))(exists x.elk(x))`, "exists x.(owl(x) & exists x.elk(x))"],
    ["([x],[owl(x)]) + ([x],[elk(x)])", "([x,z1],[owl(x), elk(z1)])"],
    ["([x],[owl(x)]) + ([],[nap(x)])", "([x],[owl(x), nap(x)])"],
    ["([],[nap(x)]) + ([x],[owl(x)])", "([x],[nap(x), owl(x)])"],
    [r`(\P.(([x],[owl(x)]) + P(x)))(\y.([x],[elk(x), see(y,x)]))`, "([x,z1],[owl(x), elk(z1), see(x,z1)])"],
    [r`(\P.(([x],[owl(x)]) + P))(([],[nap(x)]))`, "([z1],[owl(z1), nap(x)])"],
    [r`(\P.(([x],[]) + P(x) -> ([],[nap(x)])))(\y.([x],[own(y,x)]))`, "(([x,z1],[own(x,z1)]) -> ([],[nap(x)]))"],
    ["([p],[p:([],[rain])]) + ([p],[p:([],[sun])])", "([p,z1],[prop(p, ([],[rain])), prop(z1, ([],[sun]))])"],
    ["([x],[owl(x)]) + P(x)", "(([x],[owl(x)]) + P(x))"],
  ])("%s comes to %s", (text, result) => expect(reduced(text)).toBe(result));

  test.each([
    ["never ends", r`(\P.P(P))(\P.P(P))`],
    ["grows for ever", r`(\P.P(P,P))(\P.P(P,P))`],
    ["doubles too often", `${r`(\x.(x & x))(`.repeat(60)}aa${")".repeat(60)}`],
  ])("one that %s reaches a limit", (_, text) => {
    expect(() => reduced(text)).toThrow(expect.objectContaining({ name: "LimitError", limit: "reduction" }));
  });

  test("a meaning 50,000 deep overflows no stack", () => {
    let body = read("nap(x)");
    for (let i = 0; i < 50_000; i++) body = { kind: "exists", variable: "y", body: { kind: "not", operand: body } };
    const result = reduce({
      kind: "application",
      functor: { kind: "lambda", variable: "x", body },
      argument: read("ada"),
    });
    expect(print(result)).toBe(`${"exists y.-".repeat(50_000)}nap(ada)`);
    expect(equivalent(result, body)).toBe(false);
  });

  const names = fc.constantFrom("x", "y", "z1");
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 6, depthSize: "medium" },
      names.map((name) => ({ kind: "variable", name })),
      fc.record({ kind: fc.constant("application"), functor: tie("lambda"), argument: tie("expression") }),
      fc.record({ kind: fc.constant("application"), functor: tie("expression"), argument: tie("expression") }),
      fc.record({ kind: fc.constant("and"), left: tie("expression"), right: tie("expression") }),
      fc.record({ kind: fc.constant("all"), variable: names, body: tie("expression") }),
      tie("lambda"),
    ),
    lambda: fc.record({ kind: fc.constant("lambda"), variable: names, body: tie("expression") }),
  }));

  /** The textbook way: every binder that a substitution passes gets a new name. */
  function naive(whole) {
    let serial = 100;
    const mapped = (e, f) => Object.fromEntries(Object.entries(e).map(([key, v]) => [key, v.kind ? f(v) : v]));
    const put = (e, name, value) => {
      if (e.kind === "variable") return e.name === name ? value : e;
      if (!e.variable) return mapped(e, (part) => put(part, name, value));
      if (++serial > 500) throw new RangeError("too long");
      const variable = `v${serial}`;
      return { ...e, variable, body: put(put(e.body, e.variable, { kind: "variable", name: variable }), name, value) };
    };
    const normal = (e) => {
      const { functor, argument, ...rest } = mapped(e, normal);
      if (functor?.kind === "lambda") return normal(put(functor.body, functor.variable, argument));
      return functor ? { functor, argument, ...rest } : rest;
    };
    return normal(whole);
  }

  test("agrees with substitution by renaming", () => {
    const agrees = (whole) => {
      let expected;
      try {
        expected = naive(whole);
      } catch {
        fc.pre(false);
      }
      expect(equivalent(reduce(whole), expected), print(whole)).toBe(true);
    };
    fc.assert(fc.property(expression, agrees), { numRuns: 500 });
  });
});

test.each([
  [r`\x.nap(x)`, r`\y.nap(y)`, true],
  ["([x,y],[see(x,y)])", "([y,x],[see(y,x)])", true],
  [r`\x y.see(x,y)`, r`\y x.see(x,y)`, false],
  ["nap(x)", "nap(y)", false],
  ["all x.nap(x)", "exists x.nap(x)", false],
  [r`\x.see(x,y)`, r`\y.see(y,y)`, false],
])("that %s is %s but for bound names is %s", (a, b, verdict) => expect(equivalent(read(a), read(b))).toBe(verdict));

describe("Cooper storage", () => {
  const every = (noun, v) => r`bo(\P.all x.(${noun} -> P(x)),${v})`;
  const some = (noun, v) => r`bo(\P.exists x.(${noun} & P(x)),${v})`;
  const readings = (core, ...store) => retrieve(read(core), store.map(read));

  test("two quantifiers have two readings", () => {
    expect([...readings("see(@a,@b)", every("owl(x)", "@a"), some("elk(x)", "@b"))].map(print)).toEqual([
      "exists x.(elk(x) & all z1.(owl(z1) -> see(z1,x)))",
      "all x.(owl(x) -> exists z1.(elk(z1) & see(x,z1)))",
    ]);
  });

  test("names add no reading, however many there are", () => {
    const variables = Array.from({ length: 9 }, (_, i) => `@v${i}`);
    const store = variables.map((v) => r`bo(\P.P(ada),${v})`);
    expect([...readings(`meet(${variables})`, ...store)].map(print)).toEqual([`meet(${variables.map(() => "ada")})`]);
  });

  test("a quantifier inside another leaves no variable unbound", () => {
    const all = [...readings("see(@a,@b)", every("of(x,@c)", "@a"), some("elk(x)", "@b"), some("wood(x)", "@c"))];
    expect(all.map(freeVariables)).toEqual([[], [], []]);
  });

  test("the first of very many readings comes at once", () => {
    const variables = Array.from({ length: 20 }, (_, i) => `@v${i}`);
    const [first] = readings(`meet(${variables})`, ...variables.map((v) => every("owl(x)", v)));
    expect(print(first).match(/all /g)).toHaveLength(20);
  });

  test("what is no binding operator is named", () => {
    expect(() => [...readings("rain", "nap(ada)")]).toThrow("the store holds nap(ada)");
  });
});
