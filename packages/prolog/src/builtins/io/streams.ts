// Opening, closing and choosing streams.
import { type Cell, integerOf, isAtom, isSmallInteger, smallInteger } from "@patr/cells";
import {
  domainError,
  existenceError,
  Fault,
  instantiationError,
  permissionError,
  type Shape,
} from "../../heap/errors.ts";
import { codesOfString } from "../../heap/hairy.ts";
import { type Heap, isVariable } from "../../heap/heap.ts";
import { known, NIL } from "../../heap/symbols.ts";
import type { Direction } from "../../io/current.ts";
import type { Stream, Streams } from "../../io/streams.ts";
import type { Machine } from "../../machine/machine.ts";
import type { Row } from "../../machine/solutions.ts";
import { USER } from "../../modules/qualified.ts";
import { textAs } from "../../syntax/reader.ts";
import { atomArgument, choiceOption, naturalArgument, optionsArgument } from "../../terms/arguments.ts";
import { unify } from "../../terms/unify.ts";
import { unlist } from "../../terms/walk.ts";
import { action, type Builtin, type Builtins, effect, rows } from "../builtin.ts";
import { anyText, atomicText, codeOfLetter } from "../text/text.ts";

export interface StreamContext extends Heap {
  readonly streams: Streams;
}

const STREAM = known("$stream", 1);
const POSITION = known("$position", 1);
const PROPERTIES =
  "file_name/1 mode/1 input/0 output/0 alias/1 position/1 end_of_stream/1 eof_action/1 reposition/1 type/1";

export const streamTerm = ({ id }: Stream): Shape => ["$stream", smallInteger(id)];

export function streamArgument(engine: StreamContext, term: Cell): Stream {
  if (isVariable(term)) throw instantiationError();
  const id = engine.functorOf(term) === STREAM ? engine.arg(term, 0) : NIL;
  if (!isAtom(term) && !isSmallInteger(id)) throw domainError("stream_or_alias", term);
  const stream = isAtom(term)
    ? engine.streams.aliases.get(engine.symbols.text(term))
    : engine.streams.open.get(integerOf(id));
  if (!stream) throw existenceError("stream", term);
  return stream;
}

/** The stream that a term names, or without a term the current one, checked for its direction and its type. */
export function streamFor(engine: StreamContext, term: Cell | undefined, use: Direction, isBinary?: boolean): Stream {
  const { streams } = engine;
  // In Edinburgh Prolog, `user` is the terminal in either direction.
  if (term === USER && !streams.aliases.has("user")) term = engine.atom(`user_${use}`);
  const stream = term === undefined ? streams.currentStream(use) : streamArgument(engine, term);
  if ((stream.mode === "read") !== (use === "input")) throw permissionError(use, "stream", term ?? streamTerm(stream));
  if (isBinary === !stream.isBinary)
    throw permissionError(use, isBinary ? "text_stream" : "binary_stream", term ?? streamTerm(stream));
  return stream;
}

/** A name in double quotes may have been read as a list of codes or characters. */
function fileNameIn(engine: StreamContext, file: Cell): string {
  const { items, tail } = unlist(engine, file);
  const isSpelled =
    tail === NIL && items.length > 0 && items.every((item) => isSmallInteger(item) || codeOfLetter(engine, item) >= 0);
  if (!isAtom(file) && !isSpelled && !codesOfString(engine, file)) throw domainError("source_sink", file);
  return isSpelled ? anyText(engine, file) : atomicText(engine, file);
}

function open(engine: StreamContext, file: Cell, modeTerm: Cell, result: Cell, list: Cell): boolean {
  const { streams } = engine;
  if (isVariable(file)) throw instantiationError();
  const mode = atomArgument(engine, modeTerm);
  const options = optionsArgument(engine, list, "stream_option", [
    "type",
    "alias",
    "eof_action",
    "reposition",
    "encoding",
    "bom",
    "buffer",
    "close_on_abort",
    "lock",
  ]);
  const choice = (name: string, values?: string[]): string =>
    choiceOption(engine, options, "stream_option", name, values);
  if (!isVariable(result)) throw new Fault(["uninstantiation_error", result]);
  const path = fileNameIn(engine, file);
  if (mode !== "read" && mode !== "write" && mode !== "append") throw domainError("io_mode", modeTerm);
  const alias = options.has("alias") ? atomArgument(engine, options.get("alias") as Cell) : undefined;
  if (alias !== undefined && streams.aliases.has(alias)) throw permissionError("open", "source_sink", ["alias", alias]);
  const canReposition = choice("reposition") === "true";
  if (canReposition && mode !== "read") throw permissionError("open", "source_sink", ["reposition", "true"]);
  const eofAction = choice("eof_action", ["error", "eof_code", "reset"]);
  const isBinary = choice("type", ["text", "binary"]) === "binary";
  let stream: Stream | undefined;
  try {
    stream = streams.openFile(path, mode, isBinary);
  } catch (thrown) {
    throw thrown instanceof Fault ? thrown : permissionError("open", "source_sink", path);
  }
  if (!stream) throw existenceError("source_sink", path);
  return unify(
    engine,
    result,
    engine.build(streamTerm(streams.add(Object.assign(stream, { eofAction, canReposition }), alias))),
  );
}

