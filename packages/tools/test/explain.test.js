import { CompiledGrammar, entriesFor } from "@patr/grammar";
import { Explainer } from "@patr/tools";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Deadline } from "../src/deadline.ts";
import { MemoisedRules } from "../src/rule-states.ts";
import { fcfg, GOATS, parse, patr, sentencesUpTo, smallGrammars, textAt, tokensOf } from "./helpers.js";

const explain = (grammar, sentence, options) => new Explainer(grammar, options).explain(tokensOf(sentence));

/** The clashes of the first analysis: the failing equation, then each side with what is written at its source. */
function clashes(grammar, sentence) {
  const shown = (value) => value?.kind ?? value;
  return explain(grammar, sentence).analyses[0].clashes.map(({ span, sides }) => [
    textAt(span),
    ...sides.map(
      ({ phrase, path, value, origin }) =>
        `${phrase?.text ?? "rule"} <${path.join(" ")}> ${shown(value)}${origin ? `: ${origin.kind} ${origin.phrase.text}: ${textAt(origin.span)}` : ""}`,
    ),
  ]);
}

describe("a clash", () => {
  test("is traced through the rules to the entries", () => {
    expect(clashes(fcfg(GOATS), "the goat on a hill bleat")).toEqual([
      ["NUM=?n", "the goat on a hill <NUM> sg: entry goat: NUM=sg", "bleat <NUM> pl: entry bleat: NUM=pl"],
    ]);
  });

  test("comes with both structures, and with the forms that mend it", () => {
    const [{ clashes, repairs, nodes }] = explain(fcfg(GOATS), "the goat bleat").analyses;
    expect(clashes[0].sides.map(({ features }) => features.arcs.get("*type*"))).toEqual(["NP", "VP"]);
    expect(nodes[clashes[0].node]).toMatchObject({ category: "S", start: 0, end: 3 });
    expect(repairs.map(({ replacement }) => replacement)).toEqual(["goats", "bleats"]);
  });

  test.each(["a goats bleat", "a goats bleats"])("does not cause a second one further up: %s", (sentence) => {
    expect(clashes(fcfg(GOATS), sentence)).toHaveLength(1);
  });

  test("is one of several if no analysis has fewer", () => {
    expect(clashes(fcfg(GOATS), "a goats saw a goats on a goats")).toHaveLength(3);
  });

  test("is traced through templates, structures and the option that was taken", () => {
    const grammar = patr(`Rule S -> N V <N head> = <V subject>.
      Let Sg be <head agr> = [num: sg]. Let Noun be <cat> = N {[Sg] [head: [agr: [num: du]  case: erg]]}.
      Word goat: Noun. Word bleat: <cat> = V <subject agr num> = pl <subject case> = abs.`);
    expect(clashes(grammar, "goat bleat")).toEqual([
      [
        "<N head> = <V subject>",
        "goat <head agr num> sg: entry goat: num: sg",
        "bleat <subject agr num> pl: entry bleat: <subject agr num> = pl",
      ],
    ]);
    expect(explain(grammar, "goat bleat").analyses[0].clashes[0].sides[0].origin.template).toBe("Sg");
  });

  test("may be with a disjunction of a rule, or an equation about an optional daughter", () => {
    const grammar = patr(`Rule S -> (D) N: {<N a> = x <N b> = x / <N a> = y <N b> = y <N c> = y} <D a> = <N a>.
      Word n: <cat> = N <a> = x <b> = x. Word m: <cat> = N <a> = z <b> = y <c> = y. Word d: <cat> = D <a> = y.`);
    expect(clashes(grammar, "m")).toEqual([
      ["<N a> = y", "m <a> z: entry m: <a> = z", "rule <a> y: rule m: <N a> = y"],
    ]);
    expect(clashes(grammar, "d n")[0][0]).toBe("<D a> = <N a>");
  });

  test("is traced through a priority union and a lexical rule", () => {
    const grammar = patr(`Rule S -> P <P h v> = a. Rule P -> A B <P h> = <A h> <P h v> <= <B v>.
      Define Swap as <out v> = <in w> <out k> = yes. Rule S -> C <C k> = yes <C v> = a.
      Word x: <cat> = A <h v> = a. Word y: <cat> = B <v> = b. Word z: <cat> = C <k> = no <v> = c <w> = d Swap.`);
    expect(clashes(grammar, "x y")[0][1]).toBe("x y <h v> b: entry y: <v> = b");
    expect(clashes(grammar, "z")[0][1]).toBe("z <v> d: entry z: <w> = d");
  });

  test("may be with a gap, the start category or an expression", () => {
    expect(clashes(fcfg("S -> V\nV/N -> 'v'"), "v")[0].slice(1)).toEqual([
      "v <*slash*> structure: entry v: /N",
      "rule <*slash*> false: rule v: S -> V",
    ]);
    expect(explain(fcfg("%start S[Q=no]\nS[Q=?q] -> V[Q=?q]\nV[Q=yes] -> 'v'"), "v").analyses[0].clashes).toMatchObject(
      [{ kind: "start", sides: [{ value: "yes" }, { value: "no", origin: { kind: "start" } }] }],
    );
    expect(clashes(fcfg("S -> V[E=<run>]\nV[E=<walk>] -> 'v'"), "v")[0][0]).toBe("E=<run>");
  });

  test("of an atom with a structure is one clash, and shows all of the structure", () => {
    const [{ sides }, ...more] = explain(fcfg("S -> V/N[K=x]\nV -> 'v'"), "v").analyses[0].clashes;
    expect([sides[0].value, [...sides[1].value.arcs.values()].sort(), more]).toEqual([false, ["N", "x"], []]);
    expect(clashes(patr("Rule S -> V <V a b> = x <V a c> = y. Word v: <cat> = V <a> = none."), "v")).toHaveLength(1);
  });

  test("is found under a mother that its features name", () => {
    const grammar =
      patr(`Rule S -> N V <N n> = sg. Rule X -> X_1 C X_2 <X cat> = <X_1 cat> <X cat> = <X_2 cat> <X n> = pl.
      Word n: <cat> = N. Word and: <cat> = C. Word v: <cat> = V.`);
    expect(clashes(grammar, "n and n v")[0][1]).toBe("n and n <n> pl: rule n and n: <X n> = pl");
  });
});

