// Queries that are open at once, each with its own current input and output.
import { describe, expect, test, vi } from "vitest";
import { Prolog } from "../src/index.ts";
import { MODES } from "./engines.js";

const mode = vi.hoisted(() => ({ settings: {} }));
vi.mock("../src/settings.ts", async (original) => {
  const settings = await original();
  return {
    ...settings,
    get DEFAULT_SETTINGS() {
      return { ...settings.DEFAULT_SETTINGS, ...mode.settings };
    },
  };
});

const first = async (answers) => {
  for await (const answer of answers) return answer;
};

describe.each(Object.keys(MODES))("with %s", (name) => {
  /** An engine, with what it has written to each file and to `user`. */
  function setUp(onOutput) {
    mode.settings = MODES[name];
    const written = { user: "" };
    const files = {
      read: (path) => (path === "data" ? "1. 2. 3." : undefined),
      write(path) {
        written[path] = "";
        return {
          write(bytes) {
            written[path] += new TextDecoder().decode(bytes);
          },
          close() {},
        };
      },
    };
    const output = (text) => {
      written.user += text;
      onOutput?.(text);
    };
    const prolog = new Prolog({ memory: 2 ** 22, files, output, input: () => "typed. " });
    prolog.define("wait", 0, () => new Promise((resume) => setTimeout(resume, 1, true)));
    prolog.define("nested", 1, (goal) => prolog.once(goal) !== undefined);
    return { prolog, written };
  }

  test("async queries keep their output apart, whether they wait or only take turns", async () => {
    const { prolog, written } = setUp();
    for (const pause of ["wait", "forall(between(1, 100000, _), true)"]) {
      const ask = (C) => first(prolog.queryAsync(`with_output_to(atom(A), (write(C), ${pause}, write(C)))`, { C }));
      const answers = Promise.all(["a", "b", "c"].map(ask));
      prolog.once("write(x)");
      expect(await answers).toEqual([{ A: "aa" }, { A: "bb" }, { A: "cc" }]);
    }
    prolog.once("write(y)");
    expect(written.user).toBe("xxy");
  });

  test("async queries keep their input apart, even if it is the same file", async () => {
    const { prolog } = setUp();
    const ask = (open) => first(prolog.queryAsync(`${open}, read(X), wait, read(Y), seen`));
    const opens = ["see(data)", "see(data)", "open_string('a. b.', _S), set_input(_S)"];
    expect(await Promise.all(opens.map(ask))).toEqual([
      { X: 1, Y: 2 },
      { X: 1, Y: 2 },
      { X: "a", Y: "b" },
    ]);
    expect(prolog.once("read(X)")).toEqual({ X: "typed" });
  });

  test("iterators that take turns keep their streams, and so do their cleanup handlers", () => {
    const { prolog, written } = setUp();
    const goal = "tell(F), call_cleanup((between(1, 9, _N), write(F-_N)), (write(end), told))";
    const [a, b] = ["a", "b"].map((F) => prolog.query(goal, { F }));
    for (const query of [a, b, b, a]) {
      query.next();
      prolog.once("write(x)");
    }
    a.return();
    b.return();
    expect(written).toEqual({ user: "xxxx", a: "a-1a-2end", b: "b-1b-2end" });
  });

  test("a nested query starts with its caller's streams, and cannot change them", () => {
    const { prolog, written } = setUp();
    const goal = "write(a), nested('write(b), tell(f)'), write(c), nested('write(d), told'), write(e)";
    expect(prolog.once(`with_output_to(atom(A), (${goal}))`)).toEqual({ A: "abce" });
    expect(prolog.once("see(data), nested('read(1), see(user)'), read(X), seen")).toEqual({ X: 2 });
    expect(written).toEqual({ user: "", f: "d" });
  });

  test("a query that is left open or is aborted takes nobody's output", async () => {
    const { prolog, written } = setUp();
    prolog.define("never", 0, () => new Promise(() => {}));
    prolog.queryAsync("with_output_to(atom(_), never)").next();
    prolog.query("tell(f), repeat").next();
    const aborted = prolog.queryAsync("tell(g), never", {}, { signal: AbortSignal.timeout(5) }).next();
    await expect(aborted).rejects.toThrow("timeout");
    prolog.once("write(x), flush_output");
    expect(written).toEqual({ user: "x", f: "", g: "" });
  });

  test.each([
    ["once", (prolog) => prolog.once("see(data), tell(f), member(_, [1, 2])")],
    ["failure", (prolog) => prolog.once("see(data), tell(f), fail")],
    ["an error", (prolog) => expect(() => prolog.once("see(data), tell(f), throw(up)")).toThrow("up")],
    ["a last answer", (prolog) => prolog.query("see(data), tell(f)").next()],
    ["an async query", (prolog) => first(prolog.queryAsync("see(data), wait, tell(f)"))],
    ["a directive", (prolog) => prolog.consult(":- see(data). :- tell(f).")],
    ["a nested query", (prolog) => prolog.once("nested('see(data), tell(f)')")],
  ])("streams that were chosen last after %s", async (_, choose) => {
    const { prolog, written } = setUp();
    const earlier = prolog.query("repeat, write(e)");
    earlier.next();
    await choose(prolog);
    earlier.next();
    earlier.return();
    prolog.once("read(X), write(X), see(user), tell(user)");
    prolog.once("see(data), tell(f), read(X), write(X), seen, told");
    prolog.once("read(X), write(X)");
    expect(written).toEqual({ user: "eetyped", f: "12" });
  });

  test("when another query closes a stream, its users go back to the user's", async () => {
    const { prolog, written } = setUp();
    prolog.once("tell(f)");
    const waiting = first(prolog.queryAsync("write(a), with_output_to(atom(A), (wait, write(b))), write(c)"));
    prolog.once("told");
    expect(await waiting).toEqual({ A: "b" });
    expect(written).toEqual({ user: "c", f: "a" });
  });

  test("a query that the host starts while it takes output leaves the writer's variables alone", () => {
    const lengths = [];
    const { prolog } = setUp((Text) => lengths.push(prolog.once("size(Text, N)", { Text }).N));
    prolog.consult(`size(Text, N) :- atom_chars(Text, Chars), Copy = f(Chars), arg(1, Copy, List), length(List, N).
      pair(A, Pair) :- B = g(A), C = h(B), write(A), Pair = B-C.`);
    for (let round = 0; round < 12; round++)
      expect(prolog.once("pair(abc, g(X)-h(g(Y)))")).toEqual({ X: "abc", Y: "abc" });
    expect(lengths).toEqual(Array(12).fill(3));
  });
});
