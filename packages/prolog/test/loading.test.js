import { expect, test } from "vitest";
import { Prolog } from "../src/index.ts";

/** Loads `main.pl` from among some files, and gives its messages with their places, and a way to run goals. */
function load(texts, options = {}) {
  let written = "";
  const write = (text) => {
    written += text;
  };
  const files = { read: (path) => texts[path], ...options.files };
  const prolog = new Prolog({ output: write, errorOutput: write, ...options, files, memory: 2 ** 24 });
  let diagnostics;
  try {
    diagnostics = prolog.consult(texts["main.pl"], { name: "main.pl" });
  } catch (error) {
    diagnostics = error.diagnostics;
  }
  const messages = diagnostics.map(
    ({ severity, message, span }) =>
      `${span.source.name}:${span.source.position(span.start).line}: ${severity}: ${message}`,
  );
  const all = (goal) => Array.from(prolog.query(goal), ({ X }) => X);
  return { prolog, messages, all, written: () => written };
}

test("an import may be chosen, renamed, left out and passed on", () => {
  const { all, messages } = load({
    "main.pl": ":- use_module(both).\n:- use_module(library(dcg/basics), [digit//1 as figure]).",
    "both.pl": ":- module(both, []).\n:- reexport(a, [p/1 as first]).\n:- reexport(b, except([q/1])).",
    "a.pl": ":- module(a, [p/1, q/1]).\np(a). q(a).",
    "b.pl": ":- module(b, [p/1, q/1]).\np(b). q(b).",
  });
  expect(messages).toEqual([]);
  expect(all('first(X) ; p(X) ; phrase(figure(X), "1")')).toEqual(["a", "b", 49]);
  expect(() => all("q(X)")).toThrow("the modules a and b each have one");
  expect(() => all("digit(_, _, _)")).toThrow("did you mean to import library(dcg/basics)?");
});

test("a call finds a definition that is made after it has run", () => {
  const { prolog, all } = load({ "main.pl": ":- module(m, [p/1]).\np(X) :- last([a], X)." });
  for (let i = 0; i < 20; i++) expect(all("p(X)")).toEqual(["a"]);
  prolog.consult("last(_, mine).");
  expect(all("p(X)")).toEqual(["mine"]);
});

test("a module keeps its way of reading quotes, and may expand the terms of others", () => {
  const { all } = load({
    "main.pl": ':- use_module(m).\np("a").\nnoun(goat).',
    "m.pl": `:- module(m, []).
      :- set_prolog_flag(double_quotes, atom).
      user:term_expansion(noun(W), [word(W), word(Plural)]) :- plural(W, Plural).
      plural(W, Plural) :- atom_concat(W, "s", Plural).`,
  });
  expect(all("p(X) ; word(X)")).toEqual([[97], "goat", "goats"]);
});

test("a file that is reached by several paths is loaded once", () => {
  const texts = {
    "main.pl": `:- ensure_loaded([sub/words, './sub/words.pl', "sub/../sub/words", link, lex(words)]).`,
    "sub/words.pl": ":- write(loaded).",
    "link.pl": ":- write(linked).",
  };
  texts["main.pl"] = `file_search_path(lex, sub).\n${texts["main.pl"]}`;
  expect(load(texts).written()).toBe("loadedlinked");
  const resolve = (path) => (/link|words/.test(path) && path.endsWith(".pl") ? "/words.pl" : path);
  expect(load(texts, { files: { resolve } }).written()).toBe("loaded");
});

test("loading a file again replaces its share of a multifile predicate", () => {
  const { all } = load({ "main.pl": ":- multifile w/1.\nw(main).\n:- [a], reconsult(a).", "a.pl": "w(a)." });
  expect(all("w(X)")).toEqual(["main", "a"]);
});

test("[user] reads the standard input, and leaves what follows its end", () => {
  const lines = ["w(typed).\n", "end_of_file.\n", "next.\n"];
  expect(load({ "main.pl": ":- [user]." }, { input: () => lines.shift() }).all("w(X) ; read(X)")).toEqual([
    "typed",
    "next",
  ]);
});

test("conditional compilation takes one branch, and does not read the others", () => {
  const { all, messages } = load({
    "main.pl": `
      :- if(current_prolog_flag(no_such_flag, _)).
        w(a) w. :- if(true). w(b). :- else. w(c). :- endif.
      :- elif(exists_source(library(lists))).
        :- if(fail). w(d). :- else. w(e). :- endif.
      :- elif(true). w(f).
      :- else. w(g).
      :- endif.`,
  });
  expect([messages, all("w(X)")]).toEqual([[], ["e"]]);
});

test("a program that declares => keeps it for its own terms", () => {
  const { all } = load({ "main.pl": "'=>'(a, b).\n:- op(700, xfx, =>).\nc => d." });
  expect(all("X => _")).toEqual(["a", "c"]);
});

