// Each file in cases/ is a program, followed by queries. After `?- Goal.` comes `%= Answers`: the value of X in each
// solution, or the exception, written with writeq/1. A query without X has `yes` for each solution.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readText } from "../../../tests/read-text.js";
import { MODES, start } from "./engines.js";

const FOLDER = new URL("cases/", import.meta.url);
const QUERY = /^\?- ((?:.|\n )*)\.\n%= (.*)\n/gm;
const SHOW = `
show(X, Goal) :- catch(findall(X, Goal, Xs), Ball, true), ( nonvar(Ball) -> show_ball(Ball) ; show_all(Xs) ).
show_ball(Ball) :- ( Ball = error(Formal, _) -> show_all([Formal]) ; show_all([ball(Ball)]) ).
show_all([]) :- write(no).
show_all([X|Xs]) :- copy_term_nat(X, Y), numbervars(Y, 0, _), writeq(Y), ( Xs == [] -> true ; write(' ; '), show_all(Xs) ).
`;

describe.each(Object.keys(MODES))("with %s", (mode) => {
  test.each(readdirSync(FOLDER))("%s", (file) => {
    const text = readText(new URL(file, FOLDER));
    const queries = [...text.matchAll(QUERY)];
    const { run } = start(SHOW + text.replace(QUERY, ""), MODES[mode]);
    expect(queries.length).toBe(text.match(/^\?-/gm).length);
    // The later rounds of a query are those of warm predicates.
    for (const [, goal, expected] of queries) {
      for (let round = 0; round < (goal.includes("% once") ? 1 : 10); round++) {
        expect
          .soft(`${goal} => ${run(`show(${/\bX\b/.test(goal) ? "X" : "yes"}, (${goal}\n))`)}`)
          .toBe(`${goal} => ${expected}`);
      }
    }
  });
});
