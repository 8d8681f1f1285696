// The files and standard streams of `patr prolog`. A goal runs without giving the event loop a turn, so all is synchronous.
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { isatty } from "node:tty";
import { fileError, READABLE_FILES } from "@patr/files";
import type { Files, Host } from "@patr/prolog";
import { StreamDecoder } from "@patr/text";
import { BROKEN_PIPE, GRACE_MILLISECONDS, REFUSED } from "../terminal.ts";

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

const files: Files = {
  ...READABLE_FILES,
  write(path, append) {
    const descriptor = openSync(path, append ? "a" : "w");
    const naming = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        throw fileError(path, error);
      }
    };
    return {
      write: (bytes) => naming(() => writeAll(descriptor, bytes)),
      close: () => naming(() => closeSync(descriptor)),
    };
  },
};

export class StandardStreams implements Host {
  readonly files: Files;
  /** Input that has been read, and that neither the program nor the toplevel has taken. */
  unread = "";
  /** Whether some output could not be written, other than because its reader had left. */
  hasLostOutput = false;
  /** Called before the process is ended in the middle of a goal. */
  onStop: (() => void) | undefined;
  /** For each descriptor that takes no more, when that was found. */
  readonly #closedAt = new Map<number, number>();
  readonly #decoder: Pick<StreamDecoder, "push" | "end">;
  readonly #limit = isatty(STDOUT) ? 0 : BLOCK;
  #unwritten = "";

  /** `encoding` is that of files and input that are not Unicode. */
  constructor(encoding?: string) {
    this.files = { ...files, encoding };
    // A program's input may be any data, zero bytes included, so its encoding is not guessed.
    const utf8 = new StringDecoder();
    const plain = { push: (bytes: Uint8Array) => utf8.write(bytes), end: () => utf8.end() };
    this.#decoder = encoding === undefined ? plain : new StreamDecoder(encoding);
  }

  readonly cpuTime = (): number => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  };

  readonly output = (text: string): void => {
    if (this.#closedAt.has(STDOUT)) {
      this.#discard(STDOUT);
      return;
    }
    this.#unwritten += text;
    if (this.#unwritten.length > this.#limit) this.flush();
  };

  readonly errorOutput = (text: string): void => {
    this.flush();
    if (this.#closedAt.has(STDERR)) this.#discard(STDERR);
    else this.#print(STDERR, text);
  };

  /** Says how a goal or a file went wrong. Unlike the program's own output, it never stops the run. */
  readonly complain = (message: string): void => {
    this.flush();
    this.#print(STDERR, `${message}\n`);
  };

  readonly flush = (): void => {
    const text = this.#unwritten;
    this.#unwritten = "";
    if (text) this.#print(STDOUT, text);
  };

  /** One line, so that the program takes no more than it needs of what the toplevel reads too. */
  readonly input = (): string | undefined => {
    while (!this.unread.includes("\n")) {
      this.flush();
      const block = Buffer.allocUnsafe(BLOCK);
      const count = patiently(() => readSync(STDIN, block));
      this.unread += count > 0 ? this.#decoder.push(block.subarray(0, count)) : this.#decoder.end();
      if (count === 0) break;
    }
    const line = this.unread.slice(0, this.unread.indexOf("\n") + 1 || undefined);
    this.unread = this.unread.slice(line.length);
    return line.replace(/\r\n$/, "\n") || undefined;
  };

  #print(descriptor: number, text: string): void {
    try {
      writeAll(descriptor, Buffer.from(text));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      this.#closedAt.set(descriptor, performance.now());
      if (code === "EPIPE") return;
      this.hasLostOutput = true;
      if (descriptor === STDERR) return;
      this.complain(`cannot write the output: ${message}`);
      this.#stop();
    }
  }

  #discard(descriptor: number): void {
    if (performance.now() - (this.#closedAt.get(descriptor) as number) > GRACE_MILLISECONDS) this.#stop();
  }

  #stop(): never {
    try {
      this.onStop?.();
    } catch (error) {
      this.hasLostOutput = true;
      this.complain((error as Error).message);
    }
    process.exit(this.hasLostOutput ? REFUSED : BROKEN_PIPE);
  }
}
