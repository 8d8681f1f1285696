// Reading and writing characters and terms.
import { type Cell, integerOf, isSmallInteger, smallInteger } from "@patr/cells";
import { evaluate } from "../../arithmetic/evaluate.ts";
import { isCode, isInteger, makeNumber, makeString } from "../../heap/boxes.ts";
import { domainError, permissionError, representationError, syntaxError, typeError } from "../../heap/errors.ts";
import { isVariable } from "../../heap/heap.ts";
import { EQUALS, known, NIL } from "../../heap/symbols.ts";
import { format } from "../../io/format.ts";
import type { Stream } from "../../io/streams.ts";
import { describeError, type MessageContext } from "../../messages.ts";
import { Reader } from "../../syntax/reader.ts";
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
import { unify } from "../../terms/unify.ts";
import { variablesOf } from "../../terms/walk.ts";
import { action, type Builtin, type Builtins, effect, pure } from "../builtin.ts";
import { byteArgument } from "../native.ts";
import { anyText, codeArgument, codeOfLetter, letterArgument } from "../text/text.ts";
import { fillSink, isSink, type StreamContext, streamFor, streamTerm } from "./streams.ts";

type IoContext = StreamContext & MessageContext;

const END_OF_FILE = known("end_of_file");

/** A predicate in its two forms: on the current stream, and with a stream as its first argument. */
function onStream(
  name: string,
  arity: number,
  use: "input" | "output",
  run: (engine: IoContext, stream: Stream, a: Cell, b: Cell) => unknown,
): Builtins<IoContext> {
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

const unitReaders = (verb: "get" | "peek"): Builtins<IoContext> => ({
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

/** Reads a clause, waiting for more text for as long as it is unfinished. */
function readClause(engine: IoContext, stream: Stream): [Reader, Cell | undefined] {
  checkNotPastEnd(stream);
  for (;;) {
    const reader = new Reader(engine, engine, stream.text, stream.offset);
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

function readText(engine: IoContext, text: Cell): [Reader, Cell | undefined] {
  const reader = new Reader(engine, engine, anyText(engine, text === NIL ? makeString(engine, "[]") : text));
  try {
    return [reader, reader.readWhole()];
  } catch (error) {
    throw error instanceof Misreading ? syntaxError(error.message) : error;
  }
}

function readTerm(engine: IoContext, read: () => [Reader, Cell | undefined], result: Cell, list: Cell): boolean {
  const options = optionsArgument(engine, list, "read_option", ["variables", "variable_names", "singletons"]);
  const [{ variables }, term = END_OF_FILE] = read();
  const answers = [...options].map(([name, wanted]): [Cell, Cell] => {
    const named = [...variables].filter(([, { occurrences }]) => name !== "singletons" || occurrences === 1);
    const equations = named.map(([text, { cell }]) => engine.struct(EQUALS, [engine.atom(text), cell]));
    return [wanted, engine.list(name === "variables" ? variablesOf(engine, term) : equations)];
  });
  return unify(engine, result, term) && answers.every(([wanted, value]) => unify(engine, wanted, value));
}

function writeOptions(engine: IoContext, list: Cell): WriteOptions {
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
  return {
    quoted: choice("quoted") === "true",
    ignoreOps: choice("ignore_ops") === "true",
    numberVars: choice("numbervars") === "true",
    spaced: choice("spacing", ["standard", "next_argument"]) !== "standard",
    maxDepth: count("max_depth"),
    priority: count("priority"),
    names: new Map(names.reverse()),
  };
}

const writer = (name: string, options: WriteOptions, after = ""): Builtins<IoContext> =>
  onStream(name, 1, "output", (engine, stream, term) => stream.write(writeTerm(engine, engine, term, options) + after));

/** A relation between a term and its text, in either direction. */
const termText = (make: (engine: IoContext, text: string) => Cell): Builtin<IoContext> =>
  pure((engine, term, text) => {
    if (!isVariable(text)) return readTerm(engine, () => readText(engine, text), term, NIL);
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

const print = (engine: IoContext, stream: Stream, template: Cell, args: Cell): void =>
  stream.write(format(engine, template, args, stream.column));

export const INPUT_OUTPUT: Builtins<IoContext> = {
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
    readTerm(engine, () => readClause(engine, stream), term, NIL),
  ),
  ...onStream("read_term", 2, "input", (engine, stream, term, options) =>
    readTerm(engine, () => readClause(engine, stream), term, options),
  ),
  "read_term_from_atom/3": pure((engine, text, term, options) =>
    readTerm(engine, () => readText(engine, text), term, options),
  ),
  "term_to_atom/2": termText((engine, text) => engine.atom(text)),
  "term_string/2": termText(makeString),

  ...writer("write", { numberVars: true }),
  ...writer("writeln", { numberVars: true }, "\n"),
  ...writer("writeq", QUOTED),
  ...writer("print", QUOTED),
  ...writer("write_canonical", { quoted: true, ignoreOps: true }),
  ...onStream("write_term", 2, "output", (engine, stream, term, options) =>
    stream.write(writeTerm(engine, engine, term, writeOptions(engine, options))),
  ),
  "format/1": action((engine, template) => print(engine, streamFor(engine, undefined, "output", false), template, NIL)),
  "format/2": action((engine, template, args) =>
    print(engine, streamFor(engine, undefined, "output", false), template, args),
  ),
  "format/3": effect((engine, sink, template, args) => {
    if (isSink(engine, sink)) return fillSink(engine, sink, format(engine, template, args, 0));
    print(engine, streamFor(engine, sink, "output", false), template, args);
    return true;
  }),
  "message_to_string/2": pure((engine, ball, text) =>
    unify(engine, text, makeString(engine, describeError(engine, ball))),
  ),
};
