// Reading and writing characters and terms.
import { type Cell, integerOf, isSmallInteger, smallInteger } from "@patr/cells";
import { evaluate } from "../../arithmetic/evaluate.ts";
import type { Engine } from "../../engine.ts";
import { FLAG_VALUES, type Flags } from "../../flags.ts";
import { isCode, isInteger, makeNumber, makeString } from "../../heap/boxes.ts";
import { domainError, Fault, permissionError, representationError, syntaxError, typeError } from "../../heap/errors.ts";
import { isVariable } from "../../heap/heap.ts";
import { EQUALS, known, NIL } from "../../heap/symbols.ts";
import { type CallingDirective, format } from "../../io/format.ts";
import type { Stream } from "../../io/streams.ts";
import { interrupting, withQuery } from "../../machine/query.ts";
import { describeError } from "../../messages.ts";
import { Reader, type Syntax } from "../../syntax/reader.ts";
import { spellVariable } from "../../syntax/spelling.ts";
import { Misreading } from "../../syntax/tokens.ts";
import { QUOTED, type WriteOptions, writeTerm } from "../../syntax/writer.ts";
import {
  atomArgument,
  choiceOption,
  integerArgument,
  listArgument,
  naturalArgument,
  optionsArgument,
} from "../../terms/arguments.ts";
import { instantiate, record } from "../../terms/record.ts";
import { unify } from "../../terms/unify.ts";
import { variablesOf } from "../../terms/walk.ts";
import { action, type Builtin, type Builtins, effect, pure } from "../builtin.ts";
import { byteArgument } from "../native.ts";
import { anyText, codeArgument, codeOfLetter, letterArgument } from "../text/text.ts";
import { fillSink, isSink, streamFor, streamTerm } from "./streams.ts";

const END_OF_FILE = known("end_of_file");

/** A predicate in its two forms: on the current stream, and with a stream as its first argument. */
function onStream(
  name: string,
  arity: number,
  use: "input" | "output",
  run: (engine: Engine, stream: Stream, a: Cell, b: Cell) => unknown,
): Builtins<Engine> {
  const isBinary = name.endsWith("byte");
  return {
    [`${name}/${arity}`]: effect(
      (engine, a, b) => run(engine, streamFor(engine, undefined, use, isBinary), a, b) !== false,
    ),
    [`${name}/${arity + 1}`]: effect(
      (engine, term, a, b) => run(engine, streamFor(engine, term, use, isBinary), a, b) !== false,
    ),
  };
}

function checkNotPastEnd(stream: Stream): void {
  if (stream.isPastEnd && stream.eofAction === "error")
    throw permissionError("input", "past_end_of_stream", streamTerm(stream));
}

function nextCode(stream: Stream, takes: boolean): number {
  checkNotPastEnd(stream);
  const code = stream.peek();
  if (takes) stream.offset += code < 0 ? 0 : code > 0xffff ? 2 : 1;
  if (takes) stream.isPastEnd = code < 0;
  return code;
}

const unitReaders = (verb: "get" | "peek"): Builtins<Engine> => ({
  ...onStream(`${verb}_char`, 1, "input", (engine, stream, char) => {
    if (!isVariable(char) && char !== END_OF_FILE && codeOfLetter(engine, char) < 0)
      throw typeError("in_character", char);
    const code = nextCode(stream, verb === "get");
    return unify(engine, char, code < 0 ? END_OF_FILE : engine.atom(String.fromCodePoint(code)));
  }),
  ...onStream(`${verb}_code`, 1, "input", (engine, stream, code) => {
    if (!isVariable(code) && !isInteger(engine, code)) throw typeError("integer", code);
    const isValid = isVariable(code) || (isSmallInteger(code) && (integerOf(code) === -1 || isCode(integerOf(code))));
    if (!isValid) throw representationError("in_character_code");
    return unify(engine, code, smallInteger(nextCode(stream, verb === "get")));
  }),
  ...onStream(`${verb}_byte`, 1, "input", (engine, stream, byte) => {
    const isValid = isVariable(byte) || (isSmallInteger(byte) && integerOf(byte) >= -1 && integerOf(byte) <= 0xff);
    if (!isValid) throw typeError("in_byte", byte);
    return unify(engine, byte, smallInteger(nextCode(stream, verb === "get")));
  }),
});

/** The syntax of the module that an option names. */
function syntaxFor(engine: Engine, options: ReadonlyMap<string, Cell>): Syntax {
  const [name, quotes] = [options.get("module"), options.has("double_quotes")];
  if (name === undefined && !quotes) return engine;
  if (name !== undefined) atomArgument(engine, name);
  const { operators } = name === undefined ? engine : engine.database.modules.named(name);
  const flags = { ...engine.flags };
  if (quotes) {
    const chosen = choiceOption(engine, options, "read_option", "double_quotes", FLAG_VALUES.double_quotes);
    flags.double_quotes = chosen as Flags["double_quotes"];
  }
  return { operators, flags, conversions: engine.conversions, ignoresInvisible: engine.ignoresInvisible };
}

