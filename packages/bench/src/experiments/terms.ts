// Tables and arrays, and the two cell layouts.
import { Prolog } from "@patr/prolog";
import type { Lab, Timing } from "../lab.ts";
import { cpuMilliseconds } from "../process.ts";
import type { Section } from "../report.ts";
import { ratioOf, type Spread, spreadOf } from "../statistics.ts";

const PROGRAM = `
% Every step puts a new key, in a scattered order, or overwrites an element of a full array.
key(I, N, Key) :- Key is I * 101 mod N + 1.
fill(_, 0, _, T, T) :- !.
fill(Kind, I, N, T0, T) :- key(I, N, K), put(Kind, K, T0, I, T1), J is I - 1, fill(Kind, J, N, T1, T).
steps(Kind, N, Check) :- empty(Kind, N, T0), fill(Kind, N, N, T0, T), key(7, N, K), get(Kind, K, T, Check).

empty(puthash, _, empty_ht).
empty(argh, N, A) :- functor(A, array, N).
empty(tree, _, nil).
put(puthash, K, T0, V, T) :- puthash(K, T0, V, T).
put(argh, K, A0, V, A) :- argh(K, A0, V, A).
put(tree, K, T0, V, t(black, L, Key, Value, R)) :- insert(T0, K, V, t(_, L, Key, Value, R)).
get(puthash, K, T, V) :- gethash(K, T, V).
get(argh, K, A, V) :- arg(K, A, V).
get(tree, K, t(_, L, Key, Value, R), V) :- ( K < Key -> get(tree, K, L, V) ; K > Key -> get(tree, K, R, V) ; V = Value ).

% A red-black tree, which checks its balance only on the side that grew.
insert(nil, K, V, t(red, nil, K, V, nil)).
insert(t(C, L, K0, V0, R), K, V, T) :-
    (   K < K0 -> insert(L, K, V, L1), left(C, L1, K0, V0, R, T)
    ;   K > K0 -> insert(R, K, V, R1), right(C, R1, K0, V0, L, T)
    ;   T = t(C, L, K, V, R)
    ).
left(black, t(red, t(red, A, X, U, B), Y, V, C), Z, W, D, T) :- !, T = t(red, t(black, A, X, U, B), Y, V, t(black, C, Z, W, D)).
left(black, t(red, A, X, U, t(red, B, Y, V, C)), Z, W, D, T) :- !, T = t(red, t(black, A, X, U, B), Y, V, t(black, C, Z, W, D)).
left(C, L, K, V, R, t(C, L, K, V, R)).
right(black, t(red, t(red, B, Y, V, C), Z, W, D), X, U, A, T) :- !, T = t(red, t(black, A, X, U, B), Y, V, t(black, C, Z, W, D)).
right(black, t(red, B, Y, V, t(red, C, Z, W, D)), X, U, A, T) :- !, T = t(red, t(black, A, X, U, B), Y, V, t(black, C, Z, W, D)).
right(C, R, K, V, L, t(C, L, K, V, R)).

sample('small integers', I, I).
sample('40-bit integers', I, X) :- X is 2 ^ 39 + I.
sample('200-bit integers', I, X) :- X is 2 ^ 199 + I.
sample(floats, I, X) :- X is I / 7.
sample(strings, I, X) :- string_concat('a string of text ', I, X).
sample('Greek strings', I, X) :- string_concat('λίγες λέξεις ', I, X).
sample(structures, I, np(det(the), n(goat, I))).
samples(Kind, N, List) :- findall(X, (between(1, N, I), sample(Kind, I, X)), List).
space(Kind, N, Heap, Image) :-
    samples(Kind, N, List), garbage_collect, statistics(globalused, A), copy_term(List, _), statistics(globalused, B),
    Heap is B - A, term_to_bytes(List, Bytes), size(Bytes, Image).
comparing(Kind, N, Times, Heap, Image) :-
    samples(Kind, N, A), samples(Kind, N, B), term_to_bytes(A, X), term_to_bytes(B, Y),
    timed(A, B, Times, _), timed(A, B, Times, Heap), timed(X, Y, Times, _), timed(X, Y, Times, Image).
timed(A, B, Times, Seconds) :-
    statistics(cputime, T0), forall(between(1, Times, _), A = B), statistics(cputime, T1), Seconds is T1 - T0.
`;

const SIZES = [100_000, 1_000_000];
const ELEMENTS = 10_000;
const COMPARISONS = 200;

/** Times one kind of update, or without a task the layouts. */
export function probe(task: { readonly kind: string } | null): unknown {
  const prolog = new Prolog({ memory: 2 ** 29, cpuTime: cpuMilliseconds });
  prolog.consult(PROGRAM);
  if (!task) {
    const goal = "sample(Kind, 1, _), space(Kind, N, Heap, Image), comparing(Kind, N, Times, Unify, Words)";
    return [...prolog.query(goal, { N: ELEMENTS, Times: COMPARISONS })];
  }
  const time = (N: number): number => {
    const start = cpuMilliseconds();
    if (prolog.once("steps(Kind, N, Check)", { Kind: task.kind, N })?.Check !== 7)
      throw new Error("a wrong value was read back");
    return cpuMilliseconds() - start;
  };
  // The quickest run of each size is one with warm code and memory.
  time(SIZES[0]);
  return SIZES.map((size) => Math.min(time(size), time(size)));
}

const figures = <T>({ outputs }: Timing, pick: (result: T) => number): Spread =>
  spreadOf(outputs.map((output) => pick(JSON.parse(output))));

async function updates(lab: Lab): Promise<Section> {
  const timings = await lab.race(["puthash", "argh", "tree"].map((kind) => lab.probe(kind, "terms", { kind })));
  const [small, large] = [0, 1].map((i) => timings.map((timing) => figures<number[]>(timing, (times) => times[i])));
  return {
    title: "Updating tables and arrays",
    note: "Warm CPU milliseconds, collection included. The tree is a red-black tree written in Prolog, on the same engine.",
    rows: timings.map(({ name }, i) => ({
      with: name,
      "100,000 steps": small[i],
      "1,000,000 steps": large[i],
      growth: ratioOf(large[i], small[i]),
      "times as fast as the tree": ratioOf(large[2], large[i]),
    })),
  };
}

async function layouts(lab: Lab): Promise<Section> {
  type Row = Record<"Heap" | "Image" | "Unify" | "Words", number> & { Kind: string };
  const [timing] = await lab.race([lab.probe("layouts", "terms", null)]);
  const nanoseconds = (i: number, field: "Unify" | "Words"): Spread =>
    figures<Row[]>(timing, (rows) => (1e9 * rows[i][field]) / (ELEMENTS * COMPARISONS));
  return {
    title: "The two cell layouts",
    note: "For each element of a list, its list cell included. Equal terms are unified on the heap; their images are compared word for word.",
    rows: (JSON.parse(timing.outputs[0]) as Row[]).map(({ Kind, Heap, Image }, i) => ({
      elements: Kind,
      "hProlog, bytes": Heap / ELEMENTS,
      "LVM, bytes": Image / ELEMENTS,
      "hProlog, ns": nanoseconds(i, "Unify"),
      "LVM, ns": nanoseconds(i, "Words"),
    })),
  };
}

export async function run(lab: Lab): Promise<Section[]> {
  return [await updates(lab), await layouts(lab)];
}
