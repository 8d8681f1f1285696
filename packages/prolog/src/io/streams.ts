import { composed, type Diagnostic, decode, formatDiagnostic, Source } from "@patr/text";
import { textOfCodes } from "../terms/boxes.ts";
import { TextBuffer } from "../terms/text-buffer.ts";

/** The files that an engine may use. */
export interface Files {
  /** The contents of a file, or nothing if there is none. Anything it throws is a permission error in Prolog. */
  read(path: string): string | Uint8Array | undefined;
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
  /** A binary stream has a character for each byte. */
  isBinary = false;
  eofAction = "error";
  canReposition = false;
  /** For input, all that has arrived and how much of it has been read. */
  text = "";
  offset = 0;
  /** For output that has no sink. */
  readonly written = new TextBuffer();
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
    else this.written.add(text);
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

export const textOfFile = (contents: string | Uint8Array): string =>
  typeof contents === "string" ? contents : decode(contents);

/** A program's text. Its accents are composed, so that a name is the same however it was saved. */
export const programOf = (name: string, contents: string | Uint8Array): Source =>
  new Source(name, composed(textOfFile(contents)));

export class Streams {
  #nextId = 0;
  readonly files: Files | undefined;
  readonly open = new Map<number, Stream>();
  readonly aliases = new Map<string, Stream>();
  readonly userInput = this.add(new Stream("read"), "user_input");
  readonly userOutput = this.add(new Stream("append"), "user_output");
  readonly userError = this.add(new Stream("append"), "user_error");
  input = this.userInput;
  output = this.userOutput;

  constructor(host: Host) {
    this.files = host.files;
    this.userInput.pull = host.input;
    this.userInput.eofAction = "reset";
    this.userOutput.sink = host.output ?? byLines((line) => console.log(line));
    this.userError.sink = host.errorOutput ?? byLines((line) => console.error(line));
    this.userOutput.flush = this.userError.flush = host.flush;
  }

  add(stream: Stream, alias?: string): Stream {
    stream.id = this.#nextId++;
    this.open.set(stream.id, stream);
    if (alias !== undefined) this.aliases.set(alias, stream);
    return stream;
  }

  /** Nothing if there is no such file to read. Throws whatever the host does if it is not allowed. */
  openFile(path: string, mode: Stream["mode"], isBinary: boolean): Stream | undefined {
    const stream = Object.assign(new Stream(mode), { path, isBinary });
    if (!this.files) throw new Error("this engine has been given no files");
    if (mode === "read") {
      const contents = this.files.read(path);
      if (contents === undefined) return undefined;
      if (!isBinary) stream.text = textOfFile(contents).replace(/\r\n?/g, "\n");
      else stream.text = textOfCodes(typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
      return stream;
    }
    if (!this.files.write) throw new Error("this engine may only read files");
    const file = this.files.write(path, mode === "append");
    let buffer = "";
    const flush = (): void => {
      const text = buffer;
      buffer = "";
      if (text)
        file.write(isBinary ? Uint8Array.from(text, (char) => char.charCodeAt(0)) : new TextEncoder().encode(text));
    };
    stream.flush = flush;
    stream.close = () => file.close();
    stream.sink = (text) => {
      buffer += text;
      if (buffer.length > FILE_BUFFER) flush();
    };
    return stream;
  }

  close(stream: Stream): void {
    if (stream === this.userInput || stream === this.userOutput || stream === this.userError) return;
    this.open.delete(stream.id);
    for (const [alias, named] of this.aliases) if (named === stream) this.aliases.delete(alias);
    if (this.input === stream) this.input = this.userInput;
    if (this.output === stream) this.output = this.userOutput;
    try {
      stream.flush?.();
    } finally {
      stream.close?.();
    }
  }

  flushAll(): void {
    for (const stream of this.open.values()) stream.flush?.();
  }

  warn(message: string): void {
    this.userError.write(`warning: ${message}\n`);
  }

  report(diagnostic: Diagnostic): void {
    this.userError.write(`${formatDiagnostic(diagnostic)}\n`);
  }
}