/** Reads a clause, waiting for more text for as long as it is unfinished. */
function readClause(engine: Engine, syntax: Syntax, stream: Stream): [Reader, Cell | undefined] {
  checkNotPastEnd(stream);
  for (;;) {
    const reader = new Reader(engine, syntax, stream.text, stream.offset);
    let outcome: Cell | Misreading | undefined;
    try {
      outcome = reader.read();
    } catch (error) {
      if (!(error instanceof Misreading)) throw error;
      outcome = error;
    }
    if (typeof outcome !== "number" && reader.offset >= stream.text.length && stream.fill()) continue;
    stream.offset = reader.offset + (/\s/.test(stream.text[reader.offset] ?? "") ? 1 : 0);
    stream.isPastEnd = outcome === undefined;
    if (outcome instanceof Misreading) throw syntaxError(outcome.message);
    return [reader, outcome];
  }
}

function readText(engine: Engine, syntax: Syntax, text: Cell): [Reader, Cell | undefined] {
  const reader = new Reader(engine, syntax, anyText(engine, text === NIL ? makeString(engine, "[]") : text));
  try {
    return [reader, reader.readWhole()];
  } catch (error) {
    throw error instanceof Misreading ? syntaxError(error.message) : error;
  }
}

const VARIABLE_OPTIONS = ["variables", "variable_names", "singletons"];

function readTerm(
  engine: Engine,
  read: (syntax: Syntax) => [Reader, Cell | undefined],
  result: Cell,
  list: Cell,
): boolean {
  const accepted = [...VARIABLE_OPTIONS, "module", "double_quotes", "syntax_errors"];
  const options = optionsArgument(engine, list, "read_option", accepted);
  const onError = choiceOption(engine, options, "read_option", "syntax_errors", ["error", "fail", "quiet", "dec10"]);
  let outcome: ReturnType<typeof read>;
  try {
    outcome = read(syntaxFor(engine, options));
  } catch (thrown) {
    const isSyntaxError =
      thrown instanceof Fault && Array.isArray(thrown.formal) && thrown.formal[0] === "syntax_error";
    if (isSyntaxError && (onError === "fail" || onError === "quiet")) return false;
    throw thrown;
  }
  const [{ variables }, term = END_OF_FILE] = outcome;
  const asked = [...options].filter(([name]) => VARIABLE_OPTIONS.includes(name));
  const answers = asked.map(([name, wanted]): [Cell, Cell] => {
    const named = [...variables].filter(([, { occurrences }]) => name !== "singletons" || occurrences === 1);
    const equations = named.map(([text, { cell }]) => engine.struct(EQUALS, [engine.atom(text), cell]));
    return [wanted, engine.list(name === "variables" ? variablesOf(engine, term) : equations)];
  });
  return unify(engine, result, term) && answers.every(([wanted, value]) => unify(engine, wanted, value));
}

