import fc from "fast-check";
import { expect, test } from "vitest";
import { JumpTables, Trie, WILD } from "../src/index.ts";

// A term is WILD, a constant below 3, or [3, left, right].
const { term } = fc.letrec((tie) => ({
  term: fc.oneof({ maxDepth: 2 }, fc.constantFrom(WILD, 0, 1, 2), fc.tuple(fc.constant(3), tie("term"), tie("term"))),
}));
const head = fc.tuple(fc.constant(3), term, term);
const keyOf = (term) => term[0] ?? term;
const at = (term, position) => (position ? (at(term, position.parent)[position.index + 1] ?? WILD) : term);
const matches = (a, b) =>
  a === WILD || b === WILD || (keyOf(a) === keyOf(b) && (!a.length || a.every((part, i) => matches(part, b[i]))));

function makeTrie(tables) {
  let goal;
  const heads = {
    keyOfEntry: (entry, position) => keyOf(at(entry.head, position)),
    keyOfGoal: (position) => keyOf(at(goal, position)),
    below: (key) => (key === 3 ? [0, 1] : []),
  };
  const trie = new Trie(2, heads, tables);
  function select(term) {
    goal = term;
    const found = [];
    for (let link = trie.select(); link; link = link.next) if (!link.entry.removed) found.push(link.entry);
    return found;
  }
  return { trie, select };
}

test("however it is changed, a trie gives every entry that matches, in order", () => {
  const action = fc.tuple(fc.constantFrom("last", "first", "remove", "select", "select"), head, fc.nat());
  fc.assert(
    fc.property(fc.array(action, { size: "+1" }), fc.boolean(), (actions, hasTables) => {
      const { trie, select } = makeTrie(hasTables ? new JumpTables() : undefined);
      const entries = [];
      for (const [i, [kind, head, pick]] of actions.entries()) {
        if (kind === "select") {
          const matching = (list) => list.filter((entry) => matches(entry.head, head));
          expect(matching(select(head))).toEqual(matching(entries));
        } else if (kind === "remove")
          for (const entry of entries.splice(pick % entries.length, 1)) entry.removed = true;
        else {
          const entry = { head, order: kind === "last" ? i : -i, removed: false };
          entries[kind === "last" ? "push" : "unshift"](entry);
          trie.add(entry);
        }
      }
    }),
  );
});

test("of several candidates, those that cannot match are left out, unless all the entries agree where they fail", () => {
  fc.assert(
    fc.property(fc.array(head), head, (heads, goal) => {
      const { trie, select } = makeTrie(new JumpTables());
      for (const [order, head] of heads.entries()) trie.add({ head, order, removed: false });
      const matching = heads.filter((head) => matches(head, goal));
      if (matching.length > 0) expect(select(goal).map(({ head }) => head)).toEqual(matching);
    }),
  );
});
