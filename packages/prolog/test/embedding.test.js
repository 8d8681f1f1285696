import { SourceError } from "@patr/text";
import { expect, test, vi } from "vitest";
import { Compound, Prolog, PrologError, Variable } from "../src/index.ts";

const values = (answers, name = "X") => Array.from(answers, (answer) => answer[name]);

test("answers are plain values, and parameters go in as terms", () => {
  const prolog = new Prolog();
  prolog.consult("greeting(Name) --> [hello, Name].");
  expect([...prolog.query("phrase(greeting(Name), Words)", { Words: ["hello", "a). halt. %"] })]).toEqual([
    { Name: "a). halt. %" },
  ]);
  const table = new Map([
    [1, [2.5]],
    ["k", Uint8Array.of(7)],
  ]);
  const In = [2n ** 70n, -3, table, new Compound("f", ["[a]"]), []];
  expect(prolog.once("X = In", { In }).X).toEqual(In);
  expect(prolog.once("gethash(1, T, V), argh(1, array(a, b), V, X)", { T: table }).X).toEqual([[2.5], "b"]);
  expect(prolog.once("string(S), float(F), B == true", { S: new String("s"), F: new Number(1), B: true })).toEqual({});
  const { X, Y } = prolog.once("X = f(Y, [Y|_])");
  expect(X).toEqual(new Compound("f", [new Variable("Y"), new Compound(".", [Y, new Variable("_1")])]));
  expect(X.args[0]).toBe(Y);
  const cyclic = prolog.once("X = f(X)").X;
  expect(cyclic.args[0]).toBe(cyclic);
  expect(() => prolog.once("X = 1", { X: {} })).toThrow("a plain object has no Prolog term");
  expect(() => prolog.once("X = 1", { Y: 1 })).toThrow("the query has no variable Y");
});

test("queries are lazy, and several may be open at once", () => {
  const prolog = new Prolog({ memory: 2 ** 22 });
  const queries = [0, 1, 2].map((n) =>
    prolog.query("length(_L, N), between(1, inf, _I), numlist(1, 9000, _), X = f(_L, _I)", { N: n }),
  );
  const next = (i) => queries[i].next().value.X.args;
  expect([0, 1, 2, 0, 2, 1, 0].map((i) => [next(i)].map(([list, count]) => `${list.length}:${count}`)).join(" ")).toBe(
    "0:1 1:1 2:1 0:2 2:2 1:2 0:3",
  );
  queries[1].return();
  for (let i = 3; i < 60; i++) expect([next(2)[1], next(0)[1]]).toEqual([i, i + 1]);
});

test("leaving a query early runs its cleanup", () => {
  const output = vi.fn();
  expect(new Prolog({ output }).once("call_cleanup(member(X, [1, 2]), write(done))")).toEqual({ X: 1 });
  expect(output).toHaveBeenCalledWith("done");
});

test("predicates may be written in JavaScript", () => {
  const prolog = new Prolog();
  const closed = vi.fn();
  prolog.define("even", 1, (n) => n % 2 === 0);
  prolog.define("wrap", 2, (term) => [undefined, new Compound("w", [term])]);
  prolog.define("from", 2, function* (n) {
    try {
      for (;;) yield [undefined, n++];
    } finally {
      closed();
    }
  });
  prolog.define("count", 2, (List) => [undefined, [...prolog.query("member(_, List)", { List })].length]);
  prolog.define("broken", 0, () => JSON.parse("{"));
  prolog.define("raise", 1, (term) => {
    throw new PrologError(term);
  });
  expect(prolog.once("from(3, X), garbage_collect, even(X), !")).toEqual({ X: 4 });
  expect(closed).toHaveBeenCalledOnce();
  expect(prolog.once("wrap(X, w(1))")).toEqual({ X: 1 });
  expect(values(prolog.query("member(_L, [[a], [a, b]]), count(_L, X)"))).toEqual([1, 2]);
  expect(prolog.once("catch(broken, error(system_error(_), _), true), catch(raise(up), X, true)")).toEqual({ X: "up" });
  expect(() => prolog.define("atom", 1, () => true)).toThrow("no permission to modify static procedure atom/1");
});

