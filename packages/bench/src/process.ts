// One contender's process: what it writes, how long it lives, and the most memory that it takes.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { PatrError } from "@patr/text";

export interface Command {
  readonly name: string;
  readonly command: readonly string[];
  readonly input?: string;
  readonly cwd?: string;
  /** Variables to add to its environment. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface Run {
  readonly seconds: number;
  /** Not a number without GNU time. */
  readonly megabytes: number;
  readonly output: string;
  readonly log: readonly Logged[];
}

/** A piece of standard error. */
export interface Logged {
  readonly text: string;
  /** When it came, from the start of the process. */
  readonly seconds: number;
}

/** GNU time, and a file for it to write. */
export interface Meter {
  readonly program: string;
  readonly file: string;
}

const NODE_SETTINGS = {
  // Node reads extra certificates whenever it starts, which would be timed with every contender that it runs.
  NODE_EXTRA_CA_CERTS: undefined,
  // No cache may outlive a timed process.
  NODE_DISABLE_COMPILE_CACHE: "1",
};
const NEWLINE = 10;

export const textOf = (log: readonly Logged[]): string => log.map(({ text }) => text).join("");

/** The CPU time that this process has used, on all its threads. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export class TimedProcess {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #ended: Promise<Run>;

  constructor({ name, command, cwd, env }: Command, meter: Meter | undefined) {
    const [program, ...args] = meter ? [meter.program, "-f", "%M", "-o", meter.file, ...command] : command;
    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    const child = spawn(program, args, { cwd, env: { ...process.env, ...NODE_SETTINGS, ...env } });
    const output: Buffer[] = [];
    const log: Logged[] = [];
    child.stdout.on("data", (chunk) => output.push(chunk));
    child.stderr.setEncoding("utf8").on("data", (text) => log.push({ text, seconds: elapsed() }));
    // A contender need not read its input.
    child.stdin.on("error", () => {});
    this.#child = child;
    this.#ended = new Promise((resolve, reject) => {
      child.on("error", (error) => reject(new PatrError(`${name} did not start: ${error.message}`)));
      child.on("close", (status) => {
        const seconds = elapsed();
        if (status !== 0) return reject(new PatrError(`${name} failed:\n${textOf(log).slice(-2000)}`));
        const megabytes = meter ? Number(readFileSync(meter.file, "utf8")) / 1024 : Number.NaN;
        resolve({ seconds, megabytes, output: Buffer.concat(output).toString(), log });
      });
    });
    // A process may fail between two of its turns. That is reported at the next.
    this.#ended.catch(() => {});
  }

  /** Sends a line, and waits for one. An empty answer means that the process wants another turn. */
  async takeTurn(line: string): Promise<{ wantsMore: boolean }> {
    const answer = new Promise<Buffer>((resolve) => this.#child.stdout.once("data", resolve));
    this.#child.stdin.write(`${line}\n`);
    const first = await Promise.race([answer, this.#ended.then(() => undefined)]);
    return { wantsMore: first?.[0] === NEWLINE };
  }

  /** Sends the rest of the input, and waits for the process to end. */
  finish(input?: string): Promise<Run> {
    if (!this.#child.stdin.writableEnded) this.#child.stdin.end(input);
    return this.#ended;
  }
}