describe("a logical constraint", () => {
  test("shows the values that it tests", () => {
    const grammar = patr(
      "Rule S -> V <V> == [mood: imp] -> ([subject: none] & ~[tense: past]).\nWord v: <cat> = V <mood> = imp <tense> = past.",
    );
    expect(clashes(grammar, "v")[0].slice(1).sort()).toEqual([
      "v <mood> imp: entry v: <mood> = imp",
      "v <subject> undefined",
      "v <tense> past: entry v: <tense> = past",
    ]);
  });

  test("that fails only in the whole tree shows the value that came from above", () => {
    const grammar =
      patr(`Rule S -> N Q <Q h case> = <N case>. Rule Q -> P <Q h> = <P h>. Rule P -> V <P h> = <V h> <P h> == ~[case: erg].
      Word n: <cat> = N <case> = erg. Word v: <cat> = V <h k> = a.`);
    expect(clashes(grammar, "n v")).toEqual([["<P h> == ~[case: erg]", "v <h case> erg: entry n: <case> = erg"]]);
  });
});

describe("without a tree", () => {
  test("there are the longest phrases, and what was expected where they stop", () => {
    const { kind, phrases, stop, found, expected, couldEnd } = explain(fcfg(GOATS), "a goat saw on a hill");
    expect({ kind, stop: stop.text, found, couldEnd }).toEqual({
      kind: "no-tree",
      stop: "on",
      found: ["P"],
      couldEnd: false,
    });
    expect(phrases.map(({ category, text }) => `${category} ${text}`)).toEqual(["NP a goat", "TV saw", "PP on a hill"]);
    expect(expected).toMatchObject([{ rule: { text: "VP -> TV NP" }, after: { text: "saw" }, wanted: ["NP"] }]);
  });

  test.each([
    ["", { start: 0, end: 0 }, false],
    ["a goat", { start: 2, end: 2 }, false],
    ["bleats a goat", { start: 0, end: 1 }, false],
    ["a goat bleats a", { start: 3, end: 4 }, true],
  ])("%j stops at %j", (sentence, stop, couldEnd) => {
    expect(explain(fcfg(GOATS), sentence)).toMatchObject({ kind: "no-tree", stop, couldEnd });
  });

  test("an unknown word has its neighbours", () => {
    expect(explain(fcfg(GOATS), "a gaot bleats").words).toEqual([
      { start: 1, end: 2, text: "gaot", suggestions: ["goat"] },
    ]);
  });
});

