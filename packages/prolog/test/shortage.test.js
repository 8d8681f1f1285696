// The process may run short of memory at any point where the engine looks ahead. That must leave the engine sound.
import { expect, test } from "vitest";
import { resourceError } from "../src/heap/errors.ts";
import { HOST_MEMORY } from "../src/memory/watch.ts";
import { MODES, start } from "./engines.js";

const PROGRAM = `
:- dynamic seen/2.
:- table path/2.
edge(a, b). edge(b, c). edge(c, a). edge(c, f(d)). edge(_, e).
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
label(X, L) :- ( atom(X) -> atom_concat(X, '!', L) ; \\+ X = e, term_to_atom(X, L) ).
main :-
    set_output(user_output),
    retractall(seen(_, _)),
    forall(( between(1, 12, N), path(a, X), label(X, L) ), assertz(seen(g(N), L))),
    findall(L, seen(g(7), L), Labels), msort(Labels, Sorted),
    findall(N, seen(g(N), 'b!'), Ns), length(Ns, Count),
    with_output_to(atom(Text), write(Sorted-Count)), write(Text).
`;
const ANSWER = "[a!,b!,c!,e!,f(d)]-12";

test.each(Object.keys(MODES))("a goal that is refused at any point can be run again, with %s", (mode) => {
  let refusals = 0;
  for (let point = 1, isReached = true; isReached; point += 17) {
    const { engine, run } = start(PROGRAM, MODES[mode], 2 ** 20);
    let calls = 0;
    engine.memory.use = () => {
      if (++calls === point) throw resourceError(HOST_MEMORY);
    };
    const first = run("main");
    isReached = calls >= point;
    if (isReached) refusals++;
    expect(first, `at point ${point}`).toMatch(isReached ? /error: out of host memory$/ : ANSWER);
    if (isReached) expect(run("main"), `after point ${point}`).toBe(ANSWER);
  }
  expect(refusals).toBeGreaterThan(30);
});

test("the results of a findall/3 that is abandoned are freed", () => {
  const { engine, run } = start(
    "bad :- findall(X, ( between(1, 50, X) ; throw(up) ), _).",
    MODES["the interpreter alone"],
  );
  let held = 0;
  engine.memory.hold = (bytes) => {
    held += bytes;
  };
  engine.memory.release = (bytes) => {
    held -= bytes;
  };
  const goal = "findall(Y, ( member(Y, [1, 2]), catch(bad, up, true) ), Ys), write(Ys), bad";
  // The first runs compile the clauses, which are kept.
  for (let i = 0; i < 20; i++) run(goal);
  const before = held;
  expect(run(goal)).toBe("[1,2]error: uncaught exception: up");
  expect(held).toBe(before);
});
