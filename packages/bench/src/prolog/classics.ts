// The classic benchmarks, as Debian's gprolog-doc has them, with a driver of our own in place of theirs.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Lab } from "../lab.ts";

const DEBIAN_FOLDER = "/usr/share/doc/gprolog-doc/examples/ExamplesPl";

/** A round repeats a program so often that it takes at least this many milliseconds. */
export const ROUND = 80;
/** So many rounds are timed, and the quickest counts. */
export const ROUNDS = 3;

const DRIVER = `
bench_repeat(N) :- N > 0.
bench_repeat(N) :- N > 1, M is N - 1, bench_repeat(M).
bench_once(Show) :- benchmark(Show), !.
bench_run(N) :- ( bench_repeat(N), bench_once(false), fail ; true ).
bench_show :- \\+ \\+ bench_once(true).
`;

/** For an engine that is a program of its own. It prints what the probe of an embedded one returns, in plain text. */
export const NATIVE_DRIVER = `
bench_time(N, T) :- statistics(runtime, [A|_]), bench_run(N), statistics(runtime, [B|_]), T is B - A.
bench_warm(N, Count) :- bench_time(N, T), ( T >= ${ROUND} -> Count = N ; M is 2 * N, bench_warm(M, Count) ).
bench_main :- write('<<<'), bench_show, write('>>>'), bench_warm(1, N), write(N),
    ( bench_repeat(${ROUNDS}), bench_time(N, T), write(' '), write(T), fail ; nl ), halt.
`;

/** By name. Nothing if they are not installed. */
export function classicPrograms(lab: Lab): Map<string, string> | undefined {
  const list = lab.find("PROGS") ?? join(DEBIAN_FOLDER, "PROGS");
  if (!existsSync(list)) return undefined;
  const names = readFileSync(list, "utf8").match(/^\w+/gm) ?? [];
  return new Map(names.map((name) => [name, portable(readFileSync(join(dirname(list), `${name}.pl`), "latin1"))]));
}

/** Every engine gets the same text. It has no clock, and does not define `string/1`, which SWI-Prolog would ignore. */
function portable(text: string): string {
  const program = text
    .replace(":- include(common).", "")
    .replace(/\bstring\(/g, "chat_string(")
    .replace(/\bget_cpu_time\((\w+)\),/g, "$1 = 0,");
  return `:- set_prolog_flag(double_quotes, codes).\n${program}${DRIVER}`;
}

/** Engines differ in how they name variables, and in the spaces and brackets around operators. */
export const comparable = (output: string): string => output.replace(/_G?\d+|[\s()]/g, "");

/** SWI-Prolog names a list cell `[|]`, so a program that takes one apart as `'.'/2` needs its traditional mode. */
export const needsDotLists = (program: string): boolean => /^[^%\n]*(?:'\.'|\(\s*\.\s*,)/m.test(program);