function propertiesOf({ streams }: StreamContext, stream: Stream): Shape[] {
  const isInput = stream.mode === "read";
  const end = stream.isPastEnd ? "past" : !stream.pull && stream.peek() < 0 ? "at" : "not";
  const properties: Shape[] = [["mode", stream.mode], isInput ? "input" : "output"];
  if (stream.path !== undefined) properties.unshift(["file_name", stream.path]);
  for (const [alias, named] of streams.aliases) if (named === stream) properties.push(["alias", alias]);
  if (isInput) properties.push(["position", ["$position", smallInteger(stream.offset)]], ["end_of_stream", end]);
  properties.push(["eof_action", stream.eofAction], ["reposition", `${stream.canReposition}`]);
  return [...properties, ["type", stream.isBinary ? "binary" : "text"]];
}

function checkStreamOrVariable(engine: StreamContext, term: Cell): void {
  if (!isVariable(term) && engine.functorOf(term) !== STREAM) throw domainError("stream", term);
}

const current = (use: Direction): Builtin<StreamContext> =>
  effect((engine, term) => {
    checkStreamOrVariable(engine, term);
    return unify(engine, term, engine.build(streamTerm(engine.streams.currentStream(use))));
  });

const choose = (use: Direction): Builtin<StreamContext> =>
  action((engine, term) => engine.streams.current.set(use, streamFor(engine, term, use)));

export const STREAMS: Builtins<Machine & StreamContext> = {
  "open/3": effect((engine, file, mode, stream) => open(engine, file, mode, stream, NIL)),
  "open/4": effect(open),
  "close/1": action((engine, stream) => engine.streams.close(streamArgument(engine, stream))),
  "close/2": action((engine, stream, options) => {
    optionsArgument(engine, options, "close_option", ["force"]);
    engine.streams.close(streamArgument(engine, stream));
  }),
  "current_input/1": current("input"),
  "current_output/1": current("output"),
  "set_input/1": choose("input"),
  "set_output/1": choose("output"),
  "flush_output/0": action(({ streams }) => streams.currentStream("output").flush?.()),
  "flush_output/1": action((engine, stream) => streamFor(engine, stream, "output").flush?.()),
  "at_end_of_stream/0": effect(({ streams }) => streams.currentStream("input").peek() < 0),
  "at_end_of_stream/1": effect((engine, stream) => streamArgument(engine, stream).peek() < 0),
  "stream_property/2": rows(2, (engine, term, property) => {
    checkStreamOrVariable(engine, term);
    const functor = engine.functorOf(property);
    const indicator = functor ? `${engine.symbols.text(functor)}/${engine.arityOf(property)}` : "";
    if (!isVariable(property) && !PROPERTIES.split(" ").includes(indicator))
      throw domainError("stream_property", property);
    return [...engine.streams.open.values()].flatMap((stream) =>
      propertiesOf(engine, stream).map((each): Row => [streamTerm(stream), each]),
    );
  }),
  "set_stream_position/2": action((engine, term, position) => {
    const stream = streamArgument(engine, term);
    if (isVariable(position)) throw instantiationError();
    if (engine.functorOf(position) !== POSITION) throw domainError("stream_position", position);
    if (!stream.canReposition) throw permissionError("reposition", "stream", term);
    stream.offset = naturalArgument(engine, engine.arg(position, 0));
    stream.isPastEnd = false;
  }),
  "open_string/2": effect((engine, text, result) => {
    const stream = engine.streams.openInMemory(anyText(engine, text));
    return unify(engine, result, engine.build(streamTerm(stream)));
  }),
  "$set_alias/2": action((engine, stream, alias) =>
    engine.streams.aliases.set(atomArgument(engine, alias), streamArgument(engine, stream)),
  ),
  "line_position/2": effect((engine, stream, column) =>
    unify(engine, column, smallInteger(streamArgument(engine, stream).column)),
  ),
  "$used_elsewhere/1": effect((engine, term) => {
    const { opener } = streamArgument(engine, term);
    return opener !== undefined && engine.streams.current.isApartFrom(opener);
  }),
  "$open_memory/1": effect((engine, result) =>
    unify(engine, result, engine.build(streamTerm(engine.streams.openInMemory()))),
  ),
  "$memory_text/2": effect((engine, stream, sink) =>
    fillSink(engine, sink, `${streamArgument(engine, stream).written ?? ""}`),
  ),
};

const SINKS = new Map((["atom", "string", "codes", "chars"] as const).map((type) => [known(type, 1), type]));

export const isSink = (engine: StreamContext, term: Cell): boolean => SINKS.has(engine.functorOf(term));

/** Gives text to a term such as `atom(A)`. */
export function fillSink(engine: StreamContext, sink: Cell, text: string): boolean {
  const type = SINKS.get(engine.functorOf(sink));
  if (!type) throw isVariable(sink) ? instantiationError() : domainError("output_sink", sink);
  return unify(engine, engine.arg(sink, 0), textAs(engine, text, type));
}
