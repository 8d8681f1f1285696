// The files and standard streams of `patr prolog`. A goal runs without giving the event loop a turn, so all is synchronous.
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { isatty } from "node:tty";
import { READABLE_FILES } from "@patr/api/node/files";
import type { Files, Host } from "@patr/prolog";
import { REFUSED } from "../terminal.ts";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const BLOCK = 1 << 14;

/** A descriptor that Node has made non-blocking is simply tried again. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
}

function print(descriptor: number, text: string): void {
  try {
    writeAll(descriptor, Buffer.from(text));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (descriptor === STDERR) return;
    if (code !== "EPIPE") print(STDERR, `cannot write the output: ${message}\n`);
    process.exit(code === "EPIPE" ? undefined : REFUSED);
  }
}

const files: Files = {
  ...READABLE_FILES,
  write(path, append) {
    const descriptor = openSync(path, append ? "a" : "w");
    return { write: (bytes) => writeAll(descriptor, bytes), close: () => closeSync(descriptor) };
  },
};

export class Console implements Host {
  readonly files = files;
  /** Input that has been read, and that neither the program nor the toplevel has taken. */
  unread = "";
  readonly #decoder = new StringDecoder();
  readonly #limit = isatty(STDOUT) ? 0 : BLOCK;
  #unwritten = "";

  readonly cpuTime = (): number => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  };

  readonly output = (text: string): void => {
    this.#unwritten += text;
    if (this.#unwritten.length > this.#limit) this.flush();
  };

  readonly errorOutput = (text: string): void => {
    this.flush();
    print(STDERR, text);
  };

  readonly flush = (): void => {
    if (this.#unwritten) print(STDOUT, this.#unwritten);
    this.#unwritten = "";
  };

  /** One line, so that the program takes no more than it needs of what the toplevel reads too. */
  readonly input = (): string | undefined => {
    while (!this.unread.includes("\n")) {
      this.flush();
      const block = Buffer.allocUnsafe(BLOCK);
      const count = patiently(() => readSync(STDIN, block));
      if (count === 0) break;
      this.unread += this.#decoder.write(block.subarray(0, count));
    }
    const line = this.unread.slice(0, this.unread.indexOf("\n") + 1 || undefined);
    this.unread = this.unread.slice(line.length);
    return line.replace(/\r\n$/, "\n") || undefined;
  };
}