describe("choices", () => {
  test("tell attachments and readings apart", () => {
    const [choice, ...rest] = explain(fcfg(GOATS), "a goat saw a goat on a hill").choices;
    expect(rest).toEqual([]);
    expect(choice.options.map(({ daughters }) => daughters.map(({ text }) => text).join("|")).sort()).toEqual([
      "saw a goat|on a hill",
      "saw|a goat on a hill",
    ]);
    const [{ options }] = explain(fcfg("S -> N\nN[NUM=sg] -> 'sheep'\nN[NUM=pl] -> 'sheep'"), "sheep").choices;
    expect(options.map(({ features }) => features)).toEqual([
      [{ path: ["NUM"], value: "sg" }],
      [{ path: ["NUM"], value: "pl" }],
    ]);
  });

  test("come from the forest, however many parses it holds", () => {
    const { count, choices } = explain(fcfg("S -> S S | 'a'"), "a ".repeat(40));
    expect(count).toBeGreaterThan(10n ** 20n);
    expect(choices[0].options.reduce((sum, { parses }) => sum + parses, 0n)).toBe(count);
  });
});

describe("limits", () => {
  test("a grammar that runs away only once a clash is let through is still explained", () => {
    const grammar = fcfg("S -> A[K=no] B[K=x]\nA[K=go, L=[M=?l]] -> A[K=go, L=?l]\nA[K=no] -> 'a'\nB[K=y] -> 'b'");
    expect(explain(grammar, "a b", { timeout: 4 }).analyses[0].clashes[0].sides[0].value).toBe("y");
  });

  test("a long sentence does not exhaust the stack", () => {
    const grammar = fcfg("%start T\nT -> S[N=sg]\nS[N=?n] -> S[N=?n] 'a'\nS[N=pl] -> 'b'");
    const [{ clashes }] = explain(grammar, `b${" a".repeat(10_000)}`, { timeout: 100 }).analyses;
    expect(clashes[0].sides[0].origin.phrase.text).toBe("b");
  });

  test("a search that runs out of time says so", () => {
    const grammar = fcfg("%start T\nT -> S[N=sg]\nS[N=pl] -> S S | 'a'");
    const tokens = tokensOf("a ".repeat(150));
    const result = parse(grammar, "a ".repeat(150));
    expect(new Explainer(grammar, { timeout: 0.001 }).explain(tokens, result).kind).toBe("limit");
  });
});

test("with any grammar, the explanation agrees with the parser and each value is written at its source", () => {
  const kinds = new Set();
  const property = fc.property(smallGrammars, fc.constantFrom(...sentencesUpTo(3)), (text, sentence) => {
    const grammar = fcfg(text);
    const result = parse(grammar, sentence);
    fc.pre(result.status !== "limit");
    const explanation = explain(grammar, sentence);
    const hasTree = parse(fcfg(text.replace(/\[.*?\]/g, "")), sentence).count > 0n;
    kinds.add(explanation.kind);
    expect(explanation.kind).toBe(result.count > 0n ? "parsed" : hasTree ? "clash" : "no-tree");
    if (explanation.kind === "parsed") expect(explanation.choices.length > 0).toBe(result.count > 1n);
    for (const { sides } of explanation.analyses?.flatMap(({ clashes }) => clashes) ?? []) {
      expect(sides.map(({ value }) => value).sort()).toEqual(["x", "y"]);
      for (const { value, origin } of sides) expect(textAt(origin.span)).toMatch(new RegExp(`^[FG]=${value}$`));
    }
  });
  fc.assert(property, { numRuns: 400 });
  expect(kinds.size).toBe(3);
});