test("an async query lets the event loop run, waits for promises, and can be aborted", async () => {
  const prolog = new Prolog();
  prolog.consult("spin :- spin.");
  prolog.define("later", 1, async () => [await Promise.resolve(7)]);
  expect((await prolog.queryAsync("later(X)").next()).value).toEqual({ X: 7 });
  expect(() => prolog.once("later(_)")).toThrow("no permission to await");
  for (const goal of ["spin", "catch((repeat, fail), _, true)"]) {
    await expect(prolog.queryAsync(goal, {}, { signal: AbortSignal.timeout(30) }).next()).rejects.toThrow("timeout");
  }
  expect(prolog.once("X is 1 + 1")).toEqual({ X: 2 });
});

test("errors name their place, and loading goes on after each", () => {
  const prolog = new Prolog();
  const load = () => prolog.consult("p(1).\np(2 3).\np('4).\np(5).\n:- q.\n3 :- p(_).\np(6).", { name: "p.pl" });
  expect(load).toThrow(SourceError);
  expect(load).toThrow(
    /^p.pl:2:5: syntax error: expected an operator, a comma or \).*p.pl:3:3: .*never closed.*p.pl:5:1: unknown procedure q\/0.*p.pl:6:1: type error/s,
  );
  expect(values(prolog.query("p(X)"))).toEqual([1, 5, 6]);
  expect(prolog.consult("q(Lone).")[0].message).toBe("Lone occurs only once in this clause");
  expect(() => prolog.once("p(1, 2)")).toThrow("unknown procedure p/2 (did you mean p/1?)");
  expect(() => prolog.once("atom_length(1, _)")).toThrow("atom_length/2: type error: expected atom, found 1");
  expect(() => prolog.once("p(")).toThrow(/^query:1:3: syntax error/);
  expect(() => prolog.once("halt(3)")).toThrow(PrologError);
});

test("an engine has only the files that its host gives it", () => {
  for (const goal of ["open(f, read, _)", "open(f, write, _)", "consult(f)"])
    expect(() => new Prolog().once(goal)).toThrow("no permission");
  const files = new Map([
    ["dir/a.pl", ":- include(b). :- initialization(assertz(p(2))). :- dynamic p/1."],
    ["dir/b.pl", ":- dynamic p/1. p(1)."],
    ["loop.pl", ":- include(loop)."],
  ]);
  const errorOutput = vi.fn();
  const prolog = new Prolog({ files: { read: (path) => files.get(path) }, errorOutput });
  expect(values(prolog.query("consult('dir/a'), p(X)"))).toEqual([1, 2]);
  expect(() => prolog.once("open(f, write, _)")).toThrow("no permission");
  prolog.once("consult(loop)");
  expect(errorOutput.mock.calls[0][0]).toContain("loop.pl:1:1: loop.pl loads itself");
});

test("where eval is forbidden, the interpreter does all the work", () => {
  const forbid = vi.fn(function forbidden() {
    throw new EvalError();
  });
  vi.stubGlobal("Function", forbid);
  try {
    const goal = "numlist(1, 40000, _L), sum_list(_L, X)";
    expect(new Prolog({ compile: false }).once(goal)).toEqual({ X: 800020000 });
    expect(forbid).not.toHaveBeenCalled();
    expect(new Prolog().once(goal)).toEqual({ X: 800020000 });
    expect(forbid).toHaveBeenCalledOnce();
  } finally {
    vi.unstubAllGlobals();
  }
});

test("an argument of the wrong type is named, and the engine goes on", async () => {
  const prolog = new Prolog();
  expect(() => prolog.consult()).toThrow("a program must be a string or bytes, not undefined");
  expect(() => prolog.consult(Promise.resolve("a."))).toThrow("a program must be a string or bytes, not a Promise");
  expect(() => prolog.consult("a.", { name: 1 })).toThrow("a program's name must be a string, not a number");
  expect(() => prolog.once(["true"])).toThrow("a goal must be a string, not an Array");
  expect(() => [...prolog.query("X = 1", new Map())]).toThrow("must be an object such as { X: 1 }, not a Map");
  await expect(prolog.queryAsync(null).next()).rejects.toThrow("a goal must be a string, not null");
  expect(() => prolog.define("p", 1)).toThrow("a predicate must be a function, not undefined");
  expect(prolog.once("X = 1")).toEqual({ X: 1 });
});

test("a definition replaces a library predicate that is already hot", () => {
  const prolog = new Prolog();
  prolog.consult("final(X) :- last([a, b], X). heat :- forall(between(1, 40000, _), final(b)).");
  expect(prolog.once("heat")).toEqual({});
  prolog.consult("last(_, mine).");
  expect(prolog.once("final(X)")).toEqual({ X: "mine" });
});
