import fc from "fast-check";
import { expect, test } from "vitest";
import { MODES, start } from "./engines.js";

const ATOMS = [0, 1, 2, 3, 4];
const atom = fc.constantFrom(...ATOMS);
const literal = fc.record({ atom, isNegated: fc.integer({ min: 0, max: 3 }).map((n) => n === 0) });
const program = fc.array(fc.record({ head: atom, body: fc.array(literal, { maxLength: 3 }) }), { maxLength: 9 });

/** What follows if the negations are judged by `assumed`. */
function consequences(rules, assumed) {
  const known = new Set();
  const holds = ({ atom, isNegated }) => (isNegated ? !assumed.has(atom) : known.has(atom));
  for (const _ of ATOMS) for (const { head, body } of rules) if (body.every(holds)) known.add(head);
  return known;
}

/** By the alternating fixpoint: "yes", "no" or "undefined". */
function wellFounded(rules, atom) {
  let certain = new Set();
  for (const _ of ATOMS) certain = consequences(rules, consequences(rules, certain));
  return certain.has(atom) ? "yes" : consequences(rules, certain).has(atom) ? "undefined" : "no";
}

function hasLoopThroughNegation(rules) {
  function reaches(from, to) {
    const reached = new Set([from]);
    for (const at of reached)
      for (const { head, body } of rules) if (head === at) for (const l of body) reached.add(l.atom);
    return reached.has(to);
  }
  return rules.some(({ head, body }) => body.some(({ atom, isNegated }) => isNegated && reaches(atom, head)));
}

test.each(Object.keys(MODES))("tabled negation gives the well-founded answer, or refuses a loop, with %s", (mode) => {
  const { run } = start(":- dynamic p/1. :- table p/1.", MODES[mode]);
  const goalOf = ({ atom, isNegated }) => `${isNegated ? "\\+ " : ""}p(${atom})`;
  const property = fc.property(program, (rules) => {
    const clauses = rules.map(({ head, body }) => `(p(${head}) :- ${["true", ...body.map(goalOf)].join(", ")})`);
    run(`abolish_all_tables, retractall(p(_)), maplist(assertz, [${clauses}])`);
    for (const atom of ATOMS) {
      const answer = run(`p(${atom}), write(yes)`);
      if (answer.startsWith("error: p/1 is tabled")) expect(hasLoopThroughNegation(rules)).toBe(true);
      else expect(answer).toBe(wellFounded(rules, atom));
    }
  });
  fc.assert(property, { numRuns: 300 });
});