describe("a value is traced", () => {
  test("to a list of another length, which is one clash", () => {
    expect(clashes(fcfg("S -> V[L=[x]]\nV[L=[y, z]] -> 'v'"), "v")).toEqual([
      ["L=[x]", "v <L> list: entry v: L=[y, z]", "rule <L> list: rule v: L=[x]"],
    ]);
  });

  test("to the union that wrote it", () => {
    const grammar = patr("Rule S -> P <P v> = a. Rule P -> A <P v> = <A v> <P v> <= b. Word x: <cat> = A <v> = a.");
    expect(clashes(grammar, "x")[0][1]).toBe("x <v> b: rule x: <P v> <= b");
  });

  test("to the lexical rule that wrote it, of several", () => {
    const grammar = patr(`Rule S -> C <C k> = yes <C v> = a.
      Define First as <out v> = b <out k> = no. Define Second as <out v> = <in v> <out k> = yes.
      Word z: <cat> = C <k> = no <v> = c First Second.`);
    const origins = explain(grammar, "z").analyses.flatMap(({ clashes, variants }) => [clashes[0].sides, ...variants]);
    const found = origins.map(([{ value, origin }]) => `${value} ${textAt(origin.span)}`);
    expect(found).toContain("c <v> = c");
    expect(found.find((text) => text.startsWith("b"))).toMatch(/First/);
  });

  test("to an option that clashes with the option of another disjunction", () => {
    const grammar = patr("Rule S -> A {<S f> = a / <S f> = b} {<S f> = c / <S f> = d}. Word x: <cat> = A.");
    const [[equation, ...sides]] = clashes(grammar, "x");
    expect(equation).toMatch(/^<S f> = [cd]$/);
    expect(sides).toHaveLength(2);
  });

  test("to the rule as a whole, if it lies too deep in templates", () => {
    const chain = Array.from({ length: 250 }, (_, i) => `Let T${i + 1} be T${i}.`).join("\n");
    const grammar = patr(`Let T0 be <v> = a.\n${chain}\nRule S -> A <A> = [T250]. Word x: <cat> = A <v> = b.`);
    expect(clashes(grammar, "x")).toEqual([["S -> A", "x <v> b: entry x: <v> = b", "rule <v> a: rule x: S -> A"]]);
  });
});

test("clashes through a shared node count once, though the quick check sees each path", () => {
  const grammar = patr(`Rule S -> A <A p n> = x <A q n> = x <A r n> = x.
    Rule S -> B <B k> = x <B m> = x.
    Word w: <cat> = A <p n> = y <q> = <p> <r> = <p>. Word w: <cat> = B <k> = y <m> = y.`);
  const rules = new MemoisedRules(new CompiledGrammar(grammar), new Deadline(Infinity));
  const counts = rules.compiled.tables.backbone.productions.map((production, i) => {
    const [word] = rules.compiled.words.of(entriesFor(grammar.lexicon, "w")[i]).skeletons;
    return rules.advance(rules.start(rules.compiled.rule(production)), 1, word, 1)[0]?.clashes;
  });
  expect(counts).toEqual([1, undefined]);
});

test("the clashes of an option that was given up do not count against the next", () => {
  const grammar = patr(`Rule S -> A {<A f> = x <A g> = x / <A f> = y <A g> = x} {<A h> = x / <A h> = y}.
    Word w: <cat> = A <f> = y <g> = y <h> = y.`);
  expect(clashes(grammar, "w").map(([equation]) => equation)).toEqual(["<A g> = x"]);
});
