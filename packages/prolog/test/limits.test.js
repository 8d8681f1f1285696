import { expect, test } from "vitest";
import { MODES, start } from "./engines.js";

const PROGRAM = `
nest(0, z) :- !.
nest(N, f(T, x)) :- M is N - 1, nest(M, T).
deeper(N) :- deeper(M), N is M + 1.
choices :- choices.
choices.
add(X, S, S + X).
garbage(0, _) :- !.
garbage(N, _) :- M is N - 1, F is M + 0.5, garbage(M, f(F, [M])).
updates(0, _) :- !.
updates(N, A) :- I is N mod 100 + 1, argh(I, A, f(N), B), M is N - 1, updates(M, B).
rules(0) :- !.
rules(N) :- assertz((r :- ( true ; fail ), member(_, [N]), true)), once(r), retract((r :- _)), M is N - 1, rules(M).
:- table count/1.
count(0).
count(N) :- count(M), N is M + 1.
hoard(N) :- numlist(1, 99, L), assertz(kept(N, L)), M is N + 1, hoard(M).
full(Goal) :- catch(Goal, error(resource_error(What), _), write(What)).
`;

test("a term nested far deeper than JavaScript's stack goes through every walk", () => {
  const { run } = start(PROGRAM, {}, 2 ** 28);
  const goal = `nest(100000, A), nest(100000, B), A = B, A == B, copy_term(A, C), ground(C), assertz(deep(A)), deep(B),
    assertz((rule(X) :- X = A)), rule(B), term_to_atom(A, Text), term_to_atom(D, Text), term_to_bytes(D, I), bytes_to_term(I, B),
    atom_length(Text, N), write(N)`;
  expect(run(goal)).toBe("500001");
  expect(run("numlist(1, 50000, L), foldl(add, L, 0, E), Sum is E, write(Sum)")).toBe("1250025000");
});

test.each(Object.keys(MODES).slice(0, 2))(
  "running out of memory can be caught, and the engine goes on, with %s",
  (mode) => {
    const { run } = start(PROGRAM, MODES[mode], 2 ** 21);
    for (const goal of [
      "deeper(_)",
      "choices",
      "findall(x, repeat, _)",
      "length(_, 100000000)",
      "nest(-1, T), ground(T)",
    ]) {
      expect(run(`full((${goal}))`)).toBe("memory");
    }
    expect(run("full(count(_))")).toBe("table_space");
    expect(run("full(hoard(0)), retractall(kept(_, _))")).toBe("program_space");
    expect(run("deeper(_)")).toMatch(/^error: out of memory at the limit of 2 MB/);
    expect(run("nest(2, T), write(T)")).toBe("f(f(z,x),x)");
  },
);

test.each(Object.keys(MODES).slice(0, 2))("loops that make garbage fit in little memory, with %s", (mode) => {
  const { run } = start(PROGRAM, MODES[mode], 2 ** 20);
  expect(run("garbage(200000, _)")).toBe("");
  expect(run("functor(A, array, 100), argh(1, A, x, B), member(_, [1, 2]), argh(1, B, y, C), updates(2000, C)")).toBe(
    "",
  );
  expect(run("functor(A, array, 100), argh(1, A, x, B), updates(100000, B)")).toBe("");
});

test("the code of retracted rules is freed", () => {
  const { engine, run } = start(PROGRAM, { nursery: 1000 });
  expect(run("rules(3000)")).toBe("");
  expect(engine.codes.length).toBeLessThan(1500);
});
