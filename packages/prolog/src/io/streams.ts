import { type Diagnostic, formatDiagnostic, openText, PatrError } from "@patr/text";
import { textOfCodes } from "../heap/boxes.ts";
import { isAbsolute } from "../loader/paths.ts";
import type { MemoryWatch } from "../memory/watch.ts";
import { TextBuffer } from "../syntax/text-buffer.ts";
import { CurrentStreams, type Direction } from "./current.ts";

/** The files that an engine may use. */
export interface Files {
  /** The encoding of text that is read from a file which is not Unicode. Latin-1 unless given. */
  readonly encoding?: string;
  /** The contents of a file, or nothing if there is none. Anything it throws is a permission error in Prolog. */
  read(path: string): string | Uint8Array | undefined;
  /**
   * The absolute path that a path leads to, so that a file which is reached by two paths is loaded once. Without this,
   * paths are compared as text, once their `.` and `..` are taken out.
   */
  resolve?(path: string): string;
  /** Opens a file for writing. Without this, files can only be read. */
  write?(
    path: string,
    append: boolean,
  ): {
    /** Adds to the file. */
    write(bytes: Uint8Array): void;
    /** Called once, when nothing more will be written. */
    close(): void;
  };
}

/** All that an engine knows of the world outside it. */
export interface Host {
  /** Takes what is written to `user_output`. By default, whole lines go to the console. */
  readonly output?: (text: string) => void;
  /** The same for `user_error`, which also gets warnings. */
  readonly errorOutput?: (text: string) => void;
  /** Gives more text for `user_input`, or nothing at its end. By default there is none. */
  readonly input?: () => string | undefined;
  /** Without this, no file can be read or written. */
  readonly files?: Files;
  /** Called by `flush_output/0,1`, for a host that buffers. */
  readonly flush?: () => void;
  /** The milliseconds of CPU time that `statistics/2` reports. By default, those that have elapsed. */
  readonly cpuTime?: () => number;
}

export class Stream {
  id = 0;
  readonly mode: "read" | "write" | "append";
  path: string | undefined;
  /** For a file: the current streams of the query that opened it. */
  opener: CurrentStreams | undefined;
  isClosed = false;
  /** A binary stream has a character for each byte. */
  isBinary = false;
  eofAction = "error";
  canReposition = false;
  /** For input, all that has arrived and how much of it has been read. */
  text = "";
  offset = 0;
  /** For output that has no sink. */
  written: TextBuffer | undefined;
  isPastEnd = false;
  column = 0;
  pull: (() => string | undefined) | undefined;
  sink: ((text: string) => void) | undefined;
  flush: (() => void) | undefined;
  close: (() => void) | undefined;

  constructor(mode: Stream["mode"]) {
    this.mode = mode;
  }

  write(text: string): void {
    const lineStart = text.lastIndexOf("\n") + 1;
    this.column = (lineStart > 0 ? 0 : this.column) + text.length - lineStart;
    if (this.sink) this.sink(text);
    else this.written?.add(text);
  }

  /** Asks for more input, and says whether there was any. */
  fill(): boolean {
    const more = this.pull?.();
    if (more === undefined) return false;
    this.text = this.text.slice(this.offset) + more;
    this.offset = 0;
    return true;
  }

  /** The next code, or -1 at the end. */
  peek(): number {
    while (this.offset >= this.text.length) if (!this.fill()) return -1;
    return this.text.codePointAt(this.offset) as number;
  }
}

function byLines(print: (line: string) => void): (text: string) => void {
  let partial = "";
  return (text) => {
    const lines = text.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() as string;
    for (const line of lines) print(line);
  };
}

const FILE_BUFFER = 1 << 14;
const STREAM_BYTES = 400;

/** What an open stream takes, other than one of the user's. Its text does not change while it is open. */
const bytesOf = ({ text }: Stream): number => STREAM_BYTES + 2 * text.length;

/** What a file's text takes, with the copies that are made to compose its accents and change its line ends. */
export const bytesToDecode = (contents: string | Uint8Array): number => 4 * contents.length;

export class Streams {
  #nextId = 0;
  readonly #memory: MemoryWatch;
  readonly files: Files | undefined;
  readonly open = new Map<number, Stream>();
  readonly aliases = new Map<string, Stream>();
  readonly userInput = this.#register(new Stream("read"), "user_input");
  readonly userOutput = this.#register(new Stream("append"), "user_output");
  readonly userError = this.#register(new Stream("append"), "user_error");
  /** What `working_directory/2` has put before relative paths. It is empty, or ends in a slash. */
  folder = "";
  /** How often a file could not be written or closed. */
  failedWrites = 0;
  /** Whether such a failure has been reported only as a warning, because no goal was left to take the error. */
  hasLostOutput = false;
  /** Those of the query at work. */
  current = new CurrentStreams({ input: this.userInput, output: this.userOutput });

