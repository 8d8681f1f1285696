import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MODES, start } from "./engines.js";

const char = fc.constantFrom(97, 98, 233, 128512).map((code) => `char(${code},0,0)`);
const KEYS = ["1", "2", "a", "f(a)", "string(char(97,0,0))"];

/** The text of a term, with every hairy structure in its ordinary form. */
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(fc.constantFrom("A", "B", "_", "a", "1", "2", "empty_ht", "char(A,_,0)", "ht(A,B,_)", "string(B)"), char),
    fc.array(char, { minLength: 1, maxLength: 2 }).map((chars) => `string(${chars})`),
    fc.array(tie("term"), { minLength: 1, maxLength: 2 }).map((items) => `array(${items})`),
    fc
      .tuple(fc.subarray(KEYS, { minLength: 1, maxLength: 3 }), fc.array(tie("term"), { minLength: 3, maxLength: 3 }))
      .map(([keys, values]) => keys.reduceRight((rest, key, i) => `ht(${key},${values[i]},${rest})`, "empty_ht")),
    fc.array(tie("term"), { minLength: 1, maxLength: 2 }).map((items) => `f(${items})`),
    fc.array(tie("term"), { maxLength: 2 }).map((items) => `[${items}]`),
  ),
}));

const GOALS = String.raw`
  unify_with_occurs_check(X, Y) | X \= Y | X == Y | X =@= Y | subsumes_term(X, Y) | compare(R, X, Y) | msort([X, Y, X], R) |
  sort([Y, X, Y], R) | functor(X, R, S) | between(0, 4, R), arg(R, X, S) | X =.. R | copy_term(X, R) | findall(X, true, R) |
  term_variables(X, R) | member(R, [atomic, compound, callable, atom, ground, string, char, is_hash_table]), call(R, X) |
  retractall(kept(_, _)), assertz(kept(X, 1)), assertz(kept(Y, 2)), assertz(kept(z, 3)), kept(X, R), acyclic_term(X) |
  shape(X, R) | abolish_all_tables, tabled(X, Y, R) | setof(V, member(R-V, [X-1, Y-2]), S) | term_hash(X, R) |
  gethash(R, X, S) | puthash(Y, X, v, R) | puthash(X, empty_ht, v, T), gethash(Y, T, R) | remhash(R, X, S) | size(X, R) |
  argh(1, X, Y, R) | gra(2, X, R) | uppercase(X, R) | alphabetic(X) | substring(X, R, S, Y) | string_concat(X, Y, R) |
  atom_length(X, R) | char_to_int(X, R) | term_to_bytes(X, R) | term_to_bytes(X, T), bytes_to_term(T, R) | R is X |
  dif(X, Y) | term_to_atom(X, T), term_to_atom(R, T) | call(X)`
  .split("|")
  .map((goal) => goal.trim());

const PROGRAM = `
:- dynamic kept/2.
:- table tabled/3.
tabled(X, Y, R) :- member(R, [X, Y, X]).
shape(string(char(97, 0, 0)), 1).
shape(string(C, _), C).
shape(s"b", 3).
shape(char(C, 0, _), C).
shape(array(A), A).
shape(array(_, char(_, _, _)), 6).
shape(ht(1, V, Rest), V-Rest).
shape(ht(_, _, empty_ht), 8).
shape(f(string(_)), 9).
native(T, N) :- compound(T), !, T =.. [F|Ts], maplist(native, Ts, Ns), P =.. [F|Ns], native_form(P, N).
native(T, T).
plain(T, T).
answers(Template, Goal) :-
    catch(findall(Template, (Goal, acyclic_term(Template)), Answers), error(Formal, _), Answers = Formal),
    copy_term_nat(Answers, Copy), numbervars(Copy, 0, _), writeq(Copy).
`;

describe.each(Object.keys(MODES))("with %s", (mode) => {
  test("a goal has the same answers on native values as on their ordinary forms", () => {
    const { run } = start(PROGRAM, MODES[mode]);
    expect(
      run(
        "native(f(array(ht(a,string(char(97,0,0)),empty_ht))), f(A)), arg(1, A, T), arg(2, T, S), maplist(is_native, [A,T,S])",
      ),
    ).toBe("");
    const pairs = fc.oneof(
      fc.tuple(term, term),
      term.map((same) => [same, same]),
    );
    fc.assert(
      fc.property(fc.constantFrom(...GOALS), pairs, (goal, [x, y]) => {
        const ask = (p, q) =>
          run(`_ = A-B, X0 = ${x}, Y0 = ${y}, ${p}(X0, X), ${q}(Y0, Y), answers([X, Y, R, S], (${goal}))`);
        const expected = ask("plain", "plain");
        expect(expected).not.toMatch(/^error/);
        expect([ask("native", "native"), ask("native", "plain"), ask("plain", "native")]).toEqual(
          Array(3).fill(expected),
        );
      }),
      { numRuns: 250 },
    );
  });

  // Each step makes a new version of any earlier one. `undone` steps are run and then backtracked over.
  const step = fc.record({
    from: fc.nat(),
    key: fc.nat(39),
    value: fc.option(fc.nat(99)),
    undone: fc.boolean(),
    collects: fc.boolean(),
  });
  const steps = fc.array(
    fc.oneof(
      step,
      step.map((each) => ({ ...each, from: -1 })),
    ),
    { maxLength: 60, size: "max" },
  );

  function check(first, model, update, read) {
    const { run } = start("", MODES[mode]);
    fc.assert(
      fc.property(steps, (steps) => {
        const models = [model];
        const goals = [first];
        for (const { from, key, value, undone, collects } of steps) {
          const old = from < 0 ? models.length - 1 : from % models.length;
          const next = new Map(models[old]);
          const goal = update(next, `V${old}`, undone ? `_U${goals.length}` : `V${models.length}`, key, value);
          const after = collects ? "garbage_collect" : "true";
          goals.push(undone ? `( ${goal}, ${after}, fail ; true )` : `${goal}, ${after}`);
          if (!undone) models.push(next);
        }
        const printed = run(
          [...goals, ...models.map((_, i) => `findall(K-V, ${read(`V${i}`)}, L${i}), print(L${i})`)].join(", "),
        );
        expect(printed).toBe(
          models.map((each) => `[${[...each].sort(([a], [b]) => a - b).map(([k, v]) => `${k}-f(${v})`)}]`).join(""),
        );
      }),
      { numRuns: 20 },
    );
  }

  test("every version of a table agrees with a model", () => {
    const update = (model, old, next, key, value) => {
      if (value === null)
        return model.delete(key)
          ? `remhash(k(${key}), ${old}, ${next})`
          : `\\+ remhash(k(${key}), ${old}, _), ${next} = ${old}`;
      model.set(key, value);
      return `puthash(k(${key}), ${old}, f(${value}), ${next})`;
    };
    check("V0 = empty_ht", new Map(), update, (table) => `(between(0, 39, K), gethash(k(K), ${table}, V))`);
  });

  test("every version of an array agrees with a model", () => {
    const update = (model, old, next, key, value) => {
      model.set(key + 1, value ?? 0);
      return `argh(${key + 1}, ${old}, f(${value ?? 0}), ${next})`;
    };
    const zeros = new Map(Array.from({ length: 40 }, (_, i) => [i + 1, 0]));
    check(
      "functor(V0, array, 40), V0 =.. [_|Es], maplist(=(f(0)), Es)",
      zeros,
      update,
      (array) => `(between(1, 40, K), arg(K, ${array}, V))`,
    );
  });
});