function writeWithOptions(engine: Engine, term: Cell, list: Cell): string {
  const accepted = [
    "quoted",
    "ignore_ops",
    "numbervars",
    "max_depth",
    "priority",
    "spacing",
    "variable_names",
    "portray",
    "cycles",
    "module",
    "character_escapes",
    "attributes",
    "portrayed",
    "fullstop",
    "nl",
  ];
  const options = optionsArgument(engine, list, "write_option", accepted);
  const choice = (name: string, values?: string[]): string =>
    choiceOption(engine, options, "write_option", name, values);
  const count = (name: string): number | undefined =>
    options.has(name) ? naturalArgument(engine, options.get(name) as Cell) : undefined;
  const names = listArgument(engine, options.get("variable_names") ?? NIL).map((equation): [Cell, string] => {
    if (engine.functorOf(equation) !== EQUALS) throw domainError("write_option", ["variable_names", equation]);
    return [engine.arg(equation, 1), atomArgument(engine, engine.arg(equation, 0))];
  });
  const text = writeTerm(engine, syntaxFor(engine, options), term, {
    quoted: choice("quoted") === "true",
    ignoreOps: choice("ignore_ops") === "true",
    numberVars: choice("numbervars") === "true",
    spaced: choice("spacing", ["standard", "next_argument"]) !== "standard",
    maxDepth: count("max_depth"),
    priority: count("priority"),
    names: new Map(names.reverse()),
  });
  const hasStop = choice("fullstop") === "true";
  const stop = !hasStop ? "" : /[-+*/\\^<>=~:.?@#&$]$/.test(text) ? " ." : ".";
  return text + stop + (choice("nl") === "true" ? "\n" : hasStop ? " " : "");
}

const writer = (name: string, options: WriteOptions, after = ""): Builtins<Engine> =>
  onStream(name, 1, "output", (engine, stream, term) => stream.write(writeTerm(engine, engine, term, options) + after));

/** A relation between a term and its text, in either direction. */
const termText = (make: (engine: Engine, text: string) => Cell): Builtin<Engine> =>
  pure((engine, term, text) => {
    if (!isVariable(text)) return readTerm(engine, (syntax) => readText(engine, syntax, text), term, NIL);
    const names = new Map(variablesOf(engine, term).map((variable, i) => [variable, `_${spellVariable(i)}`]));
    return unify(engine, text, make(engine, writeTerm(engine, engine, term, { quoted: true, names })));
  });

function readLine(stream: Stream): string | undefined {
  let line = "";
  for (let code = nextCode(stream, true); code !== 0x0a; code = nextCode(stream, true)) {
    if (code < 0) {
      stream.isPastEnd = false;
      return line || undefined;
    }
    line += String.fromCodePoint(code);
  }
  return line.replace(/\r$/, "");
}

/** What a goal writes. It runs in a query of its own, in the middle of the built-in, and so on a copy of its terms. */
function outputOf(engine: Engine, goal: Cell): string {
  const copy = record(engine, goal);
  return interrupting(engine, () =>
    withQuery(engine, (query) => {
      const text = engine.variable();
      query.pose(engine.build(["$output_of", instantiate(engine, copy), text]), text).next();
      return anyText(engine, engine.deref(query.answer as Cell));
    }),
  );
}

/** The directives that run a goal: `~@`, and those of `format_predicate/2`. */
const callingDirective =
  (engine: Engine): CallingDirective =>
  (letter, count, next) => {
    if (letter === "@") return outputOf(engine, next());
    const declared = engine.formatPredicates.get(letter);
    if (!declared) return undefined;
    const [closure, arity] = engine.args(instantiate(engine, declared));
    const args = Array.from({ length: integerOf(arity) - 1 }, next);
    return outputOf(
      engine,
      engine.build(["call", closure, count === undefined ? "default" : smallInteger(count), ...args]),
    );
  };

const formatted = (engine: Engine, template: Cell, args: Cell, column: number): string =>
  format(engine, template, args, column, callingDirective(engine));

const print = (engine: Engine, stream: Stream, template: Cell, args: Cell): void =>
  stream.write(formatted(engine, template, args, stream.column));

export const INPUT_OUTPUT: Builtins<Engine> = {
  ...unitReaders("get"),
  ...unitReaders("peek"),
  ...onStream("put_char", 1, "output", (engine, stream, char) =>
    stream.write(String.fromCodePoint(letterArgument(engine, char))),
  ),
  ...onStream("put_code", 1, "output", (engine, stream, code) =>
    stream.write(String.fromCodePoint(codeArgument(engine, code))),
  ),
  ...onStream("put_byte", 1, "output", (_, stream, byte) => stream.write(String.fromCharCode(byteArgument(byte)))),
  ...onStream("nl", 0, "output", (_, stream) => stream.write("\n")),
  ...onStream("tab", 1, "output", (engine, stream, expression) => {
    const count = Math.max(0, integerArgument(engine, makeNumber(engine, evaluate(engine, expression))));
    engine.memory.useText(count);
    stream.write(" ".repeat(count));
  }),
  "read_line_to_string/2": effect((engine, stream, result) => {
    const line = readLine(streamFor(engine, stream, "input", false));
    return unify(engine, result, line === undefined ? END_OF_FILE : makeString(engine, line));
  }),

  ...onStream("read", 1, "input", (engine, stream, term) =>
    readTerm(engine, (syntax) => readClause(engine, syntax, stream), term, NIL),
  ),
  ...onStream("read_term", 2, "input", (engine, stream, term, options) =>
    readTerm(engine, (syntax) => readClause(engine, syntax, stream), term, options),
  ),
  "read_term_from_atom/3": pure((engine, text, term, options) =>
    readTerm(engine, (syntax) => readText(engine, syntax, text), term, options),
  ),
  "term_to_atom/2": termText((engine, text) => engine.atom(text)),
  "term_string/2": termText(makeString),

  ...writer("write", { numberVars: true }),
  ...writer("writeln", { numberVars: true }, "\n"),
  ...writer("writeq", QUOTED),
  ...writer("print", QUOTED),
  ...writer("write_canonical", { quoted: true, ignoreOps: true }),
  ...onStream("write_term", 2, "output", (engine, stream, term, options) =>
    stream.write(writeWithOptions(engine, term, options)),
  ),
  "format/1": action((engine, template) => print(engine, streamFor(engine, undefined, "output", false), template, NIL)),
  "format/2": action((engine, template, args) =>
    print(engine, streamFor(engine, undefined, "output", false), template, args),
  ),
  "format/3": effect((engine, sink, template, args) => {
    if (isSink(engine, sink)) return fillSink(engine, sink, formatted(engine, template, args, 0));
    print(engine, streamFor(engine, sink, "output", false), template, args);
    return true;
  }),
  // The second argument is `Closure/Arity`.
  "$format_predicate/2": action((engine, letter, predicate) =>
    engine.formatPredicates.set(atomArgument(engine, letter), record(engine, predicate)),
  ),
  "message_to_string/2": pure((engine, ball, text) =>
    unify(engine, text, makeString(engine, describeError(engine, ball))),
  ),
};