  constructor(host: Host, memory: MemoryWatch) {
    this.#memory = memory;
    this.files = host.files;
    this.userInput.pull = host.input;
    this.userInput.eofAction = "reset";
    this.userOutput.sink = host.output ?? byLines((line) => console.log(line));
    this.userError.sink = host.errorOutput ?? byLines((line) => console.error(line));
    this.userOutput.flush = this.userError.flush = host.flush;
  }

  /** The current input or output. Once that has been closed, by whichever query, it is the user's. */
  currentStream(direction: Direction): Stream {
    const stream = this.current.get(direction);
    if (!stream.isClosed) return stream;
    return direction === "input" ? this.userInput : this.userOutput;
  }

  add(stream: Stream, alias?: string): Stream {
    this.#memory.note(bytesOf(stream));
    return this.#register(stream, alias);
  }

  /** A stream that reads a text, or without one, that keeps what is written to it. */
  openInMemory(text?: string): Stream {
    const stream = new Stream(text === undefined ? "write" : "read");
    if (text === undefined) stream.written = new TextBuffer(this.#memory);
    else [stream.text, stream.eofAction] = [text, "eof_code"];
    this.#memory.use(bytesOf(stream));
    return this.add(stream);
  }

  #register(stream: Stream, alias?: string): Stream {
    stream.id = this.#nextId++;
    this.open.set(stream.id, stream);
    if (alias !== undefined) this.aliases.set(alias, stream);
    return stream;
  }

  /** The path to give the host, for one that a program names. */
  pathOf(path: string): string {
    return isAbsolute(path) ? path : this.folder + path;
  }

  /** Nothing if there is no such file to read. Throws whatever the host does if it is not allowed. */
  openFile(path: string, mode: Stream["mode"], isBinary: boolean): Stream | undefined {
    const stream = Object.assign(new Stream(mode), { path, isBinary, opener: this.current });
    this.#memory.use(STREAM_BYTES);
    if (!this.files) throw new Error("this engine has been given no files");
    if (mode === "read") {
      const contents = this.files.read(this.pathOf(path));
      if (contents === undefined) return undefined;
      this.#memory.use(bytesToDecode(contents));
      if (!isBinary)
        stream.text = openText(path, contents, this.files.encoding)
          .text.replace(/^\uFEFF/, "")
          .replace(/\r\n?/g, "\n");
      else stream.text = textOfCodes(typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
      return stream;
    }
    if (!this.files.write) throw new Error("this engine may only read files");
    const file = this.files.write(this.pathOf(path), mode === "append");
    let buffer = "";
    const flush = (): void => {
      const text = buffer;
      buffer = "";
      if (!text) return;
      const bytes = isBinary ? Uint8Array.from(text, (char) => char.charCodeAt(0)) : new TextEncoder().encode(text);
      this.#writing(() => file.write(bytes));
    };
    stream.flush = flush;
    stream.close = () => this.#writing(() => file.close());
    stream.sink = (text) => {
      buffer += text;
      if (buffer.length > FILE_BUFFER) flush();
    };
    return stream;
  }

  #writing(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.failedWrites++;
      throw error;
    }
  }

  close(stream: Stream): void {
    if (stream === this.userInput || stream === this.userOutput || stream === this.userError) return;
    this.open.delete(stream.id);
    for (const [alias, named] of this.aliases) if (named === stream) this.aliases.delete(alias);
    stream.isClosed = true;
    this.#memory.release(bytesOf(stream));
    try {
      stream.flush?.();
    } finally {
      stream.close?.();
    }
  }

  /** Writes out every stream that it can, and then throws a `PatrError` about those that it could not. */
  flushAll(): void {
    const failures: string[] = [];
    for (const stream of this.open.values()) {
      try {
        stream.flush?.();
      } catch (error) {
        failures.push(error instanceof Error ? error.message : String(error));
      }
    }
    if (failures.length > 0) throw new PatrError(failures.join("\n"));
  }

  warn(message: string): void {
    this.userError.write(`warning: ${message}\n`);
  }

  report(diagnostic: Diagnostic): void {
    this.userError.write(`${formatDiagnostic(diagnostic)}\n`);
  }
}