test.each([
  [{ "main.pl": "p.\n:- consult(main)." }, "main.pl:2: error: main.pl loads itself"],
  [{ "main.pl": ":- [a].", "a.pl": "\n:- include(main)." }, "a.pl:2: error: main.pl loads itself, by way of a.pl"],
  [
    { "main.pl": ":- module(m, [p/0]).\n:- use_module(a).\np.", "a.pl": ":- module(a, []).\n:- use_module(main)." },
    "a.pl:2: warning: this is a cycle of imports: main.pl loads itself, by way of a.pl",
  ],
  [{ "main.pl": "p.\n:- if(fail).\nq." }, "main.pl:2: error: this :- if has no :- endif"],
  [{ "main.pl": "p.\n:- else." }, "main.pl:2: error: there is no :- if before this"],
  [{ "main.pl": ":- if(true).\n:- else.\n:- else.\n:- endif." }, "main.pl:3: error: this comes after the :- else"],
  [{ "main.pl": "p.\n:- use_module(library(clpfd))." }, "main.pl:2: warning: there is no library(clpfd)"],
  [{ "main.pl": ":- use_module(library(lists), [shuffle/2])." }, "main.pl:1: warning: the library has no shuffle/2"],
  [{ "main.pl": ":- set_prolog_flag(var_prefix, true)." }, "main.pl:1: warning: there is no flag var_prefix"],
  [{ "main.pl": "w('a).\nw(b')." }, "main.pl:1: warning: this quoted text runs past"],
  [{ "main.pl": "w('a).\nw(b)." }, "main.pl:1: error: syntax error: this quote is never closed"],
  [
    { "main.pl": "p.\n:- [a].", "a.pl": ":- module(a, [p/0]).\np." },
    "main.pl:2: warning: p/0 of the module a is hidden",
  ],
])("%j gives a message at its place", (texts, message) => {
  expect(load(texts).messages).toEqual([expect.stringContaining(message)]);
});

test.each([
  "reconsult(a)",
  "load_files(a, [])",
  "use_module(a)",
  "phrase_from_file([], a)",
  "read_file_to_terms(a, _, [])",
])("%s needs the host's files", (goal) =>
  expect(() => new Prolog({ memory: 2 ** 24 }).once(goal)).toThrow("no permission to open file a"),
);

test("run_tests names each test that fails, and keeps a unit's helpers to itself", () => {
  const { all, written, messages } = load({
    "main.pl": `n --> [moth].
      :- begin_tests(n).
      helper(moth).
      test(plain) :- helper(W), phrase(n, [W]).
      test(fails, fail) :- phrase(n, [math]).
      test(all, all(W == [moth])) :- phrase(n, [W]).
      test(each, [forall(member(N, [1, 2])), true(N > 0)]).
      test(error, error(type_error(_, _))) :- atom_length(f(x), _).
      test(blocked, blocked(later)) :- fail.
      :- end_tests(n).
      :- begin_tests(bad).
      test(wrong, W == math) :- phrase(n, [W]).
      test(raises) :- helper(_).
      :- end_tests(bad).
      test(ordinary).`,
  });
  expect([messages, all("run_tests(n), test(X)"), all("run_tests")]).toEqual([[], ["ordinary"], []]);
  expect(written().split("\n")).toEqual([
    "% 6 passed, 0 failed",
    "main.pl:12: test wrong: wrong answer: moth==math is false",
    "main.pl:13: test raises: unknown procedure plunit_bad:helper/1",
    "% 6 passed, 2 failed",
    "",
  ]);
});

test("debug/3 writes only while its topic is on", () => {
  const { all, written } = load({ "main.pl": "say(N) :- debug(lexicon(N), 'saw ~w', [N])." });
  all("say(1), debug(lexicon(_)), say(2), nodebug(_), say(3)");
  expect(written()).toBe("% saw 2\n");
});

test("a module's goal_expansion is its own, and a hook that names end_of_file is given it", () => {
  const { all, messages } = load({
    "main.pl": ":- use_module(m).\nmacro(user).\nq(X) :- macro(X).",
    "m.pl": `:- module(m, [p/1, last_word/1, where/1]).
      goal_expansion(macro(X), X = m).
      term_expansion(end_of_file, [last_word(here), end_of_file]) :- prolog_load_context(module, m).
      p(X) :- macro(X).
      where(X) :- context_module(X).`,
  });
  expect(messages).toEqual([]);
  expect(all("p(X) ; q(X) ; last_word(X) ; where(X) ; module_property(m, file(X))").join()).toBe("m,user,here,m,m.pl");
});

test("a hook that takes any term is not given the end of the file", () => {
  expect(load({ "main.pl": "term_expansion(T, row(T)).\na." }).all("row(X)")).toEqual(["a"]);
});

test("a file that writes text in double quotes as codes is told so, once", () => {
  const text = 'a :- format("~s", ["a"]), write(f("b")).\nb :- write("b").\nc :- writeln("c").';
  expect(load({ "main.pl": text }).messages).toEqual([
    expect.stringMatching(/^main.pl:2: warning: this writes a list of character codes: .*double_quotes, string/),
  ]);
  expect(load({ "main.pl": `:- set_prolog_flag(double_quotes, string).\n${text}` }).messages).toEqual([]);
});

test("a query finds a module's private predicate before a less common one of the library", () => {
  const { all, messages } = load({
    "main.pl": ":- use_module(a).\n:- use_module(b).",
    "a.pl": ":- module(a, []).\noption(tense, past).\nlast(_, own).",
    "b.pl": ":- module(b, [p/1]).\np(X) :- option(n(X), [n(1)]).",
  });
  expect(messages).toEqual([]);
  expect(all("option(tense, X) ; last([z], X) ; p(X)")).toEqual(["past", "z", 1]);
  expect(all("use_module(library(option)), option(n(X), [n(2)])")).toEqual([2]);
});

test("a declaration that is ignored does not stand in for a missing predicate", () => {
  const { all, messages } = load({ "main.pl": ":- det(p/1).\n:- public p/1.\np(X) :- det(X)." });
  expect(messages).toEqual([]);
  expect(() => all("p(the)")).toThrow("unknown procedure det/1");
});
